package throng.internal.signal;

import java.util.Optional;

/**
 * The highest peak of an estimated spectrum, between 0 and the Nyquist frequency. It assumes no shape.
 *
 * <p>{@link PeakSearch} finds it and a {@link SmoothSpectrum} measures it. The smoothing's reach h follows from the
 * peak's width w and the relative noise r of a bin: the bias on a Lorentzian line is about (h / w)⁴ / 2 and the noise
 * left about 1.7 r / √h, so h = w (r / √w)^(2/9) keeps the first near a third of the second.
 *
 * @param bin where it lies
 * @param width the full width at half height, in bins; NaN if the power never falls to half on one side
 * @param reach of the smoothing, in bins
 */
public record EstimatedPeak(double bin, double power, double width, double reach) {
    private static final int ROUNDS = 8;

    /** The first smoothing leaves noise of about a tenth. */
    private static final double FIRST_REACH_PER_VARIANCE = 289;

    /**
     * Returns the peak, unless noise could explain every rise.
     *
     * @param noise each bin's standard error over its power
     * @param period the number of samples in a segment
     */
    public static Optional<EstimatedPeak> find(double[] power, double[] noise, int period) {
        return PeakSearch.highest(power, noise).flatMap(candidate -> settle(power, period, candidate));
    }

    private static Optional<EstimatedPeak> settle(double[] power, int period, PeakSearch.Candidate candidate) {
        double noise = candidate.noise();
        // Reaching further would mix in the peak's mirror image.
        double room = Math.min(candidate.centre(), period / 2.0 - candidate.centre());
        double reach = Math.min(room, Math.max(candidate.scale(), FIRST_REACH_PER_VARIANCE * noise * noise));
        EstimatedPeak peak = null;
        for (int round = 0; round < ROUNDS; round++) {
            SmoothSpectrum curve = new SmoothSpectrum(power, period, reach);
            double bin = curve.summit(candidate.centre());
            if (Double.isNaN(bin)) {
                reach /= 2;
                room = reach;
                continue;
            }
            double height = curve.at(bin);
            double left = curve.distanceTo(height / 2, bin, -1);
            double right = curve.distanceTo(height / 2, bin, 1);
            peak = new EstimatedPeak(bin, height, left + right, curve.reach());
            double width = (Double.isNaN(left) ? room : left) + (Double.isNaN(right) ? room : right);
            reach = Math.min(room, width * Math.min(0.5, StrictMath.pow(noise / Math.sqrt(width), 2.0 / 9)));
        }
        return Optional.ofNullable(peak);
    }

    /** Returns frequency over width. */
    public double quality() {
        return bin / width;
    }

    /** Returns the quality of the same peak, smoothed alike, in a slightly different spectrum; NaN if it has none. */
    public double qualityIn(double[] other, int period) {
        SmoothSpectrum curve = new SmoothSpectrum(other, period, reach);
        double summit = curve.summit(bin);
        if (Double.isNaN(summit)) {
            return Double.NaN;
        }
        double half = curve.at(summit) / 2;
        return summit / (curve.distanceTo(half, summit, -1) + curve.distanceTo(half, summit, 1));
    }
}
