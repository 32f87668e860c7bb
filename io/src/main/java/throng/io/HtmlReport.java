package throng.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import throng.InputException;
import throng.io.internal.report.Page;
import throng.io.internal.store.Store;

/**
 * Draws results on one HTML page that works offline. Several folders are overlaid, with their differences in standard
 * errors. The page stays under 10 MB, and says what it leaves out to do so.
 *
 * <pre>{@code
 * HtmlReport.write(List.of(ResultFolder.open("results/school")), Path.of("school.html"));
 * }</pre>
 */
public final class HtmlReport {
    private HtmlReport() {}

    /**
     * Writes the page to a file, replacing any that is there and making its folder if need be.
     *
     * @throws InputException if there are no folders, one is damaged, or the file is a folder
     * @throws UncheckedIOException if the file cannot be written
     */
    public static void write(List<ResultFolder> folders, Path file) {
        if (Files.isDirectory(file)) {
            throw new InputException(file + " is a folder. Name a file, such as " + file.resolve("report.html") + ".");
        }
        byte[] page = page(folders);
        try {
            Path parent = file.getParent();
            if (parent != null && !Files.isDirectory(parent)) {
                Files.createDirectories(parent);
            }
            Files.write(file, page);
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "Cannot write " + file + " (" + Store.reason(e) + "). Choose another place.", e);
        }
    }

    /**
     * Writes the page, in UTF-8, to a stream, which is flushed and left open.
     *
     * @throws InputException if there are no folders, or one is damaged
     * @throws UncheckedIOException if the stream fails
     */
    public static void write(List<ResultFolder> folders, OutputStream out) {
        byte[] page = page(folders);
        try {
            out.write(page);
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "Cannot write the report (" + e.getMessage() + "). Choose another place.", e);
        }
    }

    private static byte[] page(List<ResultFolder> folders) {
        return Page.of(folders.stream().map(FolderSource::new).toList()).getBytes(UTF_8);
    }
}
