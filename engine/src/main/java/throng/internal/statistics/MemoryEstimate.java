package throng.internal.statistics;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import throng.InputException;
import throng.Schema;
import throng.Statistic;

/**
 * The memory that a statistic may need for one point, in bytes.
 *
 * @param what names the request, to start a sentence
 * @param perAccumulator for each accumulator
 * @param once for what exists only once, such as its tables
 * @param remedy how to ask for less, as a sentence without its full stop
 */
public record MemoryEstimate(String what, double perAccumulator, double once, String remedy) {
    /** Beside each thread's: the point's total, one on its way there, and one being saved or loaded. */
    private static final int SPARE_ACCUMULATORS = 3;

    /** A column holds 8 bytes a cell, and grows by half at a time. */
    private static final double BYTES_PER_CELL = 12;

    public static final MemoryEstimate NEGLIGIBLE = new MemoryEstimate("A statistic", 0, 0, "Ask for fewer statistics");

    public static double ofRows(Schema table, double rows) {
        return rows * table.columns().size() * BYTES_PER_CELL;
    }

    /** Throws an {@link InputException}, naming the largest request, unless all fit in a heap of this size. */
    public static void requireRoom(List<Statistic<?>> statistics, int threads, long heap) {
        double shared = statistics.stream()
                .mapToDouble(each -> each instanceof Shareable shareable
                        ? shareable.bytesIfShared(threads)
                        : of(each).total(threads))
                .sum();
        if (shared > heap) {
            requireRoomFor(statistics.stream().map(MemoryEstimate::of).toList(), threads, heap);
        }
    }

    /** Returns whether the heap is too small for each thread to have accumulators of its own. */
    public static boolean mustShare(List<Statistic<?>> statistics, int threads, long heap) {
        return statistics.stream().mapToDouble(each -> of(each).total(threads)).sum() > heap;
    }

    /** Like {@link #requireRoom}, where kept paths and firings have no {@link Overflow}. */
    public static void requireRoomWithoutOverflow(List<Statistic<?>> statistics, int threads, long heap) {
        requireRoomFor(
                statistics.stream()
                        .map(each -> each instanceof Keeping keeping ? keeping.memoryWithoutOverflow() : of(each))
                        .toList(),
                threads,
                heap);
    }

    private static void requireRoomFor(List<MemoryEstimate> all, int threads, long heap) {
        double needed = all.stream().mapToDouble(each -> each.total(threads)).sum();
        if (needed <= heap) {
            return;
        }
        MemoryEstimate largest = all.stream()
                .max(Comparator.comparingDouble(each -> each.total(threads)))
                .orElseThrow();
        boolean fitsOneThread = all.stream().mapToDouble(each -> each.total(1)).sum() <= heap;
        throw new InputException(largest.what + " may need " + size(largest.total(threads)) + " of memory on " + threads
                + (threads == 1 ? " thread" : " threads") + " (" + size(needed) + " with the other statistics), and"
                + " Java may use " + size((double) heap) + ". " + largest.remedy + "; or "
                + (fitsOneThread ? "lower --threads, or " : "") + "give Java more with -Xmx.");
    }

    private static MemoryEstimate of(Statistic<?> statistic) {
        return statistic instanceof BuiltIn<?> builtIn
                ? builtIn.memory()
                : new MemoryEstimate("A statistic of your own", (double) statistic.bytes(), 0, "Make it smaller");
    }

    private double total(int threads) {
        return perAccumulator * ((double) threads + SPARE_ACCUMULATORS) + once;
    }

    private static String size(double bytes) {
        return bytes < 1e9
                ? String.format(Locale.ROOT, "%.0f MB", bytes / 1e6)
                : String.format(Locale.ROOT, "%,.1f GB", bytes / 1e9);
    }
}
