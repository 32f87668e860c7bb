package throng.internal.statistics.samples;

import java.io.IOException;
import java.util.Arrays;
import throng.internal.sums.ExactSums;
import throng.internal.sums.Expansion;
import throng.internal.sums.StateReader;
import throng.internal.sums.StateWriter;

/** The exact sums, sums of products and extremes of several variables, in each of a row of cells. */
final class MomentSums {
    /** Beyond this, sums of squares could overflow. */
    static final double LARGEST = 1e140;

    private final int cells;
    private final ExactSums[] sums;

    /** For a ≤ b at {@code [a][b - a]}; only the squares unless pairs are wanted. */
    private final ExactSums[][] products;

    private final double[][] least;
    private final double[][] greatest;
    private final boolean[] small;
    private final double[] scratch;

    MomentSums(int variables, boolean pairs, int cells) {
        this.cells = cells;
        sums = new ExactSums[variables];
        products = new ExactSums[variables][];
        least = new double[variables][];
        greatest = new double[variables][];
        small = new boolean[variables];
        scratch = new double[cells];
        for (int a = 0; a < variables; a++) {
            sums[a] = new ExactSums(cells);
            products[a] = new ExactSums[pairs ? variables - a : 1];
            for (int offset = 0; offset < products[a].length; offset++) {
                products[a][offset] = new ExactSums(cells);
            }
            least[a] = filled(Double.POSITIVE_INFINITY);
            greatest[a] = filled(Double.NEGATIVE_INFINITY);
        }
    }

    private double[] filled(double value) {
        double[] row = new double[cells];
        Arrays.fill(row, value);
        return row;
    }

    /** Takes in one value of each variable in each cell. */
    void add(double[][] values) {
        for (int a = 0; a < sums.length; a++) {
            widen(least[a], greatest[a], values[a]);
            small[a] = ExactSums.areSmall(values[a], scratch);
            if (small[a]) {
                sums[a].addWhole(values[a], ExactSums.SMALL);
            } else {
                sums[a].add(values[a], scratch);
            }
        }
        for (int a = 0; a < sums.length; a++) {
            for (int offset = 0; offset < products[a].length; offset++) {
                if (small[a] && small[a + offset]) {
                    products[a][offset].addSmallProducts(values[a], values[a + offset]);
                } else {
                    products[a][offset].addProducts(values[a], values[a + offset], scratch);
                }
            }
        }
    }

    private static void widen(double[] least, double[] greatest, double[] values) {
        for (int i = 0; i < values.length; i++) {
            double value = values[i];
            least[i] = Math.min(least[i], value);
            greatest[i] = Math.max(greatest[i], value);
        }
    }

    /** Takes in another's sums. A row several times as long is folded onto this one. */
    void add(MomentSums other) {
        for (int a = 0; a < sums.length; a++) {
            sums[a].add(other.sums[a]);
            for (int offset = 0; offset < products[a].length; offset++) {
                products[a][offset].add(other.products[a][offset]);
            }
            for (int from = 0; from < other.cells; from += cells) {
                for (int i = 0; i < cells; i++) {
                    least[a][i] = Math.min(least[a][i], other.least[a][from + i]);
                    greatest[a][i] = Math.max(greatest[a][i], other.greatest[a][from + i]);
                }
            }
        }
    }

    /** Returns whether a cell has seen values, all of them within {@link #LARGEST}. Otherwise it yields NaN. */
    boolean isDefined(int variable, int cell) {
        return Math.abs(least[variable][cell]) <= LARGEST && Math.abs(greatest[variable][cell]) <= LARGEST;
    }

    double least(int variable, int cell) {
        return isDefined(variable, cell) ? least[variable][cell] + 0.0 : Double.NaN;
    }

    double greatest(int variable, int cell) {
        return isDefined(variable, cell) ? greatest[variable][cell] + 0.0 : Double.NaN;
    }

    double mean(int variable, int cell, long n) {
        if (!isDefined(variable, cell)) {
            return Double.NaN;
        }
        ExactSums sum = sums[variable];
        return sum.isWhole()
                ? sum.wholeValue(cell) / (double) n
                : sum.get(cell, new Expansion()).over((double) n);
    }

    /** Returns the covariance, with n − 1, for a ≤ b. Its numerator is rounded only once. */
    double covariance(int a, int b, int cell, long count) {
        if (count < 2 || !isDefined(a, cell) || !isDefined(b, cell)) {
            return Double.NaN;
        }
        double n = (double) count;
        ExactSums product = products[a][b - a];
        if (product.isWhole() && sums[a].isWhole() && sums[b].isWhole()) {
            double left = n * product.wholeValue(cell);
            double right = sums[a].wholeValue(cell) * sums[b].wholeValue(cell);
            if (Math.abs(left) < ExactSums.EXACT_WHOLE && Math.abs(right) < ExactSums.EXACT_WHOLE) {
                return (left - right) / (n * (n - 1));
            }
        }
        double numerator = new Expansion()
                .addProduct(product.get(cell, new Expansion()), n)
                .subtractProduct(sums[a].get(cell, new Expansion()), sums[b].get(cell, new Expansion()))
                .value();
        // Only squares that underflow can leave a variance below zero.
        return (a == b ? Math.max(0, numerator) : numerator) / (n * (n - 1));
    }

    /** For each variable a, rows of numbers: least, greatest, sum, and the sum of products with each b ≥ a. */
    void write(StateWriter out) throws IOException {
        for (int a = 0; a < sums.length; a++) {
            out.numbers(least[a]);
            out.numbers(greatest[a]);
            sums[a].save(out);
            for (ExactSums product : products[a]) {
                product.save(out);
            }
        }
    }

    void read(StateReader in) throws IOException {
        for (int a = 0; a < sums.length; a++) {
            in.numbers(least[a]);
            in.numbers(greatest[a]);
            sums[a].load(in);
            for (ExactSums product : products[a]) {
                product.load(in);
            }
        }
    }
}
