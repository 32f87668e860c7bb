package throng.io.internal.merge;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import throng.InputException;
import throng.io.internal.format.ChecksummedFile;
import throng.io.internal.format.ExperimentSpec;
import throng.io.internal.format.Manifest;
import throng.io.internal.store.Store;

/** All the finished shards of one experiment, each once. */
final class ShardSet {
    private static final int MOST_NAMED = 50;

    private final Map<Integer, ShardFolder> byIndex = new TreeMap<>();
    private final ShardFolder first;
    private final ExperimentSpec spec;

    /** Throws an {@link InputException} that names a shard that is missing, repeated, unfinished or foreign. */
    ShardSet(List<Store> stores) {
        if (stores.isEmpty()) {
            throw new InputException("There is nothing to merge. Give the folders of the shards.");
        }
        List<ShardFolder> given = stores.stream().map(ShardFolder::open).toList();
        refuse(given, part -> !part.manifest().finished, "unfinished. Run again with --resume, then merge.");
        refuse(
                given,
                ShardFolder::superseded,
                "superseded by a later run that is unfinished. Finish that with --resume, then merge. To keep the"
                        + " earlier result, delete state/checkpoint.json.");
        first = given.get(0);
        requireWhole(first, first.manifest().inputs());
        spec = ExperimentSpec.stored(first.store(), first.manifest());
        for (ShardFolder part : given) {
            requireSameExperiment(part);
            ShardFolder twin = byIndex.put(part.shard().index(), part);
            if (twin != null) {
                throw new InputException("Shard " + part.shard() + " is repeated, in "
                        + twin.store().location() + " and " + part.store().location() + ". Give it once.");
            }
        }
        requireAll();
    }

    private static void refuse(List<ShardFolder> parts, Predicate<ShardFolder> faulty, String what) {
        List<ShardFolder> found = parts.stream().filter(faulty).toList();
        if (!found.isEmpty()) {
            throw new InputException(
                    some(found.stream(), found.size()) + (found.size() == 1 ? " is " : " are ") + what);
        }
    }

    private static String some(Stream<?> names, int count) {
        return names.limit(MOST_NAMED).map(Object::toString).collect(Collectors.joining(", "))
                + (count > MOST_NAMED ? " and more" : "");
    }

    static void requireWhole(ShardFolder part, ChecksummedFile file) {
        ChecksummedFile.Condition condition = file.check(part.store());
        if (condition != ChecksummedFile.Condition.WHOLE) {
            throw part.damaged(file.file() + " is " + condition.words);
        }
    }

    private void requireSameExperiment(ShardFolder part) {
        Manifest ours = part.manifest();
        Manifest theirs = first.manifest();
        List<String> differences = new ArrayList<>();
        if (!ours.inputs().sameContentAs(theirs.inputs())
                || !ours.settings.toString().equals(theirs.settings.toString())) {
            requireWhole(part, ours.inputs());
            differences.addAll(ExperimentSpec.stored(part.store(), ours).differencesFrom(spec));
        }
        if (part.shard().count() != first.shard().count()) {
            differences.add("it is one of " + part.shard().count() + " shards, not "
                    + first.shard().count());
        }
        // A shard that a later release has finished still belongs with those that it was begun with.
        if (ours.firstStreamVersion() != theirs.firstStreamVersion()) {
            differences.add(
                    "its stream_version is " + ours.firstStreamVersion() + ", not " + theirs.firstStreamVersion());
        }
        if (differences.isEmpty() && ours.shardRuns != theirs.shardRuns) {
            differences.add("its release dealt out the points differently");
        }
        if (!differences.isEmpty()) {
            throw new InputException(part + " is from another experiment than " + first + ": "
                    + String.join("; ", differences) + ". Run all shards with one release, model, settings and seed.");
        }
        if (!ours.share().steps().equals(theirs.share().steps())) {
            throw new InputException(part + " was given -n " + ours.share().steps() + " in turn, and " + first + " "
                    + theirs.share().steps() + ", so their replicates overlap. Start one of them again with"
                    + " --overwrite and the other's first -n, and resume it with each later one.");
        }
    }

    private void requireAll() {
        int count = first.shard().count();
        int missing = count - byIndex.size();
        if (missing > 0) {
            String named = some(
                    IntStream.range(0, count)
                            .filter(index -> !byIndex.containsKey(index))
                            .mapToObj(index -> index + "/" + count),
                    missing);
            throw new InputException(
                    missing == 1
                            ? "Shard " + named + " is missing. Run it, and give its folder too."
                            : missing + " shards are missing: " + named + ". Run them, and give their folders too.");
        }
    }

    ExperimentSpec spec() {
        return spec;
    }

    /** Returns the shards in the order of their numbers. */
    List<ShardFolder> all() {
        return List.copyOf(byIndex.values());
    }

    /** Fills in how the shards ran. */
    void describeIn(Manifest merged) {
        TreeSet<Integer> streams = new TreeSet<>();
        for (ShardFolder part : byIndex.values()) {
            Manifest manifest = part.manifest();
            streams.add(manifest.streamVersion);
            streams.addAll(manifest.earlierStreamVersions);
            if (manifest.lanes > merged.lanes) {
                merged.kernel = manifest.kernel;
                merged.lanes = manifest.lanes;
            }
            merged.threads = Math.max(merged.threads, manifest.threads);
            merged.simdShare += manifest.simdShare;
            manifest.seconds.forEach((phase, seconds) -> merged.seconds.merge(phase, seconds, Double::sum));
        }
        merged.simdShare /= byIndex.size();
        merged.streamVersion = streams.last();
        merged.earlierStreamVersions = List.copyOf(streams.headSet(streams.last()));
    }
}
