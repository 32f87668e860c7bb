package throng.internal.notes;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import throng.InputException;
import throng.internal.syntax.Names;
import throng.model.Model;

/**
 * What a reader knows of a file that a {@link Model} does not say. It travels inside the model, and is reached by
 * reflection so as not to add to the API.
 *
 * @param withoutValue the species and parameters to which the file gives no value. They hold 0 and NaN
 * @param displayNames what the file calls its species, parameters and rules for people, by id
 * @param directionsOfOneLaw the reactions that {@code --net-laws sign} made
 * @param halvesToEven whether an initial count of 2.5 is 2, as in BioNetGen
 * @param offersSign whether {@code --net-laws sign} could be added
 * @param countAdvice given the values that are set, a sentence on the flags that were found to give usable counts; or
 *     empty
 * @param remarks what only {@code check} says
 * @param movingVolumes the compartment of each species that stands for a concentration, if the compartment has a rate rule
 */
public record ReaderNotes(
        Set<String> withoutValue,
        Map<String, String> displayNames,
        Set<String> directionsOfOneLaw,
        boolean halvesToEven,
        boolean offersSign,
        Function<Map<String, Double>, String> countAdvice,
        Supplier<List<String>> remarks,
        ModelData data,
        Map<String, String> movingVolumes) {

    private static final ReaderNotes NONE = new ReaderNotes(
            Set.of(), Map.of(), Set.of(), false, false, values -> "", List::of, ModelData.NONE, Map.of());

    /** Returns a model's notes, which are empty if it was built in code. */
    public static ReaderNotes of(Model model) {
        try {
            Field field = Model.class.getDeclaredField("readerNotes");
            field.setAccessible(true);
            return field.get(model) instanceof ReaderNotes notes ? notes : NONE;
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Model has no place for notes", e);
        }
    }

    /** Returns a copy of a model that carries these notes, and these notices in place of its own. */
    public Model attachTo(Model model, List<String> notices) {
        try {
            Constructor<Model> copy = Model.class.getDeclaredConstructor(Model.class, List.class, Object.class);
            copy.setAccessible(true);
            return copy.newInstance(model, notices, this);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Model has no place for notes", e);
        }
    }

    /**
     * Returns the id of the one thing that has a display name, or the name itself if nothing has it.
     *
     * @throws InputException if several have it
     */
    public String idOf(String displayName) {
        List<String> ids = displayNames.entrySet().stream()
                .filter(entry -> entry.getValue().equals(displayName))
                .map(Map.Entry::getKey)
                .toList();
        if (ids.size() > 1) {
            throw new InputException(
                    "'" + displayName + "' is the display name of " + Names.some(ids) + ". Give one of those ids.");
        }
        return ids.isEmpty() ? displayName : ids.get(0);
    }
}
