package throng.internal.signal;

/**
 * How a window is cut up for Welch's averaged periodogram (1967, doi:10.1109/TAU.1967.1161901), and the frequencies
 * that result.
 *
 * <p>A segment of L steps holds L samples, so its frequencies are the multiples of 2π over its length in time, and the
 * window's last sample starts no new step. The Hann taper is zero there in any case. Segments overlap by about half,
 * and are spread evenly from one end of the window to the other.
 *
 * @param windowSteps the window's samples, less one
 * @param length the samples in one segment
 * @param step the time between samples
 * @param hann whether the Hann taper is applied
 */
public record Segments(int windowSteps, int length, double step, boolean hann) {
    public int count() {
        return 1 + (int) Math.round(2.0 * (windowSteps - length) / length);
    }

    /** Returns a segment's first sample, counted from the start of the window. */
    public int start(int segment) {
        return segment == 0 ? 0 : (int) ((long) segment * (windowSteps - length) / (count() - 1));
    }

    /** Returns the number of frequencies, from 0 up to the Nyquist frequency. */
    public int bins() {
        return length / 2 + 1;
    }

    /** Returns the angular frequency of a bin, or of a place between bins. */
    public double omega(double bin) {
        return 2 * Math.PI * bin / (length * step);
    }

    /** Returns the taper's weight for each sample of a segment. */
    public double[] taper() {
        double[] weights = new double[length];
        for (int i = 0; i < length; i++) {
            weights[i] = hann ? 0.5 - 0.5 * StrictMath.cos(2 * Math.PI * i / length) : 1;
        }
        return weights;
    }

    /** Returns the taper's transform at a bin. It is real, and zero beyond bin 1. */
    public double taperTransform(int bin) {
        if (bin == 0) {
            return hann ? length / 2.0 : length;
        }
        return hann && bin == 1 ? -length / 4.0 : 0;
    }

    /** Returns what turns the squared modulus of a tapered segment's transform into power. */
    public double powerScale() {
        return step / (hann ? 0.375 * length : length);
    }
}
