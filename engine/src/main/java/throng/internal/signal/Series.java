package throng.internal.signal;

/**
 * Sums over a stretch of a series, about an origin near its values so that a large mean costs no digits. They are exact
 * for counts unless they pass 2⁵³. Four partial sums run side by side, since each addition waits for the one before.
 */
public final class Series {
    /** Up to here, sums of fourth powers cannot overflow. */
    private static final double LARGEST = 1e60;

    private Series() {}

    /** Returns one of the values to serve as origin; NaN if any is NaN or too large, so that all that follows is NaN. */
    public static double origin(double[] values, int from, int to) {
        double origin = values[(from + to) >>> 1];
        boolean usable = Math.abs(origin) <= LARGEST && sumOfSquares(values, from, to, origin) <= LARGEST * LARGEST;
        return usable ? origin : Double.NaN;
    }

    public static double sum(double[] values, int from, int to, double origin) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int t = from;
        for (; t < to - 3; t += 4) {
            a += values[t] - origin;
            b += values[t + 1] - origin;
            c += values[t + 2] - origin;
            d += values[t + 3] - origin;
        }
        for (; t < to; t++) {
            a += values[t] - origin;
        }
        return (a + b) + (c + d);
    }

    /** Returns the mean, less the origin. */
    public static double mean(double[] values, int from, int to, double origin) {
        return sum(values, from, to, origin) / (to - from);
    }

    public static double sumOfSquares(double[] values, int from, int to, double origin) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int t = from;
        for (; t < to - 3; t += 4) {
            a += square(values[t] - origin);
            b += square(values[t + 1] - origin);
            c += square(values[t + 2] - origin);
            d += square(values[t + 3] - origin);
        }
        for (; t < to; t++) {
            a += square(values[t] - origin);
        }
        return (a + b) + (c + d);
    }

    private static double square(double value) {
        return value * value;
    }
}
