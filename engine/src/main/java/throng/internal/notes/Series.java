package throng.internal.notes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import throng.model.Expr;
import throng.model.Operator;

/**
 * A quantity that a file gives at rising times. The model reads it through a few parameters that jump at each row, so no
 * law grows with the file. Immutable.
 */
public final class Series {
    private final String name;
    private final boolean linear;
    private final double[] times;
    private final double[] values;
    private final double lastTime;

    /**
     * Takes at least one row.
     *
     * @param name its column and file, as messages give them
     * @param linear whether it moves evenly from row to row. Otherwise each value holds until the next
     */
    public Series(String name, boolean linear, double[] times, double[] values) {
        this.name = name;
        this.linear = linear;
        lastTime = times[times.length - 1];
        int[] rows = IntStream.range(0, times.length)
                .filter(row -> row == 0
                        || values[row] != values[row - 1]
                        || (linear && row + 1 < times.length && values[row] != values[row + 1]))
                .toArray();
        this.times = Arrays.stream(rows).mapToDouble(row -> times[row]).toArray();
        this.values = Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
    }

    public String name() {
        return name;
    }

    /** Returns the names of the parameters through which it is read. */
    public List<String> parameters() {
        return linear
                ? Stream.of("last ", "rise of ", "time of ", "span of ")
                        .map(lead -> lead + name)
                        .toList()
                : List.of(name);
    }

    /** Returns its value at any time. The share of the span is capped, which keeps its bounds between the two rows. */
    public Expr formula() {
        List<Expr> parts = parameters().stream().map(Expr::symbol).toList();
        if (!linear) {
            return parts.get(0);
        }
        Expr share = Expr.call(Operator.DIVIDE, Expr.call(Operator.SUBTRACT, Expr.time(), parts.get(2)), parts.get(3));
        Expr capped = Expr.call(Operator.MIN, Expr.of(1), Expr.call(Operator.MAX, Expr.of(0), share));
        return Expr.call(Operator.ADD, parts.get(0), Expr.call(Operator.MULTIPLY, parts.get(1), capped));
    }

    /** Returns the number of rows at which something changes. */
    public int rows() {
        return times.length;
    }

    public double time(int row) {
        return times[row];
    }

    /** Returns the time of the file's last row. */
    public double lastTime() {
        return lastTime;
    }

    /** Returns the row that holds at a time, or the first if none does yet. */
    public int rowAt(double time) {
        int found = Arrays.binarySearch(times, time + 0.0);
        return found >= 0 ? found : Math.max(0, -found - 2);
    }

    /** Returns the value of one of the {@link #parameters()} from a row until the next. */
    public double value(int parameter, int row) {
        boolean last = row + 1 == times.length;
        return switch (parameter) {
            case 0 -> values[row];
            case 1 -> last ? 0 : values[row + 1] - values[row];
            case 2 -> times[row];
            default -> last ? 1 : times[row + 1] - times[row];
        };
    }

    /** Returns all the values of one of the {@link #parameters()}. */
    public DoubleStream values(int parameter) {
        return IntStream.range(0, rows()).mapToDouble(row -> value(parameter, row));
    }
}
