package throng.theory.internal;

import static throng.internal.syntax.FormulaPrinter.number;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.SimulationException;
import throng.internal.network.Network;
import throng.internal.notes.ReaderNotes;
import throng.internal.replicate.CompiledExperiment;
import throng.internal.replicate.Replicate;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;
import throng.internal.setup.Setup;
import throng.model.Event;
import throng.model.Expr;
import throng.model.Model;
import throng.model.Operator;
import throng.model.Origin;
import throng.theory.internal.common.Formulas;
import throng.theory.internal.common.Stage;

/**
 * Cuts a run into {@linkplain Stage stages}. The simulator itself finds the times: it runs the model without its
 * reactions, so triggers, delays and priorities mean just what they do in a run. In that copy an event leaves the
 * counts alone and raises a flag, and each comparison with the clock in a law is an event that does nothing.
 */
final class StageSchedule {
    private static final int MOST_STAGES = 100_000;

    private final Setup setup;
    private final Network network;
    private final List<Event> events;
    private final @Nullable CompiledExperiment experiment;

    StageSchedule(Setup setup) {
        this.setup = setup;
        network = setup.network();
        events = setup.model().events();
        events.forEach(this::requireTimed);
        Set<Expr> switches = new LinkedHashSet<>();
        List<Expr> timed =
                network.laws().stream().filter(network::dependsOnTime).toList();
        timed.forEach(law -> collectSwitches(law, switches));
        Arrays.stream(network.rulesUsedBy(timed)).forEach(slot -> collectSwitches(network.rule(slot), switches));
        experiment = events.isEmpty() && switches.isEmpty() && setup.series().isEmpty()
                ? null
                : new CompiledExperiment(clockOnly(switches), false);
    }

    private void requireTimed(Event event) {
        if (Stream.of(event.trigger(), event.delay(), event.priority())
                .anyMatch(part -> part != null && network.dependsOnCounts(part))) {
            throw refusal(event, "happens at a time that depends on the counts");
        }
        for (Event.Assignment assignment : event.assignments()) {
            if (network.dependsOnCounts(assignment.value())) {
                if (!setsCount(assignment)) {
                    throw refusal(event, "sets '" + assignment.target() + "' from the counts");
                }
                if (event.delay() != null && event.valuesFromTriggerTime()) {
                    throw refusal(event, "uses the counts from before its delay");
                }
            }
        }
    }

    private static InputException refusal(Event event, String reason) {
        return event.origin()
                .error("Event '" + event.name() + "' " + reason + ", which theory cannot follow. Use 'throng run'.");
    }

    private boolean setsCount(Event.Assignment assignment) {
        return network.isCount(network.slot(assignment.target()));
    }

    private void collectSwitches(Expr expr, Set<Expr> switches) {
        if (expr instanceof Expr.Call call && network.dependsOnTime(call)) {
            if (call.operator().isComparison() && !network.dependsOnCounts(call)) {
                switches.add(call);
            }
            call.arguments().forEach(argument -> collectSwitches(argument, switches));
        }
    }

    /** The further parameters come last, so species and parameters keep their slots. */
    private Setup clockOnly(Set<Expr> switches) {
        Model.Builder copy = Model.builder(setup.model().name());
        setup.model().species().forEach(copy::add);
        setup.model().parameters().forEach(copy::add);
        setup.model().rules().forEach(copy::add);
        for (int i = 0; i < events.size(); i++) {
            copy.add(flagged(i, copy));
        }
        for (Expr test : switches) {
            for (Expr trigger : List.of(test, Expr.call(Operator.NOT, test))) {
                copy.add(new Event(trigger.toString(), trigger, null, null, true, true, true, List.of(), Origin.CODE));
            }
        }
        copy.parameter("\0nothing", 0).recordByDefault("\0nothing");
        Settings settings = Settings.DEFAULT
                .with(RunSettings.START, setup.grid().start())
                .with(RunSettings.TIMES, List.of(setup.grid().until()))
                .with(RunSettings.SET, setup.settings().get(RunSettings.SET))
                .with(RunSettings.POINTS, setup.points());
        return new Setup(ReaderNotes.of(setup.model()).attachTo(copy.build(), List.of()), settings);
    }

    private Event flagged(int index, Model.Builder copy) {
        Event event = events.get(index);
        List<Event.Assignment> assignments = new ArrayList<>();
        copy.parameter(flag(index), 0);
        assignments.add(new Event.Assignment(flag(index), Expr.of(1)));
        for (Event.Assignment assignment : event.assignments()) {
            if (!setsCount(assignment)) {
                assignments.add(assignment);
            } else if (!network.dependsOnCounts(assignment.value())) {
                copy.parameter(flag(index) + assignment.target(), 0);
                assignments.add(new Event.Assignment(flag(index) + assignment.target(), assignment.value()));
            }
        }
        return new Event(
                event.name(),
                event.trigger(),
                event.delay(),
                event.priority(),
                event.trueBeforeStart(),
                event.persistent(),
                event.valuesFromTriggerTime(),
                assignments,
                event.origin());
    }

    private static String flag(int event) {
        return "\0event " + event + " ";
    }

    /** Returns the stages at a point. The first has no resets. */
    List<Stage> at(int point, Consumer<String> notices) {
        double until = setup.grid().until();
        double first = setup.grid().start();
        double[] values = setup.initialValues().at(point, notices);
        if (experiment == null) {
            return List.of(new Stage(first, until, values, values, List.of()));
        }
        Replicate clock = new Replicate(experiment, 0);
        clock.assign(point, 0, experiment.setup().initialValues().at(point, notice -> {}));
        clock.start();
        List<Stage> stages = new ArrayList<>();
        List<Stage.Reset> resets = List.of();
        double[] before = values;
        double start = first;
        while (!clock.isFinished()) {
            List<Event> fired = new ArrayList<>();
            List<Stage.Reset> next = takeResets(clock, experiment.network(), fired);
            if (clock.time() > first || !fired.isEmpty()) {
                requireOneOutcome(fired, clock.time(), values.clone());
                stages.add(new Stage(start, clock.time(), before, values, resets));
                before = values;
                values = values.clone();
                System.arraycopy(clock.values(), 0, values, 0, network.timeSlot());
                start = clock.time();
                resets = next;
            }
            if (stages.size() > MOST_STAGES) {
                throw new SimulationException("Events, series and switches in time cut the run into more than "
                        + MOST_STAGES + " stages. Shorten --until.");
            }
            // At infinity it would count as at rest, and pass over the rows of a series.
            clock.holdUntil(Double.MAX_VALUE);
        }
        stages.add(new Stage(start, until, before, values, resets));
        return stages;
    }

    private List<Stage.Reset> takeResets(Replicate clock, Network copy, List<Event> fired) {
        List<Stage.Reset> resets = new ArrayList<>();
        double[] values = clock.values();
        for (int i = 0; i < events.size(); i++) {
            if (values[copy.slot(flag(i))] != 0) {
                values[copy.slot(flag(i))] = 0;
                fired.add(events.get(i));
                for (Event.Assignment assignment : events.get(i).assignments()) {
                    if (setsCount(assignment)) {
                        int known = copy.slot(flag(i) + assignment.target());
                        Expr value = known < 0 ? assignment.value() : Expr.of(values[known]);
                        resets.add(new Stage.Reset(network.slot(assignment.target()), value));
                    }
                }
            }
        }
        return resets;
    }

    /** Resets are made all at once, and a tie of priorities is drawn at random, so neither order may matter. */
    private void requireOneOutcome(List<Event> fired, double time, double[] values) {
        values[network.timeSlot()] = time;
        for (Event first : fired) {
            for (Event second : fired) {
                if (!first.equals(second) && interferes(first, second, values)) {
                    throw first.origin()
                            .error("Events '" + first.name() + "' and '" + second.name() + "' both happen at time "
                                    + number(time) + ", and their order matters. For theory, join them into one.");
                }
            }
        }
    }

    private boolean interferes(Event first, Event second, double[] values) {
        boolean tied = first.priority() != null
                && second.priority() != null
                && network.compile(first.priority()).evaluate(values)
                        == network.compile(second.priority()).evaluate(values);
        Set<String> touched = new HashSet<>();
        for (Event.Assignment assignment : second.assignments()) {
            if (tied || setsCount(assignment)) {
                touched.add(assignment.target());
            }
            if (tied || network.dependsOnCounts(assignment.value())) {
                touched.addAll(Formulas.namesUsed(network, assignment.value()));
            }
        }
        return first.assignments().stream().anyMatch(assignment -> touched.contains(assignment.target()));
    }
}
