package throng.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import throng.Experiment;
import throng.Points;
import throng.Result;

/** Full disks and damaged files. */
class FaultTest {
    private static final Experiment SMALL = plain().replicates(10).sweep(Points.of("k", 1, 2));
    private static final Experiment LARGE = SMALL.replicates(25);

    @TempDir
    Path parent;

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
            String listed = contents(folder).containsKey("state/checkpoint.json")
                    ? Files.readString(folder.resolve("state/checkpoint.json"))
                    : left.runJson();
            for (String file : contents(folder).keySet()) {
                assertTrue(!file.endsWith(".staged") || listed.contains(file), file + " takes space in vain");
            }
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
