package throng.io.internal.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import throng.InputException;
import throng.io.internal.format.ChecksummedFile;
import throng.io.internal.format.FileNames;
import throng.io.internal.format.Manifest;
import throng.io.internal.store.Store;

/** The files beside run.json: which are Throng's to replace, and their exchange for those of a new result. */
final class PublishedFiles {
    /** Every release's report has this in its head. */
    private static final String REPORT_TITLE = "<title>Throng report</title>";

    private static final int REPORT_HEAD_BYTES = 1 << 13;

    private final Store store;
    private final Set<String> older = new TreeSet<>();

    PublishedFiles(Store store) {
        this.store = store;
    }

    /** Returns the files that a new result will publish, having checked that none would replace one of the user's. */
    List<String> claim(Manifest manifest, byte[] model, List<Manifest> present) throws IOException {
        present.forEach(found -> older.addAll(found.files));
        List<String> files =
                new ArrayList<>(manifest.tables.stream().map(FileNames::table).toList());
        // The model may have been read from the very place of its copy. It then stays the user's.
        if (!isUsersCopy(manifest.modelCopy(), model)) {
            files.add(manifest.modelCopy());
        }
        files.addAll(manifest.dataFiles.values());
        for (String file : files) {
            if (!FileNames.PUBLISHED.matcher(file).matches()) {
                throw new InputException("'" + file + "' cannot be a table's file. Use letters, digits and _ only.");
            }
            if (!older.contains(file) && store.exists(file)) {
                throw new InputException(store.describe(file) + " is in the way, and no run.json lists it as Throng's."
                        + " Move it, or choose another -o.");
            }
        }
        return files;
    }

    private boolean isUsersCopy(String file, byte[] model) throws IOException {
        if (older.contains(file) || !store.exists(file) || store.size(file) != model.length) {
            return false;
        }
        try (InputStream in = store.read(file, 0)) {
            return Arrays.equals(in.readAllBytes(), model);
        }
    }

    /** Adds an older result's files, which every manifest must list until they are gone. */
    List<String> withOlder(List<String> files) {
        Set<String> all = new TreeSet<>(older);
        all.addAll(files);
        return List.copyOf(all);
    }

    /** Deletes the older files, and moves each staged one to its final name. Returns them under those names. */
    Map<String, ChecksummedFile> exchange(Map<String, ChecksummedFile> staged) throws IOException {
        if (holdsOurReport()) {
            store.delete(FileNames.REPORT);
        }
        for (String file : older) {
            store.delete(file);
        }
        older.clear();
        Map<String, ChecksummedFile> inPlace = new LinkedHashMap<>();
        for (Map.Entry<String, ChecksummedFile> file : staged.entrySet()) {
            store.rename(file.getValue().file(), file.getKey());
            inPlace.put(file.getKey(), file.getValue().named(file.getKey()));
        }
        store.syncFolder("");
        return inPlace;
    }

    /** The report must not outlast the tables that it shows, but a file of that name may be the user's own. */
    private boolean holdsOurReport() throws IOException {
        if (!store.exists(FileNames.REPORT)) {
            return false;
        }
        try (InputStream in = store.read(FileNames.REPORT, 0)) {
            return new String(in.readNBytes(REPORT_HEAD_BYTES), UTF_8).contains(REPORT_TITLE);
        } catch (FileNotFoundException folderOrUnreadable) {
            return false;
        }
    }
}
