package throng.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import throng.io.internal.store.LocalStore;
import throng.io.internal.store.Store;

/** A local folder whose disk fills up, or whose writer is killed, at a chosen moment. It skips syncing, for speed. */
final class FaultyStore implements Store {
    private final Path root;
    private final Store real;
    private long bytesLeft = Long.MAX_VALUE;
    private long stepsLeft = Long.MAX_VALUE;
    private long bytesWritten;

    FaultyStore(Path root) {
        this.root = root;
        real = new LocalStore(root);
    }

    FaultyStore fullAfter(long bytes) {
        bytesLeft = bytes;
        return this;
    }

    /** After this many creations, moves and deletions nothing reaches the disk, and so nothing is cleaned up. */
    FaultyStore killedAfter(long steps) {
        stepsLeft = steps;
        return this;
    }

    long bytesWritten() {
        return bytesWritten;
    }

    private void step() throws IOException {
        if (stepsLeft-- <= 0) {
            throw new IOException("killed");
        }
    }

    @Override
    public OutputStream create(String file) throws IOException {
        step();
        OutputStream out = Files.newOutputStream(root.resolve(file));
        return new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int from, int length) throws IOException {
                int fitting = (int) Math.min(length, stepsLeft <= 0 ? length / 2 : bytesLeft);
                out.write(bytes, from, fitting);
                bytesLeft -= fitting;
                bytesWritten += fitting;
                if (fitting < length) {
                    throw new IOException("No space left on device");
                }
            }

            @Override
            public void close() throws IOException {
                out.close();
            }
        };
    }

    @Override
    public void rename(String from, String to) throws IOException {
        step();
        real.rename(from, to);
    }

    @Override
    public void delete(String file) throws IOException {
        step();
        real.delete(file);
    }

    @Override
    public void syncFolder(String folder) {}

    @Override
    public String location() {
        return real.location();
    }

    @Override
    public boolean exists(String file) throws IOException {
        return real.exists(file);
    }

    @Override
    public long size(String file) throws IOException {
        return real.size(file);
    }

    @Override
    public List<String> list(String folder) throws IOException {
        return real.list(folder);
    }

    @Override
    public InputStream read(String file, long position) throws IOException {
        return real.read(file, position);
    }

    @Override
    public Closeable lock(String file) throws IOException {
        Closeable lock = real.lock(file);
        return () -> {
            lock.close();
            if (stepsLeft <= 0) {
                Files.createDirectories(root.resolve(file).getParent());
                Files.createFile(root.resolve(file));
            }
        };
    }
}
