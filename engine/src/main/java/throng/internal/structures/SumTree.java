package throng.internal.structures;

import java.util.Arrays;

/**
 * Weights under a tree of sums with eight children to a node. A sum is always added up afresh from its children, so the
 * tree is a function of the present weights alone and cannot drift.
 */
public final class SumTree implements Weights {
    private static final int FAN = 8;

    /** The children of node i are FAN·i + 1 to FAN·i + FAN, and all leaves are equally deep. */
    private final double[] nodes;

    private final int firstLeaf;
    private final IndexSet stale;

    public SumTree(int weights) {
        int inner = 1;
        for (long capacity = FAN; capacity < weights; capacity *= FAN) {
            inner = FAN * inner + 1;
        }
        firstLeaf = inner;
        nodes = new double[firstLeaf + weights + FAN];
        stale = new IndexSet(firstLeaf);
    }

    @Override
    public void clear() {
        Arrays.fill(nodes, 0);
        stale.clear();
    }

    public double get(int index) {
        return nodes[firstLeaf + index];
    }

    @Override
    public void set(int index, double weight) {
        nodes[firstLeaf + index] = weight;
        stale.add((firstLeaf + index - 1) / FAN);
    }

    @Override
    public double total() {
        // The set grows as it is read, one level after another.
        for (int i = 0; i < stale.size(); i++) {
            int node = stale.get(i);
            int at = FAN * node + 1;
            nodes[node] = ((nodes[at] + nodes[at + 1]) + (nodes[at + 2] + nodes[at + 3]))
                    + ((nodes[at + 4] + nodes[at + 5]) + (nodes[at + 6] + nodes[at + 7]));
            stale.add(Math.max(0, node - 1) / FAN);
        }
        stale.clear();
        return nodes[0];
    }

    /** Returns the weight, never a zero one, in which a point below a positive {@link #total()} falls. */
    public int find(double point) {
        double left = point;
        int node = 0;
        while (node < firstLeaf) {
            int child = FAN * node + 1;
            int last = child + FAN - 1;
            while (child < last && left >= nodes[child]) {
                left -= nodes[child++];
            }
            WorkCounts.addSearchSteps(child - FAN * node);
            // Rounding can carry the search past the last weight.
            while (nodes[child] == 0) {
                child--;
            }
            node = child;
        }
        return node - firstLeaf;
    }
}
