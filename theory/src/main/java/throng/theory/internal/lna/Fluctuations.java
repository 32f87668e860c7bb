package throng.theory.internal.lna;

import static java.lang.Double.NaN;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.analysis.integration.SimpsonIntegrator;
import org.ejml.data.DMatrixRMaj;
import throng.Report;
import throng.internal.settings.Settings;
import throng.internal.setup.Setup;
import throng.internal.statistics.spectral.Spectra;
import throng.internal.statistics.window.Crossings;
import throng.internal.tables.Tables;
import throng.theory.internal.common.PredictedTables;
import throng.theory.internal.numeric.Matrices;
import throng.theory.internal.numeric.SchurForm;

/**
 * The recorded variables as a stationary Ornstein–Uhlenbeck process. With G their slopes and A = U T Uᵀ, the lagged
 * covariance is C(τ) = (G U) e^(Tτ) (Uᵀ Σ Gᵀ).
 */
final class Fluctuations {
    private static final int LEAST_HALVINGS = 6;
    private static final double QUADRATURE_ERROR = 1e-10;
    private static final int MOST_HALVINGS = 30;

    private final Setup setup;
    private final PredictedTables layout;
    private final FixedPoint point;
    private final DMatrixRMaj left;
    private final DMatrixRMaj right;
    private final DMatrixRMaj atOnce;

    Fluctuations(Setup setup, PredictedTables layout, FixedPoint point, DMatrixRMaj covariance, DMatrixRMaj slopes) {
        this.setup = setup;
        this.layout = layout;
        this.point = point;
        DMatrixRMaj basis = point.schur.basis();
        left = Matrices.product(slopes, basis);
        right = Matrices.product(Matrices.transpose(basis), Matrices.product(covariance, Matrices.transpose(slopes)));
        atOnce = Matrices.congruence(slopes, covariance);
    }

    void report(double[] means, Report report) {
        Settings settings = setup.settings();
        layout.stationary(report, means, (a, b) -> variance(a));
        for (int a = 0; layout.wantsDistribution(NaN) && a < means.length; a++) {
            boolean isCount = setup.variables().get(a).isCount();
            layout.distribution(report, NaN, a, new Gaussian(means[a], Math.sqrt(variance(a)), isCount));
        }
        int lags = Math.max(layout.lags(), settings.get(Crossings.CROSSINGS) ? 2 : 0);
        if (lags == 0 && !settings.get(Spectra.SPECTRUM)) {
            return;
        }
        SchurForm oneStep = point.schur.exponential(setup.grid().step());
        List<PredictedTables.Covariance> byLag = new ArrayList<>(List.of(atOnce::get));
        DMatrixRMaj propagator = oneStep.triangle();
        for (DMatrixRMaj moved = right; byLag.size() < lags; ) {
            moved = Matrices.product(propagator, moved);
            byLag.add(Matrices.product(left, moved)::get);
        }
        layout.lagged(report, byLag);
        if (settings.get(Crossings.CROSSINGS)) {
            crossings(means, byLag.get(1), report);
        }
        if (settings.get(Spectra.SPECTRUM)) {
            PredictedSpectra spectra = new PredictedSpectra(point.schur, oneStep, left, right, atOnce);
            spectra.report(Spectra.segments(setup), layout.names(), report);
            for (int a = 0; a < means.length; a++) {
                int variable = a;
                if (variance(a) > 0) {
                    new PredictedPeak(omega -> spectra.power(variable, omega), point.eigenvalues)
                            .report(layout.names().get(a), report);
                }
            }
        }
    }

    private double variance(int variable) {
        return Math.max(0, atOnce.get(variable, variable));
    }

    private void crossings(double[] means, PredictedTables.Covariance oneStepApart, Report report) {
        double[] levels = Crossings.levels(setup);
        for (int a = 0; a < means.length; a++) {
            double height = Double.isNaN(levels[a]) ? 0 : (levels[a] - means[a]) / Math.sqrt(variance(a));
            double angle = StrictMath.acos(Math.min(1, oneStepApart.of(a, a) / variance(a)));
            double interval = angle > 0 && variance(a) > 0 ? setup.grid().step() / chanceToCross(height, angle) : NaN;
            Report.Row row = report.row(Tables.CROSSINGS).add(layout.names().get(a));
            row.add(NaN).add(interval).add(NaN).add(NaN).add(NaN);
        }
    }

    /**
     * Returns the probability that two standard normal values with correlation cos(angle) lie on opposite sides of a
     * height. It is four times Owen's T (1956, doi:10.1214/aoms/1177728074), and angle/π at height 0.
     */
    private static double chanceToCross(double height, double angle) {
        if (height == 0) {
            return angle / Math.PI;
        }
        SimpsonIntegrator simpson =
                new SimpsonIntegrator(QUADRATURE_ERROR, Double.MIN_NORMAL, LEAST_HALVINGS, MOST_HALVINGS);
        return simpson.integrate(
                        Integer.MAX_VALUE, x -> StrictMath.exp(-height * height / (1 + StrictMath.cos(x))), 0, angle)
                / Math.PI;
    }
}
