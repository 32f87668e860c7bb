package throng.theory.internal.common;

import static java.lang.Double.NaN;
import static throng.internal.syntax.FormulaPrinter.number;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import throng.InputException;
import throng.Report;
import throng.Schema;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;
import throng.internal.setup.Grid;
import throng.internal.setup.Setup;
import throng.internal.statistics.samples.Distributions;
import throng.internal.statistics.spectral.Correlations;
import throng.internal.statistics.spectral.Spectra;
import throng.internal.statistics.window.Circulation;
import throng.internal.statistics.window.Crossings;
import throng.internal.tables.Tables;

/** Writes the tables that every method shares with a run, on the run's grids and in its order. Immutable. */
public final class PredictedTables {
    private static final double MOST_ROWS = 5e7;

    /** A covariance of two recorded variables, by position. */
    @FunctionalInterface
    public interface Covariance {
        double of(int a, int b);
    }

    private final Setup setup;
    private final List<String> names;
    private final double[] levels;
    private final List<Circulation.Pair> planes;
    private final int lastLag;
    private final PathCoverage path;

    public PredictedTables(Setup setup) {
        // A setting that a run would refuse is refused here too.
        Crossings.levels(setup);
        Crossings.band(setup);
        this.setup = setup;
        names = setup.variableNames();
        path = new PathCoverage(setup);
        levels = Distributions.quantiles(setup);
        planes = Circulation.pairs(setup);
        lastLag = !setup.settings().has(Correlations.CORRELATION) ? -1 : Correlations.lastLag(setup);
        double pairs = (double) names.size() * names.size();
        double rows = setup.grid().samples() * (names.size() + (setup.wantsCovariance() ? pairs / 2 : 0))
                + pairs * (lastLag + 1)
                + (setup.settings().get(Spectra.SPECTRUM)
                        ? pairs / 2 * Spectra.segments(setup).bins()
                        : 0);
        if (rows > MOST_ROWS) {
            throw new InputException("The tables would have " + number(Math.ceil(rows)) + " rows for each point, and"
                    + " the limit is " + number(MOST_ROWS) + ". Raise --every, or --record fewer variables.");
        }
    }

    /** Writes a number for a message, to four digits. */
    public static String rounded(double value) {
        return number(
                Double.isFinite(value)
                        ? new BigDecimal(value).round(new MathContext(4)).doubleValue()
                        : value);
    }

    public PathCoverage path() {
        return path;
    }

    public List<String> names() {
        return names;
    }

    /** Returns those of the shared tables that were asked for and need fluctuations. */
    public List<Schema> fluctuationSchemas() {
        Settings settings = setup.settings();
        List<Schema> schemas = new ArrayList<>();
        if (setup.wantsCovariance()) {
            schemas.add(Tables.COVARIANCE);
        }
        if (settings.get(Distributions.HISTOGRAM)) {
            schemas.add(Tables.HISTOGRAM);
        }
        if (levels.length > 0) {
            schemas.add(Tables.QUANTILES);
        }
        if (lastLag >= 0) {
            schemas.add(Tables.CORRELATION);
        }
        if (!planes.isEmpty()) {
            schemas.add(Tables.CIRCULATION);
        }
        return schemas;
    }

    /** Returns the sample times that fall in a stage. */
    public double[] samplesIn(Stage stage, boolean last) {
        double[] times = setup.grid().times();
        return Arrays.copyOfRange(times, firstFrom(stage.start()), last ? times.length : firstFrom(stage.end()));
    }

    private int firstFrom(double time) {
        int found = Arrays.binarySearch(setup.grid().times(), time);
        return found < 0 ? -found - 1 : found;
    }

    public void moments(Report report, double time, double[] means, Covariance covariance) {
        for (int a = 0; a < means.length; a++) {
            Report.Row row = report.row(Tables.MOMENTS).add(time).add(names.get(a));
            row.add(NaN)
                    .add(path.hasMean(a) ? means[a] : NaN)
                    .add(known(covariance, a, a))
                    .add(NaN)
                    .add(NaN)
                    .add(NaN);
        }
    }

    private double known(Covariance covariance, int a, int b) {
        return path.hasSpread(a) && path.hasSpread(b) ? covariance.of(a, b) : NaN;
    }

    public void covariances(Report report, double time, Covariance covariance) {
        for (int a = 0; setup.wantsCovariance() && a < names.size(); a++) {
            for (int b = a; b < names.size(); b++) {
                Report.Row row = report.row(Tables.COVARIANCE).add(time);
                row.add(names.get(a)).add(names.get(b)).add(known(covariance, a, b));
            }
        }
    }

    /** Returns whether {@link #distribution} writes anything at a time. NaN stands for the stationary state. */
    public boolean wantsDistribution(double time) {
        return Double.isNaN(time)
                ? setup.settings().get(Distributions.HISTOGRAM)
                : setup.settings().get(Distributions.HISTOGRAM) || levels.length > 0;
    }

    public void distribution(Report report, double time, int variable, Marginal distribution) {
        if (!path.hasSpread(variable)) {
            return;
        }
        String name = names.get(variable);
        if (setup.settings().get(Distributions.HISTOGRAM)) {
            distribution.forEachBin((low, high, probability) -> report.row(Tables.HISTOGRAM)
                    .add(time)
                    .add(name)
                    .add(low)
                    .add(high)
                    .add(probability));
        }
        for (int i = 0; i < levels.length && !Double.isNaN(time); i++) {
            report.row(Tables.QUANTILES).add(time).add(name).add(levels[i]).add(distribution.quantile(levels[i]));
        }
    }

    public void stationary(Report report, double[] means, Covariance covariance) {
        for (int a = 0; a < means.length; a++) {
            Report.Row row = report.row(Tables.STATIONARY).add(names.get(a));
            row.add(NaN).add(means[a]).add(covariance.of(a, a)).add(NaN);
        }
    }

    /** Returns how many lags, from 0 steps up, {@link #lagged} needs. */
    public int lags() {
        return Math.max(lastLag + 1, planes.isEmpty() ? 0 : 2);
    }

    /** Writes correlations and circulation, given Cov(a(t + lag), b(t)) at each lag. */
    public void lagged(Report report, List<Covariance> byLag) {
        Grid grid = setup.grid();
        double[] lags = new double[lastLag + 1];
        Arrays.setAll(lags, grid::multiple);
        for (int a = 0; lastLag >= 0 && a < names.size(); a++) {
            for (int b = 0; b < names.size(); b++) {
                for (int lag = 0; lag <= lastLag; lag++) {
                    Report.Row row = report.row(Tables.CORRELATION).add(names.get(a));
                    row.add(names.get(b))
                            .add(lags[lag])
                            .add(byLag.get(lag).of(a, b))
                            .add(NaN);
                }
            }
        }
        for (Circulation.Pair plane : planes) {
            double area = byLag.get(1).of(plane.b(), plane.a()) - byLag.get(1).of(plane.a(), plane.b());
            Report.Row row = report.row(Tables.CIRCULATION).add(names.get(plane.a()));
            row.add(names.get(plane.b()))
                    .add(grid.step())
                    .add(area / (2 * grid.step()))
                    .add(NaN);
        }
    }

    /** Says so if the model last changes inside the window. */
    public void noticeLateChange(Report report, Stage last) {
        if (last.start() > setup.settings().get(RunSettings.BURN_IN)) {
            report.notice("The stationary tables describe the model as it stands after its last change, at time "
                    + number(last.start()) + ". A run agrees only with --burn-in well after that.");
        }
    }

    /** Returns a notice if a law or a variable never stops changing, so that there is no stationary state to report. */
    public List<String> obstaclesToStationarity() {
        if (setup.usesWindow() && !setup.path().isEmpty()) {
            return List.of("Theory has no stationary state for "
                    + setup.path().all().get(0).name()
                    + ", so the stationary tables are empty. Leave it out to get them.");
        }
        return setup.model().reactions().stream()
                .filter(reaction -> setup.usesWindow() && Formulas.driftsInTime(setup.network(), reaction.propensity()))
                .limit(1)
                .map(reaction -> "The propensity of '" + reaction.name() + "' keeps changing with time, so there is no"
                        + " stationary state, and its tables are empty.")
                .toList();
    }
}
