package throng.internal.methods.approximate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import throng.internal.codegen.Graph;
import throng.internal.codegen.Lowering;
import throng.internal.codegen.MaskedLoop;
import throng.internal.codegen.Row;
import throng.internal.lanes.Leap;
import throng.internal.network.Intervals;
import throng.internal.network.Network;
import throng.model.Expr;
import throng.model.Origin;
import throng.model.Rule;

/**
 * {@link StepControl} on lanes, with the same limits. */
final class LaneStepControl {
    /** The mean change of each count in unit time. */
    final int[] drift;

    private final Leap leap;
    private final Graph g;
    private final Network network;
    private final StepControl.Limits limits;
    private final int[] counts;
    private final int[] variance;

    /** The larger of a count's drift and its outflow. */
    private final int[] speed;

    /** The inverse of the longest step that the counts allow. */
    private int pace;

    /** Works out how reactions firing at some rates move the counts. */
    LaneStepControl(Leap leap, LaneReactions reactions, StepControl.Limits limits, int[] counts, int[] rates) {
        this.leap = leap;
        this.limits = limits;
        this.counts = counts;
        g = leap.graph();
        network = leap.network();
        drift = new int[counts.length];
        variance = new int[counts.length];
        speed = new int[counts.length];
        pace = g.real(0);
        int epsilon = g.real(limits.epsilon);
        for (int slot : leap.slots()) {
            g.nextMember();
            drift[slot] = reactions.change(slot, rates);
            variance[slot] = reactions.sum(slot, rates, amount -> amount * amount);
            int outflow = reactions.sum(slot, rates, amount -> Math.max(0, -amount));
            speed[slot] = larger(g.abs(drift[slot]), outflow);
            int count = larger(counts[slot], epsilon);
            int inverse = g.divide(g.real(1), larger(g.real(1), g.multiply(g.real(limits.tolerances[slot]), count)));
            pace = larger(pace, g.multiply(g.multiply(g.abs(drift[slot]), inverse), g.real(0.5)));
            pace = larger(pace, g.multiply(g.multiply(variance[slot], inverse), inverse));
            pace = larger(pace, g.divide(outflow, g.multiply(epsilon, count)));
        }
        g.nextMember();
    }

    int larger(int a, int b) {
        return g.select(g.less(a, b), b, a);
    }

    /** See {@link StepControl#shortest}. */
    int shortest() {
        return g.multiply(
                larger(g.abs(leap.until()), g.real(Math.abs(limits.start))), g.real(StepControl.SHORTEST_SHARE));
    }

    /** Returns the step to take. It is not shortened any further once it fails a test of being worth taking. */
    int choose(IntUnaryOperator isWorthTaking) {
        if (limits.isFixed()) {
            return g.real(limits.fixedStep);
        }
        int room = g.subtract(leap.limit(), leap.time());
        int longest = g.select(g.less(g.real(1), g.multiply(pace, room)), g.divide(g.real(1), pace), room);
        if (limits.table.general.length == 0) {
            return longest;
        }
        Row lastBounded = leap.newHint(Double.POSITIVE_INFINITY);
        int last = g.load(lastBounded);
        int chosen = MaskedLoop.repeat(g, new int[] {g.min(longest, g.add(last, last))}, step -> {
            int unsteady = g.not(lawsAreSteady(step[0]));
            int again = g.both(unsteady, g.both(g.less(shortest(), step[0]), isWorthTaking.applyAsInt(step[0])));
            step[0] = g.select(again, g.multiply(step[0], g.real(0.5)), step[0]);
            return again;
        })[0];
        g.store(lastBounded, g.select(g.less(chosen, longest), chosen, larger(chosen, last)));
        g.nextMember();
        return chosen;
    }

    private int lawsAreSteady(int step) {
        // Each end of an interval is a rule that is never evaluated, and only says what the end depends on.
        List<Rule> ends = new ArrayList<>();
        for (int slot : leap.slots()) {
            addEnds(Expr.symbol(network.name(slot)), ends);
        }
        addEnds(new Expr.Time(), ends);
        Network withEnds = network.with(ends, List.of());
        Intervals intervals = new Intervals(withEnds, this::range);
        List<Intervals.Range> ranges = Arrays.stream(limits.table.general)
                .mapToObj(reaction -> intervals.of(network.law(reaction)))
                .toList();
        Lowering box = leap.at(withEnds.with(intervals.rules(), List.of()), counts, leap.time());
        for (int slot : leap.slots()) {
            g.nextMember();
            int reach = g.add(g.multiply(speed[slot], step), g.sqrt(g.multiply(variance[slot], step)));
            Expr count = Expr.symbol(network.name(slot));
            box.define(end(count, "low"), larger(g.real(0), g.subtract(counts[slot], reach)));
            box.define(end(count, "high"), g.add(counts[slot], reach));
        }
        g.nextMember();
        box.define(end(new Expr.Time(), "low"), leap.time());
        box.define(end(new Expr.Time(), "high"), g.add(leap.time(), step));
        int steady = g.mask(true);
        for (Intervals.Range range : ranges) {
            g.nextMember();
            steady = g.both(steady, isSteady(box.real(range.low()), box.real(range.high()), step));
        }
        g.nextMember();
        return steady;
    }

    private int isSteady(int low, int high, int step) {
        double epsilon = limits.epsilon;
        int range = g.subtract(high, larger(low, g.real(0)));
        int finite = g.less(g.abs(range), g.real(Double.POSITIVE_INFINITY));
        int narrow = g.either(
                g.lessOrEqual(range, g.multiply(g.real(StepControl.RANGE_IN_EPSILONS * epsilon), high)),
                g.lessOrEqual(g.multiply(range, step), g.real(epsilon * epsilon)));
        int brief = g.lessOrEqual(
                step, g.multiply(g.real(epsilon * epsilon), g.subtract(leap.until(), g.real(limits.start))));
        return g.either(g.both(finite, narrow), g.both(g.not(finite), brief));
    }

    private static void addEnds(Expr leaf, List<Rule> ends) {
        ends.add(new Rule(end(leaf, "low"), leaf, Origin.CODE));
        ends.add(new Rule(end(leaf, "high"), leaf, Origin.CODE));
    }

    private Intervals.@Nullable Range range(Expr leaf) {
        return leaf instanceof Expr.Symbol symbol && !network.isCount(network.slot(symbol.name()))
                ? null
                : new Intervals.Range(new Expr.Symbol(end(leaf, "low")), new Expr.Symbol(end(leaf, "high")));
    }

    private static String end(Expr leaf, String which) {
        return "\0" + which + (leaf instanceof Expr.Symbol symbol ? " " + symbol.name() : "");
    }
}
