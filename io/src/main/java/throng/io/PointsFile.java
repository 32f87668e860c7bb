package throng.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import throng.InputException;
import throng.Points;
import throng.io.internal.points.PointsReader;
import throng.model.Model;

/**
 * Reads the points of a sweep from a CSV file with a column for each name and a row for each point.
 *
 * <p>The file may be as a spreadsheet saves it: separated by commas, semicolons or tabs, with decimal commas, in UTF-8
 * or UTF-16, with quotes, padding, empty rows and a title above the header. A name may be in another letter case where
 * only one of the model's names fits.
 */
public final class PointsFile {
    private static final int MOST_BYTES = 256 << 20;

    private PointsFile() {}

    /**
     * Reads a file whose columns are parameters or species of a model.
     *
     * @throws InputException if a column is unknown, or a cell is empty or has no single reading as a number; the
     *     message gives the row
     */
    public static Points read(Path path, Model model) {
        try (InputStream in = Files.newInputStream(path)) {
            byte[] content = in.readNBytes(MOST_BYTES + 1);
            if (content.length > MOST_BYTES) {
                throw new InputException(path + " is larger than the limit of " + (MOST_BYTES >> 20)
                        + " MB for a points file. Split it.");
            }
            return PointsReader.read(content, path.toString(), model);
        } catch (NoSuchFileException e) {
            throw new InputException("There is no points file " + path + ". Check the path.", e);
        } catch (IOException e) {
            throw new InputException(
                    "Cannot read the points file " + path + ". Check that it is a file, and its permissions.", e);
        }
    }
}
