package throng.inference.internal.problem;

import java.util.List;
import throng.internal.notes.ReaderNotes;
import throng.model.Model;

/** Adds to a model the names that only measures use. */
final class LargerModels {
    private LargerModels() {}

    /** The new parameters are NaN until they are set or swept. */
    static Model withParameters(Model model, List<String> names) {
        Model.Builder larger = Model.builder(model.name());
        model.species().forEach(larger::add);
        model.parameters().forEach(larger::add);
        names.forEach(name -> larger.parameter(name, Double.NaN));
        model.rules().forEach(larger::add);
        model.reactions().forEach(larger::add);
        model.events().forEach(larger::add);
        model.constraints().forEach(larger::add);
        model.recordedByDefault().forEach(larger::recordByDefault);
        model.structuralParameters().forEach(larger::structuralParameter);
        return ReaderNotes.of(model).attachTo(larger.build(), model.notices());
    }
}
