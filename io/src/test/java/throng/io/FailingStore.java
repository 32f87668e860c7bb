package throng.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import throng.io.internal.store.FolderLock;
import throng.io.internal.store.Store;

/** A folder in memory that goes wrong at a chosen operation. Every call counts as one, reading too. */
final class FailingStore implements Store {
    enum Fault {
        /** The operation throws and does nothing, or writes half. Later ones work. */
        FAILS,
        /** The operation is carried out, and then throws, as when an answer is lost. Later ones work. */
        FAILS_AFTERWARDS,
        /** From this operation on, nothing reaches the store. */
        DIES
    }

    @FunctionalInterface
    private interface Operation<T> {
        T run() throws IOException;
    }

    final Map<String, byte[]> files;
    private final boolean atomicRename;
    private final Fault fault;
    private final long faultAt;
    private final AtomicLong operations = new AtomicLong();
    private volatile long savedReplicates;

    FailingStore(Map<String, byte[]> files, boolean atomicRename, Fault fault, long faultAt) {
        this.files = new ConcurrentHashMap<>(files);
        this.atomicRename = atomicRename;
        this.fault = fault;
        this.faultAt = faultAt;
    }

    static FailingStore sound(Map<String, byte[]> files) {
        return new FailingStore(files, true, Fault.FAILS, Long.MAX_VALUE);
    }

    boolean hasFailed() {
        return operations.get() > faultAt;
    }

    /** Returns the replicates in the last manifest that was put in place without a fault. */
    long savedReplicates() {
        return savedReplicates;
    }

    private <T> T attempt(Operation<T> operation, Runnable half) throws IOException {
        long number = operations.getAndIncrement();
        if (number == faultAt) {
            if (fault == Fault.FAILS_AFTERWARDS) {
                operation.run();
            } else {
                half.run();
            }
        }
        if (number == faultAt || (number > faultAt && fault == Fault.DIES)) {
            throw new IOException("planned fault");
        }
        return operation.run();
    }

    private <T> T attempt(Operation<T> operation) throws IOException {
        return attempt(operation, () -> {});
    }

    private byte[] content(String file) throws IOException {
        byte[] content = files.get(file);
        if (content == null) {
            throw new FileNotFoundException(file);
        }
        return content;
    }

    @Override
    public String location() {
        return "memory";
    }

    @Override
    public boolean exists(String file) throws IOException {
        return attempt(() -> file.isEmpty() || files.containsKey(file));
    }

    @Override
    public long size(String file) throws IOException {
        return attempt(() -> content(file).length);
    }

    @Override
    public List<String> list(String folder) throws IOException {
        return attempt(() -> files.keySet().stream()
                .filter(file -> file.startsWith(folder + "/"))
                .map(file -> file.substring(folder.length() + 1))
                .toList());
    }

    @Override
    public InputStream read(String file, long position) throws IOException {
        byte[] content = attempt(() -> content(file));
        return new ByteArrayInputStream(content, (int) position, content.length);
    }

    @Override
    public OutputStream create(String file) throws IOException {
        attempt(() -> files.put(file, new byte[0]));
        return new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int from, int length) throws IOException {
                attempt(() -> append(bytes, from, length), () -> append(bytes, from, length / 2));
            }

            private byte[] append(byte[] bytes, int from, int length) {
                return files.computeIfPresent(file, (name, old) -> {
                    byte[] longer = Arrays.copyOf(old, old.length + length);
                    System.arraycopy(bytes, from, longer, old.length, length);
                    return longer;
                });
            }

            /** Until a file is closed, its end may be lost. */
            @Override
            public void close() throws IOException {
                attempt(() -> true, () -> files.computeIfPresent(file, (name, old) -> half(old)));
            }
        };
    }

    private static byte[] half(byte[] content) {
        return Arrays.copyOf(content, content.length / 2);
    }

    @Override
    public void rename(String from, String to) throws IOException {
        byte[] content = content(from);
        if (atomicRename) {
            attempt(() -> files.put(to, files.remove(from)));
        } else {
            delete(to);
            attempt(() -> files.put(to, content), () -> files.put(to, half(content)));
            delete(from);
        }
        if (to.endsWith(".json") && !hasFailed()) {
            savedReplicates = replicatesIn(content);
        }
    }

    static long replicatesIn(byte[] manifest) {
        return JsonParser.parseString(new String(manifest, UTF_8))
                .getAsJsonObject()
                .get("replicates_done")
                .getAsLong();
    }

    @Override
    public void syncFolder(String folder) throws IOException {
        attempt(() -> true);
    }

    @Override
    public void delete(String file) throws IOException {
        attempt(() -> files.remove(file));
    }

    @Override
    public FolderLock lock(String file) throws IOException {
        attempt(() -> true);
        return new FolderLock() {
            @Override
            public void check() throws IOException {
                attempt(() -> true);
            }

            @Override
            public void close() throws IOException {
                attempt(() -> true);
            }
        };
    }
}
