package throng.internal.codegen;

/**
 * One value for each of a tile's {@link #LANES}, side by side in an array.
 *
 * <p>A row that a step both reads and replaces exists twice, and the two swap roles after every step. The state before
 * a step is thus still there when the step turns out to have passed a sample time.
 *
 * @param number its place in the array, counted in rows
 */
public record Row(int number, Side side) {
    public static final int LANES = Long.SIZE;

    /**
     * Rows start this many elements into their array. After HotSpot's 16-byte header that is a cache line's length, so
     * no vector straddles two lines if the array starts on one.
     */
    private static final int PADDING = 6;

    public enum Side {
        FIXED,
        BEFORE,
        AFTER
    }

    /**
     * Returns the index of lane 0; for a doubled row, in the copy at {@code phase} 0. The other is at {@link #LANES}.
     */
    public int start() {
        return start(number);
    }

    public static int start(int number) {
        return PADDING + number * LANES;
    }

    /** Returns the other side of a doubled row. */
    public Row after() {
        return new Row(number, Side.AFTER);
    }

    // A record's own methods are linked through method handles on first use, which costs start-up time.
    @Override
    public boolean equals(Object other) {
        return other instanceof Row row && code() == row.code();
    }

    @Override
    public int hashCode() {
        return Long.hashCode(code());
    }

    long code() {
        return (long) number << 2 | (side == Side.FIXED ? 0 : side == Side.BEFORE ? 1 : 2);
    }

    static Row decode(long code) {
        return new Row((int) (code >> 2), Side.values()[(int) (code & 3)]);
    }
}
