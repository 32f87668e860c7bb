package throng.internal.methods.direct;

import java.util.Arrays;
import throng.internal.codegen.Graph;
import throng.internal.lanes.LaneProgram;
import throng.internal.lanes.StepBuilder;

/** The parts of the direct method's step, which benchmarks compile one by one. */
public enum StepPart implements LaneProgram {
    /** Two draws, and the logarithm of one. */
    GENERATOR,
    /** Every law, and their running sums. */
    PROPENSITIES,
    /** The choice of a reaction from sums at hand, its changes to the counts, and the flags. */
    SELECTION,
    WHOLE_STEP;

    @Override
    public void write(StepBuilder step) {
        DirectStep direct = new DirectStep(step);
        Graph g = step.graph();
        switch (this) {
            case GENERATOR -> direct.drawForNextStep();
            case PROPENSITIES -> g.store(g.newRow(), direct.total(direct.runningSums(step::propensity)));
            case SELECTION -> {
                int[] sums = new int[step.network().reactions() + 1];
                Arrays.setAll(sums, reaction -> g.load(g.newRow()));
                step.endAt(step.time());
                step.fire(sums, g.load(g.newRow()));
            }
            case WHOLE_STEP -> direct.write();
        }
    }
}
