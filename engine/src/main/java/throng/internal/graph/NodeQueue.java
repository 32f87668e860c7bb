package throng.internal.graph;

import java.util.Arrays;
import throng.internal.structures.Adjacency;

/** The nodes that wait to be worked out again. They leave by level, so each does after all its operands. */
final class NodeQueue {
    private static final int END = -1;

    /** No node has slot 0, which is an input's. */
    private static final int NOT_QUEUED = 0;

    private final int[] levels;

    /** A linked list for each level. */
    private final int[] first;

    private final int[] next;
    private int lowest = Integer.MAX_VALUE;
    private int size;

    NodeQueue(FormulaGraph graph) {
        levels = graph.levels;
        first = new int[Arrays.stream(levels).max().orElse(0) + 1];
        next = new int[levels.length];
        Arrays.fill(first, END);
    }

    void add(int node) {
        if (next[node] == NOT_QUEUED) {
            int level = levels[node];
            next[node] = first[level];
            first[level] = node;
            lowest = Math.min(lowest, level);
            size++;
        }
    }

    void addAll(Adjacency lists, int key) {
        for (int i = lists.start[key], end = lists.start[key + 1]; i < end; i++) {
            add(lists.items[i]);
        }
    }

    boolean isEmpty() {
        return size == 0;
    }

    int remove() {
        while (first[lowest] == END) {
            lowest++;
        }
        int node = first[lowest];
        first[lowest] = next[node];
        next[node] = NOT_QUEUED;
        if (--size == 0) {
            lowest = Integer.MAX_VALUE;
        }
        return node;
    }

    void clear() {
        while (!isEmpty()) {
            remove();
        }
    }
}
