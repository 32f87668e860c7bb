package throng.internal.random;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * Binomial variates for any number of trials, the same on every JDK. A large draw is halved through a beta variate
 * (Knuth, <i>The Art of Computer Programming</i> 2, 3rd ed., 1997, ISBN 0-201-89684-2, section 3.4.1), so it is exact
 * and takes logarithmic time.
 */
public final class Binomial {
    private static final double SMALL = 16;

    private Binomial() {}

    public static double draw(UniformRandomProvider random, double trials, double probability) {
        double count = 0;
        double n = trials;
        double p = probability;
        while (n > SMALL) {
            double rank = Math.floor(n / 2) + 1;
            double below = GammaVariates.draw(random, rank);
            double median = below / (below + GammaVariates.draw(random, n + 1 - rank));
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
}
