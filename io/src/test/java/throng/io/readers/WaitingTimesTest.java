package throng.io.readers;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.io.readers.Models.assertAlways;
import static throng.io.readers.Models.assertFails;
import static throng.io.readers.Models.assertMean;
import static throng.io.readers.Models.assertRefused;
import static throng.io.readers.Models.read;
import static throng.io.readers.Models.row;
import static throng.testing.Chance.assertWithinError;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import throng.Experiment;
import throng.InputException;
import throng.Kernel;
import throng.Result;
import throng.SimulationException;
import throng.Table;
import throng.io.ModelFile;
import throng.stepping.CompiledModel;
import throng.stepping.Population;
import throng.testing.Configuration;
import throng.testing.Places;
import throng.testing.Results;
import throng.theory.Theory;

/** Reactions with {@code after()}, against queueing theory, under every exact method and {@code hybrid}. */
class WaitingTimesTest {
    static List<Configuration> methods() {
        return Stream.concat(
                        Configuration.exactOnes().stream(),
                        Stream.of(new Configuration("hybrid", Kernel.SCALAR, false)))
                .toList();
    }

    private static Experiment experiment(String text, Configuration configuration) {
        return configuration.apply(Models.experiment(read(text)));
    }

    /** With Poisson arrivals, X(t) is Poisson with mean λ ∫ (1 − G). For gamma(2, 1), 1 − G is (1 + s) e^−s. */
    @ParameterizedTest
    @MethodSource("methods")
    void arrivalsThatWaitArePoisson(Configuration configuration) {
        double mean = 40 * (2 - 5 * Math.exp(-3));
        Result result = experiment("=> X; 40; X => ; after(gamma(2, 1)); X = 0", configuration)
                .observe("square", "(X - " + mean + ")^2")
                .until(3)
                .every(1)
                .replicates(2000)
                .run();
        assertMean(40 * (2 - 3 * Math.exp(-1)), result, "X", 1);
        assertMean(mean, result, "X", 3);
        assertMean(mean, result, "square", 3);
    }

    /** The rate of arrival is 10 e^(t/2), and all of the last unit of time are still there. */
    @Tag("slow")
    @ParameterizedTest
    @MethodSource("methods")
    void arrivalsMayFollowARateRule(Configuration configuration) {
        Result result = experiment("V' = V / 2; V = 10; => X; V; X => ; after(1); X = 0", configuration)
                .until(3)
                .every(3)
                .replicates(2000)
                .run();
        assertMean(20 * (Math.exp(1.5) - Math.exp(1)), result, "X", 3);
    }

    /** A compound Poisson of 0.0282 × 130 geometric bursts. */
    @Tag("slow")
    @ParameterizedTest
    @MethodSource("methods")
    void burstsThatWait(Configuration configuration) {
        Result result = experiment("=> (geometric(3.46)) X; 0.0282; X => ; after(130); X = 0", configuration)
                .observe("square", "(X - 12.68436)^2")
                .observe("none", "X == 0")
                .until(300)
                .every(150)
                .replicates(10_000)
                .run();
        assertMean(12.68436, result, "X", 300);
        assertMean(100.46013, result, "square", 300);
        assertMean(0.058191, result, "none", 300);
    }

    /** Lafuerza and Toral, Phys. Rev. E 84:021128, 2011. */
    @Tag("slow")
    @ParameterizedTest
    @MethodSource("methods")
    void anOrdinaryReactionInterruptsTheWait(Configuration configuration) {
        Result result = experiment(
                        "=> A; 2; A => ; 0.1*A; A => B; rate * A / max(1, A); rate := 0.5 * A; B => ; 0.1*B; B => ; after(15); A = 0; B = 0",
                        configuration)
                .until(30)
                .every(30)
                .replicates(3000)
                .run();
        assertMean(12.94774, result, "B", 30);
    }

    /** A uniform wait on (0, 4) beats a fixed one of 1 a quarter of the time. Half of the rest are removed at 0.5. */
    @ParameterizedTest
    @MethodSource("methods")
    void waitsCompeteAndAnEventTakesIndividualsUniformly(Configuration configuration) {
        Result result = experiment(
                        "X => A; after(uniform(0, 4)); X => B; after(1); X = 200; A = 0; B = 0; at time >= 0.5: X = binomial(X, 0.5)",
                        configuration)
                .until(2)
                .every(1)
                .replicates(500)
                .run();
        assertMean(200 * (0.125 + 0.125 / 2), result, "A", 2);
        assertMean(200 * 0.75 / 2, result, "B", 1);
        assertAlways(0, result, "X", 1);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void completionsOfOneInstantComeTogetherBeforeItsSampleAndEvents(Configuration configuration) {
        Result result = experiment("C => 2 C; after(1); C = 3; seen = 0; at time >= 2: seen = C", configuration)
                .record("C", "seen")
                .observe("divisions", "fired(_J0)")
                .until(3)
                .every(0.5)
                .replicates(2)
                .run();
        assertAlways(3, result, "C", 0.5);
        assertAlways(6, result, "C", 1);
        assertAlways(24, result, "C", 3);
        assertAlways(12, result, "seen", 2);
        assertAlways(21, result, "divisions", 3);
    }

    @Test
    void aWaitReadsTheValuesAtItsArrivalAndAnEventCanRenewIt() {
        Result result = Models.experiment(
                        read(
                                "X => ; after(d); X = 1; d = 2; at time >= 1, priority = 2: X = 0, d = 5; at time >= 1, priority = 1: X = 1"))
                .passage("X == 0 && time > 1.5")
                .until(8)
                .every(0.5)
                .replicates(1)
                .run();
        assertAlways(1, result, "X", 5.5);
        assertAlways(0, result, "X", 6);
    }

    @Tag("slow")
    @Test
    void aLatentStageLeavesTheFinalSizeAlone() {
        String rest = "I => R; 0.44036 * I; S = 762; I = 1; R = 0; E = 0";
        Table[] rows = Stream.of(
                        "S + I => 2 I; 0.00218 * S * I; ",
                        "S + I => E + I; 0.00218 * S * I; E => I; after(weibull(2, 1)); ")
                .map(text -> row(
                        Models.experiment(read(text + rest))
                                .until(300)
                                .every(300)
                                .replicates(1500)
                                .run(),
                        "R",
                        300))
                .toArray(Table[]::new);
        assertWithinError(
                rows[0].number("mean"),
                rows[1].number("mean"),
                Math.hypot(rows[0].number("mean_se"), rows[1].number("mean_se")),
                "final size");
    }

    @Test
    void pathsDependNeitherOnThreadsNorOnTheGridNorOnWhatIsRecorded() {
        Experiment outbreak = Experiment.of(ModelFile.open(Places.project("examples/seir-gamma.ant"))
                        .model())
                .seed(2)
                .until(40)
                .replicates(30);
        Results.assertSameBits(outbreak.threads(1).run(), outbreak.threads(3).run());
        Result watched = outbreak.every(0.1)
                .observe("top", "peak(I)")
                .observe("onsets", "fired(onset)")
                .passage("I > 20")
                .keepEvents(30)
                .run();
        Results.assertSameBits(row(outbreak.every(40).run(), "R", 40), row(watched, "R", 40));
        assertEquals(watched.events(), watched.table("firings").rows());
    }

    @Test
    void theFallBackToScalarCodeIsAnnounced() {
        List<String> notices = Experiment.of(read("onset: E => I; after(1); E = 1; I = 0"))
                .until(1)
                .replicates(1)
                .run()
                .notices();
        assertTrue(
                notices.stream().anyMatch(notice -> notice.contains("scalar kernel") && notice.contains("'onset'")),
                notices.toString());
    }

    @Test
    void aPopulationKeepsItsWaitsThroughPausesCopiesAndSaving() throws IOException {
        CompiledModel model = CompiledModel.of(
                Experiment.of(read("X => Y; after(uniform(1, d)); X => ; 0.1 * X; X = 100; Y = 0; d = 3")), "d");
        Population population = model.start(400, 1);
        population.advanceTo(0.75);
        population.advanceTo(1.5);
        ByteArrayOutputStream saved = new ByteArrayOutputStream();
        population.save(saved);
        Population loaded = model.load(new ByteArrayInputStream(saved.toByteArray()));
        Population copy = population.copy();
        Stream.of(population, loaded, copy).forEach(each -> each.advanceTo(2));
        assertArrayEquals(population.get("Y"), loaded.get("Y"));
        assertArrayEquals(population.get("Y"), copy.get("Y"));
        double p = 0.5 * Math.exp(-0.2);
        assertWithinError(
                100 * p,
                Arrays.stream(population.get("X")).average().orElseThrow(),
                Math.sqrt(100 * p * (1 - p) / 400),
                "X");

        // Those that are added start their wait now, and the old ones are all gone by 3.
        population.set(
                "X",
                Arrays.stream(population.get("X")).map(count -> count + 100).toArray());
        population.advanceTo(3);
        p = Math.exp(-0.1);
        assertWithinError(
                100 * p,
                Arrays.stream(population.get("X")).average().orElseThrow(),
                Math.sqrt(100 * p * (1 - p) / 400),
                "new X");
    }

    @Test
    void mistakesAreNamed() {
        assertRefused("A + B => C; after(1); A = 1; B = 1; C = 0", "m:1", "needs one reactant");
        assertRefused("=> C; after(1); C = 0", "needs one reactant");
        assertRefused("$A => C; after(1); A = 1; C = 0", "boundary species");
        assertRefused("A => ; 2 * after(1); A = 1", "after() stands alone");
        assertRefused("J: A => ; after(1); A = 1; r := J", "has no rate");
        assertRefused("A => ; A; A = after(1)", "after() stands alone");
        Experiment waiting = Models.experiment(read("onset: E => ; after(normal(0, 1)); E = 100"))
                .until(1);
        assertFails(
                SimulationException.class,
                waiting::run,
                "Replicate 0 failed at time 0",
                "'onset' has the waiting time -",
                "Truncate");
        assertFails(
                SimulationException.class,
                waiting.set("E", 1e9)::run,
                "Replicate 0",
                "the limit is 50000000",
                "chain of stages");
        assertFails(
                InputException.class,
                waiting.method("tau-leap")::run,
                "tau-leap cannot leap over after() in reaction 'onset'");
        assertFails(InputException.class, () -> Theory.predict(waiting.method("ode")), "'onset' uses after()");
    }
}
