package throng.io.internal.results;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;
import throng.internal.statistics.Overflow;
import throng.io.internal.folder.ManifestFile;
import throng.io.internal.folder.StoredResult;
import throng.io.internal.format.ExperimentSpec;
import throng.io.internal.format.Manifest;
import throng.io.internal.format.Shard;
import throng.io.internal.format.ShardShare;
import throng.io.internal.source.ModelSource;
import throng.io.internal.store.Store;

/** Checks folders against the experiment that is asked for, by their checksummed inputs. It writes nothing. */
public final class Verification {
    private final ModelSource model;
    private final Settings asked;
    private final @Nullable Shard shard;
    private @Nullable ExperimentSpec wanted;
    private byte[] inputs = {};

    /** Of the shard, only the count matters: each folder that is a shard must be one of so many. */
    public Verification(ModelSource model, Settings asked, @Nullable Shard shard) {
        this.model = model;
        this.asked = asked;
        this.shard = shard;
    }

    /** Throws an {@link InputException} unless each folder holds just this experiment, finished. */
    public void requireFinished(List<Store> folders) {
        for (Store store : folders) {
            StoredResult result = StoredResult.open(store);
            Manifest saved = result.manifest();
            if (!saved.finished || result.superseded()) {
                String part = saved.shard == null ? "" : " (shard " + saved.shard + ")";
                throw new InputException(store.location() + part + " is unfinished. Run it again with --resume.");
            }
            requireSame(store, saved, false);
            if (!result.hasAllItsFiles()) {
                throw new InputException(
                        store.location() + " has a table that is missing or damaged. Run it again" + " with --resume.");
            }
        }
    }

    /** Throws an {@link InputException} unless a resume would turn each folder, or its absence, into this experiment. */
    public void requireResumable(List<Store> folders) {
        List<ShardShare> shares = new ArrayList<>();
        for (Store store : folders) {
            Manifest checkpoint = ManifestFile.CHECKPOINT.read(store);
            Manifest saved = checkpoint == null ? ManifestFile.RUN.read(store) : checkpoint;
            if (saved != null) {
                requireSame(store, saved, true);
                if (saved.shard != null) {
                    shares.add(saved.share());
                }
            }
        }
        if (shard != null && !shares.isEmpty()) {
            requireOneDivision(shares, shard.count());
        }
    }

    private void requireSame(Store store, Manifest saved, boolean mayGrow) {
        if (saved.prediction) {
            throw new InputException(store.location() + " holds a prediction, not a run. Choose another folder.");
        }
        if (wanted == null) {
            wanted = ExperimentSpec.of(
                    model, new ExperimentSpec(model, Resumption.complete(asked, saved)).plan(Overflow.NONE));
            inputs = wanted.inputs();
        }
        ExperimentSpec stored = ExperimentSpec.stored(store, saved, inputs);
        List<String> differences =
                new ArrayList<>((mayGrow ? wanted.limitedTo(stored) : wanted).differencesFrom(stored));
        if (saved.shard != null && (shard == null || shard.count() != saved.shard.count())) {
            differences.add("the number of shards is " + (shard == null ? "left out" : shard.count()) + ", not "
                    + saved.shard.count());
        }
        if (!differences.isEmpty()) {
            throw new InputException(store.location() + " holds a different run: now " + String.join("; ", differences)
                    + ". Give the same model and settings, or choose another folder.");
        }
    }

    /** A shard that starts now, or has missed an extension, could take other replicates than its fellows leave it. */
    private void requireOneDivision(List<ShardShare> shares, int count) {
        long replicates = asked.get(RunSettings.REPLICATES);
        ShardShare first = shares.get(0);
        List<ShardShare> future = new ArrayList<>(
                shares.stream().map(share -> share.extendedTo(replicates)).toList());
        if (shares.stream().map(ShardShare::shard).distinct().count() < count) {
            int runs = ShardShare.suitableRuns(first.points(), count);
            future.add(new ShardShare(first.shard(), first.points(), replicates, runs, List.of()));
        }
        if (future.stream().anyMatch(share -> share.runs() != first.runs())) {
            throw new InputException("Some shards were begun by a release that deals out the points differently, and"
                    + " some were not. Finish them with that release, or choose another folder.");
        }
        if (future.stream().map(ShardShare::steps).distinct().count() > 1) {
            long last = shares.stream().mapToLong(ShardShare::replicates).max().orElseThrow();
            String seen = future.stream()
                    .map(share -> share.steps().toString())
                    .distinct()
                    .collect(Collectors.joining(" and "));
            throw new InputException("The shards would overlap, since they would have been given different values of"
                    + " -n in turn: " + seen + ". "
                    + (last < replicates
                            ? "Run them all with -n " + last + " before you extend them."
                            : "Give each shard that differs the same values in turn, or choose another folder."));
        }
    }
}
