package throng.theory.internal.master;

import java.util.Arrays;

/** How far each count may stray from its initial value. Face 2a is axis a's lower limit, and face 2a + 1 its upper. */
final class Box {
    private static final int FARTHEST = 1 << 30;

    /** A face that loses less than this share of what the worst one loses stays where it is. */
    private static final double MINOR_LOSS = 1e-6;

    private final int[] reach;

    private Box(int[] reach) {
        this.reach = reach;
    }

    static Box cube(int axes, int reach) {
        int[] all = new int[2 * axes];
        Arrays.fill(all, reach);
        return new Box(all);
    }

    static Box widest(int axes) {
        return cube(axes, FARTHEST);
    }

    int faces() {
        return reach.length;
    }

    /** Returns the face that a state lies beyond, or else -1, having copied it to {@code inside}. */
    int faceCrossed(long[] state, int[] inside) {
        for (int axis = 0; axis < state.length; axis++) {
            if (state[axis] < -reach[2 * axis] || state[axis] > reach[2 * axis + 1]) {
                return 2 * axis + (state[axis] < 0 ? 0 : 1);
            }
            inside[axis] = (int) state[axis];
        }
        return -1;
    }

    /** Returns the box with the faces that lose probability twice as far out. */
    Box widened(double[] losses) {
        double worst = Arrays.stream(losses).max().orElse(0);
        int[] wider = new int[reach.length];
        Arrays.setAll(wider, face ->
                (int) Math.min(FARTHEST, (losses[face] >= MINOR_LOSS * worst ? 2L : 1L) * reach[face]));
        return new Box(wider);
    }

    boolean isSameAs(Box other) {
        return Arrays.equals(reach, other.reach);
    }
}
