package throng.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import throng.InputException;
import throng.model.Expr;
import throng.model.Operator;
import throng.model.Reaction;

/** Reads formulas and reaction equations. */
public final class FormulaParser {
    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\d_]*(\\[[\\d,]+])?");
    private static final List<List<Operator>> LEVELS = List.of(
            List.of(Operator.OR),
            List.of(Operator.AND),
            List.of(
                    Operator.LESS_EQUAL,
                    Operator.GREATER_EQUAL,
                    Operator.LESS,
                    Operator.GREATER,
                    Operator.EQUAL,
                    Operator.NOT_EQUAL),
            List.of(Operator.ADD, Operator.SUBTRACT),
            List.of(Operator.MULTIPLY, Operator.DIVIDE, Operator.REMAINDER));

    private String rest;

    private FormulaParser(String text) {
        rest = text.strip();
    }

    public static Expr parse(String text) {
        FormulaParser parser = new FormulaParser(text);
        Expr expr = parser.binary(0);
        parser.require(parser.rest.isEmpty(), "an operator");
        return expr;
    }

    /** Returns the reactants and the products of an equation such as {@code S + I => 2 I}. */
    public static List<List<Reaction.Term>> parseEquation(String text) {
        FormulaParser parser = new FormulaParser(text);
        List<Reaction.Term> reactants = parser.side();
        parser.require(parser.accept("=>"), "'=>'");
        List<Reaction.Term> products = parser.side();
        parser.require(parser.rest.isEmpty(), "'+'");
        return List.of(reactants, products);
    }

    private List<Reaction.Term> side() {
        List<Reaction.Term> terms = new ArrayList<>();
        if (!rest.isEmpty() && !rest.startsWith("=>")) {
            do {
                String count = match(NUMBER);
                terms.add(new Reaction.Term(match(NAME), count.isEmpty() ? 1 : Integer.parseInt(count)));
            } while (accept("+"));
        }
        return terms;
    }

    private Expr binary(int level) {
        if (level == LEVELS.size()) {
            return unary();
        }
        Expr left = binary(level + 1);
        for (int i = 0; i < LEVELS.get(level).size(); ) {
            Operator operator = LEVELS.get(level).get(i++);
            if (accept(operator.spelling())) {
                left = Expr.call(operator, left, binary(level + 1));
                i = 0;
            }
        }
        return left;
    }

    private Expr unary() {
        if (accept("-")) {
            return Expr.call(Operator.NEGATE, unary());
        }
        if (accept("!")) {
            return Expr.call(Operator.NOT, unary());
        }
        Expr base = atom();
        return accept("^") ? Expr.call(Operator.POWER, base, unary()) : base;
    }

    private Expr atom() {
        if (accept("(")) {
            Expr inner = binary(0);
            require(accept(")"), "')'");
            return inner;
        }
        String number = match(NUMBER);
        if (!number.isEmpty()) {
            return Expr.of(Double.parseDouble(number));
        }
        String name = match(NAME);
        require(!name.isEmpty(), "a number or a name");
        if (!accept("(")) {
            return name.equals("time") ? Expr.time() : Expr.symbol(name);
        }
        List<Expr> arguments = new ArrayList<>();
        do {
            arguments.add(binary(0));
        } while (accept(","));
        require(accept(")"), "')'");
        return BuiltIns.function(name, arguments)
                .orElseThrow(() -> new InputException("There is no function '" + name + "'."));
    }

    private String match(Pattern pattern) {
        Matcher matcher = pattern.matcher(rest);
        return matcher.lookingAt() && accept(matcher.group()) ? matcher.group() : "";
    }

    private boolean accept(String token) {
        boolean found = rest.startsWith(token);
        if (found) {
            rest = rest.substring(token.length()).strip();
        }
        return found;
    }

    private void require(boolean found, String expected) {
        if (!found) {
            throw new InputException("Expected " + expected + " at '" + rest + "'.");
        }
    }
}
