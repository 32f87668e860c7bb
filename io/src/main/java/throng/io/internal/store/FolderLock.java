package throng.io.internal.store;

import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;

/** The right to write to a folder. */
public interface FolderLock extends Closeable {
    /** Throws if that right has been lost, as when someone deleted the lock and started another run. */
    void check() throws IOException;

    /** Returns what the user should know, if the lock protects less than usual. */
    default Optional<String> notice() {
        return Optional.empty();
    }

    static IOException lost() {
        return new IOException("this run has lost its lock, so another may be writing there");
    }
}
