package throng.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import throng.internal.syntax.Token.Kind;
import throng.model.Expr;
import throng.model.Operator;
import throng.model.Origin;
import throng.model.Reaction;

/**
 * Reads formulas by recursive descent. From loosest to tightest: {@code ||}, {@code &&}, {@code not}, comparisons,
 * {@code + -}, {@code * / %}, a sign or {@code !}, and {@code ^}, which groups to the right. A run of one operator
 * becomes one node, so long sums stay shallow.
 */
public final class FormulaParser {
    /** A sum with more minus signs than this adds negated terms instead, which gives the same bits. */
    private static final int MOST_NESTED_SUBTRACTIONS = 8;

    private static final Set<String> WORDS_AFTER_FORMULA = Set.of("and", "or", "after", "in", "has", "where", "end");

    private final Lexer tokens;
    private int depth;
    private int brackets;

    public FormulaParser(Lexer tokens) {
        this.tokens = tokens;
    }

    /** Reads a formula that belongs to no file. */
    public static Expr parse(String text) {
        return standalone(text).expand(syntax(text.replace('\n', ' '), Origin.CODE), Map.of(), Origin.CODE);
    }

    /** Reads a text that holds one formula and nothing else. */
    public static Syntax syntax(String text, Origin origin) {
        Lexer tokens = new Lexer(text, origin);
        Syntax formula = new FormulaParser(tokens).formula();
        if (tokens.peek().kind() != Kind.END) {
            throw tokens.expected("an operator");
        }
        return formula;
    }

    /** Returns the reactants and the products of an equation such as {@code S + I => 2 I}. */
    public static List<List<Reaction.Term>> parseEquation(String text) {
        return Equation.parse(text, standalone(text));
    }

    private static Expander standalone(String text) {
        return new Expander(new Vocabulary() {}, new Limits(text.length()));
    }

    public Syntax formula() {
        List<Syntax> choices = new ArrayList<>(1);
        do {
            List<Syntax> conditions = new ArrayList<>(1);
            do {
                conditions.add(negation());
            } while (accept("&&") || accept("and"));
            choices.add(join(Operator.AND, conditions));
        } while (accept("||") || accept("or"));
        return join(Operator.OR, choices);
    }

    private Syntax negation() {
        boolean negated = peek().is("not")
                && (tokens.peek(1).kind() == Kind.NUMBER
                        || (tokens.peek(1).isName()
                                && !WORDS_AFTER_FORMULA.contains(tokens.peek(1).text())));
        if (negated) {
            tokens.next();
        }
        return negated ? operation(Operator.NOT, comparisons()) : comparisons();
    }

    /** Reads {@code a < b <= c} as {@code a < b && b <= c}. */
    private Syntax comparisons() {
        Syntax left = sum();
        List<Syntax> links = new ArrayList<>(0);
        for (Operator operator = comparison(); operator != null; operator = comparison()) {
            tokens.next();
            Syntax right = sum();
            links.add(operation(operator, left, right));
            left = right;
        }
        return links.isEmpty() ? left : join(Operator.AND, links);
    }

    private @Nullable Operator comparison() {
        return switch (peek().kind() == Kind.SIGN ? peek().text() : "") {
            case "<" -> Operator.LESS;
            case "<=" -> Operator.LESS_EQUAL;
            case ">" -> Operator.GREATER;
            case ">=" -> Operator.GREATER_EQUAL;
            case "==" -> Operator.EQUAL;
            case "!=" -> Operator.NOT_EQUAL;
            default -> null;
        };
    }

    private Syntax sum() {
        List<Syntax> terms = startWith(product());
        for (int subtractions = 0; ; ) {
            if (accept("+")) {
                terms.add(product());
            } else if (!accept("-")) {
                return join(Operator.ADD, terms);
            } else if (++subtractions > MOST_NESTED_SUBTRACTIONS) {
                terms.add(operation(Operator.NEGATE, product()));
            } else {
                terms = startWith(operation(Operator.SUBTRACT, join(Operator.ADD, terms), product()));
            }
        }
    }

    private Syntax product() {
        List<Syntax> factors = startWith(signed());
        while (true) {
            if (accept("*")) {
                factors.add(signed());
            } else if (peek().is("/") || peek().is("%")) {
                Operator operator = tokens.next().is("/") ? Operator.DIVIDE : Operator.REMAINDER;
                factors = startWith(operation(operator, join(Operator.MULTIPLY, factors), signed()));
            } else {
                return join(Operator.MULTIPLY, factors);
            }
        }
    }

    /** Every cycle of the descent passes through here, so the depth is counted here. */
    private Syntax signed() {
        if (depth++ > Limits.DEEPEST_BRACKETS) {
            throw tokens.origin()
                    .error("The formula is nested more than " + Limits.DEEPEST_BRACKETS
                            + " levels deep. Give parts of it names.");
        }
        Syntax result;
        if (accept("-")) {
            result = operation(Operator.NEGATE, signed());
        } else if (accept("!")) {
            result = operation(Operator.NOT, signed());
        } else if (accept("+")) {
            result = signed();
        } else {
            Syntax base = atom();
            result = accept("^") ? operation(Operator.POWER, base, signed()) : base;
        }
        depth--;
        return result;
    }

    private Syntax atom() {
        Token token = peek();
        if (token.is("(")) {
            return parenthesised();
        }
        if (token.is("[")) {
            return new Syntax.Items(list("]", false));
        }
        if (token.kind() == Kind.STRING) {
            return new Syntax.Literal(Expr.symbol(tokens.next().text()));
        }
        if (token.kind() == Kind.NUMBER) {
            double value = number();
            Token unit = tokens.peek();
            return unit.isName() && !WORDS_AFTER_FORMULA.contains(unit.text())
                    ? new Syntax.Quantity(value, tokens.next().text())
                    : Syntax.of(value);
        }
        if (token.isName() && tokens.peek(1).is("(")) {
            return new Syntax.Call(tokens.next().text(), list(")", token.is("sum")));
        }
        return name("a number, a name or '('");
    }

    double number() {
        Origin origin = tokens.origin();
        Token token = tokens.next();
        double value = Double.parseDouble(token.text());
        if (Double.isInfinite(value)) {
            throw origin.error(token + " is beyond the largest number, about 1.8e308. Correct it.");
        }
        return value;
    }

    Syntax parenthesised() {
        Origin origin = tokens.origin();
        List<Syntax> inside = list(")", false);
        if (inside.size() != 1) {
            throw origin.error("Expected one formula between '(' and ')' but found " + inside.size()
                    + ". Write numbers with a decimal point and no commas.");
        }
        return inside.get(0);
    }

    /** Reads a name and its subscripts. */
    public Syntax.Name name(String expected) {
        if (!peek().isName()) {
            throw tokens.expected(expected);
        }
        String name = tokens.next().text();
        return new Syntax.Name(name, tokens.peek().is("[") && !tokens.peek(1).is("]") ? list("]", false) : List.of());
    }

    /** Reads from an opening bracket to its partner. Lines may break in between. */
    private List<Syntax> list(String closing, boolean mayHaveWhere) {
        Origin origin = tokens.origin();
        Token opening = tokens.next();
        brackets++;
        List<Syntax> items = new ArrayList<>();
        if (!peek().is(closing)) {
            do {
                items.add(formula());
            } while (accept(",") || (mayHaveWhere && items.size() == 2 && accept("where")));
        }
        if (!peek().is(closing)) {
            throw peek().line() == opening.line() && !peek().endsStatement()
                    ? tokens.expected("an operator or '" + closing + "'")
                    : origin.error("A " + opening + " is never closed. Add the missing '" + closing + "'.");
        }
        tokens.next();
        brackets--;
        return items;
    }

    private Token peek() {
        if (brackets > 0) {
            tokens.skipLineEnds();
        }
        return tokens.peek();
    }

    private boolean accept(String spelling) {
        return peek().is(spelling) && tokens.accept(spelling);
    }

    private static List<Syntax> startWith(Syntax first) {
        List<Syntax> list = new ArrayList<>(4);
        list.add(first);
        return list;
    }

    private static Syntax join(Operator operator, List<Syntax> arguments) {
        return arguments.size() == 1 ? arguments.get(0) : new Syntax.Operation(operator, List.copyOf(arguments));
    }

    private static Syntax operation(Operator operator, Syntax... arguments) {
        return new Syntax.Operation(operator, List.of(arguments));
    }
}
