package throng.io.internal.report;

import com.google.gson.JsonObject;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The rows of one curve, thinned as they arrive so that memory stays bounded. Consecutive rows with the same first
 * column make one sample. Samples are dropped, never averaged, and the last is always kept.
 */
final class Curve {
    /** Which samples go when there are too many. */
    enum Thinning {
        /** Every other one, again and again. */
        EVEN,
        /** Ever more of the later ones, for spectra and correlations, whose features lie near zero. */
        LATER,
        /** None: the rows are not samples along an axis. */
        NONE
    }

    private final List<String> columns;
    private final Thinning thinning;
    private final int most;
    private final IntArrayList sampleOfRow = new IntArrayList();
    private final List<double[]> rows = new ArrayList<>();
    private final DoubleArrayList startOfRow = new DoubleArrayList();
    private double start = Double.NaN;
    private int sample = -1;
    private int stride = 1;
    private boolean thinned;

    Curve(List<String> columns, Thinning thinning, int most) {
        this.columns = columns;
        this.thinning = thinning;
        this.most = most;
    }

    void add(double[] row) {
        if (rows.isEmpty() || Double.compare(rows.get(rows.size() - 1)[0], row[0]) != 0) {
            startSample();
        }
        rows.add(row);
        sampleOfRow.add(sample);
        startOfRow.add(start);
    }

    private void startSample() {
        start = rows.isEmpty() ? Double.NaN : rows.get(rows.size() - 1)[0];
        while (!rows.isEmpty() && !keeps(sampleOfRow.getInt(rows.size() - 1))) {
            sampleOfRow.removeInt(rows.size() - 1);
            startOfRow.removeDouble(rows.size() - 1);
            rows.remove(rows.size() - 1);
            thinned = true;
        }
        sample++;
        if (thinning == Thinning.EVEN && sample / stride > most) {
            stride *= 2;
            retain(this::keeps);
            thinned = true;
        }
    }

    private boolean keeps(int index) {
        return switch (thinning) {
            case EVEN -> index % stride == 0;
            case LATER -> index % Math.max(1, Integer.highestOneBit(index / (most / 4))) == 0;
            case NONE -> true;
        };
    }

    private void retain(IntPredicate wanted) {
        int kept = 0;
        for (int row = 0; row < rows.size(); row++) {
            if (wanted.test(sampleOfRow.getInt(row))) {
                sampleOfRow.set(kept, sampleOfRow.getInt(row));
                startOfRow.set(kept, startOfRow.getDouble(row));
                rows.set(kept++, rows.get(row));
            }
        }
        sampleOfRow.size(kept);
        startOfRow.size(kept);
        rows.subList(kept, rows.size()).clear();
    }

    boolean thinned() {
        return thinned;
    }

    /** Returns for each row the first column of the sample before it, even if that sample was dropped. */
    double[] starts() {
        return startOfRow.toDoubleArray();
    }

    /** Returns the rows, which the caller may change. */
    List<double[]> rows() {
        return rows;
    }

    /** Adds each column that holds any value. */
    void addTo(JsonObject json) {
        for (int column = 0; column < columns.size(); column++) {
            DoubleArrayList values = new DoubleArrayList(rows.size());
            for (double[] row : rows) {
                values.add(row[column]);
            }
            double[] array = values.toDoubleArray();
            if (!Arrays.stream(array).allMatch(Double::isNaN)) {
                json.add(columns.get(column), PageJson.rounded(array));
            }
        }
    }
}
