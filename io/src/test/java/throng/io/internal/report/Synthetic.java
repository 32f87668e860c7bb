package throng.io.internal.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import throng.Points;
import throng.Schema;
import throng.Table;
import throng.internal.tables.ColumnTable;
import throng.internal.tables.Tables;

/** A result whose rows are made up as they are read, a point at a time, so that a test can afford a huge one. */
final class Synthetic implements ReportSource {
    private record Rows(Schema schema, ObjIntConsumer<ColumnTable> atPoint) {}

    private final Map<String, Rows> tables = new LinkedHashMap<>();
    private final Points points;
    private final List<String> variables;
    private final Map<String, String> observed = new LinkedHashMap<>();
    private final JsonObject otherFacts = new JsonObject();
    private List<String> varied = List.of();
    private ToDoubleFunction<String> startValues = name -> Double.NaN;
    private final List<String> customTables = new ArrayList<>();
    private String model = "=> X; 1";

    Synthetic(Points points, List<String> variables) {
        this.points = points;
        this.variables = variables;
        with(Tables.points(points), (table, point) -> {
            table.row(point);
            for (double value : points.values(point)) {
                table.add(value);
            }
        });
    }

    /** A square grid over a and b, with the mean of X equal to {@link #mean}. */
    static Synthetic sweep(int across, int samples) {
        double[] axis =
                IntStream.rangeClosed(1, across).mapToDouble(i -> i / 7.0).toArray();
        Synthetic result = new Synthetic(Points.of("a", axis).cross(Points.of("b", axis)), List.of("X", "Y", "Z"));
        return result.withMoments(samples).with(Tables.STATIONARY, (table, point) -> {
            for (String name : result.variables) {
                table.row(point)
                        .add(name)
                        .add(10)
                        .add(mean(point, 0, 1))
                        .add(Math.sqrt(point + 0.3))
                        .add(1 / (point + 3.0));
            }
        });
    }

    /** One point and a large model, in which a later species moves more than an earlier one. */
    static Synthetic network(int species) {
        List<String> names = IntStream.range(0, species).mapToObj(i -> "S" + i).toList();
        Synthetic result = new Synthetic(Points.SINGLE, names).withMoments(101);
        result.model = "<reaction/>\n".repeat(1_000_000);
        return result;
    }

    static double mean(int point, int variable, double time) {
        return (variable + 1) * (2 + Math.sin(time)) + Math.log(point + 1.5);
    }

    /** One point and families of the same size, labelled from 1. */
    static Synthetic families(int size, String... families) {
        List<String> names = Arrays.stream(families)
                .flatMap(family -> IntStream.rangeClosed(1, size).mapToObj(i -> family + "[" + i + "]"))
                .toList();
        return new Synthetic(Points.SINGLE, names);
    }

    Synthetic observing(String name, String formula) {
        observed.put(name, formula);
        return this;
    }

    Synthetic varying(List<String> names) {
        varied = names;
        return this;
    }

    Synthetic withStartValues(ToDoubleFunction<String> values) {
        startValues = values;
        return this;
    }

    Synthetic withCustomTable(String name) {
        customTables.add(name);
        return with(Schema.of(name), ColumnTable::row);
    }

    Synthetic withFact(String name, String value) {
        otherFacts.addProperty(name, value);
        return this;
    }

    /** Quantile q is 2q times the mean, plus 1. */
    Synthetic withQuantiles(double[] times, double... levels) {
        return with(Tables.QUANTILES, (table, point) -> {
            for (double time : times) {
                for (int i = 0; i < variables.size(); i++) {
                    for (double q : levels) {
                        table.row(point).add(time).add(variables.get(i)).add(q).add(2 * q * mean(point, i, time) + 1);
                    }
                }
            }
        });
    }

    Synthetic withMoments(int samples) {
        return withMomentsAt(IntStream.range(0, samples).asDoubleStream().toArray());
    }

    Synthetic withMomentsAt(double... times) {
        return with(Tables.MOMENTS, (table, point) -> {
            for (double time : times) {
                for (int i = 0; i < variables.size(); i++) {
                    double mean = mean(point, i, time);
                    table.row(point).add(time).add(variables.get(i)).add(10);
                    table.add(mean).add(mean / 3).add(mean / 70).add(0).add(99);
                }
            }
        });
    }

    Synthetic with(Schema schema, ObjIntConsumer<ColumnTable> atPoint) {
        tables.put(schema.name(), new Rows(schema, atPoint));
        return this;
    }

    /** Returns the excerpts of the folders on a page. */
    static JsonArray dataOf(String page) {
        int start = page.indexOf('>', page.indexOf("id=\"data\"")) + 1;
        return JsonParser.parseString(page.substring(start, page.indexOf("</script>", start)))
                .getAsJsonArray();
    }

    @Override
    public JsonObject facts() {
        JsonObject facts = JsonParser.parseString("""
                {"name": "made-up", "location": "made-up", "method": "direct", "replicates": 10, "seed": "1",
                 "notices": [], "failures": [], "modelName": "made-up.ant"}""").getAsJsonObject();
        facts.addProperty("points", points.size());
        facts.addProperty("model", model);
        otherFacts.asMap().forEach(facts::add);
        return facts;
    }

    @Override
    public Map<String, String> observed() {
        return observed;
    }

    @Override
    public List<String> varied() {
        return varied;
    }

    @Override
    public ToDoubleFunction<String> startValues(int point) {
        return startValues;
    }

    @Override
    public List<String> customTables() {
        return customTables;
    }

    @Override
    public List<String> variables() {
        return variables;
    }

    @Override
    public List<String> tableNames() {
        return List.copyOf(tables.keySet());
    }

    @Override
    public void readWhile(String table, Predicate<Table> reader) {
        Rows rows = tables.get(table);
        for (int point = 0; point < points.size(); point++) {
            ColumnTable batch = new ColumnTable(rows.schema());
            rows.atPoint().accept(batch, point);
            if (batch.rows() > 0 && !reader.test(batch)) {
                return;
            }
        }
    }
}
