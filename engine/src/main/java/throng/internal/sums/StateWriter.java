package throng.internal.sums;

import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * Writes the saved state of one statistic. This is a released format: what is written depends on the values alone.
 *
 * <ul>
 *   <li>The bytes come in chunks, each preceded by its length as a big-endian int. A chunk may end anywhere.
 *   <li>A <i>count</i> is unsigned, seven bits to a byte, lowest first, with the top bit set on all bytes but the last.
 *   <li>A <i>number</i> starts with a count c. If c is even, the number is whole and below 2⁵³ in magnitude, and c / 2
 *       is its zigzag code (0, −1, 1, −2, …). Otherwise it is the exact sum of the (c − 1) / 2 doubles that follow, low
 *       byte first, each the nearest to what the earlier ones leave. No doubles stand for NaN.
 * </ul>
 */
public final class StateWriter {
    static final int LONGEST_CHUNK = 1 << 16;
    private static final int FIRST_CAPACITY = 2048;
    private static final int LONGEST_ITEM = 10;

    private final DataOutput out;
    private byte[] buffer = new byte[FIRST_CAPACITY];
    private int length;

    public StateWriter(DataOutput out) {
        this.out = out;
    }

    static boolean isWhole(double value) {
        return Math.abs(value) < ExactSums.EXACT_WHOLE && value == Math.rint(value);
    }

    public void count(long count) throws IOException {
        makeRoom();
        long rest = count;
        while ((rest & ~0x7FL) != 0) {
            buffer[length++] = (byte) (rest | 0x80);
            rest >>>= 7;
        }
        buffer[length++] = (byte) rest;
    }

    /** Writes any double. The sign of zero is not kept. */
    public void number(double value) throws IOException {
        if (isWhole(value)) {
            long whole = (long) value;
            count(((whole << 1) ^ (whole >> 63)) << 1);
        } else if (Double.isNaN(value)) {
            count(1);
        } else {
            count(3);
            bits(value);
        }
    }

    public void number(Expansion value) throws IOException {
        int parts = value.parts();
        if (parts <= 1) {
            number(value.value());
            return;
        }
        count(2L * parts + 1);
        for (int rank = 0; rank < parts; rank++) {
            bits(value.part(rank));
        }
    }

    public void numbers(double[] values) throws IOException {
        for (double value : values) {
            number(value);
        }
    }

    private void bits(double value) throws IOException {
        makeRoom();
        long bits = Double.doubleToLongBits(value);
        for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
            buffer[length++] = (byte) (bits >>> shift);
        }
    }

    private void makeRoom() throws IOException {
        if (length + LONGEST_ITEM <= buffer.length) {
            return;
        }
        if (buffer.length < LONGEST_CHUNK) {
            buffer = Arrays.copyOf(buffer, 2 * buffer.length);
        } else {
            flush();
        }
    }

    /** Ends the current chunk. Must be called last. */
    public void flush() throws IOException {
        if (length > 0) {
            out.writeInt(length);
            out.write(buffer, 0, length);
            length = 0;
        }
    }
}
