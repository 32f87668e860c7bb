package throng.internal.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntIterator;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import throng.internal.network.Intervals;
import throng.internal.network.Network;
import throng.model.Expr;
import throng.model.Model;
import throng.model.Operator;

/**
 * Makes the {@link FormulaShape} for a formula given as pairs of tokens in prefix order: an operator's ordinal and its
 * number of arguments, or one of the kinds below and a number.
 */
final class FormulaShapes {
    /** Followed by the operand's position. */
    static final int VARYING = -1;

    static final int FIXED = -2;

    /** Followed by the number itself. */
    static final int WHOLE_NUMBER = -3;

    private static final int MOST_REMEMBERED = 4096;

    /** Later runs in the same process get code that the JIT has already compiled. */
    private static final Map<IntArrayList, FormulaShape> KNOWN = new ConcurrentHashMap<>();

    /** Whether each operand varies, in the order of their positions. */
    private final Map<String, Boolean> operands = new LinkedHashMap<>();

    private FormulaShapes() {}

    static FormulaShape of(IntArrayList tokens) {
        if (KNOWN.size() > MOST_REMEMBERED) {
            KNOWN.clear();
        }
        return KNOWN.computeIfAbsent(tokens, unused -> new FormulaShapes().compile(tokens));
    }

    private FormulaShape compile(IntArrayList tokens) {
        Expr formula = read(tokens.iterator());
        Model.Builder model = Model.builder("shape").species("unused", 0);
        operands.forEach((name, varies) -> {
            if (varies) {
                model.species(name, 0);
            } else {
                model.parameter(name, 0);
            }
        });
        Network network = Network.of(model.build(), false);
        Intervals intervals = new Intervals(network, this::range);
        Intervals.Range range = intervals.of(formula);
        List<Expr> conditions = new ArrayList<>(List.of(Domains.of(network, intervals, formula)));
        operands.forEach((name, varies) -> {
            if (varies) {
                conditions.add(Expr.call(Operator.LESS_EQUAL, Expr.symbol(name), FormulaShapeWriter.highEnd(name)));
            }
        });
        Expr defined = conditions.size() == 1 ? conditions.get(0) : new Expr.Call(Operator.AND, conditions);
        Expr low = Expr.call(Operator.PIECEWISE, range.low(), defined, Expr.of(Double.NaN));
        return FormulaShapeWriter.write(
                List.copyOf(operands.keySet()), formula, intervals.rules(), new Intervals.Range(low, range.high()));
    }

    @SuppressWarnings("EnumOrdinal") // The tokens never leave this process.
    private Expr read(IntIterator tokens) {
        int kind = tokens.nextInt();
        int number = tokens.nextInt();
        if (kind == WHOLE_NUMBER) {
            return Expr.of(number);
        }
        if (kind < 0) {
            operands.put("x" + number, kind == VARYING);
            return Expr.symbol("x" + number);
        }
        List<Expr> arguments = new ArrayList<>();
        while (arguments.size() < number) {
            arguments.add(read(tokens));
        }
        return new Expr.Call(Operator.values()[kind], arguments);
    }

    /** In the formulas for bounds, an operand's own name stands for its low end. */
    private Intervals.@Nullable Range range(Expr leaf) {
        return leaf instanceof Expr.Symbol symbol && operands.getOrDefault(symbol.name(), false)
                ? new Intervals.Range(symbol, FormulaShapeWriter.highEnd(symbol.name()))
                : null;
    }
}
