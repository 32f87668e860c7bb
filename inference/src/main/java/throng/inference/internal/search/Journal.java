package throng.inference.internal.search;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import throng.internal.random.Streams;

/**
 * The results of a fit's costly steps, in order. All else in a fit follows from them and the seed. So a checkpoint is
 * just the journal, and a resumed fit runs from the start, reading each result here until there are no more.
 */
public final class Journal {
    /** Raised whenever the steps of a fit change, so that an older journal is not misread. */
    private static final int VERSION = 1;

    private final List<double[]> entries = new ArrayList<>();
    private final long maxEvents;
    private int position;

    /** Takes what {@link #toBytes} gave, or nothing. A journal is passed over if it is of another version, or of another limit on
     * firings, which a resume may raise and which steers the search.
     */
    public Journal(byte[] saved, long maxEvents) {
        this.maxEvents = maxEvents;
        ByteBuffer in = ByteBuffer.wrap(saved);
        if (in.hasRemaining()
                && in.getInt() == VERSION
                && in.getInt() == Streams.VERSION
                && in.getLong() == maxEvents) {
            while (in.hasRemaining()) {
                double[] entry = new double[in.getInt()];
                Arrays.setAll(entry, i -> in.getDouble());
                entries.add(entry);
            }
        }
    }

    /** Returns the result of the next step, which is worked out unless it is known. Do not change it. */
    double[] next(Supplier<double[]> step) {
        if (position == entries.size()) {
            entries.add(step.get());
        }
        return entries.get(position++);
    }

    /** Like {@link #next}, for a step that is repeated on its own result, of which only the latest is kept. */
    double[] repeat(int times, double[] first, BiFunction<Integer, double[], double[]> step) {
        double[] count = next(() -> new double[1]);
        double[] state = next(() -> first);
        while (count[0] < times) {
            state = step.apply((int) count[0], state);
            entries.set(position - 1, state);
            count[0]++;
        }
        return state;
    }

    public byte[] toBytes() {
        int size = entries.stream()
                .mapToInt(entry -> Integer.BYTES + Double.BYTES * entry.length)
                .sum();
        ByteBuffer out = ByteBuffer.allocate(2 * Integer.BYTES + Long.BYTES + size)
                .putInt(VERSION)
                .putInt(Streams.VERSION)
                .putLong(maxEvents);
        for (double[] entry : entries) {
            out.putInt(entry.length);
            Arrays.stream(entry).forEach(out::putDouble);
        }
        return out.array();
    }
}
