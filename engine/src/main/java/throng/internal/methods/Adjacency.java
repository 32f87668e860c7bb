package throng.internal.methods;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** A list of numbers for each key, all in one array: those of a key lie from {@code start[key]} to the next start. */
final class Adjacency {
    final int[] start;
    final int[] items;

    /** Takes key, item, key, item and so on. Each key's items keep their order. */
    Adjacency(int keys, IntArrayList pairs) {
        start = new int[keys + 1];
        items = new int[pairs.size() / 2];
        for (int i = 0; i < pairs.size(); i += 2) {
            start[pairs.getInt(i)]++;
        }
        for (int key = 0; key < keys; key++) {
            start[key + 1] += start[key];
        }
        for (int i = pairs.size() - 2; i >= 0; i -= 2) {
            items[--start[pairs.getInt(i)]] = pairs.getInt(i + 1);
        }
    }

    int size(int key) {
        return start[key + 1] - start[key];
    }
}
