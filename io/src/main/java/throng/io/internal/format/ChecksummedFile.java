package throng.io.internal.format;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32C;
import throng.io.internal.store.Store;

/** A file that never changes once written, with the size and checksum that show it to be whole. */
public record ChecksummedFile(String file, long bytes, long crc32c) {
    private static final int BUFFER_BYTES = 1 << 16;

    public static ChecksummedFile of(String file, byte[] content) {
        CRC32C checksum = new CRC32C();
        checksum.update(content);
        return new ChecksummedFile(file, content.length, checksum.getValue());
    }

    /** Returns the same content under another name. */
    public ChecksummedFile named(String other) {
        return new ChecksummedFile(other, bytes, crc32c);
    }

    public boolean sameContentAs(ChecksummedFile other) {
        return bytes == other.bytes && crc32c == other.crc32c;
    }

    public boolean isWhole(Store store) {
        return check(store) == Condition.WHOLE;
    }

    /** What has become of a file. */
    public enum Condition {
        WHOLE("whole"),
        MISSING("missing"),
        CUT_SHORT("cut short"),
        DAMAGED("damaged");

        public final String words;

        Condition(String words) {
            this.words = words;
        }
    }

    public Condition check(Store store) {
        try {
            if (!store.exists(file)) {
                return Condition.MISSING;
            }
            CRC32C checksum = new CRC32C();
            long found = 0;
            try (InputStream in = store.read(file, 0)) {
                byte[] buffer = new byte[BUFFER_BYTES];
                for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                    checksum.update(buffer, 0, count);
                    found += count;
                }
            }
            if (found < bytes) {
                return Condition.CUT_SHORT;
            }
            return found == bytes && checksum.getValue() == crc32c ? Condition.WHOLE : Condition.DAMAGED;
        } catch (IOException e) {
            throw store.cannotRead(file, e);
        }
    }
}
