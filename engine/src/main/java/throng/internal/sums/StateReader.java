package throng.internal.sums;

import java.io.DataInput;
import java.io.IOException;

/** Reads what a {@link StateWriter} wrote, and not a byte more. */
public final class StateReader {
    /** The range of doubles holds no more parts that share no digits. */
    private static final int MOST_PARTS = 64;

    private final DataInput in;
    private byte[] chunk = {};
    private int length;
    private int position;

    public StateReader(DataInput in) {
        this.in = in;
    }

    /** Throws unless something just read is as it must be. */
    public static void require(boolean sound) throws IOException {
        if (!sound) {
            throw new IOException("The saved state of a statistic is damaged, or belongs to other settings.");
        }
    }

    private int nextByte() throws IOException {
        if (position == length) {
            length = in.readInt();
            require(length > 0 && length <= StateWriter.LONGEST_CHUNK);
            if (length > chunk.length) {
                chunk = new byte[length];
            }
            in.readFully(chunk, 0, length);
            position = 0;
        }
        return chunk[position++] & 0xFF;
    }

    public long count() throws IOException {
        long count = 0;
        for (int shift = 0; ; shift += 7) {
            require(shift < Long.SIZE - 1);
            int next = nextByte();
            count |= (long) (next & 0x7F) << shift;
            if (next < 0x80) {
                return count;
            }
        }
    }

    /** Reads a count that cannot be above a limit. */
    public int countUpTo(int most) throws IOException {
        long count = count();
        require(count <= most);
        return (int) count;
    }

    /** Reads a number that was written from a double. */
    public double number() throws IOException {
        long code = count();
        if ((code & 1) == 0) {
            return whole(code);
        }
        require(code <= 3);
        return code == 1 ? Double.NaN : bits();
    }

    /** Sets {@code into} to the next number, and returns it. */
    public Expansion number(Expansion into) throws IOException {
        long code = count();
        into.clear();
        if ((code & 1) == 0) {
            return into.add(whole(code));
        }
        require(code / 2 <= MOST_PARTS);
        for (int part = 0; part < code / 2; part++) {
            into.add(bits());
        }
        return code == 1 ? into.add(Double.NaN) : into;
    }

    public void numbers(double[] into) throws IOException {
        for (int i = 0; i < into.length; i++) {
            into[i] = number();
        }
    }

    private static double whole(long code) {
        long zigzag = code >>> 1;
        return (double) ((zigzag >>> 1) ^ -(zigzag & 1));
    }

    private double bits() throws IOException {
        long bits = 0;
        for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
            bits |= (long) nextByte() << shift;
        }
        return Double.longBitsToDouble(bits);
    }

    /** Checks that the last chunk was read to its end. */
    public void finish() throws IOException {
        require(position == length);
    }
}
