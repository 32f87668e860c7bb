package throng.io.internal.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import throng.internal.syntax.Expander;
import throng.internal.syntax.FormulaPrinter;
import throng.internal.syntax.Index;
import throng.internal.syntax.Labels;
import throng.internal.syntax.Token;
import throng.internal.syntax.WrittenFormula;
import throng.model.Expr;
import throng.model.Origin;

/** A model's indices. A range may use any value, so it is worked out when first asked for. */
final class Indices {
    /** Runs a step that may need other values, and refuses one that needs itself. */
    interface Lookup {
        void run(String what, Origin origin, Runnable work);
    }

    private final Map<String, Statement> statements = new HashMap<>();
    private final Map<String, Index> known = new LinkedHashMap<>();
    private final Expander expander;
    private final Lookup lookup;
    private Labels labels = Labels.NONE;

    Indices(List<Statement> all, Expander expander, Lookup lookup) {
        this.expander = expander;
        this.lookup = lookup;
        for (Statement statement : all) {
            if (statement.body() instanceof Statement.Index index && statements.put(index.name(), statement) != null) {
                throw statement.origin().error("Index '" + index.name() + "' is declared twice. Remove one.");
            }
        }
    }

    /** Reads all the labels, which any subscript may need. */
    void readLabels(List<Statement> all, DataCalls files) {
        IdentityHashMap<WrittenFormula, Index> shared = new IdentityHashMap<>();
        for (Statement statement : all) {
            if (statement.body() instanceof Statement.Index index && index.last() == null) {
                known.put(
                        index.name(),
                        shared.computeIfAbsent(
                                index.first(),
                                written -> Index.of(
                                        written instanceof WrittenFormula.Call call
                                                ? files.labels(call, statement.origin())
                                                : listed(written.parts(), statement.origin()))));
            }
        }
        labels = new Labels(known.values());
    }

    private static List<String> listed(List<WrittenFormula> items, Origin origin) {
        Set<String> labels = new LinkedHashSet<>();
        for (WrittenFormula item : items) {
            String label = item instanceof WrittenFormula.Name name
                            && name.subscripts().isEmpty()
                    ? name.name()
                    : item instanceof WrittenFormula.Literal literal && literal.value() instanceof Expr.Constant number
                            ? FormulaPrinter.number(number.value())
                            : item.quotation().orElse("").strip();
            if (label.isEmpty()) {
                throw origin.error(
                        "A label is a name, a number, or text in double quotes, as in [\"0-4\", \"5-14\", adult]. Put entry "
                                + (labels.size() + 1) + " in quotes.");
            }
            if (!labels.add(label)) {
                throw origin.error("The label " + Token.quote(label) + " is repeated. Remove one.");
            }
        }
        if (labels.isEmpty()) {
            throw origin.error("The list of labels is empty. Add one at least.");
        }
        return List.copyOf(labels);
    }

    Labels labels() {
        return labels;
    }

    boolean isEmpty() {
        return statements.isEmpty();
    }

    boolean has(String name) {
        return statements.containsKey(name);
    }

    /** Returns the index that a formula is, if it is one and no more. */
    Optional<String> nameOf(WrittenFormula formula) {
        return formula instanceof WrittenFormula.Name name && name.subscripts().isEmpty() && has(name.name())
                ? Optional.of(name.name())
                : Optional.empty();
    }

    Optional<Index> get(String name) {
        Statement statement = statements.get(name);
        if (statement != null && !known.containsKey(name) && statement.body() instanceof Statement.Index index) {
            Origin origin = statement.origin();
            lookup.run("index " + name, origin, () -> {
                long first = expander.wholeNumber(index.first(), Map.of(), "The start of a range", origin);
                long last = expander.wholeNumber(
                        Objects.requireNonNull(index.last()), Map.of(), "The end of a range", origin);
                if (last < first - 1) {
                    throw origin.error("Index '" + name + "' runs from " + first + " down to " + last
                            + ". Put the lower end first.");
                }
                known.put(name, Index.range(first, last));
            });
        }
        return Optional.ofNullable(known.get(name));
    }

    /** Returns the position from 0 of the value that an index has. */
    int positionOf(String name, Map<String, Expr> bound, Origin origin) {
        return get(name).orElseThrow().positionOf(expander.subscript(new WrittenFormula.Name(name), bound, origin));
    }

    /** Returns those that have been worked out. */
    Map<String, Index> all() {
        return Map.copyOf(known);
    }

    /** Returns the indices of a statement that no sum binds, in order of first use. */
    List<String> freeIn(Statement statement) {
        if (isEmpty()) {
            return List.of();
        }
        List<WrittenFormula> parts = new ArrayList<>(statement.body().parts());
        if (statement.where() != null) {
            parts.add(statement.where());
        }
        return List.copyOf(expander.freeIndices(parts, this::has, statement.origin()));
    }
}
