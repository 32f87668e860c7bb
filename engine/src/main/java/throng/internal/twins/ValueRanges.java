package throng.internal.twins;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import throng.InputException;
import throng.internal.network.Network;

/** What each species and parameter may start at, over all points and variants. Generated code is written for that. */
final class ValueRanges {
    /** The number of {@link #examples}. */
    static final int EXAMPLES = 4;

    private final Network network;
    private final double[] least;
    private final double[] greatest;
    private final BitSet differsInAPair = new BitSet();

    ValueRanges(Variants variants) {
        network = variants.setup.network();
        least = new double[network.timeSlot()];
        greatest = new double[least.length];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        Arrays.fill(greatest, Double.NEGATIVE_INFINITY);
        for (int point = 0; point < variants.setup.points().size(); point++) {
            try {
                take(variants.at(point), variants.pairs);
            } catch (InputException ignored) {
                // The point fails with this message when its turn comes.
            }
        }
    }

    private void take(double[][] values, List<Variants.Pair> pairs) {
        for (int slot = 0; slot < least.length; slot++) {
            for (double[] variant : values) {
                least[slot] = Math.min(least[slot], variant[slot]);
                greatest[slot] = Math.max(greatest[slot], variant[slot]);
            }
            for (Variants.Pair pair : pairs) {
                if (values[pair.first()][slot] != values[pair.second()][slot]) {
                    differsInAPair.set(slot);
                }
            }
        }
    }

    /** Returns true if the two variants of some pair may start a slot at different values. */
    boolean differsInAPair(int slot) {
        return differsInAPair.get(slot);
    }

    boolean isFixed(int slot) {
        return least[slot] == greatest[slot];
    }

    /** Returns the value of a slot that {@link #isFixed}. */
    double fixedValue(int slot) {
        return least[slot];
    }

    /** Returns values that show the analyses of laws all that a slot may be: its range and its signs. */
    double[] examples(int slot) {
        double low = least[slot];
        double high = greatest[slot];
        if (low <= high) {
            return new double[] {low, high, Math.max(low, Math.min(high, 0)), low};
        }
        // It is drawn at random. NaN leaves its range unknown.
        return network.isCount(slot) ? new double[] {0, 1, 0, 0} : new double[] {0, 1, -1, Double.NaN};
    }
}
