package throng.io.internal.report;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import throng.Points;
import throng.internal.tables.Tables;

/** Families, incidence, dates and uneven times, in Chromium. */
class CoursesBrowserTest extends OnePageTests {
    private static final double[] UNEVEN = {-3, 0, 1, 8, 30};

    private static Synthetic of(String... variables) {
        return new Synthetic(Points.SINGLE, List.of(variables));
    }

    private static Synthetic theory(Synthetic result) {
        return result.withFact("name", "lna").withFact("prediction", "true");
    }

    private static Synthetic withHistograms(Synthetic result) {
        return result.with(Tables.HISTOGRAM, (table, point) -> {
            for (double time : UNEVEN) {
                result.variables()
                        .forEach(name -> table.row(point)
                                .add(time)
                                .add(name)
                                .add(0)
                                .add(1)
                                .add(1));
            }
        });
    }

    @Test
    void aSmallFamilyIsOneCardOfPanelsOnSharedAxes() throws Exception {
        String[] names = {"I[0-4]", "I[Île-de-France]", "I[<img src=x>,\"a\" [b]]", "I"};
        open("", of(names).withMomentsAt(UNEVEN), theory(of(names).withMomentsAt(UNEVEN)));
        assertEquals(1, browser.count("[data-chart^='family:']"));
        assertEquals(1, browser.count("[data-chart^='mean:']"));
        assertDraws("family:I[]", "0-4", "Île-de-France", "<img src=x>,\"a\" [b]");
        assertEquals(
                List.of(3L, 1L),
                browser.ask(
                        "family:I[]",
                        "(axes => [axes.length, new Set(axes.map(y => y.min + ' ' + y.max.toFixed(3))).size])"
                                + "(instance.getOption().yAxis)"));
        List<JsonObject> third = browser.series("family:I[]").stream()
                .filter(series -> series.get("xAxisIndex").getAsInt() == 2)
                .toList();
        assertEquals(
                List.of("made-up", "made-up", "lna", "lna"),
                third.stream().map(series -> series.get("name").getAsString()).toList());
        assertEquals(Synthetic.mean(0, 2, 8), datum(third.get(0), 3)[1], 1e-5);

        browser.choose("family:I[]", "member");
        browser.choose("family:I[]", names[2]);
        assertEquals("Mean of " + names[2] + " ± 1 sd", title("family:I[]"));
        assertEquals(0, browser.count("img"));
    }

    @Test
    void aLargeFamilyIsAHeatMapWhoseRowsOpen() throws Exception {
        open(
                "",
                withHistograms(Synthetic.families(85, "S", "I").withMomentsAt(UNEVEN)),
                theory(Synthetic.families(85, "S", "I").withMomentsAt(UNEVEN)));
        assertEquals(2, browser.count("[data-chart^='family:']"));
        assertEquals(2, browser.count("[data-chart^='density:']"));
        assertEquals(2, browser.count("[data-chart^='distribution:']"));
        assertTrue(browser.count("figure") <= 9);
        assertDraws("family:S[]", "1", "85");

        // The sample at 8 reaches halfway to its neighbours at 1 and 30.
        assertEquals(browser.colourAt("family:S[]", 5, 80.5), browser.colourAt("family:S[]", 18.5, 80.5));
        assertNotEquals(browser.colourAt("family:S[]", 18.5, 80.5), browser.colourAt("family:S[]", 19.5, 80.5));
        assertTip("family:S[]", 18, 9.5, "S[10], time 8: 30.3");
        assertTip("family:S[]", -2.5, 9.5, "S[10], time −3: 18.99");

        browser.choose("family:S[]", "made-up − lna");
        assertTip("family:S[]", 18, 9.5, "S[10], time 8: 0");
        browser.pointAt("family:S[]", 18, 9.5).click().perform();
        awaitText("Mean of S[10]", () -> title("family:S[]"));
        assertDraws("family:S[]", "made-up", "lna", "difference / SE");
    }

    @Test
    void aMemberWithoutCurvesIsDrawnFromItsRow() throws Exception {
        open(
                "family:I[].view=member&member.I[]=I[2]",
                Synthetic.families(1000, "I").withMomentsAt(UNEVEN));
        List<JsonObject> series = browser.series("family:I[]");
        double mean = Synthetic.mean(0, 1, 8);
        assertEquals(mean, datum(series.get(0), 3)[1], 1e-3);
        assertEquals(mean + Math.sqrt(mean / 3), datum(series.get(1), 3)[2], 2e-3);
        assertTrue(caption("family:I[]").contains("only the heat map's row"));
    }

    private static Synthetic cases(double... times) {
        return of("cases").withMomentsAt(times).observing("cases", "incidence(infection)");
    }

    /** Returns the series whose data are [time, low, high, from, to], in the order of drawing. */
    private static List<JsonObject> steps(String name) {
        List<JsonObject> steps = new ArrayList<>(browser.series("mean:cases"));
        steps.removeIf(series -> !series.has("name")
                || !series.get("name").getAsString().equals(name)
                || !series.get("type").getAsString().equals("custom"));
        return steps;
    }

    /** Returns a step's low, high, from and to. Each step has two data, one near either end. */
    private static double[] step(JsonObject series, int index) {
        return Arrays.copyOfRange(datum(series, 2 * index), 1, 5);
    }

    @Test
    void anIncidenceIsBarsInAFanOverItsIntervals() throws Exception {
        open("", cases(UNEVEN).withQuantiles(UNEVEN, 0.05, 0.25, 0.5, 0.75, 0.95), theory(cases(UNEVEN)));
        double mean = Synthetic.mean(0, 0, 8);
        assertTrue(title("mean:cases").startsWith("Median of cases"));
        assertTrue(caption("mean:cases").contains("The mean is drawn for lna"));
        List<JsonObject> own = steps("made-up");
        assertEquals(2 * 4, own.get(0).getAsJsonArray("data").size());
        assertArrayEquals(new double[] {0, mean + 1, 1, 8}, step(own.get(0), 2), 1e-5);
        assertArrayEquals(new double[] {0.1 * mean + 1, 1.9 * mean + 1, 1, 8}, step(own.get(2), 2), 1e-5);
        assertArrayEquals(new double[] {0.5 * mean + 1, 1.5 * mean + 1, 1, 8}, step(own.get(3), 2), 1e-5);
        assertArrayEquals(new double[] {0, mean, 1, 8}, step(steps("lna").get(0), 2), 1e-5);
        assertTip("mean:cases", 4, 1, "time 1 to 8");
        assertTip("mean:cases", 9, 1, "time 8 to 30");

        browser.choose("mean:cases", "mean");
        browser.choose("mean:cases", "time");
        assertTrue(title("mean:cases").startsWith("Mean of cases per unit of time"));
        assertEquals(mean / 7, step(steps("made-up").get(0), 2)[1], 1e-5);
    }

    @Test
    void incidencesOverOtherIntervalsAreNotSubtracted() throws Exception {
        open("", cases(0, 1, 2, 3, 4), theory(cases(0, 2, 4)));
        assertFalse(browser.drawnTexts("mean:cases").contains("difference / SE"));
        open("", cases(0, 2, 4), theory(cases(0, 2, 4)));
        assertDraws("mean:cases", "difference / SE");
    }

    @Test
    void aThinnedBarKeepsItsWidthAndFollowsTheZoom() throws Exception {
        open("mean:cases.band=none", of("cases").withMoments(9000).observing("cases", "incidence(infection)"));
        assertArrayEquals(
                new double[] {0, Synthetic.mean(0, 0, 8), 7, 8},
                step(steps("made-up").get(0), 1),
                1e-5);
        assertTrue(caption("mean:cases").contains("The gaps are not zeros"));
        browser.ask(
                "mean:cases",
                "instance.dispatchAction({ type: 'dataZoom', dataZoomIndex: 0, startValue: 0, endValue: 10 })");
        assertNotEquals(WHITE, browser.colourAt("mean:cases", 7.5, 0.7));
        assertEquals(WHITE, browser.colourAt("mean:cases", 6.5, 0.7));
    }

    @Test
    void datesAreOnAxesInTipsAndInMenus() throws Exception {
        open("", withHistograms(of("X", "Y").withMomentsAt(UNEVEN)).withFact("origin", "2020-03-01"));
        assertEquals(-3L, browser.ask("mean:X", "instance.getOption().xAxis[0].min"));
        assertDraws("mean:X", "2 Mar", "2020", "30 Mar");
        assertTip("mean:X", -2.5, 2, "2020-02-27");
        assertEquals("Distribution of X on 2020-03-31", title("distribution:X"));
        assertTrue(browser.text("[data-chart='distribution:X'] select").startsWith("2020-02-272020-03-01"));
        assertTip("density:X:made-up", 18, 0.5, "2020-03-09");

        browser.ask(
                "mean:X",
                "instance.dispatchAction({ type: 'dataZoom', dataZoomIndex: 0, startValue: -1.1, endValue: 0.1 })");
        assertDraws("mean:X", "29 Feb 2020", "12:00", "1 Mar 2020");
        assertFalse(browser.drawnTexts("mean:X").contains("30 Mar"));

        open("", of("X").withMomentsAt(0, 3650).withFact("origin", "2020-03-01"));
        assertDraws("mean:X", "2022", "2030");
    }

    @Test
    void otherOriginsAreLinedUpAndAMissingOneMeansNoDates() throws Exception {
        Synthetic march = of("X").withMomentsAt(UNEVEN).withFact("origin", "2020-03-01");
        open("", march, theory(of("X").withMomentsAt(UNEVEN)).withFact("origin", "2020-02-20"));
        assertEquals(-13, datum(browser.series("mean:X").get(2), 0)[0]);
        assertTrue(browser.text("#origin-note").contains("line them up by date"));

        open("", march, theory(of("X").withMomentsAt(UNEVEN)));
        assertTip("mean:X", 8, 3, "time = 8");
        assertTrue(browser.text("#origin-note").contains("lna: no date"));
    }
}
