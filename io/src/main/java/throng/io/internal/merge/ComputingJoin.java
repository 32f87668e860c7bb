package throng.io.internal.merge;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import throng.internal.ensemble.Plan;
import throng.internal.ensemble.PointState;
import throng.internal.statistics.Overflow;
import throng.io.internal.folder.LockedFolder;
import throng.io.internal.format.ChecksummedFile;
import throng.io.internal.format.ChecksummedOutput;
import throng.io.internal.format.Segment;
import throng.io.internal.results.BatchEncoder;
import throng.io.internal.results.ResultWriter;

/**
 * Joins any shards by adding up their states and working the rows out again. Each thread takes a batch of consecutive
 * points, and follows the thread before it from shard to shard. Finished rows are saved beside the states, so that a
 * resumed merge only copies them.
 */
final class ComputingJoin implements Join {
    /** About the rows of a full row group. */
    private static final long ROWS_PER_BATCH = 1 << 16;

    /** Working out and compressing a point costs about as much as reading this many of its states. */
    private static final int READS_PER_POINT = 3;

    /** What a finished batch may hold in memory until it is written. The rest overflows. */
    private static final long HELD_BYTES = 8 << 20;

    /** Rows being encoded, and two finished batches. */
    private static final long BYTES_PER_THREAD = 48 << 20;

    private final List<ShardFolder> parts;
    private final LockedFolder folder;
    private final ResultWriter writer;
    private final Plan plan;
    private final List<Segment> saved;
    private final int points;
    private @Nullable ChecksummedOutput savedRows;

    /** Takes the whole files that an unfinished merge of this experiment had saved. */
    ComputingJoin(List<ShardFolder> parts, LockedFolder folder, ResultWriter writer, Plan plan, List<Segment> saved) {
        this.parts = parts;
        this.folder = folder;
        this.writer = writer;
        this.plan = plan;
        this.saved = saved;
        points = writer.manifest().points;
    }

    @Override
    public boolean run(MergeThreads threads) throws IOException {
        for (Segment segment : saved) {
            if (segment.rows() != null && segment.from() == writer.pointsTaken()) {
                replay(segment.rows());
                writer.addSegment(segment);
            }
        }
        int start = writer.pointsTaken();
        threads.advance(share(start));
        long room = Runtime.getRuntime().maxMemory() / 2;
        long stateBytes = Math.max(1, plan.stateBytes());
        int count = (int) Math.max(
                1, Math.min(Runtime.getRuntime().availableProcessors(), room / (BYTES_PER_THREAD + 2 * stateBytes)));
        int size = (int) Math.max(1, Math.min(suitablePoints(), room / 2 / count / stateBytes));
        List<ShardStates> readers =
                parts.stream().map(part -> new ShardStates(part, plan, start)).toList();
        // A lone batch has no other to share the cores with, so it reads its shards side by side.
        boolean lone = count == Runtime.getRuntime().availableProcessors() && points - start <= size;
        List<Callable<List<Supplier<byte[]>>>> jobs = new ArrayList<>();
        for (long next = start; next < points; next += size) {
            int from = (int) next;
            int to = (int) Math.min(points, next + size);
            jobs.add(() -> encode(addUp(readers, from, to, lone, threads), threads));
        }
        try {
            return threads.run(jobs, count, 2 * count, this::write);
        } finally {
            readers.forEach(ShardStates::close);
        }
    }

    private long suitablePoints() {
        long rows =
                (long) plan.setup().variableNames().size() * plan.setup().grid().samples();
        int reads = parts.get(0).manifest().shardRuns > 0 ? 1 : parts.size();
        return ROWS_PER_BATCH * (READS_PER_POINT + 1) / (Math.max(1, rows) * (READS_PER_POINT + reads));
    }

    private double share(double pointsDone) {
        return (1 - CHECKING_SHARE) * pointsDone / points;
    }

    private List<PointState> addUp(List<ShardStates> readers, int from, int to, boolean lone, MergeThreads threads) {
        @Nullable PointState[] sums = new PointState[to - from];
        (lone ? readers.parallelStream() : readers.stream()).forEach(reader -> {
            reader.read(from, to, () -> threads.advance(0), state -> {
                synchronized (sums) {
                    PointState sum = sums[state.point() - from];
                    if (sum == null) {
                        sums[state.point() - from] = state;
                    } else {
                        sum.merge(state);
                    }
                }
            });
            threads.advance(share(to - from) / 2 / readers.size());
        });
        List<PointState> states = new ArrayList<>();
        for (PointState sum : sums) {
            states.add(Objects.requireNonNull(sum));
        }
        return states;
    }

    private List<Supplier<byte[]>> encode(List<PointState> states, MergeThreads threads) {
        List<Supplier<byte[]>> records = new ArrayList<>();
        BatchEncoder encoder = new BatchEncoder(plan, new Consumer<>() {
            private long bytes;

            @Override
            public void accept(byte[] record) {
                bytes += record.length;
                records.add((bytes > HELD_BYTES ? folder.overflow() : Overflow.NONE).put(record));
                threads.advance(0);
            }
        });
        for (PointState state : states) {
            encoder.add(state);
            threads.advance(share(1) / 2);
        }
        encoder.finish();
        return records;
    }

    private void write(List<Supplier<byte[]>> batch) throws IOException {
        ChecksummedOutput out = savedRows == null ? folder.create("rows") : savedRows;
        savedRows = out;
        for (Supplier<byte[]> stored : batch) {
            byte[] record = stored.get();
            writer.addRecord(record);
            if (BatchEncoder.isOfTables(record)) {
                out.write(
                        ByteBuffer.allocate(Integer.BYTES).putInt(record.length).array());
                out.write(record);
            }
        }
    }

    private void replay(ChecksummedFile rows) {
        try (DataInputStream in =
                new DataInputStream(new BufferedInputStream(folder.store().read(rows.file(), 0)))) {
            for (long left = rows.bytes(); left > 0; ) {
                byte[] record = new byte[in.readInt()];
                in.readFully(record);
                writer.addRecord(record);
                left -= Integer.BYTES + record.length;
            }
        } catch (IOException e) {
            throw folder.store().cannotRead(rows.file(), e);
        }
    }

    @Override
    public void beforeCheckpoint() {
        try {
            if (savedRows != null) {
                writer.endSegment(savedRows.finish());
                savedRows = null;
            }
        } catch (IOException e) {
            throw folder.cannotWrite(e);
        }
    }

    @Override
    public void close() {
        if (savedRows != null) {
            savedRows.abandon();
        }
    }
}
