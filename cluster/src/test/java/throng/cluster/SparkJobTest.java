package throng.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import throng.InputException;
import throng.SimulationException;
import throng.io.internal.folder.StoredResult;
import throng.io.internal.format.Manifest;
import throng.io.internal.store.Store;

/** What the driver decides. No master is set, so none of these can start Spark. */
class SparkJobTest {
    private final SparkConf conf = new SparkConf(false);
    private Path model;
    private Path output;

    @BeforeEach
    void prepare(@TempDir Path folder) throws IOException {
        model = Runs.writeModel(folder);
        output = folder.resolve("out");
    }

    private void assertRefused(String flags, String words) {
        PrintStream original = System.err;
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        System.setErr(new PrintStream(err, true, UTF_8));
        try {
            assertEquals(2, SparkJob.execute(Runs.arguments(model, flags, output), conf), () -> err.toString(UTF_8));
        } finally {
            System.setErr(original);
        }
        assertTrue(err.toString(UTF_8).contains(words), () -> err.toString(UTF_8));
    }

    @Test
    void flagsWithNoMeaningAreRefusedByName() throws IOException {
        assertRefused("--until 1 --resume", "--resume is not available");
        assertRefused("--until 1 --shard 0/2 --seed 1", "--shard has no use");
        assertRefused("--until 1 --checkpoint-every=5", "--checkpoint-every has no use");
        Path file = Files.writeString(model.resolveSibling("flags"), "--threads 2");
        assertRefused("--until 1 @" + file, "spark.task.cpus");
        assertFalse(Files.exists(output));
    }

    @Test
    void theExperimentAndTheFolderAreCheckedFirst() {
        assertRefused("--until 1 --record C", "nothing named 'C'");
        assertFalse(Files.exists(output));
        Runs.local(model, "--until 1 -n 2", output);
        assertRefused("--until 1", "already holds a result");
    }

    @Test
    void badSettingsAreNamed() {
        for (String tasks : List.of("0", "many", "1e9")) {
            conf.set("spark.throng.tasks", tasks);
            assertRefused("--until 1", "spark.throng.tasks must be");
        }
    }

    @Test
    void aPlainPathIsRefusedWhereTheDriverRunsElsewhere() {
        conf.set("spark.submit.deployMode", "cluster");
        assertRefused("--until 1", "cluster deploy mode");
    }

    @Test
    void slotsCountTheCoresThatWereAskedFor() {
        conf.set("spark.task.cpus", "2").set("spark.executor.cores", "8").set("spark.executor.instances", "10");
        assertEquals(40, Resources.of(conf).slots(2));
        assertEquals(100, Resources.of(conf).slots(200));
    }

    @Test
    void anExecutorsHeapIsSharedByAllItsCores() {
        Map<String, Integer> threads = Map.of(
                "spark://127.0.0.1:1", 64,
                "local[*]", 64,
                "local[6,2]", 6,
                "local", 1,
                "local-cluster[2,3,1024]", 3,
                "yarn", 1);
        threads.forEach((master, expected) ->
                assertEquals(expected, Resources.of(conf.setMaster(master)).executorThreads(64), master));
        conf.setMaster("spark://127.0.0.1:1").set("spark.cores.max", "16");
        assertEquals(16, Resources.of(conf).executorThreads(64));
        assertEquals(4, Resources.of(conf.set("spark.executor.cores", "4")).executorThreads(64));
    }

    @Test
    void onlySupportedVersionsPass() {
        List.of("3.5.0", "3.5.10-vendor-1", "4.0.1", "4.3.0").forEach(Compatibility::requireVersion);
        for (String version : List.of("2.4.8", "3.4.4", "3.50.0", "5.0.0", "<unknown>")) {
            String message = assertThrows(InputException.class, () -> Compatibility.requireVersion(version))
                    .getMessage();
            assertTrue(message.contains("Spark " + version) && message.contains("3.5 and 4.x"), message);
        }
    }

    @Test
    void keptPathsTooManyForAHeapAreRefusedByName() {
        assertRefused("--until 1 -n 1e10 --keep 1e10", "Lower --keep, or write a result folder from one process or");
    }

    @Test
    void anExecutorsOwnSentenceKeepsItsExitStatus() {
        RuntimeException input = SparkJob.explained(new SparkException("Aborted", new InputException("Too large.")));
        assertInstanceOf(InputException.class, input);
        assertTrue(input.getMessage().contains("Too large."));
        RuntimeException lost = SparkJob.explained(new SparkException("Task 3 failed 4 times\n\tat somewhere"));
        assertInstanceOf(SimulationException.class, lost);
        assertTrue(lost.getMessage().contains("(Task 3 failed 4 times)"), lost.getMessage());
    }

    @Test
    void theKernelIsTheExecutorsAndARepeatedTaskCountsOnce() {
        Runs.local(model, "--until 1 -n 2 --kernel scalar", output);
        Manifest manifest = StoredResult.open(Store.at(output.toString())).manifest();
        Usage vector = new Usage(0, "simd", 4, 300, 300, List.of());
        List<String> notices = new ArrayList<>();
        Usage.describe(
                List.of(vector, new Usage(1, "scalar", 1, 100, 0, List.of("Why.")), vector), manifest, notices::add);
        assertEquals(List.of("simd", 4, 0.75), List.of(manifest.kernel, manifest.lanes, manifest.simdShare));
        assertEquals(List.of("1 of 2 tasks ran on the scalar kernel.", "Why."), notices);
    }
}
