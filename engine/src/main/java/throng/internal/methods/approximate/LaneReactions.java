package throng.internal.methods.approximate;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntBinaryOperator;
import throng.internal.codegen.Graph;
import throng.internal.codegen.Lowering;
import throng.internal.codegen.SumMatrix;
import throng.internal.lanes.Leap;
import throng.internal.network.Change;
import throng.internal.network.Network;

/** What the approximate methods' steps on lanes have in common: laws, and the flows that they cause. */
final class LaneReactions {
    private final Leap leap;
    private final Graph g;
    private final Network network;
    private final boolean followsTime;
    private final List<SumMatrix> matrices;

    /** For each species, the reactions that change it, and by how much. */
    private final IntArrayList[] changers;

    private final DoubleArrayList[] amounts;
    private int total;

    LaneReactions(Leap leap) {
        this.leap = leap;
        g = leap.graph();
        network = leap.network();
        followsTime = network.laws().stream().anyMatch(network::dependsOnTime);
        matrices = SumMatrix.of(network, network.laws());
        changers = new IntArrayList[network.species()];
        amounts = new DoubleArrayList[network.species()];
        Arrays.setAll(changers, slot -> new IntArrayList());
        Arrays.setAll(amounts, slot -> new DoubleArrayList());
        for (int reaction = 0; reaction < network.reactions(); reaction++) {
            Change change = network.change(reaction);
            for (int i = 0; i < change.size(); i++) {
                changers[change.species(i)].add(reaction);
                amounts[change.species(i)].add((double) change.amount(i));
            }
        }
        total = g.real(0);
    }

    boolean followsTime() {
        return followsTime;
    }

    /** Evaluates each law in a stage of its own, and returns what a function of the reaction and its rate gives there. */
    int[] laws(int[] counts, int time, IntBinaryOperator use) {
        Lowering lowering = leap.at(network, counts, time);
        lowering.writeMatrices(matrices);
        int[] results = new int[network.reactions()];
        for (int reaction = 0; reaction < results.length; reaction++) {
            g.nextMember();
            results[reaction] = use.applyAsInt(reaction, lowering.law(network.law(reaction)));
        }
        g.nextMember();
        return results;
    }

    /** Like {@link #laws} at the start of the step, where all must be sound. They add up to the {@link #total}. */
    int[] startingLaws(int[] counts, IntBinaryOperator use) {
        int[] results = laws(counts, leap.time(), (reaction, rate) -> {
            if (!g.isFiniteAndNotNegative(rate)) {
                leap.require(g.lessOrEqual(g.real(0), rate));
            }
            total = g.add(total, rate);
            return use.applyAsInt(reaction, rate);
        });
        leap.require(g.less(total, g.real(Double.POSITIVE_INFINITY)));
        return results;
    }

    int total() {
        return total;
    }

    /** Returns the mask of where a rate is finite and not negative. */
    int isSound(int rate) {
        return g.isFiniteAndNotNegative(rate)
                ? g.mask(true)
                : g.both(g.lessOrEqual(g.real(0), rate), g.less(rate, g.real(Double.POSITIVE_INFINITY)));
    }

    /** Returns the mask of where some number of firings would take a count below zero. */
    int lacks(int reaction, double firings, int[] counts) {
        Change change = network.change(reaction);
        int lacks = g.mask(false);
        for (int i = 0; i < change.size(); i++) {
            if (change.amount(i) < 0) {
                lacks = g.either(
                        lacks, g.less(counts[change.species(i)], g.real(-firings * (double) change.amount(i))));
            }
        }
        return lacks;
    }

    /** Returns whether a reaction's law might stay positive without its reactants. */
    boolean mayOverdraw(int reaction) {
        for (int i = 0; i < network.change(reaction).size(); i++) {
            if (network.mayGoNegative(reaction, i)) {
                return true;
            }
        }
        return false;
    }

    /** Returns what some firings of each reaction add to a count. */
    int change(int slot, int[] firings) {
        return sum(slot, firings, amount -> amount);
    }

    /** Adds up a value for each reaction that changes a count, weighted by a function of that change. */
    int sum(int slot, int[] values, DoubleUnaryOperator weights) {
        int sum = -1;
        for (int i = 0; i < changers[slot].size(); i++) {
            double weight = weights.applyAsDouble(amounts[slot].getDouble(i));
            if (weight != 0) {
                int term = g.weigh(g.real(weight), values[changers[slot].getInt(i)]);
                sum = sum < 0 ? term : g.add(sum, term);
            }
        }
        return sum < 0 ? g.real(0) : sum;
    }

    int atLeastZero(int x) {
        return g.select(g.less(x, g.real(0)), g.real(0), x);
    }

    /** See {@link StepControl#end}. */
    int end(int step) {
        int reach = g.add(leap.time(), g.multiply(step, g.real(1 + StepControl.LEAST_REMAINDER)));
        int end = g.select(g.less(reach, leap.limit()), g.add(leap.time(), step), leap.limit());
        leap.require(g.less(leap.time(), end));
        return end;
    }

    /** Ends the step, or the replicate's wait if nothing can fire any more. */
    void finish(int end) {
        g.nextMember();
        int idle = followsTime ? g.mask(false) : g.equal(total, g.real(0));
        leap.endAt(g.select(idle, g.real(Double.POSITIVE_INFINITY), end));
    }
}
