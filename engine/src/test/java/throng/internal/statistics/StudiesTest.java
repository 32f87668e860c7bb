package throng.internal.statistics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.testing.Chance.assertWithinError;

import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import throng.Experiment;
import throng.Result;
import throng.Table;
import throng.internal.statistics.window.Groups;
import throng.model.Model;
import throng.testing.Chance;
import throng.testing.SampleModels;

/** The example models against values from their master equations, or from an independent simulator. */
class StudiesTest {
    // The *_master.py scripts in reference/ recompute the exact values, and crossings_simulated.py the crossings.

    /** Like {@link Chance#limit}, for an error that is itself estimated from the jackknife's groups. */
    static double jackknifeLimit(int comparisons) {
        return TDistribution.of(Groups.COUNT - 1).inverseSurvivalProbability(Chance.FALSE_ALARM_RATE / 2 / comparisons);
    }

    private static Experiment sirs() {
        return Experiment.of(Model.builder("sirs")
                        .parameter("Omega", 1000)
                        .parameter("beta", 0.0021)
                        .species("S", "round(1 / beta)")
                        .species("I", "round((Omega - S) * 0.1 / 1.1)")
                        .species("R", "Omega - S - I")
                        .reaction("infection", "S + I => 2 I", "beta * S * I")
                        .reaction("recovery", "I => R", "I")
                        .reaction("waning", "R => S", "0.1 * R")
                        .build())
                .given("I > 0")
                .burnIn(50)
                .seed(1);
    }

    private static void assertShare(double expected, double share, double n, double slack) {
        double error = Math.sqrt(expected * (1 - expected) / n);
        assertEquals(expected, share, Chance.limit(1) * error + slack, "share");
    }

    @Test
    void aMajorOutbreakInTheSchool() {
        int n = 40_000;
        Result result = Experiment.of(SampleModels.school().build())
                .until(100)
                .every(50)
                .replicates(n)
                .seed(1)
                .given("R >= 100")
                .passage("R >= 100")
                .run();
        Table size = result.table("moments").where("variable", "R").where("time", 100);
        assertEquals(size.number("n"), result.table("passage").number("reached"));
        assertShare(0.734609, size.number("n") / n, n, 0);
        assertWithinError(743.5146, size.number("mean"), size.number("mean_se"), "final size");
        // The final size is nearly normal; a kurtosis of 4 is allowed for.
        assertWithinError(31.8765, size.number("variance"), 31.8765 * Math.sqrt(3 / size.number("n")), "its variance");
    }

    @Test
    void quasicycles() {
        assertQuasicycles(2000);
    }

    @Test
    @Tag("slow")
    void quasicyclesClosely() {
        assertQuasicycles(60_000);
    }

    /** Frequencies are 0.02 apart. The taper lowers the peak by 1.4%, and folding raises the tail by 0.7%. */
    private static void assertQuasicycles(int n) {
        Result result = sirs().until(370)
                .every(Math.PI / 10)
                .record("S", "I")
                .replicates(n)
                .spectrum()
                .segment(100 * Math.PI)
                .passage("I == 0")
                .run();
        int[] bins = {5, 10, 14, 15, 20, 30, 50};
        double[][] exact = {
            {16321, 27316, 41364, 39883, 13752, 2097.4, 262.42},
            {460.81, 1416.4, 3302.4, 3506.8, 1841.8, 522.08, 123.89}
        };
        for (int variable = 0; variable < 2; variable++) {
            Table spectrum = result.table("spectrum").where("variable", variable == 0 ? "S" : "I");
            for (int i = 0; i < bins.length; i++) {
                double limit = 0.015 * exact[variable][i] + Chance.limit(14) * spectrum.number(bins[i], "power_se");
                assertEquals(0.02 * bins[i], spectrum.number(bins[i], "omega"), 1e-12);
                assertEquals(exact[variable][i], spectrum.number(bins[i], "power"), limit, "bin " + bins[i]);
            }
        }
        Table peaks = result.table("peaks");
        assertEquals(2, peaks.rows());
        assertTrue(peaks.number(0, "omega") > 0.2 && peaks.number(0, "omega") < 0.3, "the peak of S");
        assertTrue(peaks.number(1, "omega") > 0.28 && peaks.number(1, "omega") < 0.4, "the peak of I");

        // The window ends with the run, where the mean of S is 0.2 higher for some tens of time units.
        Table pooled = result.table("stationary").where("variable", "S");
        assertEquals(488.298, pooled.number("mean"), 0.02 + Chance.limit(1) * pooled.number("mean_se"));

        Table survival = result.table("survival");
        double early = survival.number(200, "fraction");
        double duration = 370 - survival.number(200, "time");
        assertShare(
                Math.exp(-5.582e-4 * duration), survival.where("time", 370).number("fraction") / early, n * early, 0);
    }

    @Test
    void crossingsNearTheCoherentSize() {
        assertCrossings(600, 1200, 0.982, 7.789, 0.6410);
    }

    @ParameterizedTest
    @Tag("slow")
    @CsvSource({
        "900, 0.155, 10.818, 0.6605",
        "1000, 0.627, 9.552, 0.6468",
        "1100, 0.909, 8.548, 0.6413",
        "1200, 0.982, 7.789, 0.6410",
        "1400, 1, 6.726, 0.6427",
        "1600, 1, 6.009, 0.6470",
        "2000, 1, 5.054, 0.6544"
    })
    void theTableOfCrossings(double omega, double surviving, double interval, double cv) {
        assertCrossings(8000, omega, surviving, interval, cv);
    }

    /** The reference is itself a sample, of 10,000 replicates or more, with errors of 0.014 and 0.0013 at most. */
    private static void assertCrossings(int n, double omega, double surviving, double interval, double cv) {
        Result result = sirs().set("beta", 0.002)
                .set("Omega", omega)
                .until(550)
                .every(1)
                .replicates(n)
                .crossings()
                .run();
        double share = result.table("stationary").number(0, "n") / n;
        assertShare(Math.min(surviving, 0.9995), share, 1 / (1.0 / n + 1e-4), 0.0005);
        Table row = result.table("crossings").where("variable", "S");
        assertWithinError(interval, row.number("mean"), Math.hypot(row.number("mean_se"), 0.014), "interval");
        assertEquals(cv, row.number("cv"), jackknifeLimit(1) * Math.hypot(row.number("cv_se"), 0.0013), "cv");
    }

    @Test
    void aStableNodeCirculatesClockwise() {
        Model model = Model.builder("contacts")
                .species("I1", 17)
                .species("I2", 17)
                .rule("share", "(I1 + 2 * I2) / 150")
                .reaction("infection1", "=> I1", "(50 - I1) * share")
                .reaction("infection2", "=> I2", "2 * (50 - I2) * share")
                .reaction("recovery1", "I1 =>", "I1")
                .reaction("recovery2", "I2 =>", "I2")
                .build();
        Table row = Experiment.of(model)
                .until(220)
                .every(0.25)
                .burnIn(20)
                .given("I1 + I2 > 0")
                .circulation("I1", "I2")
                .replicates(3000)
                .seed(1)
                .run()
                .table("circulation");
        assertEquals(0.25, row.number("lag"));
        assertWithinError(-1.872, row.number("area_rate"), row.number("area_rate_se"), "area rate");
        assertTrue(row.number("area_rate_se") < 0.05);
    }
}
