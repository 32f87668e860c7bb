package throng.internal.twins;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.testing.Chance.assertWithinError;
import static throng.testing.Results.assertMean;
import static throng.testing.Results.assertSameBits;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import throng.Experiment;
import throng.InputException;
import throng.Kernel;
import throng.Points;
import throng.Result;
import throng.SimulationException;
import throng.Table;
import throng.model.Model;
import throng.testing.Configuration;
import throng.testing.Coverage;
import throng.testing.Kernels;
import throng.testing.SampleModels;

class TwinsTest {
    private static final String UNCOUPLED = "cannot be coupled";

    private static Experiment gene() {
        return Experiment.of(Model.builder("gene")
                        .species("M", 0)
                        .species("P", 0)
                        .parameter("theta", 0.25)
                        .reaction("transcription", "=> M", "2")
                        .reaction("translation", "M => M + P", "10 * M")
                        .reaction("messageDecay", "M =>", "theta * M")
                        .reaction("proteinDecay", "P =>", "P")
                        .build())
                .until(30)
                .every(30)
                .seed(1);
    }

    /** The solution of the linear equations for the means. */
    private static double meanProtein(double theta) {
        return 20 / theta * (1 - (Math.exp(-30 * theta) - theta * Math.exp(-30)) / (1 - theta));
    }

    private static Experiment decay() {
        return Experiment.of(Model.builder("decay")
                        .species("X", 50)
                        .parameter("k", 0.5)
                        .reaction("decay", "X =>", "k * X")
                        .build())
                .until(1)
                .every(1)
                .seed(1);
    }

    private static Table row(Result result, String table, String variable, double time) {
        return result.table(table).where("variable", variable).where("time", time);
    }

    private static void assertDifference(double expected, Result result, String variable, double time) {
        Table row = row(result, "differences", variable, time);
        assertWithinError(expected, row.number("mean"), row.number("mean_se"), "difference of " + variable);
    }

    private static boolean says(Result result, String words) {
        return result.notices().stream().anyMatch(notice -> notice.contains(words));
    }

    /** Anderson (SIAM J. Numer. Anal. 50:2237, 2012) has the variance 2.0e4 for this quotient, and 5.8e5 uncoupled. */
    @Test
    void theGeneModelHasThePublishedDerivativeAndVariance() {
        int n = 2000;
        Table row = row(
                gene().sensitivity("theta").sensitivityStep(0.1).replicates(n).run(), "sensitivities", "P", 30);
        double error = row.number("derivative_se");
        assertWithinError((meanProtein(0.275) - meanProtein(0.225)) / 0.05, row.number("derivative"), error, "slope");
        assertTrue(error * error * n < 1.3 * 2.0e4, "variance " + error * error * n);
    }

    @ParameterizedTest
    @MethodSource(Configuration.ALL)
    void eachVariantHasTheMeanOfAPlainRun(Configuration method) {
        // Uncoupled variants are compared bit for bit, which needs few.
        int n = method.exact() ? 4000 : 20;
        Result result = method.apply(decay().versus("k", 0.7).replicates(n)).run();
        double between = Math.exp(-0.5) - Math.exp(-0.7);
        Table difference = row(result, "differences", "X", 1);
        if (!method.exact()) {
            assertTrue(says(result, UNCOUPLED));
            Experiment alone = method.apply(decay().replicates(n));
            assertEquals(
                    row(alone.run(), "moments", "X", 1).number("mean")
                            - row(alone.set("k", 0.7).run(), "moments", "X", 1).number("mean"),
                    difference.number("mean"),
                    1e-9);
            return;
        }
        assertMean(50 * Math.exp(-0.5), result, "X", 1);
        assertDifference(50 * between, result, "X", 1);
        if (says(result, UNCOUPLED)) {
            assertEquals("partial-propensity", method.method());
        }
    }

    /** The twin gets all the replicate's births and more, so the difference is minus a Poisson count. */
    @ParameterizedTest
    @MethodSource(Configuration.EXACT)
    void aLawOfTimeIsCoupled(Configuration method) {
        int n = 6000;
        Model births = SampleModels.births("b * time").parameter("b", 10).build();
        Result result = method.apply(Experiment.of(births)
                        .until(2)
                        .every(2)
                        .seed(1)
                        .replicates(n)
                        .versus("b", 11))
                .histogram()
                .run();
        assertMean(20, result, "X", 2);
        assertDifference(-2, result, "X", 2);
        if (!says(result, UNCOUPLED)) {
            double none = Math.exp(-2);
            Table bins = row(result, "difference_histogram", "X", 2);
            assertEquals(0, bins.number(bins.rows() - 1, bins.schema().indexOf("low")));
            assertWithinError(
                    none, bins.where("low", 0).number("probability"), Math.sqrt(none * (1 - none) / n), "P(0)");
        }
    }

    private static Experiment everything() {
        return Experiment.of(SampleModels.everything().build())
                .until(5)
                .every(2.5)
                .seed(1)
                .observe("made", "incidence(makeA)")
                .observe("most", "peak(total)")
                .observe("when", "peak_time(A)")
                .observe("area", "integral(B + fired(pair))")
                .observe("square", "A * A")
                .passage("B > 12");
    }

    @Test
    void withEventsRandomValuesAndPathFunctionsEachVariantIsAPlainRun() {
        Experiment plain = everything().replicates(3000);
        Result coupled = plain.versus("decay", 0.5).versus("n", 2).run();
        assertFalse(says(coupled, UNCOUPLED));
        Table first = plain.seed(2).run().table("moments").where("time", 5);
        Table second = plain.seed(3)
                .set("decay", 0.5)
                .set("n", 2)
                .run()
                .table("moments")
                .where("time", 5);
        for (int i = 0; i < first.rows(); i++) {
            String name = first.text(i, first.schema().indexOf("variable"));
            Table a = first.where("variable", name);
            Table b = second.where("variable", name);
            Table own = row(coupled, "moments", name, 5);
            Table difference = row(coupled, "differences", name, 5);
            // The twin's mean has the error of a plain run's.
            assertWithinError(
                    a.number("mean"), own.number("mean"), Math.sqrt(2) * a.number("mean_se"), 2 * first.rows(), name);
            assertWithinError(
                    b.number("mean"),
                    own.number("mean") - difference.number("mean"),
                    Math.sqrt(2) * b.number("mean_se"),
                    2 * first.rows(),
                    "twin's " + name);
        }
    }

    @Test
    void aTwinWithTheSameValuesNeverDiffers() {
        Table differences = everything().replicates(100).versus("n", 2.5).run().table("differences");
        assertEquals(
                differences.rows(),
                differences.where("mean", 0).where("variance", 0).rows());
    }

    @Test
    void tablesAreTheSameOnAnyThreadsAndLanes() {
        Experiment experiment = everything()
                .replicates(12)
                .quantiles(0.5)
                .keep(2)
                .sweep(Points.of("n", 2, 3))
                .versus("decay", 0.5)
                .sensitivity("n", "B")
                .sensitivityStep(0.2);
        Result expected = experiment.kernel(Kernel.SCALAR).threads(1).run();
        assertSameBits(expected, experiment.kernel(Kernel.SCALAR).threads(3).run());
        assertSameBits(expected, Kernels.onVectors(experiment.threads(2), 4));
    }

    @Test
    void whatIsDefinedFromAValueFollowsItAndDrawsAreShared() {
        Model model = Model.builder("still")
                .parameter("N", 100)
                .parameter("share", "uniform(0.2, 0.4)")
                .species("I", "poisson(5)")
                .species("S", "N - I")
                .rule("z", "share * N")
                .build();
        Experiment experiment = Experiment.of(model).until(1).seed(1).record("S", "z");
        Result larger = experiment.versus("N", 130).sensitivity("N").run();
        assertEquals(-30, row(larger, "differences", "S", 1).number("mean"));
        assertEquals(0, row(larger, "differences", "S", 1).number("variance"));
        assertEquals(1, row(larger, "sensitivities", "S", 1).number("derivative"));
        assertEquals(
                row(larger, "moments", "z", 1).number("mean") / 100,
                row(larger, "sensitivities", "z", 1).number("derivative"),
                1e-12);
        Result fixed = experiment.versus("share", 0.25).run();
        assertEquals(0, row(fixed, "differences", "S", 1).number("variance"));
        assertDifference(5, fixed, "z", 1);
    }

    @Test
    void eachPointHasItsOwnDerivativesByParametersAndCounts() {
        Result result = decay().replicates(8000)
                .sweep(Points.of("k", 0.5, 2))
                .sensitivity("k", "X")
                .run();
        for (int point = 0; point < 2; point++) {
            double k = point == 0 ? 0.5 : 2;
            Table rows = row(result, "sensitivities", "X", 1).where("point", point);
            double[] expected = {50 * (Math.exp(-1.05 * k) - Math.exp(-0.95 * k)) / (0.1 * k), Math.exp(-k)};
            for (int i = 0; i < 2; i++) {
                Table row = rows.where("parameter", List.of("k", "X").get(i));
                assertWithinError(
                        expected[i], row.number("derivative"), row.number("derivative_se"), 4, "point " + point);
            }
        }
    }

    @Test
    void variantsThatCannotBeCoupledShareTheirStreams() {
        Experiment plain =
                decay().replicates(500).stopWhen("X <= 30").keepEvents(2).passage("X < 40");
        Result result = plain.versus("k", 0.7).run();
        assertTrue(says(result, UNCOUPLED + " reaction by reaction with --stop-when"));
        Result alone = plain.run();
        alone.tables()
                .forEach(table ->
                        assertSameBits(table, result.table(table.schema().name())));
        assertEquals(
                row(alone, "moments", "X", 1).number("mean")
                        - row(plain.set("k", 0.7).run(), "moments", "X", 1).number("mean"),
                row(result, "differences", "X", 1).number("mean"),
                1e-9);
    }

    @Test
    void theErrorsCoverTheTruth() {
        int points = 1000;
        Result result = decay().replicates(100)
                .sweep(Points.of(
                        "X", DoubleStream.generate(() -> 50).limit(points).toArray()))
                .independentPoints()
                .versus("k", 0.7)
                .sensitivity("k")
                .run();
        Coverage.assertNominal(
                50 * (Math.exp(-0.5) - Math.exp(-0.7)),
                result.table("differences").where("time", 1),
                "mean");
        Coverage.assertNominal(
                50 * (Math.exp(-0.525) - Math.exp(-0.475)) / 0.05,
                result.table("sensitivities").where("time", 1),
                "derivative");
    }

    private static void assertRefused(Executable action, String words) {
        String message = assertThrows(InputException.class, action).getMessage();
        assertTrue(message.contains(words), message);
    }

    @Test
    void mistakesAreNamed() {
        assertRefused(() -> decay().versus("kk", 1).run(), "--versus: the model has no parameter or species 'kk'");
        assertRefused(() -> decay().versus("X", -1).run(), "In the twin: Species 'X' starts at -1");
        assertRefused(() -> decay().set("k", 0).sensitivity("k").run(), "'k' is 0");
        assertRefused(() -> decay().set("X", 3).sensitivity("X").run(), "Raise --sensitivity-step");
        assertRefused(() -> decay().sensitivityStep(0.1).run(), "no effect without --sensitivity");
        assertRefused(() -> decay().sensitivity("k").sensitivityStep(2).run(), "at most 1");
        assertRefused(() -> decay().sensitivity("k").given("X > 0").run(), "--given");
        assertRefused(() -> everything().sensitivity("K").run(), "drawn for each replicate");
        assertRefused(() -> everything().versus("total", 1).run(), "follows the rule");
    }

    @ParameterizedTest
    @MethodSource(Configuration.EXACT)
    void aFaultInTheTwinFailsTheReplicate(Configuration method) {
        String message = assertThrows(
                        SimulationException.class,
                        () -> method.apply(decay().versus("k", -1)).run())
                .getMessage();
        assertTrue(message.startsWith("Replicate 0 failed") && message.contains("twin"), message);
    }

    @Test
    void aPointThatCannotBeDifferentiatedFailsAlone() {
        Result result = decay().replicates(100)
                .sweep(Points.of("k", 1, 0, 2))
                .sensitivity("k")
                .run();
        assertEquals(1, result.failures().size());
        assertTrue(
                result.failures().get(0).contains("'k' is 0"), result.failures().get(0));
        assertEquals(4, result.table("sensitivities").rows());
    }
}
