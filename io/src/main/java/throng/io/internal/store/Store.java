package throng.io.internal.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import throng.InputException;

/** One folder's files, named relative to it with {@code /}. Files are written once, from start to end. */
public interface Store {
    /** A scheme has two letters or more, so that a Windows drive is not one. */
    Pattern URI_START = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+:/");

    /** Takes a path or a URI. Hadoop's classes are loaded only for a URI that is not {@code file:}. */
    static Store at(String location) {
        if (location.isBlank()) {
            throw new InputException("The result folder's name is empty. Give a path, such as results/first.");
        }
        try {
            if (!URI_START.matcher(location).lookingAt()) {
                return new LocalStore(Path.of(location));
            }
            if (location.startsWith("file:")) {
                return new LocalStore(Path.of(URI.create(location.replace(" ", "%20"))));
            }
            return HadoopStore.at(location);
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException("Cannot use " + location + " (" + reason(e) + "). Check the path or URI.", e);
        }
    }

    /** Returns the folder as the user named it. */
    String location();

    /** Returns a file's full name, for messages. */
    default String describe(String file) {
        return location().endsWith("/") ? location() + file : location() + "/" + file;
    }

    /** Returns whether a file or folder exists. The empty name is the folder itself. */
    boolean exists(String file) throws IOException;

    long size(String file) throws IOException;

    /** Returns the names in a subfolder; none if it is absent. */
    List<String> list(String folder) throws IOException;

    /** Opens a file at a position. */
    InputStream read(String file, long position) throws IOException;

    /** Creates or empties a file. Its bytes are durable once the stream is closed. */
    OutputStream create(String file) throws IOException;

    /** Moves a file onto another, in one step where the store can. */
    void rename(String from, String to) throws IOException;

    /** Makes earlier creations and moves in a subfolder outlast a power cut. */
    void syncFolder(String folder) throws IOException;

    /** Deletes a file, if it is there. */
    void delete(String file) throws IOException;

    /**
     * Creates the folders above a lock file, and keeps other writers out until the result is closed. Closing removes
     * the file, and those of the folders that it made which are still empty.
     *
     * @throws InputException if another run holds the lock
     */
    FolderLock lock(String file) throws IOException;

    /** Returns a temporary file on this machine, in a subfolder of this one if that is local. */
    default ScratchFile scratch(String folder) {
        return new ScratchFile();
    }

    /** Wraps a failure to read. */
    default UncheckedIOException cannotRead(String file, IOException cause) {
        return new UncheckedIOException("Cannot read " + describe(file) + " (" + reason(cause) + ").", cause);
    }

    /** Returns the first line of why something failed. Some exceptions carry only a file's name. */
    static String reason(Exception failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof NoSuchFileException) {
            return "there is no " + failure.getMessage();
        }
        if (failure instanceof FileAlreadyExistsException) {
            return failure.getMessage() + " is a file, not a folder";
        }
        String message = failure.getMessage();
        return message == null || message.isBlank()
                ? failure.getClass().getSimpleName()
                : message.strip().lines().findFirst().orElseThrow();
    }
}
