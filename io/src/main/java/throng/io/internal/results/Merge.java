package throng.io.internal.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import throng.InputException;
import throng.internal.ensemble.Block;
import throng.internal.ensemble.Plan;
import throng.internal.ensemble.PointState;
import throng.internal.settings.RunSettings;
import throng.io.internal.store.Store;

/** Joins the shards of an experiment, one point at a time. The shards are only read. */
public final class Merge {
    private static final int MOST_NAMED = 50;

    private record Part(Store store, Manifest manifest, Shard shard) {
        @Override
        public String toString() {
            return store.location() + " (shard " + shard + ")";
        }
    }

    private final Map<Integer, Part> parts = new TreeMap<>();
    private final Part first;
    private final ExperimentSpec spec;

    /** Throws an {@link InputException} that names a shard that is missing, repeated, damaged or foreign. */
    private Merge(List<Store> stores) {
        if (stores.isEmpty()) {
            throw new InputException("There is nothing to merge. Give the folders of the shards.");
        }
        first = open(stores.get(0));
        spec = ExperimentSpec.stored(first.store, first.manifest);
        parts.put(first.shard.index(), first);
        for (Store store : stores.subList(1, stores.size())) {
            Part part = open(store);
            requireSameExperiment(part);
            Part twin = parts.put(part.shard.index(), part);
            if (twin != null) {
                throw new InputException("Shard " + part.shard + " is repeated, in " + twin.store.location() + " and "
                        + store.location() + ". Give it once.");
            }
        }
        requireAll();
    }

    private static Part open(Store store) {
        Manifest manifest = StoredResult.open(store).manifest();
        if (manifest.shard == null) {
            throw new InputException(store.location() + " is not a shard. Merge only folders written with --shard.");
        }
        Part part = new Part(store, manifest, manifest.shard);
        if (!manifest.finished) {
            throw new InputException(part + " is unfinished. Run it again with --resume, then merge.");
        }
        for (ChecksummedFile file : manifest.checksummedFiles()) {
            ChecksummedFile.Condition condition = file.check(store);
            if (condition != ChecksummedFile.Condition.WHOLE) {
                throw new InputException(part + " is damaged: " + file.file() + " is " + condition.words
                        + ". Copy the shard again, or run it again with --overwrite.");
            }
        }
        return part;
    }

    private void requireSameExperiment(Part part) {
        List<String> differences =
                new ArrayList<>(ExperimentSpec.stored(part.store, part.manifest).differencesFrom(spec));
        if (part.shard.count() != first.shard.count()) {
            differences.add("it is one of " + part.shard.count() + " shards, not " + first.shard.count());
        }
        if (part.manifest.streamVersion != first.manifest.streamVersion) {
            differences.add(
                    "its stream_version is " + part.manifest.streamVersion + ", not " + first.manifest.streamVersion);
        }
        if (!differences.isEmpty()) {
            throw new InputException(part + " is from another experiment than " + first + ": "
                    + String.join("; ", differences) + ". Run all shards with one release, model, settings and seed.");
        }
    }

    private void requireAll() {
        int count = first.shard.count();
        int missing = count - parts.size();
        if (missing > 0) {
            String named = IntStream.range(0, count)
                    .filter(index -> !parts.containsKey(index))
                    .limit(MOST_NAMED)
                    .mapToObj(index -> index + "/" + count)
                    .collect(Collectors.joining(", "));
            throw new InputException(
                    missing == 1
                            ? "Shard " + named + " is missing. Run it, and give its folder too."
                            : missing + " shards are missing: " + named + (missing > MOST_NAMED ? " and more" : "")
                                    + ". Run them, and give their folders too.");
        }
    }

    public static StoredResult run(Destination destination, List<Store> shards) {
        long began = System.nanoTime();
        TableFiles.warmUp();
        Merge merge = new Merge(shards);
        Plan plan = merge.spec.readingPlan();
        try (LockedFolder folder = LockedFolder.open(destination)) {
            Manifest found = folder.latest();
            if (found != null && found.shard != null) {
                throw new InputException(destination.store().location() + " holds shard " + found.shard
                        + ". Merge into a folder of its own.");
            }
            try (ResultWriter writer = ResultWriter.begin(folder, destination, merge.spec, plan)) {
                merge.describeIn(writer.manifest());
                merge.join(plan, writer);
                writer.manifest().addSeconds("write", began);
                return writer.finish();
            }
        }
    }

    private void describeIn(Manifest merged) {
        merged.streamVersion = first.manifest.streamVersion;
        merged.earlierStreamVersions = parts.values().stream()
                .flatMap(part -> part.manifest.earlierStreamVersions.stream())
                .distinct()
                .sorted()
                .toList();
        for (Part part : parts.values()) {
            if (part.manifest.lanes > merged.lanes) {
                merged.kernel = part.manifest.kernel;
                merged.lanes = part.manifest.lanes;
            }
            merged.threads = Math.max(merged.threads, part.manifest.threads);
            merged.simdShare += part.manifest.simdShare;
            part.manifest.seconds.forEach((phase, seconds) -> merged.seconds.merge(phase, seconds, Double::sum));
        }
        merged.simdShare /= parts.size();
    }

    private void join(Plan plan, ResultWriter writer) {
        List<SavedStates> readers = parts.values().stream()
                .map(part -> new SavedStates(part.store, part.manifest.state, plan.statistics()))
                .toList();
        try {
            for (int point = 0; point < first.manifest.points; point++) {
                PointState whole = new PointState(point, plan.statistics());
                for (Part part : parts.values()) {
                    Block block = part.shard.block(
                            point, first.manifest.points, spec.settings().get(RunSettings.REPLICATES));
                    if (block.size() > 0) {
                        whole.merge(take(part, readers.get(part.shard.index()), block));
                    }
                }
                writer.add(whole);
            }
        } finally {
            readers.forEach(SavedStates::close);
        }
    }

    private static PointState take(Part part, SavedStates reader, Block block) {
        PointState state = reader.take(block.point());
        if (state == null
                || (state.failure().isEmpty()
                        && (state.done().size() != block.size()
                                || !state.done().missingFrom(block).isEmpty()))) {
            throw new InputException(part + " is damaged: it does not hold its replicates of point " + block.point()
                    + ". Run it again with --overwrite.");
        }
        return state;
    }
}
