package throng.io.internal.report;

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

/** Cuts tables into curves: for each point and table, a list of objects with keys and columns. */
final class CurveReader {
    /** How a table falls into curves: one for each value of the keys. */
    record Layout(String table, Curve.Thinning thinning, List<String> keys, List<String> columns) {
        Layout(String table, Curve.Thinning thinning, String keys, String columns) {
            this(table, thinning, keys.isEmpty() ? List.of() : List.of(keys.split(" ")), List.of(columns.split(" ")));
        }
    }

    /** Says which rows are wanted. */
    @FunctionalInterface
    interface RowFilter {
        boolean accepts(Table batch, int row);
    }

    /** A histogram's rows without a time are pooled over the window, and make a curve of their own. */
    private record Key(int point, boolean pooled, List<JsonElement> values) {}

    private static final Set<String> BARS =
            Set.of("moments", "quantiles", "trajectories", "differences", "difference_quantiles");

    private final Map<Integer, JsonObject> byPoint = new HashMap<>();
    private final Set<String> leftOut = new LinkedHashSet<>();
    private final ReportSource source;
    private final BitSet points;
    private final PageLimits limits;
    private final IncidenceVariables incidences;

    CurveReader(ReportSource source, BitSet points, PageLimits limits) {
        this.source = source;
        this.points = points;
        this.limits = limits;
        this.incidences = new IncidenceVariables(source.observed());
    }

    JsonObject at(int point) {
        return byPoint.computeIfAbsent(point, key -> new JsonObject());
    }

    /** Returns a sentence for each way in which the curves hold less than the tables. The caller may add more. */
    Set<String> leftOut() {
        return leftOut;
    }

    JsonArray list(int point, String table) {
        JsonObject tables = at(point);
        if (!tables.has(table)) {
            tables.add(table, new JsonArray());
        }
        return tables.getAsJsonArray(table);
    }

    /** Returns a filter for the first so many names in a column, which says if there are more. */
    RowFilter first(int most, String column, String plural) {
        Set<String> names = new HashSet<>();
        return (batch, row) -> admit(names, batch.text(row, column), most, plural);
    }

    private <T> boolean admit(Set<T> admitted, T value, int most, String plural) {
        if (admitted.size() < most) {
            admitted.add(value);
        }
        if (admitted.contains(value)) {
            return true;
        }
        leftOut.add("Only the first " + most + " " + plural + " are drawn.");
        return false;
    }

    /** Reads a table, and keeps about so many samples of each curve. */
    void read(Layout layout, int samples, RowFilter filter) {
        Map<Key, Curve> curves = new LinkedHashMap<>();
        Map<Integer, Set<Double>> replicates = new HashMap<>();
        // There may be millions of kept paths after the last that is drawn.
        BitSet overfull = new BitSet();
        source.forEachRow(layout.table(), points, () -> overfull.length() == points.length(), (point, batch, row) -> {
            if (!filter.accepts(batch, row)) {
                return;
            }
            if (layout.keys().contains("replicate")
                    && !admit(
                            replicates.computeIfAbsent(point, key -> new HashSet<>()),
                            batch.number(row, "replicate"),
                            limits.paths(),
                            "kept paths")) {
                overfull.set(point);
                return;
            }
            double[] numbers = new double[layout.columns().size()];
            for (int column = 0; column < numbers.length; column++) {
                numbers[column] = batch.number(row, layout.columns().get(column));
            }
            curves.computeIfAbsent(
                            new Key(point, Double.isNaN(numbers[0]), keyValues(layout, batch, row)),
                            key -> new Curve(layout.columns(), layout.thinning(), samples))
                    .add(numbers);
        });
        curves.forEach((key, curve) -> store(layout, key, curve));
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
