package throng.theory.internal.lna;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;
import org.ejml.data.Complex_F64;
import throng.Report;
import throng.internal.tables.Tables;

/**
 * The highest local maximum of a spectrum away from 0. The scan covers the eigenvalues' range and every resonance, so
 * the result does not depend on the sampling grid.
 */
final class PredictedPeak {
    private static final double SCAN_RATIO = 1.1;
    private static final double SCAN_MARGIN = 100;
    private static final double PRECISION = 1e-11;
    private static final int MOST_EVALUATIONS = 1000;

    /** A rise by less than this share of the greatest power is a rounding error. */
    private static final double FLAT = 1e-11;

    private final UnivariateFunction power;
    private final double[] omegas;
    private final double[] powers;

    PredictedPeak(UnivariateFunction power, List<Complex_F64> eigenvalues) {
        this.power = power;
        DoubleSummaryStatistics range =
                eigenvalues.stream().mapToDouble(Complex_F64::getMagnitude).summaryStatistics();
        DoubleStream resonances = eigenvalues.stream()
                .filter(value -> value.imaginary > -value.real)
                .flatMapToDouble(value ->
                        DoubleStream.of(value.imaginary + value.real, value.imaginary, value.imaginary - value.real));
        DoubleStream scan = DoubleStream.iterate(
                range.getMin() / SCAN_MARGIN,
                omega -> omega < range.getMax() * SCAN_MARGIN,
                omega -> omega * SCAN_RATIO);
        omegas = DoubleStream.concat(DoubleStream.of(0), DoubleStream.concat(scan, resonances))
                .sorted()
                .distinct()
                .toArray();
        powers = Arrays.stream(omegas).map(power::value).toArray();
    }

    void report(String variable, Report report) {
        double flat = FLAT * Arrays.stream(powers).max().orElse(0);
        double valley = powers[0];
        int top = -1;
        for (int i = 1; i + 1 < omegas.length; i++) {
            valley = Math.min(valley, powers[i]);
            boolean crest = powers[i] > valley + flat && powers[i] > powers[i - 1] && powers[i] >= powers[i + 1];
            top = crest && (top < 0 || powers[i] > powers[top]) ? i : top;
        }
        if (top < 0) {
            return;
        }
        UnivariatePointValuePair best = new BrentOptimizer(PRECISION, Double.MIN_NORMAL)
                .optimize(
                        new MaxEval(MOST_EVALUATIONS),
                        new UnivariateObjectiveFunction(power),
                        GoalType.MAXIMIZE,
                        new SearchInterval(omegas[top - 1], omegas[top + 1], omegas[top]));
        double width = halfway(best, top, 1) - halfway(best, top, -1);
        Report.Row row = report.row(Tables.PEAKS).add(variable).add(best.getPoint());
        row.add(best.getValue()).add(width).add(best.getPoint() / width).add(Double.NaN);
    }

    /** Returns where the power first falls to half on one side, or NaN. */
    private double halfway(UnivariatePointValuePair best, int top, int direction) {
        double half = best.getValue() / 2;
        double inner = best.getPoint();
        for (int i = top; i >= 0 && i < omegas.length; i += direction) {
            if ((omegas[i] - inner) * direction <= 0) {
                continue;
            }
            if (powers[i] <= half) {
                return new BrentSolver(PRECISION, Double.MIN_NORMAL)
                        .solve(
                                MOST_EVALUATIONS,
                                omega -> power.value(omega) / half - 1,
                                Math.min(inner, omegas[i]),
                                Math.max(inner, omegas[i]));
            }
            inner = omegas[i];
        }
        return Double.NaN;
    }
}
