package throng.internal.twins;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import throng.internal.network.ModelCopies;
import throng.internal.network.Network;
import throng.internal.notes.ReaderNotes;
import throng.internal.setup.Setup;
import throng.model.Event;
import throng.model.Expr;
import throng.model.Model;
import throng.model.Parameter;
import throng.model.Reaction;
import throng.model.Rule;
import throng.model.Species;

/** Gives the second variant of a pair its own name for all that can differ from the first's. The rest is shared. */
final class TwinNames {
    private final Map<String, Expr> renamed = new HashMap<>();

    TwinNames(Setup setup, ValueRanges ranges) {
        Network network = setup.network();
        Set<String> ownNames = Set.copyOf(setup.ownModel().evaluationOrder());
        Set<String> changing = network.changingParameters();
        changing.removeAll(ReaderNotes.of(network.model()).data().seriesParameters());
        for (int slot = 0; slot < network.slots(); slot++) {
            boolean own = slot < network.timeSlot()
                    ? network.isCount(slot) || changing.contains(network.name(slot)) || ranges.differsInAPair(slot)
                    : network.isRule(slot)
                            && network.rule(slot).symbols().stream().anyMatch(this::has);
            // Path functions get their twins later.
            if (own && ownNames.contains(network.name(slot))) {
                put(network.name(slot), Expr.symbol(marked(network.name(slot))));
            }
        }
    }

    static String marked(String name) {
        return name + " of the twin";
    }

    void put(String name, Expr twin) {
        renamed.put(name, twin);
    }

    boolean has(String name) {
        return renamed.containsKey(name);
    }

    String of(String name) {
        return renamed.get(name) instanceof Expr.Symbol twin ? twin.name() : name;
    }

    Expr of(Expr formula) {
        return formula.substitute(symbol -> renamed.getOrDefault(symbol.name(), symbol));
    }

    /** Returns a model with a second copy of all that is not shared. */
    Model beside(Model own) {
        Model.Builder both = ModelCopies.withReactions(own, own.reactions());
        own.species().stream()
                .filter(species -> has(species.name()))
                .forEach(species -> both.add(
                        new Species(of(species.name()), of(species.initial()), species.boundary(), species.origin())));
        own.parameters().stream()
                .filter(parameter -> has(parameter.name()))
                .forEach(parameter ->
                        both.add(new Parameter(of(parameter.name()), of(parameter.value()), parameter.origin())));
        own.rules().stream()
                .filter(rule -> has(rule.name()))
                .forEach(rule -> both.add(new Rule(of(rule.name()), of(rule.formula()), rule.origin())));
        own.reactions().forEach(reaction -> both.add(of(reaction)));
        own.events().forEach(event -> both.add(of(event)));
        return ReaderNotes.of(own).attachTo(both.build(), List.of());
    }

    private Reaction of(Reaction reaction) {
        return new Reaction(
                marked(reaction.name()),
                of(reaction.reactants()),
                of(reaction.products()),
                of(reaction.propensity()),
                reaction.origin());
    }

    private List<Reaction.Term> of(List<Reaction.Term> terms) {
        return terms.stream()
                .map(term -> new Reaction.Term(of(term.species()), term.count()))
                .toList();
    }

    private Event of(Event event) {
        return new Event(
                marked(event.name()),
                of(event.trigger()),
                ofOptional(event.delay()),
                ofOptional(event.priority()),
                event.trueBeforeStart(),
                event.persistent(),
                event.valuesFromTriggerTime(),
                event.assignments().stream()
                        .map(each -> new Event.Assignment(of(each.target()), of(each.value())))
                        .toList(),
                event.origin());
    }

    private @Nullable Expr ofOptional(@Nullable Expr formula) {
        return formula == null ? null : of(formula);
    }
}
