package throng.inference.internal.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import throng.inference.internal.filter.ParticleLikelihood;
import throng.inference.internal.filter.Pulse;
import throng.inference.internal.problem.Dataset;
import throng.inference.internal.problem.FitSettings;
import throng.inference.internal.problem.Problem;
import throng.internal.settings.Settings;
import throng.model.Model;

class JournalTest {
    private static double[] fit(String goal, Journal journal, int threads, Pulse pulse) {
        Model model = Model.builder("arrivals")
                .species("X", 0)
                .parameter("k", 1)
                .reaction("arrive", "=> X", "k")
                .build();
        Problem problem = new Problem(
                model,
                Settings.DEFAULT
                        .with(
                                FitSettings.DATA,
                                new Dataset("data", new int[] {1}, new double[] {1}, Map.of("y", new double[] {4})))
                        .with(FitSettings.MEASURE, List.of("y ~ poisson(X)"))
                        .with(FitSettings.ESTIMATE, List.of("k ~ loguniform(1, 20)"))
                        .with(FitSettings.PARTICLES, 40L)
                        .with(FitSettings.GOAL, goal));
        Trials trials = new Trials(problem, new ParticleLikelihood(problem), journal, threads, pulse);
        double[] found = goal.equals("maximum") ? new Maximum(trials).values() : new Posterior(trials).values(0)[3];
        return DoubleStream.concat(Arrays.stream(found), DoubleStream.of((double) trials.events()))
                .toArray();
    }

    /** Each attempt is cancelled once it has added to the journal a few times, so the cuts fall in every stage. */
    @ParameterizedTest
    @ValueSource(strings = {"posterior", "maximum"})
    void aFitThatIsCutAgainAndAgainEndsWithTheSameBits(String goal) {
        double[] whole = fit(goal, new Journal(new byte[0], 1), 2, () -> {});
        byte[] saved = {};
        for (int cuts = 0; ; cuts++) {
            Journal journal = new Journal(saved, 1);
            Set<Integer> seen = new HashSet<>();
            try {
                assertArrayEquals(whole, fit(goal, journal, 1, () -> {
                    seen.add(Arrays.hashCode(journal.toBytes()));
                    if (seen.size() > 9) {
                        throw new Pulse.Cancelled();
                    }
                }));
                assertTrue(cuts > 3, cuts + " cuts");
                return;
            } catch (Pulse.Cancelled e) {
                saved = journal.toBytes();
            }
        }
    }
}
