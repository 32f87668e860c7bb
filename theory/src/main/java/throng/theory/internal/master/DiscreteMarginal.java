package throng.theory.internal.master;

import it.unimi.dsi.fastutil.doubles.Double2DoubleOpenHashMap;
import java.util.Arrays;
import throng.internal.statistics.samples.HistogramBins;
import throng.theory.internal.common.Marginal;

/**
 * A distribution over finitely many values, without the negligibly rare. If any other is not finite, it is undefined, as
 * in a run: its quantiles and its one bin are NaN.
 */
final class DiscreteMarginal implements Marginal {
    /** A sum that should equal a quantile's level may fall this far short. */
    private static final double ROUNDING = 1e-13;

    private final double[] values;
    private final double[] probabilities;

    DiscreteMarginal(double[] valueInState, double[] weights, double total) {
        Double2DoubleOpenHashMap merged = new Double2DoubleOpenHashMap();
        for (int i = 0; i < weights.length; i++) {
            merged.addTo(valueInState[i] + 0.0, weights[i] / total);
        }
        double[] likely = merged.keySet()
                .doubleStream()
                .filter(value -> merged.get(value) >= NEGLIGIBLE)
                .sorted()
                .toArray();
        values = Arrays.stream(likely).allMatch(Double::isFinite) ? likely : new double[0];
        probabilities = Arrays.stream(values).map(merged::get).toArray();
    }

    @Override
    public void forEachBin(Bin bin) {
        if (values.length == 0) {
            bin.accept(Double.NaN, Double.NaN, Double.NaN);
            return;
        }
        double greatest = values[values.length - 1];
        double width = Arrays.stream(values).allMatch(value -> value == Math.rint(value))
                ? HistogramBins.widthForCounts(values[0], greatest)
                : HistogramBins.width(values[0], greatest, Double.MIN_NORMAL, HistogramBins.MOST);
        for (int i = 0; i < values.length; ) {
            long index = HistogramBins.index(values[i], width);
            double probability = 0;
            while (i < values.length && HistogramBins.index(values[i], width) == index) {
                probability += probabilities[i++];
            }
            bin.accept((double) index * width, (double) (index + 1) * width, probability);
        }
    }

    @Override
    public double quantile(double level) {
        double below = 0;
        for (int i = 0; i < values.length; i++) {
            below += probabilities[i];
            if (i + 1 == values.length || (level < 1 && below >= level - ROUNDING)) {
                return values[i];
            }
        }
        return Double.NaN;
    }
}
