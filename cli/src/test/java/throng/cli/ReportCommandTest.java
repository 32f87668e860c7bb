package throng.cli;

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
    void anotherFileIsRefusedAndLeavesNoPage() throws IOException {
        Outcome outcome = Outcome.of("report ?", Files.writeString(folder.resolve("notes.parquet"), "notes"));
        assertEquals(2, outcome.status());
        assertTrue(outcome.err().contains("notes.parquet"), outcome.err());
        assertFalse(Files.exists(folder.resolve("notes.html")));
    }
}
