package throng.internal.design;

import java.util.Arrays;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import throng.internal.random.RandomStream;
import throng.internal.random.Streams;

/** Rows of numbers strictly between 0 and 1 that cover the unit cube more evenly than independent draws. */
final class UnitDesign {
    /** Commons Math has the direction numbers for this many. */
    static final int MOST_DIMENSIONS = 1000;

    private static final int BITS = 52;

    private UnitDesign() {}

    /**
     * A Latin hypercube (McKay, Beckman and Conover, Technometrics 21:239, 1979, doi:10.2307/1268522): each column has one
     * value in each of as many equal strata as there are rows.
     */
    static double[][] latinHypercube(int rows, int columns, long seed) {
        double[][] design = new double[rows][columns];
        RandomStream random = new RandomStream();
        int[] strata = new int[rows];
        for (int column = 0; column < columns; column++) {
            random.restart(seed, column, 0, Streams.DESIGN);
            for (int row = 0; row < rows; row++) {
                int other = random.nextInt(row + 1);
                strata[row] = strata[other];
                strata[other] = row;
            }
            for (int row = 0; row < rows; row++) {
                double within = ((random.nextLong() >>> 44) + 0.5) * 0x1p-20;
                design[row][column] = (strata[row] + within) / rows;
            }
        }
        return design;
    }

    /**
     * The first rows of Sobol's sequence under a nested uniform scrambling (Owen, 1995, doi:10.1007/978-1-4612-2552-2_19).
     * Each row is then uniform on the cube, and the rows stay as even as the sequence's. They are most even when their
     * number is a power of two.
     */
    static double[][] scrambledSobol(int rows, int columns, long seed) {
        SobolSequenceGenerator sequence = new SobolSequenceGenerator(columns);
        // Below this digit, all these rows of the sequence have zeros.
        int digits = Integer.SIZE - Integer.numberOfLeadingZeros(rows - 1);
        long[] hash = new long[Streams.WORDS];
        double[][] design = new double[rows][];
        for (int row = 0; row < rows; row++) {
            design[row] = sequence.nextVector();
            for (int column = 0; column < columns; column++) {
                long leading = (long) Math.scalb(design[row][column], digits);
                design[row][column] = scrambled(leading, digits, seed, column, hash);
            }
        }
        return design;
    }

    /** Each digit is flipped or not at random, by a choice that depends on all the digits before it. */
    private static double scrambled(long leading, int digits, long seed, int column, long[] hash) {
        // The 1 in front tells digits of different lengths apart.
        long marked = 1L << digits | leading;
        long flips = 0;
        for (int left = digits; left > 0; left--) {
            Streams.state(seed, column, marked >>> left, Streams.DESIGN, hash);
            flips = flips << 1 | hash[0] >>> (Long.SIZE - 1);
        }
        Streams.state(seed, column, marked, Streams.DESIGN, hash);
        long rest = hash[0] >>> (Long.SIZE - BITS + digits);
        return Math.scalb((double) ((leading ^ flips) << (BITS - digits) | rest) + 0.5, -BITS);
    }

    /**
     * The design of Saltelli et al. (Comput. Phys. Commun. 181:259, 2010, doi:10.1016/j.cpc.2009.09.018). Each of its
     * blocks is a row A, an independent row B, and then A with each column in turn taken from B.
     */
    static double[][] saltelli(int blocks, int columns, long seed) {
        double[][] design = new double[blocks * (columns + 2)][];
        int next = 0;
        for (double[] both : scrambledSobol(blocks, 2 * columns, seed)) {
            design[next++] = Arrays.copyOfRange(both, 0, columns);
            design[next++] = Arrays.copyOfRange(both, columns, 2 * columns);
            for (int column = 0; column < columns; column++) {
                design[next] = Arrays.copyOfRange(both, 0, columns);
                design[next++][column] = both[columns + column];
            }
        }
        return design;
    }
}
