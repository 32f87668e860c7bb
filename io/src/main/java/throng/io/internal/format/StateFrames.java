package throng.io.internal.format;

import com.github.luben.zstd.Zstd;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import throng.internal.ensemble.PointState;

/**
 * Compresses the states of points into zstd frames. Frames from any threads or machines, put one after another, read as
 * one stream. Only zstd's oldest call is used, because on Spark the library is the cluster's.
 */
public final class StateFrames {
    private static final int LEVEL = 1;

    /** A merge reads one file of every shard at once, and each reader holds a frame. */
    private static final int FRAME_BYTES = 1 << 17;

    @FunctionalInterface
    public interface Sink {
        void accept(byte[] frame) throws IOException;
    }

    /** Which points some states cover, and their totals. */
    public record Span(int from, int to, long replicates, long events) {
        public static final Span EMPTY = new Span(0, 0, 0, 0);

        public Span followedBy(Span next) {
            return to == 0 ? next : new Span(from, next.to, replicates + next.replicates, events + next.events);
        }
    }

    private final Sink sink;
    private final Buffer buffer = new Buffer();
    private final DataOutputStream out = new DataOutputStream(buffer);

    public StateFrames(Sink sink) {
        this.sink = sink;
    }

    public Span add(PointState state) throws IOException {
        state.save(out);
        return new Span(state.point(), state.point() + 1, state.done().size(), state.events());
    }

    void addLong(long value) throws IOException {
        out.writeLong(value);
    }

    /** Makes a frame of what is waiting, if anything is. */
    public void endFrame() throws IOException {
        if (buffer.length > 0) {
            sink.accept(Zstd.compress(Arrays.copyOf(buffer.bytes, buffer.length), LEVEL));
            buffer.length = 0;
        }
    }

    private final class Buffer extends OutputStream {
        final byte[] bytes = new byte[FRAME_BYTES];
        int length;

        @Override
        public void write(int value) throws IOException {
            bytes[length++] = (byte) value;
            if (length == FRAME_BYTES) {
                endFrame();
            }
        }

        @Override
        public void write(byte[] source, int from, int count) throws IOException {
            for (int done = 0; done < count; ) {
                int taken = Math.min(count - done, FRAME_BYTES - length);
                System.arraycopy(source, from + done, bytes, length, taken);
                done += taken;
                length += taken;
                if (length == FRAME_BYTES) {
                    endFrame();
                }
            }
        }
    }
}
