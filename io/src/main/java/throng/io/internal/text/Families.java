package throng.io.internal.text;

import java.util.ArrayList;
import java.util.HashMap;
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
import throng.internal.syntax.BuiltIns;
import throng.internal.syntax.Expander;
import throng.internal.syntax.ExpansionLimits;
import throng.internal.syntax.Names;
import throng.internal.syntax.Vocabulary;
import throng.internal.syntax.WrittenFormula;
import throng.io.internal.reading.Constants;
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
    private final Map<String, Statement> indices = new HashMap<>();
    private final Map<String, Range> ranges = new HashMap<>();
    private final Map<String, List<Statement>> waiting = new LinkedHashMap<>();
    private final Set<String> inProgress = new HashSet<>();
    private final Map<String, Map<String, Definition>> definitions = new LinkedHashMap<>();
    private final SharedSums sharedSums;
    private final NameIndex spellings = new NameIndex(0);

    /** By the number of the spelling, for the names that formulas have used. */
    private final List<@Nullable Expr> symbols = new ArrayList<>();

    Families(TextOutline source, Map<String, Double> set, Map<String, Origin> structural, ExpansionLimits limits) {
        this.limits = limits;
        this.set = set;
        units = source.units;
        expander = new Expander(this, limits);
        constants = new Constants(this::formulaOf, set, structural);
        sharedSums = new SharedSums(expander, this::isClosed, this::index);
        source.functions.forEach(f -> expander.define(f.name(), f.parameters(), f.body(), f.origin()));
        for (Statement statement : source.main.statements()) {
            if (statement.body() instanceof Statement.Index index && indices.put(index.name(), statement) != null) {
                throw statement.origin().error("Index '" + index.name() + "' is declared twice. Remove one.");
            }
            if (statement.body() instanceof Statement.Value value && value.formula() != null) {
                waiting.computeIfAbsent(value.name().name(), name -> new ArrayList<>(1))
                        .add(statement);
                definitions.computeIfAbsent(value.name().name(), name -> new LinkedHashMap<>(2));
            }
        }
    }

    @Override
    public Expr symbol(String name, Origin origin) {
        if (indices.containsKey(name)) {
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

    /** Returns the definitions of the names that stand for sums, once every statement has been expanded. */
    Map<String, Definition> sharedSums() {
        return sharedSums.definitions;
    }

    @Override
    public boolean isUnit(String name) {
        return units.contains(name) && !definitions.containsKey(name) && !indices.containsKey(name);
    }

    @Override
    public double valueOf(String name, Origin origin) {
        return constants.valueOf(name, origin);
    }

    @Override
    public Optional<Range> index(String name) {
        Statement statement = indices.get(name);
        if (statement != null && !ranges.containsKey(name) && statement.body() instanceof Statement.Index index) {
            Origin origin = statement.origin();
            lookUp("index " + name, origin, () -> {
                long first = expander.wholeNumber(index.first(), Map.of(), "The start of a range", origin);
                long last = expander.wholeNumber(index.last(), Map.of(), "The end of a range", origin);
                if (last < first - 1) {
                    throw origin.error("Index '" + name + "' runs from " + first + " down to " + last
                            + ". Put the lower end first.");
                }
                ranges.put(name, new Range(first, last));
            });
        }
        return Optional.ofNullable(ranges.get(name));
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
        return spellings.name(spelling(label(name, bound, origin)));
    }

    /** Returns the name of a reaction or an event, which as a rule is spelt only once. */
    String label(WrittenFormula.Name name, Map<String, Expr> bound, Origin origin) {
        if (indices.containsKey(name.name())) {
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
        if (members.isEmpty() && set.containsKey(name)) {
            return Constants.supplied(name, set, origin);
        }
        Set<String> known = members.isEmpty() ? definitions.keySet() : members.keySet();
        return BuiltIns.constant(name).orElseThrow(() -> origin.error(Names.undefined(name, known)));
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
            Range range = subscript instanceof WrittenFormula.Name name ? ranges.get(name.name()) : null;
            if (range != null) {
                int size =
                        chosen instanceof WrittenFormula.Items ? chosen.parts().size() : 1;
                if (!(chosen instanceof WrittenFormula.Items) || size != range.size()) {
                    throw origin.error("A list for '" + array.name() + "' needs " + range.size() + " entries, one for"
                            + " each value of its index, but has " + size + ". Correct the list or the range.");
                }
                long value = expander.wholeNumber(subscript, bound, "A subscript", origin);
                chosen = chosen.parts().get((int) (value - range.first()));
            }
        }
        return chosen;
    }

    /** Calls the action with the indices' values for each member of a family, the last index varying fastest. */
    void forEach(Statement statement, Consumer<Map<String, Expr>> action) {
        Origin origin = statement.origin();
        WrittenFormula where = statement.where();
        List<String> free = indices.isEmpty() ? List.of() : freeIndices(statement);
        List<Range> spans = free.stream().map(name -> index(name).orElseThrow()).toList();
        double size = 1;
        for (Range span : spans) {
            size *= (double) span.size();
        }
        limits.addMembers(where == null && !free.isEmpty() ? size : 0, origin);
        limits.spend(size, origin);
        sharedSums.find(statement, size);
        Map<String, Expr> bound = new LinkedHashMap<>(2);
        free.forEach(name -> bound.put(name, Expr.of(0)));
        for (long member = 0; member < (long) size; member++) {
            long rest = member;
            for (int i = free.size() - 1; i >= 0; i--) {
                Range span = spans.get(i);
                bound.put(free.get(i), Expr.of((double) (span.first() + rest % span.size())));
                rest /= span.size();
            }
            if (where == null || expander.constant(where, bound, origin) != 0) {
                limits.addMembers(where == null ? 0 : 1, origin);
                action.accept(bound);
            }
        }
    }

    private boolean isClosed(WrittenFormula formula, Origin origin) {
        Set<String> free = new HashSet<>();
        collectFree(formula, Set.of(), free, origin);
        return free.isEmpty();
    }

    private List<String> freeIndices(Statement statement) {
        Set<String> free = new LinkedHashSet<>();
        for (WrittenFormula part : statement.body().parts()) {
            collectFree(part, Set.of(), free, statement.origin());
        }
        if (statement.where() != null) {
            collectFree(statement.where(), Set.of(), free, statement.origin());
        }
        return List.copyOf(free);
    }

    private void collectFree(WrittenFormula syntax, Set<String> summed, Set<String> free, Origin origin) {
        limits.enter(origin);
        if (syntax instanceof WrittenFormula.Name name
                && indices.containsKey(name.name())
                && !summed.contains(name.name())) {
            free.add(name.name());
        }
        Set<String> inside = summed;
        Optional<String> index = expander.summedIndex(syntax);
        if (index.isPresent()) {
            inside = new HashSet<>(summed);
            inside.add(index.get());
        }
        for (WrittenFormula part : syntax.parts()) {
            collectFree(part, inside, free, origin);
        }
        limits.leave();
    }
}
