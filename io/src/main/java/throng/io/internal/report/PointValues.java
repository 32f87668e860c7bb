package throng.io.internal.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import throng.Schema;
import throng.Table;

/** The results that are one number at each point, such as a stationary mean, each as a column over the sweep. */
final class PointValues {
    /** Which columns of a table are scalars. Of a table over time the last row stands, which is the end of the run. */
    private record Layout(String table, List<String> keys, List<String> columns) {
        Layout(String table, String keys, String columns) {
            this(table, keys.isEmpty() ? List.of() : List.of(keys.split(" ")), List.of(columns.split(" ")));
        }
    }

    private record Name(String table, List<String> key, String column) {}

    private static final String PAIR = "variable_a variable_b";

    /** In the order of their claim to a place on the page. */
    private static final List<Layout> LAYOUTS = List.of(
            new Layout("likelihood", "", "log_likelihood particles"),
            new Layout("differences", "variable", "mean"),
            new Layout(
                    "stability",
                    "",
                    "kind im_re_ratio intrinsic_frequency circulation_ratio period entropy_production non_normality"
                            + " variance_gain detailed_balance"),
            new Layout("passage", "condition", "reached mean variance n"),
            new Layout("circulation", PAIR, "area_rate"),
            new Layout("peaks", "variable", "omega quality width power"),
            new Layout("crossings", "variable", "cv mean"),
            new Layout("stationary", "variable", "mean variance"),
            new Layout("decay", "", "rate mean_lifetime"),
            new Layout("moments", "variable", "mean variance n"),
            new Layout("equilibrium", "variable", "value"),
            new Layout("quantiles", "variable q", "value"),
            new Layout("difference_quantiles", "variable q", "value"),
            new Layout("covariance", PAIR, "covariance"),
            new Layout("eigenvalues", "matrix", "real imaginary"),
            new Layout("matrices", "matrix row column", "value"));

    private static final Set<String> NAMING = Set.of("variable", "variable_a", "variable_b", "row", "column");
    private static final int MOST_EIGENVALUES = 6;
    private static final int MOST_POINTS_WITH_ALL_MEMBERS = 20;

    /** Bounds the memory spent before anything is measured against the page's size. */
    private static final int MOST_NUMBERS = 4_000_000;

    private final class Column {
        final double[] values = undefined();
        final List<String> categories = new ArrayList<>();
        double @Nullable [] errors;
    }

    private final ListedPoints sweep;
    private final Map<Name, Column> columns = new LinkedHashMap<>();
    private final Set<String> incomplete = new LinkedHashSet<>();

    PointValues(ReportSource source, ListedPoints sweep, Variables variables, PageLimits limits) {
        this.sweep = sweep;
        // Over a long sweep, the members of one family would use up the room of all that come after.
        boolean brief = sweep.size() <= MOST_POINTS_WITH_ALL_MEMBERS;
        Set<String> listed = brief ? variables.withCurves(limits) : variables.top(limits.variables());
        for (Layout layout : LAYOUTS) {
            boolean pairs = layout.keys().stream().filter(NAMING::contains).count() > 1;
            boolean all = layout.table().equals("circulation");
            read(
                    source,
                    layout,
                    all ? variables.top(variables.size()) : pairs ? variables.top(limits.leading()) : listed);
        }
    }

    static boolean draws(String table) {
        return LAYOUTS.stream().anyMatch(layout -> layout.table().equals(table));
    }

    private double[] undefined() {
        double[] values = new double[sweep.size()];
        Arrays.fill(values, Double.NaN);
        return values;
    }

    private void read(ReportSource source, Layout layout, Set<String> variables) {
        Map<List<Object>, Integer> eigenvaluesSeen = new HashMap<>();
        source.forEachRow(layout.table(), sweep.numbers(), (point, batch, row) -> {
            List<String> key = new ArrayList<>();
            for (String column : layout.keys()) {
                String value =
                        column.equals("q") ? Double.toString(batch.number(row, column)) : batch.text(row, column);
                if (NAMING.contains(column) && !variables.contains(value)) {
                    return;
                }
                key.add(value);
            }
            if (layout.table().equals("eigenvalues")) {
                int ordinal = eigenvaluesSeen.merge(List.of(point, key.get(0)), 1, Integer::sum);
                if (ordinal > MOST_EIGENVALUES) {
                    incomplete.add(layout.table());
                    return;
                }
                key.add(Integer.toString(ordinal));
            }
            for (String column : layout.columns()) {
                // Every variable has the same count of replicates.
                boolean shared = layout.table().equals("moments") && column.equals("n");
                put(new Name(layout.table(), shared ? List.of() : key, column), sweep.position(point), batch, row);
            }
        });
    }

    private void put(Name name, int position, Table batch, int row) {
        if (!columns.containsKey(name) && (long) columns.size() * sweep.size() > MOST_NUMBERS) {
            incomplete.add(name.table());
            return;
        }
        Column column = columns.computeIfAbsent(name, key -> new Column());
        List<Schema.Column> all = batch.schema().columns();
        int index = batch.schema().indexOf(name.column());
        Schema.Type type = all.get(index).type();
        if (type == Schema.Type.TEXT || type == Schema.Type.BOOLEAN) {
            String category = category(batch, row, index, type);
            if (category != null && !column.categories.contains(category)) {
                column.categories.add(category);
            }
            column.values[position] = category == null ? Double.NaN : column.categories.indexOf(category);
            return;
        }
        column.values[position] = batch.number(row, index);
        if (index + 1 < all.size()) {
            int error = all.indexOf(new Schema.Column(name.column() + "_se", Schema.Type.REAL));
            if (error >= 0 && !Double.isNaN(batch.number(row, error))) {
                column.errors = column.errors == null ? undefined() : column.errors;
                column.errors[position] = batch.number(row, error);
            }
        }
    }

    private static @Nullable String category(Table batch, int row, int column, Schema.Type type) {
        if (type == Schema.Type.TEXT) {
            return batch.text(row, column);
        }
        double truth = batch.number(row, column);
        return Double.isNaN(truth) ? null : truth == 0 ? "no" : "yes";
    }

    /** Returns as many as fit in so many bytes, and says which tables lost any. */
    JsonArray toJson(int bytes, Set<String> leftOut) {
        JsonArray kept = new JsonArray();
        int left = bytes;
        for (Map.Entry<Name, Column> entry : columns.entrySet()) {
            if (Arrays.stream(entry.getValue().values).allMatch(Double::isNaN)) {
                continue;
            }
            if (left > 0) {
                JsonObject json = toJson(entry.getKey(), entry.getValue());
                left -= PageJson.bytes(json) + 1;
                if (left >= 0) {
                    kept.add(json);
                    continue;
                }
            }
            incomplete.add(entry.getKey().table());
        }
        if (!incomplete.isEmpty()) {
            leftOut.add("Some or all of the single numbers of these tables are not listed: "
                    + String.join(", ", incomplete) + ".");
        }
        return kept;
    }

    private static JsonObject toJson(Name name, Column column) {
        JsonObject json = new JsonObject();
        json.addProperty("table", name.table());
        json.add("key", PageJson.texts(name.key()));
        json.addProperty("column", name.column());
        json.add("values", PageJson.rounded(column.values));
        if (column.errors != null) {
            json.add("errors", PageJson.rounded(column.errors));
        }
        if (!column.categories.isEmpty()) {
            json.add("categories", PageJson.texts(column.categories));
        }
        return json;
    }
}
