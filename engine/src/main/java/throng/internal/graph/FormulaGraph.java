package throng.internal.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import throng.internal.network.Network;
import throng.model.Expr;

/**
 * Formulas cut into <i>nodes</i>, each with a slot in an array of values, after the network's own. A node is a number,
 * a weighted sum, or a {@link FormulaShape} applied to other slots. Equal parts share a node, and a node comes after
 * all that it reads. A part that uses neither counts nor the clock is a node of its own, so it is not worked out again
 * when they change. Immutable.
 */
public final class FormulaGraph {
    static final int NUMBER = -1;
    static final int SUM = -2;

    /** The slots that hold 0 and 1. */
    public final int zero;

    public final int one;

    /** The slot of each formula, which is an input's own if the formula is only a name. */
    public final int[] roots;

    final int firstNode;

    /**
     * Each node's record in {@link #code} is a shape's index and its operands; {@link #NUMBER} and an index among the
     * numbers; or {@link #SUM}, an index among the sums, and the slots of each weight and term.
     */
    final int[] start;

    final int[] code;
    final int[] sums;
    final FormulaShape[] shapes;

    /** Whether sums keep the order and rounding of the formulas as written. */
    final boolean asWritten;

    /** One more than the highest level among a node's operands; inputs have level 0. */
    final int[] levels;

    private final boolean[] varies;
    private final double[] numbers;

    /** Long sums are {@linkplain LinearSums#fold folded}, which may move their last bits. */
    public static FormulaGraph folded(Network network, List<Expr> formulas, int firstNode) {
        return new FormulaGraph(new FormulaGraphBuilder(network, firstNode, false), formulas);
    }

    /** Every formula has the very bits that the interpreter gives it. */
    public static FormulaGraph asWritten(Network network, List<Expr> formulas) {
        return new FormulaGraph(new FormulaGraphBuilder(network, network.firstRuleSlot(), true), formulas);
    }

    private FormulaGraph(FormulaGraphBuilder builder, List<Expr> formulas) {
        zero = builder.number(0);
        one = builder.number(1);
        roots = builder.addAll(formulas);
        firstNode = builder.firstNode;
        asWritten = builder.asWritten;
        builder.start.add(builder.code.size());
        start = builder.start.toIntArray();
        code = builder.code.toIntArray();
        sums = builder.sums.toIntArray();
        shapes = builder.shapes.toArray(FormulaShape[]::new);
        numbers = builder.numbers.toDoubleArray();
        varies = new boolean[firstNode + start.length - 1];
        builder.varies.stream().forEach(slot -> varies[slot] = true);
        levels = new int[varies.length];
        for (int slot = firstNode; slot < varies.length; slot++) {
            int node = slot;
            levels[node] = 1;
            forEachOperand(node, operand -> levels[node] = Math.max(levels[node], levels[operand] + 1));
        }
    }

    /** Returns the length of an array of values. */
    public int slots() {
        return varies.length;
    }

    /** Returns whether a slot follows the counts or the clock. */
    public boolean varies(int slot) {
        return varies[slot];
    }

    public boolean isNode(int slot) {
        return slot >= firstNode;
    }

    public boolean isSum(int slot) {
        return isNode(slot) && code[start[slot - firstNode]] == SUM;
    }

    boolean isNumber(int slot) {
        return isNode(slot) && code[start[slot - firstNode]] == NUMBER;
    }

    /** Returns a sum's index among the {@link #sums}. */
    int sumIndex(int slot) {
        return code[start[slot - firstNode] + 1];
    }

    /** Returns where a node's operands begin in the code. A number has none. */
    int operandsFrom(int slot) {
        int at = start[slot - firstNode];
        return code[at] < 0 ? at + 2 : at + 1;
    }

    int operandsTo(int slot) {
        return start[slot - firstNode + 1];
    }

    void forEachOperand(int node, IntConsumer action) {
        for (int i = operandsFrom(node), end = operandsTo(node); i < end; i++) {
            action.accept(code[i]);
        }
    }

    public void addOperands(int node, IntArrayList list) {
        list.addElements(list.size(), code, operandsFrom(node), operandsTo(node) - operandsFrom(node));
    }

    /** Works out a node whose operands are up to date. */
    double evaluate(int node, double[] values) {
        int at = start[node - firstNode];
        int kind = code[at];
        if (kind >= 0) {
            return shapes[kind].value(values, code, at + 1);
        }
        if (kind == NUMBER) {
            return numbers[code[at + 1]];
        }
        return addUp(at + 2, operandsTo(node), values);
    }

    private double addUp(int from, int end, double[] values) {
        double sum = -0.0;
        double other = -0.0;
        int i = from;
        // Two running sums do not wait for each other.
        for (; !asWritten && i + 2 < end; i += 4) {
            sum += values[code[i]] * values[code[i + 1]];
            other += values[code[i + 2]] * values[code[i + 3]];
        }
        for (; i < end; i += 2) {
            sum += values[code[i]] * values[code[i + 1]];
        }
        return sum + other;
    }

    /** Works out every node from the inputs. */
    public void evaluateAll(double[] values) {
        for (int node = firstNode; node < varies.length; node++) {
            values[node] = evaluate(node, values);
        }
    }

    /** Works out some nodes in rising order, such as those that vary. */
    public void evaluate(int[] nodes, double[] values) {
        for (int node : nodes) {
            values[node] = evaluate(node, values);
        }
    }
}
