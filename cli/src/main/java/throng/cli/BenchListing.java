package throng.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import throng.Table;
import throng.cli.compare.ExactnessCheck;
import throng.internal.methods.Method;

/** The tables of {@code bench} for a screen, for which the whole ones are too wide. */
final class BenchListing {
    private BenchListing() {}

    static void printComparison(Table table, Context context) {
        boolean swept = hasAny(table, "value");
        boolean stepped = hasAny(table, "step") || hasAny(table, "epsilon");
        Map<String, IntFunction<String>> columns = new LinkedHashMap<>();
        columns.put("method", row -> table.text(row, "method") + (table.number(row, "auto") == 1 ? " *" : ""));
        columns.put("kernel", row -> table.text(row, "kernel"));
        columns.put("", row -> table.number(row, "exact") == 0 ? "approximate" : "exact");
        if (stepped) {
            String accuracy = hasAny(table, "step") ? "step" : "epsilon";
            columns.put(accuracy, row -> digits(table.number(row, accuracy), 6));
        }
        columns.put("events/s", row -> rate(table, row, "events_per_second"));
        columns.put("replicates/s", row -> rate(table, row, "replicates_per_second"));
        columns.put("set-up", row -> measure(table.number(row, "setup_seconds") * 1e3, " ms"));
        columns.put("memory", row -> measure(table.number(row, "memory_bytes") / 1e3, " kB"));
        if (stepped) {
            columns.put("error (noise)", row -> error(table, row));
        }
        columns.put("updates", row -> digits(table.number(row, "updates_per_event"), 3));
        columns.put("search", row -> digits(table.number(row, "search_steps_per_event"), 3));
        columns.put("rejections", row -> digits(table.number(row, "rejections_per_event"), 2));
        columns.put(
                "deviation", row -> deviation(table.number(row, "deviation"), table.number(row, "chance_deviation")));

        List<String> lines = aligned(table, columns);
        for (int row = 0; row < table.rows(); row++) {
            if (row == 0 || table.number(row, "point") != table.number(row - 1, "point")) {
                if (swept) {
                    context.println(
                            place(table, row) + ": " + Text.count((long) table.number(row, "reactions"), "reaction"));
                }
                context.println(lines.get(0));
            }
            context.println(lines.get(row + 1));
            if (row + 1 == table.rows() || table.number(row, "point") != table.number(row + 1, "point")) {
                context.println("");
            }
        }
        context.println("* is what auto picks. deviation: the largest difference from direct, in standard errors.");
        context.println("updates, search and rejections: for each event."
                + (stepped ? " error: of the means, relative to direct's." : ""));
        for (int row = 0; row < table.rows(); row++) {
            if (!table.text(row, "note").isEmpty()) {
                context.println(table.text(row, "method") + (swept ? " at " + place(table, row) : "") + ": "
                        + table.text(row, "note"));
            }
        }
    }

    static void printVerification(Table table, Context context) {
        Map<String, IntFunction<String>> columns = new LinkedHashMap<>();
        columns.put("method", row -> table.text(row, "method"));
        columns.put("model", row -> table.text(row, "model"));
        columns.put("p", row -> digits(table.number(row, "p_value"), 2));
        columns.put("outcome", row -> table.text(row, "outcome"));
        columns.put("", row -> table.text(row, "note"));
        aligned(table, columns).forEach(context::println);
        context.println("\nAn exact method fails under at most 1 seed in "
                + Text.count(Math.round(1 / ExactnessCheck.FALSE_ALARM_RATE)) + ".");
    }

    static String verdict(Method method, Table table) {
        Table rows = table.where("method", method.name());
        Table failed = rows.where("outcome", ExactnessCheck.FAILED);
        int wrong = failed.rows()
                - failed.where("model", ExactnessCheck.REPEATED_RUN).rows();
        int refused = rows.where("outcome", ExactnessCheck.REFUSED).rows();
        if (wrong > 0) {
            return method.name() + " is NOT exact: it failed on " + Text.count(wrong, "model") + ".";
        }
        if (failed.rows() > 0) {
            return method.name() + " is NOT reproducible, though its distributions are right.";
        }
        return method.name()
                + (method.exact()
                        ? " is exact, as far as these tests can tell"
                        : " is approximate, though these tests do not show its bias")
                + (refused == 0 ? "." : ". It refused " + Text.count(refused, "model") + ".");
    }

    private static List<String> aligned(Table table, Map<String, IntFunction<String>> columns) {
        List<List<String>> rows = new ArrayList<>(List.of(List.copyOf(columns.keySet())));
        IntStream.range(0, table.rows())
                .forEach(row -> rows.add(
                        columns.values().stream().map(cell -> cell.apply(row)).toList()));
        return Text.aligned(rows);
    }

    private static boolean hasAny(Table table, String column) {
        return Arrays.stream(table.numbers(column)).anyMatch(value -> !Double.isNaN(value));
    }

    private static String place(Table table, int row) {
        return table.text(row, "parameter") + " = " + digits(table.number(row, "value"), 15);
    }

    private static String rate(Table table, int row, String column) {
        double rate = table.number(row, column);
        double spread = table.number(row, column + "_sd") / rate;
        return measure(rate, Double.isNaN(spread) ? "" : " ±" + Math.round(100 * spread) + "%");
    }

    private static String error(Table table, int row) {
        double error = table.number(row, "mean_error");
        return Double.isNaN(error)
                ? "-"
                : digits(error, 2) + " (" + digits(table.number(row, "mean_error_floor"), 2) + ")";
    }

    private static String digits(double value, int digits) {
        return Double.isNaN(value) ? "-" : Text.rounded(value, digits);
    }

    private static String measure(double value, String suffix) {
        return Double.isNaN(value) ? "-" : Text.magnitude(value) + suffix;
    }

    private static String deviation(double deviation, double chance) {
        return Double.isNaN(deviation)
                ? "-"
                : Text.rounded(deviation, 2) + (deviation > chance ? " (beyond chance)" : " (within chance)");
    }
}
