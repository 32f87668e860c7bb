package throng.internal.signal;

/**
 * Sums over a stretch of a series, about an origin near its values so that a large mean costs no digits. They are exact
 * for counts unless they pass 2⁵³. If any value is NaN or too large, the origin and both sums are NaN.
 *
 * @param sum of the values, each less the origin
 * @param squares the sum of the squares of those differences
 */
public record CentredSums(int samples, double origin, double sum, double squares) {
    /** Up to here, sums of fourth powers cannot overflow. */
    private static final double LARGEST = 1e60;

    /** Sums about the middle value. */
    public static CentredSums of(double[] values, int from, int to) {
        return about(values[(from + to) >>> 1], values, from, to);
    }

    public static CentredSums about(double origin, double[] values, int from, int to) {
        // Each addition waits for the one before, so two of each sum run side by side.
        double evenSum = 0;
        double oddSum = 0;
        double evenSquares = 0;
        double oddSquares = 0;
        for (int t = from; t < to - 1; t += 2) {
            double even = values[t] - origin;
            double odd = values[t + 1] - origin;
            evenSum += even;
            oddSum += odd;
            evenSquares += even * even;
            oddSquares += odd * odd;
        }
        double last = (to - from) % 2 == 0 ? 0 : values[to - 1] - origin;
        double squares = evenSquares + oddSquares + last * last;
        return Math.abs(origin) <= LARGEST && squares <= LARGEST * LARGEST
                ? new CentredSums(to - from, origin, evenSum + oddSum + last, squares)
                : new CentredSums(to - from, Double.NaN, Double.NaN, Double.NaN);
    }

    /** Returns the mean, less the origin. */
    public double meanOffset() {
        return sum / samples;
    }

    public double mean() {
        return origin + meanOffset();
    }

    /** Returns the sums over this stretch and another about the same origin. */
    public CentredSums plus(CentredSums other) {
        double shared = Double.isNaN(other.origin) ? Double.NaN : origin;
        return new CentredSums(samples + other.samples, shared, sum + other.sum, squares + other.squares);
    }
}
