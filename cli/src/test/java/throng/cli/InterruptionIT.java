package throng.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import throng.io.ResultFolder;
import throng.testing.Places;

/** Real signals to real processes, with every statistic switched on. */
@Tag("slow")
class InterruptionIT {
    private static final String EXPERIMENT = "? run ? --until 20 --every 0.5 --seed 3 --kernel scalar --sweep a=0.3,0.5"
            + " --histogram --quantiles 0.1,0.5 --keep 3 --keep-events 2 --given R>0 --passage I==0 --burn-in 4"
            + " --spectrum --correlation 2 --crossings --circulation S,I --resume ";

    private static final int REPLICATES = 150_000;

    @TempDir
    static Path folder;

    @BeforeAll
    static void runWithoutInterruption() throws Exception {
        finish("whole");
    }

    private static Launch start(String flags) throws Exception {
        Path model = Places.project("examples/sir-school.ant");
        return Launch.start(folder, Map.of(), Outcome.words(EXPERIMENT + flags, Launch.THRONG, model));
    }

    private static void finish(String result) throws Exception {
        try (Launch launch = start("-n " + REPLICATES + " -o " + result)) {
            launch.finish().done();
        }
    }

    private static void assertFinishesAsTheWhole(String result) throws Exception {
        finish(result);
        List<String> tables = ResultFolder.open(folder.resolve("whole")).tableNames();
        assertEquals(tables, ResultFolder.open(folder.resolve(result)).tableNames());
        for (String table : tables) {
            String show = "show ? " + table + " --format csv";
            assertEquals(
                    Outcome.of(show, folder.resolve("whole")).done(),
                    Outcome.of(show, folder.resolve(result)).done(),
                    table);
        }
    }

    @Test
    void tenKillsChangeNothing() throws Exception {
        Random moments = new Random(7);
        int killedWithWorkSaved = 0;
        for (int kill = 1; kill <= 10; kill++) {
            // -n grows, so that each round has work left however fast the machine is.
            String share = "-n " + REPLICATES * kill / 10;
            try (Launch launch = start(share + " --checkpoint-every 0.05 --threads " + (1 + kill % 3) + " -o killed")) {
                if (kill % 3 != 0) {
                    launch.awaitProgress();
                }
                Thread.sleep(moments.nextInt(kill % 3 == 0 ? 1000 : 200));
                launch.process().destroyForcibly();
                Outcome outcome = launch.finish();
                assertTrue(outcome.status() == 137 || outcome.status() == 0, outcome.err());
                if (outcome.status() != 0 && Files.exists(folder.resolve("killed/run.json"))) {
                    killedWithWorkSaved +=
                            ResultFolder.open(folder.resolve("killed")).interrupted() ? 1 : 0;
                }
            }
        }
        assertTrue(killedWithWorkSaved > 0, "No kill fell within a run.");
        assertFinishesAsTheWhole("killed");
    }

    @Test
    void sigtermSavesACheckpoint() throws Exception {
        try (Launch launch = start("-n " + REPLICATES + " --threads 1 -o terminated")) {
            launch.awaitProgress();
            launch.process().toHandle().destroy();
            Outcome outcome = launch.finish();
            assertEquals(130, outcome.status(), outcome.err());
            assertTrue(outcome.err().contains("--resume"));
        }
        ResultFolder partial = ResultFolder.open(folder.resolve("terminated"));
        assertFalse(partial.complete());
        assertTrue(partial.replicatesDone() > 0);
        assertFinishesAsTheWhole("terminated");
    }
}
