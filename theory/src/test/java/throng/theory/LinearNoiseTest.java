package throng.theory;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.theory.Checks.assertClose;
import static throng.theory.Checks.assertDigits;
import static throng.theory.Checks.assertMentions;
import static throng.theory.Checks.assertNotice;
import static throng.theory.Checks.kind;
import static throng.theory.Checks.matrix;
import static throng.theory.Checks.mean;
import static throng.theory.Checks.pair;
import static throng.theory.Checks.row;
import static throng.theory.Checks.variance;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import throng.Experiment;
import throng.InputException;
import throng.Points;
import throng.Result;
import throng.SimulationException;
import throng.Table;
import throng.model.Model;

class LinearNoiseTest {
    private static final Experiment POISSON = Experiment.of(
                    Models.immigrationDeath().build())
            .set("k", 200)
            .until(20)
            .every(0.5);

    private static Result stationary(Model.Builder model) {
        return Theory.predict(Experiment.of(model.build()).until(1).stationary());
    }

    /** The expected values are from SciPy's LSODA and fsolve, on the same equations written out separately. */
    @Test
    void stiffOscillator() {
        Result result =
                Theory.predict(Experiment.of(Models.vilar()).until(50).every(10).stationary());
        assertClose(1690.295865, mean(result, "R", 10), 1e-7);
        assertClose(16262.06807, variance(result, "R", 10), 1e-6);
        assertClose(2396255.98, variance(result, "C", 30), 1e-5);
        assertClose(104.858753, mean(result, "R", 50), 1e-6);
        assertClose(21809.9311, variance(result, "R", 50), 1e-5);
        assertClose(363.469892311, row(result, "equilibrium", "C").number("value"), 1e-10);
        Table eigenvalues = result.table("eigenvalues");
        assertEquals(7, eigenvalues.rows());
        assertDigits("0.40292455 0.37191295", eigenvalues.number(0, "real"), eigenvalues.number(0, "imaginary"));
        assertEquals(0, result.table("stationary").rows());
        assertNotice(result, "do not come to rest");
        assertNotice(result, "is unstable");
    }

    @Test
    void lorentzianWithItsAliases() {
        Table spectrum = Theory.predict(POISSON.spectrum()).table("spectrum");
        assertEquals(21, spectrum.rows());
        double r = Math.exp(-1);
        for (int bin = 0; bin < spectrum.rows(); bin++) {
            double omega = spectrum.number(bin, "omega");
            assertClose(400 / (4 + omega * omega), spectrum.number(bin, "power_continuous"), 1e-12);
            double folded = 50 * (1 - r * r) / (1 - 2 * r * Math.cos(omega / 2) + r * r);
            assertClose(folded, spectrum.number(bin, "power"), 1e-11);
        }
    }

    @Test
    void crossSpectrumIsTheTransformOfTheCorrelation() {
        Result result = Theory.predict(Experiment.of(Models.sirs())
                .until(400)
                .every(2)
                .spectrum()
                .segment(40)
                .correlation(400));
        double[] ahead = pair(result, "correlation", "S", "I").numbers("covariance");
        double[] behind = pair(result, "correlation", "I", "S").numbers("covariance");
        Table cross = pair(result, "cross_spectrum", "S", "I");
        for (int bin = 0; bin < cross.rows(); bin++) {
            double real = -2 * ahead[0];
            double imaginary = 0;
            for (int lag = 0; lag < ahead.length; lag++) {
                double phase = 2 * lag * cross.number(bin, "omega");
                real += 2 * (ahead[lag] + behind[lag]) * Math.cos(phase);
                imaginary += 2 * (behind[lag] - ahead[lag]) * Math.sin(phase);
            }
            assertEquals(real, cross.number(bin, "real"), 1e-8);
            assertEquals(imaginary, cross.number(bin, "imaginary"), 1e-8);
        }
    }

    @Test
    void gaussianHistogramAndQuantiles() {
        Result result =
                Theory.predict(POISSON.histogram().quantiles(0.975, 0.5, 1).observe("share", "X/1000"));
        NormalDistribution normal = NormalDistribution.of(100, 10);
        Table bins = row(result, "histogram", "X").where("time", 20);
        assertClose(normal.probability(89.5, 90.5), bins.where("low", 90).number("probability"), 1e-8);
        Table shares = row(result, "histogram", "share").where("time", 20);
        assertEquals(1, Arrays.stream(shares.numbers("probability")).sum(), 1e-8);
        assertArrayEquals(
                new double[] {100, normal.inverseCumulativeProbability(0.975), Double.NaN},
                row(result, "quantiles", "X").where("time", 20).numbers("value"),
                1e-7);
        assertEquals(1, row(result, "histogram", "X").where("time", 0).number("probability"));
    }

    @Test
    void independentSamplesCrossALevelAsCoinsDo() {
        Result result = Theory.predict(POISSON.until(100).every(25).crossings().crossingLevel("X", 115));
        double below = NormalDistribution.of(100, 10).cumulativeProbability(115);
        assertClose(25 / (2 * below * (1 - below)), result.table("crossings").number("mean"), 1e-9);
    }

    @Test
    void detailedBalanceHasNoIrreversibility() {
        Experiment ring = Experiment.of(Models.ring()).until(1).stationary();
        Result balanced = Theory.predict(ring);
        assertArrayEquals(new double[4], matrix(balanced, "irreversibility"));
        assertEquals(1, balanced.table("stability").number("detailed_balance"));
        assertEquals(0, balanced.table("stability").number("entropy_production"));
        Result driven = Theory.predict(ring.set("drive", 1.00001));
        assertEquals(0, driven.table("stability").number("detailed_balance"));
    }

    @Test
    void eachBasinLeadsToItsOwnFixedPoint() {
        // The drift is −(X − 100)(X − 200)(X − 400)/1e5.
        Model bistable = Models.of("X = 1", "=> X; 80 + 0.007*X^2", "X => ; 1.4*X + 1e-5*X^3")
                .build();
        Result result =
                Theory.predict(Experiment.of(bistable).until(1).stationary().sweep(Points.of("X", 0, 199, 201, 900)));
        assertArrayEquals(
                new double[] {100, 100, 400, 400}, result.table("equilibrium").numbers("value"), 1e-9);
    }

    @Test
    void fixedPointsWithoutACovariance() {
        Result outbreak =
                Theory.predict(Experiment.of(Models.sirSchool()).until(1).stationary());
        assertEquals("marginal", kind(outbreak));
        double left = row(outbreak, "equilibrium", "S").number("value");
        assertClose(762 * Math.exp(-0.00218 / 0.44036 * (763 - left)), left, 1e-7);
        assertEquals(0, matrix(outbreak, "covariance").length);

        assertEquals(
                "saddle",
                kind(Theory.predict(
                        Experiment.of(Models.sirs()).set("I", 0).until(1).stationary())));
        assertEquals("unstable", kind(stationary(Models.of("X = 5", "X => 2 X; X"))));
        assertEquals("marginal", kind(stationary(Models.of("X = 50", "2 X => ; X^2"))));
        Result centre = stationary(Models.of("X = 150; Y = 100", "X => 2 X; X", "X + Y => 2 Y; X*Y/100", "Y => ; Y"));
        assertEquals("marginal", kind(centre));
        assertClose(2 * Math.PI, centre.table("stability").number("period"), 1e-9);
        assertNotice(stationary(Models.of("X = 0", "=> X; 1")), "no fixed point");
        assertNotice(stationary(Models.of("X = 0", "=> X; 2 + sin(time)", "X => ; X")), "no stationary state");
    }

    @Test
    void deepTroughsDoNotEndAtTheSaddle() {
        Result result = Theory.predict(Experiment.of(Models.sirs())
                .set("alpha", 0.005)
                .set("S", 999)
                .set("I", 1)
                .until(1)
                .stationary());
        assertEquals("spiral", kind(result));
    }

    @Test
    void rateEquationsGiveMeansAlone() {
        Result result = Theory.predict(
                POISSON.method("ode").histogram().given("X > 0").keep(2).stationary());
        assertClose(100 * (1 - Math.exp(-1)), mean(result, "X", 0.5), 1e-9);
        assertEquals(Double.NaN, variance(result, "X", 0.5));
        assertEquals("node", kind(result));
        assertNotice(result, "--method ode cannot honour --histogram");
        assertNotice(result, "cannot honour --given");
        assertNotice(result, "--keep");
    }

    @Test
    void warnsOnlyWhenThereIsCause() {
        Experiment sirs = Experiment.of(Models.sirs()).until(100).stationary();
        assertEquals(List.of(), Theory.predict(sirs).notices());
        assertNotice(Theory.predict(sirs.set("Omega", 600)), "not to be trusted at the fixed point: I");
        assertNotice(Theory.predict(sirs.observe("many", "I > 50")), "'many' jumps");
    }

    @Test
    void explainsWhereTheEquationsEnd() {
        Experiment explosive = Experiment.of(Models.of("X = 1", "X => 2 X; X^2").build())
                .until(2)
                .every(2);
        assertMentions(
                assertThrows(SimulationException.class, () -> Theory.predict(explosive.method("ode"))), "past time 1");
        assertMentions(assertThrows(InputException.class, () -> Theory.predict(explosive.method("direct"))), "lna");
    }

    @Test
    void threadsChangeNothingAndTheMonitorCancels() {
        Experiment sweep = POISSON.sweep(
                Points.of("X", IntStream.range(0, 40).asDoubleStream().toArray()));
        assertArrayEquals(
                Theory.predict(sweep.threads(1)).table("moments").numbers("variance"),
                Theory.predict(sweep.threads(3)).table("moments").numbers("variance"));
        Result cancelled = Theory.predict(sweep, progress -> false);
        assertFalse(cancelled.complete());
        assertTrue(cancelled.table("points").rows() < 40);
    }
}
