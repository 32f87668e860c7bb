package throng.io.internal.merge;

import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;
import throng.io.internal.folder.Destination;
import throng.io.internal.folder.LockedFolder;
import throng.io.internal.folder.StoredResult;
import throng.io.internal.format.ExperimentSpec;
import throng.io.internal.format.Manifest;
import throng.io.internal.store.Store;

/** Decides whether a merge may replace what its folder holds, and what of that it can use. */
final class MergeTarget {
    private final Store store;
    private final ExperimentSpec spec;
    private final Manifest merged;

    /** What a resumed merge finds, if that is of just these replicates. */
    private @Nullable Manifest same;

    /** Throws an {@link InputException} if the merge would cost a shard, a larger result or another experiment. */
    MergeTarget(LockedFolder folder, Destination.Mode mode, ExperimentSpec spec, Manifest merged) {
        this.spec = spec;
        this.merged = merged;
        store = folder.store();
        folder.manifests().forEach(this::requireNoLoss);
        Manifest latest = folder.latest();
        if (mode == Destination.Mode.RESUME && latest != null) {
            if (latest.prediction) {
                throw cannotResume(List.of("it is a simulation, not a prediction"));
            }
            ExperimentSpec stored = ExperimentSpec.stored(store, latest, spec.inputs());
            List<String> differences = spec.limitedTo(stored).differencesFrom(stored);
            if (!differences.isEmpty() || !latest.customTables.isEmpty()) {
                throw cannotResume(differences.isEmpty() ? List.of("no statistics are added") : differences);
            }
            if (spec.differencesFrom(stored).isEmpty()
                    && !latest.retryFailures
                    && latest.streamVersion == merged.streamVersion
                    && latest.earlierStreamVersions.equals(merged.earlierStreamVersions)) {
                same = latest;
            }
        }
    }

    private InputException cannotResume(List<String> differences) {
        return new InputException("Cannot resume " + store.location() + ", which holds a different run: in the shards "
                + String.join("; ", differences) + ". Use --overwrite to replace it, or choose another -o.");
    }

    private void requireNoLoss(Manifest found) {
        if (found.shard != null) {
            throw new InputException(
                    store.location() + " holds shard " + found.shard + ". Merge into a folder of its own.");
        }
        if (found.replicates > merged.replicates && differsOnlyInLimits(found)) {
            throw new InputException(store.location() + " holds this experiment with -n " + found.replicates
                    + (found.finished ? "" : ", unfinished") + ", and the shards have only " + merged.replicates
                    + ". Extend them with --resume and a larger -n, choose another -o, or delete the folder.");
        }
    }

    private boolean differsOnlyInLimits(Manifest found) {
        ExperimentSpec stored;
        try {
            stored = ExperimentSpec.stored(store, found, spec.inputs());
        } catch (InputException | UncheckedIOException unreadable) {
            // The inputs were read only because their checksum is not that of the shards'.
            return false;
        }
        Settings lowered = stored.settings()
                .with(RunSettings.REPLICATES, merged.replicates)
                .with(RunSettings.MAX_EVENTS, spec.settings().get(RunSettings.MAX_EVENTS));
        return new ExperimentSpec(stored.model(), lowered).differencesFrom(spec).isEmpty();
    }

    /** Returns whether the folder already is what the merge would make it. */
    boolean isDone() {
        return same != null
                && same.finished
                && new StoredResult(store, same, List.of(), null).hasAllItsFiles()
                && same.checksummedFiles().stream().allMatch(file -> file.isWhole(store));
    }

    /** Carries the undamaged files of an unfinished merge into the manifest of the one that goes on. */
    void handOver() {
        if (same != null
                && same.throngVersion.equals(merged.throngVersion)
                && same.inputs().isWhole(store)) {
            merged.inputs = same.inputs;
            merged.state = same.state.stream()
                    .filter(segment -> segment.checksummed().isWhole(store))
                    .map(segment ->
                            segment.rows() == null || segment.rows().isWhole(store) ? segment : segment.withRows(null))
                    .toList();
        }
    }
}
