package throng.internal.structures;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** A list of numbers for each key, all in one array: those of a key lie from {@code start[key]} to the next start. */
public final class Adjacency {
    public final int[] start;
    public final int[] items;

    /** Takes key, item, key, item and so on. Each key's items keep their order. */
    public Adjacency(int keys, IntArrayList pairs) {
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

    public int size(int key) {
        return start[key + 1] - start[key];
    }
}
