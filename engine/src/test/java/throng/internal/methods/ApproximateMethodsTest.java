package throng.internal.methods;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.testing.MethodChecks.assertDistribution;
import static throng.testing.MethodChecks.assertMean;
import static throng.testing.MethodChecks.experiment;
import static throng.testing.MethodChecks.finalValues;
import static throng.testing.MethodChecks.last;

import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import throng.Experiment;
import throng.Result;
import throng.Table;
import throng.internal.methods.approximate.Langevin;
import throng.internal.methods.approximate.StepControl;
import throng.internal.methods.approximate.TauLeap;
import throng.model.Model;
import throng.testing.Chance;

@Timeout(120)
class ApproximateMethodsTest {
    private static Model.Builder decay(double count) {
        return Model.builder("decay").species("X", count).species("Y", 0).reaction("decay", "X => Y", "X");
    }

    private static Model.Builder source(String law) {
        return Model.builder("source").species("X", 0).reaction("make", "=> X", law);
    }

    /** The counts are so large that the standard error is under a hundredth of the least bias. */
    private static double decayError(Experiment run) {
        Table end = last(run, "X");
        double error = Math.abs(end.number("mean") - 1e12 * Math.exp(-2));
        assertTrue(error > 100 * end.number("mean_se"), "the bias stands out");
        return error;
    }

    @ParameterizedTest
    @ValueSource(strings = {TauLeap.NAME, Langevin.NAME})
    void theErrorOfTheMeanFallsWithTheSquareOfTheStep(String method) {
        Experiment run = experiment(decay(1e12), 2, 50).method(method);
        for (double step = 0.2; step > 0.04; step /= 2) {
            assertEquals(4, decayError(run.step(step)) / decayError(run.step(step / 2)), 0.4);
            assertEquals(4, decayError(run.epsilon(step)) / decayError(run.epsilon(step / 2)), 0.4);
        }
    }

    /** Geritz's SIS with births and deaths: the linear noise approximation gives Ω·[42.5, −2.5; −2.5, 25]. */
    @ParameterizedTest
    @ValueSource(strings = {TauLeap.NAME, Langevin.NAME})
    void aWeaklyDampedOscillationHasTheLinearNoiseCovariance(String method) {
        double omega = 1e6;
        int n = 1500;
        Model.Builder model = Model.builder("sis_open")
                .parameter("Omega", omega)
                .species("S", "2.5 * Omega")
                .species("I", "1.25 * Omega")
                .reaction("birth", "S => 2 S", "2 * S")
                .reaction("death_S", "S =>", "S")
                .reaction("death_I", "I =>", "2 * I")
                .reaction("transmission", "S + I => 2 I", "S * I / Omega")
                .reaction("recovery", "I => S", "0.5 * I");
        Table end = experiment(model, 25, n)
                .method(method)
                .run()
                .table("covariance")
                .where("time", 25);
        double[] expected = {42.5, -2.5, 25};
        double[] spread = {42.5 * Math.sqrt(2), Math.sqrt(42.5 * 25 + 2.5 * 2.5), 25 * Math.sqrt(2)};
        for (int row = 0; row < expected.length; row++) {
            double actual = end.number(row, "covariance") / omega;
            Chance.assertWithinError(expected[row], actual, spread[row] / Math.sqrt(n), 3, "covariance " + row);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {TauLeap.NAME, Langevin.NAME})
    void aLargeEquilibriumKeepsItsVariance(String method) {
        Model.Builder model = decay(1e9).reaction("make", "=> X", "1e9");
        int n = 4000;
        double variance = last(experiment(model, 5, n).method(method), "X").number("variance");
        // A step of ε relaxation times raises the variance by about ε.
        assertEquals(1, variance / 1e9, StepControl.DEFAULT_EPSILON + Chance.limit(1) * Math.sqrt(2.0 / n));
    }

    @ParameterizedTest
    @ValueSource(strings = {TauLeap.NAME, Langevin.NAME})
    void stepsFollowTheClock(String method) {
        assertMean(9e4, last(experiment(source("2e4 * time"), 3, 100).method(method), "X"));
        // Zero at the start, the middle and the end of the run, so sampling the law there would miss it.
        Model.Builder pulse = source("piecewise(1e5, time > 1 && time < 1.1, 0)");
        assertMean(1e4, last(experiment(pulse, 10, 200).method(method), "X"));
        Model.Builder wave = source("1000 * (1 - cos(2 * pi * time))");
        // The midpoint rule's bias shows in so many firings. It must be well below epsilon, and vanish with it.
        assertEquals(4000, last(experiment(wave, 4, 200).method(method), "X").number("mean"), 4000 * 0.03 / 4);
        assertMean(4000, last(experiment(wave, 4, 200).method(method).epsilon(0.003), "X"));
    }

    @ParameterizedTest
    @ValueSource(strings = {TauLeap.NAME, Langevin.NAME})
    void aLongFixedStepKeepsCountsWholeConservedAndNotNegative(String method) {
        Model.Builder model = decay(1000).reaction("back", "2 Y => 2 X", "1e-4 * Y * (Y - 1)");
        Table moments = experiment(model, 30, 300)
                .every(3)
                .method(method)
                .step(3)
                .observe("total", "X + Y")
                .run()
                .table("moments");
        for (int row = 0; row < moments.rows(); row++) {
            assertTrue(moments.number(row, "min") >= 0);
            assertEquals(Math.rint(moments.number(row, "max")), moments.number(row, "max"));
        }
        Table total = moments.where("variable", "total").where("time", 30);
        assertEquals(1000, total.number("min"));
        assertEquals(1000, total.number("max"));
    }

    @ParameterizedTest
    @ValueSource(strings = {TauLeap.NAME, Langevin.NAME})
    void aCeilingInALawIsNotAnError(String method) {
        Model.Builder model = source("50 * (1000 - X)").reaction("lose", "X =>", "0.1 * X");
        Experiment run = experiment(model, 0.5, 100).method(method);
        assertEquals(1000 * 50 / 50.1, last(run, "X").number("mean"), 1);
        assertEquals(1000 * 50 / 50.1, last(run.step(0.005), "X").number("mean"), 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {TauLeap.NAME, Langevin.NAME})
    void eventsActBetweenLeaps(String method) {
        Model.Builder model = decay(0).event("dose", "time >= 5", "X", "1e5");
        assertMean(1e5 / Math.E, last(experiment(model, 6, 100).method(method), "X"));
    }

    @Test
    void tauLeapIsExactForSmallCounts() {
        Experiment small = experiment(decay(30), 1, 5000).method(TauLeap.NAME).epsilon(0.3);
        assertDistribution(BinomialDistribution.of(30, 1 / Math.E)::probability, finalValues(small, "X"));
        Experiment timed = experiment(source("2 * time"), 3, 5000).method(TauLeap.NAME);
        assertDistribution(PoissonDistribution.of(9)::probability, finalValues(timed, "X"));
    }

    @Test
    void criticalReactionsFireSinglyBetweenLeaps() {
        Model.Builder model = decay(6).species("Z", 1e6).reaction("crowd", "Z =>", "Z");
        Experiment run = experiment(model, 1, 5000).method(TauLeap.NAME);
        assertDistribution(BinomialDistribution.of(6, 1 / Math.E)::probability, finalValues(run, "X"));
    }

    @Test
    void aLeapCountsAsOneEvent() {
        Model.Builder sir = Model.builder("sir")
                .species("S", 1e10)
                .species("I", 100)
                .species("R", 0)
                .reaction("infection", "S + I => 2 I", "2e-10 * S * I")
                .reaction("recovery", "I => R", "I");
        Result result = experiment(sir, 100, 4).method(TauLeap.NAME).run();
        // The final size z solves z = 1 − exp(−2z); see reference/formulas.py.
        Table recovered = result.table("moments").where("time", 100).where("variable", "R");
        assertEquals(0.796812, recovered.number("mean") / 1e10, 1e-4);
        assertTrue(result.events() < 4 * 20_000, result.events() + " events");
    }
}
