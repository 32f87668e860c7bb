package throng.inference.internal.filter;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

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

    private double firstSquares;

    Lineages(int particles) {
        ends = new int[Math.max(2, Math.min(MOST_GROUPS, particles / LEAST_IN_A_GROUP))];
        Arrays.setAll(ends, group -> (int) ((group + 1L) * particles / ends.length));
        for (int group = 0; group < ends.length; group++) {
            double share = (double) (ends[group] - (group == 0 ? 0 : ends[group - 1])) / particles;
            firstSquares += share * share;
        }
    }

    void follow(int[] parents) {
        for (int group = 0, child = 0; group < ends.length; group++) {
            while (child < parents.length && parents[child] < ends[group]) {
                child++;
            }
            ends[group] = child;
        }
    }

    /** Returns the standard error of a weighted mean. */
    double errorOfMean(double[] values, double[] weights, double mean) {
        double squares = 0;
        double total = 0;
        int particle = 0;
        for (int end : ends) {
            double sum = 0;
            for (; particle < end; particle++) {
                sum += weights[particle] > 0 ? weights[particle] * (values[particle] - mean) : 0;
                total += weights[particle];
            }
            squares += sum * sum;
        }
        return Math.sqrt(squares) / total;
    }

    /** Takes the weights at the last row. Returns NaN if one group holds them all. */
    double errorOfLogLikelihood(double[] weights, double total) {
        double squares = 0;
        for (int group = 0; group < ends.length; group++) {
            int from = group == 0 ? 0 : ends[group - 1];
            double share = StatUtils.sum(weights, from, ends[group] - from) / total;
            squares += share * share;
        }
        // This estimates the squared likelihood over the square of its estimate, whose mean is exp(−variance).
        double ratio = (1 - squares) / (1 - firstSquares);
        return ratio > 1e-12 && ratio < Double.POSITIVE_INFINITY
                ? Math.sqrt(Math.max(0, -StrictMath.log(ratio)))
                : Double.NaN;
    }
}
