package throng.io.internal.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import throng.InputException;
import throng.Schema;
import throng.Table;
import throng.io.internal.folder.ManifestFile;
import throng.io.internal.format.FileNames;
import throng.io.internal.parquet.TableReader;
import throng.io.internal.store.Store;

/** The one file that {@code throng bench} writes, as the report reads it. */
public final class BenchSource implements ReportSource {
    static final String TABLE = "bench";

    private static final String SUFFIX = ".parquet";
    private static final List<Schema.Column> REQUIRED = List.of(
            new Schema.Column("method", Schema.Type.TEXT),
            new Schema.Column("kernel", Schema.Type.TEXT),
            new Schema.Column("exact", Schema.Type.BOOLEAN),
            new Schema.Column("events_per_second", Schema.Type.REAL),
            new Schema.Column("replicates_per_second", Schema.Type.REAL));

    private final String location;
    private final Store store;
    private final String file;
    private final String page;

    private BenchSource(String location, Store store, String file, String page) {
        this.location = location;
        this.store = store;
        this.file = file;
        this.page = page;
    }

    /**
     * Returns the bench result at a place, which is a Parquet file or a folder with {@code bench.parquet}. A result
     * folder is none, whatever else it holds.
     */
    public static Optional<BenchSource> find(String location) {
        Store folder = Store.at(location);
        try {
            boolean inFolder = folder.exists(TABLE + SUFFIX);
            if (!(inFolder || location.endsWith(SUFFIX))
                    || ManifestFile.RUN.read(folder) != null
                    || ManifestFile.CHECKPOINT.read(folder) != null) {
                return Optional.empty();
            }
            if (inFolder) {
                return Optional.of(
                        new BenchSource(location, folder, TABLE + SUFFIX, folder.describe(FileNames.REPORT)));
            }
            if (!folder.exists("")) {
                throw new InputException("There is no file " + location + ". Check the path.");
            }
        } catch (IOException e) {
            throw folder.cannotRead("", e);
        }
        int slash = location.lastIndexOf('/');
        return Optional.of(new BenchSource(
                location,
                Store.at(slash < 0 ? "." : location.substring(0, slash + 1)),
                location.substring(slash + 1),
                location.substring(0, location.length() - SUFFIX.length()) + ".html"));
    }

    /** Returns where the page goes unless the user says: into the folder, or beside a file that was named itself. */
    public String defaultPage() {
        return page;
    }

    @Override
    public JsonObject facts() {
        JsonObject facts = new JsonObject();
        facts.addProperty("location", location);
        facts.addProperty("name", FolderSource.nameOf(location));
        facts.add("notices", new JsonArray());
        facts.add("failures", new JsonArray());
        return facts;
    }

    @Override
    public List<String> variables() {
        return List.of();
    }

    @Override
    public List<String> tableNames() {
        return List.of(TABLE);
    }

    @Override
    public void readWhile(String table, Predicate<Table> reader) {
        try (TableReader rows = new TableReader(store, file, table)) {
            if (!rows.schema().columns().containsAll(REQUIRED)) {
                throw new InputException(store.describe(file) + " is not the table of timings that 'throng bench -o'"
                        + " writes, which is the only file that the report takes alone. For a table of a run, give its"
                        + " folder.");
            }
            Table batch = rows.next();
            while (batch != null && reader.test(batch)) {
                batch = rows.next();
            }
        } catch (IOException e) {
            throw new InputException(
                    "Cannot read " + store.describe(file) + " (" + Store.reason(e)
                            + "). Restore it from a copy, or run 'throng bench' again.",
                    e);
        }
    }
}
