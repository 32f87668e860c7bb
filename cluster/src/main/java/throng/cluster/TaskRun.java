package throng.cluster;

import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.spark.TaskKilledException;
import scala.Tuple2;
import throng.internal.ensemble.Block;
import throng.internal.ensemble.Execution;
import throng.internal.ensemble.PointRun;
import throng.internal.ensemble.PointState;
import throng.internal.ensemble.Task;

/**
 * One Spark task: simulates its blocks, and yields each one's state under its point. Blocks run together, so that lanes
 * stay full however small each is, in batches that bound the memory of states which Spark has not yet taken.
 */
final class TaskRun implements Iterator<Tuple2<Integer, byte[]>> {
    static final long BATCH_BYTES_PER_THREAD = 32 << 20;

    private final int task;
    private final List<Block> blocks;
    private final Execution execution;
    private final int threads;
    private final long blocksPerBatch;
    private final BooleanSupplier killed;
    private final Consumer<Usage> atEnd;
    private final Queue<Tuple2<Integer, byte[]>> ready = new ArrayDeque<>();
    private int done;
    private long events;
    private double vectorEvents;

    TaskRun(int task, Split split, Execution execution, int threads, BooleanSupplier killed, Consumer<Usage> atEnd) {
        this.task = task;
        this.execution = execution;
        this.threads = threads;
        this.killed = killed;
        this.atEnd = atEnd;
        blocks = split.blocks(task);
        long stateBytes = Math.max(1, execution.plan().stateBytes());
        blocksPerBatch = threads * Math.max(1, BATCH_BYTES_PER_THREAD / stateBytes);
    }

    @Override
    public boolean hasNext() {
        return !ready.isEmpty() || done < blocks.size();
    }

    @Override
    public Tuple2<Integer, byte[]> next() {
        if (ready.isEmpty() && done < blocks.size()) {
            int from = done;
            done = (int) Math.min(blocks.size(), from + blocksPerBatch);
            simulate(blocks.subList(from, done));
            if (done == blocks.size()) {
                atEnd.accept(new Usage(
                        task, execution.kernel(), execution.lanes(), events, vectorEvents, execution.notices()));
            }
        }
        return ready.remove();
    }

    private void simulate(List<Block> batch) {
        Iterator<Task> tasks =
                batch.stream().map(block -> new Task(block, null)).iterator();
        PointRun ensemble =
                execution.start(tasks, batch.stream().mapToLong(Block::size).sum(), threads);
        if (!ensemble.run(this::keep, progress -> !killed.getAsBoolean())) {
            throw new TaskKilledException("cancelled while simulating");
        }
        long fired = ensemble.progress().events();
        events += fired;
        vectorEvents += ensemble.vectorShare() * (double) fired;
    }

    private void keep(PointState state) {
        ready.add(new Tuple2<>(state.point(), States.encode(state)));
    }
}
