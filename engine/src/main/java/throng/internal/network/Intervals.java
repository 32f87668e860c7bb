package throng.internal.network;

import static throng.model.Expr.call;
import static throng.model.Operator.ABS;
import static throng.model.Operator.ADD;
import static throng.model.Operator.AND;
import static throng.model.Operator.DIVIDE;
import static throng.model.Operator.EQUAL;
import static throng.model.Operator.FLOOR;
import static throng.model.Operator.GREATER;
import static throng.model.Operator.GREATER_EQUAL;
import static throng.model.Operator.LESS;
import static throng.model.Operator.LESS_EQUAL;
import static throng.model.Operator.MAX;
import static throng.model.Operator.MIN;
import static throng.model.Operator.MULTIPLY;
import static throng.model.Operator.NEGATE;
import static throng.model.Operator.NOT;
import static throng.model.Operator.NOT_EQUAL;
import static throng.model.Operator.OR;
import static throng.model.Operator.PIECEWISE;
import static throng.model.Operator.POWER;
import static throng.model.Operator.REMAINDER;
import static throng.model.Operator.SUBTRACT;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import throng.model.Expr;
import throng.model.Operator;
import throng.model.Origin;
import throng.model.Rule;

/**
 * Interval arithmetic on expressions (Moore, <i>Interval Analysis</i>, 1966): given ranges for the clock or for names,
 * it writes formulas for the least and greatest value of another formula.
 *
 * <p>The bounds close in as the ranges shrink, and are loose where a ranged name occurs twice. Rounding is monotone, so
 * they enclose the rounded results too. A bound is infinite or NaN where the formula may be. Parts used twice become
 * further {@link #rules()}, to be added to the network, so that the formulas grow only linearly.
 */
public final class Intervals {
    private static final Expr ZERO = Expr.of(0);
    private static final Expr ONE = Expr.of(1);
    private static final Expr TURN = Expr.of(2 * Math.PI);
    private static final Expr LOWEST = Expr.of(Double.NEGATIVE_INFINITY);
    private static final Expr HIGHEST = Expr.of(Double.POSITIVE_INFINITY);

    /** The least and greatest value of something. */
    public record Range(Expr low, Expr high) {
        static Range at(Expr value) {
            return new Range(value, value);
        }

        public boolean isPoint() {
            return low.equals(high);
        }
    }

    private final Network network;
    private final Function<Expr, @Nullable Range> leaves;
    private final Map<String, Range> ruleRanges = new HashMap<>();
    private final List<Rule> rules = new ArrayList<>();

    /** Takes the range of the clock, a species or a parameter; null where it has one value. */
    public Intervals(Network network, Function<Expr, @Nullable Range> leaves) {
        this.network = network;
        this.leaves = leaves;
    }

    /** Returns intervals in which the clock ranges over the network's window and all else is fixed. */
    public static Intervals overWindow(Network network) {
        Range window = new Range(Network.WINDOW_START, Network.WINDOW_END);
        return new Intervals(network, leaf -> leaf instanceof Expr.Time ? window : null);
    }

    /** Returns the rules that the bounds made so far use, for {@link Network#with}. */
    public List<Rule> rules() {
        return List.copyOf(rules);
    }

    public Range of(Expr expr) {
        for (int slot : network.rulesUsedBy(List.of(expr))) {
            String name = network.name(slot);
            if (!ruleRanges.containsKey(name)) {
                Range range = range(network.rule(slot));
                ruleRanges.put(name, range.isPoint() ? Range.at(Expr.symbol(name)) : range);
            }
        }
        return range(expr);
    }

    private Range range(Expr expr) {
        if (!(expr instanceof Expr.Call call)) {
            Range known = expr instanceof Expr.Symbol symbol ? ruleRanges.get(symbol.name()) : null;
            Range range = known != null || expr instanceof Expr.Constant ? known : leaves.apply(expr);
            return range == null ? Range.at(expr) : range;
        }
        List<Range> arguments = call.arguments().stream().map(this::range).toList();
        if (arguments.stream().allMatch(Range::isPoint)) {
            return Range.at(expr);
        }
        if (call.operator() == PIECEWISE) {
            return piecewise(arguments);
        }
        Range result = shared(arguments.get(0));
        if (arguments.size() == 1) {
            return shared(unary(call.operator(), result.low(), result.high()));
        }
        for (Range next : arguments.subList(1, arguments.size())) {
            result = shared(binary(call.operator(), result, shared(next)));
        }
        return result;
    }

    private Range unary(Operator operator, Expr low, Expr high) {
        return switch (operator) {
            case NEGATE -> new Range(call(operator, high), call(operator, low));
            case SQRT, LOG, LOG10 -> new Range(call(operator, atLeastZero(low)), call(operator, atLeastZero(high)));
            case FACTORIAL ->
                new Range(
                        call(operator, atLeastZero(call(FLOOR, low))), call(operator, atLeastZero(call(FLOOR, high))));
            case ASIN -> new Range(call(operator, withinOne(low)), call(operator, withinOne(high)));
            case ACOS -> new Range(call(operator, withinOne(high)), call(operator, withinOne(low)));
            case ABS -> new Range(call(MAX, ZERO, low, call(NEGATE, high)), call(MAX, call(NEGATE, low), high));
            case COSH -> {
                Range size = unary(ABS, low, high);
                yield new Range(call(operator, size.low()), call(operator, size.high()));
            }
            case SIN -> wave(operator, low, high, Math.PI / 2);
            case COS -> wave(operator, low, high, 0);
            case TAN ->
                unless(
                        call(OR, passes(low, high, Math.PI / 2), passes(low, high, -Math.PI / 2)),
                        new Range(call(operator, low), call(operator, high)));
            case NOT -> negation(truth(new Range(low, high)));
            default -> new Range(call(operator, low), call(operator, high));
        };
    }

    /** A range may stray outside a function's domain, by looseness or under a condition, where the value never does. */
    private static Expr atLeastZero(Expr end) {
        return call(MAX, ZERO, end);
    }

    private static Expr withinOne(Expr end) {
        return call(MAX, Expr.of(-1), call(MIN, ONE, end));
    }

    private Range binary(Operator operator, Range a, Range b) {
        if (a.isPoint() && b.isPoint()) {
            return Range.at(call(operator, a.low(), b.low()));
        }
        return switch (operator) {
            case SUBTRACT -> new Range(call(SUBTRACT, a.low(), b.high()), call(SUBTRACT, a.high(), b.low()));
            case MULTIPLY -> isCount(a) || isCount(b) ? endwise(MULTIPLY, a, b) : corners(MULTIPLY, a, b);
            case DIVIDE -> b.isPoint() ? corners(DIVIDE, a, b) : unless(holdsZero(b), corners(DIVIDE, a, b));
            case POWER -> power(a, b);
            case REMAINDER -> remainder(a, b);
            // "May hold" is written as "not surely false", so that a NaN leaves the answer open.
            case LESS -> new Range(call(LESS, a.high(), b.low()), call(NOT, call(LESS_EQUAL, b.high(), a.low())));
            case LESS_EQUAL -> new Range(call(LESS_EQUAL, a.high(), b.low()), call(NOT, call(LESS, b.high(), a.low())));
            case GREATER -> binary(LESS, b, a);
            case GREATER_EQUAL -> binary(LESS_EQUAL, b, a);
            case EQUAL -> endwise(AND, binary(LESS_EQUAL, a, b), binary(LESS_EQUAL, b, a));
            case NOT_EQUAL -> negation(binary(EQUAL, a, b));
            case AND, OR -> endwise(operator, truth(a), truth(b));
            default -> endwise(operator, a, b);
        };
    }

    /** For an operator that rises with both its arguments. */
    private static Range endwise(Operator operator, Range a, Range b) {
        return new Range(call(operator, a.low(), b.low()), call(operator, a.high(), b.high()));
    }

    /** For an operator that is monotone in each argument while the other is fixed. */
    private Range corners(Operator operator, Range a, Range b) {
        List<Expr> corners = new ArrayList<>();
        for (Expr left : a.isPoint() ? List.of(a.low()) : List.of(a.low(), a.high())) {
            for (Expr right : b.isPoint() ? List.of(b.low()) : List.of(b.low(), b.high())) {
                corners.add(shared(call(operator, left, right)));
            }
        }
        return new Range(new Expr.Call(MIN, corners), new Expr.Call(MAX, corners));
    }

    private Range power(Range anyBase, Range exponent) {
        if (!exponent.isPoint()) {
            return unless(call(LESS, anyBase.low(), ZERO), corners(POWER, anyBase, exponent));
        }
        Expr whole = shared(call(EQUAL, call(FLOOR, exponent.low()), exponent.low()));
        Range base = shared(new Range(
                call(PIECEWISE, anyBase.low(), whole, atLeastZero(anyBase.low())),
                call(PIECEWISE, anyBase.high(), whole, atLeastZero(anyBase.high()))));
        Range ends = corners(POWER, base, exponent);
        Expr crossesZero = shared(call(AND, call(LESS, base.low(), ZERO), call(GREATER_EQUAL, base.high(), ZERO)));
        return unless(
                call(AND, crossesZero, call(LESS, exponent.low(), ZERO)),
                new Range(call(PIECEWISE, call(MIN, ZERO, ends.low()), crossesZero, ends.low()), ends.high()));
    }

    private Range remainder(Range a, Range b) {
        Expr size = unary(ABS, b.low(), b.high()).high();
        Range wide =
                new Range(call(PIECEWISE, ZERO, call(GREATER_EQUAL, a.low(), ZERO), call(NEGATE, size)), shared(size));
        Expr low = shared(call(REMAINDER, a.low(), b.low()));
        Expr high = shared(call(REMAINDER, a.high(), b.low()));
        Expr withinOneCycle = shared(call(
                AND,
                call(EQUAL, b.low(), b.high()),
                call(LESS, call(SUBTRACT, a.high(), a.low()), call(DIVIDE, size, Expr.of(2))),
                call(LESS_EQUAL, low, high)));
        return new Range(
                call(PIECEWISE, low, withinOneCycle, wide.low()), call(PIECEWISE, high, withinOneCycle, wide.high()));
    }

    private Range wave(Operator operator, Expr low, Expr high, double crest) {
        Expr first = shared(call(operator, low));
        Expr last = shared(call(operator, high));
        return new Range(
                call(PIECEWISE, Expr.of(-1), passes(low, high, crest + Math.PI), call(MIN, first, last)),
                call(PIECEWISE, ONE, passes(low, high, crest), call(MAX, first, last)));
    }

    /** Whether an angle passes a phase, in any turn. */
    private static Expr passes(Expr low, Expr high, double phase) {
        Expr shift = Expr.of(-phase);
        return call(
                GREATER_EQUAL,
                call(FLOOR, call(DIVIDE, call(ADD, high, shift), TURN)),
                call(DIVIDE, call(ADD, low, shift), TURN));
    }

    private Range piecewise(List<Range> arguments) {
        int last = arguments.size() - 1;
        boolean hasOtherwise = last % 2 == 0;
        // Where no piece applies the value is NaN, which is an error in itself; any bound will do there.
        Range rest = shared(arguments.get(hasOtherwise ? last : last - 1));
        for (int i = last - (hasOtherwise ? 2 : 3); i >= 0; i -= 2) {
            Range value = shared(arguments.get(i));
            Range holds = shared(truth(shared(arguments.get(i + 1))));
            Expr leastOfBoth = call(MIN, value.low(), rest.low());
            Expr mostOfBoth = call(MAX, value.high(), rest.high());
            rest = shared(new Range(
                    call(PIECEWISE, value.low(), holds.low(), leastOfBoth, holds.high(), rest.low()),
                    call(PIECEWISE, value.high(), holds.low(), mostOfBoth, holds.high(), rest.high())));
        }
        return rest;
    }

    /** The low end is whether the value is surely true, and the high end whether it may be. */
    private static Range truth(Range a) {
        return new Range(
                call(NOT, holdsZero(a)), call(OR, call(NOT_EQUAL, a.low(), ZERO), call(NOT_EQUAL, a.high(), ZERO)));
    }

    private static Range negation(Range truth) {
        return new Range(call(NOT, truth.high()), call(NOT, truth.low()));
    }

    private static Expr holdsZero(Range a) {
        return call(NOT, call(OR, call(GREATER, a.low(), ZERO), call(LESS, a.high(), ZERO)));
    }

    private Range unless(Expr unbounded, Range range) {
        Expr condition = shared(unbounded);
        return new Range(
                call(PIECEWISE, LOWEST, condition, range.low()), call(PIECEWISE, HIGHEST, condition, range.high()));
    }

    private boolean isCount(Range range) {
        return range.isPoint()
                && range.low() instanceof Expr.Symbol symbol
                && network.isCount(network.slot(symbol.name()));
    }

    private Range shared(Range range) {
        return range.isPoint() ? Range.at(shared(range.low())) : new Range(shared(range.low()), shared(range.high()));
    }

    private Expr shared(Expr expr) {
        if (!(expr instanceof Expr.Call)) {
            return expr;
        }
        String name = "\0bound " + (network.slots() + rules.size());
        rules.add(new Rule(name, expr, Origin.CODE));
        return Expr.symbol(name);
    }
}
