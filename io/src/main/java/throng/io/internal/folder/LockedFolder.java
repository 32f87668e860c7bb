package throng.io.internal.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.internal.statistics.Overflow;
import throng.io.internal.data.DataFiles;
import throng.io.internal.format.ChecksummedFile;
import throng.io.internal.format.ChecksummedOutput;
import throng.io.internal.format.ExperimentSpec;
import throng.io.internal.format.FileNames;
import throng.io.internal.format.Manifest;
import throng.io.internal.format.ManifestJson;
import throng.io.internal.store.FolderLock;
import throng.io.internal.store.ScratchFile;
import throng.io.internal.store.Store;

/**
 * A locked result folder, and the order of writes that keeps it sound if any fails, or the process dies between any two.
 *
 * <p>New data goes into new, numbered files under state/, which count only once a {@link ManifestFile} lists them. Work
 * in progress is listed in state/checkpoint.json, so an older result stays whole until {@link #publish}. Where there is
 * no older result, run.json follows the checkpoint.
 */
public final class LockedFolder implements AutoCloseable {
    private final Store store;
    private final FolderLock lock;
    private final ScratchFile scratch;
    private final PublishedFiles files;
    private final AtomicLong lastNumber = new AtomicLong();
    private @Nullable Manifest result;
    private @Nullable Manifest checkpoint;
    private byte[] model = {};
    private final Map<String, byte[]> dataCopies = new LinkedHashMap<>();
    private boolean begun;
    private boolean published;

    /** The manifest that only announces this run, and is withdrawn if the run fails. */
    private @Nullable ManifestFile announcement;

    private LockedFolder(Store store, FolderLock lock) {
        this.store = store;
        this.lock = lock;
        files = new PublishedFiles(store);
        scratch = store.scratch(FileNames.STATE);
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
            folder.settle();
            return folder;
        } catch (IOException e) {
            folder.close();
            throw folder.cannotWrite(e);
        } catch (RuntimeException e) {
            folder.close();
            throw e;
        }
    }

    private static InputException occupied(Store store, Manifest found) {
        String resume = found.finished ? ", --resume with a larger -n to extend it" : ", --resume to finish it";
        return new InputException(store.location() + " already holds "
                + (found.finished ? "a result" : "an unfinished run") + ". Add --overwrite to replace it"
                + (found.prediction || (found.finished && !found.kind().equals("run")) ? "" : resume)
                + ", or choose another -o.");
    }

    private void readManifests() {
        result = ManifestFile.RUN.read(store);
        checkpoint = ManifestFile.CHECKPOINT.read(store);
    }

    private void settle() throws IOException {
        ManifestFile.CHECKPOINT.settle(store);
        ManifestFile.RUN.settle(store);
    }

    public Store store() {
        return store;
    }

    /** Returns a place for what does not fit in memory, until the folder is closed. */
    public Overflow overflow() {
        return scratch;
    }

    public Optional<String> lockNotice() {
        return lock.notice();
    }

    /** Returns what a resumed run goes on from. */
    public @Nullable Manifest latest() {
        return checkpoint == null ? result : checkpoint;
    }

    public List<Manifest> manifests() {
        return Stream.of(result, checkpoint).filter(Objects::nonNull).toList();
    }

    /** Checks that the manifest's files would replace nothing of the user's, and stores its inputs if they are new. */
    public void begin(Manifest manifest, ExperimentSpec spec) throws IOException {
        model = spec.model().content();
        Map<String, String> copyNames = new LinkedHashMap<>();
        spec.model().dataFiles().forEach((name, content) -> {
            copyNames.put(name, DataFiles.copyName(name));
            dataCopies.put(DataFiles.copyName(name), content);
        });
        manifest.dataFiles = copyNames;
        manifest.files = files.claim(manifest, model, manifests());
        begun = true;
        deleteUnlisted();
        for (String file : listedFiles()) {
            Matcher numbered = FileNames.NUMBERED.matcher(file);
            lastNumber.accumulateAndGet(numbered.matches() ? Long.parseLong(numbered.group(1)) : 0, Math::max);
        }
        if (manifest.inputs == null) {
            manifest.inputs = write("inputs", spec.inputs());
        }
    }

    /**
     * Records that a run has begun, so that even after a kill its seed and settings are kept for a resume, and an older
     * result is known to be superseded.
     */
    public void announce(Manifest manifest) throws IOException {
        Manifest found = latest();
        if (found == null || found.finished) {
            ManifestFile file = found == null ? ManifestFile.RUN : ManifestFile.CHECKPOINT;
            announcement = file;
            replace(file, manifest);
        }
    }

    /** Makes a new numbered file. Any thread may call this. */
    public ChecksummedOutput create(String extension) throws IOException {
        lock.check();
        String number = Long.toString(lastNumber.incrementAndGet());
        String file = FileNames.STATE + "/" + "0".repeat(Math.max(0, 6 - number.length())) + number + "." + extension;
        return new ChecksummedOutput(file, store.create(file));
    }

    private ChecksummedFile write(String extension, byte[] content) throws IOException {
        try (ChecksummedOutput out = create(extension)) {
            out.write(content);
            return out.finish();
        }
    }

    /** Writes a listed file again, which was lost or damaged. */
    public void restore(String file, byte[] content) throws IOException {
        try (OutputStream out = store.create(file)) {
            out.write(content);
        }
    }

    /** Makes the manifest's states the ones to resume from. */
    public void checkpoint(Manifest manifest) throws IOException {
        Set<String> superseded = listedFiles();
        announcement = null;
        replace(ManifestFile.CHECKPOINT, manifest);
        if (result == null || (!result.finished && result.inputs().equals(manifest.inputs()))) {
            replace(ManifestFile.RUN, manifest);
        }
        superseded.removeAll(listedFiles());
        for (String file : superseded) {
            store.delete(file);
        }
    }

    /** Makes whole tables, given as the staged file for each final name, the folder's result. */
    public void publish(Manifest manifest, Map<String, ChecksummedFile> tables) throws IOException {
        Map<String, ChecksummedFile> staged = new LinkedHashMap<>(tables);
        if (manifest.files.contains(manifest.modelCopy())) {
            staged.put(manifest.modelCopy(), write("staged", model));
        }
        for (Map.Entry<String, byte[]> copy : dataCopies.entrySet()) {
            staged.put(copy.getKey(), write("staged", copy.getValue()));
        }
        // While files are being exchanged, the folder is an unfinished run that has nothing left to simulate.
        manifest.checksums = staged;
        announcement = null;
        if (checkpoint != null) {
            // A resume prefers the checkpoint, so it must never be older than run.json.
            replace(ManifestFile.CHECKPOINT, manifest);
        }
        replace(ManifestFile.RUN, manifest);
        ManifestFile.CHECKPOINT.delete(store);
        checkpoint = null;
        Map<String, ChecksummedFile> inPlace = files.exchange(staged);
        inPlace.putIfAbsent(manifest.modelCopy(), ChecksummedFile.of(manifest.modelCopy(), model));
        manifest.checksums = inPlace;
        manifest.finished = true;
        replace(ManifestFile.RUN, manifest);
        published = true;
    }

    private void replace(ManifestFile file, Manifest manifest) throws IOException {
        List<String> own = manifest.files;
        manifest.files = files.withOlder(own);
        byte[] content = ManifestJson.write(manifest).getBytes(UTF_8);
        manifest.files = own;
        lock.check();
        file.replace(store, content);
        if (file == ManifestFile.RUN) {
            result = manifest.listing();
        } else {
            checkpoint = manifest.listing();
        }
    }

    private Set<String> listedFiles() {
        Set<String> listed = new HashSet<>();
        manifests().forEach(manifest -> listed.addAll(manifest.filesInUse()));
        return listed;
    }

    private void deleteUnlisted() throws IOException {
        Set<String> listed = listedFiles();
        lock.check();
        for (String name : store.list(FileNames.STATE)) {
            String file = FileNames.STATE + "/" + name;
            if (FileNames.NUMBERED.matcher(file).matches() && !listed.contains(file)) {
                store.delete(file);
            }
        }
    }

    /** Leaves a finished result as it is, and returns it. What a failed run left beside it goes on closing. */
    public StoredResult keep() {
        begun = true;
        published = true;
        return StoredResult.open(store);
    }

    /** Wraps a failure to write, which ends the work. */
    public UncheckedIOException cannotWrite(IOException cause) {
        Manifest saved = announcement == null ? latest() : announcement == ManifestFile.RUN ? null : result;
        String kept = saved == null
                ? "Free some space, or choose another -o."
                : "What was saved before is kept. Free some space or mend the fault, then run this again"
                        + (saved.finished || saved.prediction ? "." : " with --resume.");
        return new UncheckedIOException(
                "Cannot write to " + store.location() + " (" + Store.reason(cause) + "). " + kept, cause);
    }

    /** Deletes what was written in vain, and unlocks. */
    @Override
    public void close() {
        // Hadoop refuses to work on an interrupted thread, and would leave the folder locked.
        boolean interrupted = Thread.interrupted();
        try (lock;
                scratch) {
            if (begun && !published) {
                lock.check();
                settle();
                if (announcement != null) {
                    announcement.delete(store);
                }
                // A write that failed may still have taken effect, so only the folder can say what is listed.
                readManifests();
            }
            if (begun) {
                deleteUnlisted();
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
