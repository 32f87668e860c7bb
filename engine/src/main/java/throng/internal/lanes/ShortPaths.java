package throng.internal.lanes;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import throng.internal.codegen.Row;
import throng.internal.replicate.Replicate;

/** Copies samples from a tile's rows straight into its paths. That beats a list of notes while the paths fit in the cache. */
final class ShortPaths {
    private static final int MOST_NUMBERS_PER_LANE = 1024;

    private final double[] times;

    /** Where each variable's row starts, at either phase. */
    private final int[] starts;

    private final int[] swappedStarts;

    /** Lane by lane, the path of each variable. */
    private final double[][] paths;

    private ShortPaths(double[] times, LaneLayout layout, int[] slots) {
        this.times = times;
        starts = layout.starts(slots, 0);
        swappedStarts = layout.starts(slots, Row.LANES);
        paths = new double[Row.LANES * slots.length][];
    }

    /** Returns null if the paths are long, or any variable is a formula. */
    static @Nullable ShortPaths of(double[] times, LaneLayout layout, PathWriter.Code code) {
        int[] slots = code.variableSlots;
        boolean suits = (long) times.length * slots.length <= MOST_NUMBERS_PER_LANE
                && Arrays.stream(slots).allMatch(slot -> slot >= 0);
        return suits ? new ShortPaths(times, layout, slots) : null;
    }

    void takeOver(int lane, Replicate replicate) {
        for (int variable = 0; variable < starts.length; variable++) {
            paths[lane * starts.length + variable] = replicate.recording().values(variable);
        }
    }

    /** Takes the samples from one that is due up to a firing, and returns the next. */
    int take(int due, double firing, int lane, double[] reals, int phase) {
        int[] rows = phase == 0 ? starts : swappedStarts;
        int sample = due;
        do {
            // C2 would unroll a counted loop, which costs more than the few turns of a small model.
            for (int i = 0; i != rows.length; i = (i + 1) & Integer.MAX_VALUE) {
                paths[lane * rows.length + i][sample] = reals[rows[i] + lane];
            }
        } while (times[++sample] < firing);
        return sample;
    }
}
