package throng.io.internal.text;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import throng.internal.names.NameIndex;
import throng.internal.notes.ModelData;
import throng.internal.syntax.BuiltIns;
import throng.internal.syntax.Expander;
import throng.internal.syntax.ExpansionLimits;
import throng.internal.syntax.Index;
import throng.internal.syntax.Labels;
import throng.internal.syntax.Names;
import throng.internal.syntax.SparseFamily;
import throng.internal.syntax.Vocabulary;
import throng.internal.syntax.WrittenFormula;
import throng.io.internal.data.DataFiles;
import throng.io.internal.reading.Constants;
import throng.io.internal.reading.Draft;
import throng.io.internal.reading.ReadOptions;
import throng.model.Expr;
import throng.model.Origin;

/**
 * Expands statements over their free indices. Order in a file is irrelevant, and a range or a condition may use a value
 * that another family defines, so ranges and values are worked out when first asked for.
 */
final class Families implements Vocabulary {
    record Definition(Expr formula, boolean isRule, Origin origin) {}

    /** One range that needs another costs many more stack frames than one level of a formula does. */
    private static final int LEVELS_PER_LOOKUP = 8;

    final Expander expander;

    /** Where a formula first uses each name. */
    final Map<String, Origin> mentioned = new LinkedHashMap<>();

    /** The names whose earlier values a later one replaced. */
    final Set<String> redefined = new LinkedHashSet<>();

    private final Map<String, Double> set;
    private final Set<String> units;
    private final ExpansionLimits limits;
    private final Constants constants;
    private final Indices indices;
    private final DataCalls data;
    private final @Nullable SparseFamilies sparseFamilies;
    private final Map<String, List<Statement>> waiting = new LinkedHashMap<>();
    private final Set<String> inProgress = new HashSet<>();
    private final Map<String, Map<String, Definition>> definitions = new LinkedHashMap<>();
    private final SharedSums sharedSums;
    private final NameIndex spellings = new NameIndex(0);

    /** By the number of the spelling, for the names that formulas have used. */
    private final List<@Nullable Expr> symbols = new ArrayList<>();

    Families(TextOutline source, Draft draft, ReadOptions options, DataFiles files, ExpansionLimits limits) {
        this.limits = limits;
        set = options.values();
        units = source.units;
        expander = new Expander(this, limits);
        constants = new Constants(this::formulaOf, set, draft.structural);
        sharedSums = new SharedSums(expander, this::isClosed, this::index);
        source.functions.forEach(f -> expander.define(f.name(), f.parameters(), f.body(), f.origin()));
        List<Statement> statements = source.main.statements();
        indices = new Indices(statements, expander, this::lookUp);
        data = new DataCalls(files, options, draft.findings, expander, indices);
        indices.readLabels(statements, data);
        for (Statement statement : statements) {
            if (statement.body() instanceof Statement.Value value && value.formula() != null) {
                waiting.computeIfAbsent(value.name().name(), name -> new ArrayList<>(1))
                        .add(statement);
                definitions.computeIfAbsent(value.name().name(), name -> new LinkedHashMap<>(2));
                data.find(value, statement.origin());
            }
        }
        sparseFamilies = data.hasTables() ? new SparseFamilies(statements, expander, indices) : null;
    }

    @Override
    public Expr symbol(String name, Origin origin) {
        if (indices.has(name)) {
            throw origin.error("Index '" + name + "' has no value here. A range cannot use an index: limit the"
                    + " statement with 'where'. A function must be given it as an argument.");
        }
        int number = spelling(name);
        Expr symbol = symbols.get(number);
        if (symbol == null) {
            mentioned.put(spellings.name(number), origin);
            symbol = Vocabulary.super.symbol(spellings.name(number), origin);
            symbols.set(number, symbol);
        }
        return symbol;
    }

    @Override
    public Optional<Expr> nameOfSum(WrittenFormula sum) {
        return sharedSums.nameOf(sum);
    }

    /** Returns the definitions of the names that stand for sums and series, once every statement has been expanded. */
    Map<String, Definition> ownDefinitions() {
        Map<String, Definition> own = new LinkedHashMap<>(sharedSums.definitions);
        own.putAll(data.definitions);
        return own;
    }

    /** Returns what an experiment needs beside the model's parts, once every statement has been expanded. */
    ModelData data() {
        return new ModelData(indices.all(), sparseFamilies == null ? Map.of() : sparseFamilies.all(), data.series());
    }

    @Override
    public boolean isUnit(String name) {
        return units.contains(name) && !definitions.containsKey(name) && !indices.has(name);
    }

    @Override
    public double valueOf(String name, Origin origin) {
        return constants.valueOf(name, origin);
    }

    @Override
    public Optional<Index> index(String name) {
        return indices.get(name);
    }

    @Override
    public Labels labels() {
        return indices.labels();
    }

    @Override
    public Optional<Expr> asWritten(WrittenFormula.Call call, Map<String, Expr> bound, Origin origin) {
        return data.value(call, bound, origin);
    }

    @Override
    public boolean hasTables() {
        return sparseFamilies != null;
    }

    @Override
    public Optional<SparseFamily.Use> sparse(WrittenFormula formula) {
        return formula instanceof WrittenFormula.Name name && sparseFamilies != null
                ? sparseFamilies.named(name.name()).flatMap(family -> family.use(name.subscripts()))
                : data.sparse(formula);
    }

    private void lookUp(String what, Origin origin, Runnable work) {
        if (!inProgress.add(what)) {
            throw origin.error("'" + what + "' is needed to decide its own range, subscripts or 'where' condition."
                    + " Use another name for that.");
        }
        for (int i = 0; i < LEVELS_PER_LOOKUP && inProgress.size() > 1; i++) {
            limits.enter(origin);
        }
        work.run();
        for (int i = 0; i < LEVELS_PER_LOOKUP && inProgress.size() > 1; i++) {
            limits.leave();
        }
        inProgress.remove(what);
    }

    /** Returns the name that a statement gives a value or a role. */
    String target(WrittenFormula.Name name, Map<String, Expr> bound, Origin origin) {
        String element = label(name, bound, origin);
        if (!labels().isEmpty() && Labels.isOutside(element)) {
            throw origin.error("A subscript of '" + name.name()
                    + "' counts past the first or last label. Limit the statement with 'where'.");
        }
        return spellings.name(spelling(element));
    }

    /** Returns the name of a reaction or an event, which as a rule is spelt only once. */
    String label(WrittenFormula.Name name, Map<String, Expr> bound, Origin origin) {
        if (indices.has(name.name())) {
            throw origin.error("'" + name.name() + "' is an index, so it cannot name anything else. Rename one.");
        }
        return expander.element(name, bound, origin);
    }

    /** A large model spells each name many times, and keeps one string for all of them. */
    private int spelling(String name) {
        int number = spellings.numberOf(name);
        if (number >= 0) {
            return number;
        }
        symbols.add(null);
        return spellings.add(name);
    }

    /** Returns every name that {@code =} or {@code :=} defines, in the file's order. */
    Map<String, Definition> allDefinitions() {
        definitions.keySet().forEach(this::define);
        int size = definitions.values().stream().mapToInt(Map::size).sum();
        Map<String, Definition> all = new LinkedHashMap<>(size + size / 3 + 1);
        definitions.values().forEach(all::putAll);
        return all;
    }

    private Expr formulaOf(String name, Origin origin) {
        String family = Names.family(name);
        define(family);
        Map<String, Definition> members = definitions.getOrDefault(family, Map.of());
        Definition definition = members.getOrDefault(name, sharedSums.definitions.get(name));
        if (definition != null) {
            return definition.formula();
        }
        if (data.definitions.containsKey(name)) {
            throw Constants.varying(name, "is a series", origin);
        }
        if (members.isEmpty() && set.containsKey(name)) {
            return Constants.supplied(name, set, origin);
        }
        Set<String> known = members.isEmpty() ? definitions.keySet() : members.keySet();
        return BuiltIns.constant(name)
                .orElseThrow(() -> origin.error(
                        members.isEmpty() && !labels().isEmpty() ? notALabel(name) : Names.undefined(name, known)));
    }

    private String notALabel(String name) {
        List<String> known = new ArrayList<>(labels().all());
        known.addAll(definitions.keySet());
        return labels().has(name)
                ? "The label '" + name + "' can stand only as a subscript, or be compared with its own index."
                : "'" + name + "' is neither a label nor defined in the model."
                        + Names.suggest(name, known, " The labels are " + Names.some(labels().all()) + ".");
    }

    private void define(String family) {
        List<Statement> statements = waiting.get(family);
        Map<String, Definition> members = definitions.get(family);
        if (statements != null && members != null) {
            lookUp(family, statements.get(0).origin(), () -> statements.forEach(each -> define(each, members)));
            waiting.remove(family);
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private void define(Statement statement, Map<String, Definition> members) {
        Origin origin = statement.origin();
        if (!(statement.body() instanceof Statement.Value value) || value.formula() == null) {
            return;
        }
        WrittenFormula written = value.formula();
        // A line may hold several statements, so each is told by an object of its own.
        Origin own = new Origin(origin.file(), origin.line());

        forEach(statement, bound -> {
            String name = target(value.name(), bound, origin);
            WrittenFormula formula =
                    written instanceof WrittenFormula.Items ? item(written, value.name(), bound, origin) : written;
            Definition earlier =
                    members.put(name, new Definition(expander.expand(formula, bound, origin), value.isRule(), own));
            if (earlier != null && earlier.origin() == own) {
                throw origin.error("'" + name + "' gets a value for each of " + String.join(", ", bound.keySet())
                        + ". Give it a subscript for each index, or add the values up with sum(index, formula).");
            }
            if (earlier != null && (name.endsWith("]") || (earlier.isRule() && !value.isRule()))) {
                throw origin.error("'" + name + "' has two values: it is also defined on line "
                        + earlier.origin().line() + ". Remove one"
                        + (name.endsWith("]") ? ", or limit the family with 'where'." : "."));
            }
            if (earlier != null) {
                redefined.add(name + " (lines " + earlier.origin().line() + " and " + origin.line() + ")");
            }
        });
    }

    /** Picks an element of a list, or of lists in a list. */
    private WrittenFormula item(
            WrittenFormula list, WrittenFormula.Name array, Map<String, Expr> bound, Origin origin) {
        WrittenFormula chosen = list;
        for (WrittenFormula subscript : array.subscripts()) {
            Optional<String> index = indices.nameOf(subscript);
            if (index.isPresent()) {
                Index range = indices.get(index.get()).orElseThrow();
                int size =
                        chosen instanceof WrittenFormula.Items ? chosen.parts().size() : 1;
                if (!(chosen instanceof WrittenFormula.Items) || size != range.size()) {
                    throw origin.error("A list for '" + array.name() + "' needs " + range.size() + " entries, one for"
                            + " each value of its index, but has " + size + ". Correct the list or the range.");
                }
                chosen = chosen.parts().get(indices.positionOf(index.get(), bound, origin));
            }
        }
        return chosen;
    }

    /** Calls the action with the indices' values for each member of a family, the last index varying fastest. */
    void forEach(Statement statement, Consumer<Map<String, Expr>> action) {
        Origin origin = statement.origin();
        WrittenFormula where = statement.where();
        List<String> free = indices.freeIn(statement);
        List<Index> spans = free.stream().map(name -> index(name).orElseThrow()).toList();
        long[] members = sparseFamilies == null ? null : sparseFamilies.membersOf(statement, free);
        double size = members == null
                ? spans.stream().mapToDouble(span -> (double) span.size()).reduce(1, (a, b) -> a * b)
                : members.length;
        limits.addMembers(where == null && !free.isEmpty() ? size : 0, origin);
        limits.spend(size, origin);
        sharedSums.find(statement, size);
        Map<String, Expr> bound = new LinkedHashMap<>(2);
        free.forEach(name -> bound.put(name, Expr.of(0)));
        for (long member = 0; member < (long) size; member++) {
            long rest = members == null ? member : members[(int) member];
            for (int i = free.size() - 1; i >= 0; i--) {
                Index span = spans.get(i);
                bound.put(free.get(i), span.value(rest % span.size()));
                rest /= span.size();
            }
            if (where == null || expander.constant(where, bound, origin) != 0) {
                limits.addMembers(where == null ? 0 : 1, origin);
                action.accept(bound);
            }
        }
    }

    private boolean isClosed(WrittenFormula formula, Origin origin) {
        return expander.freeIndices(List.of(formula), indices::has, origin).isEmpty();
    }
}
