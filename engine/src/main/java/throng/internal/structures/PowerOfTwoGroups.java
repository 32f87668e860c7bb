package throng.internal.structures;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Reactions in groups whose weights lie between one power of two and the next, with the sum of each group. Within a
 * group all weights have one exponent, so their mantissas are added up as whole numbers, and a sum cannot drift. A
 * mantissa loses the bits that would overflow that sum: it keeps 42 of them among a million reactions.
 */
public final class PowerOfTwoGroups implements Weights {
    private static final int FRACTION_BITS = 52;

    /** Group 1 starts at the least positive double. A weight of zero is in group 0, which is never drawn. */
    private static final int GROUP_OF_ONE = FRACTION_BITS - Double.MIN_EXPONENT + 1;

    private static final int GROUPS = GROUP_OF_ONE + Double.MAX_EXPONENT + 1;
    private static final int FIRST_CAPACITY = 8;
    private static final int[] NO_MEMBERS = {};

    /** The bits that a mantissa keeps after its leading one, and the value of the last. */
    private final int bits;

    private final double lastBit;

    private final int[] groupOf;
    private final int[] placeOf;
    private final long[] mantissas;

    private final int[][] members = new int[GROUPS][];
    private final int[] sizes = new int[GROUPS];
    private final long[] sums = new long[GROUPS];

    /** The groups in use from the highest down, and the least weight of each. */
    private int[] occupied = new int[FIRST_CAPACITY];

    private double[] floors = new double[FIRST_CAPACITY];
    private int inUse;

    public PowerOfTwoGroups(int reactions) {
        bits = Math.min(FRACTION_BITS, Long.numberOfLeadingZeros(reactions) - 2);
        lastBit = Math.scalb(1.0, -bits);
        groupOf = new int[reactions];
        placeOf = new int[reactions];
        mantissas = new long[reactions];
        Arrays.fill(members, NO_MEMBERS);
    }

    @Override
    public void clear() {
        for (int i = 0; i < inUse; i++) {
            sizes[occupied[i]] = 0;
            sums[occupied[i]] = 0;
        }
        inUse = 0;
        Arrays.fill(groupOf, 0);
        Arrays.fill(mantissas, 0);
    }

    @Override
    public void set(int reaction, double weight) {
        int group = 0;
        long mantissa = 0;
        if (weight > 0) {
            int shift = weight < Double.MIN_NORMAL ? FRACTION_BITS : 0;
            double normal = shift == 0 ? weight : weight * 0x1p52;
            group = GROUP_OF_ONE + Math.getExponent(normal) - shift;
            long fraction = Double.doubleToRawLongBits(normal) & ((1L << FRACTION_BITS) - 1);
            mantissa = (fraction | (1L << FRACTION_BITS)) >>> (FRACTION_BITS - bits);
        }
        int old = groupOf[reaction];
        sums[old] -= mantissas[reaction];
        sums[group] += mantissa;
        mantissas[reaction] = mantissa;
        if (group != old) {
            leave(reaction, old);
            join(reaction, group);
        }
    }

    private void leave(int reaction, int group) {
        if (group == 0) {
            return;
        }
        int last = members[group][--sizes[group]];
        members[group][placeOf[reaction]] = last;
        placeOf[last] = placeOf[reaction];
        if (sizes[group] == 0) {
            int at = 0;
            while (occupied[at] != group) {
                at++;
            }
            for (inUse--; at < inUse; at++) {
                occupied[at] = occupied[at + 1];
                floors[at] = floors[at + 1];
            }
        }
    }

    private void join(int reaction, int group) {
        groupOf[reaction] = group;
        if (group == 0) {
            return;
        }
        int place = sizes[group]++;
        if (place == members[group].length) {
            members[group] = Arrays.copyOf(members[group], Math.max(FIRST_CAPACITY, 2 * place));
        }
        members[group][place] = reaction;
        placeOf[reaction] = place;
        if (place == 0) {
            open(group);
        }
    }

    private void open(int group) {
        if (inUse == occupied.length) {
            occupied = Arrays.copyOf(occupied, 2 * inUse);
            floors = Arrays.copyOf(floors, 2 * inUse);
        }
        int at = inUse++;
        for (; at > 0 && occupied[at - 1] < group; at--) {
            occupied[at] = occupied[at - 1];
            floors[at] = floors[at - 1];
        }
        occupied[at] = group;
        int exponent = group - GROUP_OF_ONE;
        floors[at] = Double.longBitsToDouble(
                exponent < Double.MIN_EXPONENT
                        ? 1L << (group - 1)
                        : (long) (exponent + Double.MAX_EXPONENT) << FRACTION_BITS);
    }

    private double sumAt(int at) {
        return (double) sums[occupied[at]] * lastBit * floors[at];
    }

    @Override
    public double total() {
        double total = 0;
        for (int at = 0; at < inUse; at++) {
            total += sumAt(at);
        }
        return total;
    }

    /** Draws a group by a linear search, and a member of it by rejection. Takes the finite, positive {@link #total}. */
    public int draw(double total, UniformRandomProvider random) {
        double left = random.nextDouble() * total;
        int at = 0;
        for (; at < inUse - 1; at++) {
            left -= sumAt(at);
            if (left < 0) {
                break;
            }
        }
        WorkCounts.addSearchSteps(at + 1);
        int[] group = members[occupied[at]];
        int size = sizes[occupied[at]];
        while (true) {
            int reaction = group[(int) (random.nextDouble() * size)];
            WorkCounts.addSearchSteps(1);
            if (random.nextLong() >>> (Long.SIZE - 1 - bits) < mantissas[reaction]) {
                return reaction;
            }
            WorkCounts.addRejections(1);
        }
    }
}
