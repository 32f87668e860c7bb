package throng.internal.codegen;

import static throng.internal.codegen.Node.NONE;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import throng.internal.formula.Arithmetic;
import throng.model.Operator;

/**
 * Builds a branch-free program that is applied to each lane of a tile. A value is the number of its node, and is a
 * real, a 64-bit word or a mask.
 *
 * <p>Equal operations are shared and constants are folded, but nothing is reordered or fused: a program gives the same
 * bits whether a number is a constant in it or is read from a row.
 */
public final class Graph {
    private static final double LARGEST_COUNT = 0x1p63;

    private final List<Node> nodes = new ArrayList<>();
    private final Map<Node, Integer> leaves = new HashMap<>();
    private Map<Node, Integer> known = new HashMap<>();

    /** For each node that is surely not negative or NaN, an upper bound; otherwise NaN. */
    private final DoubleArrayList ceilings = new DoubleArrayList();

    private boolean shared;
    private int memberSize;
    private CountTrays.@Nullable Rows drawRows;
    private int realRows;
    private int wordRows = Program.RESERVED_WORD_ROWS;

    public Row newRow() {
        return new Row(realRows++, Row.Side.FIXED);
    }

    /** Returns rows that lie side by side. */
    public Row[] newRows(int count) {
        Row[] rows = new Row[count];
        Arrays.setAll(rows, i -> newRow());
        return rows;
    }

    /** Returns the side of a doubled row that a step reads. */
    public Row newDoubledRow() {
        realRows += 2;
        return new Row(realRows - 2, Row.Side.BEFORE);
    }

    public Row newWordRow() {
        return new Row(wordRows++, Row.Side.FIXED);
    }

    public Program build() {
        return new Program(List.copyOf(nodes), realRows, wordRows, shared, drawRows);
    }

    public int real(double value) {
        int node = node(Op.REAL_CONSTANT, NONE, NONE, NONE, Double.doubleToLongBits(value));
        return bounded(node, Double.compare(value, 0.0) >= 0 ? value : Double.NaN);
    }

    public int bits(long value) {
        return node(Op.BITS_CONSTANT, NONE, NONE, NONE, value);
    }

    public int mask(boolean value) {
        return node(Op.MASK_CONSTANT, NONE, NONE, NONE, value ? 1 : 0);
    }

    public int load(Row row) {
        return node(Op.LOAD, NONE, NONE, NONE, row.code());
    }

    /** Loads a row that is known to hold counts. If the program writes it, that must be in an earlier stage. */
    public int loadCount(Row row) {
        return bounded(load(row), LARGEST_COUNT);
    }

    /** Loads a row that is known to hold values from +0 to a ceiling, unless that is NaN. */
    public int loadUpTo(Row row, double ceiling) {
        return bounded(load(row), ceiling);
    }

    /** Loads a row that an earlier stage, or other code, keeps within twice a weighted sum. */
    public int loadSum(Row row, int[] weights, int[] terms) {
        double ceiling = 0;
        for (int i = 0; i < terms.length; i++) {
            ceiling += ceiling(weights[i]) * ceiling(terms[i]);
        }
        return bounded(load(row), 2 * ceiling);
    }

    public int loadWord(Row row) {
        return node(Op.LOAD_WORD, NONE, NONE, NONE, row.code());
    }

    /** Reads {@code table[index + offset]}, for a word {@code index}. Not for vector code. */
    public int lookUp(int index, int offset) {
        return node(Op.LOOK_UP, index, NONE, NONE, offset);
    }

    public void store(Row row, int value) {
        append(new Node(Op.STORE, value, NONE, NONE, row.code()));
    }

    public void storeWord(Row row, int value) {
        append(new Node(Op.STORE_WORD, value, NONE, NONE, row.code()));
    }

    /** Makes the program return a set bit for each lane in which the mask is false. */
    public void flagUnless(int mask) {
        append(new Node(Op.FLAG_UNLESS, mask, NONE, NONE, 0));
    }

    /** Reads a row as it is at this place in the program. */
    int reload(Row row, Op.Type type) {
        return append(new Node(type == Op.Type.BITS ? Op.LOAD_WORD : Op.RELOAD, NONE, NONE, NONE, row.code()));
    }

    void mark(Op op) {
        append(new Node(op, NONE, NONE, NONE, 0));
    }

    Op.Type type(int node) {
        return nodes.get(node).op().type();
    }

    /** Ends a stage of vector code here, where few values are alive. */
    public void cut() {
        mark(Op.CUT);
    }

    /**
     * Begins the work of one member of a family, such as a reaction. It gets stages of its own and shares no operation
     * with earlier members by chance, so members that are written alike run the same code; see {@link Schedule}.
     */
    public void nextMember() {
        shared = true;
        known = new HashMap<>();
        cut();
        memberSize = 0;
    }

    /** Returns the operations written since the last member began, without constants and loads. */
    public int memberSize() {
        return memberSize;
    }

    /** Marks where {@link CountTrays} take over, for the draws that are left in these rows. */
    void mark(Op op, Row result, CountTrays.Rows rows) {
        drawRows = rows;
        append(new Node(op, NONE, NONE, NONE, result.code()));
    }

    public int add(int a, int b) {
        return bounded(arithmetic(Op.ADD, Operator.ADD, a, b), ceiling(a) + ceiling(b));
    }

    public int subtract(int a, int b) {
        return arithmetic(Op.SUBTRACT, Operator.SUBTRACT, a, b);
    }

    public int multiply(int a, int b) {
        if (isOne(a) || isOne(b)) {
            return isOne(a) ? b : a;
        }
        return bounded(arithmetic(Op.MULTIPLY, Operator.MULTIPLY, a, b), ceiling(a) * ceiling(b));
    }

    /** Multiplies, even by 1, so that sums which differ only in their weights have the same shape. */
    public int weigh(int weight, int term) {
        return bounded(arithmetic(Op.MULTIPLY, Operator.MULTIPLY, weight, term), ceiling(weight) * ceiling(term));
    }

    /** Multiplies without sharing an equal product, so that equal weights do not change a stage's shape. */
    int weighAnew(int weight, int term) {
        return append(new Node(Op.MULTIPLY, weight, term, NONE, 0));
    }

    public int divide(int a, int b) {
        if (isOne(b)) {
            return a;
        }
        double ceiling = isConstant(b) ? ceiling(a) / ceiling(b) : Double.NaN;
        return bounded(arithmetic(Op.DIVIDE, Operator.DIVIDE, a, b), ceiling);
    }

    public int min(int a, int b) {
        return bounded(arithmetic(Op.MIN, Operator.MIN, a, b), Math.min(ceiling(a), ceiling(b)));
    }

    public int max(int a, int b) {
        Node difference = nodes.get(b);
        if (isConstant(a)
                && Double.compare(value(a), 0) == 0
                && difference.op() == Op.SUBTRACT
                && isFiniteAndNotNegative(difference.a())
                && isFiniteAndNotNegative(difference.b())) {
            // These are the same bits. Coupled laws take both x - y and y - x, which then share their minimum.
            int least = min(Math.min(difference.a(), difference.b()), Math.max(difference.a(), difference.b()));
            return bounded(subtract(difference.a(), least), ceiling(difference.a()));
        }
        return arithmetic(Op.MAX, Operator.MAX, a, b);
    }

    public int negate(int a) {
        return isConstant(a) ? real(-value(a)) : unary(Op.NEGATE, a);
    }

    public int abs(int a) {
        if (isFiniteAndNotNegative(a)) {
            return a;
        }
        return isConstant(a) ? real(Math.abs(value(a))) : unary(Op.ABS, a);
    }

    public int sqrt(int a) {
        return isConstant(a) ? real(Math.sqrt(value(a))) : unary(Op.SQRT, a);
    }

    /** Applies any operator of one or two numbers, one lane at a time: slow, but just as the interpreter does. */
    @SuppressWarnings("EnumOrdinal") // Read back within this process only.
    public int call(Operator operator, int... operands) {
        return node(Op.CALL, operands[0], operands.length > 1 ? operands[1] : NONE, NONE, operator.ordinal());
    }

    public int less(int a, int b) {
        return comparison(Op.LESS, Operator.LESS, a, b);
    }

    public int lessOrEqual(int a, int b) {
        return comparison(Op.LESS_EQUAL, Operator.LESS_EQUAL, a, b);
    }

    public int equal(int a, int b) {
        return comparison(Op.EQUAL, Operator.EQUAL, a, b);
    }

    public int both(int a, int b) {
        if (isConstant(a) || isConstant(b)) {
            return is(a, true) || is(b, false) ? b : a;
        }
        return binary(Op.BOTH, a, b);
    }

    public int either(int a, int b) {
        if (isConstant(a) || isConstant(b)) {
            return is(a, false) || is(b, true) ? b : a;
        }
        return binary(Op.EITHER, a, b);
    }

    public int not(int mask) {
        if (nodes.get(mask).op() == Op.NOT) {
            return nodes.get(mask).a();
        }
        return isConstant(mask) ? mask(is(mask, false)) : unary(Op.NOT, mask);
    }

    public int select(int mask, int ifTrue, int ifFalse) {
        if (isConstant(mask) || ifTrue == ifFalse) {
            return is(mask, true) ? ifTrue : ifFalse;
        }
        if (nodes.get(mask).op() == Op.NOT) {
            return select(not(mask), /* ifTrue= */ ifFalse, /* ifFalse= */ ifTrue);
        }
        return bounded(node(Op.SELECT, mask, ifTrue, ifFalse, 0), Math.max(ceiling(ifTrue), ceiling(ifFalse)));
    }

    public int asBits(int real) {
        return unary(Op.AS_BITS, real);
    }

    public int asReal(int bits) {
        return unary(Op.AS_REAL, bits);
    }

    public int plus(int a, int b) {
        return binary(Op.PLUS, a, b);
    }

    public int and(int a, int b) {
        return binary(Op.AND, a, b);
    }

    public int or(int a, int b) {
        return binary(Op.OR, a, b);
    }

    public int xor(int a, int b) {
        return binary(Op.XOR, a, b);
    }

    /** Returns all ones where a real's sign bit is set, and otherwise zero. */
    public int spreadSign(int real) {
        return node(Op.SPREAD_SIGN, asBits(real), NONE, NONE, Long.SIZE - 1);
    }

    public int shiftLeft(int bits, int places) {
        return node(Op.SHIFT_LEFT, bits, NONE, NONE, places);
    }

    /** Shifts zeros in. */
    public int shiftRight(int bits, int places) {
        return node(Op.SHIFT_RIGHT, bits, NONE, NONE, places);
    }

    /** Returns true only if a real is surely finite and at least +0. */
    public boolean isFiniteAndNotNegative(int real) {
        return Double.isFinite(ceiling(real));
    }

    /** Returns whether a mask is known to have this value in every lane. */
    public boolean is(int mask, boolean value) {
        return nodes.get(mask).op() == Op.MASK_CONSTANT && (nodes.get(mask).detail() != 0) == value;
    }

    boolean isConstant(int node) {
        return nodes.get(node).op() == Op.REAL_CONSTANT || nodes.get(node).op() == Op.MASK_CONSTANT;
    }

    double value(int constant) {
        return Double.longBitsToDouble(nodes.get(constant).detail());
    }

    private boolean isOne(int real) {
        return isConstant(real) && value(real) == 1;
    }

    private int arithmetic(Op op, Operator operator, int a, int b) {
        return isConstant(a) && isConstant(b) ? real(Arithmetic.apply(operator, value(a), value(b))) : binary(op, a, b);
    }

    private int comparison(Op op, Operator operator, int a, int b) {
        if (isConstant(a) && isConstant(b)) {
            return mask(Arithmetic.apply(operator, value(a), value(b)) != 0);
        }
        return binary(op, a, b);
    }

    private double ceiling(int node) {
        return ceilings.getDouble(node);
    }

    private int bounded(int node, double ceiling) {
        if (Double.isFinite(ceiling)) {
            ceilings.set(node, ceiling);
        }
        return node;
    }

    private int unary(Op op, int a) {
        return node(op, a, NONE, NONE, 0);
    }

    private int binary(Op op, int a, int b) {
        return node(op, a, b, NONE, 0);
    }

    private int node(Op op, int a, int b, int c, long detail) {
        return (op.isLeaf() ? leaves : known).computeIfAbsent(new Node(op, a, b, c, detail), this::append);
    }

    private int append(Node node) {
        memberSize += node.op().isLeaf() ? 0 : 1;
        nodes.add(node);
        ceilings.add(Double.NaN);
        return nodes.size() - 1;
    }
}
