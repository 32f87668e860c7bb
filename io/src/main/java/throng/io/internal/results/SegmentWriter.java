package throng.io.internal.results;

import com.github.luben.zstd.ZstdOutputStreamNoFinalizer;
import it.unimi.dsi.fastutil.io.FastBufferedOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import throng.internal.ensemble.PointState;
import throng.io.internal.store.Store;

/** Writes the states of points, in rising order, to one compressed file. */
final class SegmentWriter implements Closeable {
    /** "THRONGS1": states, first format. */
    static final long MAGIC = 0x5448524f4e475331L;

    private static final int LEVEL = 1;

    /** A merge reads one file of every shard at once, and each reader holds a window. */
    private static final int WINDOW_BITS = 17;

    private static final int BUFFER_BYTES = 1 << 16;

    private final Store store;
    private final String file;
    private final CRC32C checksum = new CRC32C();
    private final OutputStream raw;
    private final DataOutputStream out;
    private int from = -1;
    private int to;
    private long replicates;
    private long events;

    SegmentWriter(Store store, String file) throws IOException {
        this.store = store;
        this.file = file;
        raw = store.create(file);
        OutputStream packed = new ZstdOutputStreamNoFinalizer(new CheckedOutputStream(raw, checksum), LEVEL)
                .setWindowLog(WINDOW_BITS);
        out = new DataOutputStream(new FastBufferedOutputStream(packed, BUFFER_BYTES));
        out.writeLong(MAGIC);
    }

    void add(PointState state) throws IOException {
        state.save(out);
        from = from < 0 ? state.point() : from;
        to = state.point() + 1;
        replicates += state.done().size();
        events += state.events();
    }

    /** Ends the file, which must hold a state. */
    Segment finish() throws IOException {
        out.close();
        return new Segment(
                new ChecksummedFile(file, store.size(file), checksum.getValue()), from, to, replicates, events);
    }

    /** Lets go of a file that will not be finished. */
    @Override
    public void close() throws IOException {
        try (raw) {
            out.close();
        }
    }
}
