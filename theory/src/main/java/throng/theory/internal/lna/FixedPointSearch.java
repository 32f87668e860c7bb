package throng.theory.internal.lna;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import throng.theory.internal.numeric.Integrator;
import throng.theory.internal.numeric.Matrices;

/**
 * Finds the fixed point that the rate equations reach. They are followed over ever longer spans, since Newton's method
 * alone can jump to another basin; it only finishes the last thousandth of the way. If they never settle, as on a limit
 * cycle, Newton's method looks for the fixed point that they go round.
 */
final class FixedPointSearch {
    private static final double TOLERANCE = 1e-9;
    private static final int MOST_STEPS = 5000;
    private static final int MOST_SPANS = 90;
    private static final int MOST_NEWTON_STEPS = 60;
    private static final double NEAR = 1e-3;
    private static final double CONVERGED = 1e-10;

    /** A count below this is zero. */
    private static final double GONE = 1e-11;

    private static final double RUNAWAY = 1e30;

    /** One step of Newton's method takes away at most this share of a count. */
    private static final double MOST_TAKEN = 0.99;

    /** A fixed point, and whether the rate equations come to rest there. */
    record Found(FixedPoint point, boolean reached) {}

    private final Kinetics.Evaluator laws;
    private final Reduction reduction;
    private final double time;

    /** The laws must no longer change after this time. */
    FixedPointSearch(Kinetics.Evaluator laws, Reduction reduction, double time) {
        this.laws = laws;
        this.reduction = reduction;
        this.time = time;
    }

    Optional<Found> from(double[] start) {
        double[] state = start.clone();
        double rate = laws.at(time, state).fastestRate();
        double span = rate * time > 1 ? Math.min(time, 16 / rate) : time;
        Integrator integrator =
                new Integrator(new MomentFlow(laws, false), TOLERANCE, Double.POSITIVE_INFINITY, MOST_STEPS);
        List<double[]> visited = new ArrayList<>();
        for (int round = 0; round < MOST_SPANS && Arrays.stream(state).allMatch(x -> x < RUNAWAY); round++) {
            double[] before = state.clone();
            visited.add(before);
            Optional<FixedPoint> nearby = newton(state)
                    .filter(root -> isNear(root, before))
                    .flatMap(this::linearise)
                    .filter(point -> point.kind.isStable());
            if (nearby.isPresent()) {
                return nearby.map(point -> new Found(point, true));
            }
            if (integrator.advance(span, 2 * span, state) != Integrator.Ending.REACHED) {
                break;
            }
            if (hasSettled(before, state) && span >= time) {
                double[] rest =
                        newton(state).filter(root -> hasSettled(root, state)).orElse(state);
                return linearise(rest).map(point -> new Found(point, true));
            }
            span *= 2;
        }
        return encircled(visited).map(point -> new Found(point, false));
    }

    private Optional<FixedPoint> encircled(List<double[]> visited) {
        List<double[]> late = visited.subList(visited.size() / 2, visited.size());
        double[] centre = new double[reduction.link().numRows];
        Arrays.setAll(
                centre,
                i -> late.stream().mapToDouble(state -> state[i]).average().orElse(0));
        visited.add(centre);
        Optional<FixedPoint> onBoundary = Optional.empty();
        for (int i = visited.size() - 1; i >= 0; i--) {
            Optional<FixedPoint> point = newton(visited.get(i)).flatMap(this::linearise);
            if (point.isPresent() && point.get().extinct < 0) {
                return point;
            }
            onBoundary = onBoundary.or(() -> point);
        }
        return onBoundary;
    }

    private static boolean isNear(double[] root, double[] state) {
        return IntStream.range(0, root.length).allMatch(i -> Math.abs(root[i] - state[i]) <= NEAR * (root[i] + 1));
    }

    /** A count that is tiny but growing has not settled: the state is only passing a saddle. */
    private static boolean hasSettled(double[] before, double[] after) {
        return IntStream.range(0, after.length)
                .allMatch(i -> Math.abs(after[i] - before[i]) <= TOLERANCE * Math.abs(after[i])
                        || (after[i] < GONE && after[i] <= Math.max(0, before[i])));
    }

    private Optional<FixedPoint> linearise(double[] state) {
        double[] counts = Arrays.stream(state).map(x -> x < GONE ? 0 : x).toArray();
        laws.at(time, counts);
        return laws.badRate(Double.NEGATIVE_INFINITY).or(laws::badSlope).isPresent()
                ? Optional.empty()
                : Optional.of(new FixedPoint(laws, time, reduction, counts));
    }

    private Optional<double[]> newton(double[] start) {
        double[] state = start.clone();
        double[] drift = new double[state.length];
        DMatrixRMaj jacobian = new DMatrixRMaj(state.length, state.length);
        DMatrixRMaj residual = new DMatrixRMaj(reduction.size(), 1);
        for (int step = 0; step < MOST_NEWTON_STEPS; step++) {
            laws.at(time, state).drift(drift);
            laws.jacobian(jacobian);
            Arrays.setAll(residual.data, i -> -drift[reduction.count(i)]);
            Optional<DMatrixRMaj> solved = Matrices.solve(reduction.jacobian(jacobian), residual);
            if (solved.isEmpty()) {
                break;
            }
            double[] move = Matrices.product(reduction.link(), solved.get()).data;
            double share = 1;
            boolean converged = true;
            for (int i = 0; i < state.length; i++) {
                converged &= Math.abs(move[i]) <= CONVERGED * Math.abs(state[i]) + GONE / 10;
                if (state[i] + move[i] < -GONE && state[i] > GONE) {
                    share = Math.min(share, MOST_TAKEN * state[i] / -move[i]);
                }
            }
            for (int i = 0; i < state.length; i++) {
                state[i] += share * move[i];
            }
            if (converged) {
                return Optional.of(state).filter(root -> Arrays.stream(root).allMatch(x -> x > -GONE));
            }
        }
        return Optional.empty();
    }
}
