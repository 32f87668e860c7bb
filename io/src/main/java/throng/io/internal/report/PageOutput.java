package throng.io.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import throng.InputException;
import throng.io.internal.store.Store;

/** Writes a page to a file or a stream. */
public final class PageOutput {
    private PageOutput() {}

    /** Replaces any file that is there, and makes its folder if need be. */
    public static void write(List<? extends ReportSource> sources, Path file) {
        if (Files.isDirectory(file)) {
            throw new InputException(file + " is a folder. Name a file, such as " + file.resolve("report.html") + ".");
        }
        byte[] page = Page.of(sources).getBytes(UTF_8);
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

    /** Flushes the stream, and leaves it open. */
    public static void write(List<? extends ReportSource> sources, OutputStream out) {
        byte[] page = Page.of(sources).getBytes(UTF_8);
        try {
            out.write(page);
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "Cannot write the report (" + e.getMessage() + "). Choose another place.", e);
        }
    }
}
