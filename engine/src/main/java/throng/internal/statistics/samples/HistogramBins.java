package throng.internal.statistics.samples;

/**
 * The bins of a histogram: aligned at zero, and as narrow a power of two as lets a bounded number span the values. The
 * width depends only on the extremes, and a wider bin is a union of narrower ones, so histograms merge in any order.
 */
public final class HistogramBins {
    /** The most bins from the least value to the greatest. Counts that spread no further have a bin each. */
    public static final int MOST = 4096;

    private static final int FRACTION_BITS = 52;

    private HistogramBins() {}

    /** Returns the width for counts from {@code least} to {@code greatest}. */
    public static double widthForCounts(double least, double greatest) {
        return width(least, greatest, 1, MOST);
    }

    /** Returns the least power of two, from {@code finest} up, of which {@code most} bins span two finite values. */
    public static double width(double least, double greatest, double finest, int most) {
        double size = Math.max(Math.abs(least), Math.abs(greatest));
        // Narrower bins would have numbers, or edges, that a double cannot hold.
        double width = Math.max(finest, Math.scalb(1.0, Math.getExponent(size) - FRACTION_BITS));
        width = Math.max(width, Math.scalb(0.5, Math.getExponent(greatest / most - least / most)));
        while (index(greatest, width) - index(least, width) >= most) {
            width *= 2;
        }
        return width;
    }

    /** Returns the number of the bin that holds a value. Its lower edge is that number times the width. */
    public static long index(double value, double width) {
        long index = (long) Math.floor(value / width);
        // A tiny negative value can underflow to zero in the division.
        return index == 0 && value < 0 ? -1 : index;
    }
}
