package throng.internal.network;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import throng.internal.formula.Formula;
import throng.internal.formula.FormulaSet;
import throng.internal.formula.Interpreter;
import throng.internal.names.NameIndex;
import throng.internal.notes.ReaderNotes;
import throng.internal.structures.Adjacency;
import throng.model.Expr;
import throng.model.Model;
import throng.model.Operator;
import throng.model.RateRule;
import throng.model.Reaction;
import throng.model.Rule;

/**
 * A model with every name given a slot in one array of doubles: the species in model order, the parameters, the clock,
 * the two ends of a time window, then the rules, each after those it uses. Immutable.
 */
public final class Network {
    /** The ends of the time window over which laws are bounded. No model can spell these names. */
    public static final Expr.Symbol WINDOW_START = new Expr.Symbol("\0window start");

    public static final Expr.Symbol WINDOW_END = new Expr.Symbol("\0window end");

    /** The species that a firing leaves at the number of its bursting reaction, from 1, until the bursts are drawn. */
    public static final String BURST_MARK = "\0burst";

    private final Model model;
    private final NameIndex names;
    private final List<Rule> rules;
    private final List<Formula> ruleFormulas;
    private final BitSet followsTime;
    private final BitSet followsCounts;
    private final int timeSlot;
    private final int counters;
    private final int pathValues;
    private final List<Change> changes;
    private final List<Expr> laws;
    private final Interpreter trees;

    /** With {@code blockBelowZero}, each law is made zero where a firing would take a count below zero. */
    public static Network of(Model model, boolean blockBelowZero) {
        return of(model, blockBelowZero, 0, 0);
    }

    /**
     * Takes a model whose last species only count firings, and whose last parameters are kept up to date along the path,
     * as a peak is. No law may read either.
     */
    public static Network of(Model model, boolean blockBelowZero, int counters, int pathValues) {
        Map<String, Rule> byName = new HashMap<>();
        model.rules().forEach(rule -> byName.put(rule.name(), rule));
        List<Rule> ordered = byName.isEmpty()
                ? List.of()
                : model.evaluationOrder().stream()
                        .filter(byName::containsKey)
                        .map(byName::get)
                        .toList();
        // A reaction that waits is never chosen by a method.
        List<Expr> laws = model.reactions().stream()
                .map(reaction -> reaction.waitingTime().isPresent() ? Expr.of(0) : reaction.propensity())
                .toList();
        boolean marked = counters < model.species().size()
                && model.species()
                        .get(model.species().size() - counters - 1)
                        .name()
                        .equals(BURST_MARK);
        Network network = new Network(model, ordered, laws, counters + (marked ? 1 : 0), pathValues);
        return blockBelowZero ? network.with(List.of(), network.guardedLaws()) : network;
    }

    private Network(Model model, List<Rule> rules, List<Expr> laws, int counters, int pathValues) {
        this.counters = counters;
        this.pathValues = pathValues;
        this.model = model;
        this.rules = List.copyOf(rules);
        this.laws = List.copyOf(laws);
        names = new NameIndex(model.evaluationOrder().size() + 3);
        ruleFormulas = new ArrayList<>();
        followsTime = new BitSet();
        followsCounts = new BitSet();
        model.species().forEach(species -> followsCounts.set(names.add(species.name()), !species.boundary()));
        model.parameters().forEach(parameter -> names.add(parameter.name()));
        timeSlot = names.add("\0time");
        followsCounts.set(timeSlot - pathValues, timeSlot);
        names.add(WINDOW_START.name());
        names.add(WINDOW_END.name());
        trees = interpreter(names, timeSlot);
        rules.forEach(this::declare);
        changes = model.reactions().stream().map(this::changeOf).toList();
    }

    private Network(Network base, List<Rule> furtherRules, List<Expr> otherLaws) {
        model = base.model;
        counters = base.counters;
        pathValues = base.pathValues;
        rules = Stream.concat(base.rules.stream(), furtherRules.stream()).toList();
        laws = List.copyOf(otherLaws);
        names = furtherRules.isEmpty() ? base.names : new NameIndex(base.names, furtherRules.size());
        ruleFormulas = new ArrayList<>(base.ruleFormulas);
        followsTime = (BitSet) base.followsTime.clone();
        followsCounts = (BitSet) base.followsCounts.clone();
        timeSlot = base.timeSlot;
        changes = base.changes;
        trees = interpreter(names, timeSlot);
        furtherRules.forEach(this::declare);
    }

    private static Interpreter interpreter(NameIndex names, int timeSlot) {
        return Interpreter.overSlots(names::numberOf, timeSlot, call -> {
            throw new IllegalArgumentException("A random draw outside an initial value: " + call);
        });
    }

    /** Returns this network with other laws and further rules. Slots keep their places, so formulas carry over. */
    public Network with(List<Rule> furtherRules, List<Expr> otherLaws) {
        return new Network(this, furtherRules, otherLaws);
    }

    /** Returns this network with other reactions and their laws. Slots keep their places. */
    public Network withReactions(List<Reaction> reactions, List<Expr> otherLaws) {
        Model other = ReaderNotes.of(model)
                .attachTo(ModelCopies.withReactions(model, reactions).build(), model.notices());
        return new Network(other, rules, otherLaws, counters, pathValues);
    }

    private void declare(Rule rule) {
        int slot = names.add(rule.name());
        followsTime.set(slot, dependsOnTime(rule.formula()));
        followsCounts.set(slot, dependsOnCounts(rule.formula()));
        ruleFormulas.add(trees.compile(rule.formula()));
    }

    private Change changeOf(Reaction reaction) {
        return new Change(reaction, name -> {
            int slot = slot(name);
            return isCount(slot) ? slot : -1;
        });
    }

    private List<Expr> guardedLaws() {
        List<Expr> guarded = new ArrayList<>();
        for (int reaction = 0; reaction < reactions(); reaction++) {
            Expr law = law(reaction);
            Change change = change(reaction);
            for (int i = 0; i < change.size(); i++) {
                if (!vanishesWhenShort(model.reactions().get(reaction).propensity(), change, i)) {
                    Expr count = Expr.symbol(name(change.species(i)));
                    Expr enough = Expr.call(Operator.GREATER_EQUAL, count, Expr.of((double) -change.amount(i)));
                    law = Expr.call(Operator.PIECEWISE, law, enough, Expr.of(0));
                }
            }
            guarded.add(law);
        }
        return guarded;
    }

    public Model model() {
        return model;
    }

    /** Returns the length of an array of values. */
    public int slots() {
        return names.size();
    }

    /** Returns the number of species, which fill the first slots. */
    public int species() {
        return model.species().size();
    }

    public int reactions() {
        return laws.size();
    }

    public int timeSlot() {
        return timeSlot;
    }

    public int firstRuleSlot() {
        return names.size() - rules.size();
    }

    /** Returns a name's slot, or -1 if there is no such name. */
    public int slot(String name) {
        return names.numberOf(name);
    }

    public String name(int slot) {
        return names.name(slot);
    }

    /** Returns whether a slot holds a species that reactions may change, and so a whole number. */
    public boolean isCount(int slot) {
        return slot >= 0 && slot < species() && followsCounts.get(slot);
    }

    /** Returns how many of the species are not the model's own, and only count firings. They come last. */
    public int counters() {
        return counters;
    }

    public boolean isCounter(int slot) {
        return slot >= species() - counters && slot < species();
    }

    /** Returns whether a slot is kept up to date along the path, as a peak is. */
    public boolean isPathValue(int slot) {
        return slot >= timeSlot - pathValues && slot < timeSlot;
    }

    /** Returns the parameters that change during a run, because of an event, a series or a rate rule. */
    public Set<String> changingParameters() {
        Set<String> changing = new HashSet<>(ReaderNotes.of(model).data().seriesParameters());
        model.events().forEach(event -> event.assignments().forEach(each -> changing.add(each.target())));
        continuousSlots().forEach(slot -> changing.add(name(slot)));
        changing.removeIf(name -> isCount(slot(name)));
        return changing;
    }

    /** Returns the name of the rule that gives a variable's present value, if its rate rule has been solved. */
    public static String solutionOf(String variable) {
        return variable + "(t)";
    }

    /** Returns the name of the time at which a solved variable had the value that is in its own slot. */
    public static String anchorOf(String variable) {
        return variable + "(t) since";
    }

    /** Returns whether a slot holds the rule that a rate rule was replaced by. */
    public boolean isSolution(int slot) {
        return name(slot).endsWith(solutionOf("")) && slot(name(slot) + " since") >= 0;
    }

    /** Returns the rate rules that have been replaced by functions of time, or else the others. */
    public List<RateRule> rateRules(boolean solved) {
        return model.rateRules().stream()
                .filter(rule -> (slot(anchorOf(rule.variable())) >= 0) == solved)
                .toList();
    }

    /** Returns the slots that rate rules change. */
    public IntStream continuousSlots() {
        return model.rateRules().stream()
                .flatMapToInt(rule -> IntStream.of(slot(rule.variable()), slot(anchorOf(rule.variable()))))
                .filter(slot -> slot >= 0);
    }

    /** Returns a test of whether a formula reads any of some names, directly or through rules. */
    public Predicate<Expr> readsAny(Collection<String> read) {
        BitSet reached = new BitSet();
        read.forEach(name -> reached.set(slot(name)));
        Predicate<Expr> test = expr -> !reached.isEmpty()
                && expr.contains(part -> part instanceof Expr.Symbol symbol
                        && slot(symbol.name()) >= 0
                        && reached.get(slot(symbol.name())));
        for (int slot = firstRuleSlot(); slot < slots() && !read.isEmpty(); slot++) {
            reached.set(slot, reached.get(slot) || test.test(rule(slot)));
        }
        return test;
    }

    /** Returns the first reaction that has {@code after()} in place of a propensity. */
    public Optional<Reaction> firstWaiting() {
        return model.reactions().stream()
                .filter(reaction -> reaction.waitingTime().isPresent())
                .findFirst();
    }

    public Optional<Reaction> firstBursting() {
        return model.reactions().stream()
                .filter(reaction -> !reaction.bursts().isEmpty())
                .findFirst();
    }

    public boolean isRule(int slot) {
        return slot >= firstRuleSlot();
    }

    /** Returns the formula of the rule in a slot. */
    public Expr rule(int slot) {
        return rules.get(slot - firstRuleSlot()).formula();
    }

    /** Returns the model's formula for a species, parameter or rule at time 0. */
    public Expr definition(int slot) {
        if (slot < species()) {
            return model.species().get(slot).initial();
        }
        return isRule(slot)
                ? rule(slot)
                : model.parameters().get(slot - species()).value();
    }

    /** Returns the id that a user means by a name: the name itself, unless it is only a display name. */
    public String id(String name) {
        return slot(name) >= 0 ? name : ReaderNotes.of(model).idOf(name);
    }

    /** Returns a reaction's propensity. */
    public Expr law(int reaction) {
        return laws.get(reaction);
    }

    public List<Expr> laws() {
        return laws;
    }

    public Change change(int reaction) {
        return changes.get(reaction);
    }

    /** Returns the species of every {@link Change}, in one new array. */
    public Adjacency changedSpecies() {
        IntArrayList pairs = new IntArrayList();
        for (int reaction = 0; reaction < reactions(); reaction++) {
            for (int i = 0; i < change(reaction).size(); i++) {
                pairs.add(reaction);
                pairs.add(change(reaction).species(i));
            }
        }
        return new Adjacency(reactions(), pairs);
    }

    /** Returns false only if a reaction cannot take the i-th species of its {@link Change} below zero. */
    public boolean mayGoNegative(int reaction, int i) {
        Expr propensity = model.reactions().get(reaction).propensity();
        // The least of several rates is then 0, or else negative, which is an error before anything fires.
        List<Expr> ceilings = propensity instanceof Expr.Call call && call.operator() == Operator.MIN
                ? call.arguments()
                : List.of(propensity);
        for (Expr ceiling : ceilings) {
            if (vanishesWhenShort(ceiling, change(reaction), i)) {
                return false;
            }
        }
        return true;
    }

    private boolean vanishesWhenShort(Expr propensity, Change change, int i) {
        return NegativeCounts.isImpossible(propensity, name(change.species(i)), -change.amount(i));
    }

    /** Returns whether a formula uses the clock, directly or through rules. */
    public boolean dependsOnTime(Expr expr) {
        return expr.contains(part -> part instanceof Expr.Time
                || (part instanceof Expr.Symbol symbol
                        && !followsTime.isEmpty()
                        && followsTime.get(slot(symbol.name()))));
    }

    /** Returns whether a formula uses a species that is not a boundary species, directly or through rules. */
    public boolean dependsOnCounts(Expr expr) {
        return expr.contains(part -> part instanceof Expr.Symbol symbol && followsCounts.get(slot(symbol.name())));
    }

    /** Compiles a formula that reads rules from their slots, which the caller keeps up to date. */
    public Formula compileOverSlots(Expr expr) {
        return trees.compile(expr);
    }

    /** Like {@link #compileOverSlots(Expr)}, with a way to compile random draws. */
    public Formula compileOverSlots(Expr expr, Function<Expr.Call, Formula> draws) {
        return Interpreter.overSlots(this::slot, timeSlot, draws).compile(expr);
    }

    /** Compiles a formula that first refreshes the slots of the rules it uses. */
    public Formula compile(Expr expr) {
        if (rulesUsedBy(List.of(expr)).length == 0) {
            return trees.compile(expr);
        }
        FormulaSet single = compile(List.of(expr));
        return values -> {
            single.refreshRules(values);
            return single.evaluate(0, values);
        };
    }

    public FormulaSet compile(List<Expr> exprs) {
        return compile(exprs, trees::compile);
    }

    /** Takes a compiler of formulas that read rules from their slots. */
    FormulaSet compile(List<Expr> exprs, Function<Expr, Formula> compiler) {
        int[] used = rulesUsedBy(exprs);
        Formula[] usedFormulas = Arrays.stream(used)
                .mapToObj(slot -> ruleFormulas.get(slot - firstRuleSlot()))
                .toArray(Formula[]::new);
        return new FormulaSet(used, usedFormulas, exprs.stream().map(compiler).toArray(Formula[]::new));
    }

    /** Returns the slots of the rules that formulas use, directly or not, in the order to evaluate them. */
    public int[] rulesUsedBy(List<Expr> exprs) {
        if (rules.isEmpty()) {
            return new int[0];
        }
        IntOpenHashSet seen = new IntOpenHashSet();
        IntArrayList used = new IntArrayList();
        exprs.forEach(expr -> addRules(expr, seen, used));
        for (int i = 0; i < used.size(); i++) {
            addRules(rule(used.getInt(i)), seen, used);
        }
        int[] ordered = used.toIntArray();
        Arrays.sort(ordered);
        return ordered;
    }

    private void addRules(Expr expr, IntOpenHashSet seen, IntArrayList used) {
        if (expr instanceof Expr.Symbol symbol) {
            int slot = slot(symbol.name());
            if (isRule(slot) && seen.add(slot)) {
                used.add(slot);
            }
        } else if (expr instanceof Expr.Call call) {
            for (int i = 0; i < call.arguments().size(); i++) {
                addRules(call.arguments().get(i), seen, used);
            }
        }
    }
}
