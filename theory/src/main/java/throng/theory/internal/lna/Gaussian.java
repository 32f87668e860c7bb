package throng.theory.internal.lna;

import org.apache.commons.math3.special.Erf;
import throng.internal.statistics.samples.HistogramBins;
import throng.theory.internal.common.Marginal;

/** A normal distribution. In the histogram of a count, each whole number takes what lies within ½ of it. */
record Gaussian(double mean, double sd, boolean isCount) implements Marginal {
    /** The tails beyond this many standard deviations hold 2e-9. */
    private static final double REACH = 6;

    @Override
    public void forEachBin(Bin bin) {
        if (!Double.isFinite(mean + sd)) {
            return;
        }
        double shift = isCount ? 0.5 : 0;
        double least = mean + shift - REACH * sd;
        double greatest = mean + shift + REACH * sd;
        double width = isCount || sd == 0
                ? HistogramBins.widthForCounts(least, greatest)
                : HistogramBins.width(least, greatest, Double.MIN_NORMAL, BINS_OF_A_REAL);
        for (long index = HistogramBins.index(least, width); index <= HistogramBins.index(greatest, width); index++) {
            double low = (double) index * width;
            double probability = sd == 0 ? 1 : Erf.erf(scaled(low - shift), scaled(low + width - shift)) / 2;
            if (probability >= NEGLIGIBLE) {
                bin.accept(low, low + width, probability);
            }
        }
    }

    private double scaled(double x) {
        return (x - mean) / (sd * Math.sqrt(2));
    }

    /** The extremes of a normal distribution are undefined. */
    @Override
    public double quantile(double level) {
        double value = sd == 0 ? mean : mean + sd * Math.sqrt(2) * Erf.erfInv(2 * level - 1);
        return Double.isFinite(value) ? value : Double.NaN;
    }
}
