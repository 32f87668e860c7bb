package throng.internal.lanes;

import throng.internal.codegen.LaneGenerator;
import throng.internal.codegen.Program;

/** A {@link LaneProgram} written for one experiment, with the rows through which it is driven. */
public final class WrittenStep {
    private final Program program;
    final LaneLayout layout;
    final int[] generatorStarts;

    WrittenStep(Program program, LaneLayout layout, LaneGenerator generator) {
        this.program = program;
        this.layout = layout;
        generatorStarts = generator.starts();
    }

    public Program program() {
        return program;
    }

    /** Returns the table that scalar code reads. */
    public double[] table() {
        return layout.selection().table();
    }
}
