package throng.internal.lanes;

import throng.internal.codegen.Row;
import throng.internal.replicate.Replicate;
import throng.internal.replicate.SeriesRows;

/**
 * Each lane's place in a model's series, while the rows change only laws and nothing but samples comes between them.
 * Passing a row here touches far fewer cache lines than going through the {@link Replicate}.
 */
final class LaneSeries {
    /** Unused elements at each end of the arrays, which keep other objects out of their cache lines. */
    private static final int PADDING = 32;

    private final SeriesRows rows;
    private final int[] next = new int[Row.LANES + 2 * PADDING];

    /** When something other than a row or a sample is next due. */
    private final double[] ends = new double[Row.LANES + 2 * PADDING];

    private final double[][] values = new double[Row.LANES + 2 * PADDING][];

    LaneSeries(SeriesRows rows) {
        this.rows = rows;
    }

    void takeOver(int lane, Replicate replicate) {
        next[PADDING + lane] = replicate.nextRow();
        ends[PADDING + lane] = replicate.onlyRowsUntil();
        values[PADDING + lane] = replicate.values();
    }

    void handBack(int lane, Replicate replicate) {
        replicate.skipToRow(next[PADDING + lane]);
    }

    /** Returns the time of the lane's next row, or infinity if something else comes before it or with it. */
    double nextTime(int lane) {
        double time = rows.time(next[PADDING + lane]);
        return time < ends[PADDING + lane] ? time : Double.POSITIVE_INFINITY;
    }

    /** Returns what {@link Replicate#onlySamplesUntil} will be once the lane has passed its next row. */
    double limitAfterNext(int lane) {
        double time = rows.time(next[PADDING + lane] + 1);
        return time < ends[PADDING + lane] ? time : ends[PADDING + lane];
    }

    /** Passes the lane's next row, and returns its replicate's values. */
    double[] pass(int lane) {
        rows.set(next[PADDING + lane]++, values[PADDING + lane]);
        return values[PADDING + lane];
    }

    void copyLane(LaneSeries source, int from, int to) {
        next[PADDING + to] = source.next[PADDING + from];
        ends[PADDING + to] = source.ends[PADDING + from];
        values[PADDING + to] = source.values[PADDING + from];
    }
}
