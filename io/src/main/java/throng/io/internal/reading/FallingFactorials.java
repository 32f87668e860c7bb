package throng.io.internal.reading;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import throng.internal.network.UndefinedLaws;
import throng.internal.syntax.BuiltIns;
import throng.model.Expr;
import throng.model.Model;
import throng.model.Operator;
import throng.model.Reaction;
import throng.model.Species;

/** Rewrites {@code k * A^2} as {@code k * A * (A - 1)} in a reaction that uses two A, and likewise at higher orders. */
final class FallingFactorials {
    private static final int HIGHEST_ORDER = 100;

    /** A law may be a rule's name. Rules are opened only this often for one law, since they can form long chains. */
    private static final int MOST_RULES_OPENED = 16;

    private final Map<String, Expr> rules = new HashMap<>();
    private final Set<String> boundary = new HashSet<>();
    private int rulesLeft;

    FallingFactorials(Model model) {
        model.rules().forEach(rule -> rules.put(rule.name(), rule.formula()));
        model.species().stream().filter(Species::boundary).forEach(species -> boundary.add(species.name()));
    }

    /** Returns the reaction's law rewritten, or nothing if it has no such power. */
    Optional<Expr> rewrite(Reaction reaction) {
        if (reaction.reactants().size() == 1 && reaction.reactants().get(0).count() == 1) {
            return Optional.empty();
        }
        Expr law = null;
        for (Map.Entry<String, Long> need :
                UndefinedLaws.needs(reaction, Set.of()).entrySet()) {
            if (need.getValue() > 1 && need.getValue() <= HIGHEST_ORDER && !boundary.contains(need.getKey())) {
                rulesLeft = MOST_RULES_OPENED;
                Expr before = law == null ? reaction.propensity() : law;
                Expr after = inTerms(before, Expr.symbol(need.getKey()), need.getValue());
                law = after.equals(before) ? law : after;
            }
        }
        return Optional.ofNullable(law);
    }

    /** Rewrites each product in a formula that holds the species as often as the reaction uses it. */
    private Expr inTerms(Expr expr, Expr species, long order) {
        double degree = degree(expr, species);
        if (degree != 0) {
            return degree == (double) order ? falling(expr, species, new int[1]) : expr;
        }
        Expr rule = expr instanceof Expr.Symbol symbol ? rules.get(symbol.name()) : null;
        if (rule != null && rulesLeft-- > 0) {
            Expr rewritten = inTerms(rule, species, order);
            return rewritten.equals(rule) ? expr : rewritten;
        }
        if (!(expr instanceof Expr.Call call)) {
            return expr;
        }
        List<Expr> arguments = new ArrayList<>(call.arguments());
        for (int i = 0; i < arguments.size(); i++) {
            boolean isTerm = switch (call.operator()) {
                case ADD, SUBTRACT, NEGATE, MULTIPLY, MAX -> true;
                case DIVIDE -> i == 0;
                case PIECEWISE -> i % 2 == 0;
                default -> false;
            };
            arguments.set(i, isTerm ? inTerms(arguments.get(i), species, order) : arguments.get(i));
        }
        return new Expr.Call(call.operator(), arguments);
    }

    /** Returns how often the species is a factor above the line; NaN if there is a factor such as {@code A - 1}. */
    private static double degree(Expr expr, Expr species) {
        if (!(expr instanceof Expr.Call call)) {
            return expr.equals(species) ? 1 : 0;
        }
        List<Expr> arguments = call.arguments();
        return switch (call.operator()) {
            case MULTIPLY ->
                arguments.stream()
                        .mapToDouble(factor -> degree(factor, species))
                        .sum();
            case DIVIDE -> degree(arguments.get(0), species);
            case POWER -> wholePower(call) == 0 ? 0 : wholePower(call) * degree(arguments.get(0), species);
            case SUBTRACT ->
                arguments.get(0).equals(species) && arguments.get(1) instanceof Expr.Constant ? Double.NaN : 0;
            default -> 0;
        };
    }

    /** Returns an exponent that is written as a small whole number, or 0. */
    private static int wholePower(Expr.Call power) {
        double exponent = power.arguments().get(1) instanceof Expr.Constant number ? number.value() : 0;
        return exponent == Math.rint(exponent) && exponent > 0 && exponent <= HIGHEST_ORDER ? (int) exponent : 0;
    }

    /** Lowers each factor that is the species by the number of such factors before it. */
    private static Expr falling(Expr expr, Expr species, int[] before) {
        if (degree(expr, species) == 0) {
            return expr;
        }
        if (!(expr instanceof Expr.Call call)) {
            int earlier = before[0]++;
            return earlier == 0 ? species : Expr.call(Operator.SUBTRACT, species, Expr.of(earlier));
        }
        Expr first = call.arguments().get(0);
        if (call.operator() == Operator.DIVIDE) {
            return Expr.call(
                    Operator.DIVIDE,
                    falling(first, species, before),
                    call.arguments().get(1));
        }
        List<Expr> factors = new ArrayList<>();
        for (Expr factor :
                call.operator() == Operator.POWER ? Collections.nCopies(wholePower(call), first) : call.arguments()) {
            Expr lowered = falling(factor, species, before);
            factors.addAll(
                    lowered instanceof Expr.Call inner && inner.operator() == Operator.MULTIPLY
                            ? inner.arguments()
                            : List.of(lowered));
        }
        return BuiltIns.product(factors);
    }
}
