package throng.internal.graph;

import it.unimi.dsi.fastutil.doubles.Double2IntOpenHashMap;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import throng.internal.network.Network;
import throng.model.Expr;
import throng.model.Operator;

/** Cuts formulas into the nodes of a {@link FormulaGraph}. It goes by their form alone, never by a parameter's value. */
final class FormulaGraphBuilder {
    /** A shorter sum is quicker as part of a shape. */
    private static final int FEWEST_TERMS_IN_SUM = 8;

    /** Keeps the code for a shape's bounds within what the JIT will compile. */
    private static final int LARGEST_SHAPE = 24;

    final int firstNode;
    final boolean asWritten;
    final IntArrayList start = new IntArrayList();
    final IntArrayList code = new IntArrayList();
    final IntArrayList sums = new IntArrayList();
    final DoubleArrayList numbers = new DoubleArrayList();
    final BitSet varies = new BitSet();
    final List<FormulaShape> shapes = new ArrayList<>();

    private final Network network;
    private final int[] ruleSlots;
    private final Double2IntOpenHashMap numberSlots = new Double2IntOpenHashMap();
    private final Object2IntOpenHashMap<IntArrayList> shapeIndices = new Object2IntOpenHashMap<>();
    private final Object2IntOpenHashMap<IntArrayList> nodeSlots = new Object2IntOpenHashMap<>();

    /** A piece of a formula that has no node yet, or a slot. */
    private sealed interface Part {
        int size();

        boolean varies();
    }

    private record Leaf(int slot, boolean varies) implements Part {
        @Override
        public int size() {
            return 1;
        }
    }

    /** A whole exponent, which is part of the shape because the power's domain depends on it. */
    private record Exponent(int value) implements Part {
        @Override
        public int size() {
            return 1;
        }

        @Override
        public boolean varies() {
            return false;
        }
    }

    private record Branch(Operator operator, List<Part> arguments, int size, boolean varies) implements Part {}

    FormulaGraphBuilder(Network network, int firstNode, boolean asWritten) {
        this.network = network;
        this.firstNode = firstNode;
        this.asWritten = asWritten;
        ruleSlots = new int[network.slots() - network.firstRuleSlot()];
        for (int slot = 0; slot < firstNode; slot++) {
            varies.set(slot, network.isCount(slot) || slot == network.timeSlot());
        }
    }

    int[] addAll(List<Expr> formulas) {
        for (int slot : network.rulesUsedBy(formulas)) {
            ruleSlots[slot - network.firstRuleSlot()] = slotOf(part(network.rule(slot)));
        }
        return formulas.stream().mapToInt(formula -> slotOf(part(formula))).toArray();
    }

    int number(double value) {
        return numberSlots.computeIfAbsent(value, unused -> {
            numbers.add(value);
            return append(IntArrayList.of(FormulaGraph.NUMBER, numbers.size() - 1), false);
        });
    }

    private Part part(Expr expr) {
        if (expr instanceof Expr.Constant constant) {
            return leaf(number(constant.value()));
        }
        if (expr instanceof Expr.Symbol symbol) {
            int slot = network.slot(symbol.name());
            return leaf(network.isRule(slot) ? ruleSlots[slot - network.firstRuleSlot()] : slot);
        }
        if (!(expr instanceof Expr.Call call)) {
            return leaf(network.timeSlot());
        }
        List<Expr> arguments = call.arguments();
        return switch (call.operator()) {
            case ADD -> addition(call);
            case MULTIPLY, MIN, MAX, AND, OR -> fromTheLeft(call.operator(), arguments);
            case PIECEWISE -> piecewise(arguments);
            case POWER -> branch(Operator.POWER, List.of(part(arguments.get(0)), exponent(arguments.get(1))));
            default ->
                branch(call.operator(), arguments.stream().map(this::part).toList());
        };
    }

    private Part exponent(Expr expr) {
        return expr instanceof Expr.Constant constant && constant.value() == Math.abs((int) constant.value())
                ? new Exponent((int) constant.value())
                : part(expr);
    }

    private Part addition(Expr.Call sum) {
        List<Expr> written = leftTerms(sum);
        if (asWritten) {
            return written.size() < FEWEST_TERMS_IN_SUM ? fromTheLeft(Operator.ADD, written) : weighted(written);
        }
        if (LinearSums.terms(sum).size() < FEWEST_TERMS_IN_SUM) {
            return fromTheLeft(Operator.ADD, written);
        }
        Expr folded = LinearSums.fold(network, sum);
        List<Expr> terms = LinearSums.terms(folded);
        return terms.size() == 1 ? part(folded) : weighted(terms);
    }

    /** Opens only the brackets of {@code (a + b) + c}, which changes no rounding. */
    private static List<Expr> leftTerms(Expr sum) {
        List<Expr> terms = new ArrayList<>();
        Expr rest = sum;
        while (rest instanceof Expr.Call call && call.operator() == Operator.ADD) {
            for (int i = call.arguments().size() - 1; i > 0; i--) {
                terms.add(call.arguments().get(i));
            }
            rest = call.arguments().get(0);
        }
        terms.add(rest);
        Collections.reverse(terms);
        return terms;
    }

    private Part weighted(List<Expr> terms) {
        IntArrayList record = IntArrayList.of(FormulaGraph.SUM, 0);
        boolean anyVaries = false;
        for (Expr term : terms) {
            Part part = part(term);
            anyVaries |= part.varies();
            if (part instanceof Branch product
                    && product.operator() == Operator.MULTIPLY
                    && !product.arguments().get(0).varies()) {
                product.arguments().forEach(factor -> record.add(slotOf(factor)));
            } else {
                record.add(number(1));
                record.add(slotOf(part));
            }
        }
        return leaf(node(record, anyVaries));
    }

    private Part fromTheLeft(Operator operator, List<Expr> arguments) {
        Part result = part(arguments.get(0));
        for (Expr next : arguments.subList(1, arguments.size())) {
            result = branch(operator, List.of(result, part(next)));
        }
        return result;
    }

    private Part piecewise(List<Expr> arguments) {
        int pairsEnd = arguments.size() / 2 * 2;
        Part rest = pairsEnd < arguments.size() ? part(arguments.get(pairsEnd)) : leaf(number(Double.NaN));
        for (int i = pairsEnd - 2; i >= 0; i -= 2) {
            rest = branch(Operator.PIECEWISE, List.of(part(arguments.get(i)), part(arguments.get(i + 1)), rest));
        }
        return rest;
    }

    private Part branch(Operator operator, List<Part> arguments) {
        boolean anyVaries = false;
        for (Part argument : arguments) {
            anyVaries |= argument.varies();
        }
        List<Part> kept = new ArrayList<>(arguments.size());
        int size = 1;
        for (Part argument : arguments) {
            boolean apart = argument instanceof Branch
                    && (argument.varies() != anyVaries || size + argument.size() + arguments.size() > LARGEST_SHAPE);
            kept.add(apart ? leaf(slotOf(argument)) : argument);
            size += apart ? 1 : argument.size();
        }
        return new Branch(operator, kept, size, anyVaries);
    }

    private Leaf leaf(int slot) {
        return new Leaf(slot, varies.get(slot));
    }

    private int slotOf(Part part) {
        if (part instanceof Leaf leaf) {
            return leaf.slot();
        }
        IntArrayList tokens = new IntArrayList(2 * part.size());
        IntArrayList record = new IntArrayList(1 + part.size());
        record.add(FormulaGraph.NUMBER);
        write(part, tokens, record);
        record.set(0, shapeIndices.computeIfAbsent(tokens, unused -> {
            shapes.add(FormulaShapes.of(tokens));
            return shapes.size() - 1;
        }));
        return node(record, part.varies());
    }

    /** Writes the tokens that {@link FormulaShapes} reads, and adds each new operand to the record. */
    @SuppressWarnings("EnumOrdinal") // The tokens never leave this process.
    private static void write(Part part, IntArrayList tokens, IntArrayList record) {
        if (part instanceof Leaf leaf) {
            if (!record.contains(leaf.slot())) {
                record.add(leaf.slot());
            }
            tokens.add(leaf.varies() ? FormulaShapes.VARYING : FormulaShapes.FIXED);
            tokens.add(record.indexOf(leaf.slot()) - 1);
        } else if (part instanceof Exponent exponent) {
            tokens.add(FormulaShapes.WHOLE_NUMBER);
            tokens.add(exponent.value());
        } else if (part instanceof Branch branch) {
            tokens.add(branch.operator().ordinal());
            tokens.add(branch.arguments().size());
            branch.arguments().forEach(argument -> write(argument, tokens, record));
        }
    }

    private int node(IntArrayList record, boolean nodeVaries) {
        return nodeSlots.computeIfAbsent(record, unused -> append(record, nodeVaries));
    }

    private int append(IntArrayList record, boolean nodeVaries) {
        int slot = firstNode + start.size();
        int at = code.size();
        start.add(at);
        code.addAll(record);
        if (record.getInt(0) == FormulaGraph.SUM) {
            code.set(at + 1, sums.size());
            sums.add(slot);
        }
        varies.set(slot, nodeVaries);
        return slot;
    }
}
