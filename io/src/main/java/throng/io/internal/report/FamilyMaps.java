package throng.io.internal.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import throng.internal.tables.Tables;

/** The heat maps of families: a short row of means and variances for every member, even those that have no curves. */
final class FamilyMaps {
    /** A family up to this size is drawn as small multiples, and needs no map if its members have curves. */
    private static final int HANDFUL = 12;

    private static final int MOST_TIMES = 250;
    private static final int FEWEST_TIMES = 25;
    private static final int MOST_ROWS = 2000;
    private static final int DIGITS = 4;

    /** One member's samples, thinned. An incidence is averaged instead, so that no outbreak falls between two cells. */
    private final class Row {
        final DoubleArrayList times = new DoubleArrayList();
        final DoubleArrayList means = new DoubleArrayList();
        final DoubleArrayList variances = new DoubleArrayList();
        final boolean averaged;
        int seen;

        Row(boolean incidence) {
            averaged = incidence && stride > 1;
        }

        void add(double time, double mean, double variance) {
            // The first sample has a cell to itself, and each later cell ends with its last sample.
            int before = seen == 0 ? 0 : (seen - 1) % stride;
            seen++;
            double earlier = 0;
            if (before > 0) {
                times.popDouble();
                variances.popDouble();
                earlier = means.popDouble();
            }
            times.add(time);
            means.add(averaged ? (earlier * before + mean) / (before + 1) : mean);
            variances.add(averaged ? Double.NaN : variance);
        }
    }

    private final Map<String, List<String>> families;
    private final Map<String, List<String>> drawn = new LinkedHashMap<>();
    private final int stride;

    FamilyMaps(Variables variables, PageLimits limits) {
        Set<String> withCurves = variables.withCurves(limits);
        families = variables.familiesOf(withCurves);
        families.values().removeIf(members -> members.size() <= HANDFUL && withCurves.containsAll(members));
        int room = limits.cells() / Math.min(FEWEST_TIMES, variables.samples());
        int most = MOST_ROWS;
        while (most > HANDFUL && rows(most) > room) {
            most -= Math.max(1, most / 10);
        }
        for (Map.Entry<String, List<String>> family : families.entrySet()) {
            drawn.put(family.getKey(), ListedPoints.evenlySpaced(family.getValue(), most));
        }
        int times = Math.max(FEWEST_TIMES, Math.min(MOST_TIMES, limits.cells() / Math.max(1, rows(most))));
        stride = Math.max(1, (variables.samples() - 2) / times + 1);
    }

    private int rows(int mostInFamily) {
        return families.values().stream()
                .mapToInt(members -> Math.min(mostInFamily, members.size()))
                .sum();
    }

    /** Returns the maps at each of some points. */
    Map<Integer, List<JsonObject>> read(
            ReportSource source, BitSet points, IncidenceVariables incidences, Set<String> leftOut) {
        Map<Integer, List<JsonObject>> maps = new HashMap<>();
        if (drawn.isEmpty()) {
            return maps;
        }
        Set<String> wanted =
                Set.copyOf(drawn.values().stream().flatMap(List::stream).toList());
        Map<Integer, Map<String, Row>> rows = new HashMap<>();
        source.forEachRow(Tables.MOMENTS.name(), points, (point, batch, row) -> {
            String name = batch.text(row, "variable");
            if (wanted.contains(name)) {
                rows.computeIfAbsent(point, key -> new HashMap<>())
                        .computeIfAbsent(name, key -> new Row(incidences.contains(name)))
                        .add(batch.number(row, "time"), batch.number(row, "mean"), batch.number(row, "variance"));
            }
        });
        rows.forEach((point, byName) -> drawn.forEach((family, members) -> {
            List<String> present = members.stream().filter(byName::containsKey).toList();
            if (!present.isEmpty()) {
                maps.computeIfAbsent(point, key -> new ArrayList<>())
                        .add(toJson(
                                family,
                                present,
                                present.stream().map(byName::get).toList()));
            }
        }));
        explain(leftOut);
        return maps;
    }

    private JsonObject toJson(String family, List<String> members, List<Row> rows) {
        JsonObject json = new JsonObject();
        json.addProperty("family", family);
        json.addProperty("size", families.getOrDefault(family, members).size());
        json.addProperty("stride", stride);
        json.add("members", PageJson.texts(members));
        json.add("time", PageJson.rounded(rows.get(0).times.toDoubleArray()));
        json.add("mean", matrix(rows, row -> row.means));
        json.add("variance", matrix(rows, row -> row.variances));
        return json;
    }

    /** A row without any value is left empty. */
    private static JsonArray matrix(List<Row> rows, Function<Row, DoubleArrayList> column) {
        JsonArray matrix = new JsonArray();
        for (Row row : rows) {
            double[] values = column.apply(row).toDoubleArray();
            matrix.add(
                    Arrays.stream(values).allMatch(Double::isNaN) ? new JsonArray() : PageJson.rounded(values, DIGITS));
        }
        return matrix;
    }

    private void explain(Set<String> leftOut) {
        if (stride > 1) {
            leftOut.add("The heat maps of families have one column for every " + stride + " samples.");
        }
        drawn.forEach((family, members) -> {
            int size = families.getOrDefault(family, members).size();
            if (members.size() < size) {
                leftOut.add(String.format(
                        Locale.ROOT,
                        "The heat map of %s has %,d of its %,d members, evenly spaced.",
                        family,
                        members.size(),
                        size));
            }
        });
    }
}
