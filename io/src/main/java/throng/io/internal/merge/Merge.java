package throng.io.internal.merge;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import throng.Monitor;
import throng.internal.ensemble.Plan;
import throng.io.internal.folder.Destination;
import throng.io.internal.folder.LockedFolder;
import throng.io.internal.folder.StoredResult;
import throng.io.internal.format.ChecksummedFile;
import throng.io.internal.format.FileNames;
import throng.io.internal.format.Manifest;
import throng.io.internal.format.Segment;
import throng.io.internal.results.Checkpointing;
import throng.io.internal.results.ResultWriter;
import throng.io.internal.store.Store;

/** Joins the shards of an experiment on all cores, with checkpoints. The shards are only read. */
public final class Merge {
    private final List<ShardFolder> parts;
    private final LockedFolder folder;
    private final ResultWriter writer;
    private final Plan plan;
    private final List<Segment> saved;
    private final AtomicBoolean copyable = new AtomicBoolean();
    private @Nullable Join join;

    private Merge(List<ShardFolder> parts, LockedFolder folder, ResultWriter writer, Plan plan) {
        this.parts = parts;
        this.folder = folder;
        this.writer = writer;
        this.plan = plan;
        saved = writer.manifest().state;
    }

    /** The monitor is told the share that is done, as a number of points. */
    public static StoredResult run(Destination destination, List<Store> stores, Monitor monitor) {
        long began = System.nanoTime();
        ShardSet shards = new ShardSet(stores);
        try (LockedFolder folder = LockedFolder.open(destination)) {
            Plan plan = shards.spec().readingPlan(folder.overflow());
            Manifest manifest = Manifest.of(destination.arguments(), shards.spec(), plan.setup());
            shards.describeIn(manifest);
            MergeTarget target = new MergeTarget(folder, destination.mode(), shards.spec(), manifest);
            if (target.isDone()) {
                return folder.keep();
            }
            target.handOver();
            try (ResultWriter writer = new ResultWriter(folder, manifest, shards.spec(), plan)) {
                return new Merge(shards.all(), folder, writer, plan).complete(destination, monitor, began);
            } catch (IOException e) {
                throw folder.cannotWrite(e);
            }
        }
    }

    private StoredResult complete(Destination destination, Monitor monitor, long began) throws IOException {
        int points = writer.manifest().points;
        MergeThreads threads = new MergeThreads(new Checkpointing(destination, monitor, this::checkpoint), points);
        try {
            if (!checkFiles(threads) || !chooseJoin().run(threads)) {
                checkpoint();
                return writer.unfinished();
            }
            parts.forEach(ShardFolder::requireUnchanged);
            writer.manifest().addSeconds("write", began);
            StoredResult result = writer.finish();
            monitor.proceed(threads.progress(points));
            return result;
        } finally {
            if (join != null) {
                join.close();
            }
            if (threads.wasInterrupted()) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** A damaged state ends the merge. A damaged table only means that the rows are worked out again. */
    private boolean checkFiles(MergeThreads threads) throws IOException {
        copyable.set(parts.stream().allMatch(part -> CopyingJoin.suits(part.manifest(), writer.manifest())));
        List<Runnable> checks = new ArrayList<>();
        for (ShardFolder part : parts) {
            part.manifest().checksummedFiles().forEach(file -> checks.add(() -> ShardSet.requireWhole(part, file)));
            for (String table : part.manifest().tables) {
                ChecksummedFile file = part.manifest().checksums.get(FileNames.table(table));
                checks.add(() -> {
                    if (copyable.get() && (file == null || !file.isWhole(part.store()))) {
                        copyable.set(false);
                    }
                });
            }
        }
        List<Callable<Double>> jobs = new ArrayList<>();
        for (Runnable check : checks) {
            jobs.add(() -> {
                check.run();
                return Join.CHECKING_SHARE / checks.size();
            });
        }
        return threads.run(jobs, MergeThreads.forCopying(), Integer.MAX_VALUE, threads::count);
    }

    private Join chooseJoin() {
        join = copyable.get()
                ? new CopyingJoin(parts, folder, writer, saved)
                : new ComputingJoin(parts, folder, writer, plan, saved);
        return join;
    }

    private void checkpoint() {
        if (join != null) {
            join.beforeCheckpoint();
        }
        writer.checkpoint(unfinished -> {});
    }
}
