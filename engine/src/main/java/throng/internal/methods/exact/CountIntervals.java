package throng.internal.methods.exact;

import throng.internal.laws.ReactionTable;
import throng.internal.structures.Adjacency;

/** The interval that {@link RssaCr} gives a count. Wider means more rejections, and narrower more updates. Immutable. */
final class CountIntervals {
    /**
     * An interval reaches this share of its count to either side, plus {@link #REACH_PER_ROOT} times the root of the
     * count times the work of moving it, but no further than the count.
     */
    private static final double REACH_PER_COUNT = 0.03;

    private static final double REACH_PER_ROOT = 0.5;

    /** The work of new bounds, as a multiple of that for one law. */
    private static final double WORK_PER_SHAPE = 2;

    private static final double WORK_PER_SUM = 0.125;

    /** Each step of a move then waits for memory. */
    private static final double WORK_BEYOND_CACHE = 3;

    /** A count that only rises and is no law's factor, like the recovered in a total, matters little while it is small. */
    private static final double LEAST_REACH_OF_TALLY = 8;

    private static final int IS_FACTOR = 4;
    private static final int RISES = 1;
    private static final int FALLS = 2;

    private final float[] work;
    private final byte[] traits;

    CountIntervals(ReactionTable table) {
        double scale = table.reactions < Candidates.FEWEST_BEYOND_CACHE ? 1 : WORK_BEYOND_CACHE;
        work = new float[table.network.species()];
        traits = new byte[work.length];
        for (int species = 0; species < work.length; species++) {
            work[species] = (float) (scale
                    * (table.readers.size(species)
                            + WORK_PER_SHAPE * table.dependents.shapesReading(species)
                            + WORK_PER_SUM * table.dependents.sumsReading(species)));
            traits[species] = (byte) (table.readers.size(species) > 0 ? IS_FACTOR : 0);
        }
        Adjacency changes = table.changes;
        for (int i = 0; i < changes.items.length; i++) {
            traits[changes.items[i]] |= (byte) (table.amounts[i] > 0 ? RISES : FALLS);
        }
    }

    /** It is infinite for a count that nothing reads. */
    double reach(int species, double count) {
        if (work[species] == 0) {
            return Double.POSITIVE_INFINITY;
        }
        double reach = Math.floor(
                Math.min(count, REACH_PER_COUNT * count + REACH_PER_ROOT * Math.sqrt(count * work[species])));
        return traits[species] == RISES ? Math.max(LEAST_REACH_OF_TALLY, reach) : reach;
    }

    /** A count that laws read leaves its interval on reaching zero, where most of them vanish. */
    double floor(int species, double count, double reach) {
        if (reach == Double.POSITIVE_INFINITY) {
            return 0;
        }
        return (traits[species] & FALLS) == 0 ? count : Math.max(Math.min(1, count), count - reach);
    }

    double cap(int species, double count, double reach) {
        return (traits[species] & RISES) == 0 ? count : count + reach;
    }
}
