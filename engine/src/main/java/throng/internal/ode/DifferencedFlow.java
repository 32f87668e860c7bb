package throng.internal.ode;

import java.util.function.Consumer;
import java.util.function.DoubleFunction;

/** Makes any equations fit for implicit steps, with a Jacobian by differences and a dense LU that allocates nothing. */
final class DifferencedFlow implements StiffFlow {
    private static final double NUDGE = 1e-8;
    private static final double SMALLEST_NUDGE = 1e-20;

    private final Derivative derivative;
    private final double[] scales;
    private final int size;
    private final double[][] jacobian;
    private final double[][] factors;
    private final int[] pivots;
    private final double[] base;
    private final double[] nudged;
    private final Consumer<double[]> solver = this::solve;
    private final DoubleFunction<Consumer<double[]>> solvers = this::factorise;

    /** Takes scales that the caller keeps up to date. */
    DifferencedFlow(Derivative derivative, double[] scales) {
        this.derivative = derivative;
        this.scales = scales;
        size = scales.length;
        jacobian = new double[size][size];
        factors = new double[size][size];
        pivots = new int[size];
        base = new double[size];
        nudged = new double[size];
    }

    @Override
    public void derivative(double time, double[] state, double[] rate) {
        derivative.evaluate(time, state, rate);
    }

    @Override
    public void scales(double[] state, double[] result) {
        System.arraycopy(scales, 0, result, 0, size);
    }

    @Override
    public DoubleFunction<Consumer<double[]>> linearise(double time, double[] state) {
        derivative.evaluate(time, state, base);
        for (int column = 0; column < size; column++) {
            double own = state[column];
            state[column] += Math.max(SMALLEST_NUDGE, NUDGE * (Math.abs(own) + scales[column]));
            derivative.evaluate(time, state, nudged);
            for (int row = 0; row < size; row++) {
                double slope = (nudged[row] - base[row]) / (state[column] - own);
                jacobian[row][column] = Double.isFinite(slope) ? slope : 0;
            }
            state[column] = own;
        }
        return solvers;
    }

    /** Returns a bound on the eigenvalues of the last Jacobian. */
    double fastestRate() {
        double fastest = 0;
        for (double[] row : jacobian) {
            double sum = 0;
            for (double slope : row) {
                sum += Math.abs(slope);
            }
            fastest = Math.max(fastest, sum);
        }
        return fastest;
    }

    private Consumer<double[]> factorise(double step) {
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                factors[row][column] = (row == column ? 1 : 0) - step * jacobian[row][column];
            }
        }
        for (int k = 0; k < size; k++) {
            int pivot = k;
            for (int row = k + 1; row < size; row++) {
                pivot = Math.abs(factors[row][k]) > Math.abs(factors[pivot][k]) ? row : pivot;
            }
            double[] top = factors[pivot];
            factors[pivot] = factors[k];
            factors[k] = top;
            pivots[k] = pivot;
            for (int row = k + 1; row < size; row++) {
                double[] line = factors[row];
                line[k] /= top[k];
                for (int column = k + 1; line[k] != 0 && column < size; column++) {
                    line[column] -= line[k] * top[column];
                }
            }
        }
        return solver;
    }

    private void solve(double[] vector) {
        for (int row = 0; row < size; row++) {
            double value = vector[pivots[row]];
            vector[pivots[row]] = vector[row];
            for (int column = 0; column < row; column++) {
                value -= factors[row][column] * vector[column];
            }
            vector[row] = value;
        }
        for (int row = size - 1; row >= 0; row--) {
            for (int column = row + 1; column < size; column++) {
                vector[row] -= factors[row][column] * vector[column];
            }
            vector[row] /= factors[row][row];
        }
    }
}
