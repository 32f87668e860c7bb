package throng.internal.ode;

import java.util.function.Consumer;
import java.util.function.DoubleFunction;

/**
 * One step for a stiff flow: the linearly implicit Euler method with 1, 2, … 7 substeps, extrapolated to substeps of no
 * length (Hairer and Wanner, 1996, doi:10.1007/978-3-642-05221-7). Its order does not rest on an exact Jacobian, so the
 * covariance can be solved apart from the mean, at a cost of n³ where a general solver would pay n⁶.
 */
public final class Extrapolation {
    private static final int ORDER = 7;
    private static final double SAFETY = 0.8;
    private static final double MOST_GROWTH = 5;
    private static final double MOST_SHRINKING = 0.1;

    /** Solving mixes the components, so none is known better than this share of the largest. */
    private static final double ROUNDING = 1e-15;

    private final StiffFlow flow;
    private final double tolerance;
    private final double[][] changes;
    private final double[] trial;
    private final double[] rate;
    private final double[] scales;
    private double nextStep;

    public Extrapolation(StiffFlow flow, int dimension, double tolerance) {
        this.tolerance = tolerance;
        this.flow = flow;
        changes = new double[ORDER][dimension];
        trial = new double[dimension];
        rate = new double[dimension];
        scales = new double[dimension];
    }

    /** Moves the state and returns true if the step is accurate enough. */
    public boolean step(double time, double step, double[] state) {
        DoubleFunction<Consumer<double[]>> solvers = flow.linearise(time, state);
        for (int row = 0; row < ORDER; row++) {
            euler(time, step / (row + 1), row + 1, state, solvers, changes[row]);
            // Neville's scheme, in place: changes[k] ends as the value from rows k to this one.
            for (int k = row - 1; k >= 0; k--) {
                double weight = (k + 1.0) / (row - k);
                for (int i = 0; i < state.length; i++) {
                    changes[k][i] = changes[k + 1][i] + weight * (changes[k + 1][i] - changes[k][i]);
                }
            }
        }
        double largest = 1;
        for (int i = 0; i < state.length; i++) {
            trial[i] = state[i] + changes[0][i];
            largest = Math.max(largest, Math.abs(trial[i]));
        }
        flow.scales(trial, scales);
        double error = 0;
        for (int i = 0; i < state.length; i++) {
            double allowed = tolerance * (scales[i] + Math.abs(trial[i])) + ROUNDING * largest;
            error = Math.max(error, Math.abs(changes[0][i] - changes[1][i]) / allowed);
        }
        double factor = Double.isNaN(error) ? 0 : SAFETY * StrictMath.pow(error, -1.0 / ORDER);
        nextStep = step * Math.max(MOST_SHRINKING, Math.min(MOST_GROWTH, factor));
        if (!(error <= 1)) {
            return false;
        }
        System.arraycopy(trial, 0, state, 0, state.length);
        return true;
    }

    private void euler(
            double time,
            double substep,
            int count,
            double[] state,
            DoubleFunction<Consumer<double[]>> solvers,
            double[] change) {
        Consumer<double[]> solver = solvers.apply(substep);
        System.arraycopy(state, 0, trial, 0, state.length);
        for (int taken = 1; taken <= count; taken++) {
            flow.derivative(time + taken * substep, trial, rate);
            solver.accept(rate);
            for (int i = 0; i < state.length; i++) {
                change[i] = (taken == 1 ? 0 : change[i]) + substep * rate[i];
                trial[i] = state[i] + change[i];
            }
        }
    }

    /** Returns where the last step led, whether it was taken or not. The array is reused. */
    public double[] lastResult() {
        return trial;
    }

    /** Returns the step to try after the last one, whether that was taken or not. */
    public double nextStep() {
        return nextStep;
    }
}
