package throng.cluster;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import throng.internal.ensemble.Block;

/**
 * Divides an experiment among Spark tasks, so that each replicate is in one task.
 *
 * <p>The points are dealt into groups, and the replicates of each are cut into slices. A task takes one slice of every
 * point of one group. So a long sweep has whole points, a few large points are in every task, and either way a task
 * has points from all over the sweep. Each slice costs a state in the shuffle, which is why this is not the rule of
 * {@code --shard}: that may slice 63 points per task by the number of tasks.
 */
record Split(int points, long replicates, int groups, int slices) implements Serializable {
    /** With this many points in a task, their costs tend to even out. */
    private static final int POINTS_PER_TASK = 8;

    /** Lanes idle while a task's last replicates end, so it should have many for each lane. */
    private static final int REPLICATES_PER_THREAD = 2048;

    /** Several tasks for each slot let slots end together, and make a lost task cheap. */
    private static final int TASKS_PER_SLOT = 8;

    /** Executors may still be arriving when the slots are counted. */
    private static final int TASKS_FOR_UNSEEN_SLOTS = 256;

    /** Makes about this many tasks, and no more than there are replicates. */
    static Split of(int points, long replicates, int tasks) {
        long groupsNeeded = ceilDivide(tasks, replicates);
        int groups = (int) Math.min(Math.min(points, tasks), Math.max(points / POINTS_PER_TASK, groupsNeeded));
        return new Split(points, replicates, groups, (int) Math.min(replicates, ceilDivide(tasks, groups)));
    }

    /** Makes at most this many tasks, each of whole points. */
    static Split ofWholePoints(int points, long replicates, int tasks) {
        return new Split(points, replicates, Math.min(points, tasks), 1);
    }

    /** Returns a good number of tasks for all these replicates, where {@code slots} tasks can run at once. */
    static int suitableTasks(long total, int slots, int threadsPerTask) {
        long full = total / threadsPerTask / REPLICATES_PER_THREAD;
        long most = Math.max((long) TASKS_PER_SLOT * slots, TASKS_FOR_UNSEEN_SLOTS);
        return (int) Math.max(1, Math.min(full, most) / slots) * slots;
    }

    private static long ceilDivide(long dividend, long divisor) {
        return (dividend - 1) / divisor + 1;
    }

    int tasks() {
        return groups * slices;
    }

    /** Returns a task's blocks: none empty, in rising order of points, and at most one for each. */
    List<Block> blocks(int task) {
        int slice = task / groups;
        List<Block> blocks = new ArrayList<>();
        for (long round = 0; round * groups < points; round++) {
            // Each round of the deal starts at a scrambled group, so that it cannot fall in step with a grid's axis.
            long point = round * groups + (task + ((round * 0x9e3779b97f4a7c15L) >>> 33)) % groups;
            if (point < points) {
                blocks.add(new Block((int) point, boundary(slice), boundary(slice + 1)));
            }
        }
        return blocks;
    }

    private long boundary(int slice) {
        return replicates / slices * slice + Math.min(slice, replicates % slices);
    }
}
