package throng.io.internal.merge;

import java.util.ArrayList;
import java.util.List;
import throng.InputException;
import throng.io.internal.folder.StoredResult;
import throng.io.internal.format.Manifest;
import throng.io.internal.format.Shard;
import throng.io.internal.store.Store;

/**
 * One shard, as it was when the merge began.
 *
 * @param superseded whether a later run in its folder is unfinished
 */
record ShardFolder(Store store, Manifest manifest, Shard shard, boolean superseded) {
    static ShardFolder open(Store store) {
        StoredResult stored = StoredResult.open(store);
        Manifest manifest = stored.manifest();
        if (manifest.shard == null) {
            throw new InputException(store.location() + " is not a shard. Merge only folders written with --shard.");
        }
        return new ShardFolder(store, manifest, manifest.shard, stored.superseded());
    }

    InputException damaged(String how) {
        return new InputException(
                this + " is damaged: " + how + ". Copy the shard again, or run it again with --overwrite.");
    }

    InputException lacks(int point) {
        return damaged("it does not hold its replicates of point " + point);
    }

    /** Throws if a run has begun or ended in the folder since it was opened. */
    void requireUnchanged() {
        ShardFolder now = open(store);
        if (now.superseded || !checksums(now.manifest).equals(checksums(manifest))) {
            throw new InputException(this + " changed during the merge. Merge again once it has finished.");
        }
    }

    private static List<Long> checksums(Manifest described) {
        List<Long> all = new ArrayList<>();
        described.checksummedFiles().forEach(file -> all.add(file.crc32c()));
        described.checksums.values().forEach(file -> all.add(file.crc32c()));
        return all;
    }

    @Override
    public String toString() {
        return store.location() + " (shard " + shard + ")";
    }
}
