package throng.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import throng.io.ResultFolder;

/** The real command with a small heap, and in another language. */
@Tag("slow")
class SurroundingsIT {
    @TempDir
    Path folder;

    @Test
    void keptPathsAndFiringsNeedNotFitTheHeap() throws Exception {
        Files.writeString(folder.resolve("m.ant"), "die: X => ; X; X = 10");
        Map<String, String> small = Map.of("THRONG_OPTS", "-Xmx64m");
        String run = "? run m.ant --until 50 --every 5 -n 1e6 --keep 1e6 --keep-events 1e6 --seed 1 --threads 2 ";
        Launch.run(folder, small, run + "--shard 0/2 -o 0", Launch.THRONG).done();
        Launch.run(folder, small, run + "--shard 1/2 -o 1", Launch.THRONG).done();
        Launch.run(folder, small, "? merge 0 1 -o whole", Launch.THRONG).done();

        ResultFolder result = ResultFolder.open(folder.resolve("whole"));
        Map.of("trajectories", 11, "firings", 10).forEach((table, rowsEach) -> {
            AtomicLong rows = new AtomicLong();
            result.forEachBatch(table, batch -> {
                for (double replicate : batch.numbers("replicate")) {
                    assertEquals(rows.getAndIncrement() / rowsEach, (long) replicate);
                }
            });
            assertEquals(1_000_000L * rowsEach, rows.get());
        });
    }

    @Test
    void aClosedPipeIsKnownInSpanish() throws Exception {
        Launch.run(folder, Map.of(), "localedef -i es_ES -f UTF-8 ./es_ES.UTF-8")
                .done();
        Map<String, String> spanish = Map.of("LOCPATH", folder.toString(), "LC_ALL", "es_ES.UTF-8", "LANGUAGE", "es");
        Outcome.of("run ? --until 20 --every 0.001 -n 2 -o ?", Outcome.SCHOOL, folder.resolve("a"))
                .done();
        String show = "{ \"$0\" show a moments; echo $? >&2; } ";
        assertEquals(
                "0\n",
                Launch.run(folder, spanish, "sh -c ? ?", show + "| head -1", Launch.THRONG)
                        .err());
        String full = Launch.run(folder, spanish, "sh -c ? ?", show + ">/dev/full", Launch.THRONG)
                .err();
        assertTrue(full.endsWith("1\n"), full);
        assertFalse(full.contains("No space left"), "the system speaks Spanish: " + full);
    }
}
