package throng.internal.codegen;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A finished {@link Graph}. Two programs are equal if they do the same operations on the same rows. */
public final class Program {
    /** Vector code finds each lane's own bit in this row of words, and gathers the flags in the next. */
    static final int LANE_BITS_ROW = 0;

    static final int FLAGS_ROW = 1;

    public static final int RESERVED_WORD_ROWS = 2;

    /** The most operations in one generated method. */
    private static final int VECTOR_STAGE_SIZE = 96;

    private static final int SCALAR_STAGE_SIZE = 160;
    private static final int SHARED_STAGE_SIZE = 64;

    /** With more stages than this, one is likely to box, so the code is safe from the start. */
    private static final int MOST_STAGES_AT_RISK = 5;

    private final List<Node> nodes;
    private final int realRows;
    private final int wordRows;
    private final boolean shared;
    private final CountTrays.@Nullable Rows drawRows;
    private Schedule.@Nullable Outline outline;

    Program(List<Node> nodes, int realRows, int wordRows, boolean shared, CountTrays.@Nullable Rows drawRows) {
        this.shared = shared;
        this.drawRows = drawRows;
        this.nodes = nodes;
        this.realRows = realRows;
        this.wordRows = wordRows;
    }

    /**
     * A program's code.
     *
     * @param realRows the rows that it needs, those that pass values between stages included
     * @param mayBox whether {@link #compileSafely} would give other code
     * @param reuse how many operations a step carries out for each one that HotSpot must compile
     */
    public record Compiled(CompiledStep step, int realRows, int wordRows, boolean mayBox, double reuse) {}

    /** Returns scalar code for one lane per vector. More need the module {@code jdk.incubator.vector}. */
    public Compiled compile(int lanesPerVector) {
        return compile(lanesPerVector, MOST_STAGES_AT_RISK);
    }

    /** Returns code with the same rows that takes every precaution against {@link Boxing}. */
    public Compiled compileSafely(int lanesPerVector) {
        return compile(lanesPerVector, 0);
    }

    private Compiled compile(int lanesPerVector, int mostStagesAtRisk) {
        boolean vector = lanesPerVector > 1;

        if (shared) {
            Schedule.Outline stages = outline();
            return new Compiled(
                    new Schedule(stages, lanesPerVector, Boxing.safest()),
                    stages.realRows,
                    stages.wordRows,
                    false,
                    stages.reuse);
        }
        Stages stages = new Stages(nodes, realRows, wordRows, vector ? VECTOR_STAGE_SIZE : SCALAR_STAGE_SIZE, vector);
        Boxing boxing = stages.count() > mostStagesAtRisk ? Boxing.safest() : Boxing.RISKED;
        CompiledStep step = Emitter.emit(stages, lanesPerVector, boxing);
        return new Compiled(step, stages.realRows(), stages.wordRows(), vector && boxing == Boxing.RISKED, 1);
    }

    private synchronized Schedule.Outline outline() {
        if (outline == null) {
            outline = new Schedule.Outline(Stages.shared(nodes, realRows, wordRows, SHARED_STAGE_SIZE), drawRows);
        }
        return outline;
    }

    /** Returns the number of rows of reals, without those that pass values between stages. */
    public int realRows() {
        return realRows;
    }

    /** Returns the number of operations, dead ones included. */
    public int size() {
        return nodes.size();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Program program
                && realRows == program.realRows
                && wordRows == program.wordRows
                && shared == program.shared
                && Objects.equals(drawRows, program.drawRows)
                && nodes.equals(program.nodes);
    }

    @Override
    public int hashCode() {
        return nodes.hashCode();
    }
}
