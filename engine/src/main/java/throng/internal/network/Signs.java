package throng.internal.network;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import throng.internal.notes.Series;
import throng.model.Event;
import throng.model.Expr;
import throng.model.Operator;

/**
 * Tells whether a formula can be negative, zero or undefined at any time in a run. It errs towards "can". For one
 * thread.
 */
public final class Signs {
    /** Supposed counts are followed into rules only this far, since many laws may share one long rule. */
    private static final int MOST_PARTS_OF_RULES = 200;

    /** Events that set values from each other's are followed this often; after that the values may be anything. */
    private static final int MOST_ROUNDS = 8;

    private final Network network;
    private final double start;
    private final Possible[] atStart;
    private final BitSet setByEvents = new BitSet();

    // The reactions that use up each species, as chains: a link is its place in the list of reactions plus one.
    private final int[] lastConsumer;
    private final IntArrayList earlierConsumers = new IntArrayList();
    private final IntArrayList consumers = new IntArrayList();

    private final IdentityHashMap<Expr, Boolean> positiveSums = new IdentityHashMap<>();
    private Possible[] slots;
    private boolean running;
    private boolean examinesSums = true;
    private Map<String, Possible> supposed = Map.of();
    private int partsLeft;

    /** Takes the values that replace those of the model at time 0. */
    public Signs(Network network, Map<String, Possible> given) {
        this(network, given, 0);
    }

    /** Takes the values that replace the model's at another start. */
    public Signs(Network network, Map<String, Possible> given, double start) {
        this.start = start;
        this.network = network;
        lastConsumer = new int[network.species()];
        slots = new Possible[network.slots()];

        for (String name : network.model().evaluationOrder()) {
            int slot = network.slot(name);
            Possible value = given.getOrDefault(name, evaluate(network.definition(slot)));
            slots[slot] = network.isCount(slot) ? value.apply(Operator.ROUND) : value;
        }
        atStart = slots;
        slots = atStart.clone();
        running = true;
        followRun();
    }

    /** Returns all that each parameter of some series may be, to be given among the values. */
    public static Map<String, Possible> ofSeries(List<Series> all) {
        Map<String, Possible> values = new HashMap<>();
        for (Series series : all) {
            List<String> names = series.parameters();
            for (int i = 0; i < names.size(); i++) {
                values.put(
                        names.get(i), series.values(i).mapToObj(Possible::of).reduce(Possible.NOTHING, Possible::or));
            }
        }
        return values;
    }

    private void followRun() {
        List<Event.Assignment> assignments = network.model().events().stream()
                .flatMap(event -> event.assignments().stream())
                .toList();
        assignments.forEach(assignment -> setByEvents.set(network.slot(assignment.target())));
        for (int slot = 0; slot < network.species(); slot++) {
            slots[slot] = network.isCount(slot) ? Possible.NOT_NEGATIVE : slots[slot];
        }
        network.continuousSlots().forEach(slot -> slots[slot] = Possible.FINITE);
        for (int reaction = 0; reaction < network.reactions(); reaction++) {
            Change change = network.change(reaction);
            for (int i = 0; i < change.size(); i++) {
                if (change.amount(i) < 0) {
                    consumers.add(reaction);
                    earlierConsumers.add(lastConsumer[change.species(i)]);
                    lastConsumer[change.species(i)] = consumers.size();
                }
            }
        }
        boolean changed = true;
        for (int round = 0; changed; round++) {
            for (int slot = network.firstRuleSlot(); slot < network.slots(); slot++) {
                slots[slot] = evaluate(network.rule(slot));
            }
            changed = false;
            for (Event.Assignment assignment : assignments) {
                int slot = network.slot(assignment.target());
                if (!network.isCount(slot)) {
                    Possible wider =
                            slots[slot].or(round < MOST_ROUNDS ? evaluate(assignment.value()) : Possible.ANYTHING);
                    changed |= !wider.equals(slots[slot]);
                    slots[slot] = wider;
                }
            }
        }
    }

    public Possible of(Expr formula) {
        return of(formula, Map.of());
    }

    /** Most formulas are plainly defined, without the search for what uses up the terms of each sum. */
    boolean mayBeUndefined(Expr formula) {
        examinesSums = false;
        boolean doubtful = of(formula).mayBeUndefined();
        examinesSums = true;
        return doubtful && of(formula).mayBeUndefined();
    }

    /** Returns what a formula may be while some species have the given values. */
    Possible of(Expr formula, Map<String, Possible> counts) {
        supposed = counts;
        partsLeft = counts.isEmpty() ? 0 : MOST_PARTS_OF_RULES;
        return evaluate(formula);
    }

    private Possible evaluate(Expr expr) {
        if (expr instanceof Expr.Constant constant) {
            return Possible.of(constant.value());
        }
        if (expr instanceof Expr.Symbol symbol) {
            int slot = network.slot(symbol.name());
            return network.isRule(slot) && partsLeft > 0 && fits(network.rule(slot))
                    ? evaluate(network.rule(slot))
                    : supposed.getOrDefault(symbol.name(), slots[slot]);
        }
        if (!(expr instanceof Expr.Call call)) {
            return !running ? Possible.of(start) : start < 0 ? Possible.FINITE : Possible.NOT_NEGATIVE;
        }
        return switch (call.operator()) {
            case PIECEWISE -> piecewise(call.arguments());
            case NORMAL, CAUCHY, LAPLACE -> Possible.FINITE;
            case LOGNORMAL, LOGUNIFORM -> Possible.ABOVE_ZERO;
            case UNIFORM -> {
                Possible low = evaluate(call.arguments().get(0));
                yield low.mayBeNegative() ? Possible.FINITE : low.or(Possible.ABOVE_ZERO);
            }
            default -> call.operator().isRandom() ? Possible.NOT_NEGATIVE : fold(call);
        };
    }

    private boolean fits(Expr rule) {
        return !rule.contains(part -> --partsLeft < 0);
    }

    private Possible fold(Expr.Call call) {
        Possible result = argument(call, 0);
        if (call.arguments().size() == 1) {
            return result.apply(call.operator());
        }
        for (int i = 1; i < call.arguments().size(); i++) {
            result = result.apply(call.operator(), argument(call, i));
        }
        boolean positive = running
                && examinesSums
                && call.operator() == Operator.ADD
                && result.mayBeZero()
                && call.arguments().get(0) instanceof Expr.Symbol
                && positiveSums.computeIfAbsent(call, sum -> staysPositive(call.arguments()));
        return positive ? Possible.ABOVE_ZERO : result;
    }

    private Possible argument(Expr.Call call, int position) {
        Expr argument = call.arguments().get(position);
        Possible value = evaluate(argument);
        return value.mayBeNegative() && isFallingFactor(argument, call) ? Possible.NOT_NEGATIVE : value;
    }

    /** In {@code X * (X - 1)}, the second factor is negative only where the first is 0. */
    private boolean isFallingFactor(Expr factor, Expr.Call product) {
        return product.operator() == Operator.MULTIPLY
                && factor instanceof Expr.Call difference
                && difference.operator() == Operator.SUBTRACT
                && difference.arguments().get(0) instanceof Expr.Symbol count
                && network.isCount(network.slot(count.name()))
                && difference.arguments().get(1) instanceof Expr.Constant offset
                && NegativeCounts.isImpossible(product, count.name(), (long) Math.ceil(offset.value()));
    }

    private Possible piecewise(List<Expr> pieces) {
        Possible result = Possible.NOTHING;
        for (int i = 0; i < pieces.size(); i += 2) {
            Possible condition = i + 1 < pieces.size() ? evaluate(pieces.get(i + 1)) : Possible.ABOVE_ZERO;
            result = condition.isZero() ? result : result.or(evaluate(pieces.get(i)));
            if (!condition.mayBeZero()) {
                return result;
            }
        }
        return result.or(Possible.of(Double.NaN));
    }

    /** Returns whether terms are counts whose total starts above 0 and never falls, as in a closed population. */
    private boolean staysPositive(List<Expr> terms) {
        IntSet members = new IntOpenHashSet(terms.size());
        boolean startsPositive = false;
        for (Expr term : terms) {
            int slot = term instanceof Expr.Symbol symbol ? network.slot(symbol.name()) : -1;
            if (!network.isCount(slot) || setByEvents.get(slot)) {
                return false;
            }
            members.add(slot);
            startsPositive |= atStart[slot].isPositive();
        }
        for (int slot : members.toIntArray()) {
            for (int link = lastConsumer[slot]; link > 0; link = earlierConsumers.getInt(link - 1)) {
                if (netChange(network.change(consumers.getInt(link - 1)), members) < 0) {
                    return false;
                }
            }
        }
        return startsPositive;
    }

    private static long netChange(Change change, IntSet members) {
        long net = 0;
        for (int i = 0; i < change.size(); i++) {
            net += members.contains(change.species(i)) ? change.amount(i) : 0;
        }
        return net;
    }
}
