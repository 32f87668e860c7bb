package throng.io.internal.text;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import throng.internal.syntax.Lexer;
import throng.internal.syntax.Token;
import throng.internal.syntax.Token.Kind;

/** Recognises the statements of exported Antimony that describe or draw a model, and change nothing in it. */
final class Annotations {
    /** The words that may follow the dot of {@code name.attribute = value}. */
    private static final Set<String> ATTRIBUTES = Set.of(
            ("sboTerm layout autolayout style position pos x y size width height color linecolor fillcolor fontcolor"
                            + " linewidth fontsize font shape")
                    .split(" ", -1));

    private static final Set<String> BASE_UNITS = Set.of(
            ("ampere avogadro becquerel candela coulomb dimensionless farad gram gray henry hertz item joule katal"
                            + " kelvin kilogram liter litre lumen lux meter metre mole newton ohm pascal radian second"
                            + " siemens sievert steradian tesla volt watt weber")
                    .split(" ", -1));

    private final Lexer tokens;
    private final Set<String> units;

    /** The text of each {@code name is "text"}. */
    final Map<String, String> displayNames = new LinkedHashMap<>();

    /** Whether any unit is in moles, and whether any is a multiple of them such as {@code 1e-6 mole}. */
    boolean hasMoles;

    boolean hasMultipleOfMoles;

    /** Takes a set to which it adds the name of each unit that it meets. */
    Annotations(Lexer tokens, Set<String> units) {
        this.tokens = tokens;
        this.units = units;
        for (String unit : BASE_UNITS) {
            units.add(unit);
            units.add(unit + "s");
        }
    }

    /** Passes over the next statement if it is an annotation, and returns whether it was. */
    boolean skip() {
        Token first = tokens.peek();
        if (!first.isName()) {
            return false;
        }
        if (first.is("unit") && tokens.peek(1).isName()) {
            units.add(tokens.peek(1).text());
            while (!tokens.peek().endsStatement()) {
                nextInUnit();
            }
            return true;
        }
        if (tokens.peek(1).isName() && tokens.peek(2).kind() == Kind.STRING) {
            tokens.next();
            if (tokens.next().is("is")) {
                displayNames.put(first.text(), tokens.peek().text());
            }
            skipTexts();
            return true;
        }
        if (first.is("model") && tokens.peek(1).is("has")) {
            tokens.next();
            return skipUnit();
        }
        if (isAttribute(first.text()) || isInteraction() || isPartOfDate()) {
            skipStatement();
            return true;
        }
        return false;
    }

    /** As in {@code x created.year 2019}. */
    private boolean isPartOfDate() {
        String word = tokens.peek(1).text();
        return tokens.peek(1).isName()
                && (word.startsWith("created.") || word.startsWith("modified."))
                && tokens.peek(2).kind() == Kind.NUMBER;
    }

    private boolean isAttribute(String name) {
        int dot = name.lastIndexOf('.');
        return dot > 0
                && ((ATTRIBUTES.contains(name.substring(dot + 1))
                                && tokens.peek(1).is("="))
                        || name.startsWith("model.layout.")
                        || name.startsWith("model.autolayout.")
                        || (name.startsWith("model.") && name.endsWith("Units")));
    }

    /** {@code S -| J}, {@code S -o J} and {@code S -( J} only draw an arrow. */
    private boolean isInteraction() {
        int at = tokens.peek(1).is(":") ? 2 : 0;
        while (tokens.peek(at).is("$")
                || (tokens.peek(at).isName() && tokens.peek(at + 1).is("+"))) {
            at += tokens.peek(at).is("$") ? 1 : 2;
        }
        if (!tokens.peek(at).isName()
                || tokens.peek(at).is("at")
                || !tokens.peek(at + 1).is("-")) {
            return false;
        }
        Token head = tokens.peek(at + 2);
        return (head.is("|") || head.is("o") || head.is("("))
                && tokens.peek(at + 3).isName()
                && tokens.peek(at + 4).endsStatement();
    }

    private void skipTexts() {
        do {
            tokens.skipLineEnds();
            if (tokens.peek().kind() != Kind.STRING) {
                throw tokens.expected("text in quotes");
            }
            tokens.skipFreeText();
        } while (tokens.accept(","));
    }

    /** Passes over {@code has unit} if it comes next, and returns whether it did. */
    boolean skipUnit() {
        if (!tokens.accept("has")) {
            return false;
        }
        while (!tokens.peek().endsStatement()
                && !tokens.peek().is(",")
                && !tokens.peek().is("=")) {
            units.add(nextInUnit().text());
        }
        return true;
    }

    private Token nextInUnit() {
        Token token = tokens.next();
        hasMoles |= isMole(token);
        hasMultipleOfMoles |=
                token.kind() == Kind.NUMBER && Double.parseDouble(token.text()) != 1 && isMole(tokens.peek());
        return token;
    }

    private static boolean isMole(Token token) {
        return token.is("mole") || token.is("moles");
    }

    private void skipStatement() {
        while (!tokens.peek().endsStatement()) {
            tokens.next();
        }
    }
}
