package throng.internal.statistics.window;

import java.util.List;

/** A row of rounded sums from each of the {@link Groups}, added up in the order of the groups, which is fixed. */
public final class GroupRows {
    private final List<double[]> rows;
    private final double[] totals;

    public GroupRows(List<double[]> rows, int cells) {
        this.rows = rows;
        totals = new double[cells];
        for (double[] row : rows) {
            for (int cell = 0; cell < cells; cell++) {
                totals[cell] += row[cell];
            }
        }
    }

    public double total(int cell) {
        return totals[cell];
    }

    public double without(int group, int cell) {
        return totals[cell] - rows.get(group)[cell];
    }
}
