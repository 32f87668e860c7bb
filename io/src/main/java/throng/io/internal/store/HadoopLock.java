package throng.io.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.UUID;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.hdfs.client.HdfsDataOutputStream;
import org.apache.hadoop.security.AccessControlException;
import org.jspecify.annotations.Nullable;
import throng.InputException;

/** On HDFS, the lease on a file. On any other Hadoop file system, a file that holds a random word. */
final class HadoopLock implements FolderLock {
    private final FileSystem files;
    private final Path root;
    private final Path file;
    private final boolean rootIsNew;
    private final byte[] word = UUID.randomUUID().toString().getBytes(UTF_8);
    private final @Nullable FSDataOutputStream lease;

    HadoopLock(FileSystem files, Path root, String name, Store store) throws IOException {
        this.files = files;
        this.root = root;
        file = new Path(root, name);
        rootIsNew = !files.exists(root);
        String busy = "Another run is writing to " + store.location() + ". Wait for it to end. If it was killed, ";
        String delete = "delete " + store.describe(name) + ".";
        if (files instanceof DistributedFileSystem) {
            lease = takeLease(busy + "try again after a minute, or " + delete);
        } else if (files.exists(file)) {
            throw new InputException(busy + delete);
        } else {
            lease = null;
            writeWord();
        }
    }

    /** HDFS lets one client write a file, and passes that right on about a minute after the client dies. */
    private FSDataOutputStream takeLease(String ifBusy) throws IOException {
        try {
            return files.exists(file) ? files.append(file) : files.create(file, false);
        } catch (IOException e) {
            if (!files.exists(file) || e instanceof AccessControlException) {
                throw e;
            }
            throw new InputException(ifBusy, e);
        }
    }

    private void writeWord() throws IOException {
        OutputStream out = files.create(file, false);
        try (out) {
            out.write(word);
        } catch (IOException e) {
            files.delete(file, false);
            throw e;
        }
    }

    @Override
    public synchronized void check() throws IOException {
        if (!isHeld()) {
            throw FolderLock.lost();
        }
    }

    private boolean isHeld() throws IOException {
        try {
            if (lease instanceof HdfsDataOutputStream hdfs) {
                // Only with this flag is the name node asked, which refuses a client without the lease.
                hdfs.hsync(EnumSet.of(HdfsDataOutputStream.SyncFlag.UPDATE_LENGTH));
                return true;
            }
            try (InputStream in = files.open(file)) {
                return Arrays.equals(word, in.readAllBytes());
            }
        } catch (FileNotFoundException e) {
            return false;
        } catch (IOException e) {
            if (lease == null) {
                throw e;
            }
            throw new IOException(FolderLock.lost().getMessage() + ": " + Store.reason(e), e);
        }
    }

    /** The file goes first: once the lease is given up, it may be another run's lock. */
    @Override
    public void close() throws IOException {
        try {
            deleteIfHeld();
        } catch (IOException e) {
            // A lock that stays would keep the next run out, which is worth a second try.
            deleteIfHeld();
        } finally {
            giveUpLease();
        }
        deleteIfEmpty(file.getParent());
        if (rootIsNew) {
            deleteIfEmpty(root);
        }
    }

    private void deleteIfHeld() throws IOException {
        if (isHeld()) {
            files.delete(file, false);
        }
    }

    private void giveUpLease() {
        try {
            if (lease != null) {
                lease.close();
            }
        } catch (IOException ignored) {
            // HDFS complains that the file is gone, and ends the lease all the same.
        }
    }

    private void deleteIfEmpty(Path folder) throws IOException {
        if (files.exists(folder) && files.listStatus(folder).length == 0) {
            files.delete(folder, false);
        }
    }
}
