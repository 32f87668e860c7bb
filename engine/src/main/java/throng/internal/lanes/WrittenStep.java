package throng.internal.lanes;

import org.jspecify.annotations.Nullable;
import throng.internal.codegen.LaneGenerator;
import throng.internal.codegen.Program;

/** A {@link LaneProgram} written for one experiment, with the rows through which it is driven. */
public final class WrittenStep {
    private final Program program;
    final LaneLayout layout;
    final int[] generatorStarts;
    final @Nullable Scatter scatter;
    final @Nullable CapReview capReview;

    WrittenStep(Program program, LaneLayout layout, LaneGenerator generator) {
        this.program = program;
        this.layout = layout;
        generatorStarts = generator.starts();
        scatter = layout.outcome == null ? null : new Scatter(layout, layout.outcome);
        capReview = layout.caps == null || scatter == null ? null : new CapReview(layout.caps, scatter);
    }

    public Program program() {
        return program;
    }

    /** Returns the table that scalar code reads. */
    public double[] table() {
        return dependsOnWidth() ? layout.selection().table() : new double[0];
    }

    /** Only a {@link Selection} is written differently for vectors. */
    boolean dependsOnWidth() {
        return layout.selects;
    }
}
