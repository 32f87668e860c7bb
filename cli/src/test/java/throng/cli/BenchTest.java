package throng.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import throng.io.ResultFolder;
import throng.testing.Places;
import throng.testing.Results;
import throng.testing.TextbookMethod;

/** {@code bench} as a test bed, and a user's method under the other commands. */
class BenchTest {
    private static final Path CHAIN = Places.project("examples/cyclic-chain.ant");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "? --verify | Leave out the model file",
                "--verify --until 3 | --until does not apply to --verify",
                "--verify --method rsa | no method 'rsa'",
                "--verify --method rssa --step 1 | applies only to the approximate",
                "--verify --method binomial | needs --step",
                "? --until 1 --sweep K=3,4 --sweep rate=1,2 | one parameter",
                "? --until 1 --sweep K=3,4 --set K=5 | also given by --set",
                "? --until 1 --sweep K=1:1000:1000 | at most 100 values",
                "? --until 1 --sweep K=3,4.5 | whole",
                "? --until 1 --sweep size=3,4 | 'size'",
                "? --until 1 --step 0.1,0.2 --epsilon 0.1 | only one of",
                "? --until 1 --step 0.1,-1 | positive",
                "? --until 1 --method rssa,sortng | Did you mean 'sorting'"
            })
    void badRequestsAreRefusedBeforeAnyTiming(String flags, String words) {
        Outcome outcome = Outcome.of("bench " + flags, CHAIN);
        assertEquals(2, outcome.status(), outcome.err());
        assertTrue(outcome.err().contains(words) && !outcome.err().contains("Timing"), outcome.err());
    }

    @Test
    void aUsersMethodResumesAndMergesToTheSameBits() throws IOException {
        String run = "run ? --set K=5 --until 2 --seed 3 --method textbook -o ? ";
        Path whole = folder.resolve("whole");
        Path resumed = folder.resolve("resumed");
        Path merged = folder.resolve("merged");
        TextbookMethod.whileListed(
                folder,
                () -> {
                    Outcome.of(run + "-n 60", CHAIN, whole).done();
                    Outcome.of(run + "-n 25", CHAIN, resumed).done();
                    Outcome.of(run + "-n 60 --resume", CHAIN, resumed).done();
                    Outcome.of(run + "-n 60 --shard 0/2", CHAIN, folder.resolve("a"))
                            .done();
                    Outcome.of(run + "-n 60 --shard 1/2", CHAIN, folder.resolve("b"))
                            .done();
                    return Outcome.of("merge ? ? -o ?", folder.resolve("a"), folder.resolve("b"), merged)
                            .done();
                },
                TextbookMethod.class);
        for (Path other : new Path[] {resumed, merged}) {
            Results.assertSameBits(
                    ResultFolder.open(whole).table("moments"),
                    ResultFolder.open(other).table("moments"));
        }
        // Without the method a result still opens, and cannot be continued.
        assertTrue(Outcome.of("show ?", merged).done().contains("textbook"));
        Outcome.of("report ?", merged).done();
        Outcome refused = Outcome.of(run.replace("--method textbook ", "") + "-n 90 --resume", CHAIN, resumed);
        assertEquals(2, refused.status());
        assertTrue(refused.err().contains("no method 'textbook'"), refused.err());
    }

    @Test
    @Tag("slow")
    void aSweepResizesTheModel() {
        String json = Outcome.of(
                        "bench ? --until 500 --every 500 --sweep K=8,32 --method first-reaction --kernel scalar"
                                + " --budget 1 --format json",
                        CHAIN)
                .done();
        JsonArray rows = JsonParser.parseString(json).getAsJsonArray();
        assertEquals(4, rows.size());
        for (int i = 0; i < rows.size(); i++) {
            JsonObject row = rows.get(i).getAsJsonObject();
            int size = i < 2 ? 8 : 32;
            assertEquals("K", row.get("parameter").getAsString());
            assertEquals(size, row.get("value").getAsInt());
            assertEquals(size, row.get("reactions").getAsInt());
            assertEquals(size, row.get("search_steps_per_event").getAsDouble(), 0.02);
        }
    }

    @Test
    @Tag("slow")
    void verifyFailsACoarseLeap() {
        Outcome outcome = Outcome.of("bench --verify --method tau-leap --step 0.5 --kernel scalar -o ?", folder);
        assertEquals(1, outcome.status(), outcome.err());
        assertTrue(outcome.out().contains("tau-leap is NOT exact"), outcome.out());
    }
}
