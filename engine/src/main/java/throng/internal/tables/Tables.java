package throng.internal.tables;

import static throng.Schema.Type.BOOLEAN;
import static throng.Schema.Type.INTEGER;
import static throng.Schema.Type.REAL;
import static throng.Schema.Type.TEXT;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import throng.Points;
import throng.Schema;

/** The built-in tables, which simulation and theory share. Their names and columns are released. */
public final class Tables {
    public static final Schema MOMENTS = Schema.of("moments")
            .with(REAL, "time")
            .with(TEXT, "variable")
            .with(INTEGER, "n")
            .with(REAL, "mean", "variance", "mean_se", "min", "max");
    public static final Schema COVARIANCE = Schema.of("covariance")
            .with(REAL, "time")
            .with(TEXT, "variable_a", "variable_b")
            .with(REAL, "covariance");
    public static final Schema TRAJECTORIES = Schema.of("trajectories")
            .with(INTEGER, "replicate")
            .with(REAL, "time")
            .with(TEXT, "variable")
            .with(REAL, "value");
    public static final Schema FIRINGS =
            Schema.of("firings").with(INTEGER, "replicate").with(REAL, "time").with(TEXT, "reaction");
    public static final Schema HISTOGRAM =
            Schema.of("histogram").with(REAL, "time").with(TEXT, "variable").with(REAL, "low", "high", "probability");
    public static final Schema QUANTILES =
            Schema.of("quantiles").with(REAL, "time").with(TEXT, "variable").with(REAL, "q", "value");
    public static final Schema PASSAGE = Schema.of("passage")
            .with(TEXT, "condition")
            .with(INTEGER, "n")
            .with(REAL, "reached", "mean", "variance", "mean_se");
    public static final Schema SURVIVAL =
            Schema.of("survival").with(TEXT, "condition").with(REAL, "time", "fraction");
    public static final Schema STATIONARY =
            Schema.of("stationary").with(TEXT, "variable").with(INTEGER, "n").with(REAL, "mean", "variance", "mean_se");
    public static final Schema CORRELATION = Schema.of("correlation")
            .with(TEXT, "variable_a", "variable_b")
            .with(REAL, "lag", "covariance", "covariance_se");
    public static final Schema SPECTRUM =
            Schema.of("spectrum").with(TEXT, "variable").with(REAL, "omega", "power", "power_se", "power_continuous");
    public static final Schema CROSS_SPECTRUM = Schema.of("cross_spectrum")
            .with(TEXT, "variable_a", "variable_b")
            .with(REAL, "omega", "real", "imaginary", "coherence");
    public static final Schema PEAKS =
            Schema.of("peaks").with(TEXT, "variable").with(REAL, "omega", "power", "width", "quality", "quality_se");
    public static final Schema CROSSINGS = Schema.of("crossings")
            .with(TEXT, "variable")
            .with(INTEGER, "intervals")
            .with(REAL, "mean", "mean_se", "cv", "cv_se");
    public static final Schema CROSSING_INTERVALS =
            Schema.of("crossing_intervals").with(TEXT, "variable").with(REAL, "low", "high", "probability");
    public static final Schema CIRCULATION = Schema.of("circulation")
            .with(TEXT, "variable_a", "variable_b")
            .with(REAL, "lag", "area_rate", "area_rate_se");
    public static final Schema DIFFERENCES = Schema.of("differences")
            .with(REAL, "time")
            .with(TEXT, "variable")
            .with(INTEGER, "n")
            .with(REAL, "mean", "variance", "mean_se");
    public static final Schema DIFFERENCE_HISTOGRAM = new Schema("difference_histogram", HISTOGRAM.columns());
    public static final Schema DIFFERENCE_QUANTILES = new Schema("difference_quantiles", QUANTILES.columns());
    public static final Schema SENSITIVITIES = Schema.of("sensitivities")
            .with(REAL, "time")
            .with(TEXT, "variable", "parameter")
            .with(REAL, "derivative", "derivative_se");
    public static final Schema IMPORTANCE = Schema.of("importance")
            .with(REAL, "time")
            .with(TEXT, "variable", "parameter")
            .with(REAL, "prcc", "first_order", "first_order_se", "total", "total_se");
    public static final Schema EQUILIBRIUM =
            Schema.of("equilibrium").with(TEXT, "variable").with(REAL, "value");
    public static final Schema MATRICES =
            Schema.of("matrices").with(TEXT, "matrix", "row", "column").with(REAL, "value");
    public static final Schema EIGENVALUES =
            Schema.of("eigenvalues").with(TEXT, "matrix").with(REAL, "real", "imaginary");
    public static final Schema STABILITY = Schema.of("stability")
            .with(TEXT, "kind")
            .with(REAL, "im_re_ratio", "period")
            .with(BOOLEAN, "detailed_balance")
            .with(
                    REAL,
                    "intrinsic_frequency",
                    "circulation_ratio",
                    "entropy_production",
                    "non_normality",
                    "variance_gain");
    public static final Schema STATES =
            Schema.of("states").with(INTEGER, "state").with(TEXT, "variable").with(REAL, "value", "probability");
    public static final Schema CURRENTS =
            Schema.of("currents").with(INTEGER, "from_state", "to_state").with(REAL, "flux");
    public static final Schema CYCLES = Schema.of("cycles")
            .with(INTEGER, "state")
            .with(TEXT, "variable_a", "variable_b")
            .with(REAL, "ratio");
    public static final Schema DECAY = Schema.of("decay").with(REAL, "rate", "mean_lifetime");
    public static final Schema NULLCLINES = Schema.of("nullclines")
            .with(TEXT, "variable", "variable_a", "variable_b")
            .with(REAL, "a_from", "b_from", "a_to", "b_to");

    /** Every table but {@code points}, whose columns depend on the sweep. */
    public static final List<Schema> ALL = List.of(
            MOMENTS,
            COVARIANCE,
            TRAJECTORIES,
            FIRINGS,
            HISTOGRAM,
            QUANTILES,
            PASSAGE,
            SURVIVAL,
            STATIONARY,
            CORRELATION,
            SPECTRUM,
            CROSS_SPECTRUM,
            PEAKS,
            CROSSINGS,
            CROSSING_INTERVALS,
            CIRCULATION,
            DIFFERENCES,
            DIFFERENCE_HISTOGRAM,
            DIFFERENCE_QUANTILES,
            SENSITIVITIES,
            IMPORTANCE,
            EQUILIBRIUM,
            MATRICES,
            EIGENVALUES,
            STABILITY,
            STATES,
            CURRENTS,
            CYCLES,
            DECAY,
            NULLCLINES);

    private Tables() {}

    /** Warns if columns of {@code points} differ only in case, where SQL gives the first for either without a word. */
    public static Optional<String> caseNotice(Points points) {
        Set<String> seen = new HashSet<>(Set.of("point"));
        List<String> clashing = new ArrayList<>();
        List<String> aliases = new ArrayList<>(List.of("point"));
        for (String name : points.names()) {
            String alias = name;
            while (!seen.add(alias.toLowerCase(Locale.ROOT))) {
                alias += "_2";
            }
            if (!alias.equals(name)) {
                clashing.add(name);
            }
            aliases.add('"' + alias + '"');
        }
        return clashing.isEmpty()
                ? Optional.empty()
                : Optional.of("DuckDB and Spark SQL ignore case, and so take the swept " + String.join(", ", clashing)
                        + " for an earlier column of the table points. In DuckDB, name the columns by position:"
                        + " 'points.parquet' AS points(" + String.join(", ", aliases) + ").");
    }

    public static Schema points(Points points) {
        return Schema.of("points").with(REAL, points.names().toArray(String[]::new));
    }
}
