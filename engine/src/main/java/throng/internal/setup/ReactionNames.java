package throng.internal.setup;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import throng.InputException;
import throng.internal.syntax.Names;
import throng.model.Model;

/** Finds the reactions that {@code fired} and {@code incidence} name: one, or a whole family. */
final class ReactionNames {
    private final Map<String, List<Integer>> positions = new LinkedHashMap<>();

    ReactionNames(Model model) {
        for (int i = 0; i < model.reactions().size(); i++) {
            String name = model.reactions().get(i).name();
            positions.computeIfAbsent(name, key -> new ArrayList<>(1)).add(i);
            if (!Names.family(name).equals(name)) {
                positions
                        .computeIfAbsent(Names.family(name), key -> new ArrayList<>())
                        .add(i);
            }
        }
    }

    /** Returns their positions in the model, which are none if there is no such name. */
    List<Integer> find(String name) {
        return positions.getOrDefault(name, List.of());
    }

    InputException unknown(String name) {
        String family = Names.family(name);
        String remedy = positions.containsKey(family + "_forward")
                ? " Its two directions are " + family + "_forward and " + family + "_reverse."
                : Names.suggest(name, positions.keySet(), " The reactions are " + Names.some(positions.keySet()) + ".");
        return new InputException("The model has no reaction '" + name + "'." + remedy);
    }
}
