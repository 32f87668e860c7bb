package throng.io.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.io.internal.report.ExcerptsTest.assertSays;
import static throng.io.internal.report.ExcerptsTest.excerpt;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import throng.Experiment;
import throng.InputException;
import throng.Kernel;
import throng.Monitor;
import throng.io.ModelFile;
import throng.io.Output;

class BenchSourceTest {
    @TempDir
    Path folder;

    private static BenchSource at(Path place) {
        return BenchSource.find(place.toString()).orElseThrow();
    }

    private static void assertRefused(Path place, String words) {
        String message = assertThrows(InputException.class, () -> Page.of(List.of(at(place))))
                .getMessage();
        assertTrue(message.contains(place.toString()) && message.contains(words), message);
    }

    @Test
    void aFolderAndItsFileGiveTheSameRowsAndTheirOwnPages() throws IOException {
        Path file = MadeUpResults.write(MadeUpResults.bench(10, 100), folder.resolve("bench.parquet"));
        JsonArray rows = excerpt(at(folder), 100_000).getAsJsonArray("bench");
        assertEquals(8, rows.size());
        assertEquals(1e6, rows.get(4).getAsJsonObject().get("events_per_second").getAsDouble());
        assertEquals(rows, excerpt(at(file), 100_000).get("bench"));
        assertEquals(folder.resolve("report.html").toString(), at(folder).defaultPage());
        assertEquals(folder.resolve("bench.html").toString(), at(file).defaultPage());
    }

    @Test
    void aResultFolderIsNoBenchResultAndNorAreItsTables() throws IOException {
        ModelFile model = ModelFile.of("m.ant", "=> X; 1\nX = 0\n".getBytes(UTF_8));
        Path run = folder.resolve("run.parquet");
        Output.to(run)
                .run(model, Experiment.of(model.model()).until(1).replicates(2).kernel(Kernel.SCALAR), Monitor.NONE);
        MadeUpResults.write(MadeUpResults.bench(10), run.resolve("bench.parquet"));
        assertEquals(Optional.empty(), BenchSource.find(run.toString()));
        assertRefused(run.resolve("moments.parquet"), "give its folder");
    }

    @Test
    void aMissingOrDamagedFileIsNamed() throws IOException {
        Path file = folder.resolve("timings.parquet");
        assertRefused(file, "There is no file");
        byte[] whole = Files.readAllBytes(MadeUpResults.write(MadeUpResults.bench(10), file));
        for (int length : new int[] {0, 4, whole.length / 2, whole.length - 1}) {
            assertRefused(Files.write(file, Arrays.copyOf(whole, length)), "Cannot read");
        }
    }

    @Test
    void aLongSweepKeepsWholePointsWithBothEnds() throws IOException {
        double[] sizes = IntStream.rangeClosed(1, 500).asDoubleStream().toArray();
        JsonObject excerpt =
                excerpt(MadeUpResults.stored(MadeUpResults.bench(sizes), folder.resolve("b.parquet")), 50_000);
        assertTrue(PageJson.bytes(excerpt) <= 50_000);
        JsonArray rows = excerpt.getAsJsonArray("bench");
        assertEquals(0, rows.size() % 4);
        assertEquals(1, rows.get(0).getAsJsonObject().get("value").getAsInt());
        assertEquals(
                500, rows.get(rows.size() - 1).getAsJsonObject().get("value").getAsInt());
        assertSays(excerpt, "of the 2,000 rows are drawn");
    }
}
