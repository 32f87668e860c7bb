package throng.internal.codegen;

import java.util.Arrays;
import java.util.List;

/** A finished {@link Graph}. Two programs are equal if they do the same operations on the same rows. */
public final class Program {
    /** Vector code finds each lane's own bit in this row of words, and gathers the flags in the next. */
    static final int LANE_BITS_ROW = 0;

    static final int FLAGS_ROW = 1;

    public static final int RESERVED_WORD_ROWS = 2;

    /**
     * G1 puts an array of half a region or more at the start of a region, and never moves it. With regions of 1 MB,
     * this length thus aligns the rows to cache lines. Elsewhere it is merely unused room.
     */
    private static final int ALIGNED_LENGTH = 1 << 16;

    /** The most operations in one generated method. */
    private static final int VECTOR_STAGE_SIZE = 64;

    private static final int SCALAR_STAGE_SIZE = 160;

    private final List<Node> nodes;
    private final int realRows;
    private final int wordRows;

    Program(List<Node> nodes, int realRows, int wordRows) {
        this.nodes = nodes;
        this.realRows = realRows;
        this.wordRows = wordRows;
    }

    /** A program's code, and the rows that it needs, those for passing values between stages included. */
    public record Compiled(Sweep sweep, int realRows, int wordRows) {}

    /** Returns scalar code for one lane per vector. More need the module {@code jdk.incubator.vector}. */
    public Compiled compile(int lanesPerVector) {
        boolean vector = lanesPerVector > 1;
        Stages stages = new Stages(nodes, realRows, wordRows, vector ? VECTOR_STAGE_SIZE : SCALAR_STAGE_SIZE, vector);
        return new Compiled(Emitter.emit(stages, lanesPerVector), stages.realRows(), stages.wordRows());
    }

    /** Returns the number of operations, dead ones included. */
    public int size() {
        return nodes.size();
    }

    public static double[] newReals(int rows, boolean aligned) {
        return new double[Math.max(Row.start(rows), aligned ? ALIGNED_LENGTH : 0)];
    }

    public static long[] newWords(int rows, boolean aligned) {
        long[] words = new long[Math.max(Row.start(rows), aligned ? ALIGNED_LENGTH : 0)];
        long[] laneBits = new long[Row.LANES];
        Arrays.setAll(laneBits, lane -> 1L << lane);
        System.arraycopy(laneBits, 0, words, Row.start(LANE_BITS_ROW), Row.LANES);
        return words;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Program program
                && realRows == program.realRows
                && wordRows == program.wordRows
                && nodes.equals(program.nodes);
    }

    @Override
    public int hashCode() {
        return nodes.hashCode();
    }
}
