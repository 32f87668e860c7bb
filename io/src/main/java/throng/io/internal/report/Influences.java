package throng.io.internal.report;

import static throng.io.internal.report.Curve.Thinning.EVEN;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import throng.Table;
import throng.io.internal.report.CurveReader.Layout;

/** The tables with a curve for each variable and parameter. Each variable keeps the parameters that sway it most. */
final class Influences {
    static final Layout SENSITIVITIES =
            new Layout("sensitivities", EVEN, "variable parameter", "time derivative derivative_se");
    static final Layout IMPORTANCE =
            new Layout("importance", EVEN, "variable parameter", "time prcc first_order first_order_se total total_se");

    /** Such a row has several columns, so it counts as this many cells of a heat map. */
    private static final int CELLS_PER_ROW = 8;

    @FunctionalInterface
    private interface Strength {
        double of(int point, Table batch, int row);
    }

    private final ReportSource source;
    private final BitSet points;
    private final Variables variables;
    private final PageLimits limits;

    Influences(ReportSource source, BitSet points, Variables variables, PageLimits limits) {
        this.source = source;
        this.points = points;
        this.variables = variables;
        this.limits = limits;
    }

    /** Derivatives have their parameters' units, so each curve gets the value by which it can be made comparable. */
    void readSensitivities(CurveReader curves) {
        Map<Integer, ToDoubleFunction<String>> values = new HashMap<>();
        read(curves, SENSITIVITIES, (point, batch, row) -> {
            double value =
                    values.computeIfAbsent(point, source::startValues).applyAsDouble(batch.text(row, "parameter"));
            return batch.number(row, "derivative") * (Double.isNaN(value) ? 1 : value);
        });
        values.forEach((point, valueOf) -> {
            for (JsonElement element : curves.list(point, SENSITIVITIES.table())) {
                JsonObject curve = element.getAsJsonObject();
                curve.add(
                        "value",
                        PageJson.rounded(
                                valueOf.applyAsDouble(curve.get("parameter").getAsString())));
            }
        });
    }

    void readImportance(CurveReader curves) {
        read(curves, IMPORTANCE, (point, batch, row) -> {
            double total = batch.number(row, "total");
            return Double.isNaN(total) ? batch.number(row, "prcc") : total;
        });
    }

    private void read(CurveReader curves, Layout layout, Strength strength) {
        Set<String> withCurves = variables.withCurves(limits);
        Map<String, Map<String, Double>> largest = new HashMap<>();
        source.forEachRow(layout.table(), points, (point, batch, row) -> {
            String variable = batch.text(row, "variable");
            if (withCurves.contains(variable)) {
                double size = Math.abs(strength.of(point, batch, row));
                largest.computeIfAbsent(variable, key -> new LinkedHashMap<>())
                        .merge(batch.text(row, "parameter"), Double.isNaN(size) ? 0 : size, Math::max);
            }
        });
        if (largest.isEmpty()) {
            return;
        }
        int parameters = largest.values().stream().mapToInt(Map::size).max().orElseThrow();
        int rowsOfOne =
                Math.min(parameters, limits.parameters()) * Math.min(variables.samples(), limits.distributions());
        List<String> drawn = withCurves.stream()
                .filter(largest::containsKey)
                .limit(Math.max(limits.leading(), limits.cells() / CELLS_PER_ROW / rowsOfOne))
                .toList();
        Map<String, Set<String>> kept = new HashMap<>();
        drawn.forEach(variable -> kept.put(variable, strongest(largest.getOrDefault(variable, Map.of()))));
        if (parameters > limits.parameters()) {
            curves.leftOut()
                    .add("Of the " + Excerpts.count(parameters) + " parameters in table '" + layout.table()
                            + "', each variable keeps the " + limits.parameters() + " that sway it most at any time.");
        }
        if (drawn.size() < largest.size()) {
            curves.leftOut()
                    .add("Table '" + layout.table() + "' is drawn for the " + drawn.size()
                            + " variables that move most.");
        }
        curves.read(
                layout,
                limits.distributions(),
                (batch, row) -> kept.getOrDefault(batch.text(row, "variable"), Set.of())
                        .contains(batch.text(row, "parameter")));
    }

    private Set<String> strongest(Map<String, Double> sizes) {
        return sizes.entrySet().stream()
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .limit(limits.parameters())
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }
}
