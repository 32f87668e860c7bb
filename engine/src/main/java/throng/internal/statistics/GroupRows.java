package throng.internal.statistics;

import java.util.List;

/** A row of rounded sums from each of the {@link Groups}, added up in the order of the groups, which is fixed. */
final class GroupRows {
    private final List<double[]> rows;
    private final double[] totals;

    GroupRows(List<double[]> rows, int cells) {
        this.rows = rows;
        totals = new double[cells];
        for (double[] row : rows) {
            for (int cell = 0; cell < cells; cell++) {
                totals[cell] += row[cell];
            }
        }
    }

    double total(int cell) {
        return totals[cell];
    }

    double without(int group, int cell) {
        return totals[cell] - rows.get(group)[cell];
    }
}
