package throng.model;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the species that are real numbers and not counts: those with a rate rule, and those that no reaction changes and
 * an event sets from a draw. They become boundary species, which are never rounded.
 */
final class RealSpecies {
    private RealSpecies() {}

    static List<Species> marked(
            List<Species> species, List<RateRule> rateRules, List<Reaction> reactions, List<Event> events) {
        Map<String, RateRule> ruled = new HashMap<>();
        for (RateRule rule : rateRules) {
            if (ruled.put(rule.variable(), rule) != null) {
                throw rule.origin().error("'" + rule.variable() + "' has two rate rules. Remove one, or add them up.");
            }
        }
        Set<String> real = new HashSet<>(ruled.keySet());
        events.stream()
                .flatMap(event -> event.assignments().stream())
                .filter(assignment -> assignment.value().contains(Scope::isDraw))
                .forEach(assignment -> real.add(assignment.target()));
        if (real.isEmpty()) {
            return species;
        }
        species.stream().filter(Species::boundary).forEach(each -> real.remove(each.name()));
        for (Reaction reaction : reactions) {
            for (String name : changedBy(reaction)) {
                if (real.remove(name) && ruled.containsKey(name)) {
                    throw reaction.origin()
                            .error("Reaction '" + reaction.name() + "' changes '" + name + "', which has a rate rule."
                                    + " Make it a boundary species, or write the rule as reactions.");
                }
            }
        }
        return species.stream()
                .map(each -> real.contains(each.name())
                        ? new Species(each.name(), each.initial(), true, each.origin())
                        : each)
                .toList();
    }

    private static Set<String> changedBy(Reaction reaction) {
        Map<String, Long> net = new LinkedHashMap<>();
        reaction.reactants().forEach(term -> net.merge(term.species(), (long) -term.count(), Long::sum));
        reaction.products().forEach(term -> net.merge(term.species(), (long) term.count(), Long::sum));
        reaction.bursts().forEach(burst -> net.put(burst.species(), 1L));
        if (reaction.waitingTime().isPresent()) {
            net.put(reaction.reactants().get(0).species(), 1L);
        }
        net.values().removeIf(change -> change == 0);
        return net.keySet();
    }
}
