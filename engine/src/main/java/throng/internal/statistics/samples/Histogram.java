package throng.internal.statistics.samples;

import java.io.IOException;
import java.util.function.Supplier;
import throng.Report;
import throng.internal.sums.StateReader;
import throng.internal.sums.StateWriter;

/**
 * Counts of values in {@link HistogramBins} that widen as the values spread. Its content does not depend on their
 * order.
 */
public final class Histogram {
    /** Narrow enough for any value, and far from underflow. */
    private static final double FINEST = 0x1p-1000;

    private static final long[] NO_COUNTS = {};

    private final double finest;
    private final int most;

    /**
     * While all values are whole, bins are no narrower than 1. At width 1 they hold exact values, and so can narrow.
     */
    private boolean whole;

    private boolean undefined;
    private double least = Double.POSITIVE_INFINITY;
    private double greatest = Double.NEGATIVE_INFINITY;
    private double width = 1;
    private long firstBin;
    private long[] counts = NO_COUNTS;

    /** Makes a histogram for a recorded variable. */
    public Histogram() {
        this(FINEST, HistogramBins.MOST);
        whole = true;
    }

    /** Makes a histogram of at most so many bins, none narrower than a power of two. */
    public Histogram(double finest, int most) {
        this.finest = Math.max(FINEST, finest);
        this.most = most;
    }

    public void add(double value) {
        if (!(value >= least && value <= greatest) || (whole && value != Math.rint(value))) {
            undefined |= !(Math.abs(value) <= MomentSums.LARGEST);
            if (undefined) {
                return;
            }
            cover(value, value, value == Math.rint(value));
        }
        counts[slot(value)]++;
    }

    private int slot(double value) {
        return (int) (HistogramBins.index(value, width) - firstBin);
    }

    private double edge(int slot) {
        return (double) (firstBin + slot) * width;
    }

    /** Makes room for further values. */
    private void cover(double low, double high, boolean allWhole) {
        least = Math.min(least, low + 0.0);
        greatest = Math.max(greatest, high + 0.0);
        whole &= allWhole;
        double oldWidth = width;
        width = HistogramBins.width(least, greatest, whole ? 1 : finest, most);
        long first = HistogramBins.index(least, width);
        long last = HistogramBins.index(greatest, width);
        if (width == oldWidth && first >= firstBin && last < firstBin + counts.length) {
            return;
        }
        long[] oldCounts = counts;
        long oldFirst = firstBin;
        int needed = (int) (last - first + 1);
        int spare = Math.min(needed / 4 + 2, most / 16);
        firstBin = first - spare;
        counts = new long[needed + 2 * spare];
        pour(oldCounts, oldFirst, oldWidth);
    }

    private void pour(long[] source, long first, double sourceWidth) {
        for (int i = 0; i < source.length; i++) {
            if (source[i] > 0) {
                counts[slot((double) (first + i) * sourceWidth)] += source[i];
            }
        }
    }

    /** Takes in another histogram, which is left as it is. */
    public void add(Histogram other) {
        undefined |= other.undefined;
        if (!undefined && other.counts.length > 0) {
            cover(other.least, other.greatest, other.whole);
            pour(other.counts, other.firstBin, other.width);
        }
    }

    /** Returns the width of the bins if they blur counts, and otherwise 0. */
    double blurOfCounts() {
        return !undefined && whole && width > 1 && least < greatest ? width : 0;
    }

    private long total() {
        long total = 0;
        for (long count : counts) {
            total += count;
        }
        return total;
    }

    /** Ends a row with low, high and probability for each bin that is not empty; with nulls if it is undefined. */
    public void report(Supplier<Report.Row> rows) {
        if (undefined) {
            rows.get().add(Double.NaN).add(Double.NaN).add(Double.NaN);
            return;
        }
        double total = (double) total();
        for (int slot = 0; slot < counts.length; slot++) {
            if (counts[slot] > 0) {
                rows.get().add(edge(slot)).add(edge(slot + 1)).add((double) counts[slot] / total);
            }
        }
    }

    /** Returns the quantiles at rising levels: exact, or below the truth by less than a bin's width. */
    double[] quantiles(double[] levels) {
        double[] values = new double[levels.length];
        double total = (double) total();
        long seen = 0;
        int slot = -1;
        for (int i = 0; i < levels.length; i++) {
            if (undefined || total == 0) {
                values[i] = Double.NaN;
                continue;
            }
            while (seen == 0 || (double) seen / total < levels[i]) {
                seen += counts[++slot];
            }
            values[i] = levels[i] == 1 ? greatest : Math.max(least, edge(slot));
        }
        return values;
    }

    /**
     * Writes a count for its kind: 0 empty, 1 undefined, 2 whole values, 3 others. For the last two there follow the
     * least and greatest value, which fix the bins, and then, for each bin that is not empty, two counts: how many bins
     * it lies beyond the one before (0 for the first), and its values.
     */
    public void write(StateWriter out) throws IOException {
        if (undefined || counts.length == 0) {
            out.count(undefined ? 1 : 0);
            return;
        }
        out.count(whole ? 2 : 3);
        out.number(least);
        out.number(greatest);
        int previous = slot(least);
        for (int slot = previous; slot < counts.length; slot++) {
            if (counts[slot] > 0) {
                out.count(slot - previous);
                out.count(counts[slot]);
                previous = slot;
            }
        }
    }

    public void read(StateReader in) throws IOException {
        int kind = in.countUpTo(3);
        undefined = kind == 1;
        if (kind < 2) {
            return;
        }
        double low = in.number();
        double high = in.number();
        StateReader.require(low <= high && Math.max(-low, high) <= MomentSums.LARGEST);
        cover(low, high, kind == 2);
        int slot = slot(low);
        int last = slot(high);
        do {
            slot += in.countUpTo(last - slot);
            counts[slot] = in.count();
            StateReader.require(counts[slot] > 0);
        } while (slot < last);
    }
}
