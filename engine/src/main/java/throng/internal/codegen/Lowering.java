package throng.internal.codegen;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import throng.internal.graph.LinearSums;
import throng.internal.network.Network;
import throng.model.Expr;
import throng.model.Operator;

/**
 * Writes a model's formulas into a {@link Graph}, with rules in line.
 *
 * <p>The graph's transcendental functions differ from the interpreter's in the last bits. That is harmless in a rate,
 * but not where a count may land exactly on a threshold, as in {@code X^1.5 >= 8}. Under a comparison or a rounding,
 * functions of counts are therefore left to the interpreter's own.
 */
public final class Lowering {
    /** A chain of rules can be as long as the file. Past this depth the rest of it is lowered from the other end. */
    private static final int DEEPEST_RECURSION = 200;

    private final Graph g;
    private final Functions functions;
    private final Network network;
    private final ToIntFunction<Expr> inputs;
    private final Map<String, Integer> smoothRules = new HashMap<>();
    private final Map<String, Integer> sharpRules = new HashMap<>();

    /** The terms of folded sums, which the rows of a contact matrix share, and the sums written ahead. */
    private final Map<Expr, Integer> terms = new HashMap<>();

    private boolean folds;
    private boolean faithful;
    private int depth;

    /** Takes the nodes for the clock, for each count, and for each largest part of a formula that uses neither. */
    public Lowering(Graph graph, Network network, ToIntFunction<Expr> inputs) {
        g = graph;
        functions = new Functions(graph);
        this.network = network;
        this.inputs = inputs;
    }

    /** Returns one that rewrites sums by {@link LinearSums#fold}, which changes their last bits. */
    public static Lowering folding(Graph graph, Network network, ToIntFunction<Expr> inputs) {
        Lowering lowering = new Lowering(graph, network, inputs);
        lowering.folds = true;
        return lowering;
    }

    /** Returns one that leaves every transcendental function to the interpreter, and so gives its very bits. */
    public static Lowering faithful(Graph graph, Network network, ToIntFunction<Expr> inputs) {
        Lowering lowering = new Lowering(graph, network, inputs);
        lowering.faithful = true;
        return lowering;
    }

    /** Gives a rule a value in place of its formula. */
    public void define(String rule, int value) {
        smoothRules.put(rule, value);
        sharpRules.put(rule, value);
    }

    /** Gives a folded sum a value in place of its formula. */
    public void define(Expr.Call sum, int value) {
        terms.put(sum, value);
    }

    /** Writes the sums that the laws share as matrix products, ahead of the laws. Only for a graph with members. */
    public void writeMatrices(List<SumMatrix> matrices) {
        for (SumMatrix matrix : matrices) {
            int[] nodes = new int[matrix.terms().size()];
            int[][] weights = new int[matrix.sums().size()][nodes.length];
            for (int term = 0; term < nodes.length; term++) {
                g.nextMember();
                nodes[term] = term(matrix.terms().get(term));
                for (int sum = 0; sum < weights.length; sum++) {
                    weights[sum][term] = term(matrix.weight(network, sum, term));
                }
            }
            int[] sums = MatrixProduct.write(g, weights, nodes);
            for (int sum = 0; sum < sums.length; sum++) {
                define(matrix.sums().get(sum), sums[sum]);
            }
        }
    }

    public int real(Expr expr) {
        return real(expr, false);
    }

    /**
     * Like {@link #real}. If this folds, a last division by a coefficient becomes a multiplication. No earlier one does,
     * since {@code 1 - X / K} must vanish exactly. */
    public int law(Expr law) {
        if (folds && law instanceof Expr.Call call && call.operator() == Operator.DIVIDE && !isInput(law)) {
            Expr divisor = call.arguments().get(1);
            if (!network.dependsOnCounts(divisor) && !network.dependsOnTime(divisor)) {
                return g.weigh(
                        real(Expr.call(Operator.DIVIDE, Expr.of(1), divisor)),
                        real(call.arguments().get(0)));
            }
        }
        return real(law);
    }

    /** Returns the mask of where a formula is not zero. */
    public int mask(Expr expr) {
        if (!(expr instanceof Expr.Call call) || !call.operator().isCondition() || isInput(expr)) {
            return g.not(g.equal(real(expr, true), g.real(0)));
        }
        List<Expr> arguments = call.arguments();
        if (call.operator().isComparison()) {
            return compare(call.operator(), real(arguments.get(0), true), real(arguments.get(1), true));
        }
        int result = mask(arguments.get(0));
        for (Expr next : arguments.subList(1, arguments.size())) {
            result = call.operator() == Operator.AND ? g.both(result, mask(next)) : g.either(result, mask(next));
        }
        return call.operator() == Operator.NOT ? g.not(result) : result;
    }

    private int compare(Operator operator, int a, int b) {
        return switch (operator) {
            case LESS -> g.less(a, b);
            case LESS_EQUAL -> g.lessOrEqual(a, b);
            case GREATER -> compare(Operator.LESS, b, a);
            case GREATER_EQUAL -> compare(Operator.LESS_EQUAL, b, a);
            case EQUAL -> g.equal(a, b);
            default -> g.not(g.equal(a, b));
        };
    }

    private boolean isInput(Expr expr) {
        return expr instanceof Expr.Time
                || (expr instanceof Expr.Symbol symbol && !network.isRule(network.slot(symbol.name())))
                || !(network.dependsOnCounts(expr) || network.dependsOnTime(expr));
    }

    private int real(Expr expr, boolean sharp) {
        depth++;
        int node = lower(expr, sharp);
        depth--;
        return node;
    }

    private int lower(Expr expr, boolean sharp) {
        if (isInput(expr)) {
            return inputs.applyAsInt(expr);
        }
        if (expr instanceof Expr.Symbol symbol) {
            if (depth > DEEPEST_RECURSION && !(sharp ? sharpRules : smoothRules).containsKey(symbol.name())) {
                lowerRulesInOrder(symbol);
            }
            return rule(symbol.name(), sharp);
        }
        Expr.Call call = (Expr.Call) expr;
        Operator operator = call.operator();
        List<Expr> arguments = call.arguments();
        if (operator.isCondition()) {
            return g.select(mask(expr), g.real(1), g.real(0));
        }
        if (operator == Operator.PIECEWISE) {
            return piecewise(arguments, sharp);
        }
        if (folds && !sharp && operator == Operator.ADD) {
            Integer written = terms.get(expr);
            if (written != null) {
                return written;
            }
            Expr folded = LinearSums.fold(network, expr);
            return folded.equals(expr) ? weightedSum(arguments) : real(folded, false);
        }
        boolean sharpBelow = sharp || jumps(operator);
        boolean interpreted = faithful || (sharp && network.dependsOnCounts(expr));
        int result = real(arguments.get(0), sharpBelow);
        if (arguments.size() == 1) {
            return unary(operator, result, interpreted);
        }
        for (Expr next : arguments.subList(1, arguments.size())) {
            result = binary(operator, result, real(next, sharpBelow), interpreted);
        }
        return result;
    }

    private int weightedSum(List<Expr> summands) {
        int sum = -1;
        for (Expr summand : summands) {
            int value = summand instanceof Expr.Call product
                            && product.operator() == Operator.MULTIPLY
                            && product.arguments().size() == 2
                    ? g.weigh(
                            term(product.arguments().get(0)),
                            term(product.arguments().get(1)))
                    : term(summand);
            sum = sum < 0 ? value : g.add(sum, value);
        }
        return sum;
    }

    private int term(Expr term) {
        if (isInput(term)) {
            return inputs.applyAsInt(term);
        }
        Integer node = terms.get(term);
        if (node == null) {
            node = real(term, false);
            terms.put(term, node);
        }
        return node;
    }

    /** Lowers each rule in both forms, so that the next finds whichever it needs. Those unused are never emitted. */
    private void lowerRulesInOrder(Expr.Symbol last) {
        for (int slot : network.rulesUsedBy(List.of(last))) {
            if (!isInput(network.rule(slot))) {
                rule(network.name(slot), true);
                rule(network.name(slot), false);
            }
        }
    }

    private int rule(String name, boolean sharp) {
        Map<String, Integer> done = sharp ? sharpRules : smoothRules;
        Integer node = done.get(name);
        if (node == null) {
            node = real(network.rule(network.slot(name)), sharp);
            done.put(name, node);
        }
        return node;
    }

    private static boolean jumps(Operator operator) {
        return switch (operator) {
            case FLOOR, CEIL, ROUND, REMAINDER, FACTORIAL -> true;
            default -> false;
        };
    }

    private int piecewise(List<Expr> arguments, boolean sharp) {
        int pairs = arguments.size() / 2;
        int result = arguments.size() % 2 == 1 ? real(arguments.get(2 * pairs), sharp) : g.real(Double.NaN);
        for (int pair = pairs - 1; pair >= 0; pair--) {
            result = g.select(mask(arguments.get(2 * pair + 1)), real(arguments.get(2 * pair), sharp), result);
        }
        return result;
    }

    private int unary(Operator operator, int x, boolean interpreted) {
        return switch (operator) {
            case ADD, MULTIPLY, MIN, MAX -> x;
            case NEGATE -> g.negate(x);
            case ABS -> g.abs(x);
            case SQRT -> g.sqrt(x);
            case FLOOR -> functions.floor(x);
            case CEIL -> g.negate(functions.floor(g.negate(x)));
            case ROUND -> functions.round(x);
            case EXP -> interpreted ? g.call(operator, x) : functions.exp(x);
            case LOG -> interpreted ? g.call(operator, x) : functions.log(x);
            case SIN -> interpreted ? g.call(operator, x) : functions.sin(x);
            case COS -> interpreted ? g.call(operator, x) : functions.cos(x);
            default -> g.call(operator, x);
        };
    }

    private int binary(Operator operator, int x, int y, boolean interpreted) {
        return switch (operator) {
            case ADD -> g.add(x, y);
            case SUBTRACT -> g.subtract(x, y);
            case MULTIPLY -> g.multiply(x, y);
            case DIVIDE -> g.divide(x, y);
            case MIN -> g.min(x, y);
            case MAX -> g.max(x, y);
            case POWER ->
                faithful
                        ? g.call(operator, x, y)
                        : functions.power(x, y, interpreted ? g.call(operator, x, y) : functions.generalPower(x, y));
            default -> g.call(operator, x, y);
        };
    }
}
