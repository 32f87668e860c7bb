package throng.testing;

import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import throng.Table;

/** Checks standard errors by how often they cover the truth. */
public final class Coverage {
    /** Intervals of one standard error show a wrong one best, and need the least of a normal tail. */
    private static final double NOMINAL = NormalDistribution.of(0, 1).probability(-1, 1);

    private Coverage() {}

    /** Takes independent estimates, each with its error. */
    public static void assertNominal(double truth, double[] estimates, double[] errors, String what) {
        long covered = IntStream.range(0, estimates.length)
                .filter(i -> Math.abs(estimates[i] - truth) <= errors[i])
                .count();
        Chance.assertWithinError(
                NOMINAL,
                (double) covered / estimates.length,
                Math.sqrt(NOMINAL * (1 - NOMINAL) / estimates.length),
                "coverage of " + what);
    }

    /** Takes a table with a row for each independent estimate, whose errors are in the column with {@code _se} added. */
    public static void assertNominal(double truth, Table rows, String column) {
        assertNominal(truth, column(rows, column), column(rows, column + "_se"), column);
    }

    public static double[] column(Table rows, String column) {
        int index = rows.schema().indexOf(column);
        return IntStream.range(0, rows.rows())
                .mapToDouble(row -> rows.number(row, index))
                .toArray();
    }
}
