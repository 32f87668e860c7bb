package throng.io.internal.format;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import it.unimi.dsi.fastutil.io.FastBufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import throng.Statistic;
import throng.internal.ensemble.PointState;
import throng.io.internal.store.Store;

/** Reads saved states in point order, holding one at a time. Check the files first: a damaged one reads as nonsense. */
public final class SavedStates implements AutoCloseable {
    private final Store store;
    private final Deque<Segment> segments;
    private final List<Statistic<?>> statistics;
    private @Nullable DataInputStream in;
    private @Nullable PointState ahead;

    public SavedStates(Store store, List<Segment> segments, List<Statistic<?>> statistics) {
        this.store = store;
        this.segments = new ArrayDeque<>(segments);
        this.statistics = statistics;
    }

    /** Returns a point's state, if one was saved. Ask for points in rising order. */
    public @Nullable PointState take(int point) {
        while (ahead == null ? !segments.isEmpty() && segments.getFirst().from() <= point : ahead.point() < point) {
            ahead = read();
        }
        return ahead != null && ahead.point() == point ? next() : null;
    }

    /** Returns the next state, or null after the last. */
    public @Nullable PointState next() {
        PointState state = ahead == null ? read() : ahead;
        ahead = null;
        return state;
    }

    private @Nullable PointState read() {
        Segment segment = segments.peek();
        if (segment == null) {
            return null;
        }
        try {
            DataInputStream stream = in == null ? open(segment) : in;
            PointState state;
            do {
                state = PointState.load(stream, statistics);
            } while (state.point() < segment.from());
            if (state.point() + 1 >= segment.to()) {
                if (stream.read() >= 0) {
                    throw new IOException("it holds other statistics than run.json describes");
                }
                close();
                segments.remove();
            }
            return state;
        } catch (IOException e) {
            throw store.cannotRead(segment.checksummed().file(), e);
        }
    }

    private DataInputStream open(Segment segment) throws IOException {
        DataInputStream stream = new DataInputStream(new FastBufferedInputStream(
                new ZstdInputStreamNoFinalizer(store.read(segment.checksummed().file(), 0))));
        in = stream;
        if (stream.readLong() != SegmentWriter.MAGIC) {
            throw new IOException("it is in a format that this release does not know");
        }
        return stream;
    }

    @Override
    public void close() {
        DataInputStream closing = in;
        in = null;
        try {
            if (closing != null) {
                closing.close();
            }
        } catch (IOException ignored) {
            // Nothing more is wanted from it.
        }
    }
}
