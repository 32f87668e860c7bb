package throng.io.internal.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import throng.io.internal.format.FileNames;
import throng.io.internal.store.Store;

/** The page that {@code throng report} puts in a folder, which must not outlast the tables that it shows. */
final class DefaultReport {
    /** Every release's page has this in its head. */
    private static final String TITLE = "<title>Throng report</title>";

    private static final int HEAD_BYTES = 1 << 13;

    private DefaultReport() {}

    /** Leaves a file of that name that is the user's own. */
    static void deleteFrom(Store store) throws IOException {
        if (!store.exists(FileNames.REPORT)) {
            return;
        }
        String head;
        try (InputStream in = store.read(FileNames.REPORT, 0)) {
            head = new String(in.readNBytes(HEAD_BYTES), UTF_8);
        } catch (FileNotFoundException folderOrUnreadable) {
            return;
        }
        if (head.contains(TITLE)) {
            store.delete(FileNames.REPORT);
        }
    }
}
