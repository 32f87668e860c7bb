package throng.io.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import throng.Experiment;
import throng.Kernel;
import throng.Monitor;
import throng.Points;
import throng.Table;
import throng.io.HtmlReport;
import throng.io.ModelFile;
import throng.io.Output;
import throng.io.ResultFolder;
import throng.testing.Places;

/** Opens reports in Chromium, and compares what the charts hold with the tables. */
@Tag("slow")
class ReportBrowserTest {
    private static final String A = "I[1]";
    private static final String B = "I[2]";
    private static final String FAMILY = "family:I[]";

    @TempDir
    static Path folder;

    private static Browser browser;

    @BeforeAll
    static void start() {
        browser = new Browser(folder);
    }

    @AfterAll
    static void stop() {
        browser.close();
    }

    private static ResultFolder result(
            String name, ModelFile model, String method, UnaryOperator<Experiment> settings) {
        Experiment experiment = settings.apply(
                        Experiment.of(model.model()).seed(1).replicates(200).kernel(Kernel.SCALAR))
                .method(method);
        Output output = Output.to(folder.resolve(name));
        return method.equals("direct")
                ? output.run(model, experiment, Monitor.NONE)
                : output.predict(model, experiment, Monitor.NONE);
    }

    private static ModelFile example(String name) {
        return ModelFile.open(Places.project("examples/" + name));
    }

    private static Path open(String name, String choices, ResultFolder... results) {
        Path page = folder.resolve(name + ".html");
        HtmlReport.write(List.of(results), page);
        browser.open(page, choices);
        return page;
    }

    /** Returns the data of a chart's first series with this name and type, in the upper panel (0) or the lower (1). */
    private static double[][] plotted(String chart, String name, String type, int panel) {
        JsonObject series = browser.series(chart).stream()
                .filter(one -> name.equals(one.has("name") ? one.get("name").getAsString() : ""))
                .filter(one -> one.get("type").getAsString().equals(type))
                .filter(one -> (one.has("yAxisIndex") ? one.get("yAxisIndex").getAsInt() : 0) == panel)
                .findFirst()
                .orElseThrow(() -> new AssertionError(chart + " has no " + type + " named " + name));
        return series.getAsJsonArray("data").asList().stream()
                .map(datum -> datum.getAsJsonArray().asList().stream()
                        .mapToDouble(value -> value.isJsonNull() ? Double.NaN : value.getAsDouble())
                        .toArray())
                .filter(datum -> !Double.isNaN(datum[0]))
                .toArray(double[][]::new);
    }

    private static double[][] line(String chart, String name) {
        return plotted(chart, name, "line", 0);
    }

    private static void assertPlots(double[][] plotted, double[]... columns) {
        assertTrue(plotted.length > 0);
        for (int column = 0; column < columns.length; column++) {
            assertEquals(columns[column].length, plotted.length);
            for (int row = 0; row < plotted.length; row++) {
                assertEquals(columns[column][row], plotted[row][column], 1e-6 * Math.abs(columns[column][row]));
            }
        }
    }

    private static void assertPlots(double[][] plotted, Table table, String... columns) {
        assertPlots(plotted, Arrays.stream(columns).map(table::numbers).toArray(double[][]::new));
    }

    private static void await(String what, Callable<Boolean> condition) throws Exception {
        for (int tries = 0; !condition.call(); tries++) {
            assertTrue(tries < 300, what);
            Thread.sleep(100);
        }
    }

    @Test
    void everyChartOfAPointEqualsItsTables() throws Exception {
        UnaryOperator<Experiment> everything = experiment -> experiment
                .until(20)
                .every(0.5)
                .burnIn(4)
                .keep(1)
                .histogram()
                .quantiles(0.1, 0.5, 0.9)
                .passage("I[1] > 20")
                .given("I[1] + I[2] > 0")
                .spectrum()
                .correlation(3)
                .crossings()
                .circulation(A, B);
        ModelFile model = example("sis-contacts.ant");
        ResultFolder run = result("run", model, "direct", everything);
        ResultFolder lna = result("lna", model, "lna", everything);
        ResultFolder master = result("master", model, "master", everything);
        Path page = open("point", "family:I[].view=member&member.I[]=" + A, run, lna, master);

        checkCourses(run, lna);
        browser.choose(FAMILY, B);
        checkDistributions(run);
        checkSignals(run);
        browser.choose(FAMILY, A);
        checkPlane(run, lna);
        checkLattice(master);

        Table moments = run.table("moments").where("variable", A).where("time", 10);
        browser.pointAt(FAMILY, 10, moments.number("mean")).perform();
        await("a tooltip", () -> browser.tooltip(FAMILY).contains("time = 10"));
        double shown = Double.parseDouble(browser.tooltip(FAMILY).replaceFirst(".*?run: ([\\d.]+) ±.*", "$1"));
        assertEquals(moments.number("mean"), shown, 0.005001);

        browser.clickSave("covariances");
        await("a saved image", () -> Files.exists(folder.resolve("Covariances.png")));
        browser.assertQuietAndOffline(page);
    }

    private static void checkCourses(ResultFolder run, ResultFolder lna) {
        Table moments = run.table("moments").where("variable", A);
        Table predicted = lna.table("moments").where("variable", A);
        assertPlots(line(FAMILY, "run"), moments, "time", "mean", "mean_se");
        assertPlots(line(FAMILY, "lna"), predicted, "time", "mean");
        assertPlots(line(FAMILY, "run, paths"), run.table("trajectories").where("variable", A), "time", "value");
        double[][] band = plotted(FAMILY, "run", "custom", 0);
        double[][] scores = plotted(FAMILY, "lna", "line", 1);
        for (int row = 1; row < moments.rows(); row++) {
            double mean = moments.number(row, "mean");
            assertEquals(mean + Math.sqrt(moments.number(row, "variance")), band[row][2], 1e-4);
            // Time 0 has no standard error, and so no score.
            assertEquals(
                    (mean - predicted.number(row, "mean")) / moments.number(row, "mean_se"), scores[row - 1][1], 1e-4);
        }
        browser.choose(FAMILY, "quantiles");
        Table quantiles = run.table("quantiles").where("variable", A);
        assertPlots(
                plotted(FAMILY, "run", "custom", 0),
                moments.numbers("time"),
                quantiles.where("q", 0.1).numbers("value"),
                quantiles.where("q", 0.9).numbers("value"));
        assertPlots(line("covariances", A + ", " + B + ": run"), pair(run, "covariance", A, B), "time", "covariance");
        assertPlots(line("survival:I[1] > 20", "run"), run.table("survival"), "time", "fraction");
    }

    private static Table pair(ResultFolder result, String table, String a, String b) {
        return result.table(table).where("variable_a", a).where("variable_b", b);
    }

    private static void checkDistributions(ResultFolder run) {
        Table histogram = run.table("histogram").where("variable", B);
        double[][] cells = plotted("density:I[]:run", "", "custom", 0);
        assertEquals(histogram.rows() - histogram.where("time", Double.NaN).rows(), cells.length);
        for (double[] cell : cells) {
            Table bin = histogram.where("time", (cell[0] + cell[1]) / 2).where("low", cell[2]);
            assertEquals(bin.number("probability"), Math.pow(10, cell[4]) * (cell[3] - cell[2]), 1e-6);
        }
        for (String chart : List.of("distribution:I[]", "crossings:I[]")) {
            double[][] steps = line(chart, "run");
            double area = IntStream.range(1, steps.length)
                    .mapToDouble(i -> (steps[i][0] - steps[i - 1][0]) * steps[i][1])
                    .sum();
            assertEquals(1, area, 1e-5, chart);
        }
    }

    private static void checkSignals(ResultFolder run) {
        assertPlots(
                line("spectrum:I[]", "run"), run.table("spectrum").where("variable", B), "omega", "power", "power_se");
        assertPlots(line("cross:" + A + ":" + B, "run"), run.table("cross_spectrum"), "omega", "coherence");
        for (double[] datum : line("correlation:" + A + ":" + B, "run")) {
            Table ordered = datum[0] < 0 ? pair(run, "correlation", B, A) : pair(run, "correlation", A, B);
            assertEquals(ordered.where("lag", Math.abs(datum[0])).number("covariance"), datum[1], 1e-4);
        }
    }

    private static void checkPlane(ResultFolder run, ResultFolder lna) {
        Table paths = run.table("trajectories");
        assertPlots(
                line("plane", "run, paths"),
                paths.where("variable", A).numbers("value"),
                paths.where("variable", B).numbers("value"));
        Table stationary = lna.table("stationary");
        double varianceA = stationary.where("variable", A).number("variance");
        double varianceB = stationary.where("variable", B).number("variance");
        double covariance = pair(lna, "correlation", A, B).where("lag", 0).number("covariance");
        double[][] rings = line("plane", "lna, ellipses");
        // The quantiles of chi-square with two degrees of freedom.
        double[] quantiles = {1.386294, 5.991465, 9.210340};
        for (int i = 0; i < rings.length; i++) {
            double x = rings[i][0] - stationary.where("variable", A).number("mean");
            double y = rings[i][1] - stationary.where("variable", B).number("mean");
            double distance = (varianceB * x * x - 2 * covariance * x * y + varianceA * y * y)
                    / (varianceA * varianceB - covariance * covariance);
            assertEquals(quantiles[i / (rings.length / 3)], distance, 1e-4);
        }
        double[][] nullcline = line("plane", "dI[1]/dt = 0");
        assertTrue(nullcline.length > 20);
        for (double[] place : nullcline) {
            assertEquals(0, (50 - place[0]) * (place[0] + 2 * place[1]) / 150 - place[0], 0.02);
        }
    }

    private static void checkLattice(ResultFolder master) {
        double[][] squares = plotted("cycles:master", "", "custom", 0);
        assertEquals(50 * 50 - 1, squares.length);
        for (double[] square : squares) {
            double sum = square[0] + 2 * square[2];
            assertEquals((sum + 2) / (sum + 1), Math.pow(10, square[4]), 1e-6);
        }
        Table states = master.table("states");
        double mode = Arrays.stream(states.numbers("probability")).max().orElseThrow();
        assertEquals(
                mode,
                Arrays.stream(plotted("currents:master", "", "custom", 0))
                        .mapToDouble(cell -> cell[4])
                        .max()
                        .orElseThrow(),
                1e-8);
        double turning = browser.series("currents:master").get(1).getAsJsonArray("data").asList().stream()
                .map(arrow -> arrow.getAsJsonArray())
                .mapToDouble(arrow -> (arrow.get(0).getAsDouble() - 13)
                                * arrow.get(3).getAsDouble()
                        - (arrow.get(1).getAsDouble() - 20) * arrow.get(2).getAsDouble())
                .sum();
        assertTrue(turning < 0, "The current is clockwise.");
    }

    @Test
    void aSweepIsMappedAndAClickPicksAPoint() throws Exception {
        double[] betas =
                IntStream.rangeClosed(2, 12).mapToDouble(i -> i / 1000.0).toArray();
        double[] alphas =
                IntStream.rangeClosed(1, 10).mapToDouble(i -> i / 10.0).toArray();
        UnaryOperator<Experiment> common = experiment ->
                experiment.until(4).every(0.5).spectrum().record("S", "I").replicates(20);
        ModelFile model = example("sirs.ant");
        ResultFolder lna = result(
                "grid",
                model,
                "lna",
                e -> common.apply(e).sweep(Points.of("beta", betas)).sweep(Points.of("alpha", alphas)));
        ResultFolder run = result(
                "few",
                model,
                "direct",
                e -> common.apply(e).sweep(Points.of("beta", 0.003)).sweep(Points.of("alpha", 0.2, 0.7)));
        Path page = open("sweep", "sweep1.y=stationary:mean:I", lna, run);

        double[][] cells = plotted("map:grid", "", "custom", 0);
        assertEquals(betas.length * alphas.length, cells.length);
        for (int point = 0; point < cells.length; point++) {
            assertEquals(betas[point / alphas.length], (cells[point][0] + cells[point][1]) / 2, 1e-9);
            assertEquals(alphas[point % alphas.length], (cells[point][2] + cells[point][3]) / 2, 1e-9);
            assertEquals(lna.table("stability").number(point, "im_re_ratio"), cells[point][4], 1e-5);
        }
        assertTrue(contourAtOne().size() > 10);
        for (double[] place : contourAtOne()) {
            // The true contour passes within half a cell of the one interpolated on this coarse grid.
            double[] around = Arrays.stream(new int[][] {{-1, 0}, {1, 0}, {0, -1}, {0, 1}})
                    .mapToDouble(step -> damping(1000 * place[0] + step[0] * 0.5, place[1] + step[1] * 0.05))
                    .sorted()
                    .toArray();
            assertTrue(around[0] < 1 && around[3] > 1, Arrays.toString(place));
        }
        Table stationary = run.table("stationary").where("variable", "I");
        assertPlots(
                line("sweep1", "few"),
                new double[] {0.2, 0.7},
                stationary.numbers("mean"),
                stationary.numbers("mean_se"));
        assertEquals(
                stationary.number(1, "mean") - stationary.number(1, "mean_se"),
                plotted("sweep1", "few", "custom", 0)[1][1],
                1e-3);

        browser.pointAt("map:grid", 0.005, 0.1).click().perform();
        await("the picked point", () -> browser.text("#point-note").contains("beta = 0.005, alpha = 0.1"));
        assertTrue(browser.text("#point-note").contains("no curves here for few"));
        assertPlots(
                line("spectrum:I", "grid"),
                lna.table("spectrum").where("point", 30).where("variable", "I"),
                "omega",
                "power");
        Table peak = lna.table("peaks").where("point", 30).where("variable", "I");
        double[] mark = browser.series("spectrum:I").stream()
                .filter(series -> series.get("type").getAsString().equals("scatter"))
                .flatMap(series -> series.getAsJsonArray("data").get(0).getAsJsonArray().asList().stream())
                .mapToDouble(value -> value.getAsDouble())
                .toArray();
        assertPlots(new double[][] {mark}, peak, "omega", "power");
        browser.assertQuietAndOffline(page);
    }

    /** The SIRS Jacobian's squared trace over twice its determinant, which is 1 where |Im λ / Re λ| is. */
    private static double damping(double reproductionNumber, double alpha) {
        double trace = alpha * (reproductionNumber + alpha) / (1 + alpha);
        return trace * trace / (2 * alpha * (reproductionNumber - 1));
    }

    /** A contour's line comes just before its label, and 1 is the last level. */
    private static List<double[]> contourAtOne() {
        List<JsonObject> series = browser.series("map:grid");
        JsonObject contour = series.stream()
                .filter(one -> one.get("type").getAsString().equals("line") && !one.has("name"))
                .reduce((first, second) -> second)
                .orElseThrow();
        return contour.getAsJsonArray("data").asList().stream()
                .map(datum -> datum.getAsJsonArray())
                .filter(datum -> !datum.get(0).isJsonNull())
                .map(datum ->
                        new double[] {datum.get(0).getAsDouble(), datum.get(1).getAsDouble()})
                .toList();
    }

    @Test
    void hostileNamesStayText() throws Exception {
        String markup = "<img src=x onerror=alert(1)>{a|b}{{data}}";
        String text =
                "# </script><script>alert(1)</script><!--\n=> __proto__; constructor\nconstructor = 5; __proto__ = 0\n";
        ModelFile model = ModelFile.of("<b>&amp;.ant", text.getBytes(UTF_8));
        ResultFolder run = result(
                "<i onclick=x>",
                model,
                "direct",
                e -> e.until(4)
                        .every(1)
                        .keep(2)
                        .histogram()
                        .spectrum()
                        .observe(markup, "2 * __proto__")
                        .sweep(Points.of("constructor", 5, 6)));
        Path page = open("hostile", "", run);

        browser.pointAt("means", 2, 10).perform();
        await("the name in a tooltip", () -> browser.tooltip("means").contains(markup));
        assertPlots(
                line("means", "__proto__"),
                run.table("moments").where("point", 0).where("variable", "__proto__"),
                "time",
                "mean");
        assertEquals("<b>&amp;.ant", browser.text("h1"));
        assertTrue(browser.text("#picker").contains(markup)
                && browser.text("table").contains(markup));
        assertTrue(
                browser.text("#about").contains(text) && browser.text("header").contains("<i onclick=x>"));
        assertEquals(0, browser.count("img, i"));
        assertEquals(3, browser.count("script"));
        browser.assertQuietAndOffline(page);
    }

    @Test
    void theLargestResultsOpenAndSayWhatIsLeftOut() throws IOException {
        Path page = Files.writeString(folder.resolve("large.html"), Page.of(List.of(Synthetic.sweep(100, 101))));
        browser.open(page, "at.a=" + 3 / 7.0 + "&at.b=" + 4 / 7.0);
        assertEquals(10_000, plotted("map:made-up", "", "custom", 0).length);
        assertTrue(browser.text("#point-note").contains("the nearest point"));
        assertTrue(browser.text("#about").contains("of the 10,000 points"));
        browser.assertQuietAndOffline(page);

        Files.writeString(page, Page.of(List.of(Synthetic.network(3744))));
        browser.open(page, "");
        assertEquals(Synthetic.mean(0, 3743, 100), line("mean:S3743", "made-up")[100][1], 0.01);
        assertTrue(browser.text("#about").contains("Of the 3,744 variables"));
        browser.assertQuietAndOffline(page);
    }

    @Test
    void aResultWithNothingToDrawStillOpens() {
        ResultFolder none = result(
                "none",
                example("sis-contacts.ant"),
                "direct",
                e -> e.until(4)
                        .every(0.5)
                        .given("I[1] < 0")
                        .keep(2)
                        .histogram()
                        .quantiles(0.5)
                        .spectrum()
                        .correlation(1)
                        .crossings()
                        .passage("I[1] < 0"));
        Path page = open("none", "", none, none);
        assertTrue(browser.text("table").contains("Replicates counted00"));
        browser.assertQuietAndOffline(page);
    }

    @Test
    void theChecksOfQuietWouldNoticeAnErrorAndARequest() throws IOException {
        Path page =
                Files.writeString(folder.resolve("bad.html"), "<img src='absent.png'><script>undeclared()</script>");
        browser.open(page, "");
        assertFalse(browser.messages().isEmpty());
        assertTrue(
                browser.requests().contains(folder.resolve("absent.png").toUri().toString()));
    }
}
