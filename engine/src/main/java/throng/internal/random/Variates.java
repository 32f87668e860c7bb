package throng.internal.random;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * Variates for values drawn once per replicate, for any size of argument. Commons RNG's samplers call {@code Math.log}
 * and {@code Math.exp}, whose last bit may differ between JDKs; these use {@link StrictMath}.
 *
 * <p>Large Poisson and binomial draws halve their argument through a gamma or beta variate (Knuth, <i>The Art of
 * Computer Programming</i> 2, 3.4.1), so they are exact and take logarithmic time.
 */
public final class Variates {
    private static final double SMALL = 16;

    private Variates() {}

    /** Marsaglia's polar method. */
    public static double normal(UniformRandomProvider random) {
        while (true) {
            double x = 2 * random.nextDouble() - 1;
            double y = 2 * random.nextDouble() - 1;
            double square = x * x + y * y;
            if (square > 0 && square < 1) {
                return x * Math.sqrt(-2 * StrictMath.log(square) / square);
            }
        }
    }

    public static double poisson(UniformRandomProvider random, double mean) {
        double count = 0;
        double left = mean;
        while (left > SMALL) {
            double arrivals = Math.floor(0.875 * left);
            double wait = gamma(random, arrivals);
            if (wait >= left) {
                return count + binomial(random, arrivals - 1, left / wait);
            }
            count += arrivals;
            left -= wait;
        }
        double threshold = StrictMath.exp(-left);
        for (double product = random.nextDouble(); product > threshold; product *= random.nextDouble()) {
            count++;
        }
        return count;
    }

    public static double binomial(UniformRandomProvider random, double trials, double probability) {
        double count = 0;
        double n = trials;
        double p = probability;
        while (n > SMALL) {
            double rank = Math.floor(n / 2) + 1;
            double below = gamma(random, rank);
            double median = below / (below + gamma(random, n + 1 - rank));
            if (median < p) {
                count += rank;
                n -= rank;
                p = (p - median) / (1 - median);
            } else {
                n = rank - 1;
                p /= median;
            }
        }
        for (int trial = 0; trial < n; trial++) {
            count += random.nextDouble() < p ? 1 : 0;
        }
        return count;
    }

    /** Marsaglia and Tsang, ACM TOMS 26:363 (2000), for a shape of at least 1. */
    private static double gamma(UniformRandomProvider random, double shape) {
        double d = shape - 1.0 / 3;
        double c = 1 / Math.sqrt(9 * d);
        while (true) {
            double x = normal(random);
            double w = c * x;
            if (w > -1) {
                double cubeLessOne = w * (3 + w * (3 + w));
                double limit = x * x / 2 + d * (3 * StrictMath.log1p(w) - cubeLessOne);
                if (StrictMath.log(random.nextDouble()) < limit) {
                    return d + d * cubeLessOne;
                }
            }
        }
    }
}
