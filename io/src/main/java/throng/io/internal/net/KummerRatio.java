package throng.io.internal.net;

/**
 * BioNetGen's {@code mratio}: M(a + 1, b + 1, z) / M(a, b, z), where M is Kummer's function. It is Gauss's continued
 * fraction 1 / (1 + p₁ / (1 + p₂ / …)), worked out from the far end at twice the depth until it settles.
 */
final class KummerRatio {
    private static final int DEEPEST = 1 << 22;
    private static final double TOLERANCE = 1e-14;

    private KummerRatio() {}

    /** Returns NaN if the fraction does not settle. */
    static double of(double a, double b, double z) {
        double before = Double.NaN;
        for (int depth = 16; depth <= DEEPEST; depth *= 2) {
            double tail = 1;
            for (int j = depth; j >= 1; j--) {
                int k = j / 2;
                tail = 1 + z * (j % 2 == 0 ? a + k : a - b - k) / ((b + j - 1) * (b + j)) / tail;
            }
            if (Math.abs(tail - before) <= TOLERANCE * Math.abs(tail)) {
                return 1 / tail;
            }
            before = tail;
        }
        return Double.NaN;
    }
}
