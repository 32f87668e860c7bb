package throng.theory.internal.master;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import throng.InputException;

/**
 * Solves the master equation for constant rates as a Poisson mixture of the steps of a discrete chain, whose pace is at
 * least every exit rate (Jensen, 1953, doi:10.1080/03461238.1953.10419459). No term is negative, so nothing cancels.
 *
 * <p>The cost is the pace times the time times the states. Both are cut down to where the probability is: a state with
 * less than 1e-22 is emptied, blocks of empty states are skipped, and the pace is that of the fastest occupied state. A
 * leg that meets a faster one starts again.
 */
final class Uniformisation implements Propagator {
    private static final double NEGLIGIBLE = 1e-22;
    private static final int BLOCK = 32;
    private static final double STEPS_PER_LEG = 1000;
    private static final double PACE_MARGIN = 1.2;

    /** The work ahead is judged only after this many updates of a state, since the pace may soon fall. */
    private static final double TRIAL_WORK = 3e8;

    private static final double MOST_WORK = 2e11;

    private final Generator generator;
    private final double horizon;
    private final double fastest;
    private final int blocks;

    /** For each block, those that its states lead to, and itself. */
    private final int[][] successors;

    private double[] current;
    private double[] next;
    private final double[] mixture;
    private double pace;
    private double work;
    private Leg lastLeg = chances -> {};

    /** The horizon is the time to which it will be asked to go. */
    Uniformisation(Generator generator, double horizon) {
        this.generator = generator;
        this.horizon = horizon;
        int length = generator.exit.length;
        fastest = Arrays.stream(generator.exit).max().orElse(0);
        blocks = (length + BLOCK - 1) / BLOCK;
        successors = new int[blocks][];
        Edges out = generator.out;
        Arrays.setAll(
                successors,
                block -> IntStream.concat(
                                IntStream.of(block),
                                Arrays.stream(out.other, out.start[block * BLOCK], out.start[end(block)])
                                        .map(state -> state / BLOCK))
                        .distinct()
                        .toArray());
        current = new double[length];
        next = new double[length];
        mixture = new double[length];
    }

    private int end(int block) {
        return Math.min(generator.exit.length, (block + 1) * BLOCK);
    }

    /** Entries may be negative, as in a correlation. */
    @Override
    public double advance(double[] probabilities, double from, double to, Arrivals arrivals) {
        double needed = 0;
        BitSet occupied = new BitSet(blocks);
        for (int state = 0; state < probabilities.length; state++) {
            if (Math.abs(probabilities[state]) < NEGLIGIBLE) {
                probabilities[state] = 0;
            } else {
                needed = Math.max(needed, generator.exit[state]);
                occupied.set(state / BLOCK);
            }
        }
        if (needed == 0) {
            arrivals.rest(from, to, probabilities);
            lastLeg = chances -> {};
            return to;
        }
        if (pace < needed || pace > 2 * needed) {
            pace = Math.min(fastest, PACE_MARGIN * needed);
        }
        while (true) {
            requireAffordable(from, occupied.cardinality());
            double pieces = Math.ceil((to - from) * pace / STEPS_PER_LEG);
            double span = (to - from) / Math.max(1, pieces);
            double tooFast = mix(probabilities, (BitSet) occupied.clone(), from, span, arrivals);
            if (tooFast == 0) {
                return pieces <= 1 ? to : from + span;
            }
            pace = Math.min(fastest, PACE_MARGIN * tooFast);
        }
    }

    private void requireAffordable(double time, int occupiedBlocks) {
        if (work > TRIAL_WORK && work + pace * (horizon - time) * occupiedBlocks * BLOCK > MOST_WORK) {
            throw new InputException("The master equation would take more than 2e11 updates of a state, which is its"
                    + " limit: the fastest reactions fire too often. Shorten --until (the stationary tables do not need"
                    + " a long run), or use --method lna.");
        }
    }

    /** Returns 0, or else an exit rate above the pace, having changed nothing. */
    private double mix(double[] probabilities, BitSet occupied, double from, double span, Arrivals arrivals) {
        PoissonWeights weights = new PoissonWeights(pace * span);
        System.arraycopy(probabilities, 0, current, 0, current.length);
        Arrays.fill(next, 0);
        Arrays.fill(mixture, 0);
        BitSet touched = new BitSet(blocks);
        BitSet awake = new BitSet(blocks);
        BitSet stale = new BitSet(blocks);
        double area = 0;
        double moment = 0;
        for (int step = 0; ; step++) {
            double share = arrivals.share(current);
            area += share * weights.moreThan(step) / pace;
            moment += share * (step + 1) * weights.moreThan(step + 1) / (pace * pace);
            touched.or(occupied);
            accumulate(occupied, weights.exactly(step));
            if (step == weights.last()) {
                break;
            }
            // What the other buffer still holds from two steps ago is overwritten too.
            awake.clear();
            awake.or(stale);
            for (int block = occupied.nextSetBit(0); block >= 0; block = occupied.nextSetBit(block + 1)) {
                for (int successor : successors[block]) {
                    awake.set(successor);
                }
            }
            stale.clear();
            stale.or(occupied);
            double tooFast = stepForward(awake, occupied);
            if (tooFast > 0) {
                return tooFast;
            }
            swapBuffers();
        }
        System.arraycopy(mixture, 0, probabilities, 0, mixture.length);
        arrivals.move(from, from + span, probabilities, area, moment + from * area);
        double legPace = pace;
        lastLeg = chances -> pullBack(chances, touched, legPace, span);
        return 0;
    }

    private double stepForward(BitSet awake, BitSet occupied) {
        double tooFast = 0;
        for (int block = awake.nextSetBit(0); block >= 0; block = awake.nextSetBit(block + 1)) {
            double fastestHere = stepBlock(generator.in, block, 1 / pace);
            occupied.set(block, fastestHere >= 0);
            tooFast = fastestHere > pace ? Math.max(tooFast, fastestHere) : tooFast;
            work += BLOCK;
        }
        return tooFast;
    }

    /** Returns the greatest exit rate of the block's occupied states, or -1 if it is empty. */
    private double stepBlock(Edges edges, int block, double interval) {
        int[] owner = edges.owner;
        int[] other = edges.other;
        double[] rate = edges.rate;
        double[] exit = generator.exit;
        double[] before = current;
        double[] after = next;
        int end = end(block);
        // One loop over all the block's edges: a loop for each state's few edges costs more to enter than to run.
        Arrays.fill(after, block * BLOCK, end, 0);
        for (int edge = edges.start[block * BLOCK], last = edges.start[end]; edge < last; edge++) {
            after[owner[edge]] += rate[edge] * before[other[edge]];
        }
        double fastestHere = -1;
        for (int state = block * BLOCK; state < end; state++) {
            double value = before[state] + (after[state] - exit[state] * before[state]) * interval;
            if (Math.abs(value) < NEGLIGIBLE) {
                value = 0;
            } else if (exit[state] > fastestHere) {
                fastestHere = exit[state];
            }
            after[state] = value;
        }
        return fastestHere;
    }

    private void accumulate(BitSet occupied, double weight) {
        for (int block = occupied.nextSetBit(0); weight > 0 && block >= 0; ) {
            int gap = occupied.nextClearBit(block);
            for (int state = block * BLOCK, end = end(gap - 1); state < end; state++) {
                mixture[state] += weight * current[state];
            }
            block = occupied.nextSetBit(gap);
        }
    }

    private void swapBuffers() {
        double[] spare = current;
        current = next;
        next = spare;
    }

    @Override
    public Leg lastLeg() {
        return lastLeg;
    }

    /** Takes the same steps backward, over the states that the leg may have occupied. */
    private void pullBack(double[] chances, BitSet touched, double legPace, double span) {
        PoissonWeights weights = new PoissonWeights(legPace * span);
        Arrays.setAll(
                current, state -> touched.get(state / BLOCK) && generator.exit[state] <= legPace ? chances[state] : 0);
        Arrays.fill(next, 0);
        Arrays.fill(mixture, 0);
        accumulate(touched, weights.exactly(0));
        for (int step = 1; step <= weights.last(); step++) {
            for (int block = touched.nextSetBit(0); block >= 0; block = touched.nextSetBit(block + 1)) {
                if (stepBlock(generator.out, block, 1 / legPace) > legPace) {
                    for (int state = block * BLOCK; state < end(block); state++) {
                        next[state] = generator.exit[state] > legPace ? 0 : next[state];
                    }
                }
            }
            swapBuffers();
            accumulate(touched, weights.exactly(step));
        }
        System.arraycopy(mixture, 0, chances, 0, chances.length);
    }
}
