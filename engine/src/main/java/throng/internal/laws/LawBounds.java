package throng.internal.laws;

import throng.internal.graph.Boxes;

/**
 * The least and greatest value of each general law while every count, and the clock, stays in an interval. All are
 * worked out together, in a {@linkplain Boxes box} that the caller owns. Immutable.
 */
public final class LawBounds {
    private final ReactionTable table;

    public LawBounds(ReactionTable table) {
        this.table = table;
    }

    public double[] newBox() {
        return new double[2 * table.graph.slots()];
    }

    /** Copies the parameters, and all that follows from them, from a loaded {@link Propensities#state}. */
    public void load(double[] state, double[] box) {
        for (int slot = 0; slot < state.length; slot++) {
            Boxes.set(box, slot, state[slot], state[slot]);
        }
    }

    /** A boundary species keeps its one value. */
    public void setCount(double[] box, int species, double low, double high) {
        if (table.graph.varies(species)) {
            Boxes.set(box, species, low, high);
        }
    }

    public void setClock(double[] box, double from, double to) {
        Boxes.set(box, table.network.timeSlot(), from, to);
    }

    /** Brings a box up to date after its counts or clock were set. */
    public void evaluateAll(double[] box) {
        Boxes.bound(table.graph, table.varyingNodes, box);
    }

    /** Takes a law's index among the general ones. The answer is minus infinity where the law may be undefined. */
    public double low(int law, double[] box) {
        int reaction = table.general[law];
        double coefficient = box[2 * table.coefficient(reaction)];
        return Double.isNaN(coefficient)
                ? Double.NEGATIVE_INFINITY
                : coefficient * table.factors(reaction, box, coefficient < 0 ? 1 : 0);
    }

    public double high(int law, double[] box) {
        int reaction = table.general[law];
        double coefficient = box[2 * table.coefficient(reaction) + 1];
        return coefficient * table.factors(reaction, box, coefficient < 0 ? 0 : 1);
    }
}
