package throng.io.internal.report;

import com.google.gson.JsonObject;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import throng.Table;

/**
 * The master equation's states, currents and cycle ratios, projected onto the cells of one plane: that of the first
 * {@code --circulation}, or else of the first two variables. A cell holds the sum of its states' probabilities, the sum
 * of flux times step over the edges that touch it (half at each end), and the ratio of its most probable square.
 */
final class Lattice {
    static final List<String> TABLES = List.of("states", "currents", "cycles");

    private static final int MOST_CELLS_ACROSS = 64;
    private static final int MOST_STATES = 5_000_000;

    /** A large lattice is cropped to the states that are at least this probable, relative to the mode. */
    private static final double CROP = 1e-6;

    private static final class Cell {
        double probability;
        double currentA;
        double currentB;
        double ratio = Double.NaN;
        double ratioWeight = -1;
    }

    private record Axis(double start, double width, int cells, boolean whole) {
        int cell(double value) {
            double cell = Math.floor((value - start) / width);
            return cell >= 0 && cell < cells ? (int) cell : -1;
        }

        double centre(int cell) {
            return start + cell * width + (whole ? width - 1 : width) / 2;
        }
    }

    private final DoubleArrayList a = new DoubleArrayList();
    private final DoubleArrayList b = new DoubleArrayList();
    private final DoubleArrayList probability = new DoubleArrayList();
    private final Map<Integer, Cell> cells = new TreeMap<>();
    private final List<Axis> axes = new ArrayList<>();
    private boolean coarse;

    private Lattice() {}

    static Map<Integer, JsonObject> read(
            ReportSource source, BitSet points, List<String> variables, Set<String> leftOut) {
        List<String> plane = plane(source, points, variables);
        if (plane.size() < 2) {
            return Map.of();
        }
        Map<Integer, Lattice> lattices = new HashMap<>();
        BitSet held = new BitSet();
        source.forEachRow("states", points, (point, batch, row) -> {
            if (!held.get(point)) {
                if (lattices.values().stream()
                                .mapToLong(other -> other.a.size())
                                .sum()
                        > MOST_STATES) {
                    leftOut.add("The lattice of states is drawn at the earlier points only.");
                    return;
                }
                held.set(point);
            }
            lattices.computeIfAbsent(point, key -> new Lattice()).addState(batch, row, plane);
        });
        lattices.values().forEach(Lattice::divide);
        source.forEachRow(
                "currents", held, (point, batch, row) -> of(lattices, point).addCurrent(batch, row));
        source.forEachRow(
                "cycles", held, (point, batch, row) -> of(lattices, point).addCycle(batch, row, plane));
        Map<Integer, JsonObject> json = new HashMap<>();
        lattices.forEach((point, lattice) -> {
            json.put(point, lattice.toJson(plane));
            if (lattice.coarse) {
                leftOut.add("The lattice of states is drawn in cells that pool several states, without the rarest.");
            }
        });
        return json;
    }

    private static Lattice of(Map<Integer, Lattice> lattices, int point) {
        return lattices.computeIfAbsent(point, key -> new Lattice());
    }

    private static List<String> plane(ReportSource source, BitSet points, List<String> variables) {
        List<String> named = new ArrayList<>();
        source.forEachRow("circulation", points, (point, batch, row) -> {
            if (named.isEmpty()) {
                named.addAll(List.of(batch.text(row, "variable_a"), batch.text(row, "variable_b")));
            }
        });
        return named.isEmpty() ? variables.subList(0, Math.min(2, variables.size())) : named;
    }

    private void addState(Table batch, int row, List<String> plane) {
        int side = plane.indexOf(batch.text(row, "variable"));
        int state = (int) batch.number(row, "state");
        while (a.size() <= state) {
            a.add(Double.NaN);
            b.add(Double.NaN);
            probability.add(0);
        }
        if (side >= 0) {
            (side == 0 ? a : b).set(state, batch.number(row, "value"));
            probability.set(state, batch.number(row, "probability"));
        }
    }

    private void divide() {
        axes.addAll(List.of(axis(a), axis(b)));
        int placed = 0;
        for (int state = 0; state < a.size(); state++) {
            if (index(state) >= 0) {
                cell(state).probability += probability.getDouble(state);
                placed++;
            }
        }
        coarse = placed < a.size() || cells.size() < placed;
    }

    private Axis axis(DoubleArrayList values) {
        boolean whole = values.doubleStream().allMatch(value -> Double.isNaN(value) || value == Math.rint(value));
        DoubleSummaryStatistics range = range(values, 0);
        if (range.getMax() - range.getMin() >= MOST_CELLS_ACROSS) {
            range = range(values, CROP * probability.doubleStream().max().orElse(0));
        }
        double span = range.getMax() - range.getMin();
        double width = whole || span == 0 ? Math.ceil((span + 1) / MOST_CELLS_ACROSS) : span / (MOST_CELLS_ACROSS - 1);
        return new Axis(range.getMin(), width, (int) (span / width) + 1, whole);
    }

    private DoubleSummaryStatistics range(DoubleArrayList values, double leastProbability) {
        return IntStream.range(0, values.size())
                .filter(state -> probability.getDouble(state) >= leastProbability)
                .mapToDouble(values::getDouble)
                .filter(Double::isFinite)
                .summaryStatistics();
    }

    private int index(int state) {
        if (state >= a.size()) {
            return -1;
        }
        int column = axes.get(0).cell(a.getDouble(state));
        int row = axes.get(1).cell(b.getDouble(state));
        return column < 0 || row < 0 ? -1 : row * axes.get(0).cells() + column;
    }

    private Cell cell(int state) {
        return cells.computeIfAbsent(index(state), key -> new Cell());
    }

    private void addCurrent(Table batch, int row) {
        int from = (int) batch.number(row, "from_state");
        int to = (int) batch.number(row, "to_state");
        if (index(from) >= 0 && index(to) >= 0) {
            double half = batch.number(row, "flux") / 2;
            for (Cell end : List.of(cell(from), cell(to))) {
                end.currentA += half * (a.getDouble(to) - a.getDouble(from));
                end.currentB += half * (b.getDouble(to) - b.getDouble(from));
            }
        }
    }

    private void addCycle(Table batch, int row, List<String> plane) {
        List<String> pair = List.of(batch.text(row, "variable_a"), batch.text(row, "variable_b"));
        int state = (int) batch.number(row, "state");
        if (pair.containsAll(plane) && index(state) >= 0 && probability.getDouble(state) > cell(state).ratioWeight) {
            double ratio = batch.number(row, "ratio");
            // Swapping the axes mirrors the plane, which turns clockwise into anticlockwise.
            cell(state).ratio = pair.equals(plane) ? ratio : 1 / ratio;
            cell(state).ratioWeight = probability.getDouble(state);
        }
    }

    private JsonObject toJson(List<String> plane) {
        JsonObject json = new JsonObject();
        json.addProperty("variable_a", plane.get(0));
        json.addProperty("variable_b", plane.get(1));
        json.addProperty("width", axes.get(0).width());
        json.addProperty("height", axes.get(1).width());
        Curve rows =
                new Curve(List.of("a", "b", "probability", "current_a", "current_b", "ratio"), Curve.Thinning.NONE, 0);
        int across = axes.get(0).cells();
        cells.forEach((index, cell) -> rows.add(new double[] {
            axes.get(0).centre(index % across),
            axes.get(1).centre(index / across),
            cell.probability,
            cell.currentA,
            cell.currentB,
            cell.ratio
        }));
        rows.addTo(json);
        return json;
    }
}
