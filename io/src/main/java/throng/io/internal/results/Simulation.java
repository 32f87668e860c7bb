package throng.io.internal.results;

import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.Monitor;
import throng.inference.internal.problem.FitSettings;
import throng.internal.ensemble.Block;
import throng.internal.ensemble.Execution;
import throng.internal.ensemble.Plan;
import throng.internal.ensemble.PointRun;
import throng.internal.ensemble.PointState;
import throng.internal.ensemble.Task;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;
import throng.io.internal.folder.Destination;
import throng.io.internal.folder.LockedFolder;
import throng.io.internal.folder.StoredResult;
import throng.io.internal.format.ExperimentSpec;
import throng.io.internal.format.Manifest;
import throng.io.internal.format.SavedStates;
import throng.io.internal.format.ShardShare;
import throng.io.internal.source.ModelSource;

/** Simulates an experiment, or a shard of it, into a result folder, with checkpoints. */
public final class Simulation {
    private final Destination destination;
    private final Plan plan;
    private final ResultWriter writer;
    private final Manifest manifest;
    private long phaseBegan;

    private Simulation(Destination destination, Plan plan, ResultWriter writer, long began) {
        this.destination = destination;
        this.plan = plan;
        this.writer = writer;
        manifest = writer.manifest();
        phaseBegan = began;
    }

    public static StoredResult run(Destination destination, ModelSource model, Settings asked, Monitor monitor) {
        long began = System.nanoTime();
        if (destination.shard() != null && !asked.has(RunSettings.SEED)) {
            throw new InputException("--shard needs --seed, so that all shards belong to one experiment. Give each the"
                    + " same, as in --seed 1.");
        }
        if (destination.shard() != null && asked.uses(RunSettings.OWN_STATISTICS)) {
            throw new InputException(
                    "A merge would not have the code of the statistics that you added. Run this without shards.");
        }
        if (destination.shard() != null && asked.uses(FitSettings.ESTIMATE)) {
            throw new InputException("A fit cannot be split into shards. Leave --shard out.");
        }
        TableFiles.warmUp();
        try (LockedFolder folder = LockedFolder.open(destination)) {
            Manifest saved = destination.mode() == Destination.Mode.RESUME ? folder.latest() : null;
            Resumption resumption = saved == null ? null : new Resumption(folder, saved);
            Settings settings = saved == null ? asked : Resumption.complete(asked, saved);
            Plan plan = new ExperimentSpec(model, settings).plan(folder.overflow());
            ExperimentSpec spec = ExperimentSpec.of(model, plan);
            Manifest manifest = Manifest.of(destination.arguments(), spec, plan.setup());
            manifest.beginShard(destination.shard());
            if (plan.precision().isPresent()
                    && destination.shard() != null
                    && destination.shard().count() > 1
                    && manifest.shardRuns == 0) {
                throw new InputException(
                        "--precision decides for each point as a whole, so it needs shards that own whole"
                                + " points: " + ShardShare.LEAST_WHOLE_POINTS_EACH + " or more each. This run has "
                                + manifest.points
                                + " in all. Use fewer shards, or a fixed -n.");
            }
            if (resumption != null) {
                resumption.check(spec, destination.shard());
                if (resumption.isDone(settings)) {
                    return folder.keep();
                }
                resumption.handOver(manifest, settings);
            }
            try (SavedStates states = new SavedStates(destination.store(), manifest.state, plan.statistics());
                    ResultWriter writer = new ResultWriter(folder, manifest, spec, plan)) {
                if (resumption != null) {
                    resumption.notices().forEach(writer::notice);
                }
                return new Simulation(destination, plan, writer, began).simulate(states, monitor);
            }
        }
    }

    private StoredResult simulate(SavedStates saved, Monitor monitor) {
        boolean keepFailures = !manifest.retryFailures;
        Execution execution = Execution.of(plan);
        execution.notices().forEach(writer::notice);
        manifest.kernel = execution.kernel();
        manifest.lanes = execution.lanes();
        manifest.threads = plan.setup().threads();
        writer.announce();
        Iterator<Task> tasks = blocks().map(
                        blocks -> task(blocks, saved.take(blocks.get(0).point()), keepFailures))
                .iterator();
        long total = destination.shard() == null
                ? Task.total(plan.setup())
                : blocks().flatMap(List::stream).mapToLong(Block::size).sum();
        PointRun ensemble = execution.start(tasks, total, manifest.threads);
        phaseBegan = manifest.addSeconds("setup", phaseBegan);
        boolean completed =
                ensemble.run(writer::add, new Checkpointing(destination, monitor, () -> checkpoint(ensemble)));
        // Hadoop's streams refuse to write on an interrupted thread.
        boolean interrupted = Thread.interrupted();
        try {
            // A resumed run that only writes its tables again keeps the share that was saved.
            if (ensemble.progress().events() > 0 || manifest.lanes == 1) {
                manifest.simdShare = ensemble.vectorShare();
            }
            if (completed) {
                manifest.addSeconds("simulate", phaseBegan);
                return writer.finish();
            }
            checkpoint(ensemble);
            return writer.unfinished();
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Returns the blocks of each point that has any. */
    private Stream<List<Block>> blocks() {
        ShardShare share = manifest.share();
        return IntStream.range(0, manifest.points).mapToObj(share::blocks).filter(blocks -> !blocks.isEmpty());
    }

    private static Task task(List<Block> blocks, @Nullable PointState saved, boolean keepFailures) {
        return new Task(
                blocks, saved != null && (keepFailures || saved.failure().isEmpty()) ? saved : null);
    }

    private void checkpoint(PointRun ensemble) {
        phaseBegan = manifest.addSeconds("simulate", phaseBegan);
        writer.checkpoint(ensemble::forEachUnfinished);
    }
}
