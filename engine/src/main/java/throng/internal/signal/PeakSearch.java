package throng.internal.signal;

import java.util.Optional;

/**
 * Decides whether a noisy spectrum has a peak, and roughly where.
 *
 * <p>The spectrum is averaged over 1, 2, 4, … neighbouring bins. A place qualifies if, at some scale, it stands above a
 * place to its left and a place to its right by more than noise explains; the highest such place is the peak. The
 * comparison is of cube roots, in which averaged periodograms are close to normal (Wilson and Hilferty, 1931,
 * doi:10.1073/pnas.17.12.684).
 */
final class PeakSearch {
    /** Neighbouring bins share noise under the Hann taper: the variance of a long average is this much larger. */
    private static final double SHARED_NOISE = 35.0 / 18;

    /**
     * A place that qualifies.
     *
     * @param centre in bins
     * @param scale the number of bins averaged
     * @param noise the relative standard error of one bin there
     */
    record Candidate(double centre, int scale, double noise, double height) {}

    private PeakSearch() {}

    /** Takes each bin's power, and its standard error relative to that. */
    static Optional<Candidate> highest(double[] power, double[] noise) {
        // The largest and smallest of m noisy bins differ by about 2 √(ln m) standard errors of a difference.
        double threshold = 2 * Math.sqrt(StrictMath.log(power.length)) + 1;
        double[] means = power.clone();
        double[] variances = new double[power.length];
        for (int bin = 0; bin < power.length; bin++) {
            variances[bin] = noise[bin] * noise[bin];
        }
        Candidate best = null;
        for (int scale = 1; 3 * scale <= power.length; scale *= 2) {
            int places = power.length - scale + 1;
            int place = highestPlace(means, variances, places, scale == 1 ? 1 : SHARED_NOISE / scale, threshold);
            if (place >= 0 && (best == null || means[place] > best.height())) {
                best = new Candidate(place + (scale - 1) / 2.0, scale, Math.sqrt(variances[place]), means[place]);
            }
            for (int i = 0; i + scale < places; i++) {
                means[i] = (means[i] + means[i + scale]) / 2;
                variances[i] = (variances[i] + variances[i + scale]) / 2;
            }
        }
        return Optional.ofNullable(best);
    }

    private static int highestPlace(double[] means, double[] variances, int places, double shrink, double threshold) {
        double[] roots = new double[places];
        double[] errors = new double[places];
        for (int i = 0; i < places; i++) {
            roots[i] = StrictMath.cbrt(means[i]);
            errors[i] = roots[i] * Math.sqrt(variances[i] * shrink) / 3;
        }
        int[] lowestAfter = new int[places];
        lowestAfter[places - 1] = places - 1;
        for (int i = places - 2; i >= 0; i--) {
            lowestAfter[i] = lower(i, lowestAfter[i + 1], roots, errors, threshold);
        }
        int best = -1;
        int lowestBefore = 0;
        for (int i = 1; i < places - 1; i++) {
            if ((best < 0 || means[i] > means[best])
                    && standsAbove(i, lowestBefore, roots, errors, threshold)
                    && standsAbove(i, lowestAfter[i + 1], roots, errors, threshold)) {
                best = i;
            }
            lowestBefore = lower(i, lowestBefore, roots, errors, threshold);
        }
        return best;
    }

    /** Returns the place that is more surely low. */
    private static int lower(int i, int j, double[] roots, double[] errors, double threshold) {
        return roots[i] + threshold * errors[i] / 2 < roots[j] + threshold * errors[j] / 2 ? i : j;
    }

    private static boolean standsAbove(int high, int low, double[] roots, double[] errors, double threshold) {
        double error = Math.sqrt(errors[high] * errors[high] + errors[low] * errors[low]);
        return roots[high] - roots[low] > threshold * error;
    }
}
