package throng.internal.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.Function;
import throng.internal.structures.Adjacency;

/**
 * One thread's values of a graph, for a caller that seldom asks for one. Most nodes are worked out on demand. Kept up to
 * date all along are those that do not vary, the terms of sums, and any sum with far more terms than there are sums to
 * update when a term changes, such as a total over all patches.
 */
public final class LazyValues {
    /** A term costs this many times more to update in a sum than to add up. */
    private static final int COST_OF_UPDATE = 4;

    /** Passing on a change at all costs as much as updating this many sums. */
    private static final int UPDATES_PER_CALL = 16;

    private final FormulaGraph graph;
    private final Dependents kept;
    private final boolean[] lazy;
    private final Adjacency lazyOperands;
    private final double[] values;
    private final EagerValues eager;
    private final IntArrayList pending = new IntArrayList();

    /** For each node, the number of the last request for which it was worked out. */
    private final long[] answered;

    private long requests;

    /** Returns a maker of instances that share what does not change. It takes the array that holds the inputs. */
    public static Function<double[], LazyValues> factory(FormulaGraph graph) {
        boolean[] lazy = lazyNodes(graph);
        IntArrayList pairs = new IntArrayList();
        for (int slot = graph.firstNode; slot < graph.slots(); slot++) {
            int node = slot;
            graph.forEachOperand(node, operand -> {
                if (lazy[operand]) {
                    pairs.add(node);
                    pairs.add(operand);
                }
            });
        }
        Dependents kept = new Dependents(graph, node -> !lazy[node]);
        Adjacency lazyOperands = new Adjacency(graph.slots(), pairs);
        return values -> new LazyValues(kept, lazy, lazyOperands, values);
    }

    private static boolean[] lazyNodes(FormulaGraph graph) {
        int[] sumsReading = new int[graph.slots()];
        for (int sum : graph.sums) {
            graph.forEachOperand(sum, operand -> sumsReading[operand] += graph.varies(operand) ? 1 : 0);
        }
        boolean[] kept = new boolean[graph.slots()];
        boolean[] lazy = new boolean[graph.slots()];
        for (int node = graph.slots() - 1; node >= graph.firstNode; node--) {
            lazy[node] = graph.varies(node) && !kept[node] && !isWorthUpdating(graph, node, sumsReading);
            if (!lazy[node] || graph.isSum(node)) {
                graph.forEachOperand(node, operand -> kept[operand] = true);
            }
        }
        return lazy;
    }

    private static boolean isWorthUpdating(FormulaGraph graph, int node, int[] sumsReading) {
        if (!graph.isSum(node)) {
            return false;
        }
        double terms = 0;
        double updates = 0;
        for (int i = graph.operandsFrom(node) + 1; i < graph.operandsTo(node); i += 2) {
            terms++;
            updates += sumsReading[graph.code[i]];
        }
        return terms > COST_OF_UPDATE * (updates / terms + UPDATES_PER_CALL);
    }

    private LazyValues(Dependents kept, boolean[] lazy, Adjacency lazyOperands, double[] values) {
        this.kept = kept;
        this.lazy = lazy;
        this.lazyOperands = lazyOperands;
        this.values = values;
        graph = kept.graph;
        eager = new EagerValues(kept, values, slot -> {});
        answered = new long[lazyOperands.items.length == 0 ? 0 : graph.slots()];
    }

    public void load() {
        eager.load();
    }

    /** Returns whether a change of this input must be passed to {@link #changed}. */
    public boolean needsChangesOf(int slot) {
        return kept.isRead(slot);
    }

    /** Notes that an input has a new value. Call {@link #settle} after the last. */
    public void changed(int slot) {
        eager.changed(slot);
    }

    public void settle() {
        eager.settle();
    }

    public double get(int slot) {
        requests++;
        return getToo(slot);
    }

    /** Like {@link #get}, where no input has changed since that, so that what it worked out still holds. */
    public double getToo(int slot) {
        if (lazy[slot]) {
            if (lazyOperands.size(slot) > 0) {
                workOutOperands(slot);
            }
            values[slot] = graph.evaluate(slot, values);
        }
        return values[slot];
    }

    /** Keeps its own stack, since a chain of rules can be as long as the file. A complement marks a second visit. */
    private void workOutOperands(int root) {
        pushOperands(root);
        while (!pending.isEmpty()) {
            int node = pending.popInt();
            if (node < 0) {
                values[~node] = graph.evaluate(~node, values);
            } else if (answered[node] != requests) {
                answered[node] = requests;
                pending.push(~node);
                pushOperands(node);
            }
        }
    }

    private void pushOperands(int node) {
        for (int i = lazyOperands.start[node]; i < lazyOperands.start[node + 1]; i++) {
            pending.push(lazyOperands.items[i]);
        }
    }
}
