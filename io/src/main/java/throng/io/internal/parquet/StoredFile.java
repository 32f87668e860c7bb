package throng.io.internal.parquet;

import java.io.IOException;
import java.io.InputStream;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.jspecify.annotations.Nullable;
import throng.io.internal.store.Store;

/** A store's file as Parquet reads it. Parquet seeks about once for each row group, so a seek just reopens it. */
record StoredFile(Store store, String name) implements InputFile {
    @Override
    public long getLength() throws IOException {
        return store.size(name);
    }

    @Override
    public SeekableInputStream newStream() {
        Cursor cursor = new Cursor();
        return new DelegatingSeekableInputStream(cursor) {
            @Override
            public long getPos() {
                return cursor.position;
            }

            @Override
            public void seek(long position) throws IOException {
                if (position != cursor.position) {
                    cursor.close();
                    cursor.position = position;
                }
            }
        };
    }

    @Override
    public String toString() {
        return name;
    }

    private final class Cursor extends InputStream {
        private @Nullable InputStream open;
        private long position;

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
        }

        @Override
        public int read(byte[] bytes, int from, int length) throws IOException {
            if (open == null) {
                open = store.read(name, position);
            }
            int count = open.read(bytes, from, length);
            position += Math.max(0, count);
            return count;
        }

        @Override
        public void close() throws IOException {
            InputStream closing = open;
            open = null;
            if (closing != null) {
                closing.close();
            }
        }
    }
}
