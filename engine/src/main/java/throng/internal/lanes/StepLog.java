package throng.internal.lanes;

import java.util.Arrays;
import throng.internal.codegen.Row;

/**
 * The last few steps of all lanes: for each, the rows of some counts before it, and the row of its firing times. Where
 * most steps pass a sample, copying whole rows is cheaper than attending to lanes one by one.
 */
final class StepLog {
    /** A longer log is slower, since one lane's entries no longer fit in the first-level cache. */
    static final int STEPS = 48;

    /** Unused elements at each end of the arrays, which keep other objects out of their cache lines. */
    private static final int PADDING = 32;

    /** A cache line between steps keeps a lane's entries from sharing a few sets of the cache. */
    private static final int GAP = 8;

    private static final int SIZE = PADDING + Row.LANES;

    final double[] entries;

    /** The distance from one step to the next. */
    final int stride;

    private final int rows;
    private final int timeStart;

    /** For each lane the first step that it has yet to use, and at {@link #SIZE} the number of steps. */
    private final int[] marks = new int[SIZE + PADDING];

    StepLog(int rows, int timeStart) {
        this.rows = rows;
        this.timeStart = timeStart;
        stride = (rows + 1) * Row.LANES + GAP;
        entries = new double[STEPS * stride + 2 * PADDING];
    }

    /** Adds the step that the first lanes have just taken at a phase, from the counts in these rows. */
    void add(double[] reals, int[] countStarts, int phase, int lanes) {
        int at = place(marks[SIZE]++, 0);
        for (int start : countStarts) {
            System.arraycopy(reals, start, entries, at, lanes);
            at += Row.LANES;
        }
        System.arraycopy(reals, timeStart + Row.LANES - phase, entries, at, lanes);
    }

    int size() {
        return marks[SIZE];
    }

    boolean isFull() {
        return size() == STEPS;
    }

    int firstUnused(int lane) {
        return marks[PADDING + lane];
    }

    void skipAll(int lane) {
        marks[PADDING + lane] = size();
    }

    void clear() {
        Arrays.fill(marks, PADDING, SIZE + 1, 0);
    }

    /** Returns where a lane's first count is. The others follow a row apart. */
    int place(int step, int lane) {
        return PADDING + step * stride + lane;
    }

    void endLastStepAt(double time, int lane) {
        entries[place(size() - 1, lane) + rows * Row.LANES] = time;
    }

    double firing(int step, int lane) {
        return entries[place(step, lane) + rows * Row.LANES];
    }
}
