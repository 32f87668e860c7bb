package throng.io.internal.reading;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import throng.internal.syntax.BuiltIns;
import throng.internal.syntax.ExpansionLimits;
import throng.model.Expr;
import throng.model.Operator;
import throng.model.Origin;

/**
 * Splits the law of a reversible reaction into the rates of its two directions. A net law is one that subtracts a term
 * holding a product. Its halves are taken only where no other reading is sensible: the factors that they share hold no
 * species that the reaction changes, the forward half holds everything that is used up, and each subtracted term holds
 * something that is made.
 */
final class NetLaw {
    record Halves(Expr forward, Expr reverse) {}

    /** The law is a net law whose halves cannot be told apart. */
    static final class Ambiguous extends RuntimeException {
        private static final long serialVersionUID = 1;

        Ambiguous() {
            super(null, null, false, false);
        }
    }

    /** The terms of a sum, by sign. */
    private record Terms(List<Expr> added, List<Expr> subtracted) {
        Terms() {
            this(new ArrayList<>(), new ArrayList<>());
        }
    }

    private final Draft.Flux reaction;
    private final Mentions mentions;
    private final ExpansionLimits limits;
    private final Origin origin;
    private final Set<String> products = new HashSet<>();
    private final Set<String> usedUp = new HashSet<>();
    private final Set<String> made = new HashSet<>();
    private boolean subtractsBareName;

    /** Takes what one firing would add to each species, were none of them a boundary species. */
    NetLaw(Draft.Flux reaction, Map<String, Double> changes, Mentions mentions, ExpansionLimits limits) {

        this.reaction = reaction;
        this.mentions = mentions;
        this.limits = limits;
        origin = reaction.origin();
        reaction.products().forEach(term -> products.add(term.species()));
        changes.forEach((species, change) -> {
            if (change != 0) {
                (change < 0 ? usedUp : made).add(species);
            }
        });
    }

    /**
     * Returns nothing if the law is not a net law.
     *
     * @throws Ambiguous if it is one, and cannot be split
     */
    Optional<Halves> split(Set<String> boundary) {
        if (!isNet(reaction.law())) {
            return Optional.empty();
        }
        Terms terms = new Terms();
        sort(reaction.law(), terms, false);
        Expr forward = limits.checked(BuiltIns.sum(terms.added()), origin);
        require(!terms.added().isEmpty() && !terms.subtracted().isEmpty());
        for (String species : usedUp) {
            require(boundary.contains(species) || mentions.holds(forward, Set.of(species), origin));
        }
        return Optional.of(new Halves(forward, limits.checked(BuiltIns.sum(terms.subtracted()), origin)));
    }

    /**
     * After a split, returns whether the law may just count what is left of a total, as {@code => B; k * (N - B)} does
     * for a form that the model does not name.
     */
    boolean mayCountTheRest(Set<String> boundary) {
        return subtractsBareName && boundary.containsAll(usedUp);
    }

    private boolean isNet(Expr expr) {
        return mentions.subtracts(expr, products, origin);
    }

    /** Adds the terms of a formula to {@code terms}, each to the other side if it stands under a minus sign. */
    private void sort(Expr expr, Terms terms, boolean negated) {
        limits.enter(origin);
        try {
            sortParts(expr, terms, negated);
        } finally {
            limits.leave();
        }
    }

    private void sortParts(Expr expr, Terms terms, boolean negated) {
        Expr rule = expr instanceof Expr.Symbol symbol ? mentions.rule(symbol.name()) : null;
        if (Mentions.isNegative(expr) || isOperator(expr, Operator.NEGATE)) {
            sort(withoutSigns(expr), terms, negated ^ Mentions.isNegative(expr));
        } else if (!isNet(expr)) {
            require(negated ? mentions.holds(expr, made, origin) : !mayBeCrowdedBirth(expr));
            subtractsBareName |= negated && expr instanceof Expr.Symbol;
            (negated ? terms.subtracted() : terms.added()).add(expr);
        } else if (rule != null) {
            sort(rule, terms, negated);
        } else if (expr instanceof Expr.Call call
                && (call.operator() == Operator.ADD || call.operator() == Operator.SUBTRACT)) {
            for (int i = 0; i < call.arguments().size(); i++) {
                sort(call.arguments().get(i), terms, negated ^ (i == 1 && call.operator() == Operator.SUBTRACT));
            }
        } else if (expr instanceof Expr.Call call
                && (call.operator() == Operator.MULTIPLY || call.operator() == Operator.DIVIDE)) {
            distribute(call, terms, negated);
        } else {
            throw new Ambiguous();
        }
    }

    /** With nothing on the left, {@code b * I - d * I^2} is as likely a birth rate that falls with crowding. */
    private boolean mayBeCrowdedBirth(Expr term) {
        return reaction.reactants().isEmpty() && mentions.holds(term, made, origin);
    }

    private void distribute(Expr.Call product, Terms terms, boolean negated) {
        List<Expr> factors = product.arguments();
        int net = -1;
        for (int i = 0; i < factors.size(); i++) {
            Expr factor = factors.get(i);
            boolean divisor = product.operator() == Operator.DIVIDE && i == 1;
            if (isNet(factor)) {
                require(net < 0 && !divisor);
                net = i;
            } else {
                require(divisor || !holdsChanged(factor));
            }
        }
        require(net >= 0);
        Terms inner = new Terms();
        sort(factors.get(net), inner, negated);
        addWithin(product, net, inner.added(), terms.added());
        addWithin(product, net, inner.subtracted(), terms.subtracted());
    }

    /** Saturation, as in {@code 1 / (1 + S + P)}, slows both directions alike, so a divisor may hold anything. */
    private boolean holdsChanged(Expr factor) {
        if (factor instanceof Expr.Call call && call.operator() == Operator.DIVIDE) {
            return holdsChanged(call.arguments().get(0));
        }
        return mentions.holds(factor, usedUp, origin) || mentions.holds(factor, made, origin);
    }

    private static void addWithin(Expr.Call product, int position, List<Expr> half, List<Expr> into) {
        if (!half.isEmpty()) {
            List<Expr> factors = new ArrayList<>(product.arguments());
            factors.set(position, BuiltIns.sum(half));
            into.add(new Expr.Call(product.operator(), factors));
        }
    }

    private static Expr withoutSigns(Expr term) {
        if (!(term instanceof Expr.Call call)) {
            return term instanceof Expr.Constant constant ? Expr.of(Math.abs(constant.value())) : term;
        }
        return switch (call.operator()) {
            case NEGATE -> withoutSigns(call.arguments().get(0));
            case MULTIPLY, DIVIDE ->
                new Expr.Call(
                        call.operator(),
                        call.arguments().stream().map(NetLaw::withoutSigns).toList());
            default -> term;
        };
    }

    private static boolean isOperator(Expr expr, Operator operator) {
        return expr instanceof Expr.Call call && call.operator() == operator;
    }

    private void require(boolean unmistakable) {
        if (!unmistakable) {
            throw new Ambiguous();
        }
    }
}
