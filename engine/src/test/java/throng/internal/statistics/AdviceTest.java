package throng.internal.statistics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import throng.Experiment;
import throng.InputException;
import throng.Result;
import throng.Statistic;
import throng.Table;
import throng.internal.access.Experiments;
import throng.internal.catalogue.Statistics;
import throng.model.Model;

/** Notices about results that may mislead, and refusals of unusable requests. */
class AdviceTest {
    private static final Experiment STEADY = Experiment.of(
                    ClosedFormsTest.immigration().build())
            .until(20)
            .every(0.25)
            .replicates(200)
            .seed(1);

    private static void assertOnlyNotice(String part, Experiment experiment) {
        List<String> notices = experiment.run().notices();
        assertEquals(1, notices.size(), notices.toString());
        assertTrue(notices.get(0).contains(part), notices.get(0));
    }

    private static void assertRefused(String part, Experiment experiment) {
        String message = assertThrows(InputException.class, experiment::run).getMessage();
        assertTrue(message.contains(part), message);
    }

    @Test
    void aSoundRequestGetsNoNotice() {
        Experiment all = STEADY.spectrum().correlation(2).crossings().histogram();
        assertEquals(List.of(), all.run().notices());
        assertEquals(List.of(), all.replicates(1).run().notices());
    }

    @Test
    void aDriftingMean() {
        assertOnlyNotice(
                "'X' still drifts in the window: it falls", STEADY.set("X", 50).stationary());
        assertEquals(
                List.of(), STEADY.set("X", 50).stationary().burnIn(10).run().notices());
    }

    @Test
    void powerNearTheNyquistFrequency() {
        assertOnlyNotice("Nyquist", STEADY.every(1).spectrum());
    }

    @Test
    void replicatesThatDieOutThoughOthersGoOn() {
        Model model = ClosedFormsTest.immigration()
                .species("I", 3)
                .reaction("spread", "I => 2 I", "I")
                .reaction("end", "I =>", "I")
                .build();
        Experiment experiment =
                Experiment.of(model).until(3).replicates(200).seed(1).stationary();
        assertOnlyNotice("add --given 'I > 0'", experiment);
        assertTrue(experiment.given("I > 0").run().notices().stream().noneMatch(text -> text.contains("died out")));
        assertTrue(STEADY.stopWhen("X == 0").stationary().run().notices().get(0).contains("died out or stopped"));
    }

    @Test
    void fewOrNoReplicatesMeetTheCondition() {
        assertOnlyNotice("of 200 replicates met --given 'X > 8'", STEADY.given("X > 8"));
        Experiment none = STEADY.given("X < 0").spectrum().correlation(1).crossings();
        assertOnlyNotice("None of 200", none);
        Result result = none.histogram().quantiles(0.5).run();
        assertEquals(0, result.table("moments").number(0, "n"));
        assertEquals(0, result.table("histogram").rows());
        assertNull(result.table("moments"), "mean", "variance", "min", "max");
        assertNull(result.table("stationary"), "mean", "variance", "mean_se");
        assertNull(result.table("spectrum"), "power", "power_se");
        assertNull(result.table("correlation"), "covariance", "covariance_se");
        assertNull(result.table("crossings"), "mean", "cv");
        assertNull(result.table("quantiles"), "value");
    }

    private static void assertNull(Table table, String... columns) {
        assertTrue(table.rows() > 0);
        for (String column : columns) {
            assertEquals(table.rows(), table.where(column, Double.NaN).rows(), column);
        }
    }

    @Test
    void aBurnInThatNothingUses() {
        assertOnlyNotice("--burn-in has no effect", STEADY.burnIn(5));
    }

    @Test
    void aFormulaThatIsNotFiniteIsNullAndSpoilsNothingElse() {
        Experiment experiment = STEADY.spectrum().correlation(1).crossings().quantiles(0.5);
        Result result = experiment
                .observe("inverse", "1 / X")
                .circulation("X", "inverse")
                .run();
        assertTrue(result.notices().get(0).contains("'inverse' is not a number, infinite"));
        Table moments = result.table("moments").where("variable", "inverse");
        Table counts = result.table("moments").where("variable", "X");
        Table medians = result.table("quantiles").where("variable", "inverse");
        for (int row = 0; row < moments.rows(); row++) {
            assertEquals(counts.number(row, "min") == 0, Double.isNaN(moments.number(row, "mean")));
            assertEquals(counts.number(row, "min") == 0, Double.isNaN(medians.number(row, "value")));
        }
        assertNull(result.table("stationary").where("variable", "inverse"), "mean", "variance", "mean_se");
        assertNull(result.table("spectrum").where("variable", "inverse"), "power", "power_se");
        assertNull(result.table("cross_spectrum"), "real", "imaginary", "coherence");
        assertNull(result.table("correlation").where("variable_b", "inverse"), "covariance");
        assertNull(result.table("crossings").where("variable", "inverse"), "mean", "cv");
        assertNull(result.table("circulation"), "area_rate", "area_rate_se");
        Result alone = experiment.run();
        assertEquals(
                alone.table("spectrum").number(0, "power"),
                result.table("spectrum").number(0, "power"));
        assertEquals(
                alone.table("correlation").number(2, "covariance"),
                result.table("correlation").number(2, "covariance"),
                1e-12);
    }

    @Test
    void aConstantHasNoFluctuations() {
        Result result = STEADY.observe("tenth", "0.1")
                .spectrum()
                .correlation(1)
                .crossings()
                .run();
        assertEquals(
                81,
                result.table("moments").where("mean", 0.1).where("variance", 0).rows());
        assertEquals(0, result.table("stationary").where("mean", 0.1).number("variance"));
        assertEquals(41, result.table("spectrum").where("power", 0).rows());
        assertEquals(
                5,
                result.table("correlation")
                        .where("variable_a", "tenth")
                        .where("variable_b", "tenth")
                        .where("covariance", 0)
                        .rows());
        assertEquals(0, result.table("crossings").where("variable", "tenth").number("intervals"));
        assertEquals(List.of(), result.notices());
    }

    @Test
    void theShortestWindowWorks() {
        Result result = STEADY.burnIn(19.75).correlation(0).crossings().run();
        assertEquals(
                result.table("stationary").number("variance"),
                result.table("correlation").number("covariance"),
                1e-12);
    }

    @Test
    void unusableSettings() {
        assertRefused("fewer than 2", STEADY.burnIn(19.9).stationary());
        assertRefused("at least 4 steps", STEADY.burnIn(19.5).spectrum());
        assertRefused("raise --segment", STEADY.spectrum().segment(0.5));
        assertRefused(
                "--segment 30 is longer than the window", STEADY.spectrum().segment(30));
        assertRefused("--segment has no effect without --spectrum", STEADY.segment(5));
        assertRefused("hann or none", STEADY.spectrum().taper("hamming"));
        assertRefused("which lasts 15", STEADY.burnIn(5).correlation(16));
        assertRefused("longer than the window", STEADY.correlation(Double.POSITIVE_INFINITY));
        assertRefused("length of time", STEADY.correlation(-1));
        assertRefused("length of time", STEADY.correlation(Double.NaN));
        assertRefused("shorter than one step", STEADY.correlation(0.1));
        assertRefused("not a recorded variable", STEADY.crossings().crossingLevel("Y", 1));
        assertRefused("finite", STEADY.crossings().crossingLevel("X", Double.NaN));
        assertRefused("without --crossings", STEADY.crossingBand(2));
        assertRefused("at least 0", STEADY.crossings().crossingBand(-2));
        assertRefused("two different", STEADY.circulation("X", "X"));
        assertRefused("not a recorded variable", STEADY.circulation("X", "Y"));
        assertRefused("from 0 to 1", STEADY.quantiles(50));
    }

    @Test
    void requestsTooLargeForMemoryNameTheSizeAndTheFlag() {
        Model.Builder model = Model.builder("wide");
        for (int i = 0; i < 1000; i++) {
            model.species("X" + i, 1).reaction("death" + i, "X" + i + " =>", "X" + i);
        }
        Experiment wide = Experiment.of(model.build()).until(100).every(0.01).threads(8);
        assertRefused("GB of memory on 8 threads", wide.covariance(true));
        assertRefused("--no-covariance", wide.covariance(true));
        assertRefused("--segment", wide.spectrum());
        assertRefused("Lower --correlation", wide.correlation(50));
        assertRefused("--histogram of 1000 variables at 10001 times", wide.histogram());
        assertRefused("Lower --keep", STEADY.replicates(1_000_000_000).keep(1_000_000_000));
    }

    @Test
    void everyThreadCountsTowardsMemory() {
        List<Statistic<?>> statistics = Statistics.of(Experiments.setup(STEADY.histogram()));
        MemoryEstimate.requireRoom(statistics, 1, 50_000_000);
        String message = assertThrows(
                        InputException.class, () -> MemoryEstimate.requireRoom(statistics, 64, 50_000_000))
                .getMessage();
        assertTrue(message.contains("Java may use 50 MB") && message.contains("lower --threads"), message);
    }
}
