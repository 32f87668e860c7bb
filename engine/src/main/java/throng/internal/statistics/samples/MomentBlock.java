package throng.internal.statistics.samples;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import throng.SamplePath;
import throng.internal.sums.StateReader;
import throng.internal.sums.StateWriter;

/**
 * The moments of some consecutive variables at all sample times.
 *
 * <p>A loop over a few dozen samples is over before its vector part begins, and a short array is mostly overhead. So
 * variables that need no products with each other are laid end to end in one row. If the rows are still short, several
 * paths are laid end to end too, once there have been enough replicates to pay for the memory.
 */
final class MomentBlock {
    private static final int BATCH_CELLS = 640;
    private static final int MOST_BATCH_DOUBLES = 1 << 16;
    private static final int FEWEST_BEFORE_BATCHES = 64;

    /** Which variables a block holds. With pairs each has a row of its own, and otherwise they share one. */
    record Shape(int first, int variables, int samples, boolean pairs) {
        int rows() {
            return pairs ? variables : 1;
        }

        int cells() {
            return pairs ? samples : variables * samples;
        }

        int row(int variable) {
            return pairs ? variable - first : 0;
        }

        int cell(int variable, int sample) {
            return pairs ? sample : (variable - first) * samples + sample;
        }

        /** Returns the numbers that it keeps for each cell of a row. */
        double sumRows() {
            return 3.0 * rows() + rows() * (rows() + 1.0) / 2;
        }

        int pathsPerBatch() {
            return (int) Math.max(1, Math.min(BATCH_CELLS, MOST_BATCH_DOUBLES / sumRows()) / cells());
        }
    }

    private final Shape shape;
    private final MomentSums total;
    private final double[][] rows;
    private final int pathsPerBatch;
    private @Nullable Batch batch;

    MomentBlock(Shape shape) {
        this.shape = shape;
        total = new MomentSums(shape.rows(), shape.cells());
        rows = new double[shape.rows()][];
        pathsPerBatch = shape.pathsPerBatch();
    }

    /** Takes in the n-th path. Both arrays are scratch, and at least as long as a row. */
    void add(SamplePath path, long n, double[] joined, double[] scratch) {
        if (pathsPerBatch > 1 && n > Math.max(FEWEST_BEFORE_BATCHES, 2L * pathsPerBatch)) {
            if (batch == null) {
                batch = new Batch();
            }
            batch.add(path);
            return;
        }
        if (shape.rows() == shape.variables()) {
            for (int row = 0; row < rows.length; row++) {
                rows[row] = path.values(shape.first() + row);
            }
        } else {
            rows[0] = joined;
            copy(path, rows, 0);
        }
        total.add(rows, scratch);
    }

    private void copy(SamplePath path, double[][] into, int offset) {
        for (int variable = shape.first(); variable < shape.first() + shape.variables(); variable++) {
            System.arraycopy(
                    path.values(variable),
                    0,
                    into[shape.row(variable)],
                    offset + shape.cell(variable, 0),
                    shape.samples());
        }
    }

    /** Paths laid end to end, and the sums of the full rows so far. */
    private final class Batch {
        final double[] scratch = new double[pathsPerBatch * shape.cells()];
        final double[][] values = new double[shape.rows()][scratch.length];
        final MomentSums sums = new MomentSums(shape.rows(), scratch.length);
        int paths;

        void add(SamplePath path) {
            copy(path, values, paths * shape.cells());
            if (++paths == pathsPerBatch) {
                sums.add(values, scratch);
                paths = 0;
            }
        }

        void fold() {
            total.add(sums);
            double[][] one = new double[values.length][shape.cells()];
            for (int path = 0; path < paths; path++) {
                for (int row = 0; row < values.length; row++) {
                    System.arraycopy(values[row], path * shape.cells(), one[row], 0, shape.cells());
                }
                total.add(one, scratch);
            }
        }
    }

    Shape shape() {
        return shape;
    }

    /** Returns the sums of all paths so far. */
    MomentSums settled() {
        if (batch != null) {
            batch.fold();
            batch = null;
        }
        return total;
    }

    void write(StateWriter out) throws IOException {
        for (int variable = shape.first(); variable < shape.first() + shape.variables(); variable++) {
            int from = shape.cell(variable, 0);
            settled().write(out, shape.row(variable), from, from + shape.samples());
        }
    }

    void read(StateReader in) throws IOException {
        for (int variable = shape.first(); variable < shape.first() + shape.variables(); variable++) {
            int from = shape.cell(variable, 0);
            total.read(in, shape.row(variable), from, from + shape.samples());
        }
    }
}
