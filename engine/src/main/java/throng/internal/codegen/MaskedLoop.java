package throng.internal.codegen;

import java.util.Arrays;

/**
 * A loop in a {@link Graph}, as a rejection sampler needs. All lanes go round until the last is done. One that is done
 * keeps its values, so what a lane gets does not depend on its neighbours.
 */
public final class MaskedLoop {
    /** One turn of a loop. It stores nothing, flags nothing and holds no other loop. */
    @FunctionalInterface
    public interface Body {
        /** Replaces the values by those after the turn, and returns the mask of the lanes that need another. */
        int turn(int[] values);
    }

    private MaskedLoop() {}

    /** Takes reals and words through at least one turn, and returns them as each lane's last turn left them. */
    public static int[] repeat(Graph g, int[] initial, Body body) {
        Row active = g.newRow();
        g.store(active, g.real(-1));
        Row[] rows = new Row[initial.length];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = g.type(initial[i]) == Op.Type.BITS ? g.newWordRow() : g.newRow();
            store(g, rows[i], initial[i]);
        }
        g.mark(Op.LOOP_START);
        int[] before = reload(g, rows, initial);
        int[] after = before.clone();
        int again = body.turn(after);

        // The row holds -1 or 0, so that its sign is also a mask for words.
        int sign = g.reload(active, Op.Type.REAL);
        int wasActive = g.less(sign, g.real(0));
        for (int i = 0; i < rows.length; i++) {
            store(
                    g,
                    rows[i],
                    g.type(before[i]) == Op.Type.BITS
                            ? g.xor(before[i], g.and(g.xor(before[i], after[i]), g.spreadSign(sign)))
                            : g.select(wasActive, after[i], before[i]));
        }
        int goesOn = g.both(wasActive, again);
        g.store(active, g.select(goesOn, g.real(-1), g.real(0)));
        g.flagUnless(g.not(goesOn));
        g.mark(Op.LOOP_END);
        return reload(g, rows, initial);
    }

    private static void store(Graph g, Row row, int value) {
        if (g.type(value) == Op.Type.BITS) {
            g.storeWord(row, value);
        } else {
            g.store(row, value);
        }
    }

    private static int[] reload(Graph g, Row[] rows, int[] like) {
        int[] values = new int[rows.length];
        Arrays.setAll(values, i -> g.reload(rows[i], g.type(like[i])));
        return values;
    }
}
