package throng.inference.internal.filter;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The standard error of a particle filter from the one run (Chan and Lai, 2013, doi:10.1214/13-AOS1172). The first
 * particles are put into groups. The descendants of each give an unbiased estimate of their own, and those are all but
 * uncorrelated, so their spread gives the variance. It grows noisy once few groups survive, when the error nears 1.
 */
final class Lineages {
    private static final int MOST_GROUPS = 128;
    private static final int LEAST_IN_A_GROUP = 8;

    /** Resampling keeps the order, so each group's descendants are the particles before its end and from the last one's. */
    private final int[] ends;

    private final double firstSquares;

    Lineages(int particles) {
        ends = new int[Math.max(2, Math.min(MOST_GROUPS, particles / LEAST_IN_A_GROUP))];
        Arrays.setAll(ends, group -> (int) ((group + 1L) * particles / ends.length));
        firstSquares = sumOfSquares(particle -> 1.0 / particles);
    }

    void follow(int[] parents) {
        for (int group = 0, child = 0; group < ends.length; group++) {
            while (child < parents.length && parents[child] < ends[group]) {
                child++;
            }
            ends[group] = child;
        }
    }

    /** Adds up a value within each group, and returns the sum of the squares. */
    double sumOfSquares(IntToDoubleFunction value) {
        double squares = 0;
        int particle = 0;
        for (int end : ends) {
            double sum = 0;
            for (; particle < end; particle++) {
                sum += value.applyAsDouble(particle);
            }
            squares += sum * sum;
        }
        return squares;
    }

    /** Takes the weights at the last row. Returns NaN if one group holds them all. */
    double errorOfLogLikelihood(double[] weights, double total) {
        // This estimates the squared likelihood over the square of its estimate, whose mean is exp(−variance).
        double ratio = (1 - sumOfSquares(particle -> weights[particle] / total)) / (1 - firstSquares);
        return ratio > 1e-12 && ratio < Double.POSITIVE_INFINITY
                ? Math.sqrt(Math.max(0, -StrictMath.log(ratio)))
                : Double.NaN;
    }
}
