package throng.theory.internal.master;

import java.util.Arrays;

/** A sparse matrix by rows: the edges of state i are those from {@code start[i]} up to {@code start[i + 1]}. */
final class Edges {
    final int[] start;
    final int[] owner;
    final int[] other;
    final double[] rate;

    Edges(int[] start, int[] other, double[] rate) {
        this.start = start;
        this.other = other;
        this.rate = rate;
        owner = new int[other.length];
        for (int state = 0; state + 1 < start.length; state++) {
            Arrays.fill(owner, start[state], start[state + 1], state);
        }
    }

    int states() {
        return start.length - 1;
    }

    /** Returns the same edges, listed under their other ends. */
    Edges transposed() {
        int[] starts = new int[start.length];
        for (int state : other) {
            starts[state + 1]++;
        }
        for (int state = 0; state < states(); state++) {
            starts[state + 1] += starts[state];
        }
        Edges transposed = new Edges(starts, new int[other.length], new double[other.length]);
        int[] next = Arrays.copyOf(starts, states());
        for (int state = 0; state < states(); state++) {
            for (int edge = start[state]; edge < start[state + 1]; edge++) {
                int place = next[other[edge]]++;
                transposed.other[place] = state;
                transposed.rate[place] = rate[edge];
            }
        }
        return transposed;
    }

    /** Returns the total rate of the edges from one state to another. */
    double between(int from, int to) {
        double total = 0;
        for (int edge = start[from]; edge < start[from + 1]; edge++) {
            total += other[edge] == to ? rate[edge] : 0;
        }
        return total;
    }

    /** Marks every state that the marked ones lead to, below a limit. */
    boolean[] spread(boolean[] marked, int limit) {
        int[] queue = new int[limit];
        int end = 0;
        for (int state = 0; state < limit; state++) {
            if (marked[state]) {
                queue[end++] = state;
            }
        }
        for (int next = 0; next < end; next++) {
            for (int edge = start[queue[next]]; edge < start[queue[next] + 1]; edge++) {
                if (other[edge] < limit && !marked[other[edge]]) {
                    marked[other[edge]] = true;
                    queue[end++] = other[edge];
                }
            }
        }
        return marked;
    }
}
