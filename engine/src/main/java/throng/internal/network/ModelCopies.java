package throng.internal.network;

import java.util.List;
import throng.model.Model;
import throng.model.Reaction;

/** The one place that lists all of a model's parts, so that a changed copy loses none. */
public final class ModelCopies {
    private ModelCopies() {}

    /** Returns a builder that holds a model with other reactions, and without its notices. */
    public static Model.Builder withReactions(Model model, List<Reaction> reactions) {
        Model.Builder copy = Model.builder(model.name());
        model.species().forEach(copy::add);
        model.parameters().forEach(copy::add);
        model.rules().forEach(copy::add);
        model.rateRules().forEach(copy::add);
        reactions.forEach(copy::add);
        model.events().forEach(copy::add);
        model.constraints().forEach(copy::add);
        model.recordedByDefault().forEach(copy::recordByDefault);
        model.structuralParameters().forEach(copy::structuralParameter);
        return copy;
    }
}
