package throng.theory;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.theory.Checks.assertClose;
import static throng.theory.Checks.assertDigits;
import static throng.theory.Checks.assertNotice;
import static throng.theory.Checks.kind;
import static throng.theory.Checks.matrix;
import static throng.theory.Checks.mean;
import static throng.theory.Checks.pair;
import static throng.theory.Checks.row;
import static throng.theory.Checks.variance;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import throng.Experiment;
import throng.Points;
import throng.Result;
import throng.Table;

/** The four published studies, against the values of reference/studies_linear_noise.py. */
class LinearNoiseStudiesTest {
    private static final Experiment SIRS =
            Experiment.of(Models.sirs()).until(100).every(1);

    @Test
    void schoolOutbreak() {
        Result result = Theory.predict(Experiment.of(Models.sirSchool()).until(20));
        assertDigits("11.270880 192.5930", mean(result, "I", 2), variance(result, "I", 2));
        assertDigits("286.87262 2014.422", mean(result, "I", 6), variance(result, "I", 6));
        assertDigits("117.57467 2225.180", mean(result, "I", 10), variance(result, "I", 10));
        assertDigits("2.3787595 3.953834", mean(result, "I", 20), variance(result, "I", 20));
        assertNotice(result, "not to be trusted");
        assertEquals("lna", result.method());
    }

    @Test
    void quasicycleMatrices() {
        Result result = Theory.predict(SIRS.stationary().record("S", "I"));
        assertDigits("476.19048 47.61905", result.table("equilibrium").numbers("value"));
        assertArrayEquals(new double[] {-0.2, -1.1, 0.1, 0}, matrix(result, "jacobian"), 1e-12);
        assertDigits("95.238095 -47.619048 -47.619048 95.238095", matrix(result, "diffusion"));
        assertDigits("2857.1429 -476.19048 -476.19048 303.03030", matrix(result, "covariance"));
        assertDigits("261.90476", matrix(result, "irreversibility")[2]);
        Table eigenvalues = result.table("eigenvalues").where("matrix", "jacobian");
        assertDigits("-0.10000000 -0.10000000", eigenvalues.numbers("real"));
        assertDigits("0.31622777 -0.31622777", eigenvalues.numbers("imaginary"));
        Table stability = result.table("stability");
        assertEquals("spiral", kind(result));
        assertClose(Math.sqrt(10), stability.number("im_re_ratio"), 1e-12);
        assertClose(2 * Math.PI * Math.sqrt(10), stability.number("period"), 1e-12);
        assertClose(Math.sqrt(0.04 + 1.21 + 0.01 - 0.22), stability.number("non_normality"), 1e-12);
        assertEquals(0, stability.number("detailed_balance"));
        assertEquals(Double.NaN, stability.number("variance_gain"));
        // In the plane, 2 trace(Φᵀ B⁻¹ Φ Σ) is 2 S₂₁² trace(B Σ⁻¹) / det B, and trace(B Σ⁻¹) is −2 trace A.
        double noise = 1000 / 21.0;
        assertClose(
                0.8 * 5.5 * 5.5 * noise * noise / (3 * noise * noise), stability.number("entropy_production"), 1e-10);
    }

    @Test
    void quasicycleSpectra() {
        // This window puts the frequencies 0.1 apart.
        double until = 20 * Math.PI;
        Result result = Theory.predict(SIRS.until(until).every(until / 64).spectrum());
        double[] ofS = row(result, "spectrum", "S").numbers("power_continuous");
        double[] ofI = row(result, "spectrum", "I").numbers("power_continuous");
        assertDigits("9523.810 30952.38 252.9458", ofS[0], ofS[3], ofS[10]);
        assertDigits("236.1275 2857.143 117.8888", ofI[0], ofI[3], ofI[10]);
        Table s = row(result, "peaks", "S");
        Table i = row(result, "peaks", "I");
        assertDigits("0.302552 0.222817 1.357847", s.number("omega"), s.number("width"), s.number("quality"));
        assertDigits("0.325033 0.200934 1.617610", i.number("omega"), i.number("width"), i.number("quality"));
    }

    @Test
    void quasicycleCrossings() {
        Result result = Theory.predict(SIRS.crossings().record("S", "I"));
        assertDigits("8.60712 5.00145", result.table("crossings").numbers("mean"));
    }

    @Test
    void populationsOfTheSharpestCycles() {
        Points sizes =
                Points.of("Omega", IntStream.range(990, 1060).asDoubleStream().toArray());
        Result result = Theory.predict(SIRS.until(4).spectrum().sweep(sizes));
        assertEquals(1042, 990 + bestPoint(row(result, "peaks", "S"), "quality"));
        assertEquals(1000, 990 + bestPoint(row(result, "peaks", "I"), "quality"));
        assertEquals(1000, 990 + bestPoint(result.table("stability"), "im_re_ratio"));
    }

    private static double bestPoint(Table table, String column) {
        int best = IntStream.range(0, table.rows())
                .boxed()
                .max(Comparator.comparingDouble(row -> table.number(row, column)))
                .orElseThrow();
        return table.number(best, "point");
    }

    @Test
    void regionsOfTheParameterPlane() {
        Experiment spectrum = SIRS.spectrum().record("S", "I");
        Result node = Theory.predict(spectrum.set("beta", 0.0012).set("alpha", 2.5));
        assertEquals("node", kind(node));
        assertEquals(0, node.table("peaks").rows());

        Result damped = Theory.predict(spectrum.set("beta", 0.009).set("alpha", 1.2));
        Table eigenvalues = damped.table("eigenvalues");
        assertDigits("-2.781818 1.364363", eigenvalues.number(0, "real"), eigenvalues.number(0, "imaginary"));
        assertEquals("S", damped.table("peaks").text(0, "variable"));
        assertDigits("1.68", damped.table("peaks").number("omega"));

        Result real = Theory.predict(spectrum.set("alpha", 5));
        assertDigits("1.705466", real.table("stability").number("variance_gain"));
    }

    @Test
    void circulationRoundANode() {
        Result result = Theory.predict(Experiment.of(Models.sisContacts())
                .until(10)
                .every(0.25)
                .circulation("I1", "I2")
                .spectrum());
        assertDigits("13.745861 21.563535", result.table("equilibrium").numbers("value"));
        assertDigits("-1.137459 0.483389 0.379153 -1.000000", matrix(result, "jacobian"));
        assertDigits(
                "-0.635137 -1.502321",
                result.table("eigenvalues").where("matrix", "jacobian").numbers("real"));
        assertDigits("15.641183 8.368707 8.368707 24.736554", matrix(result, "covariance"));
        assertDigits("-0.064396 0.120357 -0.190345 0.064396", matrix(result, "circulation"));
        Table stability = result.table("stability");
        assertDigits(
                "0.136976 0.064084", stability.number("intrinsic_frequency"), stability.number("circulation_ratio"));
        assertDigits("-1.870264", result.table("circulation").number("area_rate"));
        assertEquals("node", kind(result));
        assertEquals(0, result.table("peaks").rows());
    }

    @Test
    void thresholdOfEqualGroups() {
        Result result = Theory.predict(
                Experiment.of(Models.sisContacts()).until(10).stationary().sweep(Points.of("lambda", 0.59, 0.6, 0.61)));
        double[] infected = row(result, "equilibrium", "I1").numbers("value");
        assertEquals(0, infected[0]);
        assertEquals(0, infected[1]);
        assertTrue(infected[2] > 0.1);
        assertEquals("marginal", result.table("stability").text(1, "kind"));
        assertArrayEquals(
                new double[] {2, 2, 2, 2},
                result.table("matrices").where("matrix", "covariance").numbers("point"));
        assertNotice(result, "Point 0 (lambda = 0.59): The fixed point is on the boundary (I1 = 0)");
        assertTrue(result.complete());
    }

    @Test
    void openPopulation() {
        Result result = Theory.predict(Experiment.of(Models.sisOpen()).until(10).correlation(1));
        assertArrayEquals(new double[] {2500, 1250}, result.table("equilibrium").numbers("value"), 1e-8);
        assertArrayEquals(new double[] {-0.25, -2, 1.25, 0}, matrix(result, "jacobian"), 1e-12);
        assertArrayEquals(new double[] {11250, -3750, -3750, 6250}, matrix(result, "diffusion"), 1e-8);
        assertArrayEquals(new double[] {42500, -2500, -2500, 25000}, matrix(result, "covariance"), 1e-7);
        Table eigenvalues = result.table("eigenvalues");
        assertDigits("-0.125000 1.576190", eigenvalues.number(0, "real"), eigenvalues.number(0, "imaginary"));

        // e^A = e^(−1/8) (cos ω + (A + 1/8) sin ω / ω), and its second row meets the first column of Σ.
        double omega = Math.sqrt(2.5 - 1 / 64.0);
        double turned = Math.sin(omega) / omega;
        double expected = Math.exp(-0.125) * (1.25 * turned * 42500 - (Math.cos(omega) + 0.125 * turned) * 2500);
        assertClose(
                expected, pair(result, "correlation", "I", "S").where("lag", 1).number("covariance"), 1e-10);

        Table ofS = row(result, "nullclines", "S");
        assertTrue(ofS.rows() > 50);
        for (int i = 0; i < ofS.rows(); i++) {
            double s = ofS.number(i, "a_from");
            double infected = ofS.number(i, "b_from");
            assertEquals(0, s - s * infected / 1000 + 0.5 * infected, 1);
        }
    }

    @Test
    void hundredGroupsSatisfyTheLyapunovEquation() {
        int size = 100;
        Result result =
                Theory.predict(Experiment.of(Models.sisDegrees(size)).until(0.1).stationary());
        double[] a = matrix(result, "jacobian");
        double[] b = matrix(result, "diffusion");
        double[] sigma = matrix(result, "covariance");
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                double residual = b[i * size + j];
                for (int k = 0; k < size; k++) {
                    residual += a[i * size + k] * sigma[k * size + j] + sigma[i * size + k] * a[j * size + k];
                }
                assertEquals(0, residual, 1e-8);
            }
        }
    }
}
