package throng.io.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLockInterruptionException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import throng.InputException;

/**
 * The operating system's lock on a file. It ends with the process, so a killed run leaves nothing to clear.
 *
 * <p>Some cluster file systems are mounted without locks. There each run writes a random word into the file, and the
 * earlier of two runs stops when it finds another's word.
 */
final class LocalLock implements FolderLock {
    /** Closing any channel on a file drops this process's POSIX lock on it, so a held file is never opened again. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    @FunctionalInterface
    interface Locking {
        boolean tryLock(FileChannel channel) throws IOException;
    }

    private final Path file;
    private final List<Path> foldersMade;
    private @Nullable FileChannel channel;
    private @Nullable Object identity;
    private byte @Nullable [] word;
    private Optional<String> notice = Optional.empty();

    private LocalLock(Path file, List<Path> foldersMade) {
        this.file = file;
        this.foldersMade = foldersMade;
    }

    static LocalLock take(Path root, String name, Locking locking) throws IOException {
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
        LocalLock lock = new LocalLock(file, made);
        boolean taken = false;
        try {
            taken = lock.acquire(locking);
        } finally {
            if (!taken) {
                lock.letGo();
            }
        }
        if (!taken) {
            throw busy(root);
        }
        return lock;
    }

    /** Returns false if another process has the lock, or had it a moment ago. */
    private boolean acquire(Locking locking) throws IOException {
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)
                .close();
        FileChannel opened;
        try {
            identity = identity();
            opened = FileChannel.open(file, StandardOpenOption.WRITE);
            channel = opened;
        } catch (NoSuchFileException holderHasJustLeft) {
            return false;
        }
        try {
            if (!locking.tryLock(opened)) {
                return false;
            }
        } catch (ClosedChannelException | FileLockInterruptionException interrupted) {
            throw interrupted;
        } catch (IOException noLocks) {
            writeWord(noLocks);
        }
        // A holder deletes the file as it leaves, and a lock on a deleted file keeps nobody out.
        return isHeld();
    }

    private void writeWord(IOException why) throws IOException {
        byte[] own = UUID.randomUUID().toString().getBytes(UTF_8);
        try (OutputStream out = new FileOutputStream(file.toFile())) {
            out.write(own);
        }
        word = own;
        notice = Optional.of("The folder could not be locked (" + Store.reason(why) + "), so a second run there would"
                + " not be refused, and would stop the first. Start one at a time.");
    }

    private @Nullable Object identity() throws IOException {
        return Files.readAttributes(file, BasicFileAttributes.class).fileKey();
    }

    private boolean isHeld() throws IOException {
        try {
            if (!Objects.equals(identity, identity())) {
                return false;
            }
        } catch (NoSuchFileException e) {
            return false;
        }
        if (word == null) {
            return true;
        }
        try (InputStream in = new FileInputStream(file.toFile())) {
            return Arrays.equals(word, in.readAllBytes());
        }
    }

    @Override
    public void check() throws IOException {
        if (!isHeld()) {
            throw FolderLock.lost();
        }
    }

    @Override
    public Optional<String> notice() {
        return notice;
    }

    private static InputException busy(Path root) {
        return new InputException("Another run is writing to " + root + ". Wait for it to end, or choose another -o.");
    }

    private void letGo() throws IOException {
        try {
            if (channel != null) {
                channel.close();
            }
        } finally {
            HELD.remove(file);
        }
    }

    @Override
    public void close() throws IOException {
        try {
            if (isHeld()) {
                Files.deleteIfExists(file);
            }
        } finally {
            letGo();
        }
        for (Path folder : foldersMade) {
            // This leaves a folder that is not empty.
            if (!folder.toFile().delete()) {
                return;
            }
        }
    }
}
