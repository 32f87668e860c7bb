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
public final class CompositionGroups implements Weights {
    /** A ceiling is 1 or 1.5 times a power of two: a double whose lowest bits are zero. The rest number its bin. */
    private static final int SHIFT = 51;

    private static final int BINS = 1 << (Long.SIZE - 1 - SHIFT);
    private static final int[] NO_MEMBERS = {};

    /** The search starts from a guide table (Chen and Asau, 1974, doi:10.1080/05695557408974949) of this size. */
    private static final int GUIDES = 32;

    private static final int TOTALS_PER_NEW_GUIDES = 8;
    private static final int FIRST_CAPACITY = 8;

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

    /** The weight of all bins before each, then infinity. */
    private double[] starts = new double[FIRST_CAPACITY + 1];

    /** For each equal share of the total, the bin in which it lately began. They affect only the speed. */
    private final int[] guides = new int[GUIDES];

    private int totalsSinceGuides;
    private int inUse;
    private double total;
    private boolean moved;
    private boolean resized;

    public CompositionGroups(int reactions) {
        nobody = reactions;
        binOf = new int[reactions];
        placeOf = new int[reactions];
        Arrays.fill(members, NO_MEMBERS);
    }

    @Override
    public void clear() {
        for (int i = 0; i < inUse; i++) {
            int bin = occupied[i];
            for (int place = 0; place < sizes[bin]; place++) {
                binOf[members[bin][place]] = 0;
                members[bin][place] = nobody;
            }
            sizes[bin] = 0;
            places[bin] = 0;
        }
        inUse = 0;
        totalsSinceGuides = TOTALS_PER_NEW_GUIDES;
        resized = true;
        moved = true;
    }

    @Override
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
            placeOf[last] = placeOf[reaction];
            members[old][sizes[old]] = nobody;
            if (places[old] > sizes[old] + 2 * (sizes[old] / MEMBERS_PER_EMPTY_PLACE)) {
                resize(old);
            }
            if (sizes[old] == 0) {
                close(old);
            }
        }
        if (bin != 0) {
            int place = sizes[bin]++;
            if (place == 0) {
                open(bin);
            }
            if (place == places[bin]) {
                resize(bin);
            }
            members[bin][place] = reaction;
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
            starts = new double[2 * inUse + 1];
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
    public boolean hasMoved() {
        return moved;
    }

    /** Returns the sum of the ceilings of all places. */
    @Override
    public double total() {
        moved = false;
        if (resized) {
            addUp();
        }
        return total;
    }

    private void addUp() {
        double sum = 0;
        for (int i = 0; i < inUse; i++) {
            starts[i] = sum;
            sum += places[occupied[i]] * ceiling(occupied[i]);
        }
        starts[inUse] = Double.POSITIVE_INFINITY;
        total = sum;
        resized = false;
        if (++totalsSinceGuides >= TOTALS_PER_NEW_GUIDES && sum < Double.POSITIVE_INFINITY) {
            renewGuides();
        }
    }

    private void renewGuides() {
        totalsSinceGuides = 0;
        int at = 0;
        for (int guide = 0; guide < GUIDES && inUse > 0; guide++) {
            while (starts[at + 1] <= guide * (1.0 / GUIDES) * total) {
                at++;
            }
            guides[guide] = at;
        }
    }

    /**
     * For each of some shares of the {@link #total()}, from 0 up to 1, finds the reaction under whose ceiling it falls, and
     * its level: how far into that reaction's part it fell, which is uniform up to the ceiling.
     */
    public void find(double[] shares, int from, int to, int[] reactions, double[] levels) {
        double[] starts = this.starts;
        int[] occupied = this.occupied;
        double total = this.total;
        for (int i = from; i < to; i++) {
            double point = shares[i] * total;
            int at = Math.min(guides[(int) (shares[i] * GUIDES)], inUse - 1);
            // The first step takes no branch, which would be mispredicted.
            at += 1 - (int) (Double.doubleToRawLongBits(point - starts[at + 1]) >>> (Long.SIZE - 1));
            while (point >= starts[at + 1]) {
                at++;
                WorkCounts.addSearchSteps(1);
            }
            while (point < starts[at]) {
                at--;
                WorkCounts.addSearchSteps(1);
            }
            // The guide's bin, and the place in the bin.
            WorkCounts.addSearchSteps(2);
            int bin = occupied[at];
            double ceiling = ceiling(bin);
            double within = point - starts[at];
            int place = Math.min((int) (within / ceiling), places[bin] - 1);
            reactions[i] = members[bin][place];
            levels[i] = Math.abs(within - place * ceiling);
        }
    }
}
