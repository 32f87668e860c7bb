package throng.internal.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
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
        return valueOf(expand(syntax, bound, origin), origin);
    }

    private double valueOf(Expr formula, Origin origin) {
        return formula instanceof Expr.Constant number
                ? number.value()
                : Evaluator.evaluate(formula, name -> vocabulary.valueOf(name, origin), origin);
    }

    public long wholeNumber(WrittenFormula syntax, Map<String, Expr> bound, String what, Origin origin) {
        return whole(constant(syntax, bound, origin), what, origin);
    }

    private static long whole(double value, String what, Origin origin) {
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
            element.append(separator).append(subscript(subscript, bound, origin));
            separator = ',';
        }
        return element.append(']').toString();
    }

    /** Returns a subscript as a name spells it: a whole number or a label. */
    public String subscript(WrittenFormula syntax, Map<String, Expr> bound, Origin origin) {
        String word = wordOf(syntax, bound);
        if (word != null && (vocabulary.isLabel(word) || Index.isWholeNumber(word))) {
            return word;
        }
        return spell(expand(syntax, bound, origin), origin);
    }

    /** Spells the value of an index, or of a subscript. */
    public String spell(Expr value, Origin origin) {
        return vocabulary.labels().spell(value, whole(valueOf(value, origin), "A subscript", origin));
    }

    /** Returns the text of a name or a quotation that could be a label. */
    private static @Nullable String wordOf(WrittenFormula syntax, Map<String, Expr> bound) {
        if (syntax instanceof WrittenFormula.Name name) {
            return name.subscripts().isEmpty() && !bound.containsKey(name.name()) ? name.name() : null;
        }
        return syntax.quotation().orElse(null);
    }

    /**
     * Returns the numbers of the combinations of some free indices, the last varying fastest, outside which one of some
     * formulas is surely 0; or null if that is not known.
     */
    public long @Nullable [] nonZeroMembers(
            List<String> free, List<WrittenFormula> formulas, Map<String, Expr> bound, Origin origin) {
        return vocabulary.hasTables() ? new NonZeroMembers(this, vocabulary, free, bound, origin).find(formulas) : null;
    }

    /** Returns the names of the indices that a formula uses outside any sum over them, in order of first use. */
    public Set<String> freeIndices(List<WrittenFormula> formulas, Predicate<String> isIndex, Origin origin) {
        Set<String> free = new LinkedHashSet<>();
        formulas.forEach(formula -> collectFree(formula, isIndex, free, origin));
        return free;
    }

    private void collectFree(WrittenFormula syntax, Predicate<String> isOpen, Set<String> free, Origin origin) {
        limits.enter(origin);
        if (syntax instanceof WrittenFormula.Name name && isOpen.test(name.name())) {
            free.add(name.name());
        }
        Predicate<String> inside = summedIndex(syntax)
                .map(index -> isOpen.and(name -> !name.equals(index)))
                .orElse(isOpen);
        for (WrittenFormula part : syntax.parts()) {
            collectFree(part, inside, free, origin);
        }
        limits.leave();
    }

    /** Returns whether the model has a function of its own with this name. */
    public boolean defines(String function) {
        return functions.containsKey(function);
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
            if (value == null && isOmitted(name, bound, origin)) {
                return Expr.of(0);
            }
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
        if (syntax instanceof WrittenFormula.Call call && !defines(call.function())) {
            Optional<Expr> special = vocabulary.asWritten(call, bound, origin);
            if (special.isPresent()) {
                return special.get();
            }
        }
        if (syntax instanceof WrittenFormula.Operation operation
                && operation.operator().isComparison()
                && !vocabulary.labels().isEmpty()) {
            Expr left = sideOfComparison(
                    operation.arguments().get(0), operation.arguments().get(1), bound, origin);
            Expr right = sideOfComparison(
                    operation.arguments().get(1), operation.arguments().get(0), bound, origin);
            return vocabulary.labels().compare(operation.operator(), left, right, origin);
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

    private boolean isOmitted(WrittenFormula.Name name, Map<String, Expr> bound, Origin origin) {
        return vocabulary.hasTables()
                && vocabulary
                        .sparse(name)
                        .filter(use -> use.family()
                                .omits(name.subscripts().stream()
                                        .map(each -> subscript(each, bound, origin))
                                        .toList()))
                        .isPresent();
    }

    /** In {@code a == child}, the word is a label of the index on the other side. */
    private Expr sideOfComparison(WrittenFormula side, WrittenFormula other, Map<String, Expr> bound, Origin origin) {
        Expr opposite = other instanceof WrittenFormula.Name name ? bound.get(name.name()) : null;
        Index index = opposite == null ? null : vocabulary.labels().indexOf(opposite);
        String word = wordOf(side, bound);
        return index != null && word != null && index.positionOf(word) >= 0
                ? index.value(index.positionOf(word))
                : visit(side, bound, origin);
    }

    private Expr sum(String name, List<WrittenFormula> parts, Map<String, Expr> bound, Origin origin) {
        Index index = vocabulary.index(name).orElseThrow();
        long[] members = nonZeroMembers(List.of(name), parts.subList(1, parts.size()), bound, origin);
        long size = members == null ? index.size() : members.length;
        ExpansionLimits.checkParts((double) size, origin);
        Map<String, Expr> inner = new HashMap<>(bound);
        List<Expr> terms = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            inner.put(name, index.value(members == null ? i : members[i]));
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
            // These are common names of parameters too.
            boolean mayBeProduct = arguments.size() == 1 && (name.equals("beta") || name.equals("gamma"));
            throw new InputException(
                    origin.locate(e.getMessage() + (mayBeProduct ? " To multiply, write " + name + " * (...)." : "")),
                    e);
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
