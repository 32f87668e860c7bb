package throng.internal.setup;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.internal.network.Network;
import throng.internal.notes.ModelData;
import throng.internal.notes.ReaderNotes;
import throng.internal.syntax.BuiltIns;
import throng.internal.syntax.Expander;
import throng.internal.syntax.ExpansionLimits;
import throng.internal.syntax.FormulaParser;
import throng.internal.syntax.FormulaPrinter;
import throng.internal.syntax.Index;
import throng.internal.syntax.Labels;
import throng.internal.syntax.Names;
import throng.internal.syntax.SparseFamily;
import throng.internal.syntax.Vocabulary;
import throng.internal.syntax.WrittenFormula;
import throng.model.Expr;
import throng.model.Origin;

/**
 * Reads the formulas of an experiment. Beside the model's names they may use its indices, the names of earlier observed
 * formulas, and {@link PathFunction}s.
 */
final class RunFormulas implements Vocabulary {
    private static final Pattern ELEMENT = Pattern.compile("\"[^\"]*\"|[\\p{L}\\w]+\\[");

    /** One member of a family of formulas, with the labels of its free indices by their names. */
    record Member(Map<String, String> labels, Expr formula) {}

    final PathFunctions path;
    private final Network network;
    private final ModelData data;
    private final Labels labels;
    private final Map<String, Expr> observed = new HashMap<>();
    /** The calls in the present formula that have named no reaction so far, each with the first name that it tried. */
    private final IdentityHashMap<WrittenFormula, Optional<String>> unmatched = new IdentityHashMap<>();

    private Expander expander = new Expander(this, new ExpansionLimits(0));
    private @Nullable ReactionNames reactions;

    RunFormulas(Network network, PathFunctions.Use use) {
        this.network = network;
        path = new PathFunctions(use);
        data = ReaderNotes.of(network.model()).data();
        labels = new Labels(data.indices().values());
    }

    /** Lets later formulas use a name. */
    void observe(String name, Expr formula) {
        observed.put(name, formula);
    }

    boolean isObserved(String name) {
        return observed.containsKey(name);
    }

    /** Reads a flag's formula once for each combination of its free indices, of which those {@code first} vary slowest. */
    List<Member> read(String flag, String text, List<String> first) {
        try {
            expander = new Expander(this, new ExpansionLimits(text.length()));
            unmatched.clear();
            WrittenFormula written = FormulaParser.syntax(quoteElements(text.replace('\n', ' ')), Origin.CODE);
            Set<String> free =
                    expander.freeIndices(List.of(written), name -> index(name).isPresent(), Origin.CODE);
            List<String> order = Stream.concat(first.stream().filter(name -> !free.isEmpty()), free.stream())
                    .distinct()
                    .toList();
            List<Member> members = new ArrayList<>();
            forEachCombination(
                    order,
                    new HashMap<>(),
                    new LinkedHashMap<>(),
                    (bound, spelt) ->
                            members.add(new Member(spelt, resolve(expander.expand(written, bound, Origin.CODE)))));
            unmatched.values().stream()
                    .flatMap(Optional::stream)
                    .sorted()
                    .findFirst()
                    .ifPresent(name -> {
                        throw reactions().unknown(name);
                    });
            return members;
        } catch (InputException e) {
            throw new InputException(flag + " '" + text + "': " + e.getMessage(), e);
        }
    }

    /** Gives the values of some indices, and how they are spelt, for each combination of them. */
    void forEachCombination(
            List<String> names,
            Map<String, Expr> bound,
            Map<String, String> spelt,
            BiConsumer<Map<String, Expr>, Map<String, String>> action) {
        if (names.isEmpty()) {
            action.accept(bound, new LinkedHashMap<>(spelt));
            return;
        }
        if (names.stream()
                        .mapToDouble(name -> (double) index(name).orElseThrow().size())
                        .reduce(1, (a, b) -> a * b)
                > ExpansionLimits.MOST_MEMBERS) {
            throw new InputException("Its indices have more than " + ExpansionLimits.MOST_MEMBERS
                    + " combinations. Add up over one with sum(index, formula).");
        }
        Index index = index(names.get(0)).orElseThrow();
        for (int position = 0; position < index.size(); position++) {
            bound.put(names.get(0), index.value(position));
            spelt.put(names.get(0), index.label(position));
            forEachCombination(names.subList(1, names.size()), bound, spelt, action);
        }
    }

    /** Lets an element be written as the tables name it, even where its label looks like arithmetic, as in {@code I[0-4]}. */
    private String quoteElements(String text) {
        StringBuilder quoted = new StringBuilder();
        Matcher element = ELEMENT.matcher(text);
        int copied = 0;
        for (int from = 0; !labels.isEmpty() && element.find(from); from = Math.max(copied, element.end())) {
            for (int end = text.indexOf(']', element.end());
                    end >= 0 && element.group().endsWith("[");
                    end = text.indexOf(']', end + 1)) {
                String name = text.substring(element.start(), end + 1);
                if (!FormulaPrinter.name(name).equals(name)
                        && (network.slot(name) >= 0
                                || isObserved(name)
                                || !reactions().find(name).isEmpty())) {
                    quoted.append(text, copied, element.start())
                            .append('"')
                            .append(name)
                            .append('"');
                    copied = end + 1;
                    break;
                }
            }
        }
        return quoted.append(text, copied, text.length()).toString();
    }

    private Expr resolve(Expr formula) {
        if (formula.contains(
                part -> part instanceof Expr.Call call && call.operator().isRandom())) {
            // The model words the refusal.
            return network.model().resolve(formula);
        }
        return formula.substitute(symbol -> {
            Expr known = path.named(symbol) == null ? observed.get(symbol.name()) : symbol;
            return known != null
                    ? known
                    : network.model()
                            .resolve(
                                    BuiltIns.constant(symbol.name()).isPresent()
                                            ? symbol
                                            : Expr.symbol(network.id(symbol.name())));
        });
    }

    @Override
    public Optional<Expr> asWritten(WrittenFormula.Call call, Map<String, Expr> bound, Origin origin) {
        for (PathFunction.Kind kind : PathFunction.Kind.values()) {
            if (kind.spelling().equals(call.function())) {
                if (call.arguments().size() != 1) {
                    throw origin.error("'" + call.function() + "' takes 1 argument, not "
                            + call.arguments().size() + ".");
                }
                return Optional.of(
                        kind.countsFirings()
                                ? firings(kind, call.arguments().get(0), bound)
                                : following(kind, call.arguments().get(0), bound));
            }
        }
        return Optional.empty();
    }

    private Expr firings(PathFunction.Kind kind, WrittenFormula argument, Map<String, Expr> bound) {
        String name = argument instanceof WrittenFormula.Name written
                ? expander.element(written, bound, Origin.CODE)
                : argument.quotation()
                        .orElseThrow(
                                () -> new InputException(
                                        kind.spelling()
                                                + "() takes the name of a reaction or of a family of them. For several, add up one call for each."));
        List<Integer> found = reactions().find(name);
        // A family may lack some members, as one with 'where' does. They never fire.
        if (found.isEmpty()) {
            unmatched.putIfAbsent(argument, Optional.of(name));
            return Expr.of(0);
        }
        unmatched.put(argument, Optional.empty());
        return path.add(kind, name, Expr.of(0), found);
    }

    private ReactionNames reactions() {
        if (reactions == null) {
            reactions = new ReactionNames(network.model());
        }
        return reactions;
    }

    private Expr following(PathFunction.Kind kind, WrittenFormula argument, Map<String, Expr> bound) {
        Expr formula = resolve(expander.expand(argument, bound, Origin.CODE));
        path.firstIn(formula, inner -> inner != PathFunction.Kind.FIRED).ifPresent(inner -> {
            throw new InputException(kind.spelling() + "() follows a formula of the counts, so it cannot hold "
                    + inner.name() + ". Record that, and work on the paths that --keep stores.");
        });
        if (network.dependsOnTime(formula.substitute(symbol -> path.named(symbol) == null ? symbol : Expr.of(0)))) {
            throw new InputException(kind.spelling()
                    + "() is exact only for a formula that stands still between events, so it cannot use"
                    + " the time or a linear series. Use a series in steps, or count firings with fired().");
        }
        return path.add(kind, FormulaPrinter.brief(formula), formula, List.of());
    }

    @Override
    public Optional<Index> index(String name) {
        return Optional.ofNullable(isObserved(name) ? null : data.indices().get(name));
    }

    @Override
    public Labels labels() {
        return labels;
    }

    @Override
    public boolean hasTables() {
        return !data.sparseFamilies().isEmpty();
    }

    @Override
    public Optional<SparseFamily.Use> sparse(WrittenFormula formula) {
        return formula instanceof WrittenFormula.Name name
                ? Optional.ofNullable(data.sparseFamilies().get(name.name()))
                        .flatMap(family -> family.use(name.subscripts()))
                : Optional.empty();
    }

    /** Only a parameter that has shaped the model is sure to have one value at all points and times. */
    @Override
    public double valueOf(String name, Origin origin) {
        if (network.model().structuralParameters().contains(name)
                && network.definition(network.slot(name)) instanceof Expr.Constant value) {
            return value.value();
        }
        throw origin.error("A subscript or 'where' condition takes numbers, labels and indices, and '" + name
                + "' is none of them." + Names.suggest(name, labels.all(), " Replace it by its value."));
    }
}
