package throng.internal.lanes;

import throng.internal.codegen.Program;
import throng.internal.replicate.CompiledExperiment;

/** The parts of the direct method's step, which benchmarks compile one by one. */
public enum StepPart {
    /** Two draws, and the logarithm of one. */
    GENERATOR,
    /** Every law, and their running sums. */
    PROPENSITIES,
    /** The choice of a reaction from sums at hand, and its changes to the counts. */
    SELECTION,
    WHOLE_STEP;

    public Program program(CompiledExperiment experiment, int lanesPerVector) {
        return new DirectStep(experiment, lanesPerVector, this).program();
    }

    /** Returns the table that scalar code reads. */
    public static double[] table(CompiledExperiment experiment) {
        return new DirectStep(experiment, 1, SELECTION).layout().selection().table();
    }
}
