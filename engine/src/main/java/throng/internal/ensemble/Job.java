package throng.internal.ensemble;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.SamplePath;
import throng.Statistic;

/** One {@link Task} in progress: what is left to hand out, and what has come back. */
final class Job {
    private static final double[] NO_VALUES = {};

    private final int point;
    private final List<Statistic<?>> statistics;
    private final Deque<Block> unclaimed = new ArrayDeque<>();
    private final double[] initialValues;
    private @Nullable PointState state;
    private long outstanding;
    private volatile long failedAt = Long.MAX_VALUE;
    private volatile boolean complete;

    Job(Task task, Plan plan) {
        point = task.point();
        statistics = plan.statistics();
        state = task.saved();
        if (state == null) {
            unclaimed.addAll(task.blocks());
        } else {
            // A checkpoint may hold a failure before the lower replicates, one of which may fail too, were done.
            for (Block block : task.blocks()) {
                long end = Math.min(block.to(), state.failedReplicate());
                unclaimed.addAll(state.done().missingFrom(new Block(point, block.from(), end)));
            }
        }
        unclaimed.removeIf(block -> block.size() <= 0);
        initialValues = initialValuesOrFail(plan);
        complete = unclaimed.isEmpty();
    }

    private double[] initialValuesOrFail(Plan plan) {
        try {
            return plan.setup().initialValues().at(point, notice -> {});
        } catch (InputException e) {
            state().fail(-1, String.valueOf(e.getMessage()));
            unclaimed.clear();
            return NO_VALUES;
        }
    }

    int point() {
        return point;
    }

    double[] initialValues() {
        return initialValues;
    }

    synchronized long unclaimedReplicates() {
        long count = 0;
        for (Block block : unclaimed) {
            count += block.size();
        }
        return count;
    }

    /** Hands out the lowest replicates left, or null if there are none. */
    synchronized @Nullable Block claim(long most) {
        Block next = unclaimed.poll();
        if (next == null) {
            return null;
        }
        if (next.size() > most) {
            unclaimed.push(new Block(point, next.from() + most, next.to()));
            next = new Block(point, next.from(), next.from() + most);
        }
        outstanding += next.size();
        return next;
    }

    /**
     * Gives up the unclaimed replicates, and returns their number. Lower replicates, all claimed by now, still run: the
     * fault reported is then the same on any schedule.
     */
    synchronized long noteFailure(long replicate) {
        long abandoned = unclaimedReplicates();
        failedAt = Math.min(failedAt, replicate);
        unclaimed.clear();
        return abandoned;
    }

    boolean needs(long replicate) {
        return replicate < failedAt;
    }

    /** Takes in one path at once. Its replicate is still to be settled by {@link #deliver}. */
    synchronized void add(SamplePath path, long firings) {
        state().accumulators().accept(path);
        state().done().add(path.replicate(), path.replicate() + 1);
        state().addEvents(firings);
    }

    /** Takes back {@code settled} claimed replicates: those in the part, and those that failed or were dropped. */
    synchronized void deliver(PointState part, long settled) {
        if (state == null) {
            state = part;
        } else {
            state.merge(part);
        }
        outstanding -= settled;
        complete = outstanding == 0 && unclaimed.isEmpty();
    }

    boolean isComplete() {
        return complete;
    }

    synchronized PointState state() {
        if (state == null) {
            state = new PointState(point, statistics);
        }
        return state;
    }

    /** Shows the state, if there is one yet, while no thread can change it. */
    synchronized void inspect(Consumer<PointState> reader) {
        if (state != null) {
            reader.accept(state);
        }
    }
}
