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

    /** Products of whole numbers up to here are exact, and several add up before they must be carried. */
    private static final double LARGEST_WHOLE = 0x1p25;

    private final int cells;
    private final ExactSums[] sums;

    /** For a ≤ b at {@code [a][b - a]}. */
    private final ExactSums[][] products;

    private final double[][] least;
    private final double[][] greatest;

    /** For each variable, a power of two that its whole values have kept within so far. */
    private final double[] bounds;

    private final boolean[] whole;

    MomentSums(int variables, int cells) {
        this.cells = cells;
        sums = new ExactSums[variables];
        products = new ExactSums[variables][];
        least = new double[variables][];
        greatest = new double[variables][];
        bounds = new double[variables];
        Arrays.fill(bounds, ExactSums.SMALL);
        whole = new boolean[variables];
        for (int a = 0; a < variables; a++) {
            sums[a] = new ExactSums(cells);
            products[a] = new ExactSums[variables - a];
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

    /** Takes in one value of each variable in each cell. The arrays may be longer than that. */
    void add(double[][] values, double[] scratch) {
        for (int a = 0; a < sums.length; a++) {
            widen(least[a], greatest[a], values[a]);
            whole[a] = areWhole(a, values[a], scratch);
            if (whole[a]) {
                sums[a].addWhole(values[a], bounds[a]);
            } else {
                sums[a].add(values[a], scratch);
            }
        }
        for (int a = 0; a < sums.length; a++) {
            for (int b = a; b < sums.length; b++) {
                if (whole[a] && whole[b]) {
                    products[a][b - a].addWholeProducts(values[a], values[b], bounds[a] * bounds[b]);
                } else {
                    products[a][b - a].addProducts(values[a], values[b], scratch);
                }
            }
        }
    }

    /** Raises the variable's bound as far as the values need. */
    private boolean areWhole(int variable, double[] values, double[] scratch) {
        while (!ExactSums.areWhole(values, cells, bounds[variable], scratch)) {
            if (bounds[variable] == LARGEST_WHOLE) {
                return false;
            }
            bounds[variable] *= 2;
        }
        return true;
    }

    private static void widen(double[] least, double[] greatest, double[] values) {
        for (int i = 0; i < least.length; i++) {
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

    /** Writes some cells of a variable a, as rows of numbers: least, greatest, sum, and the products with each b ≥ a. */
    void write(StateWriter out, int a, int from, int to) throws IOException {
        for (int cell = from; cell < to; cell++) {
            out.number(least[a][cell]);
        }
        for (int cell = from; cell < to; cell++) {
            out.number(greatest[a][cell]);
        }
        sums[a].save(out, from, to);
        for (ExactSums product : products[a]) {
            product.save(out, from, to);
        }
    }

    void read(StateReader in, int a, int from, int to) throws IOException {
        for (int cell = from; cell < to; cell++) {
            least[a][cell] = in.number();
        }
        for (int cell = from; cell < to; cell++) {
            greatest[a][cell] = in.number();
        }
        sums[a].load(in, from, to);
        for (ExactSums product : products[a]) {
            product.load(in, from, to);
        }
    }
}
