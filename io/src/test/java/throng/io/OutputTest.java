package throng.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.io.Runs.MODEL;
import static throng.io.Runs.assertRefused;
import static throng.io.Runs.assertSameTables;
import static throng.io.Runs.contents;
import static throng.io.Runs.plain;
import static throng.io.Runs.run;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import throng.Experiment;
import throng.Monitor;
import throng.Points;
import throng.Result;
import throng.SimulationException;
import throng.theory.Theory;

class OutputTest {
    private static final Monitor MUST_NOT_START = progress -> {
        throw new AssertionError("The simulation began.");
    };

    private Path folder;
    private Output output;

    @BeforeEach
    void chooseFolder(@TempDir Path parent) {
        folder = parent.resolve("résultat 1");
        output = Output.to(folder);
    }

    @Test
    void folderHoldsWhatTheRunInMemoryGives() throws IOException {
        Experiment experiment = Runs.everyStatistic();
        Result expected = experiment.run();
        assertSameTables(expected, run(output.arguments(List.of("run", "a \"b\"")), experiment));

        ResultFolder opened = ResultFolder.open(folder.toUri().toString());
        assertSameTables(expected, opened);
        assertTrue(opened.complete());
        assertEquals(expected.events(), opened.events());
        assertEquals(expected.notices(), opened.notices());
        assertEquals(40, opened.replicatesDone());
        assertEquals(5, opened.seed());
        assertEquals(List.of("A", "B", "share"), opened.variables());
        assertEquals(List.of("run", "a \"b\""), opened.arguments());
        assertEquals(MODEL.text(), opened.modelText());
        assertEquals(MODEL.text(), Files.readString(folder.resolve("model.ant")));
        assertEquals(Runs.json(folder.resolve("run.json")), JsonParser.parseString(opened.runJson()));
    }

    @Test
    void longSweepStreamsThroughManyBatches() {
        double[] rates = IntStream.range(0, 900).mapToDouble(i -> i / 300.0).toArray();
        Experiment sweep = plain().every(0.1).replicates(2).sweep(Points.of("k", rates));
        ResultFolder result = run(output, sweep);
        assertSameTables(sweep.run(), result);

        AtomicInteger batches = new AtomicInteger();
        result.forEachBatch("moments", batch -> batches.incrementAndGet());
        assertTrue(batches.getAndSet(0) > 2);
        result.readWhile("moments", batch -> batches.incrementAndGet() < 2);
        assertEquals(2, batches.get());
    }

    @Test
    void predictionIsStoredLikeARun() {
        Experiment experiment =
                plain().every(0.5).sweep(Points.of("k", 1, 2)).stationary().spectrum();
        output.predict(MODEL, experiment, Monitor.NONE);
        ResultFolder opened = ResultFolder.open(folder);
        assertSameTables(Theory.predict(experiment), opened);
        assertTrue(opened.prediction() && opened.complete());

        assertTrue(output.resume().predict(MODEL, experiment, Monitor.NONE).complete());
        assertRefused(() -> output.resume().predict(MODEL, experiment.until(6), Monitor.NONE), "--until is 6, not 4");
        assertRefused(() -> run(output.resume(), experiment), "holds a prediction");
    }

    @Test
    void cancelledPredictionLeavesNothing() {
        ResultFolder result = output.predict(MODEL, plain().sweep(Points.of("k", 1, 2)), progress -> false);
        assertTrue(result.interrupted());
        assertFalse(Files.exists(folder));
    }

    @Test
    void existingResultIsNeverTouched() throws IOException {
        run(output, plain());
        Map<String, Integer> before = contents(folder);
        assertRefused(() -> output.run(MODEL, plain(), MUST_NOT_START), "already holds a result", "--overwrite");
        assertRefused(() -> output.resume().predict(MODEL, plain(), MUST_NOT_START), "it is a simulation");
        assertEquals(before, contents(folder));
    }

    @Test
    void overwriteDeletesOnlyWhatThrongWrote() throws IOException {
        run(output, plain().keep(1));
        List<String> own = List.of("notes.txt", "histogram.parquet", "state/mine.state");
        for (String file : own) {
            Files.writeString(folder.resolve(file), "mine");
        }
        run(output.overwrite(), plain().seed(6));

        assertSameTables(plain().seed(6).run(), ResultFolder.open(folder));
        assertFalse(Files.exists(folder.resolve("trajectories.parquet")));
        assertTrue(contents(folder).keySet().containsAll(own));
        assertEquals(3, contents(folder.resolve("state")).size(), "inputs, states and the user's file");
        assertRefused(() -> run(output.overwrite(), plain().keep(1).histogram()), "histogram.parquet is in the way");
    }

    @Test
    void runJsonCannotHaveOtherFilesDeleted() throws IOException {
        run(output, plain());
        Path outside = Files.writeString(folder.resolveSibling("thesis.parquet"), "mine");
        Runs.editRunJson(folder, json -> json.getAsJsonArray("files").add("../thesis.parquet"));
        assertRefused(() -> run(output.overwrite(), plain()), "run.json is damaged");
        assertTrue(Files.exists(outside));
    }

    @Test
    void modelInTheFolderStaysTheUsers() throws IOException {
        Path model = Files.write(Files.createDirectory(folder).resolve("model.ant"), MODEL.content());
        run(output, plain());
        ModelFile other = ModelFile.of("other.txt", MODEL.content());
        output.overwrite().run(other, Experiment.of(other.model()).until(1).replicates(1), Monitor.NONE);
        assertEquals(MODEL.text(), Files.readString(model));
    }

    @Test
    void unusableFolderIsRefusedBeforeSimulating() throws IOException {
        Files.writeString(folder, "a file");
        assertRefused(() -> output.run(MODEL, plain(), MUST_NOT_START), "is a file, not a folder");
        assertRefused(() -> Output.to(folder.resolve("below")).run(MODEL, plain(), MUST_NOT_START), "Cannot write");
        assertRefused(() -> Output.to(" "), "is empty");
        assertRefused(() -> output.resume().overwrite(), "Give one of them");
        assertRefused(() -> output.checkpointEvery(0), "--checkpoint-every");
    }

    @Test
    void twoRunsCannotWriteOneFolder() {
        AtomicInteger tries = new AtomicInteger();
        ResultFolder result = output.run(MODEL, plain(), progress -> {
            assertRefused(() -> run(output.overwrite(), plain()), "Another run is writing");
            assertFalse(ResultFolder.open(folder).complete());
            return tries.incrementAndGet() > 0;
        });
        assertTrue(tries.get() > 0 && result.complete());
    }

    @Test
    void failedRunLeavesNothingAndKeepsAnOlderResult() throws IOException {
        Experiment failing = plain().set("k", -1);
        assertThrows(SimulationException.class, () -> run(output, failing));
        assertFalse(Files.exists(folder));

        run(output, plain());
        Map<String, Integer> before = contents(folder);
        assertThrows(SimulationException.class, () -> run(output.overwrite(), failing));
        assertEquals(before, contents(folder));
    }

    @Test
    void failedPointIsNamedAndLosesNoOther() throws IOException {
        Experiment sweep = plain().sweep(Points.of("k", 1, -1, 2));
        run(output, sweep);
        ResultFolder result = ResultFolder.open(folder);

        assertFalse(result.complete() || result.interrupted());
        assertEquals(
                "partial", Runs.json(folder.resolve("run.json")).get("status").getAsString());
        assertEquals(1, result.failures().size());
        assertTrue(result.failures().get(0).startsWith("Point 1 (k = -1): "));
        assertEquals(0, result.table("moments").where("point", 1).rows());
        assertEquals(6, result.table("moments").where("point", 2).rows());
        assertSameTables(sweep.run(), result);
    }

    @Test
    void openingSaysWhatIsWrong() throws IOException {
        assertRefused(() -> ResultFolder.open(folder), "There is no folder");
        assertRefused(() -> ResultFolder.open(folder.getParent()), "has no run.json");
        run(output, plain());
        Runs.truncate(folder.resolve("moments.parquet"));
        assertRefused(() -> ResultFolder.open(folder).table("moments"), "moments.parquet", "--resume");
        Runs.editRunJson(folder, json -> json.addProperty("schema_version", 99));
        assertRefused(() -> ResultFolder.open(folder), "newer release");
    }

    @Test
    void experimentMustBeOfTheFile() {
        assertThrows(IllegalArgumentException.class, () -> output.run(MODEL.scale(2), plain(), Monitor.NONE));
    }
}
