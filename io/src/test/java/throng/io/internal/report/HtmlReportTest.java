package throng.io.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import throng.Experiment;
import throng.InputException;
import throng.Kernel;
import throng.Monitor;
import throng.Points;
import throng.io.HtmlReport;
import throng.io.ModelFile;
import throng.io.Output;
import throng.io.ResultFolder;

class HtmlReportTest {
    private static final String COMMENT = "# </script><!-- {{library}} $1 \\ λ\n";
    private static final ModelFile MODEL =
            ModelFile.of("birth.ant", (COMMENT + "=> X; k\nk = 2; X = 0\n").getBytes(UTF_8));

    @TempDir
    Path folder;

    private static Experiment experiment() {
        return Experiment.of(MODEL.model()).until(2).every(1).replicates(20).kernel(Kernel.SCALAR);
    }

    private Output output() {
        return Output.to(folder.resolve("birth"));
    }

    private static String page(ResultFolder result) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        HtmlReport.write(List.of(result), out);
        return out.toString(UTF_8);
    }

    private static JsonObject data(ResultFolder result) {
        return Synthetic.dataOf(page(result)).get(0).getAsJsonObject();
    }

    @Test
    void theModelArrivesUnchangedAndNeverAsMarkup() {
        ResultFolder result = output().run(MODEL, experiment(), Monitor.NONE);
        assertEquals(MODEL.text(), data(result).get("model").getAsString());
        assertFalse(page(result).contains("<!--"));
    }

    @Test
    void theCommandIsQuotedAndGainsTheSeedThatWasDrawn() {
        ResultFolder result = output().arguments(List.of("run", "Jo's model.ant", "--given", "X > $0"))
                .run(MODEL, experiment(), Monitor.NONE);
        assertEquals(
                "throng run --seed " + result.seed() + " 'Jo'\\''s model.ant' --given 'X > $0'",
                data(result).get("command").getAsString());
    }

    @Test
    void theOriginAndTheIncidencesComeFromTheSettings() throws IOException {
        ResultFolder result = output().run(MODEL, experiment().observe("born", "2 * X"), Monitor.NONE);
        assertEquals("[]", data(result).get("incidences").toString());
        Path file = folder.resolve("birth/run.json");
        JsonObject run = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
        run.getAsJsonObject("settings").addProperty("origin", "2020-03-01");
        run.getAsJsonObject("settings").getAsJsonObject("observe").addProperty("born", "incidence(birth)");
        Files.writeString(file, run.toString());
        JsonObject data = data(ResultFolder.open(folder.resolve("birth").toString()));
        assertEquals("2020-03-01", data.get("origin").getAsString());
        assertEquals("[\"born\"]", data.get("incidences").toString());
    }

    @Test
    void aSeedKeepsAllItsDigits() {
        ResultFolder result = output().arguments(List.of("run", "m", "--seed=" + Long.MAX_VALUE))
                .run(MODEL, experiment().seed(Long.MAX_VALUE), Monitor.NONE);
        assertEquals("\"9223372036854775807\"", data(result).get("seed").toString());
        assertEquals(
                "throng run m --seed=9223372036854775807",
                data(result).get("command").getAsString());
    }

    @Test
    void aFailedFirstPointIsNamedAndTheOthersAreDrawn() {
        JsonObject data = data(output().run(MODEL, experiment().sweep(Points.of("k", -1, 3)), Monitor.NONE));
        assertEquals(1, data.getAsJsonArray("failures").size());
        assertTrue(data.get("caveat").getAsString().contains("failed"));
        assertTrue(data.getAsJsonObject("curves").getAsJsonObject("1").has("moments"));
    }

    @Test
    void aShardAndAStoppedRunSayWhatTheyAre() {
        ResultFolder shard = output().shard(1, 2).run(MODEL, experiment().seed(1), Monitor.NONE);
        assertTrue(data(shard).get("caveat").getAsString().contains("shard 1/2"));
        ResultFolder stopped =
                output().overwrite().run(MODEL, experiment().replicates(1_000_000_000), progress -> false);
        assertTrue(data(stopped).get("caveat").getAsString().contains("partial"));
    }

    @Test
    void aFileGetsItsFolderAndABadPlaceIsExplained() throws IOException {
        List<ResultFolder> results = List.of(output().run(MODEL, experiment(), Monitor.NONE));
        Path file = folder.resolve("new/page.html");
        HtmlReport.write(results, file);
        assertEquals(page(results.get(0)), Files.readString(file));
        assertThrows(InputException.class, () -> HtmlReport.write(results, folder));
        assertThrows(InputException.class, () -> HtmlReport.write(List.of(), file));
        String message = assertThrows(UncheckedIOException.class, () -> HtmlReport.write(results, file.resolve("x")))
                .getMessage();
        assertTrue(message.startsWith("Cannot write " + file.resolve("x")), message);
    }
}
