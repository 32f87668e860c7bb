package throng.internal.lanes;

import throng.internal.codegen.Graph;
import throng.internal.codegen.Row;
import throng.internal.random.Streams;

/**
 * Blackman and Vigna's xoshiro256+ (ACM TOMS 47:36, 2021) in each lane, bit for bit Commons RNG's {@code
 * XoShiRo256Plus}. Its three lowest bits are weak, and are among the thirteen that are dropped.
 */
public final class LaneGenerator {
    private final Graph g;
    private final Row[] rows = new Row[Streams.WORDS];

    public LaneGenerator(Graph graph) {
        g = graph;
        for (int word = 0; word < rows.length; word++) {
            rows[word] = graph.newWordRow();
        }
    }

    /** Returns the next words of the stream. For one call in a program. */
    public int[] draw(int count) {
        int s0 = g.loadWord(rows[0]);
        int s1 = g.loadWord(rows[1]);
        int s2 = g.loadWord(rows[2]);
        int s3 = g.loadWord(rows[3]);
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
        g.storeWord(rows[0], s0);
        g.storeWord(rows[1], s1);
        g.storeWord(rows[2], s2);
        g.storeWord(rows[3], s3);
        return drawn;
    }

    /** Returns where lane 0 keeps each word of its state. */
    public int[] starts() {
        return new int[] {rows[0].start(), rows[1].start(), rows[2].start(), rows[3].start()};
    }
}
