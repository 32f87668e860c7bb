package throng.io.internal.report;

import static throng.io.internal.report.Curve.Thinning.EVEN;
import static throng.io.internal.report.Curve.Thinning.LATER;
import static throng.io.internal.report.Curve.Thinning.NONE;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import throng.io.internal.report.CurveReader.Layout;

/** Which curves the page holds at a point, and for which variables. */
final class Curves {
    private static final String PAIR = "variable_a variable_b";
    private static final List<Layout> OF_ALL_VARIABLES = List.of(
            new Layout("moments", EVEN, "variable", "time mean variance mean_se"),
            new Layout("quantiles", EVEN, "variable q", "time value"),
            new Layout("differences", EVEN, "variable", "time mean variance mean_se"),
            new Layout("difference_quantiles", EVEN, "variable q", "time value"),
            new Layout("survival", EVEN, "condition", "time fraction"),
            new Layout("spectrum", LATER, "variable", "omega power power_se"));

    /** These are bulky. */
    private static final List<Layout> OF_LEADING_VARIABLES = List.of(
            new Layout("covariance", EVEN, PAIR, "time covariance"),
            new Layout("trajectories", EVEN, "replicate variable", "time value"),
            new Layout("histogram", EVEN, "variable", "time low high probability"),
            new Layout("difference_histogram", EVEN, "variable", "time low high probability"),
            new Layout("cross_spectrum", LATER, PAIR, "omega real imaginary coherence"),
            new Layout("correlation", LATER, PAIR, "lag covariance covariance_se"),
            new Layout("crossing_intervals", NONE, "variable", "low high probability"),
            new Layout("nullclines", NONE, "variable " + PAIR, "a_from b_from a_to b_to"));

    private static final Layout FILTER = new Layout("filter", EVEN, "", "time log_likelihood ess");
    private static final Layout PREDICTIVE = new Layout("predictive", EVEN, "column q", "time value observed");

    private Curves() {}

    static CurveReader read(ReportSource source, BitSet points, Variables variables, PageLimits limits) {
        CurveReader curves = new CurveReader(source, points, limits);
        OF_ALL_VARIABLES.forEach(layout -> read(curves, layout, variables.withCurves(limits), limits));
        OF_LEADING_VARIABLES.forEach(layout -> read(curves, layout, variables.top(limits.leading()), limits));
        new Influences(source, points, variables, limits).readSensitivities(curves);
        curves.read(FILTER, limits.samples(), (batch, row) -> true);
        curves.read(PREDICTIVE, limits.samples(), curves.first(limits.variables(), "column", FitExcerpt.MEASURED));
        new FamilyMaps(variables, limits)
                .read(source, points, new IncidenceVariables(source.observed()), curves.leftOut())
                .forEach((point, maps) -> maps.forEach(curves.list(point, "family_map")::add));
        Lattice.read(source, points, variables.topInModelOrder(limits.leading()), curves.leftOut())
                .forEach((point, lattice) -> curves.list(point, "lattice").add(lattice));
        return curves;
    }

    private static void read(CurveReader curves, Layout layout, Set<String> variables, PageLimits limits) {
        List<String> naming =
                layout.keys().stream().filter(key -> key.startsWith("variable")).toList();
        int samples = layout.table().endsWith("histogram") ? limits.distributions() : limits.samples();
        curves.read(layout, samples, (batch, row) -> {
            for (String column : naming) {
                if (!variables.contains(batch.text(row, column))) {
                    return false;
                }
            }
            return true;
        });
    }

    static boolean draws(String table) {
        return Lattice.TABLES.contains(table)
                || Stream.of(
                                OF_ALL_VARIABLES,
                                OF_LEADING_VARIABLES,
                                List.of(Influences.SENSITIVITIES, FILTER, PREDICTIVE))
                        .flatMap(List::stream)
                        .anyMatch(layout -> layout.table().equals(table));
    }
}
