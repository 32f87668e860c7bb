package throng.internal.random;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * Binomial variates in constant time, the same on every JDK: inversion for means under 10, and otherwise Hörmann's
 * transformed rejection with squeeze (BTRS, 1993, doi:10.1080/00949659308811496). It serves the steps of a method;
 * {@link Binomial} serves a model's own draws, whose results for a seed are settled.
 */
public final class RejectionBinomial {
    private static final double SMALL_MEAN = 10;

    /** With a small mean, only rounding can take inversion this far. */
    private static final int MOST_TERMS = 64;

    private RejectionBinomial() {}

    public static double draw(UniformRandomProvider random, double trials, double probability) {
        if (probability > 0.5) {
            return trials - draw(random, trials, 1 - probability);
        }
        if (!(trials * probability > 0)) {
            return 0;
        }
        return trials * probability < SMALL_MEAN
                ? inversion(random, trials, probability)
                : transformedRejection(random, trials, probability);
    }

    private static double inversion(UniformRandomProvider random, double n, double p) {
        while (true) {
            double rest = random.nextDouble();
            if (rest < 1 - n * p) {
                return 0;
            }
            double mass = StrictMath.exp(n * StrictMath.log1p(-p));
            double odds = p / (1 - p);
            for (int k = 0; k <= n && k < MOST_TERMS; k++) {
                if (rest < mass) {
                    return k;
                }
                rest -= mass;
                mass *= odds * (n - k) / (k + 1);
            }
        }
    }

    private static double transformedRejection(UniformRandomProvider random, double n, double p) {
        double mean = n * p;
        double deviation = Math.sqrt(mean * (1 - p));
        double b = 1.15 + 2.53 * deviation;
        double a = -0.0873 + 0.0248 * b + 0.01 * p;
        double base = Math.floor(mean);
        while (true) {
            double u = random.nextDouble() - 0.5;
            double v = random.nextDouble();
            double margin = 0.5 - Math.abs(u);
            double k = base + Math.floor((2 * a / margin + b) * u + (mean - base) + 0.5);
            if (margin >= 0.07 && (0.92 - v) * b >= 4.2) {
                return k;
            }
            if (k >= 0 && k <= n) {
                double height = v * (2.83 + 5.1 / b) * deviation / (a / (margin * margin) + b);
                if (height * weight(Math.floor(mean + p), n, mean) <= weight(k, n, mean)) {
                    return k;
                }
            }
        }
    }

    /** A binomial count is one of two Poisson counts, given their sum; so this is its probability times a constant. */
    private static double weight(double k, double n, double mean) {
        return Poisson.probability(k, mean) * Poisson.probability(n - k, n - mean);
    }
}
