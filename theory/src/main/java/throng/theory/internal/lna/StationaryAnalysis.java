package throng.theory.internal.lna;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import throng.InputException;
import throng.Report;
import throng.Schema;
import throng.internal.settings.Settings;
import throng.internal.setup.Setup;
import throng.internal.statistics.samples.Distributions;
import throng.internal.statistics.spectral.Spectra;
import throng.internal.statistics.window.Crossings;
import throng.internal.tables.Tables;
import throng.theory.internal.common.ConservationLaws;
import throng.theory.internal.common.PredictedTables;
import throng.theory.internal.common.Stage;
import throng.theory.internal.numeric.Matrices;

/** Everything about the fixed point that a time course leads to, and the fluctuations round it. */
final class StationaryAnalysis {
    private static final int MOST_POINTS_WITH_NULLCLINES = 100;

    private final Setup setup;
    private final PredictedTables layout;
    private final Kinetics kinetics;
    private final Gradients variables;
    private final boolean noisy;
    private final boolean possible;
    private final Reduction reduction;
    private final List<String> independentNames;
    private final boolean drawsNullclines;

    StationaryAnalysis(Setup setup, PredictedTables layout, Kinetics kinetics, Gradients variables, boolean noisy) {
        this.setup = setup;
        this.layout = layout;
        this.kinetics = kinetics;
        this.variables = variables;
        this.noisy = noisy;
        possible = layout.obstaclesToStationarity().isEmpty();
        reduction = new Reduction(
                kinetics,
                ConservationLaws.of(setup.network()).orElseThrow(() -> new InputException(ConservationLaws.GAVE_UP)));
        independentNames = IntStream.range(0, reduction.size())
                .mapToObj(i -> kinetics.name(reduction.count(i)))
                .toList();
        drawsNullclines = reduction.size() == 2 && setup.points().size() <= MOST_POINTS_WITH_NULLCLINES;
    }

    List<Schema> schemas() {
        Settings settings = setup.settings();
        List<Schema> schemas = new ArrayList<>(
                List.of(Tables.STATIONARY, Tables.EQUILIBRIUM, Tables.MATRICES, Tables.EIGENVALUES, Tables.STABILITY));
        if (noisy && settings.get(Spectra.SPECTRUM)) {
            schemas.addAll(List.of(Tables.SPECTRUM, Tables.CROSS_SPECTRUM, Tables.PEAKS));
        }
        if (noisy && settings.get(Crossings.CROSSINGS)) {
            schemas.add(Tables.CROSSINGS);
        }
        if (drawsNullclines) {
            schemas.add(Tables.NULLCLINES);
        }
        return schemas;
    }

    void report(Stage stage, TimeCourse.Outcome course, Report report) {
        if (!possible) {
            return;
        }
        layout.noticeLateChange(report, stage);
        Kinetics.Evaluator laws = kinetics.in(stage);
        Optional<FixedPointSearch.Found> found = new FixedPointSearch(laws, reduction, stage.end()).from(course.counts);
        if (found.isEmpty()) {
            report.notice("The rate equations lead to no fixed point at which the laws have derivatives, so there are"
                    + " no stationary results. A count may grow without bound.");
            return;
        }
        FixedPoint point = found.get().point();
        if (!found.get().reached()) {
            report.notice("The rate equations do not come to rest from the initial state: they may cycle, or grow"
                    + " without bound. The fixed point reported is one found near their path.");
        }
        Gradients.Evaluator recorded =
                variables.evaluator(stage.values(), setup.network().timeSlot());
        double[] means = recorded.evaluate(stage.end(), point.counts);
        for (int i = 0; i < means.length; i++) {
            report.row(Tables.EQUILIBRIUM).add(layout.names().get(i)).add(means[i]);
        }
        Stability stability = new Stability(point, independentNames, report);
        if (!point.kind.isStable() || point.extinct >= 0) {
            report.notice("The fixed point is " + describe(point) + ", so it has no stationary covariance.");
        } else if (noisy) {
            DMatrixRMaj covariance = point.schur.solveLyapunov(0, point.diffusion);
            stability.addFluctuations(covariance);
            warnNearZero(point, covariance, report);
            recorded.differentiate();
            DMatrixRMaj slopes = Matrices.product(recorded.matrix(), reduction.link());
            new Fluctuations(setup, layout, point, covariance, slopes).report(means, report);
        }
        if (point.kind.isStable() && (!noisy || point.extinct >= 0)) {
            layout.stationary(report, means, (a, b) -> Double.NaN);
        }
        stability.finish();
        if (drawsNullclines) {
            new Nullclines(laws, stage.end(), reduction, point.counts, course.greatest)
                    .report(independentNames, report);
        }
    }

    private String describe(FixedPoint point) {
        List<String> parts = new ArrayList<>();
        if (!point.kind.isStable()) {
            boolean saddle = point.kind == FixedPoint.Kind.SADDLE;
            parts.add(saddle ? "unstable (a saddle)" : point.kind.name().toLowerCase(Locale.ROOT));
        }
        if (point.extinct >= 0) {
            parts.add("on the boundary (" + kinetics.name(point.extinct) + " = 0)");
        }
        return String.join(" and ", parts);
    }

    private void warnNearZero(FixedPoint point, DMatrixRMaj covariance, Report report) {
        DMatrixRMaj all = Matrices.congruence(reduction.link(), covariance);
        boolean onlyShapeInDoubt = kinetics.isLinear();
        if (onlyShapeInDoubt
                && !setup.settings().get(Distributions.HISTOGRAM)
                && !setup.settings().get(Crossings.CROSSINGS)) {
            return;
        }
        for (int i = 0; i < point.counts.length; i++) {
            if (TimeCourse.isNearZero(point.counts[i], all.get(i, i))) {
                report.notice(
                        TimeCourse.distrust("at the fixed point", kinetics.name(i), point.counts[i], all.get(i, i)));
                return;
            }
        }
    }
}
