package throng.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.cli.Outcome.SCHOOL;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerifyCommandTest {
    private static final String FLAGS = " --until 4 --every 2 --method sorting --seed 1 ";

    @TempDir
    Path folder;

    private void run(String name, String flags) {
        Outcome.of("run ?" + FLAGS + flags + " -o ?", SCHOOL, folder.resolve(name))
                .done();
    }

    private Outcome verify(String first, String second, String flags) {
        return Outcome.of("verify ? ? ?" + FLAGS + flags, SCHOOL, folder.resolve(first), folder.resolve(second));
    }

    private static void assertRefused(Outcome outcome, String words) {
        assertEquals(2, outcome.status(), outcome.out());
        assertTrue(outcome.err().contains(words), outcome.err());
    }

    @Test
    void aFinishedResultMustBeJustWhatIsAskedFor() throws IOException {
        run("a", "-n 10");
        run("b", "-n 10");
        verify("a", "b", "-n 10").done();
        assertRefused(verify("a", "b", "-n 11"), "-n is 11, not 10");
        assertRefused(verify("a", "b", "-n 10 --sweep a=1,2"), "the sweep is over [a]");
        assertRefused(verify("a", "absent", "-n 10"), "There is no folder");
        assertRefused(Outcome.of("verify ? --until 4", SCHOOL), "Name the folders");

        Files.copy(folder.resolve("a/run.json"), folder.resolve("a/state/checkpoint.json"));
        assertRefused(verify("a", "b", "-n 10"), "is unfinished");
        String shown = Outcome.of("show ? moments", folder.resolve("a")).err();
        assertTrue(shown.contains("A later run in this folder is unfinished"), shown);
        Files.writeString(folder.resolve("b/moments.parquet"), "other");
        assertRefused(verify("b", "b", "-n 10"), "a table that is missing or damaged");
    }

    @Test
    void anArrayGrowsOnlyOnceAllItsShardsHaveBegun() {
        run("0", "-n 10 --shard 0/2");
        verify("0", "1", "-n 10 --shard 0/2 --resume").done();
        assertRefused(verify("0", "1", "-n 10 --shard 0/3 --resume"), "the number of shards is 3, not 2");
        assertRefused(verify("0", "1", "-n 20 --shard 0/2 --resume"), "Run them all with -n 10");
        run("1", "-n 10 --shard 1/2");
        verify("0", "1", "-n 20 --shard 0/2 --resume").done();
        run("0", "-n 20 --shard 0/2 --resume");
        verify("0", "1", "-n 20 --shard 0/2 --resume").done();
        assertRefused(verify("0", "1", "-n 30 --shard 0/2 --resume"), "Run them all with -n 20");
    }
}
