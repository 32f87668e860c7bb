package throng.io.internal.results;

import static throng.Schema.Type.INTEGER;
import static throng.Schema.Type.REAL;
import static throng.Schema.Type.TEXT;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.Schema;
import throng.Table;
import throng.internal.tables.ColumnTable;
import throng.internal.tables.PointMessages;
import throng.internal.tables.TableSet;
import throng.io.internal.folder.LockedFolder;
import throng.io.internal.format.ChecksummedFile;
import throng.io.internal.format.FileNames;
import throng.io.internal.format.Manifest;
import throng.io.internal.parquet.TableWriter;

/** Streams the rows and failures of points, as they come, into Parquet files staged in a folder. */
public final class TableFiles implements AutoCloseable {
    private static final AtomicBoolean WARM = new AtomicBoolean();

    private final LockedFolder folder;
    private final TableSet rows;
    private final List<String> names = new ArrayList<>();
    private final List<Schema> schemas;
    private final @Nullable TableFile[] files;
    private final PointMessages failures = PointMessages.failures();

    /** Takes a set of tables that has no rows yet. */
    TableFiles(LockedFolder folder, TableSet rows) {
        this.folder = folder;
        this.rows = rows;
        schemas = rows.schemas();
        files = new TableFile[schemas.size()];
        for (Schema schema : schemas) {
            if (schema.columns().stream().map(Schema.Column::name).distinct().count()
                    < schema.columns().size()) {
                throw new InputException("Table '" + schema.name() + "' would have two columns of one name. A swept"
                        + " name cannot be 'point': rename it in the model.");
            }
            names.add(schema.name());
        }
        rows.streamTo(this::write);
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
        try {
            tryLibraries();
        } catch (IOException | LinkageError ignored) {
            // The real write meets the same fault, and reports it.
        }
    }

    /** Encodes a small table, which throws a {@link LinkageError} if Parquet or zstd cannot work here. */
    public static void tryLibraries() throws IOException {
        Schema schema = Schema.of("sample").with(TEXT, "a").with(INTEGER, "b").with(REAL, "c");
        TableWriter writer = new TableWriter(schema, OutputStream.nullOutputStream());
        writer.write(new ColumnTable(schema).row(0).add("a").add(1).add(1));
        writer.finish();
    }

    List<String> names() {
        return names;
    }

    PointMessages failures() {
        return failures;
    }

    synchronized TableFile file(int table) throws IOException {
        TableFile file = files[table];
        if (file == null) {
            file = new TableFile(schemas.get(table), folder.create("staged"));
            files[table] = file;
        }
        return file;
    }

    private void write(Table batch) {
        try {
            file(names.indexOf(batch.schema().name())).writer().write(batch);
        } catch (IOException e) {
            throw folder.cannotWrite(e);
        }
    }

    /** Makes the next point's rows begin a row group in every table. */
    void endGroups() {
        rows.drain().forEach(this::write);
        try {
            for (int table = 0; table < files.length; table++) {
                file(table).writer().endGroup();
            }
        } catch (IOException e) {
            throw folder.cannotWrite(e);
        }
    }

    /** Puts the notices and failures so far into a manifest, after the notices given. */
    void describeIn(Manifest manifest, List<String> firstNotices) {
        List<String> notices = new ArrayList<>(firstNotices);
        folder.lockNotice().ifPresent(notices::add);
        notices.addAll(rows.notices());
        manifest.notices = notices;
        manifest.failures = failures.sentences("further points failed. They have no rows but in 'points'.");
        manifest.failedPoints = (int) failures.count();
    }

    /**
     * Ends the files and publishes them. Returns the tables if they are small enough never to have left memory, which
     * spares the caller loading a Parquet reader, and otherwise none.
     *
     * @param began the value of {@link System#nanoTime()} when the final writing began
     */
    List<Table> publish(Manifest manifest, long began) throws IOException {
        boolean whole = Arrays.stream(files).allMatch(Objects::isNull);
        List<Table> last = rows.drain();
        Map<String, ChecksummedFile> staged = new LinkedHashMap<>();
        for (int table = 0; table < files.length; table++) {
            write(last.get(table));
            staged.put(FileNames.table(names.get(table)), file(table).finish());
        }
        manifest.addSeconds("write", began);
        folder.publish(manifest, staged);
        return whole ? last : List.of();
    }

    @Override
    public synchronized void close() {
        for (TableFile file : files) {
            if (file != null) {
                file.abandon();
            }
        }
    }
}
