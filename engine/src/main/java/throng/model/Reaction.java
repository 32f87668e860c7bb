package throng.model;

import java.util.List;

/**
 * One way in which the counts jump.
 *
 * @param name its name
 * @param reactants what one firing uses up; a species may be listed more than once
 * @param products what one firing makes
 * @param propensity the whole rate of firing: no mass-action factor is added
 * @param origin where it was defined
 */
public record Reaction(String name, List<Term> reactants, List<Term> products, Expr propensity, Origin origin) {
    /** Copies the lists. */
    public Reaction {
        reactants = List.copyOf(reactants);
        products = List.copyOf(products);
    }

    /** A number of individuals of one species. */
    public record Term(String species, int count) {}
}
