package throng.internal.lanes;

import throng.internal.codegen.Graph;
import throng.internal.codegen.Row;

/**
 * Chooses a reaction from running sums of propensities and applies it, without a branch.
 *
 * <p>Each outcome is a line of amounts, to be added to a list of doubled rows. Vector code walks the outcomes and
 * blends in each amount that differs from the line before. Scalar code counts the sums that the target has passed, and
 * reads that line from a table.
 */
public final class Selection {
    /** AVX-512 spreads a sign and does three-way logic in one instruction each, while JDK 17's blends take two. */
    private static final int SIGN_LANES = 8;

    final Row[] rows;
    final double[][] amounts;

    /** Takes {@code amounts[outcome][row]}. */
    public Selection(Row[] rows, double[][] amounts) {
        this.rows = rows.clone();
        this.amounts = amounts.clone();
    }

    /** Returns the table that scalar code reads. */
    public double[] table() {
        double[] table = new double[amounts.length << lineShift()];
        for (int outcome = 0; outcome < amounts.length; outcome++) {
            int passedLines = amounts.length - 1 - outcome;
            System.arraycopy(amounts[outcome], 0, table, passedLines << lineShift(), rows.length);
        }
        return table;
    }

    private int lineShift() {
        return Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(0, rows.length - 1));
    }

    /** Takes the first outcome whose sum is above the target, or the last if none is. Returns the rows' new values. */
    public int[] apply(Graph g, int[] sums, int target, int lanesPerVector) {
        return lanesPerVector == 1 ? lookUp(g, sums, target) : walk(g, sums, target, lanesPerVector >= SIGN_LANES);
    }

    private int[] walk(Graph g, int[] sums, int target, boolean bySign) {
        int[] lastChange = new int[rows.length];
        for (int outcome = 1; outcome < amounts.length; outcome++) {
            for (int row = 0; row < rows.length; row++) {
                lastChange[row] = difference(outcome, row) == 0 ? lastChange[row] : outcome;
            }
        }
        int[] values = new int[rows.length];
        for (int outcome = 0; outcome < amounts.length; outcome++) {
            for (int row = 0; row < rows.length; row++) {
                if (outcome == 0) {
                    double last = amounts[amounts.length - 1][row];
                    values[row] = bySign ? g.bits(Double.doubleToLongBits(last)) : g.real(amounts[0][row]);
                } else if (difference(outcome, row) != 0 && bySign) {
                    // Starting from the last line's bits, undo each change that the target has not reached.
                    int unreached = g.spreadSign(g.subtract(target, sums[outcome - 1]));
                    values[row] = g.xor(values[row], g.and(unreached, g.bits(difference(outcome, row))));
                } else if (difference(outcome, row) != 0) {
                    int reached = g.lessOrEqual(sums[outcome - 1], target);
                    values[row] = g.select(reached, g.real(amounts[outcome][row]), values[row]);
                }
                if (outcome == lastChange[row]) {
                    values[row] = addTo(g, row, bySign ? g.asReal(values[row]) : values[row]);
                }
            }
        }
        return values;
    }

    /** Returns the bits in which an amount differs from the one in the line before. */
    private long difference(int outcome, int row) {
        return Double.doubleToLongBits(amounts[outcome][row]) ^ Double.doubleToLongBits(amounts[outcome - 1][row]);
    }

    private int[] lookUp(Graph g, int[] sums, int target) {
        int above = g.bits(0);
        for (int outcome = 0; outcome < amounts.length - 1; outcome++) {
            above = g.plus(above, g.shiftRight(g.asBits(g.subtract(target, sums[outcome])), Long.SIZE - 1));
        }
        int line = g.shiftLeft(above, lineShift());
        int[] values = new int[rows.length];
        for (int row = 0; row < rows.length; row++) {
            values[row] = addTo(g, row, g.lookUp(line, row));
        }
        return values;
    }

    private int addTo(Graph g, int row, int amount) {
        int value = g.add(g.load(rows[row]), amount);
        g.store(rows[row].after(), value);
        return value;
    }
}
