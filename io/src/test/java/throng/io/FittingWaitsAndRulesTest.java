package throng.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.io.Runs.assertRefused;
import static throng.testing.Chance.assertWithinError;

import java.nio.file.Path;
import java.util.Map;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import throng.Experiment;
import throng.Monitor;
import throng.Result;
import throng.Table;
import throng.inference.Inference;
import throng.testing.Results;

/** Likelihoods, forecasts and twins of models with waiting times, bursts and rate rules. */
class FittingWaitsAndRulesTest {
    /** In each, X gains Poisson(b (t + t²/2)) individuals by the time t. */
    private static final String SOLVED = "=> X; b * V\nV' = 1\nV = 1; X = 0; b = 2";

    private static final String INTEGRATED = "=> X; b * V\nV' = V / (1 + time)\nV = 1; X = 0; b = 2";

    @TempDir
    Path parent;

    private static Inference seeing(ModelFile file, String measure, double... counts) {
        return Inference.of(Experiment.of(file.model()).seed(1).set("extra", 0))
                .data(new double[] {1, 2}, Map.of("seen", counts))
                .measure(measure);
    }

    private static void assertLikelihood(double expected, Inference inference) {
        Table row = inference.particles(20_000).run().table("likelihood");
        assertWithinError(expected, row.number("log_likelihood"), row.number("log_likelihood_se"), "log-likelihood");
    }

    private static double logPoisson(double mean, int count) {
        return PoissonDistribution.of(mean).logProbability(count);
    }

    private ResultFolder fit(ModelFile file, Inference inference) {
        return Output.to(parent).infer(file, inference.particles(64).maxDraws(32), Monitor.NONE);
    }

    @ParameterizedTest
    @ValueSource(strings = {SOLVED, INTEGRATED})
    void aRateRuleIsFollowedThroughTheDataAndBeyond(String text) {
        ModelFile file = Runs.model(text + "; unused = 1");
        Inference data = seeing(file, "seen ~ exactly(X + extra)", 3, 7);
        assertLikelihood(logPoisson(3, 3) + logPoisson(5, 4), data);
        assertRefused(data.likelihood("lna")::run, "rate rule");

        ResultFolder fit = fit(file, data.estimate("unused ~ uniform(0, 1)"));
        Result ahead = fit.forecast(
                        file,
                        Experiment.of(file.model()).until(3).every(1).seed(1).replicates(3000))
                .versus("b", 3)
                .run();
        assertEquals(
                4,
                ahead.table("moments").where("variable", "V").where("time", 3).number("mean"),
                1e-6);
        Results.assertMean(7 + 7, ahead, "X", 3);
        Table difference = ahead.table("differences").where("variable", "X").where("time", 3);
        assertWithinError(-3.5, difference.number("mean"), difference.number("mean_se"), "difference");
        assertTrue(ahead.notices().stream().anyMatch(notice -> notice.contains("in a model with rate rules")));
    }

    /** Those that arrive by time 1 have all left by 2.5, and those of the next day all stay until then. */
    @Test
    void waitsAreKeptThroughTheDataAndBeyond() {
        ModelFile file = Runs.model("arrive: => X; 3 * (time < 2)\nleave: X => ; after(1.5)\nX = 0; unused = 1");
        Inference data = seeing(file, "seen ~ exactly(fired(arrive) + extra)", 2, 6);
        assertLikelihood(logPoisson(3, 2) + logPoisson(3, 4), data);
        assertRefused(data.likelihood("master")::run, "after()");

        ResultFolder fit = fit(file, data.estimate("unused ~ uniform(0, 1)"));
        Experiment ahead = fit.forecast(
                file, Experiment.of(file.model()).times(2.5, 3.5).seed(1).replicates(100));
        for (Result result :
                new Result[] {ahead.run(), ahead.versus("unused", 2).run()}) {
            assertEquals(4, result.table("moments").where("time", 2.5).number("mean"));
            assertEquals(0, result.table("moments").where("time", 3.5).number("mean"));
        }
        ModelFile without = Runs.model("arrive: => X; 3\nleave: X => ; X\nX = 0; unused = 1");
        assertRefused(() -> fit.forecast(without, Experiment.of(without.model()).until(3)), "after()");
    }

    /** Half the bursts are empty. */
    @Test
    void burstsAreDrawnInAFilter() {
        ModelFile file = Runs.model("=> (bernoulli(0.5)) X; 6\nX = 0");
        assertLikelihood(logPoisson(3, 2) + logPoisson(3, 4), seeing(file, "seen ~ exactly(X + extra)", 2, 6));
    }
}
