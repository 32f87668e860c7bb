package throng.io.internal.report;

import static throng.io.internal.report.Curve.Thinning.EVEN;
import static throng.io.internal.report.Curve.Thinning.LATER;
import static throng.io.internal.report.Curve.Thinning.NONE;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import throng.Schema;
import throng.Table;

/** The curves of some points, within limits: for each point and table, a list of objects with keys and columns. */
final class Curves {
    /** How a table falls into curves: one for each value of the keys. A bulky table keeps fewer variables. */
    private record Layout(
            String table, boolean bulky, Curve.Thinning thinning, List<String> keys, List<String> columns) {
        Layout(String table, boolean bulky, Curve.Thinning thinning, String keys, String columns) {
            this(table, bulky, thinning, List.of(keys.split(" ")), List.of(columns.split(" ")));
        }
    }

    private static final String PAIR = "variable_a variable_b";
    private static final Set<String> BARS = Set.of("moments", "quantiles", "trajectories");
    private static final List<Layout> LAYOUTS = List.of(
            new Layout("moments", false, EVEN, "variable", "time mean variance mean_se"),
            new Layout("quantiles", false, EVEN, "variable q", "time value"),
            new Layout("covariance", true, EVEN, PAIR, "time covariance"),
            new Layout("trajectories", true, EVEN, "replicate variable", "time value"),
            new Layout("histogram", true, EVEN, "variable", "time low high probability"),
            new Layout("survival", false, EVEN, "condition", "time fraction"),
            new Layout("spectrum", false, LATER, "variable", "omega power power_se"),
            new Layout("cross_spectrum", true, LATER, PAIR, "omega real imaginary coherence"),
            new Layout("correlation", true, LATER, PAIR, "lag covariance covariance_se"),
            new Layout("crossing_intervals", true, NONE, "variable", "low high probability"),
            new Layout("nullclines", true, NONE, "variable " + PAIR, "a_from b_from a_to b_to"));

    private final Map<Integer, JsonObject> byPoint = new HashMap<>();
    private final Set<String> leftOut = new LinkedHashSet<>();
    private final PageLimits limits;
    private final IncidenceVariables incidences;

    Curves(ReportSource source, BitSet points, Variables variables, PageLimits limits) {
        this.limits = limits;
        this.incidences = new IncidenceVariables(source.observed());
        Set<String> withCurves = variables.withCurves(limits);
        for (Layout layout : LAYOUTS) {
            read(source, points, layout, layout.bulky() ? variables.top(limits.leading()) : withCurves);
        }
        new FamilyMaps(variables, limits)
                .read(source, points, incidences, leftOut)
                .forEach((point, maps) -> maps.forEach(list(point, "family_map")::add));
        Lattice.read(source, points, variables.topInModelOrder(limits.leading()), leftOut)
                .forEach((point, lattice) -> list(point, "lattice").add(lattice));
    }

    static boolean draws(String table) {
        return Lattice.TABLES.contains(table)
                || LAYOUTS.stream().anyMatch(layout -> layout.table().equals(table));
    }

    JsonObject at(int point) {
        return byPoint.computeIfAbsent(point, key -> new JsonObject());
    }

    /** Returns a sentence for each way in which the curves hold less than the tables. */
    Set<String> leftOut() {
        return leftOut;
    }

    private JsonArray list(int point, String table) {
        JsonObject tables = at(point);
        if (!tables.has(table)) {
            tables.add(table, new JsonArray());
        }
        return tables.getAsJsonArray(table);
    }

    /** A histogram's rows without a time are pooled over the window, and make a curve of their own. */
    private record Key(int point, boolean pooled, List<JsonElement> values) {}

    private void read(ReportSource source, BitSet points, Layout layout, Set<String> variables) {
        Map<Key, Curve> curves = new LinkedHashMap<>();
        Map<Integer, Set<Double>> replicates = new HashMap<>();
        List<String> naming =
                layout.keys().stream().filter(key -> key.startsWith("variable")).toList();
        int most = layout.table().equals("histogram") ? limits.distributions() : limits.samples();
        // There may be millions of kept paths after the last that is drawn.
        BitSet overfull = new BitSet();
        source.forEachRow(layout.table(), points, () -> overfull.length() == points.length(), (point, batch, row) -> {
            for (String column : naming) {
                if (!variables.contains(batch.text(row, column))) {
                    return;
                }
            }
            if (layout.keys().contains("replicate")
                    && !admit(
                            replicates.computeIfAbsent(point, key -> new HashSet<>()),
                            batch.number(row, "replicate"))) {
                overfull.set(point);
                return;
            }
            double[] numbers = new double[layout.columns().size()];
            for (int column = 0; column < numbers.length; column++) {
                numbers[column] = batch.number(row, layout.columns().get(column));
            }
            curves.computeIfAbsent(
                            new Key(point, Double.isNaN(numbers[0]), keyValues(layout, batch, row)),
                            key -> new Curve(layout.columns(), layout.thinning(), most))
                    .add(numbers);
        });
        curves.forEach((key, curve) -> store(layout, key, curve));
    }

    private boolean admit(Set<Double> admitted, double replicate) {
        if (admitted.size() < limits.paths()) {
            admitted.add(replicate);
        }
        if (admitted.contains(replicate)) {
            return true;
        }
        leftOut.add("Only the first " + limits.paths() + " kept paths are drawn.");
        return false;
    }

    private static List<JsonElement> keyValues(Layout layout, Table batch, int row) {
        List<JsonElement> values = new ArrayList<>();
        for (String key : layout.keys()) {
            int column = batch.schema().indexOf(key);
            boolean text = batch.schema().columns().get(column).type() == Schema.Type.TEXT;
            values.add(text ? new JsonPrimitive(batch.text(row, key)) : PageJson.number(batch.number(row, column)));
        }
        return values;
    }

    private void store(Layout layout, Key key, Curve curve) {
        if (curve.thinned()) {
            leftOut.add("Table '" + layout.table() + "' is drawn at only some of its values of "
                    + layout.columns().get(0) + ".");
        }
        if (layout.columns().contains("low") && CoarseBins.join(curve.rows())) {
            leftOut.add("Bins of table '" + layout.table() + "' are joined, so that about " + CoarseBins.MOST
                    + " or fewer span an axis.");
        }
        if (curve.rows().isEmpty()) {
            return;
        }
        JsonObject json = new JsonObject();
        for (int i = 0; i < layout.keys().size(); i++) {
            json.add(layout.keys().get(i), key.values().get(i));
        }
        curve.addTo(json);
        if (curve.thinned()
                && BARS.contains(layout.table())
                && incidences.contains(json.get("variable").getAsString())) {
            // Otherwise a bar would stretch over the dropped intervals, whose firings it does not count.
            json.add("from", PageJson.rounded(curve.starts()));
        }
        list(key.point(), layout.table() + (key.pooled() ? "_pooled" : "")).add(json);
    }
}
