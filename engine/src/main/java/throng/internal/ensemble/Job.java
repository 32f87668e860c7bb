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
    private final @Nullable Precision precision;
    private @Nullable PointState state;

    /** The replicates of the task that belong to no round so far. */
    private long inLaterRounds;

    private long roundSize = Long.MAX_VALUE;
    private long outstanding;
    private volatile long failedAt = Long.MAX_VALUE;
    private volatile boolean complete;

    Job(Task task, Plan plan) {
        point = task.point();
        statistics = plan.statistics();
        state = task.saved();
        precision = plan.precision().orElse(null);
        List<Block> blocks = task.blocks();
        if (precision != null) {
            roundSize = Math.min(
                    task.size(),
                    precision.roundEnd(state == null ? 0 : state.done().end() - 1));
            blocks = List.of(new Block(point, 0, roundSize));
            inLaterRounds = task.size() - roundSize;
        }
        if (state == null) {
            unclaimed.addAll(blocks);
        } else {
            // A checkpoint may hold a failure before the lower replicates, one of which may fail too, were done.
            for (Block block : blocks) {
                long end = Math.min(block.to(), state.failedReplicate());
                unclaimed.addAll(state.done().missingFrom(new Block(point, block.from(), end)));
            }
        }
        unclaimed.removeIf(block -> block.size() <= 0);
        initialValues = initialValuesOrFail(plan);
        review();
    }

    /** Once nothing is left to do, begins another round or completes. */
    private void review() {
        if (outstanding > 0 || !unclaimed.isEmpty()) {
            return;
        }
        if (precision == null || inLaterRounds == 0 || state().failure().isPresent() || precision.isFinal(state())) {
            complete = true;
            return;
        }
        long done = state().done().end();
        roundSize = Math.min(inLaterRounds, precision.roundEnd(done) - done);
        inLaterRounds -= roundSize;
        unclaimed.add(new Block(point, done, done + roundSize));
    }

    /** Returns the replicates that may yet be claimed, in this round or a later one. */
    synchronized long pendingReplicates() {
        return complete ? 0 : unclaimedReplicates() + inLaterRounds;
    }

    synchronized long roundSize() {
        return roundSize;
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

    /** What a delivery has led to: another round, or an end that leaves some replicates of the task unneeded. */
    record Delivery(boolean beganRound, long unneeded) {}

    /** Takes back {@code settled} claimed replicates: those in the part, and those that failed or were dropped. */
    synchronized Delivery deliver(PointState part, long settled) {
        if (state == null) {
            state = part;
        } else {
            state.merge(part);
        }
        outstanding -= settled;
        boolean roundEnded = outstanding == 0 && unclaimed.isEmpty();
        review();
        return new Delivery(roundEnded && !complete, complete ? inLaterRounds : 0);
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
