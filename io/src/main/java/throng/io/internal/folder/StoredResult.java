package throng.io.internal.folder;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.Schema;
import throng.Statistic;
import throng.Table;
import throng.inference.internal.outcome.PointRecord;
import throng.internal.ensemble.FittedDraws;
import throng.internal.ensemble.Plan;
import throng.internal.ensemble.PointState;
import throng.internal.statistics.Overflow;
import throng.internal.tables.TableSet;
import throng.io.internal.format.ChecksummedFile;
import throng.io.internal.format.ExperimentSpec;
import throng.io.internal.format.FileNames;
import throng.io.internal.format.Manifest;
import throng.io.internal.format.SavedStates;
import throng.io.internal.parquet.TableReader;
import throng.io.internal.source.ModelSource;
import throng.io.internal.store.ScratchFile;
import throng.io.internal.store.Store;

/**
 * Reads a result folder. An unfinished run has no Parquet files, which could be mistaken for a result: its tables are
 * worked out from the checkpoint when they are asked for.
 */
public final class StoredResult {
    public static final String SUPERSEDED = "A later run in this folder is unfinished. This is the result from before"
            + " it; --resume finishes the later one.";

    private final Store store;
    private final Manifest manifest;
    private final List<Table> held;
    private @Nullable Plan plan;
    private boolean superseded;

    /**
     * Describes what has just been written.
     *
     * @param held all tables, if they are still in memory
     * @param plan that of an unfinished run, if it is at hand
     */
    public StoredResult(Store store, Manifest manifest, List<Table> held, @Nullable Plan plan) {
        this.store = store;
        this.manifest = manifest;
        this.held = held;
        this.plan = plan;
    }

    /** Opens the whole result if there is one, and otherwise the checkpoint. */
    public static StoredResult open(Store store) {
        Manifest result = ManifestFile.RUN.read(store);
        if (result != null && (result.finished || !result.checksums.isEmpty())) {
            StoredResult whole = new StoredResult(store, result, List.of(), null);
            whole.superseded = result.finished && ManifestFile.CHECKPOINT.exists(store);
            return whole;
        }
        Manifest checkpoint = ManifestFile.CHECKPOINT.read(store);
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

    /** Returns whether a later run has begun to extend or replace this result, and has not finished. */
    public boolean superseded() {
        return superseded;
    }

    /** Returns whether the tables of a finished result are in place and undamaged, and the model's copy is there. */
    public boolean hasAllItsFiles() {
        return manifest.files.stream()
                .allMatch(file -> exists(store, file)
                        && (file.equals(manifest.modelCopy()) || wholeFile(file).isPresent()));
    }

    /** Returns the stored notices, after one on the state of the folder if that needs saying. */
    public List<String> notices() {
        List<String> notices = new ArrayList<>();
        if (!manifest.finished && !manifest.checksums.isEmpty()) {
            notices.add("The tables are whole, but the run ended before it had put them all in place. Run it again"
                    + " with --resume.");
        } else if (!manifest.finished && !manifest.prediction) {
            String saved =
                    manifest.kind().equals("run") ? "has saved " + manifest.replicatesDone() + " replicates and " : "";
            notices.add("This result is partial: the " + manifest.kind() + " " + saved
                    + "is not finished. Run it again with --resume.");
        }
        if (superseded) {
            notices.add(SUPERSEDED);
        }
        notices.addAll(manifest.notices);
        return notices;
    }

    /** Returns the model that was simulated. Its copy beside run.json may have been edited, and so is a last resort. */
    public String modelText() {
        if (manifest.inputs().isWhole(store)) {
            return ExperimentSpec.stored(store, manifest).model().text();
        }
        String copy = manifest.modelCopy();
        // The first schema has no checksum of the copy, but says whether it is Throng's or the user's working file.
        boolean trusted = manifest.checksums.isEmpty()
                ? manifest.finished && manifest.files.contains(copy) && exists(store, copy)
                : wholeFile(copy).filter(copy::equals).isPresent();
        if (!trusted) {
            throw new InputException(store.describe(manifest.inputs().file()) + " is missing or damaged, and " + copy
                    + " is not known to be the model that was simulated. Restore either from a copy.");
        }
        try (InputStream in = store.read(copy, 0)) {
            return ModelSource.of(manifest.modelName, in.readAllBytes()).text();
        } catch (IOException e) {
            throw store.cannotRead(copy, e);
        }
    }

    /** Returns the draws from which a run can start. Throws an {@link InputException} unless this is a finished fit. */
    public FittedDraws fittedDraws() {
        if (!manifest.kind().equals("fit") || !manifest.finished) {
            throw new InputException("--from: " + location()
                    + (manifest.kind().equals("fit")
                            ? " holds a fit that is not finished. Run it again with --resume."
                            : " holds no fit. Give a folder that 'throng fit' wrote."));
        }
        manifest.state.forEach(segment -> requireWhole(segment.checksummed()));
        List<Statistic<?>> statistics = plan(Overflow.NONE).statistics();
        try (SavedStates states = new SavedStates(store, manifest.state, statistics)) {
            return PointRecord.drawsIn(Objects.requireNonNull(states.next()), statistics.get(0));
        }
    }

    /** Returns where a published file is, staged or in place, if it is the very one that the manifest describes. */
    private Optional<String> wholeFile(String name) {
        ChecksummedFile listed = manifest.checksums.get(name);
        if (listed == null) {
            return manifest.finished ? Optional.of(name) : Optional.empty();
        }
        if (listed.isWhole(store)) {
            return Optional.of(listed.file());
        }
        return !manifest.finished && listed.named(name).isWhole(store) ? Optional.of(name) : Optional.empty();
    }

    /** Returns a table's file, or nothing if the table must be worked out from the checkpoint. */
    private Optional<String> tableFile(String table) {
        Optional<String> file = wholeFile(FileNames.table(table));
        if (file.isEmpty() && manifest.finished) {
            throw unreadable(table, new IOException("it is missing or damaged, or is not the table of this run.json"));
        }
        return file;
    }

    public Schema schema(String table) {
        int position = position(table);
        if (!held.isEmpty()) {
            return held.get(position).schema();
        }
        Optional<String> file = manifest.finished ? Optional.of(FileNames.table(table)) : tableFile(table);
        if (file.isEmpty()) {
            return plan(Overflow.NONE).newTables().schemas().get(position);
        }
        try (TableReader reader = new TableReader(store, file.get(), table)) {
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
        } else {
            tableFile(table).ifPresentOrElse(file -> readFile(table, file, reader), () -> replay(table, reader));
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

    private void readFile(String table, String name, Predicate<Table> reader) {
        try (TableReader file = new TableReader(store, name, table)) {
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
                        + "). Restore it from a copy, or run the same command with --resume.",
                cause);
    }

    private void replay(String table, Predicate<Table> reader) {
        manifest.state.forEach(segment -> requireWhole(segment.checksummed()));
        try (ScratchFile scratch = new ScratchFile()) {
            Plan plan = plan(scratch);
            TableSet rows = plan.newTables();
            AtomicBoolean wanted = new AtomicBoolean(true);
            Consumer<Table> sink = batch -> {
                if (wanted.get() && batch.schema().name().equals(table)) {
                    wanted.set(offer(batch, reader));
                }
            };
            rows.streamTo(sink);
            try (SavedStates states = new SavedStates(store, manifest.state, plan.statistics())) {
                for (PointState state = states.next(); state != null && wanted.get(); state = states.next()) {
                    plan.report(state, rows);
                }
            }
            rows.drain().forEach(sink);
        }
    }

    private synchronized Plan plan(Overflow overflow) {
        if (plan == null) {
            if (!manifest.customTables.isEmpty() || manifest.prediction) {
                throw new InputException(store.location() + " is unfinished, and its tables cannot be worked out from"
                        + " what is saved. Run it again with --resume.");
            }
            requireWhole(manifest.inputs());
            plan = ExperimentSpec.stored(store, manifest).readingPlan(overflow);
        }
        return plan.calculation().isPresent() ? plan : new Plan(plan.setup(), overflow);
    }

    private void requireWhole(ChecksummedFile file) {
        ChecksummedFile.Condition condition = file.check(store);
        if (condition != ChecksummedFile.Condition.WHOLE) {
            throw new InputException("The checkpoint " + store.describe(file.file()) + " is " + condition.words
                    + ". If the run is still going, try again; if not, run it again with --resume.");
        }
    }
}
