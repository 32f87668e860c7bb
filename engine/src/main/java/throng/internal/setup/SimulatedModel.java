package throng.internal.setup;

import throng.internal.network.Network;
import throng.internal.notes.ReaderNotes;
import throng.model.Event;
import throng.model.Model;
import throng.model.RateRule;
import throng.model.Reaction;
import throng.model.Rule;

/** Rewrites a model for simulation: solved rate rules become functions of time, and a bursting reaction leaves a mark. */
final class SimulatedModel {
    private SimulatedModel() {}

    /** Returns the model itself if it has neither. */
    static Model of(Network own, ClosedForms forms, boolean stoppable) {
        Model model = own.model();
        boolean bursts = own.firstBursting().isPresent();
        if (forms.isEmpty() && !bursts) {
            return model;
        }
        Model.Builder copy = Model.builder(model.name());
        model.species().forEach(copy::add);
        model.parameters().forEach(copy::add);
        if (bursts) {
            copy.species(Network.BURST_MARK, 0);
        }
        forms.addTo(copy, stoppable);
        model.rules().forEach(rule -> copy.add(new Rule(rule.name(), forms.present(rule.formula()), rule.origin())));
        model.rateRules()
                .forEach(rule -> copy.add(new RateRule(rule.variable(), forms.present(rule.rate()), rule.origin())));
        for (int index = 0; index < model.reactions().size(); index++) {
            Reaction reaction = present(model.reactions().get(index), forms);
            copy.add(
                    reaction.bursts().isEmpty()
                            ? reaction
                            : PathFunctions.making(new Reaction.Term(Network.BURST_MARK, index + 1), reaction));
        }
        model.events().forEach(event -> copy.add(present(event, forms)));
        model.constraints().forEach(copy::add);
        model.recordedByDefault().forEach(copy::recordByDefault);
        model.structuralParameters().forEach(copy::structuralParameter);
        return ReaderNotes.of(model).attachTo(copy.build(), model.notices());
    }

    private static Reaction present(Reaction reaction, ClosedForms forms) {
        return new Reaction(
                reaction.name(),
                reaction.reactants(),
                reaction.products(),
                forms.present(reaction.propensity()),
                reaction.origin(),
                reaction.bursts().stream()
                        .map(burst -> new Reaction.Burst(burst.species(), forms.present(burst.size())))
                        .toList());
    }

    private static Event present(Event event, ClosedForms forms) {
        return new Event(
                event.name(),
                forms.present(event.trigger()),
                event.delay() == null ? null : forms.present(event.delay()),
                event.priority() == null ? null : forms.present(event.priority()),
                event.trueBeforeStart(),
                event.persistent(),
                event.valuesFromTriggerTime(),
                event.assignments().stream()
                        .map(each -> new Event.Assignment(each.target(), forms.present(each.value())))
                        .toList(),
                event.origin());
    }
}
