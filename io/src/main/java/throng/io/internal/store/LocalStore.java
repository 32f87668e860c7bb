package throng.io.internal.store;

import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.stream.Stream;

/** A directory of this machine. It uses plain file streams, since an interrupt would close a channel. */
public final class LocalStore implements Store {
    /** A property that names a folder whose results are thrown away with the session, and so need not reach the disk. */
    public static final String TEMPORARY = "throng.temporary";

    private final Path root;
    private final boolean durable;

    public LocalStore(Path root) {
        this.root = root;
        String temporary = System.getProperty(TEMPORARY);
        durable = temporary == null || !root.normalize().startsWith(temporary);
    }

    @Override
    public String location() {
        return root.toString();
    }

    /** {@link Files#exists} would take a fault for absence, and what an absent manifest had listed is deleted. */
    @Override
    public boolean exists(String file) throws IOException {
        Path path = root.resolve(file);
        try {
            Files.readAttributes(path, BasicFileAttributes.class);
            return true;
        } catch (NoSuchFileException | AccessDeniedException e) {
            // A reader may be shut out of state/, which a writer never is.
            return false;
        } catch (FileSystemException e) {
            for (Path above = path.getParent(); above != null; above = above.getParent()) {
                if (Files.isRegularFile(above)) {
                    return false;
                }
            }
            throw e;
        }
    }

    @Override
    public long size(String file) throws IOException {
        return Files.size(root.resolve(file));
    }

    @Override
    public List<String> list(String folder) throws IOException {
        if (!Files.isDirectory(root.resolve(folder))) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(root.resolve(folder))) {
            return files.map(file -> file.getFileName().toString()).toList();
        }
    }

    @Override
    public InputStream read(String file, long position) throws IOException {
        InputStream in = new FileInputStream(root.resolve(file).toFile());
        in.skipNBytes(position);
        return in;
    }

    @Override
    public OutputStream create(String file) throws IOException {
        return new FileOutputStream(root.resolve(file).toFile()) {
            @Override
            public void close() throws IOException {
                try {
                    if (durable && getFD().valid()) {
                        getFD().sync();
                    }
                } finally {
                    super.close();
                }
            }
        };
    }

    @Override
    public void rename(String from, String to) throws IOException {
        if (!durable) {
            // ext4 writes a file out at once if it is moved onto another.
            delete(to);
        }
        Files.move(root.resolve(from), root.resolve(to), StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void syncFolder(String folder) {
        if (!durable) {
            return;
        }
        try (FileChannel directory = FileChannel.open(root.resolve(folder))) {
            directory.force(true);
        } catch (IOException ignored) {
            // Windows and some network file systems cannot sync a directory.
        }
    }

    @Override
    public void delete(String file) throws IOException {
        Files.deleteIfExists(root.resolve(file));
    }

    @Override
    public FolderLock lock(String file) throws IOException {
        return LocalLock.take(root, file, channel -> channel.tryLock() != null);
    }

    @Override
    public ScratchFile scratch(String folder) {
        return new ScratchFile(root.resolve(folder));
    }
}
