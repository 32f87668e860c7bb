package throng.internal.statistics.paths;

import it.unimi.dsi.fastutil.io.FastByteArrayInputStream;
import it.unimi.dsi.fastutil.io.FastByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Supplier;
import throng.internal.statistics.Overflow;
import throng.internal.sums.StateReader;
import throng.internal.sums.StateWriter;

/**
 * One record for each of some replicates, added in any order and read in rising order.
 *
 * <p>This is an external merge sort. Records are sorted and packed into blocks, which go to an {@link Overflow}.
 * Replicates finish nearly in order, so few blocks overlap, and few are open at once when they are read back.
 */
final class KeptRecords<T> {
    /** About the most memory that records take before they are packed. */
    static final int BLOCK_BYTES = 1 << 18;

    private static final int BYTES_PER_EMPTY_RECORD = 100;

    /** How a record is stored. */
    interface Format<T> {
        void write(T record, StateWriter out) throws IOException;

        T read(StateReader in) throws IOException;

        long bytesInMemory(T record);
    }

    @FunctionalInterface
    interface Visitor<T> {
        void visit(long replicate, T record) throws IOException;
    }

    private record Entry<T>(long replicate, T record) {}

    private record PackedBlock(long firstReplicate, int records, Supplier<byte[]> bytes) {}

    private final Format<T> format;
    private final Overflow overflow;
    private final List<Entry<T>> loose = new ArrayList<>();
    private final List<PackedBlock> blocks = new ArrayList<>();
    private long looseBytes;

    KeptRecords(Format<T> format, Overflow overflow) {
        this.format = format;
        this.overflow = overflow;
    }

    void add(long replicate, T record) {
        loose.add(new Entry<>(replicate, record));
        looseBytes += BYTES_PER_EMPTY_RECORD + format.bytesInMemory(record);
        if (looseBytes >= BLOCK_BYTES) {
            blocks.add(pack(overflow));
            loose.clear();
            looseBytes = 0;
        }
    }

    /** Takes the records of other replicates. */
    void addAll(KeptRecords<T> other) {
        blocks.addAll(other.blocks);
        other.loose.forEach(entry -> add(entry.replicate, entry.record));
    }

    private PackedBlock pack(Overflow place) {
        loose.sort(Comparator.comparingLong(Entry::replicate));
        FastByteArrayOutputStream bytes = new FastByteArrayOutputStream();
        StateWriter out = new StateWriter(new DataOutputStream(bytes));
        try {
            for (Entry<T> entry : loose) {
                write(entry.replicate, entry.record, out);
            }
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new PackedBlock(
                loose.get(0).replicate, loose.size(), place.put(Arrays.copyOf(bytes.array, bytes.length)));
    }

    private void write(long replicate, T record, StateWriter out) throws IOException {
        out.count(replicate);
        format.write(record, out);
    }

    /** Writes the count of records and, for each in rising order, its replicate and the record. */
    void write(StateWriter out) throws IOException {
        out.count(loose.size() + blocks.stream().mapToLong(PackedBlock::records).sum());
        visitAll((replicate, record) -> write(replicate, record, out));
    }

    void read(StateReader in) throws IOException {
        for (long left = in.count(); left > 0; left--) {
            add(in.count(), format.read(in));
        }
    }

    /** Shows the records in rising order of replicates. */
    void forEach(Visitor<T> visitor) {
        try {
            visitAll(visitor);
        } catch (IOException e) {
            throw new UncheckedIOException("Kept replicates were damaged in their temporary file. Run this again.", e);
        }
    }

    private void visitAll(Visitor<T> visitor) throws IOException {
        List<PackedBlock> waiting = new ArrayList<>(blocks);
        if (!loose.isEmpty()) {
            waiting.add(pack(Overflow.NONE));
        }
        waiting.sort(Comparator.comparingLong(PackedBlock::firstReplicate));
        PriorityQueue<Cursor> open = new PriorityQueue<>(Comparator.comparingLong(cursor -> cursor.replicate));
        for (int next = 0; next < waiting.size() || !open.isEmpty(); ) {
            if (next < waiting.size()
                    && (open.isEmpty() || waiting.get(next).firstReplicate < open.element().replicate)) {
                open.add(new Cursor(waiting.get(next++)));
                continue;
            }
            Cursor lowest = open.remove();
            visitor.visit(lowest.replicate, format.read(lowest.in));
            if (--lowest.left > 0) {
                lowest.replicate = lowest.in.count();
                open.add(lowest);
            }
        }
    }

    /** A block being read, just after the number of its next replicate. */
    private static final class Cursor {
        final StateReader in;
        long replicate;
        int left;

        Cursor(PackedBlock block) throws IOException {
            in = new StateReader(new DataInputStream(new FastByteArrayInputStream(block.bytes.get())));
            replicate = in.count();
            left = block.records;
        }
    }
}
