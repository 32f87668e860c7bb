package throng.model;

import java.util.Optional;
import throng.internal.syntax.BuiltIns;
import throng.internal.syntax.FormulaParser;
import throng.internal.syntax.FormulaPrinter;
import throng.internal.syntax.Names;

/**
 * The model language, as this package uses it. The released API parses and prints formulas, and the parser builds this
 * package's types, so the two packages must know each other. This class is the only one here that does.
 */
final class Notation {
    private Notation() {}

    static Expr parse(String formula) {
        return FormulaParser.parse(formula);
    }

    static Reaction parseReaction(String name, String equation, String propensity) {
        return FormulaParser.parseReaction(name, equation, propensity);
    }

    static String print(Expr formula) {
        return FormulaPrinter.print(formula);
    }

    static String printName(String name) {
        return FormulaPrinter.name(name);
    }

    static Optional<Expr> constant(String name) {
        return BuiltIns.constant(name);
    }

    /** Returns the sentence for a name that is not among those known. */
    static String undefined(String name, Iterable<String> known) {
        return Names.undefined(name, known);
    }
}
