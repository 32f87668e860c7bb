package throng.io.internal.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The points of a result that the page lists. A position counts those points; a number is the result's own. */
final class ListedPoints {
    private static final double GOLDEN_SECTION = (Math.sqrt(5) - 1) / 2;
    private static final int NUMBERS_PER_KILOBYTE = 10;
    private static final int MOST_POINTS = 20_000;
    private static final int FEWEST_OF_A_DESIGN = 50;

    /** Each is a dot in several charts, where more would only hide each other and slow the page. */
    private static final int MOST_OF_A_DESIGN = 2048;

    private final List<String> names = new ArrayList<>();
    private final List<DoubleArrayList> columns = new ArrayList<>();
    private final IntArrayList allNumbers = new IntArrayList();
    private final List<String> varied;
    private final int[] rows;
    private final int[] numbers;

    /** Reads the points, and thins them if a folder's share of the page could hold too few results for each. */
    ListedPoints(ReportSource source, int bytes) {
        varied = source.varied();
        source.readWhile("points", batch -> {
            for (int column = 1 + names.size();
                    column < batch.schema().columns().size();
                    column++) {
                names.add(batch.schema().columns().get(column).name());
                columns.add(new DoubleArrayList());
            }
            for (int row = 0; row < batch.rows(); row++) {
                allNumbers.add((int) batch.number(row, 0));
                for (int name = 0; name < names.size(); name++) {
                    columns.get(name).add(batch.number(row, name + 1));
                }
            }
            return true;
        });
        long room = (long) bytes * NUMBERS_PER_KILOBYTE / 1000 / (names.size() + 1);
        rows = thin((int) Math.max(2, Math.min(MOST_POINTS, room)));
        numbers = Arrays.stream(rows).map(allNumbers::getInt).toArray();
    }

    /** A grid loses whole rows and columns, so that it stays a grid. Other points are kept at even steps. */
    private int[] thin(int most) {
        int total = total();
        if (!varied.isEmpty() && total > 0) {
            return thinDesigns(most);
        }
        if (total <= most) {
            return IntStream.range(0, total).toArray();
        }
        List<double[]> axes = columns.stream()
                .map(column ->
                        new DoubleOpenHashSet(column).doubleStream().sorted().toArray())
                .toList();
        int[] strides = new int[axes.size()];
        Arrays.fill(strides, 1);
        double[] lengths = axes.stream().mapToDouble(axis -> axis.length).toArray();
        if (product(lengths) != total) {
            int stride = (total + most - 1) / most;
            return IntStream.range(0, total).filter(row -> row % stride == 0).toArray();
        }
        while (product(lengths) > most) {
            int longest = 0;
            for (int axis = 1; axis < lengths.length; axis++) {
                longest = lengths[axis] > lengths[longest] ? axis : longest;
            }
            lengths[longest] = Math.ceil((double) axes.get(longest).length / ++strides[longest]);
        }
        return IntStream.range(0, total)
                .filter(row -> IntStream.range(0, axes.size())
                        .allMatch(axis -> Arrays.binarySearch(
                                                axes.get(axis),
                                                columns.get(axis).getDouble(row))
                                        % strides[axis]
                                == 0))
                .toArray();
    }

    /** Any beginning of a design is spread evenly, whereas every second point of Sobol's sequence may fill one half. */
    private int[] thinDesigns(int most) {
        List<DoubleArrayList> others = IntStream.range(0, names.size())
                .filter(name -> !varied.contains(names.get(name)))
                .mapToObj(columns::get)
                .toList();
        BitSet starts = new BitSet();
        IntStream.range(0, total())
                .filter(row -> row == 0
                        || others.stream().anyMatch(column -> column.getDouble(row) != column.getDouble(row - 1)))
                .forEach(starts::set);
        int fewest = Math.min(FEWEST_OF_A_DESIGN, total() / starts.cardinality());
        List<Integer> kept = evenlySpaced(starts.stream().boxed().toList(), Math.max(1, most / fewest));
        int each = Math.min(MOST_OF_A_DESIGN, total() <= most ? most : most / kept.size());
        starts.set(total());
        return kept.stream()
                .flatMapToInt(start -> IntStream.range(start, Math.min(start + each, starts.nextSetBit(start + 1))))
                .toArray();
    }

    /** Returns at most so many of some items: the first, the last if there is room, and others at even steps. */
    static <T> List<T> evenlySpaced(List<T> items, int most) {
        int count = Math.min(most, items.size());
        return IntStream.range(0, count)
                .mapToObj(i -> items.get((int) ((long) i * (items.size() - 1) / Math.max(1, count - 1))))
                .toList();
    }

    private static double product(double[] factors) {
        return Arrays.stream(factors).reduce(1, (a, b) -> a * b);
    }

    /** Returns the number of points in the result. */
    int total() {
        return allNumbers.size();
    }

    /** Returns the number of points on the page. */
    int size() {
        return rows.length;
    }

    int position(int number) {
        return Arrays.binarySearch(numbers, number);
    }

    BitSet numbers() {
        BitSet all = new BitSet();
        Arrays.stream(numbers).forEach(all::set);
        return all;
    }

    /** Returns the swept values at a point, by which it is matched with another folder's. */
    Map<String, Float> values(int number) {
        Map<String, Float> values = new TreeMap<>();
        for (int name = 0; name < names.size(); name++) {
            values.put(names.get(name), (float) columns.get(name).getDouble(rows[position(number)]));
        }
        return values;
    }

    /**
     * Returns the points' numbers in the order in which they get their curves: the likeliest, those that other folders
     * show, the two ends, then a golden-section sequence, of which any beginning is spread over the whole sweep.
     */
    List<Integer> byPriority(OptionalInt likeliest, Set<Map<String, Float>> shownElsewhere) {
        if (size() == 0) {
            return List.of();
        }
        Set<Integer> order = new LinkedHashSet<>();
        likeliest.ifPresent(order::add);
        Arrays.stream(numbers)
                .filter(number -> shownElsewhere.contains(values(number)))
                .forEach(order::add);
        order.addAll(List.of(numbers[0], numbers[size() - 1]));
        for (int i = 1; i < size(); i++) {
            order.add(numbers[(int) (i * GOLDEN_SECTION % 1 * size())]);
        }
        Arrays.stream(numbers).forEach(order::add);
        return List.copyOf(order);
    }

    JsonObject toJson() {
        JsonObject json = new JsonObject();
        json.add("names", PageJson.texts(names));
        json.add("varied", PageJson.texts(varied));
        json.add(
                "numbers",
                PageJson.exact(Arrays.stream(numbers).asDoubleStream().toArray()));
        JsonArray values = new JsonArray();
        for (DoubleArrayList column : columns) {
            values.add(PageJson.exact(
                    Arrays.stream(rows).mapToDouble(column::getDouble).toArray()));
        }
        json.add("values", values);
        return json;
    }
}
