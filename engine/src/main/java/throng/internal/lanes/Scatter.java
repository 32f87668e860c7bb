package throng.internal.lanes;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import throng.internal.codegen.Row;
import throng.internal.network.Network;

/**
 * Applies the outcome that a step has chosen in each lane, one lane at a time. Unlike {@link Selection#apply}, it costs
 * nothing for the rows that an outcome leaves alone, so it wins on all but small networks.
 *
 * <p>The copy of the doubled rows that a step writes is one outcome behind the copy that it reads. It is brought up to
 * date by applying that outcome again.
 */
final class Scatter {
    /** Changes are applied two at a time, and outcomes padded alike up to this many, so that branches are predictable. */
    private static final int MOST_PADDED = 4;

    /** One change by this costs about as much as walking past this many reactions on vectors. */
    private static final int REACTIONS_PER_CHANGE = 16;

    private final int outcomeRow;
    private final int alarmRow;
    private final boolean checksSigns;

    /** Where the changes of each outcome begin, and those of {@link #nothing} after them. */
    private final int[] firsts;

    private final int[] rows;
    private final double[] amounts;

    /** For each change, the least value that it may leave. */
    private final double[] floors;

    Scatter(LaneLayout layout, Row outcome) {
        Selection selection = layout.selection();
        outcomeRow = outcome.start();
        alarmRow = layout.alarm.start();
        checksSigns = layout.mayGoNegative.length > 0;
        long widest = 1;
        for (double[] line : selection.amounts) {
            widest = Math.max(
                    widest, Arrays.stream(line).filter(amount -> amount != 0).count());
        }
        firsts = new int[selection.amounts.length + 2];
        IntArrayList starts = new IntArrayList();
        DoubleArrayList changes = new DoubleArrayList();
        for (int line = 0; line <= selection.amounts.length; line++) {
            for (int row = 0; line < selection.amounts.length && row < selection.rows.length; row++) {
                if (selection.amounts[line][row] != 0) {
                    starts.add(selection.rows[row].start());
                    changes.add(selection.amounts[line][row]);
                }
            }
            while (starts.size() - firsts[line] < Math.min(widest, MOST_PADDED) || starts.size() % 2 != 0) {
                starts.add(layout.reactionSum.start());
                changes.add(0);
            }
            firsts[line + 1] = starts.size();
        }
        rows = starts.toIntArray();
        amounts = changes.toDoubleArray();
        floors = new double[rows.length];
        Arrays.setAll(floors, i -> rows[i] == layout.rejectionsLeft.start() ? Double.NEGATIVE_INFINITY : 0);
    }

    static boolean pays(Network network) {
        boolean inPairs = true;
        for (int reaction = 0; reaction < network.reactions(); reaction++) {
            inPairs &= network.change(reaction).size() <= 2;
        }
        return network.reactions() > REACTIONS_PER_CHANGE * (inPairs ? 2 : MOST_PADDED);
    }

    private int nothing() {
        return firsts.length - 2;
    }

    /** Notes that both copies of a lane's rows are the same. */
    void reset(double[] reals, int lane) {
        reals[outcomeRow + lane] = nothing();
        reals[outcomeRow + Row.LANES + lane] = nothing();
    }

    /** Finishes a step from the copy at {@code phase}, and returns the lanes in which it took a count below zero. */
    long apply(double[] reals, int phase, int lanes) {
        int after = Row.LANES - phase;
        for (int lane = 0; lane < lanes; lane++) {
            add(reals, (int) reals[outcomeRow + phase + lane], after + lane);
            add(reals, (int) reals[outcomeRow + after + lane], after + lane);
        }
        return checksSigns ? overdrawn(reals, after, lanes) : 0;
    }

    private void add(double[] reals, int outcome, int offset) {
        int i = firsts[outcome];
        int end = firsts[outcome + 1];
        addPair(reals, i, offset);
        for (i += 2; i != end; i += 2) {
            addPair(reals, i, offset);
        }
    }

    private void addPair(double[] reals, int i, int offset) {
        reals[rows[i] + offset] += amounts[i];
        reals[rows[i + 1] + offset] += amounts[i + 1];
    }

    private long overdrawn(double[] reals, int copy, int lanes) {
        long flags = 0;
        for (int lane = 0; lane < lanes; lane++) {
            int outcome = (int) reals[outcomeRow + copy + lane];
            for (int i = firsts[outcome]; i < firsts[outcome + 1]; i++) {
                if (reals[rows[i] + copy + lane] < floors[i]) {
                    reals[alarmRow + lane] = Math.max(reals[alarmRow + lane], LaneLayout.NEEDS_ATTENTION);
                    flags |= 1L << lane;
                }
            }
        }
        return flags;
    }
}
