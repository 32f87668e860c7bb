package throng.internal.graph;

import java.util.Arrays;
import java.util.function.IntConsumer;
import throng.internal.structures.Adjacency;

/**
 * One thread's {@linkplain Boxes box} for a graph, brought up to date after an input's interval moves.
 *
 * <p>Each end of a sum is given some slack. A move updates one column of the matrix of sums, and only a sum that has
 * used up its slack gets new bounds, and disturbs what reads it. The slack also covers the rounding of these updates,
 * for a sum is added up afresh once it has shrunk far, or after very many of them.
 */
public final class NodeBounds {
    private static final double SLACK = 0.03;

    /** The bounds lie this much further out than the slack that may be used. */
    private static final double MARGIN = 1 + 0x1p-8;

    private static final double MOST_SHRINKING = 0x1p8;
    private static final int MOST_UPDATES = 1 << 24;

    /** Each end of each sum has these numbers: its value when last bounded, and so on. */
    private static final int CENTRE = 0;

    private static final int CHANGE = 1;
    private static final int ALLOWED_CHANGE = 2;
    private static final int LARGEST = 3;
    private static final int PER_END = 4;
    private static final int PER_SUM = 2 * PER_END;

    public final double[] box;

    private final FormulaGraph graph;
    private final Dependents dependents;
    private final double[] values;
    private final IntConsumer listener;
    private final NodeQueue stale;
    private final double[] ends;
    private final boolean[] watched;
    private final double[] fresh = new double[2];
    private int updates;

    /**
     * @param values where the nodes that do not vary are kept up to date
     * @param listener hears of each slot whose bounds have changed, except on a {@link #load}
     */
    public NodeBounds(Dependents dependents, double[] values, IntConsumer listener) {
        this.dependents = dependents;
        this.values = values;
        this.listener = listener;
        graph = dependents.graph;
        box = new double[2 * graph.slots()];
        stale = new NodeQueue(graph);
        ends = new double[PER_SUM * graph.sums.length];
        watched = new boolean[graph.slots()];
    }

    /** Starts afresh from the intervals that the caller has put in the box for the inputs that vary. */
    public void load() {
        stale.clear();
        updates = 0;
        Arrays.fill(watched, false);
        Arrays.fill(ends, Double.NaN);
        for (int slot = 0; slot < graph.slots(); slot++) {
            if (graph.isNode(slot) || !graph.varies(slot)) {
                workOut(slot);
                Boxes.set(box, slot, fresh[0], fresh[1]);
            }
        }
    }

    /** Gives a slot new bounds. Those of the nodes that read it are out of date until they {@link #settle}. */
    public void set(int slot, double low, double high) {
        double lowChange = low - box[2 * slot];
        double highChange = high - box[2 * slot + 1];
        if (Double.compare(low, box[2 * slot]) != 0 || Double.compare(high, box[2 * slot + 1]) != 0) {
            Boxes.set(box, slot, low, high);
            announce(slot, lowChange, highChange);
        }
    }

    private void announce(int slot, double lowChange, double highChange) {
        listener.accept(slot);
        stale.addAll(dependents.readers, slot);
        if (ends.length > 0) {
            updateColumn(slot, lowChange, highChange);
            if (!graph.varies(slot)) {
                forgetSumsWeighedBy(slot);
            }
        }
    }

    private void updateColumn(int slot, double lowChange, double highChange) {
        Adjacency columns = dependents.columns;
        int[] weights = dependents.weights;
        for (int i = columns.start[slot], end = columns.start[slot + 1]; i < end; i++) {
            int low = PER_SUM * columns.items[i];
            int high = low + PER_END;
            double weight = values[weights[i]];
            double below = ends[low + CHANGE] + weight * (weight < 0 ? highChange : lowChange);
            double above = ends[high + CHANGE] + weight * (weight < 0 ? lowChange : highChange);
            ends[low + CHANGE] = below;
            ends[high + CHANGE] = above;
            if (!(Math.abs(below) <= ends[low + ALLOWED_CHANGE] && Math.abs(above) <= ends[high + ALLOWED_CHANGE])) {
                stale.add(graph.sums[columns.items[i]]);
            }
        }
        if (++updates == MOST_UPDATES) {
            updates = 0;
            Arrays.fill(ends, Double.NaN);
            Arrays.stream(graph.sums).forEach(stale::add);
        }
    }

    private void forgetSumsWeighedBy(int slot) {
        Adjacency readers = dependents.readers;
        for (int i = readers.start[slot]; i < readers.start[slot + 1]; i++) {
            if (graph.isSum(readers.items[i])) {
                ends[PER_SUM * graph.sumIndex(readers.items[i]) + CENTRE] = Double.NaN;
            }
        }
    }

    /** Makes the next change of one of a node's operands count as a change of the node, whatever its bounds do. */
    public void watch(int node) {
        watched[node] = true;
        if (graph.isSum(node)) {
            ends[PER_SUM * graph.sumIndex(node) + ALLOWED_CHANGE] = -1;
        }
    }

    public void settle() {
        while (!stale.isEmpty()) {
            int node = stale.remove();
            workOut(node);
            set(node, fresh[0], fresh[1]);
            if (watched[node]) {
                watched[node] = false;
                announce(node, 0, 0);
            }
        }
    }

    private void workOut(int slot) {
        if (!graph.varies(slot)) {
            Boxes.set(fresh, 0, values[slot], values[slot]);
        } else if (graph.isSum(slot)) {
            workOutSum(slot);
        } else {
            Boxes.bound(graph, slot, box, fresh, 0);
        }
    }

    private void workOutSum(int node) {
        int first = PER_SUM * graph.sumIndex(node);
        boolean accurate = true;
        for (int end = 0, at = first; end < 2; end++, at += PER_END) {
            fresh[end] = ends[at + CENTRE] + ends[at + CHANGE];
            accurate &= Double.isFinite(fresh[end]) && ends[at + LARGEST] <= MOST_SHRINKING * Math.abs(fresh[end]);
        }
        if (!accurate) {
            Boxes.bound(graph, node, box, fresh, 0);
        }
        for (int end = 0, at = first; end < 2; end++, at += PER_END) {
            double size = Math.abs(fresh[end]);
            ends[at + CENTRE] = fresh[end];
            ends[at + CHANGE] = 0;
            ends[at + ALLOWED_CHANGE] = Double.isFinite(size) ? SLACK * size : -1;
            ends[at + LARGEST] = accurate ? Math.max(ends[at + LARGEST], size) : size;
            fresh[end] += (end == 0 ? -MARGIN : MARGIN) * SLACK * size;
        }
    }
}
