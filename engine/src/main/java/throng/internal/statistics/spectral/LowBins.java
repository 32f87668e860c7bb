package throng.internal.statistics.spectral;

import java.io.IOException;
import throng.internal.signal.Segments;
import throng.internal.sums.ExactSums;
import throng.internal.sums.Expansion;
import throng.internal.sums.StateReader;
import throng.internal.sums.StateWriter;

/**
 * The part of a spectrum's bins 0 and 1 that depends on the pooled mean μ, summed over replicates.
 *
 * <p>Averaged over a replicate's segments, the real part of such a bin is W (u − μ), where W is the taper's transform
 * and u a <i>level</i> that does not depend on μ. Exact sums of levels and of their products let μ be removed last.
 */
final class LowBins {
    /** For each variable: the levels of bins 0 and 1, bin 1's imaginary part summed over segments, and the mean. */
    static final int FIGURES = 4;

    /** For each pair a ≤ b: the product of the levels of bin 0, of bin 1, sine(a) · level(b) and level(a) · sine(b). */
    private static final int PRODUCTS = 4;

    private final int variables;
    private final ExactSums sums;
    private final ExactSums products;

    LowBins(int variables) {
        this.variables = variables;
        sums = new ExactSums(FIGURES * variables);
        products = new ExactSums(productCells(variables));
    }

    static int productCells(int variables) {
        return PRODUCTS * (variables * (variables + 1) / 2);
    }

    /** Returns how many bins depend on the mean. */
    static int count(Segments segments) {
        return segments.hann() ? 2 : 1;
    }

    static int level(int variable, int bin) {
        return FIGURES * variable + bin;
    }

    static int sine(int variable) {
        return FIGURES * variable + 2;
    }

    static int mean(int variable) {
        return FIGURES * variable + 3;
    }

    private static int left(int a, int product) {
        return product == 2 ? sine(a) : level(a, Math.min(product, 1));
    }

    private static int right(int b, int product) {
        return product == 3 ? sine(b) : level(b, Math.min(product, 1));
    }

    /** Takes in one replicate's figures, and leaves zeros. The scratch is three rows of {@link #productCells}. */
    void drain(double[] figures, double[][] scratch) {
        for (int a = 0, cell = 0; a < variables; a++) {
            for (int b = a; b < variables; b++) {
                for (int product = 0; product < PRODUCTS; product++, cell++) {
                    scratch[0][cell] = figures[left(a, product)];
                    scratch[1][cell] = figures[right(b, product)];
                }
            }
        }
        products.addProducts(scratch[0], scratch[1], scratch[2]);
        sums.drain(figures);
    }

    void add(LowBins other) {
        sums.add(other.sums);
        products.add(other.products);
    }

    double pooledMean(int variable, double replicates) {
        return sums.get(mean(variable), new Expansion()).over(replicates);
    }

    /** Returns what the real part of a low bin lacks, summed over segments and replicates, for a ≤ b. */
    double real(int a, int b, int bin, double[] means, double replicates, Segments segments) {
        double transform = segments.taperTransform(bin);
        return segments.count() * transform * transform * about(a, b, bin, means[a], means[b], replicates);
    }

    /** Returns what the imaginary part of bin 1 lacks under the Hann taper. */
    double imaginary(int a, int b, double[] means, double replicates, Segments segments) {
        return segments.taperTransform(1)
                * (about(a, b, 2, 0, means[b], replicates) - about(a, b, 3, means[a], 0, replicates));
    }

    private double about(int a, int b, int product, double leftCentre, double rightCentre, double replicates) {
        int pair = a * variables - a * (a - 1) / 2 + (b - a);
        Expansion rightOffsets = sums.get(right(b, product), new Expansion()).addProduct(-rightCentre, replicates);
        return products.get(PRODUCTS * pair + product, new Expansion())
                .addProduct(sums.get(left(a, product), new Expansion()), -rightCentre)
                .addProduct(rightOffsets, -leftCentre)
                .value();
    }

    /** Writes the sums of the figures, then of the products. */
    void write(StateWriter out) throws IOException {
        sums.save(out);
        products.save(out);
    }

    void read(StateReader in) throws IOException {
        sums.load(in);
        products.load(in);
    }
}
