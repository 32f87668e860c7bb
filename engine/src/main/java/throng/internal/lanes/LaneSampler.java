package throng.internal.lanes;

import java.util.List;
import throng.internal.codegen.Row;
import throng.internal.replicate.Replicate;
import throng.internal.setup.Setup;
import throng.internal.setup.Variable;

/**
 * Copies counts from a tile's rows straight into its replicates' paths. Most flagged lanes need nothing else, and with
 * flat arrays this touches far fewer cache lines than going through each {@link Replicate}. It stands aside if any
 * recorded variable is a formula.
 */
final class LaneSampler {
    private final double[] times;
    private final int[] variableStarts;

    /** Each lane's path of each variable, lane by lane. */
    private final double[][] paths;

    private final int[] nextSample = new int[Row.LANES];
    private final double[] limit = new double[Row.LANES];

    LaneSampler(Setup setup, LaneLayout layout) {
        times = setup.grid().times();
        List<Variable> variables = setup.variables();
        variableStarts = variables.stream().allMatch(Variable::isCount)
                ? variables.stream()
                        .mapToInt(variable -> layout.counts[variable.countSlot()].start())
                        .toArray()
                : new int[0];
        paths = new double[Row.LANES * variableStarts.length][];
    }

    void takeOver(int lane, Replicate replicate) {
        nextSample[lane] = replicate.recording().nextSample();
        limit[lane] = variableStarts.length == 0 ? Double.NEGATIVE_INFINITY : replicate.onlySamplesUntil();
        for (int variable = 0; variable < variableStarts.length; variable++) {
            paths[lane * variableStarts.length + variable] =
                    replicate.recording().values(variable);
        }
    }

    void handBack(int lane, Replicate replicate) {
        replicate.recording().skipTo(nextSample[lane]);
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
        int sample = nextSample[lane];
        int first = lane * variableStarts.length;
        do {
            for (int variable = 0; variable < variableStarts.length; variable++) {
                paths[first + variable][sample] = reals[offset + variableStarts[variable]];
            }
        } while (times[++sample] < firing);
        nextSample[lane] = sample;
        return times[sample] < limit[lane] ? times[sample] : limit[lane];
    }

    void move(int from, int to) {
        nextSample[to] = nextSample[from];
        limit[to] = limit[from];
        int variables = variableStarts.length;
        System.arraycopy(paths, from * variables, paths, to * variables, variables);
    }
}
