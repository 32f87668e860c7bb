package throng.theory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static throng.theory.Checks.assertClose;
import static throng.theory.Checks.assertDigits;
import static throng.theory.Checks.mean;
import static throng.theory.Checks.pair;
import static throng.theory.Checks.row;
import static throng.theory.Checks.variance;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import throng.Experiment;
import throng.Result;
import throng.Table;

/** The published studies by the master equation, against the values of the *_master.py scripts in reference/. */
class MasterStudiesTest {
    @Test
    @Tag("slow")
    void schoolOutbreak() {
        Result result = Theory.predict(
                Experiment.of(Models.sirSchool()).method("master").until(20).histogram());
        assertDigits("748.31545 10.975506 273.8920 -217.9364 176.7269 0.247850", outbreakAt(result, 2));
        assertDigits("427.70270 180.65170 59337.42 -29312.34 15384.95 0.265254", outbreakAt(result, 6));
        assertDigits("237.12286 96.574265 100481.1 -17514.83 5121.002 0.265390", outbreakAt(result, 10));
        assertDigits("216.67452 2.1400624 107314.7 -421.2740 6.978567 0.352226", outbreakAt(result, 20));
    }

    private static double[] outbreakAt(Result result, double time) {
        return new double[] {
            mean(result, "S", time),
            mean(result, "I", time),
            variance(result, "S", time),
            pair(result, "covariance", "S", "I").where("time", time).number("covariance"),
            variance(result, "I", time),
            row(result, "histogram", "I").where("time", time).where("low", 0).number("probability")
        };
    }

    @Test
    @Tag("slow")
    void finalSizeOfAMajorOutbreak() {
        Experiment school = Experiment.of(Models.sirSchool()).method("master").record("R");
        Result ends = Theory.predict(school.until(0.1).every(0.1).stationary().given("R >= 100 || I > 0"));
        Table size = ends.table("stationary");
        assertDigits("743.5146 31.8765", size.number("mean"), size.number("variance"));
        Result major =
                Theory.predict(school.until(60).every(60).stopWhen("R >= 100").passage("R >= 100"));
        assertDigits("0.734609", major.table("passage").number("reached"));
    }

    @Test
    @Tag("slow")
    void quasicyclesBeforeExtinction() {
        Result result = Theory.predict(Experiment.of(Models.sirs())
                .method("master")
                .until(0.01)
                .every(0.01)
                .record("S", "I")
                .given("I > 0")
                .correlation(0));
        assertDigits("5.582e-4", result.table("decay").number("rate"));
        assertDigits("488.491 46.4325 3683.5 -583.49 339.19", momentsOfStates(result, "S", "I"));
        assertDigits("488.298 46.532", result.table("stationary").numbers("mean"));
        assertDigits(
                "3634.4 -570.92 -570.92 334.62", result.table("correlation").numbers("covariance"));
        assertEquals(Double.POSITIVE_INFINITY, result.table("stability").number("entropy_production"));
    }

    @Test
    void circulationBeforeExtinction() {
        Result result = Theory.predict(Experiment.of(Models.sisContacts())
                .method("master")
                .until(1)
                .every(0.25)
                .given("I1 + I2 > 0")
                .circulation("I1", "I2"));
        assertDigits("1.0010528e-4", result.table("decay").number("rate"));
        assertDigits("13.015927 20.378745 16.249034 10.158666 27.212293", momentsOfStates(result, "I1", "I2"));
        assertDigits("-1.872", result.table("circulation").number("area_rate"));

        double[] m = row(result, "states", "I1").numbers("value");
        double[] n = row(result, "states", "I2").numbers("value");
        Table cycles = result.table("cycles");
        assertEquals(50 * 50, cycles.rows());
        assertEquals(Double.NaN, cycles.number(0, "ratio"));
        for (int i = 1; i < cycles.rows(); i++) {
            int state = (int) cycles.number(i, "state");
            double contacts = m[state] + 2 * n[state];
            assertClose((contacts + 2) / (contacts + 1), cycles.number(i, "ratio"), 1e-13);
        }
    }

    /** Returns the two means, then the variance of a, the covariance and the variance of b. */
    private static double[] momentsOfStates(Result result, String a, String b) {
        double[] p = row(result, "states", a).numbers("probability");
        double[] x = row(result, "states", a).numbers("value");
        double[] y = row(result, "states", b).numbers("value");
        double[] sums = new double[5];
        for (int i = 0; i < p.length; i++) {
            double[] terms = {x[i], y[i], x[i] * x[i], x[i] * y[i], y[i] * y[i]};
            for (int k = 0; k < sums.length; k++) {
                sums[k] += p[i] * terms[k];
            }
        }
        return new double[] {
            sums[0], sums[1], sums[2] - sums[0] * sums[0], sums[3] - sums[0] * sums[1], sums[4] - sums[1] * sums[1]
        };
    }
}
