package throng.io.internal.results;

import static throng.Schema.Type.INTEGER;
import static throng.Schema.Type.REAL;
import static throng.Schema.Type.TEXT;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import throng.InputException;
import throng.Schema;
import throng.Table;
import throng.internal.tables.ColumnTable;
import throng.internal.tables.TableSet;
import throng.io.internal.parquet.TableWriter;

/** Streams the rows and failures of points, as they come, into Parquet files staged in a folder. */
final class TableFiles implements AutoCloseable {
    static final int BATCH_ROWS = 1 << 16;

    /** Every point of a sweep can fail; memory must not grow with them. */
    private static final int MOST_FAILURES = 1000;

    private static final AtomicBoolean WARM = new AtomicBoolean();

    private final LockedFolder folder;
    private final TableSet rows;
    private final List<String> names = new ArrayList<>();
    private final Map<String, String> staged = new LinkedHashMap<>();
    private final List<OutputStream> streams = new ArrayList<>();
    private final List<TableWriter> writers = new ArrayList<>();
    private final List<String> failures = new ArrayList<>();
    private int failedPoints;

    /** Takes a set of tables that has no rows yet. */
    TableFiles(LockedFolder folder, TableSet rows) {
        this.folder = folder;
        this.rows = rows;
        for (Table table : rows.drain()) {
            Schema schema = table.schema();
            if (schema.columns().stream().map(Schema.Column::name).distinct().count()
                    < schema.columns().size()) {
                throw new InputException("Table '" + schema.name() + "' would have two columns of one name. A swept"
                        + " name cannot be 'point': rename it in the model.");
            }
            names.add(schema.name());
        }
    }

    /** Loads Parquet and zstd on another thread, so that they are ready when the first rows are. */
    static void warmUp() {
        if (WARM.getAndSet(true)) {
            return;
        }
        Thread thread = new Thread(TableFiles::writeNowhere, "throng-warm-up");
        thread.setDaemon(true);
        thread.start();
    }

    private static void writeNowhere() {
        Schema schema = Schema.of("sample").with(TEXT, "a").with(INTEGER, "b").with(REAL, "c");
        try {
            TableWriter writer = new TableWriter(schema, OutputStream.nullOutputStream());
            writer.write(new ColumnTable(schema).row(0).add("a").add(1).add(1));
            writer.finish();
        } catch (IOException | LinkageError ignored) {
            // The real write meets the same fault, and reports it.
        }
    }

    List<String> names() {
        return names;
    }

    void fail(String why) {
        if (failedPoints++ < MOST_FAILURES) {
            failures.add(why);
        }
    }

    /** Call after each point. */
    void flushIfLarge() throws IOException {
        if (rows.rowsHeld() >= BATCH_ROWS) {
            flush();
        }
    }

    private List<Table> flush() throws IOException {
        List<Table> batches = rows.drain();
        for (int i = 0; i < batches.size(); i++) {
            if (i == writers.size()) {
                String file = folder.newFile("tmp");
                staged.put(FileNames.table(names.get(i)), file);
                streams.add(folder.store().create(file));
                writers.add(new TableWriter(batches.get(i).schema(), streams.get(i)));
            }
            writers.get(i).write(batches.get(i));
        }
        return batches;
    }

    /** Puts the notices and failures so far into a manifest, after the notices given. */
    void describeIn(Manifest manifest, List<String> firstNotices) {
        List<String> notices = new ArrayList<>(firstNotices);
        notices.addAll(rows.notices());
        manifest.notices = notices;
        List<String> named = new ArrayList<>(failures);
        if (failedPoints > failures.size()) {
            named.add((failedPoints - failures.size()) + " further points failed. They have no rows but in 'points'.");
        }
        manifest.failures = named;
        manifest.failedPoints = failedPoints;
    }

    /**
     * Ends the files and publishes them. Returns the tables if they are small enough never to have left memory, which
     * spares the caller loading a Parquet reader, and otherwise none.
     *
     * @param began the value of {@link System#nanoTime()} when the final writing began
     */
    List<Table> publish(Manifest manifest, long began) throws IOException {
        boolean whole = writers.isEmpty();
        List<Table> last = flush();
        for (int i = 0; i < writers.size(); i++) {
            writers.get(i).finish();
            streams.get(i).close();
        }
        streams.clear();
        manifest.addSeconds("write", began);
        folder.publish(manifest, staged);
        return whole ? last : List.of();
    }

    @Override
    public void close() {
        for (OutputStream stream : streams) {
            try {
                stream.close();
            } catch (IOException ignored) {
                // The file is about to be deleted.
            }
        }
    }
}
