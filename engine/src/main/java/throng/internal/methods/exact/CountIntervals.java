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

    private static final int RISES = 1;
    private static final int FALLS = 2;

    private final float[] work;
    private final byte[] directions;

    CountIntervals(ReactionTable table) {
        work = new float[table.network.species()];
        directions = new byte[work.length];
        for (int species = 0; species < work.length; species++) {
            work[species] = (float) (table.readers.size(species)
                    + WORK_PER_SHAPE * table.dependents.shapesReading(species)
                    + WORK_PER_SUM * table.dependents.sumsReading(species));
        }
        Adjacency changes = table.changes;
        for (int i = 0; i < changes.items.length; i++) {
            directions[changes.items[i]] |= (byte) (table.amounts[i] > 0 ? RISES : FALLS);
        }
    }

    /** It is infinite for a count that nothing reads. */
    double reach(int species, double count) {
        return work[species] == 0
                ? Double.POSITIVE_INFINITY
                : Math.floor(Math.min(count, REACH_PER_COUNT * count + REACH_PER_ROOT * Math.sqrt(count * work[species])));
    }

    /** A count that laws read leaves its interval on reaching zero, where most of them vanish. */
    double floor(int species, double count, double reach) {
        if (reach == Double.POSITIVE_INFINITY) {
            return 0;
        }
        return (directions[species] & FALLS) == 0 ? count : Math.max(Math.min(1, count), count - reach);
    }

    double cap(int species, double count, double reach) {
        return (directions[species] & RISES) == 0 ? count : count + reach;
    }
}
