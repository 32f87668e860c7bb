package throng.internal.syntax;

import static throng.model.Expr.call;
import static throng.model.Operator.ABS;
import static throng.model.Operator.ADD;
import static throng.model.Operator.DIVIDE;
import static throng.model.Operator.LOG;
import static throng.model.Operator.MULTIPLY;
import static throng.model.Operator.POWER;
import static throng.model.Operator.SUBTRACT;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.model.Expr;
import throng.model.Operator;

/** The constants and functions that formulas know without a declaration: those of Antimony and of SBML's MathML. */
public final class BuiltIns {
    /** The value that SBML fixes for the symbol, which is not today's definition of the mole. */
    public static final double SBML_AVOGADRO = 6.02214179e23;

    private static final Expr ZERO = Expr.of(0);
    private static final Expr ONE = Expr.of(1);
    private static final Expr TWO = Expr.of(2);

    private static final Map<String, Operator> OPERATORS = new HashMap<>();

    /** Each of these is one over the function that it maps to. */
    private static final Map<String, String> RECIPROCALS =
            Map.of("sec", "cos", "csc", "sin", "cot", "tan", "sech", "cosh", "csch", "sinh", "coth", "tanh");

    static {
        for (Operator operator : Operator.values()) {
            OPERATORS.put(operator.spelling(), operator);
        }
        OPERATORS.put("ceiling", Operator.CEIL);
        OPERATORS.put("pow", POWER);
        OPERATORS.put("power", POWER);
        OPERATORS.put("divide", DIVIDE);
        OPERATORS.put("rem", Operator.REMAINDER);
        OPERATORS.put("not", Operator.NOT);
        OPERATORS.put("neq", Operator.NOT_EQUAL);
        OPERATORS.put("truncatedNormal", Operator.NORMAL);
        OPERATORS.put("truncatedExponential", Operator.EXPONENTIAL);
        OPERATORS.put("truncatedGamma", Operator.GAMMA);
        OPERATORS.put("truncatedPoisson", Operator.POISSON);
    }

    private BuiltIns() {}

    public static Optional<Expr> constant(String name) {
        return switch (name) {
            case "pi" -> Optional.of(Expr.of(Math.PI));
            case "exponentiale" -> Optional.of(Expr.of(Math.E));
            case "avogadro" -> Optional.of(Expr.of(SBML_AVOGADRO));
            case "true", "True", "TRUE" -> Optional.of(ONE);
            case "false", "False", "FALSE" -> Optional.of(ZERO);
            case "inf", "INF", "infinity" -> Optional.of(Expr.of(Double.POSITIVE_INFINITY));
            case "NaN", "nan", "NAN", "notanumber" -> Optional.of(Expr.of(Double.NaN));
            default -> Optional.empty();
        };
    }

    /**
     * Returns a call written in terms of {@link Operator}s, or nothing if there is no such function.
     *
     * @throws InputException if it takes another number of arguments
     */
    public static Optional<Expr> function(String name, List<Expr> arguments) {
        return Optional.ofNullable(lower(name.startsWith("arc") ? "a" + name.substring(3) : name, arguments));
    }

    private static @Nullable Expr lower(String name, List<Expr> x) {
        return switch (name) {
            case "plus" -> sum(x);
            case "times" -> product(x);
            case "and" -> fold(Operator.AND, x.size() == 1 ? List.of(x.get(0), ONE) : x, ONE);
            case "or" -> fold(Operator.OR, x.size() == 1 ? List.of(x.get(0), ZERO) : x, ZERO);
            case "xor" -> call(Operator.EQUAL, call(Operator.REMAINDER, sum(truths(x)), TWO), ONE);
            case "implies" -> call(Operator.OR, call(Operator.NOT, first(name, x, 2)), x.get(1));
            case "minus" -> new Expr.Call(x.size() == 1 ? Operator.NEGATE : SUBTRACT, x);
            case "eq", "equals" -> chain(Operator.EQUAL, x);
            case "lt" -> chain(Operator.LESS, x);
            case "leq" -> chain(Operator.LESS_EQUAL, x);
            case "gt" -> chain(Operator.GREATER, x);
            case "geq" -> chain(Operator.GREATER_EQUAL, x);
            case "piecewise" -> x.size() == 1 ? x.get(0) : new Expr.Call(Operator.PIECEWISE, x);
            case "quotient" -> quotient(first(name, x, 2), x.get(1));
            case "cauchy", "laplace" ->
                new Expr.Call(
                        name.equals("cauchy") ? Operator.CAUCHY : Operator.LAPLACE,
                        x.size() == 1 ? List.of(ZERO, x.get(0)) : x);
            case "sqr" -> call(POWER, first(name, x, 1), TWO);
            case "root" -> x.size() == 1 ? root(TWO, x.get(0)) : root(first(name, x, 2), x.get(1));
            case "log" -> x.size() == 2 ? logarithm(x.get(0), x.get(1)) : call(LOG, first(name, x, 1));
            case "log2" -> logarithm(TWO, first(name, x, 1));
            case "asinh" -> areaSine(first(name, x, 1));
            case "acosh" -> logOfSumWithRoot(first(name, x, 1), SUBTRACT);
            case "atanh" -> areaTangent(first(name, x, 1));
            default -> OPERATORS.containsKey(name) ? new Expr.Call(OPERATORS.get(name), x) : reciprocal(name, x);
        };
    }

    private static @Nullable Expr reciprocal(String name, List<Expr> x) {
        boolean inverse = name.startsWith("a");
        String partner = RECIPROCALS.get(inverse ? name.substring(1) : name);
        if (partner == null) {
            return null;
        }
        Expr argument = first(name, x, 1);
        return inverse
                ? lower("a" + partner, List.of(call(DIVIDE, ONE, argument)))
                : call(DIVIDE, ONE, function(partner, x).orElseThrow());
    }

    private static Expr first(String name, List<Expr> arguments, int wanted) {
        if (arguments.size() != wanted) {
            throw new InputException("'" + name + "' takes " + wanted + (wanted == 1 ? " argument" : " arguments")
                    + ", not " + arguments.size() + ".");
        }
        return arguments.get(0);
    }

    /** Returns the sum of any number of terms. */
    public static Expr sum(List<Expr> terms) {
        return fold(ADD, terms, ZERO);
    }

    /** Returns the product of any number of factors. */
    public static Expr product(List<Expr> factors) {
        return fold(MULTIPLY, factors, ONE);
    }

    private static Expr fold(Operator operator, List<Expr> arguments, Expr ifNone) {
        return arguments.size() > 1
                ? new Expr.Call(operator, arguments)
                : arguments.isEmpty() ? ifNone : arguments.get(0);
    }

    private static List<Expr> truths(List<Expr> arguments) {
        return arguments.stream().map(x -> call(Operator.NOT_EQUAL, x, ZERO)).toList();
    }

    private static Expr chain(Operator comparison, List<Expr> arguments) {
        if (arguments.size() < 2) {
            return new Expr.Call(comparison, arguments);
        }
        List<Expr> links = new ArrayList<>();
        for (int i = 1; i < arguments.size(); i++) {
            links.add(call(comparison, arguments.get(i - 1), arguments.get(i)));
        }
        return fold(Operator.AND, links, ONE);
    }

    /** Rounds towards zero, so that {@code a = quotient * b + rem}. */
    private static Expr quotient(Expr a, Expr b) {
        return call(Operator.ROUND, call(DIVIDE, call(SUBTRACT, a, call(Operator.REMAINDER, a, b)), b));
    }

    private static Expr root(Expr degree, Expr x) {
        return isNumber(degree, 2) ? call(Operator.SQRT, x) : call(POWER, x, call(DIVIDE, ONE, degree));
    }

    private static Expr logarithm(Expr base, Expr x) {
        return isNumber(base, 10) ? call(Operator.LOG10, x) : call(DIVIDE, call(LOG, x), call(LOG, base));
    }

    /** Works on the absolute value, since the sum cancels for a negative argument. */
    private static Expr areaSine(Expr x) {
        Expr sign = call(Operator.PIECEWISE, Expr.of(-1), call(Operator.LESS, x, ZERO), ONE);
        return call(MULTIPLY, sign, logOfSumWithRoot(call(ABS, x), ADD));
    }

    private static Expr logOfSumWithRoot(Expr x, Operator withOne) {
        return call(LOG, call(ADD, x, call(Operator.SQRT, call(withOne, call(POWER, x, TWO), ONE))));
    }

    private static Expr areaTangent(Expr x) {
        return call(DIVIDE, call(LOG, call(DIVIDE, call(ADD, ONE, x), call(SUBTRACT, ONE, x))), TWO);
    }

    private static boolean isNumber(Expr expr, double value) {
        return expr instanceof Expr.Constant constant && constant.value() == value;
    }

    /** Returns the message for a call of something that is neither built in nor among the model's functions. */
    static String whyNoFunction(String name, Collection<String> defined) {
        String multiply = " To multiply, write " + name + " * (...).";
        Set<String> known = new TreeSet<>(defined);
        known.addAll(OPERATORS.keySet());
        return switch (name) {
            case "delay" ->
                "delay() is not supported: past values are not kept. Use a reaction with after(), or an event with a"
                        + " delay.";
            case "rateOf" -> "rateOf() is not supported: counts jump, and have no derivative. Use the rate laws.";
            case "sum" ->
                "sum takes a declared index and a formula, as in 'index m = 1..3' and 'sum(m, I[m])', with an index"
                        + " that the model declares.";
            case "fired", "incidence", "peak", "trough", "peak_time", "integral" ->
                name
                        + "() describes a whole path, so a model cannot use it. Ask for it with --observe, as in --observe 'x="
                        + name + "(...)'.";
            case "table", "series" -> name + "() reads a file, and works only in a value or formula of a text model.";
            case "if" -> "There is no function 'if'. Write piecewise(value, condition, otherwise).";
            default -> "There is no function '" + name + "'." + Names.suggest(name, known, multiply);
        };
    }
}
