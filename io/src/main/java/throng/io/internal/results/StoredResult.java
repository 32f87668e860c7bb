package throng.io.internal.results;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.Schema;
import throng.Table;
import throng.internal.ensemble.Plan;
import throng.internal.ensemble.PointState;
import throng.internal.tables.TableSet;
import throng.io.internal.parquet.TableReader;
import throng.io.internal.source.ModelSource;
import throng.io.internal.store.Store;

/**
 * Reads a result folder. An unfinished run has no Parquet files, which could be mistaken for a result: its tables are
 * worked out from the checkpoint when they are asked for.
 */
public final class StoredResult {
    private final Store store;
    private final Manifest manifest;
    private final List<Table> held;
    private @Nullable Plan plan;
    private boolean superseding;

    /**
     * Describes what has just been written.
     *
     * @param held all tables, if they are still in memory
     * @param plan the plan of an unfinished run, if it is at hand
     */
    StoredResult(Store store, Manifest manifest, List<Table> held, @Nullable Plan plan) {
        this.store = store;
        this.manifest = manifest;
        this.held = held;
        this.plan = plan;
    }

    /** Opens the finished result if there is one, and otherwise the checkpoint. */
    public static StoredResult open(Store store) {
        Manifest result = ManifestJson.read(store, FileNames.RUN);
        if (result != null && result.finished) {
            StoredResult finished = new StoredResult(store, result, List.of(), null);
            finished.superseding = exists(store, FileNames.CHECKPOINT);
            return finished;
        }
        Manifest checkpoint = ManifestJson.read(store, FileNames.CHECKPOINT);
        Manifest latest = checkpoint == null ? result : checkpoint;
        if (latest == null) {
            throw new InputException(
                    exists(store, "")
                            ? store.location() + " is not a result folder: it has no run.json. Give the folder that"
                                    + " was named with -o."
                            : "There is no folder " + store.location() + ". Check the path.");
        }
        return new StoredResult(store, latest, List.of(), null);
    }

    private static boolean exists(Store store, String file) {
        try {
            return store.exists(file);
        } catch (IOException e) {
            throw store.cannotRead(file, e);
        }
    }

    public String location() {
        return store.location();
    }

    public Manifest manifest() {
        return manifest;
    }

    /** Returns the stored notices, after one on the state of the folder if that needs saying. */
    public List<String> notices() {
        List<String> notices = new ArrayList<>();
        if (!manifest.finished && !manifest.prediction) {
            notices.add("This result is partial: the run has saved " + manifest.replicatesDone()
                    + " replicates and is not finished. Run it again with --resume.");
        }
        if (superseding) {
            notices.add("A later run in this folder is unfinished. This is the result from before it; --resume"
                    + " finishes the later one.");
        }
        notices.addAll(manifest.notices);
        return notices;
    }

    public String modelText() {
        String copy = manifest.modelCopy();
        if (!manifest.finished || !exists(store, copy)) {
            requireWhole(manifest.inputs());
            return ExperimentSpec.stored(store, manifest).model().text();
        }
        try (InputStream in = store.read(copy, 0)) {
            return ModelSource.of(manifest.modelName, in.readAllBytes()).text();
        } catch (IOException e) {
            throw store.cannotRead(copy, e);
        }
    }

    public Schema schema(String table) {
        int position = position(table);
        if (!held.isEmpty()) {
            return held.get(position).schema();
        }
        if (!manifest.finished) {
            return plan().newTables().drain().get(position).schema();
        }
        try (TableReader reader = reader(table)) {
            return reader.schema();
        } catch (IOException e) {
            throw unreadable(table, e);
        }
    }

    /** Gives a table's rows in order, in batches that are never empty, for as long as the reader returns true. */
    public void readWhile(String table, Predicate<Table> reader) {
        int position = position(table);
        if (!held.isEmpty()) {
            offer(held.get(position), reader);
        } else if (manifest.finished) {
            readFile(table, reader);
        } else {
            replay(position, reader);
        }
    }

    private static boolean offer(Table batch, Predicate<Table> reader) {
        return batch.rows() == 0 || reader.test(batch);
    }

    private int position(String table) {
        int position = manifest.tables.indexOf(table);
        if (position < 0) {
            throw new IllegalArgumentException(
                    store.location() + " has no table '" + table + "'. It has " + manifest.tables + ".");
        }
        return position;
    }

    private TableReader reader(String table) throws IOException {
        return new TableReader(store, FileNames.table(table), table);
    }

    private void readFile(String table, Predicate<Table> reader) {
        try (TableReader file = reader(table)) {
            Table batch = file.next();
            while (batch != null && offer(batch, reader)) {
                batch = file.next();
            }
        } catch (IOException e) {
            throw unreadable(table, e);
        }
    }

    private InputException unreadable(String table, IOException cause) {
        return new InputException(
                "Cannot read " + store.describe(FileNames.table(table)) + " (" + Store.reason(cause)
                        + "). Restore it from a copy, or delete it and run the same command with --resume.",
                cause);
    }

    private void replay(int position, Predicate<Table> reader) {
        Plan known = plan();
        TableSet rows = known.newTables();
        manifest.state.forEach(segment -> requireWhole(segment.checksummed()));
        try (SavedStates states = new SavedStates(store, manifest.state, known.statistics())) {
            for (PointState state = states.next(); state != null; state = states.next()) {
                known.report(state, rows);
                if (rows.rowsHeld() >= TableFiles.BATCH_ROWS
                        && !offer(rows.drain().get(position), reader)) {
                    return;
                }
            }
        }
        offer(rows.drain().get(position), reader);
    }

    private synchronized Plan plan() {
        if (plan == null) {
            if (!manifest.customTables.isEmpty() || manifest.prediction) {
                throw new InputException(store.location() + " is unfinished, and its tables cannot be worked out from"
                        + " what is saved. Run it again with --resume.");
            }
            requireWhole(manifest.inputs());
            plan = ExperimentSpec.stored(store, manifest).readingPlan();
        }
        return plan;
    }

    private void requireWhole(ChecksummedFile file) {
        ChecksummedFile.Condition condition = file.check(store);
        if (condition != ChecksummedFile.Condition.WHOLE) {
            throw new InputException("The checkpoint " + store.describe(file.file()) + " is " + condition.words
                    + ". If the run is still going, try again; if not, run it again with --resume.");
        }
    }
}
