package throng.internal.replicate;

import java.util.function.IntConsumer;

/**
 * One replicate's place in the {@link SeriesRows}. A row acts as an event does: the firing drawn past it is dropped. So
 * rows cost only as they are passed, and next to nothing once a replicate is at rest for good.
 */
final class SeriesCursor {
    private final SeriesRows rows;
    private final IntConsumer changed;
    private double[] scratch = {};
    private int next;

    SeriesCursor(SeriesRows rows, IntConsumer changed) {
        this.rows = rows;
        this.changed = changed;
    }

    /** Takes up a replicate whose parameters are those of this time. */
    void begin(double time) {
        next = rows.firstAfter(time);
    }

    int next() {
        return next;
    }

    void skipTo(int row) {
        next = row;
    }

    double nextTime() {
        return rows.time(next);
    }

    /** Passes the rows up to and at a time, and returns whether there were any. */
    boolean advanceTo(double time, double[] values) {
        if (nextTime() > time) {
            return false;
        }
        next = rows.advance(next, time, values, changed);
        return true;
    }

    /** For a replicate in which nothing can fire now: returns whether no row can change that. */
    boolean staysAtRest(double[] values) {
        if (scratch.length == 0) {
            scratch = new double[rows.scratchSlots()];
        }
        return !rows.canWakeALaw(values, scratch);
    }

    boolean onlyLawsRead() {
        return rows.onlyLawsRead();
    }
}
