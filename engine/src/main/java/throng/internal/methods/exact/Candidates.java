package throng.internal.methods.exact;

import org.apache.commons.rng.UniformRandomProvider;
import throng.internal.random.Ziggurat;
import throng.internal.structures.CompositionGroups;

/**
 * The candidate firings of {@link RssaCr}, found several at a time so that the processor can overlap their searches.
 * When the groups change, those not yet used are found again from the same random numbers. So a path does not depend
 * on how far ahead they are found.
 */
final class Candidates {
    /** From this many reactions on, their records and counts no longer fit in a core's own cache. */
    static final int FEWEST_BEYOND_CACHE = 8192;

    private static final int BLOCK = 64;
    private static final int FEWEST_AHEAD = 2;
    private static final int FEWEST_FOR_WHOLE_BLOCK = 8;
    private static final int MOST_AHEAD = 32;

    /** From {@link #next} up to {@link #found}: each candidate's reaction, its level, and the wait before it. */
    final int[] reactions = new int[BLOCK];

    final double[] levels = new double[BLOCK];
    final double[] waits = new double[BLOCK];
    int next;
    int found;

    private final CompositionGroups bins;
    private final UniformRandomProvider random;
    private final double[] uniforms = new double[BLOCK];
    private final double[] exponentials = new double[BLOCK];
    private int ahead = FEWEST_AHEAD;

    Candidates(CompositionGroups bins, UniformRandomProvider random) {
        this.bins = bins;
        this.random = random;
    }

    /** Drops the random numbers, which belong to the last replicate. */
    void reset() {
        next = BLOCK;
        found = BLOCK;
    }

    /** Drops the candidates if the groups have changed since they were found. */
    void check() {
        if (bins.hasMoved()) {
            found = next;
            ahead = Math.max(FEWEST_AHEAD, ahead / 2);
        }
    }

    /**
     * Finds more, when none is left and the groups have a finite, positive total. With {@code wholeBlocks}, it finds all
     * that new random numbers give unless the groups keep changing, and returns whether it has.
     */
    boolean findMore(double total, boolean wholeBlocks) {
        boolean whole = wholeBlocks && next == BLOCK && ahead >= FEWEST_FOR_WHOLE_BLOCK;
        if (next == BLOCK) {
            for (int i = 0; i < BLOCK; i++) {
                uniforms[i] = random.nextDouble();
                exponentials[i] = Ziggurat.exponential(random);
            }
            next = 0;
        }
        found = whole ? BLOCK : Math.min(BLOCK, next + ahead);
        ahead = Math.min(MOST_AHEAD, ahead + FEWEST_AHEAD);
        bins.find(uniforms, next, found, reactions, levels);
        for (int i = next; i < found; i++) {
            waits[i] = exponentials[i] / total;
        }
        return whole;
    }
}
