package throng.io.internal.text;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import throng.internal.syntax.Index;
import throng.internal.syntax.WrittenFormula;
import throng.model.Origin;

/** Catches {@code I[1] = 5} where {@code I} runs over labels. It would set nothing, and leave the model at rest. */
final class StrayElements {
    private record Axis(String family, int position) {}

    private final Families families;
    private final Map<Axis, Map<String, Index>> usedWith = new HashMap<>();

    private StrayElements(Families families) {
        this.families = families;
    }

    static void refuse(List<Statement> statements, Families families, Predicate<String> isUsed) {
        if (!families.labels().isEmpty()) {
            StrayElements elements = new StrayElements(families);
            statements.forEach(statement -> statement.body().parts().forEach(elements::noteIndices));
            statements.forEach(statement -> elements.check(statement, isUsed));
        }
    }

    private void noteIndices(WrittenFormula formula) {
        List<WrittenFormula> parts = formula.parts();
        for (int i = 0; i < parts.size(); i++) {
            if (formula instanceof WrittenFormula.Name element
                    && parts.get(i) instanceof WrittenFormula.Name subscript) {
                Axis axis = new Axis(element.name(), i);
                families.index(subscript.name())
                        .ifPresent(index -> usedWith.computeIfAbsent(axis, key -> new LinkedHashMap<>())
                                .put(subscript.name(), index));
            }
            noteIndices(parts.get(i));
        }
    }

    private void check(Statement statement, Predicate<String> isUsed) {
        if (!(statement.body() instanceof Statement.Value value)
                || value.name().subscripts().stream()
                        .allMatch(subscript -> subscript instanceof WrittenFormula.Name name
                                && families.index(name.name()).isPresent())) {
            return;
        }
        Origin origin = statement.origin();
        List<WrittenFormula> subscripts = value.name().subscripts();
        families.forEach(statement, bound -> {
            String name = families.target(value.name(), bound, origin);
            for (int i = 0; i < subscripts.size() && !isUsed.test(name); i++) {
                String spelt = families.expander.subscript(subscripts.get(i), bound, origin);
                Collection<Index> indices = usedWith.getOrDefault(
                                new Axis(value.name().name(), i), Map.of())
                        .values();
                if (!indices.isEmpty() && indices.stream().allMatch(index -> index.positionOf(spelt) < 0)) {
                    throw origin.error("Nothing uses '" + name + "': that subscript of '"
                            + value.name().name() + "' runs over "
                            + indices.iterator().next().describe() + ". Give one of those.");
                }
            }
        });
    }
}
