package throng.cli.compare;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import throng.Table;
import throng.internal.tables.ColumnTable;
import throng.internal.tables.Tables;

/** The columns of a {@code moments} table that comparisons need, in a form that can pass between JVMs. */
final class MomentRows implements Serializable {
    static final MomentRows NONE = new MomentRows(new ColumnTable(Tables.MOMENTS));

    private static final long serialVersionUID = 1;

    /** Variables are numbered in the order in which they first appear. */
    final int[] variables;

    final double[] counts;
    final double[] means;
    final double[] variances;
    final double[] ranges;

    MomentRows(Table moments) {
        Map<String, Integer> numbers = new HashMap<>();
        variables = new int[moments.rows()];
        Arrays.setAll(variables, row -> numbers.computeIfAbsent(moments.text(row, "variable"), name -> numbers.size()));
        counts = moments.numbers("n");
        means = moments.numbers("mean");
        variances = moments.numbers("variance");
        ranges = new double[moments.rows()];
        Arrays.setAll(ranges, row -> moments.number(row, "max") - moments.number(row, "min"));
    }

    int size() {
        return means.length;
    }

    /** Returns the variance of a row over two ensembles, each about its own mean. */
    double pooledVariance(MomentRows other, int row) {
        double n = counts[row];
        double m = other.counts[row];
        return ((n - 1) * variances[row] + (m - 1) * other.variances[row]) / (n + m - 2);
    }
}
