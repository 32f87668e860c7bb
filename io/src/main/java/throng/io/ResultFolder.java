package throng.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import throng.Experiment;
import throng.InputException;
import throng.Result;
import throng.Schema;
import throng.Table;
import throng.internal.access.Experiments;
import throng.internal.tables.ColumnTable;
import throng.io.internal.folder.StoredResult;
import throng.io.internal.format.ExperimentSpec;
import throng.io.internal.format.Manifest;
import throng.io.internal.format.ManifestJson;
import throng.io.internal.format.Shard;
import throng.io.internal.store.LocalStore;
import throng.io.internal.store.Store;

/**
 * A stored result, as it was when opened. Tables are read each time they are asked for; a damaged one raises an {@link
 * InputException}. There is nothing to close.
 *
 * <pre>{@code
 * Table moments = ResultFolder.open("results/school").table("moments");
 * }</pre>
 */
public final class ResultFolder implements Result {
    private final StoredResult stored;
    private final Manifest manifest;

    ResultFolder(StoredResult stored) {
        this.stored = stored;
        manifest = stored.manifest();
    }

    /**
     * Opens the result at a path or a Hadoop URI.
     *
     * @throws InputException if there is none
     */
    public static ResultFolder open(String location) {
        return new ResultFolder(StoredResult.open(Store.at(location)));
    }

    /**
     * Opens the result in a local folder.
     *
     * @throws InputException if there is none
     */
    public static ResultFolder open(Path folder) {
        return new ResultFolder(StoredResult.open(new LocalStore(folder)));
    }

    /** Returns the folder's path or URI. */
    public String location() {
        return stored.location();
    }

    /** Returns the names of the tables, {@code points} first. */
    public List<String> tableNames() {
        return List.copyOf(manifest.tables);
    }

    /** Returns a table's columns. */
    public Schema schema(String table) {
        return stored.schema(table);
    }

    /** Reads a whole table into memory. For a large one, use {@link #forEachBatch}. */
    @Override
    public Table table(String name) {
        ColumnTable whole = new ColumnTable(schema(name));
        forEachBatch(name, batch -> {
            for (int row = 0; row < batch.rows(); row++) {
                whole.copyRow(batch, row);
            }
        });
        return whole;
    }

    @Override
    public List<Table> tables() {
        return manifest.tables.stream().map(this::table).toList();
    }

    /** Gives all of a table's rows in order, some thousands at a time. A point may span batches; none is empty. */
    public void forEachBatch(String table, Consumer<Table> reader) {
        readWhile(table, batch -> {
            reader.accept(batch);
            return true;
        });
    }

    /** Like {@link #forEachBatch}, until the reader returns false. */
    public void readWhile(String table, Predicate<Table> reader) {
        stored.readWhile(table, reader);
    }

    @Override
    public List<String> notices() {
        return List.copyOf(stored.notices());
    }

    @Override
    public List<String> failures() {
        return List.copyOf(manifest.failures);
    }

    @Override
    public boolean complete() {
        return manifest.complete();
    }

    /** Returns whether the work was cancelled or killed, or is still going. The tables are then the checkpoint's. */
    public boolean interrupted() {
        return !manifest.finished;
    }

    /** Returns what wrote this: {@code run}, {@code theory}, {@code likelihood} or {@code fit}. */
    public String kind() {
        return manifest.kind();
    }

    /**
     * Returns an experiment whose replicates start at this fit's last datum, each from a joint draw of parameters and
     * state. If the experiment has a start, they start afresh from drawn parameters. What it sets or sweeps wins over the
     * fit. Give it its start and sweep first.
     *
     * @throws InputException if this is not a finished fit, or the model is read with other options or cannot go on from it
     */
    public Experiment forecast(ModelFile file, Experiment experiment) {
        ExperimentSpec.requireReadAlike(file.source(), manifest);
        return Experiments.with(
                experiment, stored.fittedDraws().applyTo(experiment.model(), Experiments.settings(experiment)));
    }

    /** Returns whether theory wrote this, and not a simulation. */
    public boolean prediction() {
        return manifest.prediction;
    }

    @Override
    public String method() {
        return manifest.method;
    }

    /** Returns whether the method departs from the exact law of the process. */
    public boolean approximate() {
        return manifest.approximate;
    }

    @Override
    public long events() {
        return manifest.events();
    }

    /** Returns the seed, whether it was given, drawn, or kept from the run that was resumed. */
    public long seed() {
        return manifest.seed;
    }

    /** Returns the replicates asked for at each point, over all shards; 0 for a prediction. */
    public long replicates() {
        return manifest.replicates;
    }

    /** Returns the replicates that this folder holds, over all points. */
    public long replicatesDone() {
        return manifest.replicatesDone();
    }

    /** Returns the number of points in the experiment. Their values are in the table {@code points}. */
    public int points() {
        return manifest.points;
    }

    /** Returns the names of the recorded variables, in the tables' order. */
    public List<String> variables() {
        return manifest.variables;
    }

    /** Returns which shard this is, as {@code I/N}. */
    public Optional<String> shard() {
        return Optional.ofNullable(manifest.shard).map(Shard::toString);
    }

    /** Returns the command line that wrote this, if there was one. */
    public List<String> arguments() {
        return manifest.arguments;
    }

    /** Returns {@code simd} or {@code scalar}. */
    public String kernel() {
        return manifest.kernel;
    }

    /** Returns the replicates in one vector, or 1. */
    public int lanes() {
        return manifest.lanes;
    }

    /** Returns the number of threads. */
    public int threads() {
        return manifest.threads;
    }

    /** Returns the time spent in {@code setup}, {@code simulate} or {@code write}, over all resumes and shards. */
    public double seconds(String phase) {
        Double seconds = manifest.seconds.get(phase);
        if (seconds == null) {
            throw new IllegalArgumentException("The phases are " + manifest.seconds.keySet() + ", not " + phase + ".");
        }
        return seconds;
    }

    /** Returns the name of the model's file. */
    public String modelName() {
        return manifest.modelName;
    }

    /**
     * Returns the text of the model that was simulated.
     *
     * @throws InputException if the folder no longer holds it unchanged
     */
    public String modelText() {
        return stored.modelText();
    }

    /** Returns this result's description, in the form of {@code run.json}. */
    public String runJson() {
        return ManifestJson.write(manifest);
    }
}
