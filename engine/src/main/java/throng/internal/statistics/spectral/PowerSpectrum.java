package throng.internal.statistics.spectral;

import java.util.Arrays;
import throng.Report;
import throng.internal.signal.EstimatedPeak;
import throng.internal.signal.Segments;
import throng.internal.statistics.window.GroupRows;
import throng.internal.statistics.window.Jackknife;
import throng.internal.tables.Tables;

/** One variable's estimated spectrum: its rows of {@code spectrum} and {@code peaks}, and what to beware of in them. */
final class PowerSpectrum {
    /**
     * Folding is reported if the top tenth of the frequencies has this share of the average power. An exponential
     * correlation gets there when samples are half its decay time apart.
     */
    private static final double MUCH_NEAR_NYQUIST = 0.25;

    /** A peak narrower than this many bins owes about a tenth or more of its width to the taper. */
    private static final double RESOLVED_WIDTH = 4;

    private final Segments segments;
    private final Jackknife jackknife;
    private final GroupRows sums;
    private final int firstCell;
    private final double scale;
    private final double[] power;
    private final double[] errors;

    /** Takes the sums over replicates of unscaled periodograms and of their squares, from a cell on. */
    PowerSpectrum(Segments segments, Jackknife jackknife, GroupRows sums, double[] squares, int firstCell) {
        this.segments = segments;
        this.jackknife = jackknife;
        this.sums = sums;
        this.firstCell = firstCell;
        scale = segments.powerScale() / segments.count();
        power = new double[segments.bins()];
        errors = new double[segments.bins()];
        double n = jackknife.replicates();
        for (int bin = 0; bin < power.length; bin++) {
            int thisBin = bin;
            double mean = Math.max(0, sums.total(firstCell + bin)) / n;
            power[bin] = scale * mean;
            if (bin < LowBins.count(segments)) {
                errors[bin] = jackknife.standardError(power[bin], group -> without(group, thisBin));
            } else {
                double variance = Math.max(0, squares[firstCell + bin] / n - mean * mean);
                errors[bin] = n < 2 ? Double.NaN : scale * Math.sqrt(variance / (n - 1));
            }
        }
    }

    double at(int bin) {
        return power[bin];
    }

    private double without(int group, int bin) {
        return scale * sums.without(group, firstCell + bin) / jackknife.replicatesWithout(group);
    }

    void report(String name, Report report) {
        for (int bin = 0; bin < power.length; bin++) {
            report.row(Tables.SPECTRUM)
                    .add(name)
                    .add(segments.omega(bin))
                    .add(power[bin])
                    .add(errors[bin])
                    .add(Double.NaN);
        }
        double average = averageFrom(0);
        if (!(average > 0)) {
            return;
        }
        EstimatedPeak.find(power, relativeNoise(), segments.length()).ifPresent(peak -> report(name, peak, report));
        if (averageFrom(power.length - Math.max(1, power.length / 10)) > MUCH_NEAR_NYQUIST * average) {
            report.notice("'" + name + "' has much power near the Nyquist frequency, so faster fluctuations are"
                    + " folded into its spectrum. Lower --every.");
        }
    }

    private double averageFrom(int first) {
        double sum = 0;
        for (int bin = first; bin < power.length; bin++) {
            sum += power[bin];
        }
        return sum / (power.length - first);
    }

    /** Few replicates can understate their own spread, so no bin is trusted more than a Gaussian process deserves. */
    private double[] relativeNoise() {
        double overlap = segments.hann() ? 1.0 / 18 : 0.5;
        double gaussian = (1 + overlap * (1 - 1.0 / segments.count())) / (jackknife.replicates() * segments.count());
        double[] noise = new double[power.length];
        for (int bin = 0; bin < noise.length; bin++) {
            boolean realOnly = bin == 0 || 2 * bin == segments.length();
            double least = Math.sqrt(realOnly ? 2 * gaussian : gaussian);
            double measured = errors[bin] / power[bin];
            noise[bin] = measured > least && power[bin] > 0 ? measured : least;
        }
        return noise;
    }

    private void report(String name, EstimatedPeak peak, Report report) {
        double[] reduced = new double[power.length];
        double qualityError = Double.isNaN(peak.width())
                ? Double.NaN
                : jackknife.standardError(peak.quality(), group -> {
                    Arrays.setAll(reduced, bin -> without(group, bin));
                    return peak.qualityIn(reduced, segments.length());
                });
        report.row(Tables.PEAKS)
                .add(name)
                .add(segments.omega(peak.bin()))
                .add(peak.power())
                .add(segments.omega(peak.width()))
                .add(peak.quality())
                .add(qualityError);
        if (peak.width() < RESOLVED_WIDTH) {
            report.notice("The peak of '" + name + "' is under 4 frequency steps wide, so its width and quality"
                    + " partly reflect the segment's length. Lengthen the window, or --segment.");
        }
    }
}
