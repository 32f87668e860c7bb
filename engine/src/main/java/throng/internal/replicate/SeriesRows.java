package throng.internal.replicate;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import throng.internal.formula.FormulaSet;
import throng.internal.network.Intervals;
import throng.internal.network.Network;
import throng.internal.notes.Series;
import throng.internal.structures.Adjacency;
import throng.model.Expr;

/** The rows of all a model's series in one list by time, each with the parameters that it sets. Immutable. */
public final class SeriesRows {
    private static final double ANY_TIME = 1e150;

    private final List<Series> series;
    private final int[][] slotsOfSeries;
    /** Ends in infinity. */
    private final double[] times;

    private final Adjacency slots;
    /** Alongside the {@link #slots}. */
    private final double[] newValues;

    private final Network network;
    private final boolean onlyLawsRead;
    private volatile @Nullable Bounds bounds;

    /** The least and greatest that the laws which read a series could ever be, at the present counts. */
    private record Bounds(FormulaSet formulas, int slots) {}

    /** Takes all the formulas other than laws that are evaluated in a run. */
    SeriesRows(Network network, List<Series> series, List<Expr> otherFormulas) {
        this.network = network;
        this.series = series;
        times = DoubleStream.concat(
                        series.stream()
                                .flatMapToDouble(
                                        each -> IntStream.range(0, each.rows()).mapToDouble(each::time)),
                        DoubleStream.of(Double.POSITIVE_INFINITY))
                .sorted()
                .distinct()
                .toArray();
        slotsOfSeries = series.stream()
                .map(each -> each.parameters().stream().mapToInt(network::slot).toArray())
                .toArray(int[][]::new);
        IntArrayList pairs = new IntArrayList();
        forEachChange((row, slot, value) -> pairs.addAll(IntList.of(row, slot)));
        slots = new Adjacency(times.length, pairs);
        newValues = new double[slots.items.length];
        int[] next = slots.start.clone();
        forEachChange((row, slot, value) -> newValues[next[row]++] = value);
        Set<String> read = new HashSet<>();
        otherFormulas.forEach(formula -> read.addAll(formula.symbols()));
        Arrays.stream(network.rulesUsedBy(otherFormulas))
                .forEach(slot -> read.addAll(network.rule(slot).symbols()));
        onlyLawsRead = slots().mapToObj(network::name).noneMatch(read::contains);
    }

    private interface ChangeAction {
        void accept(int row, int slot, double value);
    }

    private void forEachChange(ChangeAction action) {
        for (int i = 0; i < series.size(); i++) {
            for (int row = 0; row < series.get(i).rows(); row++) {
                int merged = Arrays.binarySearch(times, series.get(i).time(row));
                for (int parameter = 0; parameter < slotsOfSeries[i].length; parameter++) {
                    action.accept(
                            merged, slotsOfSeries[i][parameter], series.get(i).value(parameter, row));
                }
            }
        }
    }

    IntStream slots() {
        return Arrays.stream(slotsOfSeries).flatMapToInt(Arrays::stream);
    }

    public double time(int row) {
        return times[row];
    }

    /** Gives the parameters the values of one row. */
    public void set(int row, double[] values) {
        // C2 would unroll a counted loop, which costs more than its turn or two.
        for (int i = slots.start[row]; i != slots.start[row + 1]; i = (i + 1) & Integer.MAX_VALUE) {
            values[slots.items[i]] = newValues[i];
        }
    }

    int firstAfter(double time) {
        int found = Arrays.binarySearch(times, time + 0.0);
        return found >= 0 ? found + 1 : -found - 1;
    }

    /** Brings the parameters from just before a row to a time at or after it, and returns the next row. */
    int advance(int row, double time, double[] values, IntConsumer changed) {
        if (times[row + 1] > time) {
            for (int i = slots.start[row]; i < slots.start[row + 1]; i++) {
                values[slots.items[i]] = newValues[i];
                changed.accept(slots.items[i]);
            }
            return row + 1;
        }
        for (int i = 0; i < slotsOfSeries.length; i++) {
            for (int parameter = 0; parameter < slotsOfSeries[i].length; parameter++) {
                values[slotsOfSeries[i][parameter]] =
                        series.get(i).value(parameter, series.get(i).rowAt(time));
                changed.accept(slotsOfSeries[i][parameter]);
            }
        }
        return firstAfter(time);
    }

    /** Returns whether no sample, trigger or condition reads a series. */
    public boolean onlyLawsRead() {
        return onlyLawsRead;
    }

    /** Returns the length of the working space for {@link #canWakeALaw}. */
    int scratchSlots() {
        return bounds().slots();
    }

    /** Returns false only if every law that reads a series is 0 at these counts, whatever the row and the time. */
    boolean canWakeALaw(double[] values, double[] scratch) {
        FormulaSet formulas = bounds().formulas();
        System.arraycopy(values, 0, scratch, 0, network.timeSlot());
        formulas.refreshRules(scratch);
        for (int i = 0; i < formulas.size(); i++) {
            if (formulas.evaluate(i, scratch) != 0) {
                return true;
            }
        }
        return false;
    }

    /** Many runs never come to rest, so these are compiled late. Threads may race to the same answer. */
    private Bounds bounds() {
        Bounds known = bounds;
        if (known == null) {
            known = compileBounds();
            bounds = known;
        }
        return known;
    }

    private Bounds compileBounds() {
        Map<Expr, Intervals.Range> ranges = new HashMap<>();
        ranges.put(Expr.time(), new Intervals.Range(Expr.of(-ANY_TIME), Expr.of(ANY_TIME)));
        for (int i = 0; i < slotsOfSeries.length; i++) {
            for (int parameter = 0; parameter < slotsOfSeries[i].length; parameter++) {
                DoubleSummaryStatistics all = series.get(i).values(parameter).summaryStatistics();
                ranges.put(
                        Expr.symbol(network.name(slotsOfSeries[i][parameter])),
                        new Intervals.Range(Expr.of(all.getMin()), Expr.of(all.getMax())));
            }
        }
        Intervals intervals = new Intervals(network, ranges::get);
        List<Expr> ends = network.laws().stream()
                .map(intervals::of)
                .filter(range -> !range.isPoint())
                .flatMap(range -> Stream.of(range.high(), range.low()))
                .toList();
        Network larger = network.with(intervals.rules(), List.of());
        return new Bounds(larger.compile(ends), larger.slots());
    }
}
