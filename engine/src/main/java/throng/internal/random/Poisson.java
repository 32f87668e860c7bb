package throng.internal.random;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * Poisson variates for a mean that changes with every draw, the same on every JDK. Small means count exponential waits;
 * the rest use Hörmann's transformed rejection with squeeze (PTRS, 1993, doi:10.1016/0167-6687(93)90997-4), in constant
 * time.
 */
public final class Poisson {
    private static final double SMALL_MEAN = 10;

    /** From here on, Stirling's series to its third term gives ln k! to rounding error. */
    private static final int TABULATED = 64;

    private static final double[] LOG_FACTORIALS = new double[TABULATED];

    static {
        for (int k = 2; k < TABULATED; k++) {
            LOG_FACTORIALS[k] = LOG_FACTORIALS[k - 1] + StrictMath.log(k);
        }
    }

    private Poisson() {}

    public static double draw(UniformRandomProvider random, double mean) {
        if (mean >= SMALL_MEAN) {
            return transformedRejection(random, mean);
        }
        int count = 0;
        for (double time = Ziggurat.exponential(random); time < mean; time += Ziggurat.exponential(random)) {
            count++;
        }
        return count;
    }

    private static double transformedRejection(UniformRandomProvider random, double mean) {
        double b = 0.931 + 2.53 * Math.sqrt(mean);
        double a = -0.059 + 0.02483 * b;
        double squeeze = 0.9277 - 3.6224 / (b - 2);
        while (true) {
            double u = random.nextDouble() - 0.5;
            double v = random.nextDouble();
            double margin = 0.5 - Math.abs(u);
            double k = Math.floor((2 * a / margin + b) * u + mean + 0.43);
            if (margin >= 0.07 && v <= squeeze) {
                return k;
            }
            if (k >= 0 && (margin >= 0.013 || v <= margin)) {
                double hat = (1.1239 + 1.1328 / (b - 3.4)) / (a / (margin * margin) + b);
                if (v * hat <= probability(k, mean)) {
                    return k;
                }
            }
        }
    }

    /** Written about the mean, so that nothing large cancels however large the mean is. */
    static double probability(double k, double mean) {
        if (k < TABULATED) {
            return StrictMath.exp(k * StrictMath.log(mean) - mean - LOG_FACTORIALS[(int) k]);
        }
        double inverseSquare = 1 / (k * k);
        double stirling = (1.0 / 12 - (1.0 / 360 - inverseSquare / 1260) * inverseSquare) / k;
        return StrictMath.exp(-deviance(k, mean) - stirling) / Math.sqrt(2 * Math.PI * k);
    }

    /** Returns k·ln(k / mean) + mean − k. */
    private static double deviance(double k, double mean) {
        double r = (k - mean) / (k + mean);
        if (Math.abs(r) > 0.03) {
            return k * StrictMath.log(k / mean) + mean - k;
        }
        // ln(k / mean) is 2·artanh r, whose series has converged by the ninth power.
        double s = r * r;
        return (k - mean) * r + 2 * k * r * s * (1.0 / 3 + s * (1.0 / 5 + s * (1.0 / 7 + s / 9)));
    }
}
