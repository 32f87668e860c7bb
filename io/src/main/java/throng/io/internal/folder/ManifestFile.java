package throng.io.internal.folder;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.io.internal.format.FileNames;
import throng.io.internal.format.Manifest;
import throng.io.internal.format.ManifestJson;
import throng.io.internal.store.Store;

/**
 * A folder's two manifests, and how one is replaced without an atomic rename. The new content is first written under a
 * pending name, and counts as soon as it is whole there. So a store may lose the old file and fail to move the new one.
 */
public enum ManifestFile {
    RUN(
            FileNames.RUN,
            "run",
            "choose another folder. If the run was unfinished, delete the file: --resume then goes on from the"
                    + " checkpoint."),
    CHECKPOINT(FileNames.CHECKPOINT, "checkpoint", "delete it: --resume then goes on from what run.json lists.");

    private final String file;
    private final String pending;
    private final String remedy;

    ManifestFile(String file, String stem, String remedy) {
        this.file = file;
        this.remedy = remedy;
        pending = FileNames.STATE + "/" + stem + ".pending";
    }

    /** Returns null if there is none. */
    public @Nullable Manifest read(Store store) {
        try {
            Optional<Manifest> newest = readPending(store);
            if (newest.isPresent() || !store.exists(file)) {
                return newest.orElse(null);
            }
            return parse(store, file)
                    .orElseThrow(() -> new InputException(store.describe(file)
                            + " is damaged, or is not Throng's. Restore it from a copy, or " + remedy));
        } catch (IOException e) {
            throw store.cannotRead(file, e);
        }
    }

    /** Returns whether there is one, sound or not. */
    boolean exists(Store store) {
        try {
            return readPending(store).isPresent() || store.exists(file);
        } catch (IOException e) {
            throw store.cannotRead(file, e);
        }
    }

    private Optional<Manifest> readPending(Store store) throws IOException {
        try {
            return store.exists(pending) ? parse(store, pending) : Optional.empty();
        } catch (FileNotFoundException e) {
            // A writer may have just moved it.
            if (store.exists(pending)) {
                throw e;
            }
            return Optional.empty();
        }
    }

    private static Optional<Manifest> parse(Store store, String name) throws IOException {
        try (InputStream in = store.read(name, 0)) {
            return ManifestJson.read(store, in.readAllBytes());
        }
    }

    /** The folder must have been {@linkplain #settle settled} since it was locked. */
    void replace(Store store, byte[] content) throws IOException {
        // What the manifest lists must outlast a power cut before the manifest does.
        store.syncFolder(FileNames.STATE);
        try (OutputStream out = store.create(pending)) {
            out.write(content);
        }
        putInPlace(store);
    }

    private void putInPlace(Store store) throws IOException {
        store.rename(pending, file);
        store.syncFolder(this == RUN ? "" : FileNames.STATE);
    }

    /** Completes a replacement that was cut short, or drops one that never became whole. */
    void settle(Store store) throws IOException {
        if (readPending(store).isPresent()) {
            putInPlace(store);
        } else if (store.exists(pending)) {
            store.delete(pending);
        }
    }

    /** The folder must be settled. */
    void delete(Store store) throws IOException {
        store.delete(file);
    }
}
