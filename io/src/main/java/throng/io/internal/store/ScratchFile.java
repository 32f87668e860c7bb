package throng.io.internal.store;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import throng.internal.statistics.Overflow;

/**
 * A temporary file for what does not fit in memory. It is made when first needed and at once deleted, so that it
 * vanishes with the process. The pages of bytes that nobody refers to any more are used again.
 */
public final class ScratchFile implements Overflow, AutoCloseable {
    private static final int PAGE_BYTES = 1 << 13;

    /** Apart, so that its thread starts only if something overflows. */
    private static final class Collector {
        static final Cleaner CLEANER = Cleaner.create();
    }

    private final Path folder;
    private final IntArrayList freePages = new IntArrayList();
    private int pagesMade;
    private @Nullable RandomAccessFile file;
    private @Nullable File undeleted;

    public ScratchFile(Path folder) {
        this.folder = folder;
    }

    /** Uses Java's temporary folder. */
    public ScratchFile() {
        this(Path.of(System.getProperty("java.io.tmpdir")));
    }

    @Override
    public synchronized Supplier<byte[]> put(byte[] bytes) {
        int[] pages = new int[(bytes.length + PAGE_BYTES - 1) / PAGE_BYTES];
        for (int i = 0; i < pages.length; i++) {
            pages[i] = freePages.isEmpty() ? pagesMade++ : freePages.popInt();
        }
        transfer(bytes, pages, true);
        Stored stored = new Stored(pages, bytes.length);
        Collector.CLEANER.register(stored, () -> release(pages));
        return stored;
    }

    private synchronized void release(int[] pages) {
        for (int i = pages.length - 1; i >= 0; i--) {
            freePages.push(pages[i]);
        }
    }

    /** Pages that follow each other in the file are moved in one call. */
    private synchronized void transfer(byte[] bytes, int[] pages, boolean writing) {
        try {
            RandomAccessFile open = open();
            for (int from = 0, to = 1; from < pages.length; from = to++) {
                while (to < pages.length && pages[to] == pages[to - 1] + 1) {
                    to++;
                }
                int start = from * PAGE_BYTES;
                int length = (int) Math.min(bytes.length, (long) to * PAGE_BYTES) - start;
                open.seek((long) pages[from] * PAGE_BYTES);
                if (writing) {
                    open.write(bytes, start, length);
                } else {
                    open.readFully(bytes, start, length);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "Cannot use a temporary file in " + folder + " (" + Store.reason(e)
                            + "). Free some space there, or lower --keep and --keep-events.",
                    e);
        }
    }

    private RandomAccessFile open() throws IOException {
        if (file == null) {
            File made = File.createTempFile("throng-", ".scratch", folder.toFile());
            // Not a channel, which an interrupt would close.
            file = new RandomAccessFile(made, "rw");
            // Windows deletes no open file.
            undeleted = made.delete() ? null : made;
        }
        return file;
    }

    private final class Stored implements Supplier<byte[]> {
        private final int[] pages;
        private final int length;

        Stored(int[] pages, int length) {
            this.pages = pages;
            this.length = length;
        }

        @Override
        public byte[] get() {
            byte[] bytes = new byte[length];
            try {
                transfer(bytes, pages, false);
            } finally {
                Reference.reachabilityFence(this);
            }
            return bytes;
        }
    }

    /** Frees the space. Nothing that was put here can be read afterwards. */
    @Override
    public synchronized void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException ignored) {
            // Nothing more is wanted from it.
        }
        if (undeleted != null && !undeleted.delete()) {
            undeleted.deleteOnExit();
        }
    }
}
