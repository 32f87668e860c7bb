package throng.io.internal.report;

import static throng.io.internal.report.Curve.Thinning.EVEN;

import com.google.gson.JsonObject;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import throng.io.internal.report.CurveReader.Layout;

/** What a likelihood or a fit has once, whatever the point: the data, estimates, priors, posterior and profiles. */
final class FitExcerpt {
    static final String MEASURED = "measured columns";

    private static final Layout DATA = new Layout("data", EVEN, "column", "time value");
    private static final Layout PRIORS = new Layout("priors", EVEN, "parameter", "value density");
    private static final Layout PROFILE =
            new Layout("profile", EVEN, "parameter", "value log_likelihood log_likelihood_se");
    private static final String ESTIMATES = "estimates";
    private static final List<String> ESTIMATE_COLUMNS = List.of("estimate", "sd", "low", "high", "ess", "rhat");
    private static final int ESTIMATES_PER_CHARTED_PARAMETER = 30;

    static final Set<String> TABLES =
            Set.of(DATA.table(), PRIORS.table(), PROFILE.table(), ESTIMATES, PosteriorDraws.TABLE);

    private FitExcerpt() {}

    /** Returns lists by table, as for a point's curves. They are none for other kinds of result. */
    static JsonObject of(ReportSource source, int bytes, Set<String> leftOut) {
        PageLimits.Fitted<CurveReader> fitted =
                PageLimits.fit(bytes, limits -> read(source, limits), curves -> curves.at(0));
        if (fitted.bytes() > bytes && !fitted.part().at(0).isEmpty()) {
            leftOut.add("The data and the estimates do not fit. Draw fewer folders on one page.");
            return new JsonObject();
        }
        leftOut.addAll(fitted.part().leftOut());
        return fitted.part().at(0);
    }

    private static CurveReader read(ReportSource source, PageLimits limits) {
        BitSet first = new BitSet();
        first.set(0);
        CurveReader curves = new CurveReader(source, first, limits);
        curves.read(DATA, limits.samples(), curves.first(limits.variables(), "column", MEASURED));
        curves.read(PROFILE, limits.samples(), curves.first(limits.parameters(), "parameter", "profiles"));
        CurveReader.RowFilter charted = curves.first(limits.parameters(), "parameter", "priors and posteriors");
        curves.read(PRIORS, limits.samples(), charted);
        PosteriorDraws.read(source, first, charted, limits, curves.leftOut())
                .forEach(parameter -> curves.list(0, PosteriorDraws.TABLE).add(parameter));
        CurveReader.RowFilter listed =
                curves.first(ESTIMATES_PER_CHARTED_PARAMETER * limits.parameters(), "parameter", "estimates");
        source.forEachRow(ESTIMATES, first, (point, batch, row) -> {
            if (listed.accepts(batch, row)) {
                JsonObject json = new JsonObject();
                json.addProperty("parameter", batch.text(row, "parameter"));
                ESTIMATE_COLUMNS.forEach(column -> json.add(column, PageJson.rounded(batch.number(row, column))));
                curves.list(0, ESTIMATES).add(json);
            }
        });
        return curves;
    }

    /** Returns the listed point with the highest likelihood, if any has one above zero. */
    static OptionalInt likeliest(ReportSource source, ListedPoints sweep) {
        double[] highest = {Double.NEGATIVE_INFINITY};
        int[] best = {-1};
        source.forEachRow("likelihood", sweep.numbers(), (point, batch, row) -> {
            if (batch.number(row, "log_likelihood") > highest[0]) {
                highest[0] = batch.number(row, "log_likelihood");
                best[0] = point;
            }
        });
        return best[0] < 0 ? OptionalInt.empty() : OptionalInt.of(best[0]);
    }
}
