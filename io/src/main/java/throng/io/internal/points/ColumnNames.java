package throng.io.internal.points;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import throng.internal.notes.ReaderNotes;
import throng.internal.syntax.Names;
import throng.model.Model;
import throng.model.Origin;

/** Matches headings to a model's names. */
final class ColumnNames {
    private final List<String> known;
    private final Map<String, List<String>> byLooseSpelling = new HashMap<>();

    ColumnNames(Model model) {
        known = model.evaluationOrder();
        known.forEach(name -> byLooseSpelling
                .computeIfAbsent(loose(name), key -> new ArrayList<>())
                .add(name));
        // An id wins over a display name.
        Set<String> ids = Set.copyOf(byLooseSpelling.keySet());
        ReaderNotes.of(model).displayNames().forEach((id, name) -> {
            if (!ids.contains(loose(name))) {
                byLooseSpelling
                        .computeIfAbsent(loose(name), key -> new ArrayList<>())
                        .add(id);
            }
        });
    }

    private static String loose(String name) {
        return name.replace(" ", "").toLowerCase(Locale.ROOT);
    }

    boolean knows(String heading) {
        return byLooseSpelling.containsKey(loose(heading));
    }

    String resolve(String heading, Origin header) {
        List<String> matches = byLooseSpelling.getOrDefault(loose(heading), List.of());
        if (matches.contains(heading)) {
            return heading;
        }
        if (matches.isEmpty()) {
            throw header.error("The column '" + heading + "' is not a parameter or species of the model."
                    + Names.suggest(heading, known, " Rename or remove it; 'throng check' lists the names."));
        }
        if (matches.size() > 1) {
            throw header.error("The column '" + heading + "' could be " + String.join(" or ", matches)
                    + ". Write one of those, in the model's letter case.");
        }
        return matches.get(0);
    }
}
