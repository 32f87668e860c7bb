package throng.io.internal.text;

import java.util.Set;
import throng.internal.syntax.Lexer;
import throng.internal.syntax.Token;
import throng.model.Origin;

/** Names the parts of Antimony that would change a model's meaning and are not supported. */
final class Refusals {
    private static final Set<String> RESERVED = Set.of(
            ("time model module end function species compartment formula reaction event var const substanceOnly at"
                            + " unit import delete constraint maximize minimize")
                    .split(" ", -1));

    private static final String FLATTEN = " Write the parts as one model; Antimony can export it flattened.";

    private Refusals() {}

    static void checkName(String name, Origin origin) {
        if (RESERVED.contains(name)) {
            throw origin.error("'" + name + "' is a reserved word. Choose another name.");
        }
        if (name.endsWith(".conversionFactor")) {
            throw origin.error("Conversion factors are not supported in a text model. Put the factor into the"
                    + " stoichiometries, or use the SBML file.");
        }
        if (name.indexOf('.') >= 0) {
            throw origin.error("'" + name + "' names an attribute or a part of a submodel, which are not supported."
                    + " Use a name without a dot, and give an event's options after its trigger.");
        }
    }

    static void checkStart(Lexer tokens) {
        Token first = tokens.peek();
        Token second = tokens.peek(1);
        if (first.is("0") && second.is("=")) {
            throw algebraic(tokens);
        }
        if ((first.is("-") && second.is("-"))
                || (second.is("-") && tokens.peek(2).is("-"))) {
            throw tokens.origin().error("DNA strands ('--') are not supported. Write their reactions out.");
        }
        boolean keyword = first.isName()
                && (RESERVED.contains(first.text())
                        ? !second.is("=") && !second.is(":=")
                        : second.isName() && !second.is("in") && !second.is("has"));
        String refusal = switch (keyword ? first.text() : "") {
            case "import" -> "'import' is not supported." + FLATTEN;
            case "delete" -> "'delete' belongs to submodels, which are not supported." + FLATTEN;

            case "maximize", "minimize" -> "Flux-balance objectives are not supported. Remove it.";
            case "DNA", "gene", "operator" ->
                "DNA parts ('" + first.text() + "') are not supported. Write their reactions out.";
            default -> "";
        };
        if (!refusal.isEmpty()) {
            throw tokens.origin().error(refusal);
        }
    }

    static void checkAfterLabel(Lexer tokens) {
        if (tokens.peek().is("0") && tokens.peek(1).is("=")) {
            throw algebraic(tokens);
        }
        if (tokens.peek().isName() && !tokens.peek().is("at") && tokens.peek(1).is("(")) {
            throw tokens.origin().error("Submodels are not supported." + FLATTEN);
        }
    }

    static void checkAfterName(Lexer tokens) {

        if (tokens.peek().is("is")) {
            throw tokens.origin()
                    .error("Merging two names with 'is' is not supported. Use one name for both, or put a display"
                            + " name in quotes.");
        }
    }

    private static RuntimeException algebraic(Lexer tokens) {
        return tokens.origin().error("Algebraic rules ('0 = ...') are not supported. Solve for one name, with ':='.");
    }
}
