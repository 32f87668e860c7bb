package throng.io.internal.report;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.io.internal.report.MadeUpResults.MARKUP;
import static throng.io.internal.report.MadeUpResults.names;

import com.google.gson.JsonObject;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import throng.Points;

/** Differences, sensitivities, importance, fits and bench results, in Chromium. */
class QuestionsBrowserTest extends OnePageTests {
    private static final List<Long> BLUE = List.of(0L, 0x72L, 0xb2L);
    private static final double[] AXIS = {1, 2, 3, 4, 5};

    @AfterEach
    void namesStayedText() {
        assertEquals(0, browser.count("img"));
    }

    private static JsonObject named(String chart, String name) {
        return browser.series(chart).stream()
                .filter(series ->
                        series.has("name") && series.get("name").getAsString().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static void assertCaption(String chart, String words) {
        assertTrue(caption(chart).contains(words), () -> caption(chart));
    }

    private static void assertTopDown(String chart, String... labels) {
        assertEquals(
                List.of(labels),
                browser.drawnTexts(chart).stream()
                        .filter(List.of(labels)::contains)
                        .toList());
    }

    @Test
    void aDifferenceHasItsBandsAndItsDistribution() throws Exception {
        open("", MadeUpResults.twins(new Synthetic(Points.SINGLE, List.of("X", "I[a]", "I[b]")), 5));
        assertEquals("Mean of ΔX, with quantiles 0.1, 0.9", title("difference:X"));
        assertCaption("difference:X", "its twin, which has " + MARKUP + " = 2.");
        assertArrayEquals(
                new double[] {3, -10, -2}, datum(browser.series("difference:X").get(1), 3));
        assertNotEquals(WHITE, browser.colourAt("difference:X", 2.5, -7.3));
        assertTip("difference:X", 3, -6, "−6 ± 0.5");
        browser.choose("difference:X", "interval");
        assertArrayEquals(
                new double[] {3, -6.98, -5.02},
                datum(browser.series("difference:X").get(1), 3),
                1e-9);
        assertDraws("difference:I[]", "a", "b", "ΔI");
        assertEquals("Distribution of ΔX at time 4", title("difference-distribution:X"));
        assertTrue(browser.text("[data-quantity='differences:mean:X']").endsWith("−8 ± 0.5"));
    }

    @Test
    void aDifferenceOfIncidenceIsBarsBelowZero() throws Exception {
        Synthetic result = new Synthetic(Points.SINGLE, List.of("cases")).observing("cases", "incidence(infection)");
        open("difference:cases.band=none", MadeUpResults.twins(result, 5).withFact("origin", "2020-03-01"));
        assertEquals("Mean of Δcases per day", title("difference:cases"));
        assertNotEquals(WHITE, browser.colourAt("difference:cases", 2.5, -5.3));
        assertEquals(WHITE, browser.colourAt("difference:cases", 1.3, -5.3));
    }

    @Test
    void sensitivitiesAreRankedOnAScaleWithoutUnits() throws Exception {
        Synthetic result =
                MadeUpResults.sensitivities(new Synthetic(Points.SINGLE, List.of("X")), 4, List.of("r", MARKUP, "c"));
        open("", result.withStartValues(name -> name.equals("r") ? 100 : name.equals("c") ? 1 : 20));
        // The mean is furthest from its start at time 2, where the derivatives are 2, −4 and 6.
        assertEquals("Sensitivity of X at time 2", title("sensitivity:X"));
        assertTopDown("sensitivity:X", "r", MARKUP, "c");
        assertEquals(BLUE, browser.colourAt("sensitivity:X", 1.2, 0.4));
        assertEquals(BLUE, browser.colourAt("sensitivity:X", -0.4, 1.4));
        assertTip("sensitivity:X", -0.4, 1.4, MARKUP + ": −0.8 ± 0.1");
        browser.choose("sensitivity:X", "elasticity");
        assertEquals(
                200 / Synthetic.mean(0, 0, 2),
                datum(browser.series("sensitivity:X").get(0), 0)[0],
                1e-4);
        browser.choose("sensitivity:X", "derivative");
        assertTopDown("sensitivity:X", "c", MARKUP, "r");
        assertArrayEquals(new double[] {3, 3, 0.5}, datum(named("sensitivities:X", "r"), 3));
        assertDraws("sensitivities:X", MARKUP);
    }

    @Test
    void withoutTheParametersValuesOnlyDerivativesAreOffered() throws Exception {
        open("", MadeUpResults.sensitivities(new Synthetic(Points.SINGLE, List.of("X")), 4, List.of("r", "c")));
        assertCaption("sensitivity:X", "may not be comparable");
        assertEquals(0, browser.count("option[value='elasticity']"));
    }

    @Test
    void importanceFollowsTheDesignThatIsPicked() throws Exception {
        open("at.k=2", MadeUpResults.designs(2, 60, List.of("a", MARKUP), 3));
        assertEquals("What decides mean X over time, at k = 2", title("importance:X"));
        assertArrayEquals(new double[] {2, 0.25, 0.02}, datum(named("importance:X", "a"), 2));
        assertTopDown("ranking:X", MARKUP, "a");
        assertEquals(0.25, datum(named("ranking:X", "first-order Sobol index"), 0)[0]);
        browser.choose("ranking:X", "prcc");
        assertEquals(BLUE, browser.colourAt("ranking:X", -0.4, 0.5));
        assertEquals(1, browser.count("nav input[type='range']"));
        JsonObject scatter = browser.series("sweep1").get(0);
        assertEquals("scatter", scatter.get("type").getAsString());
        assertEquals(60, scatter.getAsJsonArray("data").size());
        assertTrue(datum(scatter, 0)[3] >= 60);
        assertDraws("sweep1", MARKUP);
    }

    @Test
    void aDesignOfManyNamesLeavesThePageReadable() throws Exception {
        open("", MadeUpResults.designs(1, 200, names("p", 300), 2));
        assertTrue(browser.text("#point-note").endsWith("and 294 more."), () -> browser.text("#point-note"));
        assertTrue((Long) browser.evaluate("return document.querySelector('nav').offsetHeight") < 120);
        assertEquals(
                30, browser.series("ranking:X").get(0).getAsJsonArray("data").size());
        assertCaption("importance:X", "The 7 that reach furthest");
        browser.evaluate("pickPoint(pointAt(folders[0], 7))");
        assertTrue(browser.evaluate("return document.querySelector('nav select').value")
                .toString()
                .startsWith("7: "));
    }

    @Test
    void dataLieOverTheirPredictionsAndOutliersAreCounted() throws Exception {
        open("", MadeUpResults.fit(List.of(MARKUP), 5, List.of("a")));
        String chart = "predictive:" + MARKUP;
        assertCaption(chart, "with 50% and 95% bands. Outside the 95% band: 1 of 5 values.");
        assertArrayEquals(new double[] {3, 99}, datum(named(chart, "outside the 95% band"), 0));
        assertTip(chart, 2, 20, "95% band: 10.5 to 29.5");
        assertDraws(chart, MARKUP);
        assertEquals(-4, datum(browser.series("terms").get(0), 3)[1]);
        assertEquals(400, datum(browser.series("ess").get(0), 3)[1]);
        assertCaption("ess", "Of 1,000 particles");
        assertFalse(browser.text("header").contains("replicate"));
    }

    @Test
    void dataAfterAnImpossibleRowAreStillDrawn() throws Exception {
        Synthetic ended = MadeUpResults.likelihood(Points.SINGLE, List.of("y"), 5, point -> Double.NEGATIVE_INFINITY);
        open("", MadeUpResults.withPredictions(ended, List.of("y"), 3));
        assertEquals(
                "[[1,10],[2,20],[3,99],[4,40],[5,50]]",
                named("predictive:y", "data").get("data").toString());
        assertCaption("predictive:y", "1 of 3 values");
    }

    @Test
    void posteriorsMeetTheirPriorsAndEachOther() throws Exception {
        List<String> two = List.of("a", MARKUP);
        open("", MadeUpResults.withPosterior(MadeUpResults.fit(List.of("y"), 5, two), two, 4, 100));
        assertEquals(2, browser.count("#estimates .doubtful"));
        assertTrue(browser.text("#estimates")
                .contains(MARKUP + "1.50.291.025 to 1.975120 (under 400)1.200 (1.01 or more)"));
        // On the logarithmic axis, the prior is flat and the even posterior has the density x.
        assertEquals(1 / Math.log(100), datum(named("posterior:a", "prior"), 77)[1], 1e-5);
        assertEquals(1.5, datum(named("posterior:a", "made-up, posterior"), 25)[1], 0.01);
        browser.choose("posterior:a", "linear");
        assertEquals(1, datum(named("posterior:a", "made-up, posterior"), 25)[1], 0.01);
        assertCaption("pair1", "Correlation: −1.");
        assertArrayEquals(
                new double[] {1.00125, 1.99875}, datum(browser.series("pair1").get(0), 0), 1e-6);
        assertArrayEquals(new double[] {1, 1 + 301.5 / 400}, datum(named("trace:a", "chain 3"), 1), 1e-6);
        assertDraws("trace:" + MARKUP, MARKUP);
    }

    @Test
    void manyParametersShareAFewChartsByMenus() throws Exception {
        List<String> nine = names("p", 9);
        open("", MadeUpResults.withPosterior(MadeUpResults.fit(List.of("y"), 2, nine), nine, 2, 10));
        assertEquals(18, browser.count("[data-chart^='posterior:'], [data-chart^='pair'], [data-chart^='trace:']"));
        browser.choose("trace:p0", "p8");
        assertEquals("Trace of p8", title("trace:p0"));
    }

    @Test
    void aProfileHasItsThresholdAndItsInterval() throws Exception {
        open("", MadeUpResults.withProfile(MadeUpResults.fit(List.of("y"), 2, List.of("a")), "a"));
        assertArrayEquals(
                new double[] {1, -12, 0.2}, datum(browser.series("profile:a").get(0), 1));
        assertEquals(
                "[{\"yAxis\":-11.92},{\"xAxis\":1.025},{\"xAxis\":1.975}]",
                browser.ask(
                        "profile:a",
                        "JSON.stringify(instance.getOption().series.flatMap(one => one.markLine?.data ?? []), ['xAxis', 'yAxis'])"));
        assertEquals(0, browser.count("[data-chart^='posterior:']"));
    }

    @Test
    void aSurfaceOpensAtItsTopAndSurvivesImpossiblePoints() throws Exception {
        Points grid = Points.of("r", AXIS).cross(Points.of("a", AXIS));
        open("", MadeUpResults.likelihood(grid, List.of("y"), 3, point -> {
            double distance = Math.hypot(grid.value(point, 0) - 4, grid.value(point, 1) - 2);
            return point == 0 ? Double.NEGATIVE_INFINITY : -50 - 4 * Math.pow(distance, 4);
        }));
        assertEquals("The charts below are at r = 4, a = 2.", browser.text("#point-note"));
        assertEquals(-70L, browser.ask("map:made-up", "instance.getOption().visualMap[0].min"));
        assertDraws("map:made-up", "−53", "−60");
        assertEquals(-70L, browser.ask("sweep1", "instance.getOption().yAxis[0].min"));
        assertEquals("Data: y", title("predictive:y"));
        browser.evaluate("pickPoint(pointAt(folders[0], 0))");
        assertCaption("terms", "the row at time 3 is impossible");
        assertEquals("Log-likelihood at r = 1", title("sweep2"));
        assertTrue(browser.text("[data-quantity='likelihood:log_likelihood']").endsWith("−∞"));
    }

    @Test
    void aBenchResultShowsCostAgainstSizeAndErrorAgainstTime() throws Exception {
        open("", MadeUpResults.stored(MadeUpResults.bench(10, 100, 1000), folder.resolve("b.parquet")));
        String cost = "bench-cost:b.parquet";
        assertEquals(
                List.of("log", "log"),
                browser.ask(cost, "['xAxis', 'yAxis'].map(axis => instance.getOption()[axis][0].type)"));
        assertArrayEquals(new double[] {100, 1000, 10, 1}, datum(named(cost, "direct"), 1), 1e-9);
        assertTip(cost, 100, 300, MARKUP + ": 50, slope 0");
        assertFalse(browser.drawnTexts(cost).contains("tau-leap"));
        assertCaption("bench-work:b.parquet", "Rows with zero");
        String error = "bench-mean:b.parquet";
        assertEquals("Error of the mean against time at K = 1000", title(error));
        assertArrayEquals(new double[] {4e-6, 0.025, 0.002, 0.25, 0}, datum(named(error, "tau-leap"), 0), 1e-12);
        assertEquals(5e-5, datum(named(error, "fastest exact: " + MARKUP), 0)[0], 1e-12);
        assertEquals(4, browser.count(".rows tbody tr"));
    }

    @Test
    void aReleasedBenchFileIsDrawnBesideARun() throws Exception {
        open(
                "",
                MadeUpResults.stored(MadeUpResults.releasedBench(), folder.resolve("old.parquet")),
                new Synthetic(Points.SINGLE, List.of("X")).withMoments(3));
        assertEquals(1, browser.count("[data-chart^='bench-']"));
        assertTopDown("bench-speed:old.parquet", "direct, simd", "direct");
        assertEquals("Mean of X ± 1 sd", title("mean:X"));
    }
}
