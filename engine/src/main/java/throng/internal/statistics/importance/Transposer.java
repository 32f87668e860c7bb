package throng.internal.statistics.importance;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import throng.internal.statistics.Overflow;

/**
 * Takes a matrix row by row and gives it back in strips of whole columns. It holds one band of rows or one strip at a
 * time, and the rest in an {@link Overflow}.
 */
final class Transposer {
    private final int rows;
    private final int columns;
    private final int stripWidth;
    private final Overflow overflow;
    private final double[][] band;

    /** For each strip, its part of each band so far, column by column. */
    private final List<List<Supplier<byte[]>>> stored = new ArrayList<>();

    private int added;

    /** Holds about {@code mostHeld} numbers, or one row or column if that is more. */
    Transposer(int rows, int columns, int mostHeld, Overflow overflow) {
        this.rows = rows;
        this.columns = columns;
        this.overflow = overflow;
        stripWidth = Math.max(1, mostHeld / rows);
        band = new double[Math.min(rows, Math.max(1, mostHeld / columns))][columns];
        for (long first = 0; first < columns; first += stripWidth) {
            stored.add(new ArrayList<>());
        }
    }

    void add(double[] row) {
        int held = added++ % band.length + 1;
        System.arraycopy(row, 0, band[held - 1], 0, columns);
        for (int strip = 0; (held == band.length || added == rows) && strip < strips(); strip++) {
            ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * held * width(strip));
            for (int column = 0; column < width(strip); column++) {
                for (int i = 0; i < held; i++) {
                    bytes.putDouble(band[i][strip * stripWidth + column]);
                }
            }
            stored.get(strip).add(overflow.put(bytes.array()));
        }
    }

    int strips() {
        return stored.size();
    }

    private int width(int strip) {
        return Math.min(stripWidth, columns - strip * stripWidth);
    }

    /** Returns the columns of a strip, once all rows are in. */
    double[][] strip(int strip) {
        double[][] whole = new double[width(strip)][rows];
        int first = 0;
        for (Supplier<byte[]> part : stored.get(strip)) {
            DoubleBuffer numbers = ByteBuffer.wrap(part.get()).asDoubleBuffer();
            int held = numbers.remaining() / whole.length;
            for (double[] column : whole) {
                numbers.get(column, first, held);
            }
            first += held;
        }
        return whole;
    }
}
