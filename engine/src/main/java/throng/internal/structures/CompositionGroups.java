package throng.internal.structures;

import java.util.Arrays;

/**
 * The groups of composition-rejection (Slepoy, Thompson and Plimpton, 2008, doi:10.1063/1.2919546). A reaction sits in
 * the bin whose ceiling is the first at or above its bound, and is picked in proportion to that ceiling. Nothing else
 * is known of its bound, so the total is a sum of whole multiples of ceilings. It is added up afresh after any move,
 * and cannot drift.
 *
 * <p>A large bin has a few empty places, for which {@link #find} returns the number of reactions. Most moves then
 * change no bin's number of places, and need no new total.
 */
public final class CompositionGroups {
    /** A ceiling is 1 or 1.5 times a power of two: a double whose lowest bits are zero. The rest number its bin. */
    private static final int SHIFT = 51;

    private static final int BINS = 1 << (Long.SIZE - 1 - SHIFT);
    private static final int[] NO_MEMBERS = {};

    /** Most points fall in the highest few bins. These are searched without branches, which would be mispredicted. */
    private static final int UNROLLED = 8;

    private static final int FIRST_CAPACITY = UNROLLED;

private static final int MEMBERS_PER_EMPTY_PLACE = 32;

private final int nobody;

    /** For each reaction: its bin, or 0 if its bound is zero; and its place among the members. */
    private final int[] binOf;

    private final int[] placeOf;
    private final int[][] members = new int[BINS][];
    private final int[] sizes = new int[BINS];
private final int[] places = new int[BINS];

    /** The bins in use, from the highest down. */
    private int[] occupied = new int[FIRST_CAPACITY];

    /** The weight of all bins before each, as bits, which order as the numbers do; then the largest long. */
    private long[] starts = new long[FIRST_CAPACITY + 2];

    private int inUse;
    private double total;
    private boolean moved;
private boolean resized;
    private double remainder;

    public CompositionGroups(int reactions) {
        nobody = reactions; binOf = new int[reactions];
        placeOf = new int[reactions];
        Arrays.fill(members, NO_MEMBERS);
    }

    public void clear() {
        for (int i = 0; i < inUse; i++) {
            int bin = occupied[i];
            for (int place = 0; place < sizes[bin]; place++) {
                binOf[members[bin][place]] = 0; members[bin][place] = nobody; } sizes[bin] = 0; places[bin] = 0; } inUse = 0; resized = true;
        moved = true;
    }

    /** Takes a finite bound of zero or more. */
    public void set(int reaction, double bound) {
        long bits = Double.doubleToRawLongBits(bound) & Long.MAX_VALUE;
        int bin = (int) ((bits + ((1L << SHIFT) - 1)) >>> SHIFT);
        if (bin != binOf[reaction]) {
            move(reaction, bin);
        }
    }

    private void move(int reaction, int bin) {
        int old = binOf[reaction];
        if (old != 0) {
            int last = members[old][--sizes[old]];
            members[old][placeOf[reaction]] = last;
            placeOf[last] = placeOf[reaction]; members[old][sizes[old]] = nobody; if (places[old] > sizes[old] + 2 * (sizes[old] / MEMBERS_PER_EMPTY_PLACE)) { resize(old); }
            if (sizes[old] == 0) {
                close(old);
            }
        }
        if (bin != 0) {
            int place = sizes[bin]++;
            if (place == 0) {
                open(bin);
            }
            if (place == places[bin]) { resize(bin); } members[bin][place] = reaction;
            placeOf[reaction] = place;
        }
        binOf[reaction] = bin;
        moved = true;
    }

    private void resize(int bin) {
 places[bin] = sizes[bin] + sizes[bin] / MEMBERS_PER_EMPTY_PLACE;
 int capacity = members[bin].length;
 if (places[bin] > capacity) {
  members[bin] = Arrays.copyOf(members[bin], Math.max(FIRST_CAPACITY, 2 * places[bin]));
  Arrays.fill(members[bin], capacity, members[bin].length, nobody);
 }
 resized = true;
}

private void open(int bin) {
        if (inUse == occupied.length) {
            occupied = Arrays.copyOf(occupied, 2 * inUse);
            starts = new long[2 * inUse + 2];
        }
        int at = inUse++;
        for (; at > 0 && occupied[at - 1] < bin; at--) {
            occupied[at] = occupied[at - 1];
        }
        occupied[at] = bin;
    }

    private void close(int bin) {
        int at = 0;
        while (occupied[at] != bin) {
            at++;
        }
        System.arraycopy(occupied, at + 1, occupied, at, --inUse - at);
    }

    private static double ceiling(int bin) {
        return Double.longBitsToDouble((long) bin << SHIFT);
    }

    public double ceilingOf(int reaction) {
        return ceiling(binOf[reaction]);
    }

    /** Returns whether any reaction has moved since the last call of {@link #total}. */
public boolean hasMoved() { return moved; }

/** Returns the sum of the ceilings of all places. */
public double total() { moved = false; if (resized) { addUp(); }
        return total;
    }

    private void addUp() {
        double sum = 0;
        for (int i = 0; i < inUse; i++) {
            starts[i] = Double.doubleToRawLongBits(sum);
            sum += places[occupied[i]] * ceiling(occupied[i]);
        }
        Arrays.fill(starts, inUse, Math.max(inUse, UNROLLED + 1) + 1, Long.MAX_VALUE);
        total = sum; resized = false;
    }

    /** Returns the reaction under whose ceiling a point below the {@link #total()} falls. */
    public int find(double point) {
        long bits = Double.doubleToRawLongBits(point);
        int at = UNROLLED;
        for (int i = 1; i <= UNROLLED; i++) {
            at -= (int) ((bits - starts[i]) >>> (Long.SIZE - 1));
        }
        while (bits >= starts[at + 1]) {
            at++;
        }
        int bin = occupied[at];
        double ceiling = ceiling(bin);
        double within = point - Double.longBitsToDouble(starts[at]);
        int place = Math.min((int) (within / ceiling), places[bin] - 1);
        remainder = Math.abs(within - place * ceiling);
        return members[bin][place];
    }

    /** Returns how far into its reaction's share the last point fell, which is uniform up to the ceiling. */
    public double remainder() {
        return remainder;
    }
}
