package throng.internal.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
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

    /** From this depth on, sums in brackets are read without recursion. */
    private static final int DEEPEST_NESTED_SUMS = ExpansionLimits.DEEPEST_BRACKETS / 2;

    private static final Set<String> WORDS_AFTER_FORMULA = Set.of("and", "or", "after", "in", "has", "where", "end");

    private final Lexer tokens;
    private final Map<String, Origin> doubtfulGroupings = new LinkedHashMap<>(0);
    /** A formula in brackets that has been read, and is the next atom. */
    private @Nullable WrittenFormula unread;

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
    public static WrittenFormula syntax(String text, Origin origin) {
        Lexer tokens = new Lexer(text, origin);
        WrittenFormula formula = new FormulaParser(tokens).formula();
        if (tokens.peek().kind() != Kind.END) {
            throw tokens.expected("an operator");
        }
        return formula;
    }

    /** Reads a reaction with an equation such as {@code S + I => 2 I}. */
    public static Reaction parseReaction(String name, String equation, String propensity) {
        return Equation.parse(name, equation, parse(propensity), standalone(equation));
    }

    private static Expander standalone(String text) {
        Vocabulary anyLabel = new Vocabulary() {
            @Override
            public boolean isLabel(String word) {
                return true;
            }
        };
        return new Expander(anyLabel, new ExpansionLimits(text.length()));
    }

    /** Says how each form was read that Antimony groups otherwise, with the place of its first use. */
    public Map<String, Origin> doubtfulGroupings() {
        return doubtfulGroupings;
    }

    private void noteGrouping(String form, String ours, String antimony) {
        doubtfulGroupings.putIfAbsent(
                "'" + form + "' is read as '" + ours + "', where Antimony reads '" + antimony + "'.", tokens.origin());
    }

    public WrittenFormula formula() {
        List<WrittenFormula> choices = new ArrayList<>(1);
        do {
            List<WrittenFormula> conditions = new ArrayList<>(1);
            do {
                conditions.add(negation());
            } while (accept("&&") || accept("and"));
            if (!choices.isEmpty() && conditions.size() > 1) {
                noteGrouping("a || b && c", "a || (b && c)", "(a || b) && c");
            }
            choices.add(join(Operator.AND, conditions));
        } while (accept("||") || accept("or"));
        return join(Operator.OR, choices);
    }

    private WrittenFormula negation() {
        boolean negated = unread == null
                && peek().is("not")
                && (tokens.peek(1).kind() == Kind.NUMBER
                        || (tokens.peek(1).isName()
                                && !WORDS_AFTER_FORMULA.contains(tokens.peek(1).text())));
        if (!negated) {
            return comparisons();
        }
        tokens.next();
        WrittenFormula operand = comparisons();
        if (operand instanceof WrittenFormula.Operation) {
            noteGrouping("not a < b", "!(a < b)", "(!a) < b");
        }
        return operation(Operator.NOT, operand);
    }

    /** Reads {@code a < b <= c} as {@code a < b && b <= c}. */
    private WrittenFormula comparisons() {
        WrittenFormula left = sum();
        List<WrittenFormula> links = new ArrayList<>(0);
        for (Operator operator = comparison(); operator != null; operator = comparison()) {
            tokens.next();
            WrittenFormula right = sum();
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

    private WrittenFormula sum() {
        List<WrittenFormula> terms = startWith(product());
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

    private WrittenFormula product() {
        List<WrittenFormula> factors = startWith(signed());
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
    private WrittenFormula signed() {
        checkDepth(depth++);
        WrittenFormula result;
        if (unread != null) {
            WrittenFormula base = unread;
            unread = null;
            result = accept("^") ? operation(Operator.POWER, base, signed()) : base;
        } else if (accept("-")) {
            result = operation(Operator.NEGATE, signed());
        } else if (accept("!")) {
            result = operation(Operator.NOT, signed());
        } else if (accept("+")) {
            result = signed();
        } else {
            WrittenFormula base = atom();

            result = accept("^") ? operation(Operator.POWER, base, signed()) : base;
        }
        depth--;
        return result;
    }

    private void checkDepth(int levels) {
        if (levels > ExpansionLimits.DEEPEST_BRACKETS) {
            throw tokens.origin()
                    .error("The formula is nested more than " + ExpansionLimits.DEEPEST_BRACKETS
                            + " levels deep. Give parts of it names.");
        }
    }

    /** Reads a formula in brackets. Some tools write a long sum as nested pairs, which become one node here. */
    private WrittenFormula nestedSums() {
        Deque<NestedSum> outer = new ArrayDeque<>();
        NestedSum sum = openSum();
        while (true) {
            while (unread == null && peek().is("(")) {
                outer.push(sum);
                sum = openSum();
            }
            sum.add(unread == null && sum.isEmpty() && peek().is("not") ? formula() : product());
            while (accept("-")) {
                sum.add(operation(Operator.NEGATE, product()));
            }
            if (accept("+")) {
                continue;
            }
            WrittenFormula whole = closeSum(sum);
            if (outer.isEmpty()) {
                return whole;
            }
            unread = whole;
            outer.element().expect(sum);
            sum = outer.pop();
        }
    }

    private NestedSum openSum() {
        tokens.next();
        brackets++;
        return new NestedSum();
    }

    private WrittenFormula closeSum(NestedSum sum) {
        checkDepth(depth + sum.levels());
        WrittenFormula whole = sum.formula();
        if (!peek().is(")")) {
            // The sum begins a comparison or a condition.
            unread = whole;
            whole = formula();
        }
        if (!accept(")")) {
            throw tokens.expected("an operator or ')'");
        }
        brackets--;
        return whole;
    }

    private WrittenFormula atom() {
        Token token = peek();
        if (token.is("(")) {
            return depth > DEEPEST_NESTED_SUMS ? nestedSums() : parenthesised();
        }
        if (token.is("[")) {
            return new WrittenFormula.Items(list("]", false));
        }
        if (token.kind() == Kind.STRING) {
            return new WrittenFormula.Literal(Expr.symbol(tokens.next().text()));
        }
        if (token.kind() == Kind.NUMBER) {
            double value = number();
            Token unit = tokens.peek();
            return unit.isName() && !WORDS_AFTER_FORMULA.contains(unit.text())
                    ? new WrittenFormula.Quantity(value, tokens.next().text())
                    : WrittenFormula.of(value);
        }
        if (token.isName() && tokens.peek(1).is("(")) {
            return new WrittenFormula.Call(tokens.next().text(), list(")", token.is("sum")));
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

    WrittenFormula parenthesised() {
        Origin origin = tokens.origin();
        List<WrittenFormula> inside = list(")", false);
        if (inside.size() != 1) {
            throw origin.error("Expected one formula between '(' and ')' but found " + inside.size()
                    + ". Write numbers with a decimal point and no commas.");
        }
        return inside.get(0);
    }

    /** Reads a name and its subscripts. */
    public WrittenFormula.Name name(String expected) {
        if (!peek().isName()) {
            throw tokens.expected(expected);
        }
        String name = tokens.next().text();
        return new WrittenFormula.Name(
                name, tokens.peek().is("[") && !tokens.peek(1).is("]") ? list("]", false) : List.of());
    }

    /** Reads from an opening bracket to its partner. Lines may break in between. */
    private List<WrittenFormula> list(String closing, boolean mayHaveWhere) {
        Origin origin = tokens.origin();
        Token opening = tokens.next();
        brackets++;
        List<WrittenFormula> items = new ArrayList<>();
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

    private static List<WrittenFormula> startWith(WrittenFormula first) {
        List<WrittenFormula> list = new ArrayList<>(4);
        list.add(first);
        return list;
    }

    private static WrittenFormula join(Operator operator, List<WrittenFormula> arguments) {
        return arguments.size() == 1
                ? arguments.get(0)
                : new WrittenFormula.Operation(operator, List.copyOf(arguments));
    }

    private static WrittenFormula operation(Operator operator, WrittenFormula... arguments) {
        return new WrittenFormula.Operation(operator, List.of(arguments));
    }
}
