package throng.io;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import throng.Experiment;
import throng.InputException;
import throng.Monitor;
import throng.SimulationException;
import throng.inference.Inference;
import throng.internal.access.Experiments;
import throng.internal.access.Members;
import throng.internal.settings.Settings;
import throng.io.internal.folder.Destination;
import throng.io.internal.folder.Destination.Mode;
import throng.io.internal.format.Shard;
import throng.io.internal.merge.Merge;
import throng.io.internal.results.Prediction;
import throng.io.internal.results.Simulation;
import throng.io.internal.store.LocalStore;
import throng.io.internal.store.Store;

/**
 * Where and how to write a result folder. Immutable: each option returns a changed copy.
 *
 * <pre>{@code
 * ModelFile file = ModelFile.open(Path.of("sir-school.ant"));
 * Experiment experiment = Experiment.of(file.model()).until(20).replicates(1_000_000);
 * ResultFolder result = Output.to("results/school").resume().run(file, experiment, Monitor.NONE);
 * }</pre>
 *
 * <p>The folder is locked and checked before any work. An {@link InputException} says that it, the model or a setting
 * cannot be used. An {@link UncheckedIOException} says that writing failed on the way; what was saved before is kept.
 */
public final class Output {
    private static final double DEFAULT_CHECKPOINT_SECONDS = 60;

    private final Store store;
    private final Mode mode;
    private final @Nullable Shard shard;
    private final double checkpointSeconds;
    private final List<String> arguments;

    private Output(Store store, Mode mode, @Nullable Shard shard, double checkpointSeconds, List<String> arguments) {
        this.store = store;
        this.mode = mode;
        this.shard = shard;
        this.checkpointSeconds = checkpointSeconds;
        this.arguments = arguments;
    }

    /** Writes to a path or a Hadoop URI. */
    public static Output to(String location) {
        return to(Store.at(location));
    }

    /** Writes to a local folder. */
    public static Output to(Path folder) {
        return to(new LocalStore(folder));
    }

    static Output to(Store store) {
        return new Output(store, Mode.REFUSE, null, DEFAULT_CHECKPOINT_SECONDS, List.of());
    }

    /** Replaces a result that is there, once the new one is whole. Files that Throng did not write are left alone. */
    public Output overwrite() {
        return with(Mode.OVERWRITE);
    }

    /**
     * Finishes the run that is there, extends it to more replicates, or starts it if there is none. The saved seed and
     * method are kept unless the experiment names its own, which must then be the same.
     */
    public Output resume() {
        return with(Mode.RESUME);
    }

    private Output with(Mode wanted) {
        if (mode != Mode.REFUSE && mode != wanted) {
            throw new InputException("--resume keeps what is saved and --overwrite discards it. Give one of them.");
        }
        return new Output(store, wanted, shard, checkpointSeconds, arguments);
    }

    /** Runs only one of {@code count} parts of the experiment, from 0. The experiment must set its seed. */
    public Output shard(int index, int count) {
        return new Output(store, mode, new Shard(index, count), checkpointSeconds, arguments);
    }

    /** Sets the time between checkpoints. The default is 60 seconds. */
    public Output checkpointEvery(double seconds) {
        if (!(seconds > 0)) {
            throw new InputException("--checkpoint-every must be a number of seconds above 0.");
        }
        return new Output(store, mode, shard, seconds, arguments);
    }

    /** Records a command line in {@code run.json}. */
    public Output arguments(List<String> commandLine) {
        return new Output(store, mode, shard, checkpointSeconds, List.copyOf(commandLine));
    }

    /**
     * Simulates an experiment on a file's model. If the monitor cancels or the thread is interrupted, this saves a
     * checkpoint and returns a result that is {@link ResultFolder#interrupted()}.
     *
     * @throws SimulationException if a replicate fails, outside a sweep; see {@link ResultFolder#failures()}
     */
    public ResultFolder run(ModelFile file, Experiment experiment, Monitor monitor) {
        return new ResultFolder(Simulation.run(destination(), file.source(), settings(file, experiment), monitor));
    }

    /**
     * Predicts an experiment's tables from theory. The monitor counts points. If it cancels, nothing is saved, and the
     * result is {@link ResultFolder#interrupted()} and has no tables.
     *
     * @throws SimulationException if the calculation fails, outside a sweep
     */
    public ResultFolder predict(ModelFile file, Experiment experiment, Monitor monitor) {
        return new ResultFolder(Prediction.run(destination(), file.source(), settings(file, experiment), monitor));
    }

    /**
     * Works out a likelihood or a fit on a file's model, with checkpoints as in {@link #run}. A likelihood may be split
     * into shards by its points.
     *
     * @throws SimulationException if the model fails outside a sweep, or a fit finds no values that can give the data
     */
    public ResultFolder infer(ModelFile file, Inference inference, Monitor monitor) {
        return run(file, Members.field(inference, "experiment", Experiment.class), monitor);
    }

    /**
     * Joins all the shards of an experiment, given in any order as paths or Hadoop URIs.
     *
     * @throws InputException if one is missing, repeated, unfinished, damaged or from another experiment
     */
    public ResultFolder merge(List<String> shards) {
        return merge(shards, Monitor.NONE);
    }

    /**
     * Joins shards, on all cores. The monitor is told the share that is done, as a number of points. If it cancels or
     * the thread is interrupted, this saves a checkpoint for {@link #resume} and returns a result that is {@link
     * ResultFolder#interrupted()}.
     *
     * @throws InputException if a shard is missing, repeated, unfinished, damaged or from another experiment, or the
     *     folder holds the same experiment with more replicates
     */
    public ResultFolder merge(List<String> shards, Monitor monitor) {
        if (shard != null) {
            throw new InputException("A merge takes no --shard. Leave it out.");
        }
        return new ResultFolder(
                Merge.run(destination(), shards.stream().map(Store::at).toList(), monitor));
    }

    private Destination destination() {
        return new Destination(store, mode, shard, checkpointSeconds, arguments);
    }

    private static Settings settings(ModelFile file, Experiment experiment) {
        if (experiment.model() != file.model()) {
            throw new IllegalArgumentException("The folder keeps the file as the record of the model, so the"
                    + " experiment must be Experiment.of(file.model()), after all the file's options.");
        }
        return Experiments.settings(experiment);
    }
}
