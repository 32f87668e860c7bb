package throng.io.internal.results;

import throng.InputException;
import throng.internal.ensemble.Block;

/**
 * One of several parts of an experiment, which together hold each replicate once.
 *
 * <p>Every shard takes a slice of every point, so that the work is even however the points differ in cost. A long sweep
 * is dealt out in whole points instead, which saves each point's state once. The deal starts at a scrambled shard in
 * each round, so that it cannot fall in step with an axis of the grid. Saved shards depend on this rule.
 */
public record Shard(int index, int count) {
    private static final int LEAST_WHOLE_POINTS_EACH = 64;

    public Shard {
        if (count < 1 || index < 0 || index >= count) {
            throw new InputException("--shard " + index + "/" + count
                    + " is not a shard. Give I/N with I from 0 to N - 1, as in --shard 0/4.");
        }
    }

    /** Returns this shard's replicates of a point, which may be none. */
    public Block block(int point, int points, long replicates) {
        long scrambled = ((point / count) * 0x9e3779b97f4a7c15L) >>> 33;
        int slice = Math.floorMod((long) index - point - scrambled, count);
        if (points / count >= LEAST_WHOLE_POINTS_EACH) {
            return new Block(point, 0, slice == 0 ? replicates : 0);
        }
        return new Block(point, boundary(slice, replicates), boundary(slice + 1, replicates));
    }

    private long boundary(int slice, long replicates) {
        return replicates / count * slice + replicates % count * slice / count;
    }

    @Override
    public String toString() {
        return index + "/" + count;
    }
}
