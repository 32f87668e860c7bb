package throng.io.internal.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.io.internal.store.Store;

/**
 * A locked result folder, and the order of writes that keeps it sound if the process dies between any two.
 *
 * <p>New data goes into new, numbered files under state/, which count only once a manifest lists them; replacing a
 * manifest is the one step that must be atomic. Work in progress is listed in state/checkpoint.json, so an older result
 * stays whole until {@link #publish}. Where there is no older result, run.json follows the checkpoint.
 */
public final class LockedFolder implements AutoCloseable {
    private final Store store;
    private final Closeable lock;
    private final Set<String> owned = new TreeSet<>();
    private @Nullable Manifest result;
    private @Nullable Manifest checkpoint;
    private byte @Nullable [] modelCopy;
    private long lastNumber;
    private boolean begun;
    private boolean published;

    /** Whether run.json only announces this run, so that a failure should leave no trace. */
    private boolean onlyAnnounced;

    private LockedFolder(Store store, Closeable lock) {
        this.store = store;
        this.lock = lock;
    }

    /**
     * Locks a folder, creating it if need be.
     *
     * @throws InputException if it cannot be written, is in use, or holds a result that the mode protects
     */
    public static LockedFolder open(Destination destination) {
        Store store = destination.store();
        LockedFolder folder;
        try {
            folder = new LockedFolder(store, store.lock(FileNames.LOCK));
        } catch (IOException e) {
            throw new InputException(
                    "Cannot write to " + store.location() + " (" + Store.reason(e) + "). Choose another -o.", e);
        }
        try {
            folder.readManifests();
            Manifest found = folder.latest();
            if (found != null && destination.mode() == Destination.Mode.REFUSE) {
                throw occupied(store, found);
            }
            return folder;
        } catch (RuntimeException e) {
            folder.close();
            throw e;
        }
    }

    private static InputException occupied(Store store, Manifest found) {
        String resume = found.finished ? ", --resume with a larger -n to extend it" : ", --resume to finish it";
        return new InputException(store.location() + " already holds "
                + (found.finished ? "a result" : "an unfinished run") + ". Add --overwrite to replace it"
                + (found.prediction ? "" : resume) + ", or choose another -o.");
    }

    private void readManifests() {
        result = ManifestJson.read(store, FileNames.RUN);
        checkpoint = ManifestJson.read(store, FileNames.CHECKPOINT);
    }

    Store store() {
        return store;
    }

    /** Returns what a resumed run goes on from. */
    @Nullable
    Manifest latest() {
        return checkpoint == null ? result : checkpoint;
    }

    List<Manifest> manifests() {
        List<Manifest> present = new ArrayList<>();
        if (result != null) {
            present.add(result);
        }
        if (checkpoint != null) {
            present.add(checkpoint);
        }
        return present;
    }

    /** Checks that the manifest's files would replace nothing of the user's, and stores its inputs if they are new. */
    void begin(Manifest manifest, ExperimentSpec spec) throws IOException {
        manifests().forEach(older -> owned.addAll(older.files));
        List<String> files =
                new ArrayList<>(manifest.tables.stream().map(FileNames::table).toList());
        // The model may have been read from the very place of its copy. It then stays the user's.
        if (!isUsersCopy(manifest.modelCopy(), spec.model().content())) {
            files.add(manifest.modelCopy());
            modelCopy = spec.model().content();
        }
        for (String file : files) {
            if (!FileNames.PUBLISHED.matcher(file).matches()) {
                throw new InputException("'" + file + "' cannot be a table's file. Use letters, digits and _ only.");
            }
            if (!owned.contains(file) && store.exists(file)) {
                throw new InputException(store.describe(file) + " is in the way, and no run.json lists it as Throng's."
                        + " Move it, or choose another -o.");
            }
        }
        manifest.files = files;
        begun = true;
        deleteUnlisted(true);
        for (String file : listedFiles()) {
            Matcher numbered = FileNames.NUMBERED.matcher(file);
            lastNumber = numbered.matches() ? Math.max(lastNumber, Long.parseLong(numbered.group(1))) : lastNumber;
        }
        if (manifest.inputs == null) {
            byte[] inputs = spec.inputs();
            manifest.inputs = ChecksummedFile.of(newFile("inputs"), inputs);
            write(manifest.inputs().file(), inputs);
        }
    }

    private boolean isUsersCopy(String file, byte[] content) throws IOException {
        if (owned.contains(file) || !store.exists(file) || store.size(file) != content.length) {
            return false;
        }
        try (InputStream in = store.read(file, 0)) {
            return Arrays.equals(in.readAllBytes(), content);
        }
    }

    /** Marks an empty folder as holding an unfinished run, whose seed and settings a resumed run will keep. */
    void announce(Manifest manifest) throws IOException {
        if (latest() == null) {
            onlyAnnounced = true;
            result = replace(FileNames.RUN, manifest);
        }
    }

    String newFile(String extension) {
        String number = Long.toString(++lastNumber);
        return FileNames.STATE + "/" + "0".repeat(Math.max(0, 6 - number.length())) + number + "." + extension;
    }

    void write(String file, byte[] content) throws IOException {
        try (OutputStream out = store.create(file)) {
            out.write(content);
        }
    }

    /** Makes the manifest's states the ones to resume from. No file of states may be half written. */
    void checkpoint(Manifest manifest) throws IOException {
        checkpoint = replace(FileNames.CHECKPOINT, manifest);
        onlyAnnounced = false;
        if (result == null || (!result.finished && result.inputs().equals(manifest.inputs()))) {
            result = replace(FileNames.RUN, manifest);
        }
        deleteUnlisted(false);
    }

    /** Makes whole tables, given as the staged file for each final name, the folder's result. */
    void publish(Manifest manifest, Map<String, String> tables) throws IOException {
        Map<String, String> staged = new LinkedHashMap<>(tables);
        if (modelCopy != null) {
            String copy = newFile("tmp");
            write(copy, modelCopy);
            staged.put(manifest.modelCopy(), copy);
        }
        if (!onlyAnnounced) {
            // While files are being exchanged, the folder is an unfinished run that has nothing left to simulate.
            result = replace(FileNames.RUN, manifest);
            store.delete(FileNames.CHECKPOINT);
            checkpoint = null;
        }
        onlyAnnounced = false;
        for (String file : owned) {
            store.delete(file);
        }
        owned.clear();
        for (Map.Entry<String, String> file : staged.entrySet()) {
            store.rename(file.getValue(), file.getKey());
        }
        store.syncFolder("");
        manifest.finished = true;
        result = replace(FileNames.RUN, manifest);
        published = true;
    }

    /** Returns a snapshot of what the housekeeping needs, since the caller goes on changing its manifest. */
    private Manifest replace(String file, Manifest manifest) throws IOException {
        List<String> own = manifest.files;
        Set<String> all = new TreeSet<>(owned);
        all.addAll(own);
        manifest.files = List.copyOf(all);
        byte[] content = ManifestJson.write(manifest).getBytes(UTF_8);
        manifest.files = own;
        String temporary = newFile("tmp");
        write(temporary, content);
        store.syncFolder(FileNames.STATE);
        store.rename(temporary, file);
        store.syncFolder(file.equals(FileNames.RUN) ? "" : FileNames.STATE);
        Manifest snapshot = new Manifest();
        snapshot.finished = manifest.finished;
        snapshot.inputs = manifest.inputs;
        snapshot.state = manifest.state;
        return snapshot;
    }

    private Set<String> listedFiles() {
        Set<String> listed = new HashSet<>();
        manifests().forEach(manifest -> manifest.checksummedFiles().forEach(each -> listed.add(each.file())));
        return listed;
    }

    private void deleteUnlisted(boolean stagedToo) throws IOException {
        Set<String> listed = listedFiles();
        for (String name : store.list(FileNames.STATE)) {
            String file = FileNames.STATE + "/" + name;
            if (FileNames.NUMBERED.matcher(file).matches()
                    && !listed.contains(file)
                    && (stagedToo || !file.endsWith(".tmp"))) {
                store.delete(file);
            }
        }
    }

    /** Wraps a failure to write, which ends the work. */
    UncheckedIOException cannotWrite(IOException cause) {
        String kept = latest() == null || onlyAnnounced
                ? "Free some space, or choose another -o."
                : "What was saved before is kept. Free some space or mend the fault, then run this again"
                        + (checkpoint == null ? "." : " with --resume.");
        return new UncheckedIOException(
                "Cannot write to " + store.location() + " (" + Store.reason(cause) + "). " + kept, cause);
    }

    /** Deletes what was written in vain, and unlocks. */
    @Override
    public void close() {
        // Hadoop refuses to work on an interrupted thread, and would leave the folder locked.
        boolean interrupted = Thread.interrupted();
        try (lock) {
            if (onlyAnnounced) {
                store.delete(FileNames.RUN);
            }
            if (begun) {
                // A write that failed may still have taken effect, so only the folder can say what is listed.
                if (!published) {
                    readManifests();
                }
                deleteUnlisted(true);
            }
        } catch (IOException | UncheckedIOException ignored) {
            // The next run clears what is left, and the fault that led here matters more.
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
