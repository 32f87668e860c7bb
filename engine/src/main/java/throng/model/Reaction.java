package throng.model;

import java.util.List;
import java.util.Optional;

/**
 * One way in which the counts jump.
 *
 * @param name its name
 * @param reactants what one firing uses up; a species may be listed more than once
 * @param products what one firing makes
 * @param propensity the whole rate of firing: no mass-action factor is added. Or a call of {@link Operator#AFTER}
 * @param origin where it was defined
 * @param bursts further products, whose numbers are drawn at each firing
 */
public record Reaction(
        String name, List<Term> reactants, List<Term> products, Expr propensity, Origin origin, List<Burst> bursts) {
    /** Copies the lists. */
    public Reaction {
        reactants = List.copyOf(reactants);
        products = List.copyOf(products);
        bursts = List.copyOf(bursts);
    }

    /** Makes a reaction without bursts. */
    public Reaction(String name, List<Term> reactants, List<Term> products, Expr propensity, Origin origin) {
        this(name, reactants, products, propensity, origin, List.of());
    }

    /** Returns D if {@code after(D)} stands in place of the propensity. */
    public Optional<Expr> waitingTime() {
        return propensity instanceof Expr.Call call && call.operator() == Operator.AFTER
                ? Optional.of(call.arguments().get(0))
                : Optional.empty();
    }

    /** A number of individuals of one species. */
    public record Term(String species, int count) {}

    /** A number of new individuals that is worked out from the values just before a firing, and rounded. */
    public record Burst(String species, Expr size) {}
}
