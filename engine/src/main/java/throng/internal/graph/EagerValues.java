package throng.internal.graph;

import java.util.function.IntConsumer;
import throng.internal.structures.Adjacency;

/**
 * One thread's values of a graph, brought up to date after each change at the cost of the nodes that it reaches.
 *
 * <p>A sum is updated by the difference in one term, with a running bound on the rounding error. It is added up afresh
 * before that error can pass 2⁻³⁷ of it, so it does not drift, and is exactly zero when its terms are. A sum of whole
 * numbers has no error. In a graph {@linkplain FormulaGraph#asWritten as written}, any other is always added afresh.
 */
public final class EagerValues {
    private static final double MOST_ROUNDING_ERROR = 0x1p16;

    private final FormulaGraph graph;
    private final Dependents dependents;
    private final double[] values;
    private final IntConsumer listener;
    private final NodeQueue stale;

    /** For each term of a sum, the value that its sums have taken in. */
    private final double[] added;

    private final double[] totals;

    /** For each sum, the sizes of all results rounded since it was added up: its error in units of 2⁻⁵³. */
    private final double[] errors;

    /** The listener hears of each slot that has changed, except on a {@link #load}. */
    public EagerValues(Dependents dependents, double[] values, IntConsumer listener) {
        this.dependents = dependents;
        this.values = values;
        this.listener = listener;
        graph = dependents.graph;
        stale = new NodeQueue(graph);
        added = new double[dependents.weights.length == 0 ? 0 : graph.slots()];
        totals = new double[graph.sums.length];
        errors = new double[graph.sums.length];
    }

    /** Works out every node from the inputs. */
    public void load() {
        stale.clear();
        graph.evaluateAll(values);
        System.arraycopy(values, 0, added, 0, added.length);
        for (int sum = 0; sum < totals.length; sum++) {
            totals[sum] = values[graph.sums[sum]];
            errors[sum] = Double.POSITIVE_INFINITY;
        }
    }

    /** Notes that an input has a new value. Nodes are out of date until they {@link #settle}. */
    public void changed(int slot) {
        listener.accept(slot);
        Adjacency readers = dependents.readers;
        for (int i = readers.start[slot], end = readers.start[slot + 1]; i < end; i++) {
            int reader = readers.items[i];
            stale.add(reader);
            if (added.length > 0 && graph.isSum(reader)) {
                errors[graph.sumIndex(reader)] = Double.POSITIVE_INFINITY;
            }
        }
        if (added.length > 0) {
            updateColumn(slot);
        }
    }

    private void updateColumn(int slot) {
        Adjacency columns = dependents.columns;
        double before = added[slot];
        double after = values[slot];
        added[slot] = after;
        for (int i = columns.start[slot], end = columns.start[slot + 1]; i < end; i++) {
            int sum = columns.items[i];
            double weight = values[dependents.weights[i]];
            double product = weight * after;
            double difference = product - weight * before;
            totals[sum] += difference;
            if (errors[sum] != 0 || !isSmallWholeNumber(product)) {
                errors[sum] += Math.abs(totals[sum]) + Math.abs(difference) + Double.MIN_NORMAL;
            }
            stale.add(graph.sums[sum]);
        }
    }

    public void settle() {
        while (!stale.isEmpty()) {
            int node = stale.remove();
            double value = graph.isSum(node) ? total(node) : graph.evaluate(node, values);
            if (Double.doubleToRawLongBits(value) != Double.doubleToRawLongBits(values[node])) {
                values[node] = value;
                changed(node);
            }
        }
    }

    private double total(int node) {
        int sum = graph.sumIndex(node);
        double allowed = graph.asWritten ? 0 : MOST_ROUNDING_ERROR * Math.abs(totals[sum]);
        if (errors[sum] == 0 || errors[sum] < allowed) {
            return totals[sum];
        }
        double total = -0.0;
        boolean whole = true;
        for (int i = graph.operandsFrom(node), end = graph.operandsTo(node); i < end; i += 2) {
            double product = values[graph.code[i]] * values[graph.code[i + 1]];
            total += product;
            whole &= isSmallWholeNumber(product);
        }
        totals[sum] = total;
        errors[sum] = whole ? 0 : Math.abs(total) + Double.MIN_NORMAL;
        return total;
    }

    /** Millions of these add up with no rounding. */
    private static boolean isSmallWholeNumber(double x) {
        return (int) x == x;
    }
}
