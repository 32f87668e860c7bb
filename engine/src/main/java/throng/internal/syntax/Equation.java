package throng.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import throng.InputException;
import throng.internal.syntax.Token.Kind;
import throng.model.Expr;
import throng.model.Origin;
import throng.model.Reaction;

/** The two sides of a reaction as written, such as {@code $E + 2 S[k] => P}. */
public record Equation(List<Term> reactants, List<Term> products, boolean reversible) {
    /** Those that the language lacks are listed too, so that they get a reaction's error message. */
    private static final Set<String> ARROWS = Set.of("=>", "->", "<==>", "<->", "<=>", "-->", "==>");

    private static final int LARGEST_STOICHIOMETRY = 1_000_000_000;

    public record Term(WrittenFormula count, WrittenFormula.Name species, boolean boundary) {}

    public static boolean isArrow(Token token) {
        return token.kind() == Kind.SIGN && ARROWS.contains(token.text());
    }

    public static Equation read(Lexer tokens, FormulaParser formulas) {
        Origin origin = tokens.origin();
        List<Term> reactants = side(tokens, formulas);
        boolean reversible = tokens.accept("->") || tokens.accept("<==>");
        if (!reversible && !tokens.accept("=>")) {
            throw tokens.expected("'+' or the arrow '=>'");
        }
        List<Term> products = side(tokens, formulas);
        if (reactants.isEmpty() && products.isEmpty()) {
            throw origin.error("The reaction has neither reactants nor products. Name a species on one side.");
        }
        return new Equation(reactants, products, reversible);
    }

    private static List<Term> side(Lexer tokens, FormulaParser formulas) {
        List<Term> terms = new ArrayList<>();
        if (!isArrow(tokens.peek()) && !tokens.peek().endsStatement()) {
            do {
                terms.add(term(tokens, formulas));
            } while (tokens.accept("+"));
        }
        return terms;
    }

    private static Term term(Lexer tokens, FormulaParser formulas) {
        Token first = tokens.peek();
        WrittenFormula count = WrittenFormula.of(1);
        if (first.kind() == Kind.NUMBER) {
            count = WrittenFormula.of(formulas.number());
        } else if (first.is("(")) {
            count = formulas.parenthesised();
        } else if (first.isName()) {
            WrittenFormula.Name name = formulas.name("a species");
            if (!tokens.peek().isName() && !tokens.peek().is("$")) {
                return new Term(count, name, false);
            }
            count = name;
        }
        boolean boundary = tokens.accept("$");
        String expected = first.is("0") ? "a species (for none, leave the side empty)" : "a species, as in '2 X',";
        return new Term(count, formulas.name(expected), boundary);
    }

    /** Returns the number of individuals that one firing moves, which must be whole. */
    public static int wholeCount(double count, String species, Origin origin) {
        if (!isWhole(count)) {
            throw origin.error("One firing would change '" + species + "' by " + FormulaPrinter.number(count)
                    + ", but a stoichiometry must be a whole number, at most 1e9. Multiply the equation through, or"
                    + " write one reaction for each outcome.");
        }
        return (int) Math.rint(count);
    }

    /** Returns whether a number can be a stoichiometry, up to rounding error. */
    public static boolean isWhole(double count) {
        double whole = Math.abs(Math.rint(count));
        return Math.abs(Math.abs(count) - whole) <= 1e-9 * whole && whole <= LARGEST_STOICHIOMETRY;
    }

    /** Reads an equation that belongs to no file, and returns it as a reaction. */
    static Reaction parse(String name, String text, Expr propensity, Expander expander) {
        Lexer tokens = new Lexer(text, Origin.CODE);
        Equation equation = read(tokens, new FormulaParser(tokens));
        if (tokens.peek().kind() != Kind.END) {
            throw tokens.expected("'+'");
        }
        if (equation.reversible()) {
            throw Origin.CODE.error("A reaction built in code goes one way. Write its arrow as '=>'.");
        }
        List<Reaction.Burst> bursts = new ArrayList<>();
        List<Reaction.Term> reactants = plain(equation.reactants(), expander, bursts);
        if (!bursts.isEmpty()) {
            throw drawnReactant(bursts.get(0).species(), Origin.CODE);
        }
        List<Reaction.Term> products = plain(equation.products(), expander, bursts);
        return new Reaction(name, reactants, products, propensity, Origin.CODE, bursts);
    }

    /** Returns whether a formula holds a random draw. */
    public static boolean isDrawn(Expr formula) {
        return formula.contains(
                part -> part instanceof Expr.Call call && call.operator().isRandom());
    }

    public static InputException drawnReactant(String species, Origin origin) {
        return origin.error("The number of '" + species + "' that is used up is drawn at random, which only a product's"
                + " can be. Use an event, as in '" + species + " = binomial(" + species + ", 0.5)'.");
    }

    private static List<Reaction.Term> plain(List<Term> side, Expander expander, List<Reaction.Burst> bursts) {
        List<Reaction.Term> terms = new ArrayList<>();
        for (Term term : side) {
            String species = expander.element(term.species(), Map.of(), Origin.CODE);
            if (term.boundary()) {
                throw Origin.CODE.error("Remove the '$', and add '" + species + "' as a boundary species.");
            }
            Expr size = expander.expand(term.count(), Map.of(), Origin.CODE);
            if (isDrawn(size)) {
                bursts.add(new Reaction.Burst(species, size));
                continue;
            }
            double count = expander.constant(term.count(), Map.of(), Origin.CODE);
            terms.add(new Reaction.Term(species, wholeCount(count, species, Origin.CODE)));
        }
        return terms;
    }
}
