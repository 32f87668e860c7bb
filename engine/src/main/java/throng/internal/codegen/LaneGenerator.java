package throng.internal.codegen;

import java.util.Arrays;
import throng.internal.random.Streams;

/**
 * Blackman and Vigna's xoshiro256+ (2021, doi:10.1145/3460772) in each lane, bit for bit Commons RNG's {@code
 * XoShiRo256Plus}. Its three lowest bits are weak, and are among the thirteen that are dropped.
 */
public final class LaneGenerator {
    private final Graph g;
    private final Row[] rows = new Row[Streams.WORDS];

    /** The state at the present place in the program; empty until it is first needed. */
    private int[] state = {};

    private boolean inLoop;

    public LaneGenerator(Graph graph) {
        g = graph;
        for (int word = 0; word < rows.length; word++) {
            rows[word] = graph.newWordRow();
        }
    }

    /** Returns the next words of the stream.  */
    public int[] draw(int count) {
        load();
        int s0 = state[0];
        int s1 = state[1];
        int s2 = state[2];
        int s3 = state[3];
        int[] drawn = new int[count];
        for (int i = 0; i < count; i++) {
            drawn[i] = g.plus(s0, s3);
            int shifted = g.shiftLeft(s1, 17);
            s2 = g.xor(s2, s0);
            s3 = g.xor(s3, s1);
            s1 = g.xor(s1, s2);
            s0 = g.xor(s0, s3);
            s2 = g.xor(s2, shifted);
            s3 = g.or(g.shiftLeft(s3, 45), g.shiftRight(s3, Long.SIZE - 45));
        }
        moveTo(new int[] {s0, s1, s2, s3});
        return drawn;
    }

    /** Like {@link #draw}, but takes the state from its rows and leaves it there, so that all such draws look alike. */
    int[] drawApart(int count) {
        state = new int[0];
        int[] drawn = draw(count);
        state = new int[0];
        return drawn;
    }

    /** Draws from one lane's stream outside generated code, as {@link Functions#openUniform} does. */
    static double openUniform(long[] words, int[] starts, int lane) {
        return Double.longBitsToDouble(next(words, starts, lane) >>> 12 | Double.doubleToRawLongBits(1) | 1) - 1;
    }

    /** Returns the next word of one lane's stream, given the {@link #starts}. */
    public static long next(long[] words, int[] starts, int lane) {
        long s0 = words[starts[0] + lane];
        long s1 = words[starts[1] + lane];
        long s2 = words[starts[2] + lane] ^ s0;
        long s3 = words[starts[3] + lane];
        words[starts[0] + lane] = s0 ^ s3 ^ s1;
        words[starts[1] + lane] = s1 ^ s2;
        words[starts[2] + lane] = s2 ^ s1 << 17;
        words[starts[3] + lane] = Long.rotateLeft(s3 ^ s1, 45);
        return s0 + s3;
    }

    /** Like {@link MaskedLoop#repeat}, for a body that draws. A lane's stream moves on by its own turns only. */
    public int[] repeat(int[] initial, MaskedLoop.Body body) {
        load();
        int count = initial.length;
        int[] all = Arrays.copyOf(initial, count + rows.length);
        System.arraycopy(state, 0, all, count, rows.length);
        inLoop = true;
        all = MaskedLoop.repeat(g, all, carried -> {
            int[] own = Arrays.copyOf(carried, count);
            state = Arrays.copyOfRange(carried, count, carried.length);
            int again = body.turn(own);
            System.arraycopy(own, 0, carried, 0, count);
            System.arraycopy(state, 0, carried, count, rows.length);
            return again;
        });
        inLoop = false;
        moveTo(Arrays.copyOfRange(all, count, all.length));
        return Arrays.copyOf(all, count);
    }

    private void load() {
        if (state.length == 0) {
            state = new int[rows.length];
            for (int word = 0; word < rows.length; word++) {
                state[word] = g.reload(rows[word], Op.Type.BITS);
            }
        }
    }

    private void moveTo(int[] next) {
        state = next;
        for (int word = 0; word < rows.length && !inLoop; word++) {
            g.storeWord(rows[word], next[word]);
        }
    }

    /** Returns where lane 0 keeps each word of its state. */
    public int[] starts() {
        return new int[] {rows[0].start(), rows[1].start(), rows[2].start(), rows[3].start()};
    }
}
