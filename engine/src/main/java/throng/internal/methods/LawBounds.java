package throng.internal.methods;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import throng.internal.network.Formula;
import throng.internal.network.Intervals;
import throng.internal.network.Network;
import throng.model.Expr;
import throng.model.Origin;
import throng.model.Rule;

/**
 * Formulas for the least and greatest value of each general law while every count, and the clock, stays in an interval.
 * They are evaluated over a <i>box</i>: the network's slots, followed by the ends of those intervals. Immutable.
 */
final class LawBounds {
    final RuleGraph rules;

    /** For each slot of a box, the reactions whose bounds name it. */
    final Adjacency readers;

    private final Network network;
    private final boolean[] gaps;
    private final Formula[] lows;
    private final Formula[] highs;
    private final int slots;

    LawBounds(ReactionTable table) {
        network = table.network;
        List<Rule> ends = new ArrayList<>();
        for (int end = 0; table.general.length > 0 && end < 2 * (network.species() + 1); end++) {
            ends.add(new Rule(end(end).name(), Expr.of(0), Origin.CODE));
        }
        Network withEnds = ends.isEmpty() ? network : network.with(ends, List.of());
        Intervals intervals = new Intervals(withEnds, this::range);
        List<Expr> bounds = new ArrayList<>();
        for (int reaction : table.general) {
            Intervals.Range range = intervals.of(network.law(reaction));
            bounds.add(range.low());
            bounds.add(range.high());
        }
        Network boxed = ends.isEmpty() ? network : withEnds.with(intervals.rules(), List.of());
        slots = boxed.slots();
        rules = new RuleGraph(boxed, bounds, slot -> slot >= network.slots() && slot < withEnds.slots());
        lows = new Formula[table.general.length];
        highs = new Formula[table.general.length];
        IntArrayList pairs = new IntArrayList();
        for (int law = 0; law < lows.length; law++) {
            lows[law] = boxed.compileOverSlots(bounds.get(2 * law));
            highs[law] = boxed.compileOverSlots(bounds.get(2 * law + 1));
            RuleGraph.addInputs(boxed, bounds.get(2 * law), table.general[law], pairs);
            RuleGraph.addInputs(boxed, bounds.get(2 * law + 1), table.general[law], pairs);
        }
        readers = new Adjacency(slots, pairs);
        gaps = findGaps(table);
    }

    private Intervals.@Nullable Range range(Expr leaf) {
        int index = network.species();
        if (leaf instanceof Expr.Symbol symbol) {
            index = network.slot(symbol.name());
            if (!network.isCount(index)) {
                return null;
            }
        }
        return new Intervals.Range(end(2 * index), end(2 * index + 1));
    }

    private static Expr.Symbol end(int index) {
        return new Expr.Symbol("\0end " + index);
    }

    /** Returns whether a law can be NaN inside a box although its bounds are finite. */
    boolean hasGaps(int law) {
        return gaps[law];
    }

    private static boolean[] findGaps(ReactionTable table) {
        Network network = table.network;
        BitSet rules = new BitSet();
        Predicate<Expr> isGap = part -> part instanceof Expr.Call call
                ? mayBeUndefined(call, network)
                : part instanceof Expr.Symbol symbol && rules.get(network.slot(symbol.name()));
        for (int slot = network.firstRuleSlot(); table.general.length > 0 && slot < network.slots(); slot++) {
            rules.set(slot, network.rule(slot).contains(isGap));
        }
        boolean[] gaps = new boolean[table.general.length];
        for (int law = 0; law < gaps.length; law++) {
            gaps[law] = network.law(table.general[law]).contains(isGap);
        }
        return gaps;
    }

    private static boolean mayBeUndefined(Expr.Call call, Network network) {
        List<Expr> arguments = call.arguments();
        return switch (call.operator()) {
            case PIECEWISE -> arguments.size() % 2 == 0;
            case FACTORIAL -> network.dependsOnCounts(call);
            case REMAINDER -> network.dependsOnCounts(arguments.get(1));
            case POWER -> network.dependsOnCounts(arguments.get(1)) && !isPositive(arguments.get(0));
            default -> false;
        };
    }

    private static boolean isPositive(Expr expr) {
        return expr instanceof Expr.Constant constant && constant.value() > 0;
    }

    double[] newBox() {
        return new double[slots];
    }

    /** Copies the parameters into a box. */
    void load(double[] state, double[] box) {
        System.arraycopy(state, 0, box, 0, network.firstRuleSlot());
    }

    /** Returns the slot of the low end of a species' interval. The high end follows it. */
    int lowSlot(int species) {
        return network.slots() + 2 * species;
    }

    void setCount(double[] box, int species, double low, double high) {
        box[lowSlot(species)] = low;
        box[lowSlot(species) + 1] = high;
    }

    void setClock(double[] box, double from, double to) {
        setCount(box, network.species(), from, to);
    }

    /** Takes a law's index among the general ones, and a box whose {@link #rules} are up to date. */
    double low(int law, double[] box) {
        return lows[law].evaluate(box);
    }

    double high(int law, double[] box) {
        return highs[law].evaluate(box);
    }
}
