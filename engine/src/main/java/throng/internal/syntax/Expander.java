package throng.internal.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import throng.InputException;
import throng.model.Expr;
import throng.model.Operator;
import throng.model.Origin;

/** Turns written formulas into {@link Expr}s: puts indices, sums and functions in place, within {@link ExpansionLimits}. */
public final class Expander {
    private record Function(List<String> parameters, WrittenFormula body) {}

    private final Vocabulary vocabulary;
    private final ExpansionLimits limits;
    private final Map<String, Function> functions = new HashMap<>();
    private final Set<String> running = new HashSet<>();

    public Expander(Vocabulary vocabulary, ExpansionLimits limits) {
        this.vocabulary = vocabulary;
        this.limits = limits;
    }

    /** Adds a function of the model's own. */
    public void define(String name, List<String> parameters, WrittenFormula body, Origin origin) {
        if (new HashSet<>(parameters).size() < parameters.size()) {
            throw origin.error("Function '" + name + "' has two arguments of one name. Rename one.");
        }
        if (functions.put(name, new Function(parameters, body)) != null) {
            throw origin.error("Function '" + name + "' is defined twice. Remove or rename one of them.");
        }
    }

    /** Expands a formula in which some names, such as indices, are bound to values. */
    public Expr expand(WrittenFormula syntax, Map<String, Expr> bound, Origin origin) {
        return limits.checked(visit(syntax, bound, origin), origin);
    }

    /** Works out a formula whose value is needed while reading. */
    public double constant(WrittenFormula syntax, Map<String, Expr> bound, Origin origin) {
        Expr formula = expand(syntax, bound, origin);
        return formula instanceof Expr.Constant number
                ? number.value()
                : Evaluator.evaluate(formula, name -> vocabulary.valueOf(name, origin), origin);
    }

    public long wholeNumber(WrittenFormula syntax, Map<String, Expr> bound, String what, Origin origin) {
        double value = constant(syntax, bound, origin);
        if (value != Math.rint(value) || Math.abs(value) > 1e15) {
            throw origin.error(what + " must be a whole number, at most 1e15, not " + FormulaPrinter.number(value)
                    + ". Correct it, or use round().");
        }
        return (long) value;
    }

    /** Returns a name with its subscripts worked out, such as {@code c[1,2]}. */
    public String element(WrittenFormula.Name name, Map<String, Expr> bound, Origin origin) {
        if (name.subscripts().isEmpty()) {
            return name.name();
        }
        StringBuilder element = new StringBuilder(name.name());
        char separator = '[';
        for (WrittenFormula subscript : name.subscripts()) {
            element.append(separator).append(wholeNumber(subscript, bound, "A subscript", origin));
            separator = ',';
        }
        return element.append(']').toString();
    }

    /** Returns the index that a formula binds, if it is a sum. */
    public Optional<String> summedIndex(WrittenFormula syntax) {
        return syntax instanceof WrittenFormula.Call call
                        && call.function().equals("sum")
                        && !functions.containsKey("sum")
                        && (call.arguments().size() == 2 || call.arguments().size() == 3)
                        && call.arguments().get(0) instanceof WrittenFormula.Name index
                        && index.subscripts().isEmpty()
                        && vocabulary.index(index.name()).isPresent()
                ? Optional.of(index.name())
                : Optional.empty();
    }

    private Expr visit(WrittenFormula syntax, Map<String, Expr> bound, Origin origin) {
        limits.enter(origin);
        Expr expr = translate(syntax, bound, origin);
        limits.leave();
        return expr;
    }

    private Expr translate(WrittenFormula syntax, Map<String, Expr> bound, Origin origin) {
        if (syntax instanceof WrittenFormula.Literal literal) {
            return literal.value();
        }
        if (syntax instanceof WrittenFormula.Name name) {
            Expr value = name.subscripts().isEmpty() ? bound.get(name.name()) : null;
            return value != null ? value : vocabulary.symbol(element(name, bound, origin), origin);
        }
        if (syntax instanceof WrittenFormula.Quantity quantity) {
            if (bound.containsKey(quantity.unit()) || !vocabulary.isUnit(quantity.unit())) {
                String number = FormulaPrinter.number(quantity.value());
                throw origin.error("Expected an operator between " + number + " and '" + quantity.unit()
                        + "'. To multiply, write " + number + " * " + quantity.unit() + ".");
            }
            return Expr.of(quantity.value());
        }
        Optional<String> index = summedIndex(syntax);
        if (index.isPresent()) {
            return vocabulary.nameOfSum(syntax).orElseGet(() -> sum(index.get(), syntax.parts(), bound, origin));
        }
        List<Expr> arguments = new ArrayList<>(syntax.parts().size());
        for (WrittenFormula part : syntax.parts()) {
            arguments.add(visit(part, bound, origin));
        }
        if (syntax instanceof WrittenFormula.Operation operation) {
            return operation.operator() == Operator.NEGATE && arguments.get(0) instanceof Expr.Constant constant
                    ? Expr.of(-constant.value())
                    : new Expr.Call(operation.operator(), arguments);
        }
        if (syntax instanceof WrittenFormula.BuiltIn builtIn) {
            return builtIn(builtIn.function(), arguments, origin);
        }
        if (syntax instanceof WrittenFormula.Call call) {
            return call(call.function(), arguments, origin);
        }
        throw origin.error("A list in square brackets can only be the whole value of an array, as in"
                + " 'N[k] = [50, 30, 20]'. Group with round brackets, and write a concentration without any.");
    }

    private Expr sum(String index, List<WrittenFormula> parts, Map<String, Expr> bound, Origin origin) {
        Vocabulary.Range range = vocabulary.index(index).orElseThrow();
        ExpansionLimits.checkParts((double) range.size(), origin);
        Map<String, Expr> inner = new HashMap<>(bound);
        List<Expr> terms = new ArrayList<>();
        for (long value = range.first(); value <= range.last(); value++) {
            inner.put(index, Expr.of((double) value));
            if (parts.size() == 2 || constant(parts.get(2), inner, origin) != 0) {
                terms.add(visit(parts.get(1), inner, origin));
            }
        }
        return BuiltIns.sum(terms);
    }

    private Expr call(String name, List<Expr> arguments, Origin origin) {
        Function function = functions.get(name);
        if (function == null) {
            return vocabulary.function(name, arguments, origin).orElseGet(() -> builtIn(name, arguments, origin));
        }
        int wanted = function.parameters().size();
        if (arguments.size() != wanted) {
            throw origin.error("Function '" + name + "' takes " + wanted + (wanted == 1 ? " argument" : " arguments")
                    + ", not " + arguments.size() + ".");
        }
        if (!running.add(name)) {
            throw origin.error("Function '" + name + "' calls itself. Write it without recursion.");
        }
        Map<String, Expr> bound = new HashMap<>();
        for (int i = 0; i < wanted; i++) {
            bound.put(function.parameters().get(i), arguments.get(i));
        }
        Expr result = visit(function.body(), bound, origin);
        running.remove(name);
        return result;
    }

    private Expr builtIn(String name, List<Expr> arguments, Origin origin) {
        Optional<Expr> known;
        try {
            known = BuiltIns.function(name, name.equals("piecewise") ? decided(arguments, origin) : arguments);
        } catch (InputException e) {
            throw new InputException(origin.locate(String.valueOf(e.getMessage())), e);
        }
        return known.orElseThrow(() -> origin.error(BuiltIns.whyNoFunction(name, functions.keySet())));
    }

    /** Drops the pieces that indices rule out, since {@code piecewise(X[k - 1], k > 1, 0)} has no {@code X[0]}. */
    private static List<Expr> decided(List<Expr> pieces, Origin origin) {
        List<Expr> open = new ArrayList<>();
        for (int i = 0; i < pieces.size(); i += 2) {
            if (i + 1 < pieces.size()
                    && !isArithmetic(pieces.get(i + 1), new int[] {ExpansionLimits.DEEPEST_BRACKETS})) {
                open.addAll(pieces.subList(i, i + 2));
            } else if (i + 1 == pieces.size() || Evaluator.evaluate(pieces.get(i + 1), name -> 0, origin) != 0) {
                open.add(pieces.get(i));
                break;
            }
        }
        return open.isEmpty() && !pieces.isEmpty() ? List.of(Expr.of(Double.NaN)) : open;
    }

    /** The formula has not been measured yet, so the search gives up after a number of steps. */
    private static boolean isArithmetic(Expr expr, int[] stepsLeft) {
        if (!(expr instanceof Expr.Call call)) {
            return expr instanceof Expr.Constant;
        }
        for (Expr argument : call.arguments()) {
            if (--stepsLeft[0] < 0 || !isArithmetic(argument, stepsLeft)) {
                return false;
            }
        }
        return !call.operator().isRandom();
    }
}
