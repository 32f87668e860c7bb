package throng.io.internal.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import throng.internal.syntax.Expander;
import throng.internal.syntax.SparseFamily;
import throng.internal.syntax.WrittenFormula;

/**
 * Finds the families that are 0 outside the rows of a sparse table: the table's own, and those that are multiples or
 * sums of such. Their other members are left out of the model.
 */
final class SparseFamilies {
    private final Expander expander;
    private final Indices indices;
    /** The one statement of each family that has only one, and that nothing changes. */
    private final Map<String, Statement> candidates = new HashMap<>();

    private final Map<String, SparseFamily> found = new HashMap<>();
    private final IdentityHashMap<Statement, long[]> members = new IdentityHashMap<>();

    SparseFamilies(List<Statement> statements, Expander expander, Indices indices) {
        this.expander = expander;
        this.indices = indices;
        Set<String> excluded = new HashSet<>();
        for (Statement statement : statements) {
            if (statement.body() instanceof Statement.Value value) {
                if (candidates.put(value.name().name(), statement) != null || statement.where() != null) {
                    excluded.add(value.name().name());
                }
            } else if (statement.body() instanceof Statement.Reaction reaction) {
                Stream.concat(reaction.equation().reactants().stream(), reaction.equation().products().stream())
                        .forEach(term -> excluded.add(term.species().name()));
            } else if (statement.body() instanceof Statement.Event event) {
                event.assignments()
                        .forEach(assignment -> excluded.add(assignment.target().name()));
            } else if (statement.body() instanceof Statement.Declaration declared
                    && declared.traits().contains(Statement.Trait.SPECIES)) {
                excluded.add(declared.name().name());
            }
        }
        candidates.keySet().removeAll(excluded);
    }

    Optional<SparseFamily> named(String family) {
        // It is taken out first, so a family that is defined through itself is not sparse.
        Statement statement = candidates.remove(family);
        if (statement != null && statement.body() instanceof Statement.Value value && value.formula() != null) {
            List<String> free = indices.freeIn(statement);
            List<String> subscripts = value.name().subscripts().stream()
                    .map(subscript -> indices.nameOf(subscript).orElse(""))
                    .toList();
            long[] numbers = free.size() > 1 && free.equals(subscripts)
                    ? expander.nonZeroMembers(free, List.of(value.formula()), Map.of(), statement.origin())
                    : null;
            if (numbers != null) {
                members.put(statement, numbers);
                found.put(
                        family,
                        new SparseFamily(
                                free.stream()
                                        .map(name -> indices.get(name).orElseThrow())
                                        .toList(),
                                numbers));
            }
        }
        return Optional.ofNullable(found.get(family));
    }

    /** Returns the numbers of the combinations of free indices for which a statement can matter, or null for all. */
    long @Nullable [] membersOf(Statement statement, List<String> free) {
        if (statement.body() instanceof Statement.Value value
                && named(value.name().name()).isPresent()) {
            return members.get(statement);
        }
        List<WrittenFormula> deciding = new ArrayList<>();
        if (statement.where() != null) {
            deciding.add(statement.where());
        }
        if (statement.body() instanceof Statement.Reaction reaction && reaction.law() != null) {
            deciding.add(reaction.law());
        }
        return free.isEmpty() ? null : expander.nonZeroMembers(free, deciding, Map.of(), statement.origin());
    }

    Map<String, SparseFamily> all() {
        return Map.copyOf(found);
    }
}
