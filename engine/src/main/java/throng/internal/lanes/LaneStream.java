package throng.internal.lanes;

import org.apache.commons.rng.core.source64.XoShiRo256Plus;
import throng.internal.random.Streams;
import throng.internal.replicate.Replicate;

/**
 * Starts a replicate's stream in Commons RNG's own generator, which a lane takes over after any numbers drawn ahead.
 */
final class LaneStream extends XoShiRo256Plus {
    private final long[] start = new long[Streams.WORDS];

    LaneStream() {
        super(1, 0, 0, 0);
    }

    void restart(Replicate replicate) {
        restart(replicate.seed(), replicate.streamPoint(), replicate.number(), replicate.firingsPurpose());
    }

    void restart(long seed, int point, long number, long purpose) {
        Streams.state(seed, point, number, purpose, start);
        state0 = start[0];
        state1 = start[1];
        state2 = start[2];
        state3 = start[3];
    }

    /** Draws as {@link throng.internal.codegen.Functions#openUniform} does. */
    double openUniform() {
        return (double) ((next() >>> 12) | 1) * 0x1p-52;
    }

    void handOver(long[] words, int[] starts, int lane) {
        words[starts[0] + lane] = state0;
        words[starts[1] + lane] = state1;
        words[starts[2] + lane] = state2;
        words[starts[3] + lane] = state3;
    }
}
