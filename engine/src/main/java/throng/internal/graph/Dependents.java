package throng.internal.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntPredicate;
import throng.internal.structures.Adjacency;

/** For each slot of a graph, the nodes that read it, among those that are to be kept up to date. Immutable. */
public final class Dependents {
    public final FormulaGraph graph;

    /** The shapes of which a slot is an operand, and the sums of which it is a weight. */
    final Adjacency readers;

    /** The indices of the sums of which a slot is a term: its column in their matrix. */
    final Adjacency columns;

    /** The slot of each weight in the {@link #columns}. */
    final int[] weights;

    public Dependents(FormulaGraph graph, IntPredicate kept) {
        this.graph = graph;
        IntArrayList readerPairs = new IntArrayList();
        IntArrayList columnPairs = new IntArrayList();
        IntArrayList weightPairs = new IntArrayList();
        for (int node = graph.firstNode; node < graph.slots(); node++) {
            boolean sum = graph.isSum(node);
            int end = kept.test(node) ? graph.operandsTo(node) : 0;
            for (int i = graph.operandsFrom(node); i < end; i += sum ? 2 : 1) {
                if (!graph.isNumber(graph.code[i])) {
                    addPair(readerPairs, graph.code[i], node);
                }
                if (sum) {
                    addPair(columnPairs, graph.code[i + 1], graph.sumIndex(node));
                    addPair(weightPairs, graph.code[i + 1], graph.code[i]);
                }
            }
        }
        readers = new Adjacency(graph.slots(), readerPairs);
        columns = new Adjacency(graph.slots(), columnPairs);
        weights = new Adjacency(graph.slots(), weightPairs).items;
    }

    private static void addPair(IntArrayList pairs, int key, int item) {
        pairs.add(key);
        pairs.add(item);
    }

    /** Returns how many shapes read a slot that varies. */
    public int shapesReading(int slot) {
        return readers.size(slot);
    }

    public int sumsReading(int slot) {
        return columns.size(slot);
    }

    public boolean isRead(int slot) {
        return readers.size(slot) + columns.size(slot) > 0;
    }
}
