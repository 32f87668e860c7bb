package throng.internal.methods;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.testing.MethodChecks.assertDistribution;
import static throng.testing.MethodChecks.experiment;
import static throng.testing.MethodChecks.finalValues;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import throng.Experiment;
import throng.InputException;
import throng.Result;
import throng.SimulationException;
import throng.method.ReactionSystem;
import throng.model.Model;
import throng.testing.Results;
import throng.testing.SampleModels;
import throng.testing.TextbookMethod;

/** A user's method, found on the class path. */
class CustomMethodTest {
    @TempDir
    Path folder;

    /** Gets every propensity the slow way, from the counts that the law is said to read. */
    public static final class ByOtherCounts extends TextbookMethod {
        @Override
        protected double rate(ReactionSystem system, int reaction) {
            double[] counts = new double[system.species()];
            IntStream.of(system.speciesRead(reaction)).forEach(species -> counts[species] = system.count(species));
            assertEquals(system.propensity(reaction), system.propensityAt(reaction, counts), 1e-9);
            return system.propensity(reaction);
        }
    }

    public static final class Throwing extends TextbookMethod {
        @Override
        protected double rate(ReactionSystem system, int reaction) {
            return system.propensity(reaction + 1);
        }
    }

    public static final class Backwards extends TextbookMethod {
        @Override
        protected double exponential(ReactionSystem system) {
            return -1;
        }
    }

    public static final class Stale extends TextbookMethod {
        @Override
        protected boolean updates(ReactionSystem system, int fired, int affected) {
            assertArrayEquals(new int[] {0}, system.speciesChanged(fired));
            return false;
        }
    }

    public static final class Choosy extends TextbookMethod {
        @Override
        public Optional<String> refusal(Model model) {
            return Optional.of("It has a reaction.");
        }
    }

    public static final class Usurper extends TextbookMethod {
        @Override
        public String name() {
            return "rssa";
        }
    }

    private static Experiment decay(String law) {
        return experiment(Model.builder("decay").species("X", 3).reaction("loss", "X =>", law), 100, 2);
    }

    private Result run(Experiment experiment, Class<?>... methods) throws IOException {
        return TextbookMethod.whileListed(folder, experiment.method("textbook")::run, methods);
    }

    private void assertFails(Class<? extends Exception> kind, String words, String law, Class<?>... methods) {
        String message = assertThrows(kind, () -> run(decay(law), methods)).getMessage();
        assertTrue(message.contains(words), message);
    }

    @Test
    void itFollowsTheClockAndEvents() throws IOException {
        Model.Builder model =
                SampleModels.births("k * time").parameter("k", 10).event("faster", "time >= 1", "k", "20");
        Experiment experiment = experiment(model, 2, 3000).method("textbook");
        assertDistribution(
                PoissonDistribution.of(5 + 30)::probability,
                TextbookMethod.whileListed(folder, () -> finalValues(experiment, "X"), TextbookMethod.class));
    }

    @Test
    void threadsChangeNoBitAndALawCanBeEvaluatedAtOtherCounts() throws IOException {
        Experiment experiment = experiment(SampleModels.everything(), 5, 20);
        Result result = run(experiment.threads(3), TextbookMethod.class);
        assertEquals("textbook", result.method());
        Results.assertSameBits(result, run(experiment, ByOtherCounts.class));
    }

    @Test
    void itsFaultsAreItsOwnAndTheModelsAreTheModels() {
        assertFails(SimulationException.class, "The method textbook threw java.lang.IndexOutOf", "X", Throwing.class);
        assertFails(SimulationException.class, "The method textbook gave the wait -", "X", Backwards.class);
        assertFails(SimulationException.class, "chose reaction 'loss', whose propensity is 0", "X", Stale.class);
        assertFails(SimulationException.class, "has the propensity -0.5", "X - 1.5", TextbookMethod.class);
        assertFails(SimulationException.class, "taking it below zero", "1", TextbookMethod.class);
    }

    @Test
    void whatCannotRunIsRefusedByName() {
        assertFails(InputException.class, "--method textbook refuses the model: It has a reaction.", "X", Choosy.class);
        assertFails(InputException.class, "named 'rssa', as another method is", "X", Usurper.class);
        assertFails(InputException.class, "named 'textbook', as another method is", "X", Stale.class, Choosy.class);
        assertFails(InputException.class, "cannot be loaded", "X", Model.class);
        assertFails(InputException.class, "THRONG_CLASSPATH", "X");
    }
}
