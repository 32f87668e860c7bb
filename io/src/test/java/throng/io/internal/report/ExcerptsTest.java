package throng.io.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import throng.Points;
import throng.Schema;
import throng.Table;
import throng.internal.tables.Tables;

/** What the page keeps of a result, and what it says about the rest. */
class ExcerptsTest {
    private static final int TEN_MEGABYTES = 10_000_000;

    static JsonObject excerpt(ReportSource source, int bytes) {
        return Excerpts.of(List.of(source), bytes).get(0).getAsJsonObject();
    }

    static JsonObject curve(JsonObject excerpt, String position, String table) {
        return excerpt.getAsJsonObject("curves")
                .getAsJsonObject(position)
                .getAsJsonArray(table)
                .get(0)
                .getAsJsonObject();
    }

    private static JsonObject onlyCurve(Synthetic source, String table) {
        return curve(excerpt(source, TEN_MEGABYTES), "0", table);
    }

    static double[] numbers(JsonElement array) {
        return array.getAsJsonArray().asList().stream()
                .mapToDouble(value -> value.isJsonNull() ? Double.NaN : value.getAsDouble())
                .toArray();
    }

    static void assertSays(JsonObject excerpt, String words) {
        assertTrue(excerpt.get("leftOut").toString().contains(words), excerpt.get("leftOut")::toString);
    }

    private static Synthetic single(String... variables) {
        return new Synthetic(Points.SINGLE, List.of(variables));
    }

    @Test
    void keptPathsAreReadNoFurtherThanTheyAreDrawn() {
        Synthetic many = new Synthetic(Points.SINGLE, List.of("X")).withMoments(2);
        many.with(Tables.TRAJECTORIES, (table, point) -> {
            for (int replicate = 0; replicate < 100; replicate++) {
                table.row(point).add(replicate).add(0).add("X").add(1);
            }
        });
        List<Boolean> wantsMore = new ArrayList<>();
        ReportSource watched = new ReportSource() {
            @Override
            public JsonObject facts() {
                return many.facts();
            }

            @Override
            public List<String> variables() {
                return many.variables();
            }

            @Override
            public List<String> tableNames() {
                return many.tableNames();
            }

            @Override
            public void readWhile(String table, Predicate<Table> reader) {
                many.readWhile(
                        table, table.equals("trajectories") ? batch -> wantsMore.add(reader.test(batch)) : reader);
            }
        };
        assertTrue(excerpt(watched, 1 << 20).toString().contains("Only the first 20 kept paths"));
        assertEquals(List.of(false), wantsMore);
    }

    @Test
    @Tag("slow")
    void twoSweepsOfTenThousandPointsFitAndKeepEveryPointsNumbers() {
        String page = Page.of(List.of(Synthetic.sweep(100, 101), Synthetic.sweep(100, 21)));
        assertTrue(page.getBytes(UTF_8).length < TEN_MEGABYTES);
        JsonObject first = Synthetic.dataOf(page).get(0).getAsJsonObject();
        double[] means =
                numbers(first.getAsJsonArray("scalars").get(0).getAsJsonObject().get("values"));
        assertArrayEquals(
                IntStream.range(0, 10_000)
                        .mapToDouble(point -> Synthetic.mean(point, 0, 1))
                        .toArray(),
                means,
                1e-6);
        assertSays(first, "of the 10,000 points");
        JsonObject second = Synthetic.dataOf(page).get(1).getAsJsonObject();
        assertTrue(first.getAsJsonObject("curves").size() > 50);
        for (String position : first.getAsJsonObject("curves").keySet()) {
            double expected = Synthetic.mean(Integer.parseInt(position), 0, 20);
            assertEquals(expected, numbers(curve(first, position, "moments").get("mean"))[20], 1e-6);
            assertEquals(expected, numbers(curve(second, position, "moments").get("mean"))[20], 1e-6);
        }
    }

    @Test
    void aLargeNetworkFitsAndKeepsTheSpeciesThatMoveMost() {
        String page = Page.of(List.of(Synthetic.network(3744)));
        assertTrue(page.getBytes(UTF_8).length < TEN_MEGABYTES);
        JsonObject excerpt = Synthetic.dataOf(page).get(0).getAsJsonObject();
        assertEquals("[\"S3741\",\"S3742\",\"S3743\"]", excerpt.get("leading").toString());
        assertEquals("S3644", curve(excerpt, "0", "moments").get("variable").getAsString());
        assertSays(excerpt, "Of the 3,744 variables, the 100");
        assertSays(excerpt, "beginning of the model");
    }

    @Test
    void aSmallBudgetIsKept() {
        assertKept(20_000);
    }

    @Test
    @Tag("slow")
    void largerBudgetsAreKept() {
        assertKept(150_000);
        assertKept(600_000);
    }

    private static void assertKept(int bytes) {
        for (ReportSource source : List.of(Synthetic.sweep(40, 5), Synthetic.sweep(2, 3000), Synthetic.network(150))) {
            assertTrue(PageJson.bytes(excerpt(source, bytes)) < bytes + 2000, "with " + bytes);
        }
    }

    @Test
    void aThinnedGridIsStillAGrid() {
        JsonObject excerpt = excerpt(Synthetic.sweep(50, 2), 200_000);
        List<double[]> axes = excerpt.getAsJsonObject("sweep").getAsJsonArray("values").asList().stream()
                .map(ExcerptsTest::numbers)
                .toList();
        assertEquals(625, axes.get(0).length);
        axes.forEach(axis -> assertEquals(25, Arrays.stream(axis).distinct().count()));
        assertSays(excerpt, "625 of the 2,500 points");
    }

    @Test
    void aLongCourseIsThinnedEvenlyAndKeepsItsEnds() {
        JsonObject excerpt = excerpt(single("X").withMoments(20_004), TEN_MEGABYTES);
        double[] times = numbers(curve(excerpt, "0", "moments").get("time"));
        double[] expected = IntStream.concat(IntStream.rangeClosed(0, 2500).map(i -> 8 * i), IntStream.of(20_003))
                .asDoubleStream()
                .toArray();
        assertArrayEquals(expected, times);
        assertArrayEquals(
                Arrays.stream(times).map(time -> Synthetic.mean(0, 0, time)).toArray(),
                numbers(curve(excerpt, "0", "moments").get("mean")),
                1e-6);
        assertSays(excerpt, "only some of its values of time");
    }

    @Test
    void aLongSpectrumKeepsAllItsLowFrequencies() {
        Synthetic source = single("X")
                .with(
                        Tables.SPECTRUM,
                        (table, point) -> IntStream.range(0, 100_000)
                                .forEach(k -> table.row(point)
                                        .add("X")
                                        .add(k)
                                        .add(1)
                                        .add(1)
                                        .add(1)));
        double[] omegas = numbers(onlyCurve(source, "spectrum").get("omega"));
        assertEquals(1999, omegas[1999]);
        assertEquals(99_999, omegas[omegas.length - 1]);
        assertTrue(omegas.length < 10_000);
    }

    @Test
    void joinedBinsKeepTheirProbabilityAndTheirTime() {
        Synthetic source = single("X").with(Tables.HISTOGRAM, (table, point) -> {
            table.row(point).add(0).add("X").add(5).add(6).add(1);
            IntStream.range(0, 500)
                    .forEach(x ->
                            table.row(point).add(1).add("X").add(x).add(x + 1).add(0.002));
            table.row(point).add(Double.NaN).add("X").add(7).add(8).add(1);
        });
        JsonObject histogram = onlyCurve(source, "histogram");
        double[] probabilities = numbers(histogram.get("probability"));
        assertEquals(1 + 125, probabilities.length);
        assertEquals(4, numbers(histogram.get("low"))[0]);
        assertEquals(8, numbers(histogram.get("high"))[0]);
        assertEquals(1, probabilities[0]);
        Arrays.stream(probabilities, 1, 126).forEach(probability -> assertEquals(0.008, probability, 1e-9));
        assertArrayEquals(
                new double[] {7}, numbers(onlyCurve(source, "histogram_pooled").get("low")));
    }

    @Test
    void smallChangesInALargeCountSurviveRounding() {
        double[] values = {1e12, 1e12 + 0.125, Double.NaN, 1e12 + 1.5, Double.POSITIVE_INFINITY};
        assertArrayEquals(values, numbers(PageJson.rounded(values)));
        assertEquals(
                "[1.234568E-20,123.4568,0]",
                PageJson.rounded(new double[] {1.23456789e-20, 123.456789, 0}).toString());
    }

    /** Four states carry a flux of 0.1 clockwise round the unit square of (X, Y). The plane asked for is (Y, X). */
    @Test
    void theLatticeIsProjectedOntoThePlaneOfTheCirculation() {
        int[][] states = {{0, 0}, {0, 1}, {1, 1}, {1, 0}};
        Synthetic source = single("X", "Y")
                .with(
                        Tables.CIRCULATION,
                        (table, point) ->
                                table.row(point).add("Y").add("X").add(1).add(1).add(1))
                .with(
                        Tables.STATES,
                        (table, point) -> IntStream.range(0, 4).forEach(state -> {
                            table.row(point)
                                    .add(state)
                                    .add("X")
                                    .add(states[state][0])
                                    .add(0.1 * (state + 1));
                            table.row(point)
                                    .add(state)
                                    .add("Y")
                                    .add(states[state][1])
                                    .add(0.1 * (state + 1));
                        }))
                .with(Tables.CURRENTS, (table, point) -> {
                    IntStream.range(0, 3)
                            .forEach(from ->
                                    table.row(point).add(from).add(from + 1).add(0.1));
                    table.row(point).add(0).add(3).add(-0.1);
                })
                .with(
                        Tables.CYCLES,
                        (table, point) ->
                                table.row(point).add(0).add("X").add("Y").add(4));
        JsonObject lattice = onlyCurve(source, "lattice");
        assertArrayEquals(new double[] {0, 1, 0, 1}, numbers(lattice.get("a")));
        assertArrayEquals(new double[] {0.1, 0.2, 0.4, 0.3}, numbers(lattice.get("probability")), 1e-9);
        assertArrayEquals(new double[] {0.05, 0.05, -0.05, -0.05}, numbers(lattice.get("current_a")), 1e-9);
        assertArrayEquals(new double[] {-0.05, 0.05, -0.05, 0.05}, numbers(lattice.get("current_b")), 1e-9);
        assertEquals(0.25, numbers(lattice.get("ratio"))[0]);
    }

    @Test
    void aLargeLatticeIsPooledWithoutLosingProbability() {
        Synthetic source = single("X", "Y").with(Tables.STATES, (table, point) -> {
            for (int state = 0; state < 40_000; state++) {
                int row = state / 200;
                table.row(point).add(state).add("X").add(state % 200).add(1 / 40_000.0);
                table.row(point).add(state).add("Y").add(row).add(1 / 40_000.0);
            }
        });
        JsonObject excerpt = excerpt(source, TEN_MEGABYTES);
        double[] probabilities = numbers(curve(excerpt, "0", "lattice").get("probability"));
        assertEquals(50 * 50, probabilities.length);
        assertEquals(1, Arrays.stream(probabilities).sum(), 1e-6);
        assertSays(excerpt, "pool several states");
    }

    @Test
    void aTableWithoutAChartIsNamed() {
        Synthetic source = single("X").with(Schema.of("mine"), (table, point) -> table.row(point));
        assertSays(excerpt(source, TEN_MEGABYTES), "Table 'mine' is not drawn");
    }

    @Test
    void aThinnedIncidenceSaysWhereEachIntervalBegins() {
        Synthetic source = single("cases").withMoments(9000);
        assertFalse(onlyCurve(source, "moments").has("from"));
        JsonObject curve = onlyCurve(source.observing("cases", "incidence(infection)"), "moments");
        double[] times = numbers(curve.get("time"));
        assertEquals(4, times[1]);
        assertArrayEquals(
                Arrays.stream(times)
                        .map(time -> time > 0 ? time - 1 : Double.NaN)
                        .toArray(),
                numbers(curve.get("from")));
    }
}
