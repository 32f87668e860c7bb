package throng.io.internal.format;

import java.util.ArrayList;
import java.util.List;
import throng.internal.ensemble.Block;

/**
 * The replicates that belong to one shard. Saved shards depend on this rule.
 *
 * <p>Every shard takes a slice of every point, so that the work is even however the points differ in cost. A long sweep
 * is instead cut into runs of consecutive points, which are dealt out whole, so that a merge need only copy. The deal
 * starts at a scrambled shard in each round, so that it cannot fall in step with an axis of the grid.
 *
 * @param runs how many runs the points are cut into; 0 if they are sliced
 * @param earlierReplicates each -n from which sliced points were extended. What each extension added is sliced apart
 */
public record ShardShare(Shard shard, int points, long replicates, int runs, List<Long> earlierReplicates) {
    public static final int LEAST_WHOLE_POINTS_EACH = 64;

    /** More runs even out the cost of points, but each is a row group in every table, and a file of states. */
    private static final int MOST_RUNS_EACH = 16;

    private static final int LEAST_RUNS_EACH = 4;
    private static final int RUNS_IN_ALL = 4096;
    private static final int LEAST_POINTS_IN_A_RUN = 8;

    /** Returns the runs for shards that start now. */
    public static int suitableRuns(int points, int shards) {
        if (points / shards < LEAST_WHOLE_POINTS_EACH) {
            return 0;
        }
        int most = Math.min(MOST_RUNS_EACH, points / shards / LEAST_POINTS_IN_A_RUN);
        return shards * Math.max(LEAST_RUNS_EACH, Math.min(most, RUNS_IN_ALL / shards));
    }

    /** The first schema dealt out single points. */
    static int runsOfFirstSchema(int points, int shards) {
        return points / shards < LEAST_WHOLE_POINTS_EACH ? 0 : points;
    }

    /** Returns whether it holds runs of several whole points, whose rows a merge can copy. */
    public boolean hasRunsOfPoints() {
        return runs > 0 && runs < points;
    }

    /** Returns this shard's replicates of a point, in rising order. No block is empty, but there may be none. */
    public List<Block> blocks(int point) {
        if (runs > 0) {
            boolean own = slice((int) ((long) point * runs / points)) == 0;
            return own ? List.of(new Block(point, 0, replicates)) : List.of();
        }
        int slice = slice(point);
        List<Block> blocks = new ArrayList<>();
        long from = 0;
        for (long to : steps()) {
            blocks.add(new Block(point, from + boundary(slice, to - from), from + boundary(slice + 1, to - from)));
            from = to;
        }
        blocks.removeIf(block -> block.size() <= 0);
        return blocks;
    }

    /** Returns each -n that the shard was given, rising. The shards of one experiment must agree on them. */
    public List<Long> steps() {
        List<Long> steps = new ArrayList<>(earlierReplicates);
        steps.add(replicates);
        return steps;
    }

    /** Returns the share after a resume with this -n, which is no lower than before. */
    public ShardShare extendedTo(long more) {
        boolean newStep = runs == 0 && more > replicates;
        return new ShardShare(shard, points, more, runs, newStep ? steps() : earlierReplicates);
    }

    private int slice(int pointOrRun) {
        long scrambled = ((pointOrRun / shard.count()) * 0x9e3779b97f4a7c15L) >>> 33;
        return Math.floorMod((long) shard.index() - pointOrRun - scrambled, shard.count());
    }

    private long boundary(int slice, long size) {
        return size / shard.count() * slice + size % shard.count() * slice / shard.count();
    }
}
