package throng.io.internal.report;

import java.util.ArrayList;
import java.util.List;

/** Joins a histogram's bins until few enough span it. Bins are aligned powers of two, so joining is exact. */
final class CoarseBins {
    static final int MOST = 128;

    /** Rarer bins are far below any colour scale, and theory's tails would otherwise stretch the axis. */
    private static final double LEAST_PROBABILITY = 1e-9;

    private CoarseBins() {}

    /**
     * Takes rows that end in low, high and probability, after the time if there is one.
     *
     * @return whether any bins were joined
     */
    static boolean join(List<double[]> rows) {
        rows.removeIf(row -> !(row[row.length - 1] >= LEAST_PROBABILITY));
        if (rows.isEmpty()) {
            return false;
        }
        int low = rows.get(0).length - 3;
        int high = low + 1;
        int probability = low + 2;
        double span = rows.stream().mapToDouble(row -> row[high]).max().orElseThrow()
                - rows.stream().mapToDouble(row -> row[low]).min().orElseThrow();
        double width = Math.scalb(1.0, Math.getExponent(Math.nextDown(span / MOST)) + 1);
        List<double[]> joined = new ArrayList<>();
        boolean changed = false;
        for (double[] row : rows) {
            if (row[high] - row[low] < width) {
                row[low] = Math.floor(row[low] / width) * width;
                row[high] = row[low] + width;
                changed = true;
            }
            double[] last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
            if (last != null && Double.compare(last[0], row[0]) == 0 && last[low] == row[low]) {
                last[probability] += row[probability];
            } else {
                joined.add(row);
            }
        }
        rows.clear();
        rows.addAll(joined);
        return changed;
    }
}
