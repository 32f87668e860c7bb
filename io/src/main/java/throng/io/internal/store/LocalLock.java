package throng.io.internal.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import throng.InputException;

/** The operating system's lock on a file. It ends with the process, so a killed run leaves nothing to clear. */
final class LocalLock implements Closeable {
    /** Closing any channel on a file drops this process's POSIX lock on it, so a held file is never opened again. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final FileChannel channel;
    private final List<Path> foldersMade;

    private LocalLock(Path file, FileChannel channel, List<Path> foldersMade) {
        this.file = file;
        this.channel = channel;
        this.foldersMade = foldersMade;
    }

    static LocalLock take(Path root, String name) throws IOException {
        Path folder = Objects.requireNonNull(root.resolve(name).getParent());
        List<Path> made = new ArrayList<>();
        // Folders above the root stay: the other shards of a job may be about to use them.
        for (Path candidate : List.of(folder, root)) {
            if (!Files.exists(candidate)) {
                made.add(candidate);
            }
        }
        if (Files.isRegularFile(root)) {
            throw new FileAlreadyExistsException(root.toString());
        }
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        Path file = folder.toRealPath().resolve(root.resolve(name).getFileName());
        if (!HELD.add(file)) {
            throw busy(root);
        }
        FileChannel channel = null;
        try {
            channel = openLocked(file);
        } finally {
            if (channel == null) {
                HELD.remove(file);
            }
        }
        if (channel == null) {
            throw busy(root);
        }
        return new LocalLock(file, channel, made);
    }

    /** Returns null if another process has the lock, or had it a moment ago. */
    private static @Nullable FileChannel openLocked(Path file) throws IOException {
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)
                .close();
        FileChannel channel = null;
        try {
            Object before = identity(file);
            channel = FileChannel.open(file, StandardOpenOption.WRITE);
            // A holder deletes the file as it leaves, and a lock on a deleted file keeps nobody out.
            if (tryLock(channel) && Objects.equals(before, identity(file))) {
                return channel;
            }
        } catch (NoSuchFileException ignored) {
            // The holder has just left.
        }
        if (channel != null) {
            channel.close();
        }
        return null;
    }

    private static boolean tryLock(FileChannel channel) {
        try {
            return channel.tryLock() != null;
        } catch (IOException noLocks) {
            // Some cluster file systems are mounted without locks. Refusing to run there would help nobody.
            return true;
        }
    }

    private static @Nullable Object identity(Path file) throws IOException {
        return Files.readAttributes(file, BasicFileAttributes.class).fileKey();
    }

    private static InputException busy(Path root) {
        return new InputException("Another run is writing to " + root + ". Wait for it to end, or choose another -o.");
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            Files.deleteIfExists(file);
        } finally {
            HELD.remove(file);
        }
        for (Path folder : foldersMade) {
            // This leaves a folder that is not empty.
            if (!folder.toFile().delete()) {
                return;
            }
        }
    }
}
