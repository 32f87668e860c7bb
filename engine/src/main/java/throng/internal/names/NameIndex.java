package throng.internal.names;

import java.util.Arrays;
import java.util.Objects;

/**
 * Numbers names from 0 in the order in which they are added.
 *
 * <p>The members of a family have hash codes that are close together. They are not scattered here, and the chains are
 * arrays in the order of the names, so a pass over a large model reads memory nearly in order.
 */
public final class NameIndex {
    /** Times 31, this is 1. */
    private static final int INVERSE_OF_31 = 0xBDEF7BDF;

    private String[] names;
    private int[] hashes;

    // Both hold a number plus one, so that 0 ends a chain.
    private int[] heads;
    private int[] next;

    private int size;

    public NameIndex(int expected) {
        int capacity = Math.max(4, expected);
        names = new String[capacity];
        hashes = new int[capacity];
        next = new int[capacity];
        heads = new int[2 * Integer.highestOneBit(capacity)];
    }

    /** Copies another, with room for further names. */
    public NameIndex(NameIndex other, int further) {
        this(other.size + further);
        takeOver(other.names, other.hashes, other.size);
    }

    private void takeOver(String[] oldNames, int[] oldHashes, int count) {
        System.arraycopy(oldNames, 0, names, 0, count);
        System.arraycopy(oldHashes, 0, hashes, 0, count);
        for (size = 0; size < count; size++) {
            link(size);
        }
    }

    private void link(int number) {
        int bucket = bucket(hashes[number]);
        next[number] = heads[bucket];
        heads[bucket] = number + 1;
    }

    /** A closing bracket puts the codes of neighbours 31 apart, which is a cache line for each. */
    private static int hash(String name) {
        int length = name.length();
        return length > 0 && name.charAt(length - 1) == ']' ? name.hashCode() * INVERSE_OF_31 : name.hashCode();
    }

    private int bucket(int hash) {
        return (hash ^ (hash >>> 16)) & (heads.length - 1);
    }

    /** Gives a name the next number, and returns that. If it had one already, it is now found under the new one. */
    public int add(String name) {
        if (size == names.length) {
            String[] oldNames = names;
            int[] oldHashes = hashes;
            names = Arrays.copyOf(names, 2 * size);
            hashes = new int[names.length];
            next = new int[names.length];
            heads = new int[2 * heads.length];
            takeOver(oldNames, oldHashes, size);
        }
        names[size] = name;
        hashes[size] = hash(name);
        link(size);
        return size++;
    }

    /** Returns a name's number, or -1. */
    public int numberOf(String name) {
        int hash = hash(name);
        int number = heads[bucket(hash)] - 1;
        while (number >= 0 && !(hashes[number] == hash && name.equals(names[number]))) {
            number = next[number] - 1;
        }
        return number;
    }

    public String name(int number) {
        return names[Objects.checkIndex(number, size)];
    }

    public int size() {
        return size;
    }

    public void clear() {
        Arrays.fill(heads, 0);
        size = 0;
    }

    /** Returns the names so far, in order. */
    public Iterable<String> names() {
        return Arrays.asList(names).subList(0, size);
    }
}
