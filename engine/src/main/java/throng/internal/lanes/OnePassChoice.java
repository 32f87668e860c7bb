package throng.internal.lanes;

import throng.internal.codegen.Graph;
import throng.internal.codegen.Row;

/**
 * Chooses the reaction for a {@link Scatter} while the running sums are being added up, so that they need no rows. It
 * wins where those rows would push the counts out of the first cache.
 *
 * <p>The target is a share of a guess at the total, not of the total itself. If the target misses the true total, or
 * the guess was too low, the step does nothing and takes no time, and the next one knows the total. This is rejection
 * sampling of the reaction alone, and so is exact. A total that jumps by half at each firing costs up to two steps for
 * one.
 */
public final class OnePassChoice {
    /** The guess is the last total and a margin, which grows or shrinks until both kinds of lost step are as rare. */
    private static final double FIRST_MARGIN = 1.0 / 32;

    private static final double GROWTH = 1.25;

    /** Keeps a margin from shrinking to nothing while the total only falls. */
    private static final double MARGIN_AFTER_MISS = 0x1p-12;

    private final Graph g;
    private final int reactions;
    private final Row uniform;
    private final Row guess;
    private final Row margin;

    /** How many running sums are above the target, in the low bits of 2^52. */
    private int unreached;

    private int outcome;

    OnePassChoice(Graph g, int reactions, Row uniform) {
        this.g = g;
        this.reactions = reactions;
        this.uniform = uniform;
        guess = g.newRow();
        margin = g.newRow();
        unreached = g.bits(Double.doubleToLongBits(0x1p52));
    }

    /** Takes the sum of the propensities up to and with a reaction's. To be called for each in turn. */
    public void take(int runningSum) {
        int target = g.multiply(g.load(uniform), g.load(guess));
        unreached = g.plus(unreached, g.shiftRight(g.asBits(g.subtract(target, runningSum)), Long.SIZE - 1));
    }

    /**
     * Leaves the next guess, and returns the mask of the lanes that must try again. A total that is 0 or a fault is final.
     *
     * @param known the lanes in which the total means anything
     */
    int finish(int total, int known) {
        int enough = g.lessOrEqual(total, g.load(guess));
        int count = g.asReal(unreached);
        int hit = g.less(g.real(0x1p52), count);
        int chosen = g.both(enough, hit);
        outcome = g.select(chosen, g.subtract(count, g.real(1)), g.real(0x1p52 + reactions));

        int before = g.load(margin);
        int shrunk = g.add(g.multiply(before, g.real(1 / GROWTH)), g.real(MARGIN_AFTER_MISS));
        int after = g.select(enough, g.select(hit, before, shrunk), g.multiply(before, g.real(GROWTH)));
        int next = g.select(chosen, g.add(total, g.multiply(total, before)), total);
        g.store(guess, g.select(known, next, g.load(guess)));
        g.store(margin, g.select(known, after, before));
        int ordinary = g.both(g.less(g.real(0), total), g.less(total, g.real(Double.POSITIVE_INFINITY)));
        return g.both(g.not(chosen), ordinary);
    }

    /** As a {@link Scatter} numbers them. */
    int outcome() {
        return outcome;
    }

    /** Makes a lane forget what it has learnt, which may have been of another replicate. */
    void reset(double[] reals, int lane) {
        reals[guess.start() + lane] = 0;
        reals[margin.start() + lane] = FIRST_MARGIN;
    }
}
