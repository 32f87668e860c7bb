package throng.internal.sums;

import java.io.IOException;
import java.util.Arrays;

/**
 * The exact first and second moments of a short vector, from which follow the mean and variance of any weighted sum of
 * its components. The weights may so depend on the whole ensemble, and nothing cancels.
 */
public final class LinearMoments {
    private final Expansion[] sums;

    /** For j ≤ i at {@code i (i + 1) / 2 + j}. */
    private final Expansion[] products;

    private long n;

    public LinearMoments(int components) {
        sums = new Expansion[components];
        products = new Expansion[components * (components + 1) / 2];
        Arrays.setAll(sums, i -> new Expansion());
        Arrays.setAll(products, i -> new Expansion());
    }

    public long count() {
        return n;
    }

    /** Takes in a vector of one component. */
    public void add(double value) {
        n++;
        sums[0].add(value);
        products[0].addProduct(value, value);
    }

    public void add(double[] vector) {
        n++;
        for (int i = 0, pair = 0; i < sums.length; i++) {
            sums[i].add(vector[i]);
            for (int j = 0; j <= i; j++) {
                products[pair++].addProduct(vector[i], vector[j]);
            }
        }
    }

    public void merge(LinearMoments other) {
        n += other.n;
        for (int i = 0; i < sums.length; i++) {
            sums[i].add(other.sums[i]);
        }
        for (int pair = 0; pair < products.length; pair++) {
            products[pair].add(other.products[pair]);
        }
    }

    private Expansion sum(double[] weights) {
        Expansion sum = new Expansion();
        for (int i = 0; i < sums.length; i++) {
            sum.addProduct(sums[i], weights[i]);
        }
        return sum;
    }

    /** Returns the mean of the weighted sum, or NaN for no vectors. */
    public double mean(double... weights) {
        return n == 0 ? Double.NaN : sum(weights).over((double) n);
    }

    /** Returns the variance of the weighted sum, with n − 1, or NaN for fewer than two vectors. */
    public double variance(double... weights) {
        if (n < 2) {
            return Double.NaN;
        }
        Expansion squares = new Expansion();
        for (int i = 0, pair = 0; i < sums.length; i++) {
            Expansion row = new Expansion();
            for (int j = 0; j <= i; j++) {
                row.addProduct(products[pair++], j < i ? 2 * weights[j] : weights[j]);
            }
            squares.addProduct(row, weights[i]);
        }
        Expansion sum = sum(weights);
        double count = (double) n;
        double numerator = new Expansion()
                .addProduct(squares, count)
                .subtractProduct(sum, sum)
                .value();
        return Math.max(0, numerator) / (count * (count - 1));
    }

    /** Returns the standard error of {@link #mean}. */
    public double standardError(double... weights) {
        return Math.sqrt(variance(weights) / (double) n);
    }

    /** Writes the count, then as numbers the sums and the lower triangle of products, row by row. */
    public void save(StateWriter out) throws IOException {
        out.count(n);
        for (Expansion sum : sums) {
            out.number(sum);
        }
        for (Expansion product : products) {
            out.number(product);
        }
    }

    public void load(StateReader in) throws IOException {
        n = in.count();
        for (Expansion sum : sums) {
            in.number(sum);
        }
        for (Expansion product : products) {
            in.number(product);
        }
    }
}
