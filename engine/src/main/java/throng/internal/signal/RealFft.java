package throng.internal.signal;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;

/**
 * The discrete Fourier transform X(k) = Σ x(t) e^(−2πikt/n) of a real series of any length, for k from 0 to n / 2, by
 * JTransforms. Immutable, and shared by all threads.
 *
 * <p>JTransforms takes n·p steps for a prime factor p up to 199. Lengths with a large factor are therefore turned into
 * a convolution whose length is a power of two (Bluestein's chirp, 1970, doi:10.1109/TAU.1970.1162132).
 */
public final class RealFft {
    private static final int LARGEST_DIRECT_FACTOR = 43;

    static {
        // Every core is busy with replicates of its own.
        CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
        CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
    }

    private final int length;
    private final DoubleFFT_1D library;

    /** e^(−πit²/n), real and imaginary parts alternating; empty if the library takes this length directly. */
    private final double[] chirp;

    private final double[] filter;

    public RealFft(int length) {
        this.length = length;
        boolean direct = hasOnlySmallFactors(length);
        int size = direct ? length : powerOfTwoFrom(length + length / 2);
        library = new DoubleFFT_1D(size);
        chirp = new double[direct ? 0 : 2 * length];
        filter = new double[direct ? 0 : 2 * size];
        if (!direct) {
            for (int t = 0; t < length; t++) {
                double angle = Math.PI * (double) ((long) t * t % (2L * length)) / length;
                chirp[2 * t] = StrictMath.cos(angle);
                chirp[2 * t + 1] = -StrictMath.sin(angle);
            }
            for (int offset = 1 - length; offset <= length / 2; offset++) {
                int place = 2 * Math.floorMod(offset, size);
                filter[place] = chirp[2 * Math.abs(offset)];
                filter[place + 1] = -chirp[2 * Math.abs(offset) + 1];
            }
            library.complexForward(filter);
        }
    }

    private static boolean hasOnlySmallFactors(int length) {
        int rest = length;
        for (int factor = 2; factor <= LARGEST_DIRECT_FACTOR; factor++) {
            while (rest % factor == 0) {
                rest /= factor;
            }
        }
        return rest == 1;
    }

    /** Returns the least power of two that is at least a length, which is at least 2. */
    public static int powerOfTwoFrom(int length) {
        return Integer.highestOneBit(length - 1) << 1;
    }

    public int bins() {
        return length / 2 + 1;
    }

    /** Returns an array that holds a series, at its start, and has room to transform it. */
    public double[] newBuffer() {
        return new double[Math.max(length, filter.length)];
    }

    /** Transforms the series in a buffer, which is overwritten. */
    public void forward(double[] buffer, double[] real, double[] imaginary) {
        if (chirp.length > 0) {
            forwardByChirp(buffer, real, imaginary);
            return;
        }
        library.realForward(buffer);
        int last = length / 2;
        for (int k = 0; k < last; k++) {
            real[k] = buffer[2 * k];
            imaginary[k] = buffer[2 * k + 1];
        }
        boolean even = length % 2 == 0;
        real[last] = even ? buffer[1] : buffer[length - 1];
        imaginary[last] = even ? 0 : buffer[1];
        imaginary[0] = 0;
    }

    private void forwardByChirp(double[] buffer, double[] real, double[] imaginary) {
        for (int t = length - 1; t >= 0; t--) {
            double value = buffer[t];
            buffer[2 * t] = value * chirp[2 * t];
            buffer[2 * t + 1] = value * chirp[2 * t + 1];
        }
        Arrays.fill(buffer, 2 * length, buffer.length, 0);
        library.complexForward(buffer);
        multiply(buffer, filter, filter.length);
        library.complexInverse(buffer, true);
        multiply(buffer, chirp, 2 * bins());
        for (int k = 0; k < bins(); k++) {
            real[k] = buffer[2 * k];
            imaginary[k] = k == 0 || 2 * k == length ? 0 : buffer[2 * k + 1];
        }
    }

    private static void multiply(double[] values, double[] factors, int end) {
        for (int i = 0; i < end; i += 2) {
            double real = values[i] * factors[i] - values[i + 1] * factors[i + 1];
            values[i + 1] = values[i] * factors[i + 1] + values[i + 1] * factors[i];
            values[i] = real;
        }
    }

    /** Puts into a buffer the series that has this transform. The length must be a power of two. */
    public void inverse(double[] real, double[] imaginary, double[] buffer) {
        int last = length / 2;
        for (int k = 0; k < last; k++) {
            buffer[2 * k] = real[k];
            buffer[2 * k + 1] = imaginary[k];
        }
        buffer[1] = real[last];
        library.realInverse(buffer, true);
    }
}
