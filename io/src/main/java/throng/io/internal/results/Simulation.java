package throng.io.internal.results;

import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.Monitor;
import throng.Progress;
import throng.internal.ensemble.Block;
import throng.internal.ensemble.Ensemble;
import throng.internal.ensemble.Execution;
import throng.internal.ensemble.Plan;
import throng.internal.ensemble.PointState;
import throng.internal.ensemble.Task;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;
import throng.internal.setup.Setup;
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
        TableFiles.warmUp();
        try (LockedFolder folder = LockedFolder.open(destination)) {
            Manifest saved = destination.mode() == Destination.Mode.RESUME ? folder.latest() : null;
            Resumption resumption = saved == null ? null : new Resumption(folder, saved);
            Settings settings = resumption == null ? asked : resumption.complete(asked);
            Plan plan = new Plan(new Setup(model.model(), settings));
            ExperimentSpec spec = ExperimentSpec.of(model, plan);
            Manifest manifest = Manifest.of(destination, spec, plan.setup());
            manifest.shard = destination.shard();
            if (resumption != null) {
                resumption.check(spec, destination.shard());
                if (resumption.isDone(settings)) {
                    return StoredResult.open(destination.store());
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
        Iterator<Task> tasks = blocks().map(block -> task(block, saved.take(block.point()), keepFailures))
                .iterator();
        long total = destination.shard() == null
                ? Task.total(plan.setup())
                : blocks().mapToLong(Block::size).sum();
        Ensemble ensemble = new Ensemble(execution, tasks, total, manifest.threads);
        phaseBegan = manifest.addSeconds("setup", phaseBegan);
        boolean completed = ensemble.run(writer::add, new Checkpointing(ensemble, monitor));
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
            return new StoredResult(destination.store(), manifest, List.of(), plan);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private Stream<Block> blocks() {
        Shard shard = destination.shard() == null ? new Shard(0, 1) : destination.shard();
        return IntStream.range(0, manifest.points)
                .mapToObj(point -> shard.block(point, manifest.points, manifest.replicates))
                .filter(block -> block.size() > 0);
    }

    private static Task task(Block block, @Nullable PointState saved, boolean keepFailures) {
        return new Task(block, saved != null && (keepFailures || saved.failure().isEmpty()) ? saved : null);
    }

    private void checkpoint(Ensemble ensemble) {
        phaseBegan = manifest.addSeconds("simulate", phaseBegan);
        writer.checkpoint(ensemble::forEachUnfinished);
    }

    /** Passes progress on, and saves a checkpoint when one is due. */
    private final class Checkpointing implements Monitor {
        private final Ensemble ensemble;
        private final Monitor monitor;
        private long last = System.nanoTime();

        Checkpointing(Ensemble ensemble, Monitor monitor) {
            this.ensemble = ensemble;
            this.monitor = monitor;
        }

        @Override
        public boolean proceed(Progress progress) {
            boolean going = monitor.proceed(progress);
            if (going
                    && (double) (System.nanoTime() - last) * 1e-9 >= destination.checkpointSeconds()
                    && !Thread.currentThread().isInterrupted()) {
                checkpoint(ensemble);
                last = System.nanoTime();
            }
            return going;
        }
    }
}
