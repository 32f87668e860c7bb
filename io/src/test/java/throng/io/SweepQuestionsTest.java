package throng.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.io.Runs.assertRefused;
import static throng.io.Runs.assertSameTables;
import static throng.io.Runs.plain;
import static throng.io.Runs.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import throng.Experiment;
import throng.Monitor;
import throng.Points;
import throng.Result;
import throng.Table;
import throng.inference.Inference;
import throng.testing.Chance;

/** Twins, designs and precision, with folders, shards, data files and theory. */
class SweepQuestionsTest {
    @TempDir
    Path parent;

    private Output to(String name) {
        return Output.to(parent.resolve(name).toString());
    }

    private static Experiment questions(String design) {
        return plain().vary("k", "uniform(1, 5)")
                .vary("d", "loguniform(0.3, 3)")
                .design(design)
                .versus("k", 2)
                .sensitivity("d")
                .quantiles(0.5);
    }

    private ResultFolder inShards(Experiment experiment) {
        List<String> shards = IntStream.range(0, 2)
                .mapToObj(index ->
                        run(to("shard" + index).shard(index, 2), experiment).location())
                .toList();
        return to("merged").merge(shards);
    }

    /** The smaller design is sliced, and the larger dealt out in whole points. */
    @ParameterizedTest
    @ValueSource(strings = {"saltelli:4", "saltelli:32"})
    void shardsAndExtensionsGiveThePlainRun(String design) {
        Experiment experiment = questions(design).replicates(6);
        Result expected = experiment.run();
        ResultFolder merged = inShards(experiment);
        assertSameTables(expected, ResultFolder.open(merged.location()));
        assertEquals(expected.notices(), merged.notices());
        assertTrue(merged.table("importance").rows() > 0);
        assertEquals(
                0,
                ResultFolder.open(parent.resolve("shard0").toString())
                        .table("importance")
                        .rows());
        assertSameTables(experiment.replicates(9).run(), run(to("merged").resume(), experiment.replicates(9)));
        assertRefused(() -> run(to("merged").resume(), experiment.replicates(9).versus("k", 3)), "--versus");
    }

    @Test
    void pointsStopAtTheSameRoundsAfterAnyInterruptionOrExtension() throws IOException {
        Experiment experiment =
                plain().sweep(Points.of("k", 2, 8)).precision("A", "0.15").replicates(5000);
        Result expected = experiment.run();
        for (int saved : new int[] {7, 128, 150}) {
            Checkpoints.save(parent.resolve("cut" + saved), experiment, saved);
            assertSameTables(expected, run(to("cut" + saved).resume(), experiment));
        }
        assertTrue(run(to("low"), experiment.replicates(200)).notices().get(0).contains("ceiling of 200"));
        assertSameTables(expected, run(to("low").resume(), experiment));
    }

    @Test
    void precisionNeedsShardsOfWholePoints() {
        Experiment experiment =
                plain().vary("k", "uniform(1, 5)").precision("A", "0.16").replicates(300);
        assertRefused(() -> run(to("sliced").shard(0, 2), experiment.design("lhs:100")), "--precision", "whole points");
        assertSameTables(experiment.design("lhs:128").run(), inShards(experiment.design("lhs:128")));
    }

    /** The twin has twice the replicate's rate, which adds up to 12, so it has as many births again and none fewer. */
    @Test
    void twinsFollowASeries() {
        ModelFile file = Runs.model("=> X; scale * series(\"rate.csv\")\nX = 0; scale = 1")
                .withFile("rate.csv", "time,b\n0,1\n2,5\n4,0\n".getBytes(UTF_8));
        int n = 20_000;
        Table row = Experiment.of(file.model())
                .until(4)
                .seed(1)
                .replicates(n)
                .versus("scale", 2)
                .run()
                .table("differences")
                .where("time", 4);
        Chance.assertWithinError(-12, row.number("mean"), Math.sqrt(12.0 / n), "mean");
        Chance.assertWithinError(12, row.number("variance"), Math.sqrt((12 + 2 * 144.0) / n), "variance");
    }

    /** The event is still waiting when the data end, so both variants must take it over from the fit. */
    @Test
    void twinsGoOnFromAFit() {
        ModelFile file = Runs.model("""
                => X; b * open
                X => ; k * X
                close: at 3 after (time > 1): open = 0
                X = 0; b = 20; k = 0.5; open = 1
                """);
        Experiment model = Experiment.of(file.model()).seed(1);
        ResultFolder fit = to("fit")
                .infer(
                        file,
                        Inference.of(model)
                                .data(new double[] {1, 2}, Map.of("seen", new double[] {14, 27}))
                                .measure("seen ~ poisson(X + 0.1)")
                                .estimate("k ~ uniform(0.2, 1)")
                                .particles(32)
                                .maxDraws(200),
                        Monitor.NONE);
        Experiment ahead = model.until(5).every(3).replicates(4000);
        Result twins =
                fit.forecast(file, ahead).versus("b", 30).sensitivity("b").run();
        assertTrue(twins.notices().stream().noneMatch(notice -> notice.contains("coupled")));
        Table own = last(twins, "moments");
        Table plain = last(fit.forecast(file, ahead.seed(2)).run(), "moments");
        Table other = last(fit.forecast(file, ahead.seed(3).set("b", 30)).run(), "moments");
        Chance.assertWithinError(
                plain.number("mean"), own.number("mean"), Math.sqrt(2) * plain.number("mean_se"), "replicate");
        Chance.assertWithinError(
                other.number("mean"),
                own.number("mean") - last(twins, "differences").number("mean"),
                Math.sqrt(2) * other.number("mean_se"),
                "twin");
        assertEquals(
                0,
                last(fit.forecast(file, ahead.replicates(100)).versus("b", 20).run(), "differences")
                        .number("variance"));
        assertRefused(() -> fit.forecast(file, ahead).sensitivity("k").run(), "drawn for each replicate");
    }

    private static Table last(Result result, String table) {
        return result.table(table).where("time", 5).where("variable", "X");
    }

    /** In the long run the mean of A is 2k, whatever d is. */
    @Test
    void theoryRanksParametersAndRefusesTwins() {
        Experiment design =
                plain().until(60).every(60).vary("k", "uniform(1, 5)").vary("d", "uniform(1, 2)");
        Table rows = to("theory")
                .predict(Runs.MODEL, design.design("saltelli:64"), Monitor.NONE)
                .table("importance")
                .where("time", 60)
                .where("variable", "A");
        assertEquals(1, rows.where("parameter", "k").number("prcc"), 1e-9);
        assertEquals(0, rows.where("parameter", "d").number("total"), 1e-9);
        assertRefused(() -> to("twins").predict(Runs.MODEL, plain().versus("k", 1), Monitor.NONE), "--versus");
    }
}
