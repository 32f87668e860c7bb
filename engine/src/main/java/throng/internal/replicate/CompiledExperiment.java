package throng.internal.replicate;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import throng.internal.formula.Formula;
import throng.internal.formula.FormulaSet;
import throng.internal.network.Comparisons;
import throng.internal.network.Intervals;
import throng.internal.network.Network;
import throng.internal.random.RandomStream;
import throng.internal.setup.Setup;
import throng.internal.setup.Variable;
import throng.internal.waiting.WaitingStages;
import throng.model.Event;
import throng.model.Expr;
import throng.model.Operator;
import throng.model.RateRule;
import throng.model.Reaction;

/** What is done to every replicate of an experiment, compiled once and shared by all threads. */
public final class CompiledExperiment {
    private final Setup setup;
    private final Network network;
    private final boolean exact;
    private final boolean thinned;
    private final double lastTime;
    private final Incidences incidences;
    private final List<Tracked> tracked;
    private final FormulaSet trackedFormulas;
    private final @Nullable SeriesRows series;
    private final BitSet varying = new BitSet();
    private final FormulaSet variables;
    private final List<String> variableNames;
    private final boolean variablesFollowTime;
    private final @Nullable Formula given;
    private final @Nullable Formula stopWhen;
    private final List<Formula> passages;
    private final List<CompiledEvent> events;
    private final boolean eventsDraw;
    private final List<SolvedRule> solved;
    private final @Nullable WaitingStages waiting;
    private final boolean hasBursts;
    private final boolean hybrid;
    private final Predicate<Expr> readsIntegrated;
    private final List<CountCondition> countConditions = new ArrayList<>();
    private final List<TimeCondition> timeConditions = new ArrayList<>();
    private final IntArrayList timeConditionOwners = new IntArrayList();
    private @Nullable FormulaSet ownLaws;

    /** For an {@code exact} method, laws that depend on time are replaced by bounds. */
    public CompiledExperiment(Setup setup, boolean exact) {
        this(setup, exact, setup.grid().until(), setup.variables());
    }

    /** Returns an experiment that records nothing and has no end, for replicates that are advanced piece by piece. */
    public static CompiledExperiment openEnded(Setup setup, boolean exact) {
        return new CompiledExperiment(setup, exact, Double.POSITIVE_INFINITY, List.of());
    }

    private CompiledExperiment(Setup setup, boolean exact, double lastTime, List<Variable> recorded) {
        this.setup = setup;
        this.exact = exact;
        this.lastTime = lastTime;
        incidences = new Incidences(setup, recorded);
        tracked = Tracked.all(setup.path(), setup.network());
        series =
                setup.series().isEmpty() ? null : new SeriesRows(setup.network(), setup.series(), formulasBesideLaws());
        Network plain = setup.network();
        hybrid = !exact && setup.isHybrid();
        readsIntegrated = plain.readsAny(
                plain.rateRules(false).stream().map(RateRule::variable).toList());
        hasBursts = plain.slot(Network.BURST_MARK) >= 0;
        if (hasBursts) {
            Expr marked = Expr.call(Operator.GREATER, Expr.symbol(Network.BURST_MARK), Expr.of(0));
            countConditions.add(new CountCondition(marked, plain.compile(marked), -1));
        }
        List<Expr> timed = new ArrayList<>();
        List<Event> sources = setup.model().events();
        for (int event = 0; event < sources.size(); event++) {
            splitCondition(sources.get(event).trigger(), event, -1, timed);
        }
        setup.stopWhen().ifPresent(condition -> splitCondition(condition, sources.size(), -1, timed));
        for (int passage = 0; passage < setup.passages().size(); passage++) {
            splitCondition(setup.passages().get(passage), sources.size(), passage, timed);
        }

        if (hybrid) {
            // An integrator would stride over a short pulse, so it is stopped wherever a rate switches with the clock.
            List<Expr> rates = Stream.concat(
                            plain.laws().stream(),
                            plain.rateRules(false).stream().map(RateRule::rate))
                    .toList();
            Comparisons.in(plain, rates).stream()
                    .filter(plain::dependsOnTime)
                    .forEach(test -> splitCondition(test, sources.size(), -1, timed));
        }
        Intervals intervals = Intervals.overWindow(plain);
        List<Intervals.Range> ranges = timed.stream().map(intervals::of).toList();
        thinned = exact && plain.laws().stream().anyMatch(plain::dependsOnTime);
        List<Expr> laws = thinned
                ? plain.laws().stream().map(law -> intervals.of(law).high()).toList()
                : plain.laws();
        network = thinned || !timed.isEmpty() ? plain.with(intervals.rules(), laws) : plain;

        solved = SolvedRule.all(network);
        events = compileEvents(sources);
        eventsDraw = sources.stream().anyMatch(CompiledEvent::draws);
        waiting = network.firstWaiting().isPresent() ? new WaitingStages(network) : null;
        markVarying();
        for (int i = 0; i < timed.size(); i++) {
            Expr test = timed.get(i);
            timeConditions.add(new TimeCondition(network, test, ranges.get(i), !varies(test)));
        }
        trackedFormulas = network.compile(tracked.stream().map(Tracked::formula).toList());
        List<Expr> formulas = recorded().stream().map(Variable::formula).toList();
        variables = network.compile(formulas);
        variableNames = recorded.stream().map(Variable::name).toList();
        variablesFollowTime = formulas.stream().anyMatch(network::dependsOnTime);
        given = setup.given().map(network::compile).orElse(null);
        stopWhen = setup.stopWhen().map(network::compile).orElse(null);
        passages = setup.passages().stream().map(network::compile).toList();
    }

    /** Those that draw are compiled again for each replicate's generator, so this one is never used. */
    private List<CompiledEvent> compileEvents(List<Event> sources) {
        Map<String, List<SolvedRule>> readers = new HashMap<>();
        solved.forEach(rule -> rule.inputs()
                .forEach(input -> readers.computeIfAbsent(input, name -> new ArrayList<>())
                        .add(rule)));
        RandomStream unused = new RandomStream();
        return sources.stream()
                .map(event -> CompiledEvent.of(
                        event,
                        network,
                        event.assignments().stream()
                                .flatMap(assignment -> readers.getOrDefault(assignment.target(), List.of()).stream())
                                .distinct()
                                .toList(),
                        unused))
                .toList();
    }

    private List<Expr> formulasBesideLaws() {
        List<Expr> formulas = new ArrayList<>(setup.passages());
        setup.stopWhen().ifPresent(formulas::add);
        recorded().forEach(column -> formulas.add(column.formula()));
        tracked.forEach(each -> formulas.add(each.formula()));
        setup.model().rateRules().forEach(rule -> formulas.add(rule.rate()));
        for (Reaction reaction : setup.model().reactions()) {
            reaction.waitingTime().ifPresent(formulas::add);
            reaction.bursts().forEach(burst -> formulas.add(burst.size()));
        }
        for (Event event : setup.model().events()) {
            Stream.of(event.trigger(), event.delay(), event.priority())
                    .filter(Objects::nonNull)
                    .forEach(formulas::add);
            event.assignments().forEach(assignment -> formulas.add(assignment.value()));
        }
        return formulas;
    }

    private void splitCondition(Expr condition, int owner, int passage, List<Expr> timed) {
        List<Expr> tests = new ArrayList<>();
        int known = timed.size();
        CountCondition.split(setup.network(), condition, tests, timed);
        // The hybrid method locates these itself.
        timed.subList(known, timed.size()).removeIf(readsIntegrated);
        while (timeConditionOwners.size() < timed.size()) {
            timeConditionOwners.add(owner);
        }
        tests.forEach(test ->
                countConditions.add(new CountCondition(test, setup.network().compile(test), passage)));
    }

    private void markVarying() {
        for (int slot = 0; slot < network.timeSlot(); slot++) {
            varying.set(
                    slot,
                    network.isCount(slot)
                            || network.isPathValue(slot)
                            || setup.initialValues().varies(slot));
        }
        if (series != null) {
            series.slots().forEach(varying::set);
        }
        events.forEach(event -> event.targets().forEach(varying::set));
        network.continuousSlots().forEach(varying::set);
        varying.set(network.timeSlot(), network.firstRuleSlot());
        for (int slot = network.firstRuleSlot(); slot < network.slots(); slot++) {
            varying.set(slot, varies(network.rule(slot)));
        }
    }

    /** Returns whether a formula, the clock apart, can differ between points, replicates or moments. */
    public boolean varies(Expr expr) {
        return expr.contains(part -> part instanceof Expr.Symbol symbol && varying.get(network.slot(symbol.name())));
    }

    public Setup setup() {
        return setup;
    }

    /** Returns the network for the method: if {@link #isThinned()}, its laws are bounds on the setup's. */
    public Network network() {
        return network;
    }

    /** Returns whether the method fires one reaction at a time. */
    public boolean isExact() {
        return exact;
    }

    /** Returns the time that no replicate will pass, which may be infinity. */
    double lastTime() {
        return lastTime;
    }

    /** Returns what is sampled: a column for each variable, and then any further ones that {@link Incidences} need. */
    public List<Variable> recorded() {
        return incidences.columns;
    }

    Incidences incidences() {
        return incidences;
    }

    public List<Tracked> tracked() {
        return tracked;
    }

    FormulaSet trackedFormulas() {
        return trackedFormulas;
    }

    public @Nullable SeriesRows series() {
        return series;
    }

    /** Returns the size of the clock's readings in a run that ends at some time, which sets the shortest steps. */
    public double clockSize(double end) {
        return Math.max(Math.abs(end), Math.abs(setup.grid().start()));
    }

    public boolean isThinned() {
        return thinned;
    }

    public List<CountCondition> countConditions() {
        return countConditions;
    }

    /** Returns whether a condition compares counts with the clock, so that every firing moves its next flip. */
    public boolean needsEveryFiring() {
        return timeConditions.stream().anyMatch(TimeCondition::followsCounts);
    }

    /** Returns whether anything must be looked at after a firing: an event, a condition, a switch in time or a burst. */
    boolean hasConditions() {
        return !events.isEmpty() || stopWhen != null || !passages.isEmpty() || !timeConditions.isEmpty() || hasBursts;
    }

    public boolean hasBursts() {
        return hasBursts;
    }

    /** Returns whether values change between firings, so that conditions cannot be watched through their inputs. */
    boolean isHybrid() {
        return hybrid;
    }

    List<SolvedRule> solved() {
        return solved;
    }

    @Nullable
    WaitingStages waiting() {
        return waiting;
    }

    /** Returns the events for one replicate. */
    List<CompiledEvent> eventsDrawingFrom(UniformRandomProvider random) {
        return !eventsDraw
                ? events
                : events.stream()
                        .map(event -> CompiledEvent.draws(event.source())
                                ? CompiledEvent.of(event.source(), network, event.solved(), random)
                                : event)
                        .toList();
    }

    /** Returns the model's own laws. Only the search for a fault needs them, so they are compiled late. */
    synchronized FormulaSet ownLaws() {
        if (ownLaws == null) {
            ownLaws = network.compile(setup.network().laws());
        }
        return ownLaws;
    }

    FormulaSet variables() {
        return variables;
    }

    List<String> variableNames() {
        return variableNames;
    }

    boolean variablesFollowTime() {
        return variablesFollowTime;
    }

    boolean meetsGiven(double[] values) {
        return given == null || given.holds(values);
    }

    boolean stops(double[] values) {
        return stopWhen != null && stopWhen.holds(values);
    }

    List<Formula> passages() {
        return passages;
    }

    List<CompiledEvent> events() {
        return events;
    }

    /** Returns the event of whose trigger a time condition is part, or the number of events if it is part of none. */
    int ownerOf(int timeCondition) {
        return timeConditionOwners.getInt(timeCondition);
    }

    List<TimeCondition> timeConditions() {
        return timeConditions;
    }
}
