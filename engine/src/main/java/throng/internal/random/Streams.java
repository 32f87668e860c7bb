package throng.internal.random;

/**
 * Derives a generator's 256-bit state from (seed, point, replicate, purpose) in constant time.
 *
 * <p>Two rounds of a Feistel network over the four words, with Stafford's 64-bit mixer 13 (<i>Better Bit Mixing</i>,
 * 2011), make every word depend on every input. The map is one-to-one, so no two replicates start in the same state,
 * and xoshiro256's period of 2²⁵⁶ puts a chance overlap out of reach.
 */
public final class Streams {
    /** Raised whenever a replicate's path may change for the same seed. */
    public static final int VERSION = 2;

    /** The stream that times and chooses firings. */
    public static final int FIRINGS = 0;

    /** The stream for everything else: random initial values, ties between events, thinning. */
    public static final int EXTRAS = 1;

    /** Each piece of a replicate that is advanced piece by piece has purposes of its own, this far from the last. */
    public static final int PURPOSES = 2;

    /** The stream that places the points of a design. */
    public static final long DESIGN = -1;

    /** Plus a slot: the stream of a random initial value that a replicate shares with its variants. */
    public static final long SHARED_DRAWS = Long.MIN_VALUE;

    public static final int WORDS = 4;

    private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

    private Streams() {}

    public static void state(long seed, int point, long replicate, long purpose, long[] state) {
        long a = seed;
        long b = replicate;
        long c = point;
        long d = purpose;
        for (int round = 0; round < 2; round++) {
            a += mix(d);
            b += mix(a);
            c += mix(b);
            d += mix(c);
        }
        state[0] = a;
        state[1] = b;
        state[2] = c;
        state[3] = d;
    }

    private static long mix(long word) {
        long z = word + GOLDEN_RATIO;
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
