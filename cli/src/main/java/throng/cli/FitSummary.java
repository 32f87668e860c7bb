package throng.cli;

import com.google.gson.JsonParser;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import throng.Table;
import throng.inference.internal.problem.Problem;
import throng.io.ResultFolder;

/** The lines of a {@link Summary} that belong to a likelihood or a fit. */
record FitSummary(Summary summary) {
    void print() {
        ResultFolder result = summary.result();
        String kind = JsonParser.parseString(result.runJson())
                .getAsJsonObject()
                .getAsJsonObject("settings")
                .get("likelihood")
                .getAsString();
        if (kind.equals("particle")) {
            summary.printMethod();
        } else {
            summary.line("Method", kind + (result.approximate() ? " (theory, approximate)" : " (theory)"));
        }
        if (result.interrupted() || !summary.readsTables()) {
            return;
        }
        if (result.kind().equals("fit")) {
            Table estimates = result.table("estimates");
            for (int row = 0; row < estimates.rows(); row++) {
                summary.line(row == 0 ? "Estimates" : "", estimate(estimates, row));
            }
        }
        Table likelihood = result.table("likelihood");
        double[] logs = likelihood.numbers("log_likelihood");
        IntStream.range(0, logs.length)
                .reduce((a, b) -> logs[b] > logs[a] ? b : a)
                .ifPresent(best -> {
                    double error = likelihood.number(best, "log_likelihood_se");
                    summary.line(
                            "Likelihood",
                            "log "
                                    + (Double.isFinite(logs[best])
                                            ? String.format(Locale.ROOT, "%.5f", logs[best])
                                            : "-Infinity")
                                    + (Double.isNaN(error) ? "" : ", standard error " + Problem.brief(error))
                                    + (kind.equals("particle")
                                            ? ", from "
                                                    + Text.count(
                                                            (long) likelihood.number(best, "particles"), "particle")
                                            : "")
                                    + (result.points() > 1
                                            ? ", at point " + (int) likelihood.number(best, "point") + ", the highest"
                                            : ""));
                });
    }

    private static String estimate(Table estimates, int row) {
        Function<String, String> cell = column ->
                Double.isNaN(estimates.number(row, column)) ? "no limit" : Problem.brief(estimates.number(row, column));
        String line = estimates.text(row, "parameter") + " = " + cell.apply("estimate");
        if (!Double.isNaN(estimates.number(row, "low")) || !Double.isNaN(estimates.number(row, "high"))) {
            line += " (95%: " + cell.apply("low") + " to " + cell.apply("high") + ")";
        }
        return Double.isNaN(estimates.number(row, "ess"))
                ? line
                : line
                        + String.format(
                                Locale.ROOT,
                                ", %.0f effective draws, R-hat %.3f",
                                estimates.number(row, "ess"),
                                estimates.number(row, "rhat"));
    }
}
