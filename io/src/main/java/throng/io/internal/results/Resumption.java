package throng.io.internal.results;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.internal.random.Streams;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;
import throng.io.internal.folder.LockedFolder;
import throng.io.internal.folder.StoredResult;
import throng.io.internal.format.ChecksummedFile;
import throng.io.internal.format.ExperimentSpec;
import throng.io.internal.format.Manifest;
import throng.io.internal.format.Segment;
import throng.io.internal.format.SettingsJson;
import throng.io.internal.format.Shard;
import throng.io.internal.format.ShardShare;
import throng.io.internal.store.Store;

/** Decides whether a saved run is the one now asked for, and what of it can be used. */
final class Resumption {
    private final LockedFolder folder;
    private final Store store;
    private final Manifest saved;
    private final Settings savedSettings;
    private final List<Segment> usable = new ArrayList<>();
    private final List<String> notices = new ArrayList<>();

    Resumption(LockedFolder folder, Manifest saved) {
        this.folder = folder;
        this.saved = saved;
        store = folder.store();
        if (saved.prediction) {
            throw new InputException(store.location() + " holds a prediction, not a run to resume. Use --overwrite to"
                    + " replace it, or choose another -o.");
        }
        savedSettings = SettingsJson.read(saved.settings);
    }

    /** Takes a saved run's choices wherever the settings leave one to Throng. */
    static Settings complete(Settings asked, Manifest saved) {
        Settings settings = asked.has(RunSettings.SEED) ? asked : asked.with(RunSettings.SEED, saved.seed);
        return settings.uses(RunSettings.METHOD) || saved.approximate
                ? settings
                : settings.with(RunSettings.METHOD, saved.method);
    }

    /** Throws an {@link InputException} that names each difference or damaged file. */
    void check(ExperimentSpec wanted, @Nullable Shard shard) {
        ExperimentSpec stored = storedSpec(wanted);
        List<String> differences = new ArrayList<>(wanted.limitedTo(stored).differencesFrom(stored));
        if (!Objects.equals(shard, saved.shard)) {
            differences.add("--shard is " + Objects.toString(shard, "left out") + ", not "
                    + Objects.toString(saved.shard, "left out"));
        }
        if (!wanted.customTables().equals(saved.customTables)) {
            differences.add("the added statistics are " + wanted.customTables() + ", not " + saved.customTables);
        }
        if (!differences.isEmpty()) {
            throw new InputException("Cannot resume " + store.location() + ", which holds a different run: now "
                    + String.join("; ", differences)
                    + ". Give the same model and settings, or use --overwrite to start again.");
        }
        saved.state.forEach(this::checkSegment);
    }

    private ExperimentSpec storedSpec(ExperimentSpec wanted) {
        ChecksummedFile inputs = saved.inputs();
        ChecksummedFile.Condition condition = inputs.check(store);
        if (condition != ChecksummedFile.Condition.WHOLE) {
            byte[] content = wanted.inputs();
            if (!ChecksummedFile.of(inputs.file(), content).equals(inputs)) {
                throw new InputException(store.describe(inputs.file()) + " is " + condition.words + ", and the model"
                        + " and points now given are not those that it held. Give those, or use --overwrite.");
            }
            try {
                folder.restore(inputs.file(), content);
            } catch (IOException e) {
                throw folder.cannotWrite(e);
            }
            notices.add(inputs.file() + " was " + condition.words + ", and is restored from the model and points.");
        }
        return ExperimentSpec.stored(store, saved);
    }

    private void checkSegment(Segment segment) {
        String file = segment.checksummed().file();
        ChecksummedFile.Condition condition = segment.checksummed().check(store);
        switch (condition) {
            case WHOLE -> usable.add(segment);
            case MISSING ->
                notices.add(
                        file + " was missing, so its " + segment.replicates() + " replicates were simulated again.");
            default ->
                throw new InputException("The checkpoint " + store.describe(file) + " is " + condition.words
                        + ". Restore it from a copy, or delete it: --resume then simulates its "
                        + segment.replicates() + " replicates again, and keeps the rest.");
        }
    }

    /** Returns whether saved failures stand, which they may not under a higher limit on events. */
    private boolean keepsFailures(Settings wanted) {
        return wanted.get(RunSettings.MAX_EVENTS).equals(savedSettings.get(RunSettings.MAX_EVENTS))
                && !saved.retryFailures;
    }

    private boolean needsSimulating(Settings wanted) {
        return !saved.finished
                || wanted.get(RunSettings.REPLICATES) > savedSettings.get(RunSettings.REPLICATES)
                || usable.size() < saved.state.size()
                || (saved.failedPoints > 0 && !keepsFailures(wanted));
    }

    /** Returns whether the folder already is what was asked for. */
    boolean isDone(Settings wanted) {
        return !needsSimulating(wanted) && new StoredResult(store, saved, List.of(), null).hasAllItsFiles();
    }

    /** Carries what was saved into the manifest of the run that goes on. */
    void handOver(Manifest manifest, Settings wanted) {
        manifest.inputs = saved.inputs;
        manifest.state = usable.stream().map(segment -> segment.withRows(null)).toList();
        manifest.retryFailures = !keepsFailures(wanted);
        manifest.seconds.putAll(saved.seconds);
        manifest.simdShare = saved.simdShare;
        // Even a shard that saved nothing keeps its first stream_version, by which a merge knows its fellows.
        if (saved.shard != null) {
            ShardShare share = saved.share().extendedTo(manifest.replicates);
            manifest.shardRuns = share.runs();
            manifest.shardEarlierReplicates = share.earlierReplicates();
        } else if (usable.isEmpty()) {
            return;
        }
        List<Integer> earlier = new ArrayList<>(saved.earlierStreamVersions);
        if (!needsSimulating(wanted)) {
            manifest.streamVersion = saved.streamVersion;
        } else if (saved.streamVersion != Streams.VERSION) {
            earlier.add(saved.streamVersion);
        }
        manifest.earlierStreamVersions = earlier;
    }

    List<String> notices() {
        return notices;
    }
}
