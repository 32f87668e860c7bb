package throng.io;

import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import throng.InputException;
import throng.internal.access.Members;
import throng.io.internal.folder.StoredResult;
import throng.io.internal.report.FolderSource;
import throng.io.internal.report.PageOutput;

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
        PageOutput.write(sources(folders), file);
    }

    /**
     * Writes the page, in UTF-8, to a stream, which is flushed and left open.
     *
     * @throws InputException if there are no folders, or one is damaged
     * @throws UncheckedIOException if the stream fails
     */
    public static void write(List<ResultFolder> folders, OutputStream out) {
        PageOutput.write(sources(folders), out);
    }

    private static List<FolderSource> sources(List<ResultFolder> folders) {
        return folders.stream()
                .map(folder -> new FolderSource(Members.field(folder, "stored", StoredResult.class)))
                .toList();
    }
}
