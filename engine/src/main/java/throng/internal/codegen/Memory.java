package throng.internal.codegen;

import org.jspecify.annotations.Nullable;

/** The arrays that compiled programs work on, for one thread. */
public final class Memory {
    /**
     * G1 puts an array of half a region or more at the start of a region, and never moves it. With regions of 1 MB,
     * this size thus aligns the rows to cache lines. Elsewhere it is merely unused room.
     */
    private static final int ALIGNED_BYTES = 1 << 19;

    private static final int CACHE_LINE = 64;
    private static final int SCRATCH_LINES = 32;

    private final double[] reals;
    private final long[] words;
    private final double[] table;
    private final byte[] scratch;
    private @Nullable CountTrays trays;

    /** Makes room for any of the programs. {@code table} is what their look-ups read. */
    public Memory(double[] table, boolean aligned, Program.Compiled... programs) {
        int realRows = 0;
        int wordRows = 0;
        for (Program.Compiled program : programs) {
            realRows = Math.max(realRows, program.realRows());
            wordRows = Math.max(wordRows, program.wordRows());
        }
        int least = aligned ? ALIGNED_BYTES : 0;
        this.table = table;
        // An unused row at the end, like the padding at the start, keeps other objects out of the rows' cache lines.
        reals = new double[Math.max(Row.start(realRows + 1), least / Double.BYTES)];
        words = new long[Math.max(Row.start(wordRows + 1), least / Long.BYTES)];
        scratch = new byte[Math.max(scratchOffset(SCRATCH_LINES - 1) + CACHE_LINE, least)];
        for (int lane = 0; lane < Row.LANES; lane++) {
            words[Row.start(Program.LANE_BITS_ROW) + lane] = 1L << lane;
        }
    }

    /** Returns a place for one vector. Neighbouring uses get different ones, so that they need not wait in turn. */
    static int scratchOffset(int use) {
        return Row.start(0) * Double.BYTES + use % SCRATCH_LINES * CACHE_LINE;
    }

    public double[] reals() {
        return reals;
    }

    public long[] words() {
        return words;
    }

    boolean isAligned() {
        return scratch.length >= ALIGNED_BYTES;
    }

    public double[] table() {
        return table;
    }

    public byte[] scratch() {
        return scratch;
    }

    /** Returns where this thread's unfinished draws wait. */
    CountTrays trays(CountTrays.Code code) {
        if (trays == null) {
            trays = new CountTrays(this, code);
        }
        trays.use(code);
        return trays;
    }

    /** See {@link CompiledStep#run}. */
    public long run(CompiledStep step, int phase, int lanes) {
        return step.run(this, phase, lanes);
    }
}
