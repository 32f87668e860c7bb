package throng.theory.internal.lna;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.jspecify.annotations.Nullable;
import throng.SimulationException;
import throng.theory.internal.numeric.Flow;
import throng.theory.internal.numeric.Matrices;
import throng.theory.internal.numeric.SchurForm;

/**
 * The rate equations dx/dt = N a(x) and, if wanted, the linear noise approximation dΣ/dt = AΣ + ΣAᵀ + B (van Kampen's
 * expansion in the system's size, 2007, doi:10.1016/B978-0-444-52965-7.X5000-4). A state is x followed by the lower
 * triangle of Σ, row by row.
 */
final class MomentFlow implements Flow.Linearisable {
    /** An epidemic's trough can be far below one individual, and the next wave's timing depends on it. */
    private static final double SMALLEST_MEAN = 1e-20;

    private static final double SMALLEST_VARIANCE = 1e-6;
    private static final int MOST_STIFF_SPECIES = 2000;
    private static final double LEAST_IMPLICIT_COST = 8;

    private final Kinetics.Evaluator kinetics;
    private final BiConsumer<Double, double[]> check;
    private final int size;
    private final boolean noisy;
    private final DMatrixRMaj jacobian;
    private final DMatrixRMaj diffusion;
    private final double[][] covariance;
    private final double[][] product;

    MomentFlow(Kinetics.Evaluator kinetics, boolean noisy) {
        this(kinetics, noisy, (time, state) -> {});
    }

    /** Takes what to {@link #check} after each step. */
    MomentFlow(Kinetics.Evaluator kinetics, boolean noisy, BiConsumer<Double, double[]> check) {
        this.check = check;
        this.kinetics = kinetics;
        this.noisy = noisy;
        size = kinetics.kinetics().size();
        int order = noisy ? size : 0;
        jacobian = new DMatrixRMaj(order, order);
        diffusion = new DMatrixRMaj(order, order);
        covariance = new double[order][order];
        product = new double[order][order];
    }

    static int dimension(int size, boolean noisy) {
        return noisy ? size + size * (size + 1) / 2 : size;
    }

    /** Copies a state's covariance into a full matrix. */
    static double[][] unpack(double[] state, double[][] covariance) {
        int next = covariance.length;
        for (int i = 0; i < covariance.length; i++) {
            for (int j = 0; j <= i; j++) {
                covariance[i][j] = state[next];
                covariance[j][i] = state[next++];
            }
        }
        return covariance;
    }

    /** Makes a count surely 0. */
    static void clear(double[] state, int size, int count) {
        state[count] = 0;
        for (int other = 0; state.length > size && other < size; other++) {
            int row = Math.max(count, other);
            state[size + row * (row + 1) / 2 + Math.min(count, other)] = 0;
        }
    }

    static void pack(DMatrixRMaj covariance, double factor, double[] state) {
        int next = covariance.numRows;
        for (int i = 0; i < covariance.numRows; i++) {
            for (int j = 0; j <= i; j++) {
                state[next++] = factor * covariance.unsafe_get(i, j);
            }
        }
    }

    @Override
    public void derivative(double time, double[] state, double[] rate) {
        kinetics.at(time, state).drift(rate);
        if (!noisy) {
            return;
        }
        kinetics.jacobian(jacobian);
        kinetics.diffusion(diffusion);
        unpack(state, covariance);
        // Most Jacobians are sparse, and whole rows let the compiler use vector instructions.
        for (int i = 0; i < size; i++) {
            double[] row = product[i];
            Arrays.fill(row, 0);
            for (int k = 0; k < size; k++) {
                double factor = jacobian.unsafe_get(i, k);
                double[] source = covariance[k];
                // A count that is surely zero may sit where its law has no slope, as under a square root.
                if (factor != 0 && (source[k] != 0 || Double.isFinite(factor))) {
                    Matrices.addMultiple(row, factor, source, 0);
                }
            }
        }
        int next = size;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                rate[next++] = product[i][j] + product[j][i] + diffusion.unsafe_get(i, j);
            }
        }
    }

    @Override
    public void check(double time, double[] state) {
        check.accept(time, state);
    }

    /** A covariance passes through zero, so it is measured against the two standard deviations. */
    @Override
    public void scales(double[] state, double[] scales) {
        // The rate of an integral may jump while it is still 0, as that of integral(I > 100) does.
        for (int i = 0; i < size; i++) {
            scales[i] = kinetics.kinetics().isIntegral(i) ? 1 : SMALLEST_MEAN;
        }
        int next = size;
        for (int i = 0; noisy && i < size; i++) {
            for (int j = 0; j <= i; j++) {
                scales[next++] = Math.sqrt(variance(state, i) * variance(state, j));
            }
        }
    }

    private double variance(double[] state, int i) {
        return Math.abs(state[size + i * (i + 3) / 2]) + SMALLEST_VARIANCE;
    }

    @Override
    public double fastestRate(double time, double[] state) {
        return (noisy ? 2 : 1) * kinetics.at(time, state).fastestRate();
    }

    @Override
    public double implicitCost() {
        double cube = (double) size * size * size;
        double explicitWork = 200.0 * (kinetics.kinetics().network().reactions() + (noisy ? size * size / 10.0 : 1));
        return LEAST_IMPLICIT_COST + (noisy ? 150 : 3) * cube / explicitWork;
    }

    /** Leaves out how the covariance depends on the mean, which does not bear on stability. */
    @Override
    public DoubleFunction<Consumer<double[]>> linearise(double time, double[] state) {
        if (size > MOST_STIFF_SPECIES) {
            throw new SimulationException("The rate equations are stiff, and stiff ones are limited to "
                    + MOST_STIFF_SPECIES + " species. Shorten --until, or use 'throng run'.");
        }
        DMatrixRMaj frozen = new DMatrixRMaj(size, size);
        kinetics.at(time, state).jacobian(frozen);
        Arrays.setAll(frozen.data, i -> Double.isFinite(frozen.data[i]) ? frozen.data[i] : 0);
        SchurForm schur = noisy ? SchurForm.of(frozen) : null;
        return step -> solver(frozen, schur, step);
    }

    private Consumer<double[]> solver(DMatrixRMaj frozen, @Nullable SchurForm schur, double step) {
        DMatrixRMaj shifted = new DMatrixRMaj(size, size);
        Arrays.setAll(shifted.data, i -> (i % (size + 1) == 0 ? 1 : 0) - step * frozen.data[i]);
        LinearSolverDense<DMatrixRMaj> lu = LinearSolverFactory_DDRM.lu(size);
        lu.setA(shifted);
        DMatrixRMaj known = new DMatrixRMaj(size, 1);
        DMatrixRMaj solved = new DMatrixRMaj(size, 1);
        return vector -> {
            System.arraycopy(vector, 0, known.data, 0, size);
            lu.solve(known, solved);
            System.arraycopy(solved.data, 0, vector, 0, size);
            if (schur != null) {
                // X − h(AX + XAᵀ) = R is a Lyapunov equation for A − 1/2h.
                pack(schur.solveLyapunov(0.5 / step, new DMatrixRMaj(unpack(vector, covariance))), 1 / step, vector);
            }
        };
    }
}
