package throng.internal.sums;

import java.io.IOException;
import java.util.Arrays;

/**
 * A row of exact sums, added to all at once in loops that C2 turns into vector code.
 *
 * <p>Small whole numbers are added in plain doubles for as long as that provably cannot round. Anything else goes
 * down a cascade of levels, each of which passes its rounding errors on to the next until none is left: two levels as a
 * rule, more when the terms differ greatly in size. A cell that meets a term that is not finite stays NaN.
 *
 * <p>Every loop uses one index for all its arrays, since JDK 17 does not vectorise otherwise.
 */
public final class ExactSums {
    /** The largest magnitude that {@link #areSmall} accepts. */
    public static final double SMALL = 0x1p20;

    /** Up to here a double holds every whole number. */
    public static final double EXACT_WHOLE = 0x1p53;

    private static final double[] NONE = {};
    private static final double[][] NO_LEVELS = {};
    private static final double[] ZEROS = new double[1024];

    private final int cells;
    private double[] whole = NONE;
    private double wholeBound;
    private double[][] levels = NO_LEVELS;

    public ExactSums(int cells) {
        this.cells = cells;
    }

    /** Returns whether all values are whole and within {@link #SMALL}. The scratch array is at least as long. */
    public static boolean areSmall(double[] values, double[] scratch) {
        return areWhole(values, values.length, SMALL, scratch);
    }

    /** Returns whether the first values are whole and within a whole bound in magnitude. */
    public static boolean areWhole(double[] values, int count, double bound, double[] scratch) {
        for (int i = 0; i < count; i++) {
            double size = Math.abs(values[i]);
            double room = bound - size;
            // Either part is 0 or above, and both are NaN for a value that is not finite. Math.min is slower.
            scratch[i] = Math.abs(Math.rint(size) - size) + (Math.abs(room) - room);
        }
        return areZero(scratch, count);
    }

    /** {@link Arrays#equals} is a vector intrinsic, where a loop with an exit would be scalar. */
    private static boolean areZero(double[] values, int length) {
        for (int from = 0; from < length; from += ZEROS.length) {
            int count = Math.min(ZEROS.length, length - from);
            if (!Arrays.equals(values, from, from + count, ZEROS, 0, count)) {
                return false;
            }
        }
        return true;
    }

    /** Adds whole numbers, none larger in magnitude than a bound below 2⁵³. */
    public void addWhole(double[] terms, double bound) {
        double[] sums = roomFor(bound);
        for (int i = 0; i < sums.length; i++) {
            sums[i] += terms[i];
        }
    }

    /** Adds the products of whole numbers, no product larger in magnitude than a bound below 2⁵³. */
    public void addWholeProducts(double[] a, double[] b, double bound) {
        double[] sums = roomFor(bound);
        for (int i = 0; i < sums.length; i++) {
            sums[i] += a[i] * b[i];
        }
    }

    private double[] roomFor(double bound) {
        if (whole.length == 0) {
            whole = new double[cells];
        } else if (wholeBound + bound >= EXACT_WHOLE) {
            drain(whole);
            wholeBound = 0;
        }
        wholeBound += bound;
        return whole;
    }

    /** Adds any numbers, and leaves zeros in their place. */
    public void drain(double[] terms) {
        for (double[] level : levels) {
            addKeepingErrors(level, terms);
            if (areZero(terms, cells)) {
                return;
            }
        }
        if (levels.length > 0) {
            // A level has turned NaN already wherever its error is.
            for (int i = 0; i < cells; i++) {
                terms[i] = Double.isNaN(terms[i]) ? 0 : terms[i] + 0.0;
            }
            if (areZero(terms, cells)) {
                return;
            }
        }
        System.arraycopy(terms, 0, level(levels.length), 0, cells);
        Arrays.fill(terms, 0, cells, 0);
    }

    private static void addKeepingErrors(double[] sums, double[] terms) {
        for (int i = 0; i < sums.length; i++) {
            double before = sums[i];
            double term = terms[i];
            double sum = before + term;
            sums[i] = sum;
            terms[i] = Expansion.sumError(before, term, sum);
        }
    }

    private double[] level(int depth) {
        if (depth == levels.length) {
            levels = Arrays.copyOf(levels, depth + 1);
            levels[depth] = new double[cells];
        }
        return levels[depth];
    }

    /** Adds any numbers. */
    public void add(double[] terms, double[] scratch) {
        System.arraycopy(terms, 0, scratch, 0, cells);
        drain(scratch);
    }

    /** Adds the unrounded products of any numbers. */
    public void addProducts(double[] a, double[] b, double[] scratch) {
        for (int i = 0; i < cells; i++) {
            scratch[i] = a[i] * b[i];
        }
        drain(scratch);
        for (int i = 0; i < cells; i++) {
            scratch[i] = Expansion.productError(a[i], b[i], a[i] * b[i]);
        }
        if (!areZero(scratch, cells)) {
            drain(scratch);
        }
    }

    /** Adds another row, which is left as it is. One that is several times as long is folded onto this one. */
    public void add(ExactSums other) {
        double[] scratch = other.cells == cells && other.levels.length == 0 ? NONE : new double[cells];
        for (int from = 0; from < other.cells; from += cells) {
            if (other.whole.length > 0) {
                addWhole(other.cells == cells ? other.whole : slice(other.whole, from, scratch), other.wholeBound);
            }
            for (double[] level : other.levels) {
                drain(slice(level, from, scratch));
            }
        }
    }

    private double[] slice(double[] source, int from, double[] scratch) {
        System.arraycopy(source, from, scratch, 0, cells);
        return scratch;
    }

    /** Returns whether every cell is a whole number that {@link #wholeValue} gives exactly. */
    public boolean isWhole() {
        return levels.length == 0;
    }

    /** Returns a cell of a row that {@link #isWhole}. */
    public double wholeValue(int cell) {
        return whole.length == 0 ? 0 : whole[cell];
    }

    /** Sets {@code into} to a cell, and returns it. */
    public Expansion get(int cell, Expansion into) {
        into.clear().add(wholeValue(cell));
        for (double[] level : levels) {
            into.add(level[cell]);
        }
        return into;
    }

    /** Returns each cell as the nearest double. */
    public double[] values() {
        double[] values = new double[cells];
        Expansion sum = new Expansion();
        for (int cell = 0; cell < cells; cell++) {
            values[cell] = get(cell, sum).value();
        }
        return values;
    }

    /** Writes each cell as a number. */
    public void save(StateWriter out) throws IOException {
        save(out, 0, cells);
    }

    public void save(StateWriter out, int from, int to) throws IOException {
        if (isWhole()) {
            for (int cell = from; cell < to; cell++) {
                out.number(wholeValue(cell));
            }
            return;
        }
        Expansion sum = new Expansion();
        for (int cell = from; cell < to; cell++) {
            out.number(get(cell, sum));
        }
    }

    /** Reads into an empty row. */
    public void load(StateReader in) throws IOException {
        load(in, 0, cells);
    }

    /** Reads into cells that are empty. */
    public void load(StateReader in, int from, int to) throws IOException {
        if (whole.length == 0) {
            whole = new double[cells];
        }
        Expansion sum = new Expansion();
        for (int cell = from; cell < to; cell++) {
            double value = in.number(sum).value();
            if (sum.parts() <= 1 && StateWriter.isWhole(value)) {
                whole[cell] = value;
                wholeBound = Math.max(wholeBound, Math.abs(value));
            } else {
                level(0)[cell] = value;
                for (int rank = 1; rank < sum.parts(); rank++) {
                    level(rank)[cell] = sum.part(rank);
                }
            }
        }
    }
}
