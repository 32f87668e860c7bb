package throng.io.internal.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import org.apache.parquet.format.Statistics;
import org.apache.parquet.format.Type;
import throng.Table;
import throng.internal.names.NameIndex;

/**
 * One column's cells in the row group being filled, and their encoding as a page.
 *
 * <p>Numbers are stored plain and text through a dictionary. Dictionary indices take whole bytes, which makes Parquet's
 * bit packing a plain copy and leaves the squeezing to zstd.
 */
final class ColumnBuffer {
    /** The longest header of a run, and the padding of a packed one to eight values of two bytes. */
    private static final int RUN_OVERHEAD = 5 + 8 * 2;

    private final Type type;
    private final boolean optional;
    private final BitSet nulls = new BitSet();
    private final NameIndex dictionary = new NameIndex(0);

    /** The cells that are not null; for text, their places in the dictionary. */
    private double[] values = {};

    private int count;
    private int rows;

    ColumnBuffer(Type type, boolean optional) {
        this.type = type;
        this.optional = optional;
    }

    Type type() {
        return type;
    }

    /** Appends the rows {@code from <= row < to} of a table's column. */
    void append(Table table, int column, int from, int to) {
        if (values.length < count + to - from) {
            values = Arrays.copyOf(values, Math.max(count + to - from, Math.min(2 * count, GroupEncoder.GROUP_ROWS)));
        }
        for (int row = from; row < to; row++) {
            double value = type == Type.BYTE_ARRAY ? place(table, row, column) : table.number(row, column);
            if (Double.isNaN(value)) {
                nulls.set(rows + row - from);
            } else {
                values[count++] = value;
            }
        }
        rows += to - from;
    }

    private double place(Table table, int row, int column) {
        String text = table.text(row, column);
        if (text == null) {
            return Double.NaN;
        }
        int place = dictionary.numberOf(text);
        return place < 0 ? dictionary.add(text) : place;
    }

    /** Returns 0 unless the column is text with a cell that is not null. */
    int dictionarySize() {
        return dictionary.size();
    }

    ByteBuffer dictionaryPage() {
        byte[][] words = new byte[dictionary.size()][];
        int size = 0;
        for (int place = 0; place < words.length; place++) {
            words[place] = dictionary.name(place).getBytes(UTF_8);
            size += Integer.BYTES + words[place].length;
        }
        ByteBuffer page = allocate(size);
        for (byte[] word : words) {
            page.putInt(word.length).put(word);
        }
        return page;
    }

    /** Returns a page of the first version, up to the buffer's position: which cells are present, then their values. */
    ByteBuffer dataPage() {
        ByteBuffer page = allocate(Integer.BYTES + rows / Byte.SIZE + count * Long.BYTES + 2 * RUN_OVERHEAD + 1);
        if (optional) {
            putPresence(page);
        }
        if (type == Type.DOUBLE) {
            page.asDoubleBuffer().put(values, 0, count);
            page.position(page.position() + count * Double.BYTES);
        } else if (type == Type.BOOLEAN) {
            BitSet truths = new BitSet();
            for (int i = 0; i < count; i++) {
                truths.set(i, values[i] != 0);
            }
            page.put(Arrays.copyOf(truths.toByteArray(), eights(count)));
        } else if (type != Type.BYTE_ARRAY) {
            for (int i = 0; i < count; i++) {
                putNumber(page, values[i]);
            }
        } else if (count > 0) {
            putPlaces(page);
        }
        return page;
    }

    /** Definition levels, after their length: one repeated run if nothing is null, and otherwise one packed run. */
    private void putPresence(ByteBuffer page) {
        page.position(Integer.BYTES);
        if (nulls.isEmpty()) {
            putVarint(page, rows << 1);
            page.put((byte) 1);
        } else {
            BitSet present = (BitSet) nulls.clone();
            present.flip(0, rows);
            putVarint(page, (eights(rows) << 1) | 1);
            page.put(Arrays.copyOf(present.toByteArray(), eights(rows)));
        }
        page.putInt(0, page.position() - Integer.BYTES);
    }

    /** A group has at most 2¹⁶ rows, so a place fits in two bytes. */
    private void putPlaces(ByteBuffer page) {
        boolean wide = dictionary.size() > 1 << Byte.SIZE;
        page.put((byte) (wide ? Short.SIZE : Byte.SIZE));
        putVarint(page, (eights(count) << 1) | 1);
        for (int i = 0; i < eights(count) * Byte.SIZE; i++) {
            int place = i < count ? (int) values[i] : 0;
            if (wide) {
                page.putShort((short) place);
            } else {
                page.put((byte) place);
            }
        }
    }

    private ByteBuffer putNumber(ByteBuffer page, double value) {
        if (type == Type.DOUBLE) {
            return page.putDouble(value);
        }
        return type == Type.INT32 ? page.putInt((int) value) : page.putLong((long) value);
    }

    private static void putVarint(ByteBuffer page, int value) {
        int rest = value;
        for (; rest >= 0x80; rest >>>= 7) {
            page.put((byte) (rest | 0x80));
        }
        page.put((byte) rest);
    }

    private static int eights(int values) {
        return (values + Byte.SIZE - 1) / Byte.SIZE;
    }

    private static ByteBuffer allocate(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Returns the range of a numeric column, by which readers skip row groups. */
    Statistics statistics() {
        Statistics statistics = new Statistics().setNull_count(rows - count);
        if (count == 0 || type == Type.BYTE_ARRAY || type == Type.BOOLEAN) {
            return statistics;
        }
        double least = values[0];
        double most = values[0];
        for (int i = 1; i < count; i++) {
            least = values[i] < least ? values[i] : least;
            most = values[i] > most ? values[i] : most;
        }
        int bytes = type == Type.INT32 ? Integer.BYTES : Long.BYTES;
        // The format wants a range that ends at zero to cover both zeros.
        return statistics
                .setMin_value(
                        putNumber(allocate(bytes), least == 0 ? -0.0 : least).array())
                .setMax_value(putNumber(allocate(bytes), most == 0 ? 0.0 : most).array());
    }

    void clear() {
        nulls.clear();
        dictionary.clear();
        count = 0;
        rows = 0;
    }
}
