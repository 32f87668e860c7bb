package throng.internal.lanes;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.stream.Stream;
import throng.internal.codegen.Row;
import throng.internal.network.Change;
import throng.internal.network.Network;

/**
 * Applies the outcome that a step has chosen in each lane, one lane at a time. Unlike {@link Selection#apply}, it costs
 * nothing for the rows that an outcome leaves alone, so it wins on all but small networks.
 *
 * <p>It works in the first copy of the doubled rows alone, which halves what the cache must hold. The second gets the
 * state before a step only for the lanes that need attention.
 */
final class Scatter {
    /** Changes are applied two at a time, and outcomes padded alike up to this many, so that branches are predictable. */
    private static final int MOST_PADDED = 4;

    /** One change by this costs about as much as walking past this many reactions on vectors. */
    private static final int REACTIONS_PER_CHANGE = 16;

    private final int outcomeRow;
    private final int alarmRow;
    private final boolean checksSigns;

    /** Where the changes of each outcome begin, from the last outcome to the first, and then those of {@link #nothing}. */
    private final int[] firsts;

    private final boolean onlyPairs;
    private final int[] everyRow;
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
        everyRow = Stream.concat(Arrays.stream(selection.rows), Stream.of(layout.thinned))
                .mapToInt(Row::start)
                .toArray();
        onlyPairs = widest <= 2;
        firsts = new int[selection.amounts.length + 2];
        IntArrayList starts = new IntArrayList();
        DoubleArrayList changes = new DoubleArrayList();
        for (int line = 0; line < nothing(); line++) {
            double[] outcomeAmounts = selection.amounts[reaction(line)];
            for (int row = 0; row < selection.rows.length; row++) {
                if (outcomeAmounts[row] != 0) {
                    starts.add(selection.rows[row].start());
                    changes.add(outcomeAmounts[row]);
                }
            }
            while (starts.size() - firsts[line] < Math.min(widest, MOST_PADDED) || starts.size() % 2 != 0) {
                starts.add(layout.reactionSum.start());
                changes.add(0);
            }
            firsts[line + 1] = starts.size();
        }
        starts.addAll(IntList.of(layout.thinned.start(), layout.reactionSum.start()));
        changes.addAll(DoubleList.of(1, 0));
        firsts[nothing() + 1] = starts.size();
        rows = starts.toIntArray();
        amounts = changes.toDoubleArray();
        floors = new double[rows.length];
        Arrays.setAll(floors, i -> rows[i] == layout.rejectionsLeft.start() ? Double.NEGATIVE_INFINITY : 0);
    }

    static boolean pays(Network network) {
        boolean inPairs = true;
        for (int reaction = 0; reaction < network.reactions(); reaction++) {
            // Paths depend on the answer, so it must not depend on which firings are counted.
            Change change = network.change(reaction);
            inPairs &= change.size() <= 2 || network.isCounter(change.species(2));
        }
        return network.reactions() > REACTIONS_PER_CHANGE * (inPairs ? 2 : MOST_PADDED);
    }

    /** Returns the outcome that only counts as a thinned proposal. */
    int nothing() {
        return firsts.length - 2;
    }

    /** Returns the reaction of any other outcome. One past the last is a proposal thinned for its time. */
    int reaction(int outcome) {
        return nothing() - 1 - outcome;
    }

    /** It is kept in the low bits of 2^52. */
    int outcome(double[] reals, int lane) {
        return (int) Double.doubleToRawLongBits(reals[outcomeRow + lane]);
    }

    void cancel(double[] reals, int lane) {
        reals[outcomeRow + lane] = 0x1p52 + nothing();
    }

    /** Finishes a step, and returns the lanes in which it took a count below zero. */
    long apply(double[] reals, int lanes) {
        if (onlyPairs) {
            for (int lane = 0; lane < lanes; lane++) {
                addPair(reals, 2 * outcome(reals, lane), lane);
            }
        } else {
            for (int lane = 0; lane < lanes; lane++) {
                add(reals, outcome(reals, lane), lane);
            }
        }
        return checksSigns ? overdrawn(reals, lanes) : 0;
    }

    /** Puts the state before the last step into the second copy of some lanes' rows. */
    void recoverBefore(double[] reals, long lanes) {
        for (long left = lanes; left != 0; left &= left - 1) {
            int lane = Long.numberOfTrailingZeros(left);
            for (int row : everyRow) {
                reals[row + Row.LANES + lane] = reals[row + lane];
            }
            int outcome = outcome(reals, lane);
            for (int i = firsts[outcome]; i < firsts[outcome + 1]; i++) {
                reals[rows[i] + Row.LANES + lane] -= amounts[i];
            }
        }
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

    private long overdrawn(double[] reals, int lanes) {
        long flags = 0;
        for (int lane = 0; lane < lanes; lane++) {
            int outcome = outcome(reals, lane);
            for (int i = firsts[outcome]; i < firsts[outcome + 1]; i++) {
                if (reals[rows[i] + lane] < floors[i]) {
                    reals[alarmRow + lane] = Math.max(reals[alarmRow + lane], LaneLayout.NEEDS_ATTENTION);
                    flags |= 1L << lane;
                }
            }
        }
        return flags;
    }
}
