package throng.io.readers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.io.readers.Models.assertAlways;
import static throng.io.readers.Models.assertFails;
import static throng.io.readers.Models.assertMean;
import static throng.io.readers.Models.assertRefused;
import static throng.io.readers.Models.read;
import static throng.io.readers.Models.row;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import throng.Experiment;
import throng.InputException;
import throng.Kernel;
import throng.Points;
import throng.Result;
import throng.SimulationException;
import throng.io.ModelFile;
import throng.model.Model;
import throng.testing.Configuration;
import throng.testing.Places;
import throng.testing.Results;
import throng.theory.Theory;

/** Draws in events and in stoichiometries. */
class DrawnModelsTest {
    private static final String METHODS = "throng.io.readers.WaitingTimesTest#methods";

    @Tag("slow")
    @ParameterizedTest
    @MethodSource(Configuration.ALL)
    void anEventHalvesACountBinomially(Configuration configuration) {
        Result result = configuration
                .apply(Models.experiment(read("X => ; 0 * X; X = 100; at time >= 1: X = binomial(X, 0.5)")))
                .observe("square", "(X - 50)^2")
                .until(1)
                .every(1)
                .replicates(2000)
                .run();
        assertMean(50, result, "X", 1);
        assertMean(25, result, "square", 1);
    }

    @ParameterizedTest
    @MethodSource(METHODS)
    void aDelayIsDrawn(Configuration configuration) {
        Result result = configuration
                .apply(Models.experiment(read("species X = 0; at exponential(2) after time >= 1: X = 1")))
                .until(1.5)
                .every(1.5)
                .replicates(4000)
                .run();
        assertMean(1 - Math.exp(-1), result, "X", 1.5);
    }

    /** In the long run M is negative binomial, with mean ab/d and variance that times 1 + b. */
    @Tag("slow")
    @ParameterizedTest
    @MethodSource(METHODS)
    void aBurstyGeneIsNegativeBinomial(Configuration configuration) {
        Result result = configuration
                .apply(Models.experiment(read("G => G + (geometric(b)) M; 2 * G; M => ; M; G = 1; M = 0; b = 3")))
                .observe("square", "(M - 6)^2")
                .observe("none", "M == 0")
                .until(12)
                .every(12)
                .replicates(3000)
                .run();
        assertMean(6, result, "M", 12);
        assertMean(24, result, "square", 12);
        assertMean(1.0 / 16, result, "none", 12);
    }

    /** The burst gives back just what the firing took, so nothing may ever see a total other than 10. */
    @ParameterizedTest
    @MethodSource(METHODS)
    void aBurstIsPartOfItsFiringAndReadsTheCountsBeforeIt(Configuration configuration) {
        String text = "A => (binomial(A, 1) - A + 1) B; A; A = 10; B = 0; species seen = 0; at A + B != 10: seen = 1";
        Result result = configuration
                .apply(Models.experiment(read(text)))
                .observe("least", "trough(A + B)")
                .observe("most", "peak(10 - A - B)")
                .observe("area", "integral(1 / (A + B - 9))")
                .observe("total", "A + B")
                .until(30)
                .every(0.25)
                .replicates(100)
                .run();
        assertAlways(10, result, "least", 30);
        assertAlways(0, result, "most", 30);
        assertEquals(30, row(result, "area", 30).number("mean"), 1e-12);
        assertAlways(10, result, "total", 0.5);
        assertAlways(10, result, "B", 30);
        assertAlways(0, result, "seen", 30);
    }

    @Tag("slow")
    @Test
    void aLargeNetworkHasBurstsToo() {
        Experiment genes = Experiment.of(read("index k = 1..40; => (poisson(k)) M[k]; 1; M[k] => ; M[k]; M[k] = 0"))
                .seed(1)
                .method("direct")
                .until(1)
                .every(1)
                .replicates(500);
        Result result = genes.kernel(Kernel.SIMD).run();
        assertMean(40 * (1 - Math.exp(-1)), result, "M[40]", 1);
        Results.assertSameBits(genes.kernel(Kernel.SCALAR).run(), result);
    }

    @Test
    void aDividingCellStaysOnLanesWithTheSameBits() {
        Experiment cell = Experiment.of(ModelFile.open(Places.project("examples/dividing-cell.ant"))
                        .model())
                .seed(3)
                .until(100)
                .replicates(200)
                .sweep(Points.of("b", 2, 4));
        Result vector = cell.kernel(Kernel.SIMD).threads(2).run();
        assertTrue(
                vector.notices().stream().noneMatch(notice -> notice.contains("scalar")),
                vector.notices().toString());
        Results.assertSameBits(cell.kernel(Kernel.SCALAR).threads(1).run(), vector);
        Result watched = cell.kernel(Kernel.SCALAR)
                .every(50)
                .passage("P > 60")
                .observe("top", "peak(M)")
                .keepEvents(20)
                .run();
        Results.assertSameBits(row(vector, "P", 100), row(watched, "P", 100));
    }

    @Test
    void aSpeciesThatOnlyADrawSetsIsReal() {
        Result result = Models.experiment(
                        read(
                                "species X = 0.25, Y = 0; Y => ; 0 * Y; at time >= 1: X = uniform(-0.4, -0.2), Y = uniform(0.6, 0.9)"))
                .until(1)
                .every(1)
                .run();
        assertAlways(0.25, result, "X", 0);
        assertMean(-0.3, result, "X", 1);
        assertAlways(1, result, "Y", 1);
    }

    @Test
    void aModelBuiltInCodeHasThemAll() {
        Model model = Model.builder("built")
                .species("X", 0)
                .parameter("V", 1)
                .rateRule("V", "V")
                .reaction("burst", "=> (poisson(3)) X", "V")
                .reaction("exit", "X =>", "after(10)")
                .build();
        Result result = Models.experiment(model).until(1).every(1).run();
        assertMean(3 * (Math.E - 1), result, "X", 1);
        assertEquals(Math.E, row(result, "V", 1).number("mean"), 1e-15);
    }

    @Test
    void mistakesAreNamed() {
        assertRefused("(poisson(2)) A => ; A; A = 1", "m:1", "only a product's");
        assertRefused("A => ; A * uniform(0, 1); A = 1", "A random draw is allowed only");
        assertRefused("species A = normal(0, 1, 2)", "takes 2 arguments", "truncate");
        assertRun(
                "species X = 1; s = -1; cut: at time >= 2: X = gamma(s, 3)",
                "Replicate 0 failed at time 2",
                "Event 'cut' cannot draw gamma(s, 3)",
                "gamma(-1, 3)",
                "above zero");
        assertRun("species X = 1; at time >= 2: X = poisson(1, 0.2, 0.8)", "at time 2", "holds no probability");
        assertRun(
                "species X = 1; at uniform(-2, -1) after time >= 2: X = 2",
                "Replicate 0 failed at time 2",
                "must be zero or more",
                "max(0");
        assertRun(
                "J: => (uniform(-2, -1)) X; 100; X = 0",
                "Replicate 0 failed at time",
                "'J' would make -1.",
                "Truncate");
        Experiment bursty =
                Models.experiment(read("J: => (poisson(2)) X; 1; X = 0")).until(1);
        assertFails(
                InputException.class,
                bursty.method("langevin")::run,
                "langevin cannot leap over the drawn stoichiometry in reaction 'J'");
        assertFails(InputException.class, () -> Theory.predict(bursty), "'J' has a drawn stoichiometry");
        Experiment drawn = Models.experiment(read("X => ; X; X = 9; cut: at time >= 1: X = poisson(2)"))
                .until(2);
        assertFails(InputException.class, () -> Theory.predict(drawn.method("master")), "'cut' makes a random draw");
    }

    private static void assertRun(String text, String... fragments) {
        assertFails(SimulationException.class, Models.experiment(read(text)).until(3)::run, fragments);
    }
}
