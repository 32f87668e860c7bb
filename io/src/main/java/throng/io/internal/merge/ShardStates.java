package throng.io.internal.merge;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import throng.internal.ensemble.Block;
import throng.internal.ensemble.Plan;
import throng.internal.ensemble.PointState;
import throng.internal.ensemble.Precision;
import throng.io.internal.format.SavedStates;
import throng.io.internal.format.ShardShare;

/** One shard's states, which can be read only in order, so threads take turns by their points. */
final class ShardStates implements AutoCloseable {
    private static final long WAIT_MILLIS = 100;

    private final ShardFolder part;
    private final ShardShare share;
    private final SavedStates states;
    private final Optional<Precision> precision;
    private int next;

    ShardStates(ShardFolder part, Plan plan, int firstPoint) {
        this.part = part;
        share = part.manifest().share();
        precision = plan.precision();
        next = firstPoint;
        states = new SavedStates(
                part.store(),
                part.manifest().state.stream()
                        .filter(segment -> segment.to() > firstPoint)
                        .toList(),
                plan.statistics());
    }

    /**
     * Waits until all lower points have been read, then gives the shard's states of {@code from <= point < to}.
     *
     * @param whileWaiting may throw, to end the wait
     */
    synchronized void read(int from, int to, Runnable whileWaiting, Consumer<PointState> reader) {
        try {
            while (next != from) {
                whileWaiting.run();
                wait(WAIT_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("A thread of the merge was interrupted.");
        }
        for (int point = from; point < to; point++) {
            List<Block> blocks = share.blocks(point);
            if (!blocks.isEmpty()) {
                PointState state = states.take(point);
                if (state == null || (state.failure().isEmpty() && !holdsJust(state, blocks))) {
                    throw part.lacks(point);
                }
                reader.accept(state);
            }
        }
        next = to;
        notifyAll();
    }

    private boolean holdsJust(PointState state, List<Block> blocks) {
        if (precision.isPresent()) {
            return precision.get().isFinal(state);
        }
        long size = 0;
        for (Block block : blocks) {
            if (!state.done().missingFrom(block).isEmpty()) {
                return false;
            }
            size += block.size();
        }
        return state.done().size() == size;
    }

    @Override
    public synchronized void close() {
        states.close();
    }
}
