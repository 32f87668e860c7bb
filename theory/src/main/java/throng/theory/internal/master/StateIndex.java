package throng.theory.internal.master;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/** Numbers vectors of whole numbers. They lie end to end in one array, since an object each would cost far more. */
final class StateIndex {
    private static final int FIRST_CAPACITY = 64;

    private final int width;
    private int[] coordinates;

    /** Open addressing; each entry is a state's number plus one. */
    private int[] table = new int[2 * FIRST_CAPACITY];

    private int size;

    StateIndex(int width) {
        this.width = width;
        coordinates = new int[FIRST_CAPACITY * width];
    }

    int size() {
        return size;
    }

    int width() {
        return width;
    }

    int coordinate(int state, int axis) {
        return coordinates[state * width + axis];
    }

    int[] copy(int state, int[] into) {
        System.arraycopy(coordinates, state * width, into, 0, width);
        return into;
    }

    /** Returns a vector's number, or -1. */
    int find(int[] vector) {
        return table[place(vector, 0)] - 1;
    }

    /** Adds a vector unless it is known. */
    void add(int[] vector) {
        int place = place(vector, 0);
        if (table[place] != 0) {
            return;
        }
        System.arraycopy(vector, 0, coordinates, size * width, width);
        table[place] = ++size;
        if (2 * size == table.length) {
            coordinates = Arrays.copyOf(coordinates, 2 * size * width);
            table = new int[4 * size];
            for (int state = 0; state < size; state++) {
                table[place(coordinates, state * width)] = state + 1;
            }
        }
    }

    private int place(int[] source, int from) {
        int hash = 0;
        for (int axis = 0; axis < width; axis++) {
            hash = HashCommon.mix(hash + source[from + axis]);
        }
        int place = hash & (table.length - 1);
        while (table[place] != 0
                && !Arrays.equals(
                        coordinates, (table[place] - 1) * width, table[place] * width, source, from, from + width)) {
            place = (place + 1) & (table.length - 1);
        }
        return place;
    }

    /** Returns the same vectors in lexicographic order, which keeps neighbours close in memory. */
    StateIndex sorted() {
        int[] order = new int[size];
        Arrays.setAll(order, state -> state);
        IntArrays.quickSort(
                order,
                (a, b) -> Arrays.compare(
                        coordinates, a * width, (a + 1) * width, coordinates, b * width, (b + 1) * width));
        StateIndex sorted = new StateIndex(width);
        int[] vector = new int[width];
        for (int state : order) {
            sorted.add(copy(state, vector));
        }
        return sorted;
    }
}
