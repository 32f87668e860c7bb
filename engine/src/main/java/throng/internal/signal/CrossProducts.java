package throng.internal.signal;

import java.util.Arrays;

/** Running sums of X_a(k) · conj X_b(k) over transforms of several series, for every pair a ≤ b, in plain doubles. */
public final class CrossProducts {
    private final double[][][] real;
    private final double[][][] imaginary;

    public CrossProducts(int series, int bins) {
        real = new double[series][][];
        imaginary = new double[series][][];
        for (int a = 0; a < series; a++) {
            real[a] = new double[series - a][bins];
            imaginary[a] = new double[series - a][bins];
        }
    }

    /** Takes in one transform of each series. */
    public void add(double[][] re, double[][] im) {
        for (int a = 0; a < re.length; a++) {
            for (int b = a; b < re.length; b++) {
                addProducts(real(a, b), re[a], re[b], im[a], im[b], 1);
                if (b > a) {
                    addProducts(imaginary(a, b), im[a], re[b], re[a], im[b], -1);
                }
            }
        }
    }

    private static void addProducts(double[] sums, double[] p, double[] q, double[] r, double[] s, double sign) {
        for (int k = 0; k < sums.length; k++) {
            sums[k] += p[k] * q[k] + sign * (r[k] * s[k]);
        }
    }

    /** Returns the sums themselves, not a copy. */
    public double[] real(int a, int b) {
        return real[a][b - a];
    }

    /** Returns the sums themselves, not a copy. */
    public double[] imaginary(int a, int b) {
        return imaginary[a][b - a];
    }

    public void clear() {
        for (int a = 0; a < real.length; a++) {
            for (int b = a; b < real.length; b++) {
                Arrays.fill(real(a, b), 0);
                Arrays.fill(imaginary(a, b), 0);
            }
        }
    }
}
