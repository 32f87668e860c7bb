package throng.model;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** An immutable formula. Truth values are numbers: 0 is false, and a condition that holds is 1. */
public sealed interface Expr {
    /** A number. */
    record Constant(double value) implements Expr {
        @Override
        public String toString() {
            return Notation.print(this);
        }
    }

    /** A species' count, a parameter or a rule, by name. Elements of a family are named like {@code c[1,2]}. */
    record Symbol(String name) implements Expr {
        @Override
        public String toString() {
            return Notation.printName(name);
        }
    }

    /** The simulation clock. */
    record Time() implements Expr {
        @Override
        public String toString() {
            return "time";
        }
    }

    /** An operator or function applied to arguments. */
    record Call(Operator operator, List<Expr> arguments) implements Expr {
        /** Checks that the operator takes this many arguments. */
        public Call {
            arguments = List.copyOf(arguments);
            operator.checkArity(arguments.size());
        }

        @Override
        public String toString() {
            return Notation.print(this);
        }
    }

    /** Returns the simulation clock. */
    static Expr time() {
        return new Time();
    }

    /** Returns a number. */
    static Expr of(double value) {
        return new Constant(value);
    }

    /** Returns a reference to a name. */
    static Expr symbol(String name) {
        return new Symbol(name);
    }

    /** Returns an operator applied to arguments. */
    static Expr call(Operator operator, Expr... arguments) {
        return new Call(operator, List.of(arguments));
    }

    /**
     * Reads a formula in the model language, such as {@code "beta * S * I / N"}. Names stay unresolved, so {@code pi}
     * becomes a constant only in a model that does not declare it. Any other text is a name if put in double quotes.
     *
     * @throws throng.InputException if the text is not a formula
     */
    static Expr parse(String text) {
        return Notation.parse(text);
    }

    /** Returns the names that this formula mentions directly, in order of first use. */
    default Set<String> symbols() {
        Set<String> names = new LinkedHashSet<>();
        collectSymbols(this, names);
        return names;
    }

    /** Returns whether this formula, or any part of it, passes the test. */
    default boolean contains(Predicate<Expr> test) {
        if (test.test(this)) {
            return true;
        }
        if (this instanceof Call call) {
            for (int i = 0; i < call.arguments().size(); i++) {
                if (call.arguments().get(i).contains(test)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Returns this formula with each symbol replaced. Unchanged parts are shared. */
    @SuppressWarnings("ReferenceEquality") // Comparing by value would walk every subtree once for each level above it.
    default Expr substitute(Function<Symbol, Expr> replacement) {
        if (this instanceof Symbol symbol) {
            return replacement.apply(symbol);
        }
        if (!(this instanceof Call call)) {
            return this;
        }
        List<Expr> arguments = call.arguments();
        Expr[] replaced = null;
        for (int i = 0; i < arguments.size(); i++) {
            Expr result = arguments.get(i).substitute(replacement);
            if (result != arguments.get(i)) {
                replaced = replaced == null ? arguments.toArray(new Expr[0]) : replaced;
                replaced[i] = result;
            }
        }
        return replaced == null ? this : call(call.operator(), replaced);
    }

    private static void collectSymbols(Expr expr, Set<String> names) {
        if (expr instanceof Symbol symbol) {
            names.add(symbol.name());
        } else if (expr instanceof Call call) {
            for (Expr argument : call.arguments()) {
                collectSymbols(argument, names);
            }
        }
    }
}
