package throng.io.internal.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.channels.FileLockInterruptionException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class LocalLockTest {
    @TempDir
    Path root;

    @Test
    void aMountWithoutLocksIsNamedAndTheEarlierOfTwoRunsStops() throws IOException {
        try (FolderLock lock = LocalLock.take(root, "lock", channel -> {
            throw new IOException("No locks available");
        })) {
            assertTrue(lock.notice().orElseThrow().contains("could not be locked (No locks available)"));
            lock.check();
            Files.writeString(root.resolve("lock"), "another run's word");
            assertThrows(IOException.class, lock::check);
        }
        assertTrue(Files.exists(root.resolve("lock")), "it is the other run's now");
    }

    @Test
    void anInterruptedAttemptIsNoLock() throws IOException {
        assertThrows(
                IOException.class,
                () -> LocalLock.take(root, "lock", channel -> {
                    throw new FileLockInterruptionException();
                }));
        try (FolderLock lock = new LocalStore(root).lock("lock")) {
            assertEquals(Optional.empty(), lock.notice());
        }
        assertFalse(Files.exists(root.resolve("lock")));
    }

    @Test
    void aDeletedLockIsLost() throws IOException {
        try (FolderLock lock = new LocalStore(root).lock("lock")) {
            Files.delete(root.resolve("lock"));
            Files.createFile(root.resolve("lock"));
            assertThrows(IOException.class, lock::check);
        }
    }

    @Test
    void aFileThatCannotBeExaminedIsNotTakenForAbsent() throws IOException {
        Files.createSymbolicLink(root.resolve("run.json"), root.resolve("run.json"));
        assertThrows(IOException.class, () -> new LocalStore(root).exists("run.json"));
    }
}
