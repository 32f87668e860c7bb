package throng.internal.graph;

/**
 * Generated code for all formulas that differ only in the slots that they read, such as the members of a family. Those
 * slots are {@code operands[at]} and the ones after it. Stateless, so threads share it.
 */
public interface FormulaShape {
    double value(double[] values, int[] operands, int at);

    /**
     * Writes the least and greatest value to {@code result[to]} and the place after it. The least is NaN if the formula
     * may be undefined.
     *
     * @param box the least and greatest value of each slot, side by side
     */
    void bound(double[] box, int[] operands, int at, double[] result, int to);
}
