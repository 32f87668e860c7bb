package throng.internal.syntax;

import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import throng.model.Expr;
import throng.model.Operator;

/** A formula as it was written, before an {@link Expander} has put indices and functions in place. */
public sealed interface WrittenFormula {
    /** What needs no expanding: a number, or a name in quotes. */
    record Literal(Expr value) implements WrittenFormula {}

    /** A number followed by a name, which Antimony reads as a unit. */
    record Quantity(double value, String unit) implements WrittenFormula {}

    record Name(String name, List<WrittenFormula> subscripts) implements WrittenFormula {
        public Name(String name) {
            this(name, List.of());
        }
    }

    record Operation(Operator operator, List<WrittenFormula> arguments) implements WrittenFormula {}

    /** A call of the model's function of this name or, failing that, the built-in one. */
    record Call(String function, List<WrittenFormula> arguments) implements WrittenFormula {}

    /** A call of a built-in function, whatever the model defines. */
    record BuiltIn(String function, List<WrittenFormula> arguments) implements WrittenFormula {}

    /** The values of an array, in square brackets. */
    record Items(List<WrittenFormula> items) implements WrittenFormula {}

    static WrittenFormula of(double value) {
        return new Literal(Expr.of(value));
    }

    /** Returns the text, if this is one in double quotes. */
    default Optional<String> quotation() {
        return this instanceof Literal literal && literal.value() instanceof Expr.Symbol symbol
                ? Optional.of(Normalizer.normalize(symbol.name(), Normalizer.Form.NFC))
                : Optional.empty();
    }

    /** Returns the formulas directly inside this one. */
    default List<WrittenFormula> parts() {
        if (this instanceof Name name) {
            return name.subscripts();
        }
        if (this instanceof Operation operation) {
            return operation.arguments();
        }
        if (this instanceof Call call) {
            return call.arguments();
        }
        if (this instanceof BuiltIn builtIn) {
            return builtIn.arguments();
        }
        return this instanceof Items list ? list.items() : List.of();
    }
}
