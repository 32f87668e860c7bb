package throng.cli;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.Schema.Type.BOOLEAN;
import static throng.Schema.Type.REAL;
import static throng.Schema.Type.TEXT;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import throng.Schema;
import throng.internal.tables.ColumnTable;
import throng.io.internal.parquet.TableWriter;

class ReportCommandTest {
    @TempDir
    Path folder;

    private Path timings() throws IOException {
        ColumnTable table = new ColumnTable(Schema.of("bench")
                .with(TEXT, "method", "kernel")
                .with(BOOLEAN, "exact")
                .with(REAL, "events_per_second", "replicates_per_second"));
        table.row(0).add("my-method").add("scalar").add(1).add(2e7).add(2000);
        Path file = folder.resolve("bench.parquet");
        try (OutputStream out = Files.newOutputStream(file)) {
            TableWriter writer = new TableWriter(table.schema(), out);
            writer.write(table);
            writer.finish();
        }
        return file;
    }

    private static void assertWrites(Path page, Object place) throws IOException {
        assertEquals(page + "\n", Outcome.of("report ?", place).done());
        assertTrue(Files.readString(page).contains("\"method\":\"my-method\""));
    }

    @Test
    void aBenchResultIsTakenAsAFolderOrAsAFile() throws IOException {
        assertWrites(folder.resolve("bench.html"), timings());
        assertWrites(folder.resolve("report.html"), folder);
    }

    @Test
    void thePageHoldsTheTablesOfARealFitAndOfItsTwins() throws IOException {
        Path model = Files.writeString(folder.resolve("births.ant"), "=> X; b * c\nX = 0; b = 2; c = 1\n");
        Path data = Files.writeString(folder.resolve("seen.csv"), "time,y\n1,3\n2,5\n");
        Path fit = folder.resolve("fit");
        Path twins = folder.resolve("twins");
        Outcome.of(
                        "fit ? --data ? --measure y~poisson(X+1) --estimate b~uniform(1,4) --max-draws 16 --seed 1 -o ?",
                        model,
                        data,
                        fit)
                .done();
        Outcome.of(
                        "run ? --from ? --until 3 -n 20 --versus b=1 --sensitivity c --vary c=uniform(1,2) --design lhs:8 -o ?",
                        model,
                        fit,
                        twins)
                .done();
        Map.of(
                        fit,
                        List.of("posterior", "predictive", "filter"),
                        twins,
                        List.of("differences", "sensitivities", "importance"))
                .forEach((result, tables) -> {
                    String page = assertDoesNotThrow(() -> Files.readString(
                            Path.of(Outcome.of("report ?", result).done().strip())));
                    tables.forEach(table -> assertTrue(page.contains("\"" + table + "\":[{"), table));
                });
        String importance = Outcome.of("show ? importance --format csv", twins).done();
        assertTrue(importance.startsWith("point,time,variable,parameter,"), importance);
    }

    @Test
    void anotherFileIsRefusedAndLeavesNoPage() throws IOException {
        Outcome outcome = Outcome.of("report ?", Files.writeString(folder.resolve("notes.parquet"), "notes"));
        assertEquals(2, outcome.status());
        assertTrue(outcome.err().contains("notes.parquet"), outcome.err());
        assertFalse(Files.exists(folder.resolve("notes.html")));
    }
}
