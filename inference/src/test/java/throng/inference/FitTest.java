package throng.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.inference.Examples.arrivals;
import static throng.inference.Examples.assertNotice;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.junit.jupiter.api.Test;
import throng.Experiment;
import throng.InputException;
import throng.Kernel;
import throng.Points;
import throng.Result;
import throng.SimulationException;
import throng.Table;
import throng.model.Model;
import throng.testing.Chance;

class FitTest {
    private static final String RATE = "k ~ gamma(2, 10)";

    /** The 25 reports in 5 units of time are Poisson with mean 2.5 k, so the gamma prior is conjugate. */
    private static final GammaDistribution POSTERIOR = new GammaDistribution(27, 1 / 2.6);

    @Test
    void thePosteriorIsTheConjugateOne() {
        Result result = arrivals(arrivals()).estimate(RATE).run();
        Table k = result.table("estimates");
        assertTrue(k.number("ess") >= 400 && k.number("rhat") < 1.01);
        double sd = Math.sqrt(POSTERIOR.getNumericalVariance());
        double root = Math.sqrt(k.number("ess"));
        Chance.assertWithinError(POSTERIOR.getNumericalMean(), k.number("estimate"), sd / root, 5, "mean");
        Chance.assertWithinError(sd, k.number("sd"), sd / Math.sqrt(2 * 400), 5, "sd");
        Chance.assertWithinError(
                0.025, POSTERIOR.cumulativeProbability(k.number("low")), Math.sqrt(0.025 / 400), 5, "low");
        Chance.assertWithinError(
                0.975, POSTERIOR.cumulativeProbability(k.number("high")), Math.sqrt(0.025 / 400), 5, "high");
        Table last = result.table("moments").where("time", 5);
        Chance.assertWithinError(
                25 + 2.5 * POSTERIOR.getNumericalMean(),
                last.number("mean"),
                Math.sqrt(last.number("variance") / 300),
                5,
                "state");
        assertEquals(List.of(), result.notices());
        Examples.assertSameTables(
                result,
                arrivals(arrivals().threads(3).kernel(Kernel.SCALAR))
                        .estimate(RATE)
                        .run());
    }

    /** Each of n survivors of a known death rate is seen, so with a Poisson prior those that died are Poisson too. */
    @Test
    void anInitialCountAndANameOfTheMeasureAreEstimated() {
        Model decay = Model.builder("decay")
                .species("X", 1)
                .reaction("leave", "X => ", "X * log(2)")
                .build();
        Result result = Inference.of(Experiment.of(decay).seed(1))
                .data(new double[] {1}, Map.of("left", new double[] {9}, "other", new double[] {3}))
                .measure("left ~ exactly(X)")
                .measure("other ~ normal(shift, 1)")
                .estimate("X ~ poisson(12)")
                .estimate("shift ~ normal(0, 1)")
                .run();
        Table count = result.table("estimates").where("parameter", "X");
        Table shift = result.table("estimates").where("parameter", "shift");
        Chance.assertWithinError(9 + 6, count.number("estimate"), Math.sqrt(6 / count.number("ess")), 2, "count");
        Chance.assertWithinError(1.5, shift.number("estimate"), Math.sqrt(0.5 / shift.number("ess")), 2, "shift");
    }

    @Test
    void anEdgeAndAnUninformedParameterAreNoticed() {
        Result result = arrivals(arrivals())
                .estimate("k ~ uniform(1, 8)")
                .estimate("unused ~ loguniform(0.1, 10)")
                .run();
        assertNotice(result, "'k' is against the upper edge of its prior, 8");
        assertNotice(result, "do not inform 'unused'");
        assertEquals(2, result.notices().size(), result.notices().toString());
    }

    @Test
    void aFitThatStopsShortSaysSo() {
        Result result =
                arrivals(arrivals()).estimate(RATE).chains(5).maxDraws(20).run();
        assertNotice(result, "did not converge in 20 draws", "k has");
        assertEquals(100, result.table("posterior").rows());
    }

    @Test
    void dataThatNothingCanGiveEndTheFitWithTheRow() {
        Inference inference = Inference.of(arrivals())
                .data(Examples.days(2), Map.of("y", new double[] {9, 4}))
                .measure("y ~ exactly(X)")
                .estimate(RATE)
                .particles(100);
        String message = assertThrows(SimulationException.class, inference::run).getMessage();
        assertTrue(
                String.valueOf(message).contains("row 2")
                        && String.valueOf(message).contains("y = 4 was seen"),
                message);
    }

    private static double intervalEnd(double from, double to) {
        return new BrentSolver()
                .solve(
                        100,
                        k -> Examples.arrivalsLogLikelihood(k) - Examples.arrivalsLogLikelihood(10) + 1.920729,
                        from,
                        to);
    }

    @Test
    void theMaximumAndItsIntervalAreThoseOfTheClosedForm() {
        Inference inference = arrivals(arrivals())
                .estimate("k ~ loguniform(1, 40)")
                .goal("maximum")
                .profile("k");
        Table noisy = inference.run().table("estimates");
        // The log-likelihood is measured to about 0.02, and has fallen by that at 4% from its maximum.
        assertEquals(10, noisy.number("estimate"), 0.4);
        assertEquals(intervalEnd(1, 10), noisy.number("low"), 0.2);
        assertEquals(intervalEnd(10, 40), noisy.number("high"), 0.3);
    }

    @Test
    void theoryFindsTheMaximumToManyDigits() {
        Model decay = Model.builder("decay")
                .species("X", 40)
                .parameter("d", 1)
                .reaction("leave", "X => ", "d * X")
                .build();
        Result result = Inference.of(Experiment.of(decay).seed(1))
                .data(new double[] {1}, Map.of("y", new double[] {10}))
                .measure("y ~ exactly(X)")
                .estimate("d ~ uniform(0.1, 5)")
                .goal("maximum")
                .profile("d")
                .likelihood("master")
                .run();
        Table d = result.table("estimates");
        assertEquals(Math.log(4), d.number("estimate"), 1e-3);
        DoubleUnaryOperator log = rate -> -10 * rate + 30 * Math.log(-Math.expm1(-rate));
        for (String end : List.of("low", "high")) {
            assertEquals(1.920729, log.applyAsDouble(Math.log(4)) - log.applyAsDouble(d.number(end)), 0.01, end);
        }
    }

    @Test
    void whatCannotBeUsedIsRefusedWithItsRemedy() {
        Inference plain = Inference.of(arrivals()).data(Examples.days(2), Map.of("y", new double[] {1, 2.5}));
        Inference sound = arrivals(arrivals());
        Map<String, Inference> refused = new LinkedHashMap<>();
        refused.put("row 2 of the data (time 2) has y = 2.5", plain.measure("y ~ poisson(X)"));
        refused.put("no column 'z'", plain.measure("z ~ normal(X, 1)"));
        refused.put("Did you mean 'normal'", plain.measure("y ~ normall(X, 1)"));
        refused.put("write normal(mean, sd)", plain.measure("y ~ normal(X)"));
        refused.put("--measure 'Z'", plain.measure("y ~ normal(Z, 1)"));
        refused.put("cannot read", plain.measure("y = normal(X, 1)"));
        refused.put("measured twice", sound.measure("y ~ poisson(X)"));
        refused.put(
                "cannot measure peak", plain.measure("y ~ normal(peak(X), 1)").likelihood("master"));
        refused.put("before the clock starts", arrivals(arrivals().start(2)));
        refused.put("no use for the experiment's spectrum", arrivals(arrivals().spectrum()));
        refused.put("Write --likelihood lna", arrivals(arrivals().method("lna")));
        refused.put("neither the model nor a measure", sound.estimate("q ~ uniform(0, 1)"));
        refused.put("Give the lower limit first", sound.estimate("k ~ uniform(2, 1)"));
        refused.put("numbers above 0", sound.estimate("k ~ loguniform(0, 1)"));
        refused.put("Check their order and signs", sound.estimate("k ~ exponential(-1)"));
        refused.put("a prior takes numbers", sound.estimate("k ~ uniform(0, X)"));
        refused.put("can be negative", sound.estimate("X ~ normal(5, 1)"));
        refused.put("also set", arrivals(arrivals().set("k", 1)).estimate(RATE));
        refused.put(
                "cannot be swept",
                arrivals(arrivals().sweep(Points.of("unused", 1, 2))).estimate(RATE));
        refused.put("--profile needs --goal maximum", sound.estimate(RATE).profile("k"));
        refused.put("is not estimated", sound.estimate(RATE).goal("maximum").profile("unused"));
        refused.put("does not fit in a heap", sound.particles(1_000_000_000));
        refused.forEach((words, inference) -> {
            String message = String.valueOf(
                    assertThrows(InputException.class, inference::run, words).getMessage());
            assertTrue(message.contains(words), message);
        });
    }
}
