package throng.theory.internal.common;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The distribution of one variable under a {@link Belief}. What is not known is NaN. */
public final class VariableSummary {
    public double mean = Double.NaN;
    public double variance = Double.NaN;
    public double meanError = Double.NaN;
    public double least = Double.NaN;
    public double greatest = Double.NaN;
    public final double[] quantiles;

    public VariableSummary(int levels) {
        quantiles = new double[levels];
        Arrays.fill(quantiles, Double.NaN);
    }

    /** Describes values with weights, which need not add up to 1. Those of weight 0 play no part. */
    public static VariableSummary of(double[] values, double[] weights, double[] levels) {
        double total = 0;
        double sum = 0;
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < values.length; i++) {
            if (weights[i] > 0) {
                total += weights[i];
                sum += weights[i] * values[i];
                least = values[i] < least ? values[i] : least;
                greatest = values[i] > greatest ? values[i] : greatest;
            }
        }
        VariableSummary summary = new VariableSummary(levels.length);
        if (Double.isNaN(sum / total)) {
            return summary;
        }
        double mean = least == greatest ? least : sum / total;
        double squares = 0;
        for (int i = 0; i < values.length; i++) {
            squares += weights[i] > 0 ? weights[i] * (values[i] - mean) * (values[i] - mean) : 0;
        }
        summary.mean = mean;
        summary.variance = squares / total;
        summary.least = least;
        summary.greatest = greatest;
        if (levels.length > 0) {
            summary.findQuantiles(values, weights, total, levels);
        }
        return summary;
    }

    /** A quantile is the least value at which the weight so far reaches its level. */
    private void findQuantiles(double[] values, double[] weights, double total, double[] levels) {
        int[] order =
                IntStream.range(0, values.length).filter(i -> weights[i] > 0).toArray();
        IntArrays.mergeSort(order, (a, b) -> Double.compare(values[a], values[b]));
        int position = 0;
        double reached = weights[order[0]];
        for (int level = 0; level < levels.length; level++) {
            while (position + 1 < order.length && (reached < levels[level] * total || levels[level] == 1)) {
                reached += weights[order[++position]];
            }
            quantiles[level] = values[order[position]];
        }
    }
}
