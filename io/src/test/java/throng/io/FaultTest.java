package throng.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.io.Runs.assertRefused;
import static throng.io.Runs.assertSameTables;
import static throng.io.Runs.contents;
import static throng.io.Runs.plain;
import static throng.io.Runs.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import throng.Experiment;
import throng.Points;
import throng.Result;

/** Kills, full disks and damaged files. */
class FaultTest {
    private static final Experiment SMALL = plain().replicates(10).sweep(Points.of("k", 1, 2));
    private static final Experiment LARGE = SMALL.replicates(25);

    @TempDir
    Path parent;

    /** Returns false if the fault came too late to matter. */
    private static boolean fails(Output output, Experiment experiment) {
        try {
            run(output.checkpointEvery(1e-9), experiment);
            return false;
        } catch (UncheckedIOException e) {
            return true;
        }
    }

    private static void assertTidy(Path folder) throws IOException {
        ResultFolder result = ResultFolder.open(folder);
        int expected = result.tableNames().size() + Runs.stateFiles(folder).size() + 3;
        assertEquals(expected, contents(folder).size(), "tables, states, inputs, model, run.json: " + contents(folder));
    }

    @Test
    void killAtAnyStepOfANewRunIsResumed() throws IOException {
        Result expected = LARGE.run();
        int steps = 0;
        for (Path folder = parent.resolve("0");
                fails(Output.to(new FaultyStore(folder).killedAfter(steps)), LARGE);
                folder = parent.resolve("" + ++steps)) {
            if (Files.exists(folder.resolve("run.json"))) {
                assertFalse(ResultFolder.open(folder).complete());
            }
            if (Files.exists(folder.resolve("moments.parquet"))) {
                assertEquals(50, ResultFolder.open(folder).replicatesDone(), "a table is there only once it is whole");
            }
            assertSameTables(expected, run(Output.to(new FaultyStore(folder)).resume(), LARGE));
            assertTidy(folder);
        }
        assertTrue(steps > 15, "steps: " + steps);
    }

    @Test
    void killAtAnyStepOfAnExtensionLeavesTheOldResultOrTheWholeNewOne() throws IOException {
        replaceWithKills(Output::resume, LARGE.keep(1));
    }

    @Test
    void killAtAnyStepOfAnOverwriteLeavesTheOldResultOrTheWholeNewOne() throws IOException {
        replaceWithKills(Output::overwrite, LARGE.seed(6).covariance(false));
    }

    private void replaceWithKills(UnaryOperator<Output> mode, Experiment replacement) throws IOException {
        Path original = parent.resolve("original");
        Result old = run(Output.to(original), SMALL.keep(1));
        Result expected = replacement.run();
        int[] seen = new int[2];
        for (int steps = 0; ; steps++) {
            Path folder = Runs.copy(original, parent.resolve("" + steps));
            if (!fails(mode.apply(Output.to(new FaultyStore(folder).killedAfter(steps))), replacement)) {
                break;
            }
            ResultFolder left = ResultFolder.open(folder);
            assertSameTables(left.complete() ? old : expected, left);
            seen[left.complete() ? 0 : 1]++;
            Output again = Output.to(new FaultyStore(folder));
            assertSameTables(expected, run(left.complete() ? mode.apply(again) : again.resume(), replacement));
            assertTidy(folder);
        }
        assertTrue(seen[0] > 5 && seen[1] > 5, "kills fell before and during the exchange");
    }

    @Test
    void fullDiskIsNamedAndLosesNothingThatWasSaved() throws IOException {
        Path original = parent.resolve("original");
        Result old = run(Output.to(original), SMALL);
        Result expected = LARGE.run();
        FaultyStore roomy = new FaultyStore(Runs.copy(original, parent.resolve("roomy")));
        run(Output.to(roomy).resume(), LARGE);
        for (int tenth = 0; tenth < 10; tenth++) {
            Path folder = Runs.copy(original, parent.resolve("" + tenth));
            Output full = Output.to(new FaultyStore(folder).fullAfter(roomy.bytesWritten() * tenth / 10));
            String message = assertThrows(UncheckedIOException.class, () -> run(full.resume(), LARGE))
                    .getMessage();
            assertTrue(message.contains("No space left") && message.contains(folder.toString()), message);
            ResultFolder left = ResultFolder.open(folder);
            assertSameTables(left.complete() ? old : expected, left);
            assertTrue(contents(folder).keySet().stream().noneMatch(file -> file.endsWith(".tmp")));
            assertSameTables(expected, run(Output.to(new FaultyStore(folder)).resume(), LARGE));
        }
    }

    @Test
    void damagedStateIsNamedAndOnlyItsReplicatesAreRunAgain() throws IOException {
        Path folder = parent.resolve("run");
        Output output = Output.to(folder).resume();
        Checkpoints.save(folder, LARGE, 25, 7);
        Path open = Runs.stateFiles(folder).get(1);
        byte[] whole = Files.readAllBytes(open);

        Runs.flipBit(open);
        assertRefused(() -> run(output, LARGE), open + " is damaged");
        Files.write(open, whole);
        Runs.truncate(open);
        Map<String, Integer> before = contents(folder);
        assertRefused(() -> run(output, LARGE), open + " is cut short", "delete it", "its 7 replicates");
        assertRefused(() -> ResultFolder.open(folder).table("moments"), open + " is cut short");
        assertEquals(before, contents(folder));

        Files.delete(open);
        long[] simulated = new long[1];
        ResultFolder result = output.run(Runs.MODEL, LARGE, progress -> {
            simulated[0] = progress.events();
            return true;
        });
        assertSameTables(LARGE.run(), result);
        assertEquals(plain().replicates(25).set("k", 2).run().events(), simulated[0], "only the second point ran");
    }

    @Test
    void eitherManifestStandsInForTheOther() throws IOException {
        for (String name : List.of("run.json", "state/checkpoint.json")) {
            Path folder = parent.resolve("without-" + name.length());
            Checkpoints.save(folder, LARGE, 25, 7);
            Runs.truncate(folder.resolve(name));
            assertRefused(() -> run(Output.to(folder).resume(), LARGE), name + " is damaged", "--resume");
            Files.delete(folder.resolve(name));
            assertEquals(32, ResultFolder.open(folder).replicatesDone());
            assertSameTables(LARGE.run(), run(Output.to(folder).resume(), LARGE));
        }
    }

    @Test
    void lostInputsAndTablesAreRebuilt() throws IOException {
        Path folder = parent.resolve("run");
        Output output = Output.to(folder).resume();
        run(output, SMALL);
        Runs.truncate(folder.resolve("state/000001.inputs"));
        Files.delete(folder.resolve("moments.parquet"));
        assertRefused(() -> run(output, SMALL.sweep(Points.of("d", 1))), "000001.inputs is cut short");
        run(output, SMALL);
        assertSameTables(SMALL.run(), ResultFolder.open(folder));
    }
}
