package throng.io.internal.reading;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import throng.InputException;
import throng.internal.syntax.Evaluator;
import throng.model.Expr;
import throng.model.Origin;

/** Values that are needed while reading, worked out on demand and after {@code --set}. */
public final class Constants {
    private record Visit(String name, Expr formula, Iterator<String> uses) {}

    private final BiFunction<String, Origin, Expr> definitions;
    private final Map<String, Double> set;
    private final Map<String, Origin> used;
    private final Map<String, Double> values = new HashMap<>();
    private final Set<String> entered = new HashSet<>();

    /** Takes a function that gives a name's formula or throws, and a map in which to note each name that is used. */
    public Constants(BiFunction<String, Origin, Expr> definitions, Map<String, Double> set, Map<String, Origin> used) {
        this.definitions = definitions;
        this.set = set;
        this.used = used;
    }

    /** Returns the value that {@code --set} gives to a name that has none in the file, or throws. */
    public static Expr supplied(String name, Map<String, Double> set, Origin origin) {
        Double value = set.get(name);
        if (value == null) {
            throw origin.error("'" + name + "' has no value, and the model's shape depends on it. Give it one in the"
                    + " file, or with --set " + name + "=VALUE.");
        }
        return Expr.of(value);
    }

    /** Returns the error for a name that is needed while reading, but changes during a run. */
    public static InputException varying(String name, String why, Origin origin) {
        return origin.error(
                "A range, subscript, 'where' condition or stoichiometry cannot vary, but this one depends on '" + name
                        + "', which " + why + ". Use a constant parameter.");
    }

    public double evaluate(Expr formula, Origin origin) {
        return Evaluator.evaluate(formula, name -> valueOf(name, origin), origin);
    }

    /** A depth-first search with its own stack, since a chain of definitions can be as long as the file. */
    public double valueOf(String name, Origin origin) {
        Double known = values.get(name);
        if (known != null) {
            return known;
        }
        Deque<Visit> path = new ArrayDeque<>();
        path.push(enter(name, origin));
        double value = Double.NaN;
        while (!path.isEmpty()) {
            Visit visit = path.element();
            if (!visit.uses().hasNext()) {
                value = evaluate(path.pop().formula(), origin);
                values.put(visit.name(), value);
                continue;
            }
            String next = visit.uses().next();
            if (!values.containsKey(next)) {
                path.push(enter(next, origin));
            }
        }
        return value;
    }

    private Visit enter(String name, Origin origin) {
        if (!entered.add(name)) {
            throw origin.error(
                    "'" + name + "' is defined through itself. Give one of the names in the cycle a plain" + " value.");
        }
        Expr written = definitions.apply(name, origin);
        Double replacement = set.get(name);
        Expr formula = replacement == null ? written : Expr.of(replacement);
        used.putIfAbsent(name, origin);
        return new Visit(name, formula, formula.symbols().iterator());
    }
}
