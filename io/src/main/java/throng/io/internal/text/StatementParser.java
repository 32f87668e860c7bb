package throng.io.internal.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import throng.internal.syntax.BuiltIns;
import throng.internal.syntax.Equation;
import throng.internal.syntax.FormulaParser;
import throng.internal.syntax.Lexer;
import throng.internal.syntax.Token;
import throng.internal.syntax.WrittenFormula;
import throng.io.internal.text.Statement.Body;
import throng.io.internal.text.Statement.Trait;
import throng.model.Expr;
import throng.model.Origin;

/** Reads declarations, values, reactions, events, constraints and indices. */
final class StatementParser {
    private static final Set<String> DECLARING =
            Set.of("species", "compartment", "formula", "reaction", "event", "var", "const", "ext", "substanceOnly");

    private static final Set<String> INEQUALITIES = Set.of("<", "<=", ">", ">=", "!=");
    private static final Set<String> EVENT_OPTIONS = Set.of("priority", "t0", "persistent", "fromTrigger");

    private final Lexer tokens;
    private final FormulaParser formulas;
    private final Annotations annotations;

    StatementParser(Lexer tokens, FormulaParser formulas, Annotations annotations) {
        this.tokens = tokens;
        this.formulas = formulas;
        this.annotations = annotations;
    }

    /** Reads one statement. A declaration of several names becomes several. */
    void read(List<Statement> into) {
        Origin origin = tokens.origin();
        Refusals.checkStart(tokens);
        List<Body> bodies = new ArrayList<>(1);
        if (isKeyword("index")) {
            indices(bodies);
        } else if (startsConstraint()) {
            bodies.add(constraint());
        } else if (isDeclaring()) {
            declarations(bodies);
        } else {
            labelled(bodies);
        }
        WrittenFormula where = tokens.accept("where") ? formulas.formula() : null;
        if (!tokens.peek().endsStatement()) {
            throw tokens.expected("an operator or the end of the statement");
        }
        for (Body body : bodies) {
            if (where != null && body instanceof Statement.Index) {
                throw origin.error("An index runs over a whole range. Put 'where' on the statements that use it.");
            }
            into.add(new Statement(body, where, origin));
        }
    }

    /** Words such as {@code index} and {@code ext} are keywords only where a name could not stand. */
    private boolean isKeyword(String word) {
        Token next = tokens.peek(1);
        return tokens.peek().is(word) && (next.is("$") || (next.isName() && !next.is("in") && !next.is("has")));
    }

    private boolean isDeclaring() {
        String word = tokens.peek().text();
        return DECLARING.contains(word)
                && (word.equals("ext")
                        ? isKeyword(word)
                        : tokens.peek(1).isName() || tokens.peek(1).is("$"));
    }

    private boolean startsConstraint() {
        if (tokens.peek().is("constraint")) {
            return !tokens.peek(1).is("=") && !tokens.peek(1).is(":=") && !hasArrow();
        }
        int at = tokens.peek().is("-") ? 2 : afterName(0);
        Token sign = tokens.peek(at);
        // 'x <- 5' is more likely an assignment in R's spelling.
        return !tokens.peek().is("at")
                && sign.kind() == Token.Kind.SIGN
                && INEQUALITIES.contains(sign.text())
                && !(sign.is("<") && tokens.peek(at + 1).is("-"));
    }

    private Body constraint() {
        if (tokens.accept("constraint")) {
            if (endOfLabel() > 0) {
                name("a name");
            }
            tokens.accept(":");
        }
        return new Statement.Limit(formulas.formula());
    }

    private void indices(List<Body> into) {
        tokens.next();
        do {
            List<String> names = new ArrayList<>();
            do {
                WrittenFormula.Name name = name("the name of an index");
                if (!name.subscripts().isEmpty()) {
                    throw tokens.origin().error("An index takes no subscript. Remove it.");
                }
                names.add(name.name());
            } while (tokens.accept(","));
            tokens.expect("=", "and a range or labels, as in 'index k = 1..10' or 'index a = [child, adult]',");
            WrittenFormula first = formulas.formula();
            boolean hasLabels = !tokens.peek().is("..")
                    && (first instanceof WrittenFormula.Items
                            || (first instanceof WrittenFormula.Call call
                                    && call.function().equals("labels")));
            if (!hasLabels) {
                tokens.expect("..", "between the ends of the range");
            }
            WrittenFormula last = hasLabels ? null : formulas.formula();
            names.forEach(name -> into.add(new Statement.Index(name, first, last)));
        } while (tokens.accept(","));
    }

    private void declarations(List<Body> into) {
        List<Trait> traits = new ArrayList<>();
        boolean onlyNames = false;
        while (isDeclaring()) {
            switch (tokens.next().text()) {
                case "species" -> traits.add(Trait.SPECIES);
                case "substanceOnly" -> traits.addAll(List.of(Trait.SPECIES, Trait.SUBSTANCE_ONLY));
                case "compartment" -> traits.add(Trait.COMPARTMENT);
                case "const", "ext" -> traits.add(Trait.CONSTANT);
                case "var" -> traits.add(Trait.VARIABLE);
                case "reaction", "event" -> onlyNames = true;
                default -> {}
            }
        }
        if (onlyNames && endOfLabel() > 0) {
            labelled(into);
            return;
        }
        do {
            item(traits, true, into);
        } while (tokens.accept(","));
    }

    /** Reads {@code [$]name [in C] [has unit] [= formula]}. */
    private void item(List<Trait> declared, boolean inDeclaration, List<Body> into) {
        List<Trait> traits = new ArrayList<>(declared);
        if (tokens.accept("$")) {
            traits.addAll(List.of(Trait.SPECIES, Trait.BOUNDARY));
        }
        WrittenFormula.Name name = name(inDeclaration ? "a name" : "a statement");
        WrittenFormula.Name compartment = compartment();
        Refusals.checkAfterName(tokens);
        boolean declares = inDeclaration || compartment != null || !traits.isEmpty();
        if (declares) {
            into.add(new Statement.Declaration(name, traits, compartment));
        }
        if (tokens.accept("'")) {
            tokens.expect("=", "and the rate of change after " + name.name() + "'");
            into.add(new Statement.Rate(name, formulas.formula()));
            annotations.skipUnit();
            return;
        }
        boolean hasUnit = annotations.skipUnit();
        boolean isRule = tokens.accept(":=");
        if (isRule || tokens.accept("=")) {
            into.add(new Statement.Value(name, tokens.peek().endsStatement() ? null : formulas.formula(), isRule));
            annotations.skipUnit();
        } else if (!declares && !hasUnit) {
            throw tokens.expected("'=', ':=' or a reaction's arrow '=>' after '" + name.name() + "'");
        }
    }

    private WrittenFormula.@Nullable Name compartment() {
        return tokens.accept("in") ? name("a compartment") : null;
    }

    private WrittenFormula.Name name(String expected) {
        if (tokens.peek().isName()) {
            Refusals.checkName(tokens.peek().text(), tokens.origin());
        }
        return formulas.name(expected);
    }

    /** Returns how many tokens stand before the colon of {@code name[k] in C:}, or 0 if there is no label. */
    private int endOfLabel() {
        if (!tokens.peek().isName() || tokens.peek().is("at")) {
            return 0;
        }
        int at = afterName(0);
        at = tokens.peek(at).is("in") && tokens.peek(at + 1).isName() ? afterName(at + 1) : at;
        return tokens.peek(at).is(":") ? at : 0;
    }

    private int afterName(int name) {
        int at = name + 1;
        for (int open = 0;
                (open > 0 || tokens.peek(at).is("[")) && !tokens.peek(at).endsStatement();
                at++) {
            open += tokens.peek(at).is("[") ? 1 : tokens.peek(at).is("]") ? -1 : 0;
        }
        return at;
    }

    private void labelled(List<Body> into) {
        WrittenFormula.Name label = null;
        WrittenFormula.Name compartment = null;
        if (endOfLabel() > 0) {
            label = name("a name");
            compartment = compartment();
            tokens.expect(":", "after the name");
            Refusals.checkAfterLabel(tokens);
        }
        if (tokens.peek().is("at") && !tokens.peek(1).is("=") && !hasArrow()) {
            tokens.next();
            into.add(event(label));
        } else if (label != null || hasArrow()) {
            into.add(reaction(label, compartment));
        } else {
            // Only 'a in C, b in C' may be a list without a keyword.
            do {
                item(List.of(), false, into);
            } while (!into.isEmpty()
                    && into.get(into.size() - 1) instanceof Statement.Declaration
                    && tokens.accept(","));
        }
    }

    private boolean hasArrow() {
        for (int at = 0; ; at++) {
            Token token = tokens.peek(at);
            if (token.endsStatement() || token.is("=") || token.is(":=") || Equation.isArrow(token)) {
                return Equation.isArrow(token);
            }
        }
    }

    private Body reaction(WrittenFormula.@Nullable Name label, WrittenFormula.@Nullable Name compartment) {
        Origin origin = tokens.origin();
        Equation equation = Equation.read(tokens, formulas);
        for (List<Equation.Term> side : List.of(equation.reactants(), equation.products())) {
            side.forEach(term -> Refusals.checkName(term.species().name(), origin));
        }
        tokens.expect(";", "and the rate after the products");
        boolean hasLaw = !tokens.peek().endsStatement()
                && !((tokens.peek().is("in") || tokens.peek().is("where"))
                        && tokens.peek(1).isName());
        WrittenFormula law = hasLaw ? formulas.formula() : null;
        WrittenFormula.Name after = compartment();
        return new Statement.Reaction(label, equation, law, after == null ? compartment : after);
    }

    private Body event(WrittenFormula.@Nullable Name label) {
        WrittenFormula trigger = formulas.formula();
        WrittenFormula delay = null;
        if (tokens.accept("after")) {
            delay = trigger;
            trigger = formulas.formula();
        }
        Map<String, WrittenFormula> options = new HashMap<>();
        while (tokens.accept(",")) {
            String option = tokens.peek().text();
            if (!EVENT_OPTIONS.contains(option) || options.containsKey(option)) {
                throw tokens.expected("priority, t0, persistent or fromTrigger, each at most once,");
            }
            tokens.next();
            tokens.expect("=", "after '" + option + "'");
            options.put(option, formulas.formula());
        }
        tokens.expect(":", "between the trigger and the assignments");
        List<Statement.Assignment> assignments = new ArrayList<>();
        if (!tokens.peek().is(";")) {
            do {
                tokens.skipLineEnds();
                tokens.accept("$");
                WrittenFormula.Name target = name("the name that the event sets");
                tokens.expect("=", "and the new value");
                assignments.add(new Statement.Assignment(target, formulas.formula()));
            } while (tokens.accept(",") || tokens.accept(":"));
        }
        return new Statement.Event(
                label,
                trigger,
                delay,
                options.get("priority"),
                flag(options, "t0"),
                flag(options, "persistent"),
                flag(options, "fromTrigger"),
                assignments);
    }

    private boolean flag(Map<String, WrittenFormula> options, String option) {
        WrittenFormula written = options.getOrDefault(option, WrittenFormula.of(1));
        Expr value = written instanceof WrittenFormula.Name name
                ? BuiltIns.constant(name.name()).orElse(null)
                : written instanceof WrittenFormula.Literal literal ? literal.value() : null;
        if (value instanceof Expr.Constant truth && (truth.value() == 0 || truth.value() == 1)) {
            return truth.value() == 1;
        }
        throw tokens.origin().error("The event option '" + option + "' must be true or false.");
    }
}
