package throng.io.internal.reading;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import throng.internal.syntax.ExpansionLimits;
import throng.model.Expr;
import throng.model.Operator;
import throng.model.Origin;

/** Finds the species that a formula holds, and those that it subtracts, directly or through rules. */
final class Mentions {
    private record Found(Set<String> held, Set<String> subtracted) {
        Found() {
            this(new HashSet<>(), new HashSet<>());
        }
    }

    private final Predicate<String> isSpecies;
    private final Function<String, @Nullable Expr> rules;
    private final ExpansionLimits limits;
    private final Map<String, Found> inRules = new HashMap<>();

    Mentions(Predicate<String> isSpecies, Function<String, @Nullable Expr> rules, ExpansionLimits limits) {
        this.isSpecies = isSpecies;
        this.rules = rules;
        this.limits = limits;
    }

    /** Returns the formula that a name stands for at all times, if it does. */
    @Nullable
    Expr rule(String name) {
        return rules.apply(name);
    }

    /** A law with no such part subtracts nothing, which is far quicker to see than what it subtracts. */
    boolean mayHideMinus(Expr part) {
        if (part instanceof Expr.Call call) {
            return call.operator() == Operator.SUBTRACT || call.operator() == Operator.NEGATE;
        }
        return part instanceof Expr.Symbol symbol ? rule(symbol.name()) != null : isNegative(part);
    }

    boolean holds(Expr formula, Set<String> species, Origin origin) {
        return search(formula, species, false, false, origin);
    }

    boolean subtracts(Expr formula, Set<String> species, Origin origin) {
        return search(formula, species, true, isNegative(formula), origin);
    }

    /** Returns whether a term has a minus sign of its own, as {@code -k * B} and {@code (-1) * B} do. */
    static boolean isNegative(Expr term) {
        if (!(term instanceof Expr.Call call)) {
            return term instanceof Expr.Constant constant && constant.value() < 0;
        }
        boolean negative = call.operator() == Operator.NEGATE;
        if (negative || call.operator() == Operator.MULTIPLY || call.operator() == Operator.DIVIDE) {
            for (Expr factor : call.arguments()) {
                negative ^= isNegative(factor);
            }
        }
        return negative;
    }

    private static boolean isSubtracted(Expr.Call call, int position) {
        return (call.operator() == Operator.SUBTRACT && position == 1)
                || ((call.operator() == Operator.ADD || call.operator() == Operator.SUBTRACT)
                        && isNegative(call.arguments().get(position)));
    }

    private boolean search(Expr expr, Set<String> species, boolean onlySubtracted, boolean under, Origin origin) {
        if (expr instanceof Expr.Symbol symbol) {
            boolean counts = under || !onlySubtracted;
            Found found = inRule(symbol.name(), origin);
            return (counts && species.contains(symbol.name()))
                    || (found != null
                            && species.stream().anyMatch((counts ? found.held() : found.subtracted())::contains));
        }
        if (expr instanceof Expr.Call call) {
            for (int i = 0; i < call.arguments().size(); i++) {
                if (search(call.arguments().get(i), species, onlySubtracted, under || isSubtracted(call, i), origin)) {
                    return true;
                }
            }
        }
        return false;
    }

    private @Nullable Found inRule(String name, Origin origin) {
        Expr formula = rules.apply(name);
        Found found = inRules.get(name);
        if (found == null && formula != null) {
            // Stored first, so that a cycle ends here. The model reports it.
            found = new Found();
            inRules.put(name, found);
            collect(formula, found, false, origin);
        }
        return found;
    }

    private void collect(Expr expr, Found into, boolean under, Origin origin) {
        limits.enter(origin);
        if (expr instanceof Expr.Symbol symbol) {
            Found found = inRule(symbol.name(), origin);
            List<String> itself = isSpecies.test(symbol.name()) ? List.of(symbol.name()) : List.of();
            into.held().addAll(itself);
            into.subtracted().addAll(under ? itself : List.of());
            if (found != null) {
                limits.spend(found.held().size(), origin);
                into.held().addAll(found.held());
                into.subtracted().addAll(under ? found.held() : found.subtracted());
            }
        } else if (expr instanceof Expr.Call call) {
            for (int i = 0; i < call.arguments().size(); i++) {
                collect(call.arguments().get(i), into, under || isSubtracted(call, i), origin);
            }
        }
        limits.leave();
    }
}
