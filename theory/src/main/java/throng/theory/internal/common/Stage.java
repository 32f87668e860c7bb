package throng.theory.internal.common;

import java.util.List;
import throng.model.Expr;

/**
 * A stretch of time in which no event happens, no series has a row and no comparison with the clock flips. The first opens the run, and only
 * the last includes its end. Events at the very end of the run make a last stage of no length.
 */
public final class Stage {
    /** Laws are read this share of the time inside the ends, where they may jump. */
    private static final double MARGIN = 1e-14;

    /** A new count, as a formula in the counts just before the stage. */
    public record Reset(int slot, Expr value) {}

    private final double start;
    private final double end;
    private final double[] valuesBefore;
    private final double[] values;
    private final List<Reset> resets;

    public Stage(double start, double end, double[] valuesBefore, double[] values, List<Reset> resets) {
        this.valuesBefore = valuesBefore;
        this.start = start;
        this.end = end;
        this.values = values;
        this.resets = List.copyOf(resets);
    }

    public double start() {
        return start;
    }

    public double end() {
        return end;
    }

    /** Returns a copy of all slots, with the parameters of this stage and the initial counts of the run. */
    public double[] values() {
        return values.clone();
    }

    /** Like {@link #values()}, with the parameters from before the events that open the stage. */
    public double[] valuesBefore() {
        return valuesBefore.clone();
    }

    /** Returns what events do to the counts as the stage opens, all at once. */
    public List<Reset> resets() {
        return resets;
    }

    /** Returns the clock reading for the laws at a time, kept on this stage's side of a jump at either end. */
    public double clock(double time) {
        double margin = Math.min(MARGIN * Math.max(Math.abs(start), Math.abs(end)), (end - start) / 2);
        return Math.max(start + margin, Math.min(end - margin, time));
    }
}
