package throng.internal.statistics.spectral;

import java.util.Arrays;
import throng.SamplePath;
import throng.internal.signal.CentredSums;
import throng.internal.signal.CrossProducts;
import throng.internal.signal.RealFft;
import throng.internal.signal.Segments;

/**
 * One replicate's periodograms and cross periodograms, summed over its segments and not yet scaled. One thread's
 * workspace.
 *
 * <p>They belong about the pooled mean, which is not known yet. It touches only bins 0 and 1, where the taper's own
 * transform is not zero. So the part of those bins that depends on it is taken out here, and kept in {@link LowBins}.
 */
final class Periodograms {
    /** By variable, then bin. */
    final double[] power;

    /** By pair a &lt; b, then real and imaginary part, then bin. */
    final double[] cross;

    /** {@link LowBins#FIGURES} for each variable. */
    final double[] low;

    private final Segments segments;
    private final int from;
    private final RealFft fft;
    private final double[] taper;
    private final double[] buffer;
    private final double[] origins;
    private final double[][] real;
    private final double[][] imaginary;
    private final CrossProducts sums;

    Periodograms(int variables, Segments segments, int from, RealFft fft, double[] taper) {
        this.segments = segments;
        this.from = from;
        this.fft = fft;
        power = new double[variables * segments.bins()];
        cross = new double[variables * (variables - 1) * segments.bins()];
        low = new double[variables * LowBins.FIGURES];
        this.taper = taper;
        buffer = fft.newBuffer();
        origins = new double[variables];
        real = new double[variables][segments.bins()];
        imaginary = new double[variables][segments.bins()];
        sums = new CrossProducts(variables, segments.bins());
    }

    void measure(SamplePath path) {
        int to = from + segments.windowSteps() + 1;
        Arrays.fill(low, 0);
        for (int variable = 0; variable < origins.length; variable++) {
            CentredSums window = CentredSums.of(path.values(variable), from, to);
            origins[variable] = window.origin();
            low[LowBins.mean(variable)] = window.mean();
        }
        sums.clear();
        int count = segments.count();
        for (int segment = 0; segment < count; segment++) {
            for (int variable = 0; variable < origins.length; variable++) {
                transform(path.values(variable), from + segments.start(segment), variable);
            }
            sums.add(real, imaginary);
        }
        gather(count);
        for (int variable = 0; variable < origins.length; variable++) {
            for (int bin = 0; bin < LowBins.count(segments); bin++) {
                int figure = LowBins.level(variable, bin);
                low[figure] = origins[variable] + low[figure] / (count * segments.taperTransform(bin));
            }
        }
    }

    private void transform(double[] values, int start, int variable) {
        System.arraycopy(values, start, buffer, 0, taper.length);
        applyTaper(buffer, taper, origins[variable]);
        fft.forward(buffer, real[variable], imaginary[variable]);
        for (int bin = 0; bin < LowBins.count(segments); bin++) {
            low[LowBins.level(variable, bin)] += real[variable][bin];
        }
        low[LowBins.sine(variable)] += imaginary[variable][1];
    }

    private static void applyTaper(double[] values, double[] taper, double origin) {
        for (int t = 0; t < taper.length; t++) {
            values[t] = (values[t] - origin) * taper[t];
        }
    }

    /** Lays the sums out flat, with the real part of each low bin taken about its mean over the segments. */
    private void gather(int count) {
        int bins = segments.bins();
        for (int a = 0, cell = 0; a < origins.length; a++) {
            for (int b = a; b < origins.length; b++) {
                for (int bin = 0; bin < LowBins.count(segments); bin++) {
                    sums.real(a, b)[bin] -= low[LowBins.level(a, bin)] * low[LowBins.level(b, bin)] / count;
                }
                if (a == b) {
                    System.arraycopy(sums.real(a, a), 0, power, a * bins, bins);
                    continue;
                }
                sums.imaginary(a, b)[1] -= (low[LowBins.sine(a)] * low[LowBins.level(b, 1)]
                                - low[LowBins.level(a, 1)] * low[LowBins.sine(b)])
                        / count;
                System.arraycopy(sums.real(a, b), 0, cross, cell, bins);
                System.arraycopy(sums.imaginary(a, b), 0, cross, cell + bins, bins);
                cell += 2 * bins;
            }
        }
    }
}
