package throng.internal.lanes;

import java.util.List;
import throng.internal.codegen.Row;
import throng.internal.replicate.CompiledExperiment;
import throng.internal.replicate.Replicate;
import throng.internal.setup.Variable;

/**
 * Copies counts from a tile's rows straight into its replicates' paths. Most flagged lanes need nothing else, and with
 * flat arrays this touches far fewer cache lines than going through each {@link Replicate}. It is not used if any
 * recorded variable is a formula.
 */
final class LaneSampler {
    /** Unused elements at each end of {@link #nextSample}, which keep other objects out of its cache lines. */
    private static final int PADDING = 32;

    private final double[] times;
    private final int[] variableStarts;

    /** Each lane's path of each variable, lane by lane. */
    private final double[][] paths;

    private final int[] nextSample = new int[Row.LANES + 2 * PADDING];
    private final double[] limit = new double[Row.LANES];

    LaneSampler(CompiledExperiment experiment, LaneLayout layout) {
        times = experiment.setup().grid().times();
        List<Variable> variables = experiment.recorded();
        variableStarts = variables.stream().allMatch(Variable::isCount)
                ? variables.stream()
                        .mapToInt(variable -> layout.counts[variable.countSlot()].start())
                        .toArray()
                : new int[0];
        paths = new double[Row.LANES * variableStarts.length][];
    }

    void takeOver(int lane, Replicate replicate) {
        nextSample[PADDING + lane] = replicate.recording().nextSample();
        limit[lane] = variableStarts.length == 0 ? Double.NEGATIVE_INFINITY : replicate.onlySamplesUntil();
        for (int variable = 0; variable < variableStarts.length; variable++) {
            paths[lane * variableStarts.length + variable] =
                    replicate.recording().values(variable);
        }
    }

    void handBack(int lane, Replicate replicate) {
        replicate.recording().skipTo(nextSample[PADDING + lane]);
    }

    /** Covers nothing in a lane until the next {@link #takeOver}. */
    void suspend(int lane) {
        limit[lane] = Double.NEGATIVE_INFINITY;
    }

    /** Returns whether samples are all that come before a flagged firing. */
    boolean covers(int lane, double firing) {
        return firing <= limit[lane];
    }

    /** Takes the samples before a covered firing from the counts at an offset, and returns the lane's new horizon. */
    double takeBefore(double firing, int lane, double[] reals, int offset) {
        int sample = nextSample[PADDING + lane];
        int first = lane * variableStarts.length;
        do {
            for (int variable = 0; variable < variableStarts.length; variable++) {
                paths[first + variable][sample] = reals[offset + variableStarts[variable]];
            }
        } while (times[++sample] < firing);
        nextSample[PADDING + lane] = sample;
        return times[sample] < limit[lane] ? times[sample] : limit[lane];
    }

    void copyLane(LaneSampler source, int from, int to) {
        nextSample[PADDING + to] = source.nextSample[PADDING + from];
        limit[to] = source.limit[from];
        int variables = variableStarts.length;
        System.arraycopy(source.paths, from * variables, paths, to * variables, variables);
    }
}
