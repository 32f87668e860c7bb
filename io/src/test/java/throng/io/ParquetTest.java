package throng.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static throng.Schema.Type.BOOLEAN;
import static throng.Schema.Type.INTEGER;
import static throng.Schema.Type.REAL;
import static throng.Schema.Type.TEXT;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import throng.Schema;
import throng.Table;
import throng.internal.tables.ColumnTable;
import throng.io.internal.parquet.TableReader;
import throng.io.internal.parquet.TableWriter;
import throng.io.internal.store.LocalStore;
import throng.testing.Results;

/** Random tables, written by Throng and read by Apache Parquet and by DuckDB. */
class ParquetTest {
    private static final Schema SCHEMA = Schema.of("sample")
            .with(REAL, "I[1].β")
            .with(INTEGER, "whole")
            .with(TEXT, "word")
            .with(BOOLEAN, "truth");
    private static final double[] AWKWARD = {
        0.0, -0.0, Double.MIN_VALUE, Double.MAX_VALUE, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY
    };

    private final Random random = new Random(1);

    @TempDir
    Path folder;

    private Table randomTable(int rows, double nullShare, int words) {
        ColumnTable table = new ColumnTable(SCHEMA);
        for (int row = 0; row < rows; row++) {
            double real = random.nextInt(9) == 0 ? AWKWARD[random.nextInt(AWKWARD.length)] : random.nextGaussian();
            table.row(row / 3)
                    .add(random.nextDouble() < nullShare ? Double.NaN : real)
                    .add(random.nextDouble() < nullShare ? Double.NaN : (double) (random.nextLong() >> 11))
                    .add(random.nextDouble() < nullShare ? null : row % words == 0 ? "" : "γ\n" + row % words)
                    .add(random.nextDouble() < nullShare ? Double.NaN : random.nextInt(2));
        }
        return table;
    }

    private static byte[] encode(Table table, int batchRows) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        TableWriter writer = new TableWriter(SCHEMA, out);
        for (int from = 0; from < table.rows(); from += batchRows) {
            ColumnTable batch = new ColumnTable(SCHEMA);
            for (int row = from; row < Math.min(table.rows(), from + batchRows); row++) {
                batch.copyRow(table, row);
            }
            writer.write(batch);
        }
        writer.finish();
        return out.toByteArray();
    }

    private Table read(Path file) throws IOException {
        try (TableReader reader =
                new TableReader(new LocalStore(folder), file.getFileName().toString(), "sample")) {
            ColumnTable whole = new ColumnTable(reader.schema());
            for (Table batch = reader.next(); batch != null; batch = reader.next()) {
                for (int row = 0; row < batch.rows(); row++) {
                    whole.copyRow(batch, row);
                }
            }
            return whole;
        }
    }

    private Path check(Table table, DuckDb duck) throws IOException, SQLException {
        byte[] content = encode(table, 1 + random.nextInt(1000));
        assertArrayEquals(content, encode(table, 100_000), "batches leave no trace");
        Path file = Files.write(Files.createTempFile(folder, "t", ".parquet"), content);
        assertEquals(SCHEMA, read(file).schema());
        Results.assertSameBits(table, read(file));
        duck.assertHolds(table, file);
        return file;
    }

    @Test
    void bothReadersFindEveryCell() throws IOException, SQLException {
        try (DuckDb duck = new DuckDb()) {
            for (int rows : new int[] {0, 1, 7, 8, 9, 63, 64, 256, 257, 1025}) {
                for (double nullShare : new double[] {0, 0.3, 1}) {
                    check(randomTable(rows, nullShare, 1 + random.nextInt(2) * rows), duck);
                }
            }
        }
    }

    @Test
    void rowGroupsHaveTrueRanges() throws IOException, SQLException {
        Table table = randomTable(65_536 + 11, 0, 70_000);
        try (DuckDb duck = new DuckDb()) {
            Path file = check(table, duck);
            assertEquals(
                    List.of("ZSTD 0 21845", "ZSTD 21845 21848"),
                    duck.rows(
                            "SELECT compression, stats_min_value, stats_max_value FROM parquet_metadata(FILE)"
                                    + " WHERE path_in_schema = 'point'",
                            file));
            long negative = Arrays.stream(table.numbers("I[1].β"))
                    .filter(value -> value < -1)
                    .count();
            assertEquals(
                    List.of("" + negative),
                    duck.rows("SELECT count(*) FROM read_parquet(FILE) WHERE \"I[1].β\" < -1", file));
        }
    }

    @Test
    void damageIsNoticed() throws IOException {
        byte[] content = encode(randomTable(1000, 0, 5), 1000);
        Path flipped = Files.write(folder.resolve("flipped"), content);
        Runs.flipBit(flipped);
        assertThrows(IOException.class, () -> read(flipped));
        for (int length : new int[] {0, 3, content.length / 2, content.length - 1}) {
            Path cut = Files.write(folder.resolve("cut"), Arrays.copyOf(content, length));
            assertThrows(IOException.class, () -> read(cut));
        }
    }
}
