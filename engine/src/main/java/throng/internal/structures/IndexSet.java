package throng.internal.structures;

import java.util.Arrays;

/** A set of small numbers in the order in which they were added. It is cleared in time proportional to its size. */
public final class IndexSet {
    private final int[] members;
    private final boolean[] present;
    private int size;

    public IndexSet(int limit) {
        members = new int[limit + 1];
        present = new boolean[limit];
    }

    /** Returns whether it was new. */
    public boolean add(int index) {
        boolean fresh = !present[index];
        members[size] = index;
        size += fresh ? 1 : 0;
        present[index] = true;
        return fresh;
    }

    public void addAll(Adjacency lists, int key) {
        for (int i = lists.start[key], end = lists.start[key + 1]; i < end; i++) {
            add(lists.items[i]);
        }
    }

    public int size() {
        return size;
    }

    public int get(int position) {
        return members[position];
    }

    public int removeLast() {
        int index = members[--size];
        present[index] = false;
        return index;
    }

    /** Puts the members in rising order. */
    public void sort() {
        Arrays.sort(members, 0, size);
    }

    public void clear() {
        for (int i = 0; i < size; i++) {
            present[members[i]] = false;
        }
        size = 0;
    }
}
