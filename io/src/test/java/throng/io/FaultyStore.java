package throng.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import throng.io.internal.store.FolderLock;
import throng.io.internal.store.LocalStore;
import throng.io.internal.store.Store;

/** A local folder whose disk fills up at a chosen moment, or is slow. It skips syncing, for speed. */
final class FaultyStore implements Store {
    private final Path root;
    private final Store real;
    private long bytesLeft = Long.MAX_VALUE;
    private boolean slow;
    private long bytesWritten;

    FaultyStore(Path root) {
        this.root = root;
        real = new LocalStore(root);
    }

    FaultyStore fullAfter(long bytes) {
        bytesLeft = bytes;
        return this;
    }

    /** Makes each file of states take longer to create than a monitor waits between two calls. */
    FaultyStore slowOnStates() {
        slow = true;
        return this;
    }

    long bytesWritten() {
        return bytesWritten;
    }

    @Override
    public OutputStream create(String file) throws IOException {
        long until = System.nanoTime() + (slow && file.endsWith(".state") ? 150_000_000 : 0);
        while (System.nanoTime() - until < 0) {
            LockSupport.parkNanos(until - System.nanoTime());
        }
        OutputStream out = Files.newOutputStream(root.resolve(file));
        return new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int from, int length) throws IOException {
                int fitting = (int) Math.min(length, bytesLeft);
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
        real.rename(from, to);
    }

    @Override
    public void delete(String file) throws IOException {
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
    public FolderLock lock(String file) throws IOException {
        return real.lock(file);
    }
}
