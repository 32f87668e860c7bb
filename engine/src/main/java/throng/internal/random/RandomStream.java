package throng.internal.random;

import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * Commons RNG's xoshiro256++ (Blackman and Vigna, 2021, doi:10.1145/3460772), which can be moved to the start of
 * another replicate's stream without allocating.
 */
public final class RandomStream extends XoShiRo256PlusPlus {
    private final long[] start = new long[Streams.WORDS];

    public RandomStream() {
        super(1, 0, 0, 0);
    }

    public void restart(long seed, int point, long replicate, long purpose) {
        Streams.state(seed, point, replicate, purpose, start);
        state0 = start[0];
        state1 = start[1];
        state2 = start[2];
        state3 = start[3];
        resetCachedState();
    }
}
