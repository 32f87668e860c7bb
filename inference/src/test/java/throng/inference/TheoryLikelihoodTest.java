package throng.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.inference.Examples.days;
import static throng.inference.Examples.logLikelihood;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PascalDistribution;
import org.junit.jupiter.api.Test;
import throng.Experiment;
import throng.Result;
import throng.Table;
import throng.model.Model;
import throng.testing.Chance;

class TheoryLikelihoodTest {
    @Test
    void theMasterEquationGivesEyamToAllItsDigits() {
        assertEquals(
                Examples.EYAM_MAXIMUM,
                logLikelihood(
                        Examples.eyam(Examples.eyam()).likelihood("master").run()),
                5e-7);
    }

    @Test
    void endlessStatesAreTruncatedWithoutLoss() {
        Result result =
                Examples.arrivals(Examples.arrivals()).likelihood("master").run();
        assertEquals(Examples.arrivalsLogLikelihood(10), logLikelihood(result), 1e-9);
        assertEquals(50, result.table("moments").where("time", 5).number("mean"), 1e-7);
        assertEquals(25, result.table("moments").where("time", 5).number("variance"), 1e-6);
    }

    private static Result ofFixedCount(String law, double seen) {
        Model still = Model.builder("still")
                .species("X", 12)
                .reaction("never", "X => ", "0 * X")
                .build();
        return Inference.of(Experiment.of(still).seed(1).set("size", 3))
                .data(days(1), Map.of("y", new double[] {seen}))
                .measure("y ~ " + law.replace("X", "(X + 0 * size)"))
                .likelihood("master")
                .run();
    }

    @Test
    void everyLawHasItsDensityAndItsQuantiles() {
        PascalDistribution pascal = new PascalDistribution(3, 3.0 / 15);
        assertLaw("negbinomial(X, size)", 7, pascal.logProbability(7), pascal::cumulativeProbability);
        assertLaw("negbinomial(X, size)", 0, pascal.logProbability(0), pascal::cumulativeProbability);
        BinomialDistribution binomial = new BinomialDistribution(12, 0.3);
        assertLaw("binomial(X, 0.3)", 5, binomial.logProbability(5), binomial::cumulativeProbability);
        // With a beta(2, 1) chance, k of n has probability 2(k + 1) / ((n + 1)(n + 2)).
        assertLaw("betabinomial(X, 2 / 3, size)", 4, Math.log(10.0 / 182), k -> Math.min(1, (k + 1.0) * (k + 2) / 182));
        assertEquals(Examples.logPoisson(9, 12), logLikelihood(ofFixedCount("poisson(X)", 9)), 1e-12);
        assertEquals(Examples.logPoisson(9, 12), logLikelihood(ofFixedCount("negbinomial(X, 1e14)", 9)), 1e-9);
        assertEquals(
                new NormalDistribution(12, 2).logDensity(8.5), logLikelihood(ofFixedCount("normal(X, 2)", 8.5)), 1e-12);
        assertEquals(
                new LogNormalDistribution(Math.log(12), 0.4).logDensity(8.5),
                logLikelihood(ofFixedCount("lognormal(log(X), 0.4)", 8.5)),
                1e-12);
        assertEquals(0, logLikelihood(ofFixedCount("binomial(X, 1)", 12)));
        assertEquals(0, logLikelihood(ofFixedCount("negbinomial(X - 12, 2)", 0)), 0);
        for (String law : List.of(
                "binomial(X, 0.3)",
                "poisson(0 * X)",
                "negbinomial(0 * X, 2)",
                "exactly(X)",
                "normal(X, 0)",
                "lognormal(log(0 * X), 1)")) {
            assertEquals(Double.NEGATIVE_INFINITY, logLikelihood(ofFixedCount(law, 13)), law);
        }
    }

    private static void assertLaw(String law, double seen, double logDensity, IntToDoubleFunction cumulative) {
        Result result = ofFixedCount(law, seen);
        assertEquals(logDensity, logLikelihood(result), 1e-12, law);
        Table band = result.table("predictive");
        for (int row = 0; row < band.rows(); row++) {
            double level = band.number(row, "q");
            double slack = Chance.limit(20) * Math.sqrt(level * (1 - level) / 4000);
            int value = (int) band.number(row, "value");
            assertTrue(
                    cumulative.applyAsDouble(value) > level - slack
                            && cumulative.applyAsDouble(value - 1) < level + slack,
                    law + " at " + level);
        }
    }

    /** Immigration and death has its moments in closed form. An event halves the count between two rows. */
    @Test
    void theKalmanFilterFollowsTheRecursionWorkedByHand() {
        Model model = Model.builder("queue")
                .species("X", 1000)
                .reaction("come", "=> X", "2000")
                .reaction("go", "X => ", "X")
                .event("cull", "time >= 2.5", "X", "X / 2")
                .build();
        double[] seen = {1650, 1850, 1400};
        double mean = 1000;
        double variance = 0;
        double expected = 0;
        double stays = Math.exp(-0.5);
        for (int half = 1; half <= 6; half++) {
            variance = variance * stays * stays + mean * stays * (1 - stays) + 2000 * (1 - stays);
            mean = mean * stays + 2000 * (1 - stays);
            if (half == 5) {
                mean /= 2;
                variance /= 4;
            } else if (half % 2 == 0) {
                expected += new NormalDistribution(mean, Math.sqrt(variance + 400)).logDensity(seen[half / 2 - 1]);
                mean += variance / (variance + 400) * (seen[half / 2 - 1] - mean);
                variance *= 400 / (variance + 400);
            }
        }
        Inference inference = Inference.of(Experiment.of(model).seed(1))
                .data(days(3), Map.of("y", seen))
                .measure("y ~ normal(X, 20)");
        Result result = inference.likelihood("lna").run();
        assertEquals(expected, logLikelihood(result), 1e-6);
        assertEquals(variance, result.table("moments").where("time", 3).number("variance"), 1e-4);
        Examples.assertNotice(result, "approximate");
    }

    @Test
    void theKalmanFilterNearsTheExactLikelihoodAtLargeCounts() {
        double[] seen = {500_300, 499_200};
        Result result = Inference.of(Examples.arrivals().set("k", 1e6))
                .data(days(2), Map.of("y", seen))
                .measure("y ~ binomial(incidence(arrive), 0.5)")
                .likelihood("lna")
                .run();
        assertEquals(Arrays.stream(seen).map(y -> Examples.logPoisson(y, 5e5)).sum(), logLikelihood(result), 0.005);
    }
}
