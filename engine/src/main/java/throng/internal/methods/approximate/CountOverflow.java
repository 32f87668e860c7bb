package throng.internal.methods.approximate;

import throng.SimulationException;
import throng.internal.network.Network;

/** Stops unbounded growth, which an approximate method follows in too few steps for {@code --max-events} to notice. */
final class CountOverflow {
    private static final double LARGEST_COUNT = 0x1p53;

    private CountOverflow() {}

    /** Returns a count, if it can still be held exactly. */
    static double checked(Network network, int species, double count) {
        if (!(count <= LARGEST_COUNT) && network.isCount(species)) {
            throw new SimulationException("The count of '" + network.name(species) + "' passed 2^53 in fewer steps than"
                    + " --max-events. If the model is not meant to grow without bound, check its rates and any --step;"
                    + " otherwise shorten --until or add --stop-when.");
        }
        return count;
    }
}
