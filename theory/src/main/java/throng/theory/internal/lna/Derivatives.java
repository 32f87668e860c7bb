package throng.theory.internal.lna;

import static throng.model.Expr.call;
import static throng.model.Operator.ADD;
import static throng.model.Operator.COS;
import static throng.model.Operator.COSH;
import static throng.model.Operator.DIVIDE;
import static throng.model.Operator.EQUAL;
import static throng.model.Operator.LESS;
import static throng.model.Operator.LOG;
import static throng.model.Operator.MULTIPLY;
import static throng.model.Operator.NEGATE;
import static throng.model.Operator.PIECEWISE;
import static throng.model.Operator.POWER;
import static throng.model.Operator.SIN;
import static throng.model.Operator.SINH;
import static throng.model.Operator.SQRT;
import static throng.model.Operator.SUBTRACT;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import throng.internal.network.Network;
import throng.model.Expr;
import throng.model.Operator;

/** Symbolic differentiation. Steps, such as comparisons and {@code floor}, have slope zero; a kink takes one side. */
final class Derivatives {
    private static final Expr ZERO = Expr.of(0);
    private static final Expr ONE = Expr.of(1);

    private Derivatives() {}

    /** Returns the partial derivative by each name that passes the test. Those that are plainly zero are left out. */
    static Map<String, Expr> partials(Expr expr, Predicate<String> varies) {
        if (expr instanceof Expr.Symbol symbol && varies.test(symbol.name())) {
            return Map.of(symbol.name(), ONE);
        }
        if (!(expr instanceof Expr.Call call) || isStep(call)) {
            return Map.of();
        }
        Map<String, List<Expr>> terms = new LinkedHashMap<>();
        for (int i = 0; i < call.arguments().size(); i++) {
            if (call.operator() != PIECEWISE || i % 2 == 0) {
                for (Map.Entry<String, Expr> inner :
                        partials(call.arguments().get(i), varies).entrySet()) {
                    terms.computeIfAbsent(inner.getKey(), name -> new ArrayList<>())
                            .add(chain(call, i, inner.getValue()));
                }
            }
        }
        Map<String, Expr> partials = new LinkedHashMap<>();
        terms.forEach(
                (name, parts) -> partials.put(name, parts.size() == 1 ? parts.get(0) : new Expr.Call(ADD, parts)));
        return partials;
    }

    /** Drops a rounding of the whole formula, which would hide how a new count follows the old ones. */
    static Expr withoutRounding(Expr expr) {
        if (expr instanceof Expr.Call call) {
            Expr x = call.arguments().get(0);
            return switch (call.operator()) {
                case FLOOR, CEIL, ROUND -> x;
                default -> expr;
            };
        }
        return expr;
    }

    static boolean hasStepInCounts(Network network, Expr expr) {
        return expr.contains(part -> part instanceof Expr.Call call && jumps(network, call));
    }

    /** A remainder and a choice between pieces have slopes, and jump all the same. */
    private static boolean jumps(Network network, Expr.Call call) {
        if (call.operator() == PIECEWISE) {
            List<Expr> pieces = call.arguments();
            return IntStream.range(0, pieces.size() / 2).anyMatch(i -> network.dependsOnCounts(pieces.get(2 * i + 1)));
        }
        return (isStep(call) || call.operator() == Operator.REMAINDER) && network.dependsOnCounts(call);
    }

    private static boolean isStep(Expr.Call call) {
        return switch (call.operator()) {
            case FLOOR, CEIL, ROUND, FACTORIAL -> true;
            default -> call.operator().isCondition();
        };
    }

    /** Returns what the i-th argument, changing at a rate, adds to the call's rate of change. */
    private static Expr chain(Expr.Call call, int i, Expr rate) {
        List<Expr> arguments = call.arguments();
        Expr x = arguments.get(0);
        Expr y = arguments.get(arguments.size() - 1);
        return switch (call.operator()) {
            case ADD -> rate;
            case SUBTRACT -> i == 0 ? rate : call(NEGATE, rate);
            case NEGATE -> call(NEGATE, rate);
            case MULTIPLY -> {
                List<Expr> factors = new ArrayList<>(arguments);
                factors.set(i, rate);
                yield product(factors);
            }
            case DIVIDE -> call(DIVIDE, i == 0 ? rate : call(NEGATE, times(call, rate)), y);
            case POWER -> times(i == 0 ? byBase(x, y) : unless(call(EQUAL, x, ZERO), times(call, call(LOG, x))), rate);
            case REMAINDER -> i == 0 ? rate : times(call(DIVIDE, call(SUBTRACT, call, x), y), rate);
            case MIN, MAX -> {
                List<Expr> cases = new ArrayList<>();
                for (int k = 0; k <= i; k++) {
                    cases.addAll(List.of(k == i ? rate : ZERO, call(EQUAL, arguments.get(k), call)));
                }
                cases.add(ZERO);
                yield new Expr.Call(PIECEWISE, cases);
            }
            case PIECEWISE -> {
                List<Expr> cases = new ArrayList<>(arguments);
                for (int k = 0; k < cases.size(); k += 2) {
                    cases.set(k, k == i ? rate : ZERO);
                }
                yield new Expr.Call(PIECEWISE, cases);
            }
            case ABS -> call(PIECEWISE, call(NEGATE, rate), call(LESS, x, ZERO), rate);
            case SQRT -> call(DIVIDE, rate, times(Expr.of(2), call));
            case EXP -> times(call, rate);
            case LOG -> call(DIVIDE, rate, x);
            case LOG10 -> call(DIVIDE, rate, times(Expr.of(StrictMath.log(10)), x));
            case SIN -> times(call(COS, x), rate);
            case COS -> call(NEGATE, times(call(SIN, x), rate));
            case TAN -> times(call(ADD, ONE, times(call, call)), rate);
            case ASIN -> call(DIVIDE, rate, call(SQRT, call(SUBTRACT, ONE, times(x, x))));
            case ACOS -> call(DIVIDE, call(NEGATE, rate), call(SQRT, call(SUBTRACT, ONE, times(x, x))));
            case ATAN -> call(DIVIDE, rate, call(ADD, ONE, times(x, x)));
            case SINH -> times(call(COSH, x), rate);
            case COSH -> times(call(SINH, x), rate);
            case TANH -> times(call(SUBTRACT, ONE, times(call, call)), rate);
            default -> throw new IllegalArgumentException("No derivative is known for " + call.operator());
        };
    }

    private static Expr byBase(Expr base, Expr exponent) {
        return unless(call(EQUAL, exponent, ZERO), times(exponent, call(POWER, base, call(SUBTRACT, exponent, ONE))));
    }

    private static Expr unless(Expr condition, Expr value) {
        return call(PIECEWISE, ZERO, condition, value);
    }

    private static Expr times(Expr a, Expr b) {
        return product(List.of(a, b));
    }

    private static Expr product(List<Expr> factors) {
        List<Expr> kept = factors.stream().filter(factor -> !factor.equals(ONE)).toList();
        if (kept.size() < 2) {
            return kept.isEmpty() ? ONE : kept.get(0);
        }
        return new Expr.Call(MULTIPLY, kept);
    }
}
