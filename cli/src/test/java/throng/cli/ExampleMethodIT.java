package throng.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import throng.testing.Places;

/** The example of a user's method, built into a jar and given to the launcher as the manual says. */
@Tag("slow")
class ExampleMethodIT {
    @TempDir
    Path scratch;

    @Test
    void itIsVerifiedAndCompared() throws Exception {
        Path tools = Path.of(System.getProperty("java.home"), "bin");
        Path sources = Places.project("examples/method/src/main");
        Launch.run(
                        scratch,
                        Map.of(),
                        "? -cp ? -d classes ?",
                        tools.resolve("javac"),
                        Places.project("cli/target/throng/lib") + "/*",
                        sources.resolve("java/example/BlockDirect.java"))
                .done();
        Launch.run(
                        scratch,
                        Map.of(),
                        "? cf own.jar -C classes . -C ? .",
                        tools.resolve("jar"),
                        sources.resolve("resources"))
                .done();
        Map<String, String> environment = Map.of("THRONG_CLASSPATH", "own.jar");

        String verdict = Launch.run(scratch, environment, "? bench --verify --method block-direct", Launch.THRONG)
                .done();
        assertTrue(verdict.contains("block-direct is exact"), verdict);

        String json = Launch.run(
                        scratch,
                        environment,
                        "? bench ? --set K=99 --until 200 --every 200 --method block-direct --kernel scalar --budget 2"
                                + " --format json",
                        Launch.THRONG,
                        Places.project("examples/cyclic-chain.ant"))
                .done();
        JsonObject row = JsonParser.parseString(json).getAsJsonArray().get(1).getAsJsonObject();
        assertEquals("block-direct", row.get("method").getAsString());
        assertTrue(row.get("events_per_second").getAsDouble() > 0);
        assertEquals(2, row.get("updates_per_event").getAsDouble(), 0.02);
        // Two searches, each through half of ten entries.
        assertEquals(11, row.get("search_steps_per_event").getAsDouble(), 0.5);
    }
}
