package throng.internal.setup;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import throng.internal.notes.ReaderNotes;
import throng.internal.syntax.Names;
import throng.model.Event;
import throng.model.Expr;
import throng.model.Model;
import throng.model.Parameter;
import throng.model.Rule;
import throng.model.Species;

/** Speaks of the names to which neither the file nor the settings give a value. */
final class MissingValues {
    private static final int MOST_NAMED = 40;
    private static final int MOST_HINTS = 5;

    private final Model model;
    private final Set<String> inFile;
    private final Set<String> missing;

    MissingValues(Model model, Collection<String> supplied) {
        this.model = model;
        inFile = ReaderNotes.of(model).withoutValue();
        missing = new HashSet<>(inFile);
        supplied.forEach(missing::remove);
    }

    /** Throws an {@link InputException} that names every parameter without a value. */
    void requireParameters() {
        List<Parameter> lacking = model.parameters().stream()
                .filter(parameter -> missing.contains(parameter.name()))
                .toList();
        if (lacking.isEmpty()) {
            return;
        }
        List<String> names = lacking.stream().map(Parameter::name).toList();
        String first = names.get(0);
        boolean one = names.size() == 1;
        String quoted = Names.some(names.stream().map(name -> "'" + name + "'").toList(), MOST_NAMED);
        String hints = names.stream()
                .limit(MOST_NAMED)
                .map(name -> parameterHint(name, one))
                .filter(hint -> !hint.isEmpty())
                .limit(MOST_HINTS)
                .collect(Collectors.joining());
        String remedy = one && Names.builtInFor(first).isPresent()
                ? ""
                : " Give " + (one ? "it" : "each") + " a value in the file, or with --set " + first
                        + "=VALUE or --sweep.";
        throw lacking.get(0).origin().error(quoted + (one ? " has" : " have") + " no value." + hints + remedy);
    }

    private String parameterHint(String name, boolean alone) {
        Stream<String> sameKind = Stream.concat(
                model.parameters().stream().map(Parameter::name),
                model.rules().stream().map(Rule::name));
        Stream<String> sameLetters = model.species().stream().map(Species::name).filter(name::equalsIgnoreCase);
        List<String> known = Stream.concat(sameLetters, sameKind.filter(other -> !inFile.contains(other)))
                .toList();
        return Names.builtInFor(name).orElseGet(() -> near(name, known, alone));
    }

    /** Very short names, and those that differ only in their digits, are rarely slips for each other. */
    private static String near(String name, List<String> known, boolean alone) {
        String letters = name.replaceAll("\\d", "");
        List<String> others = known.stream()
                .filter(other ->
                        name.length() > 2 ? !other.replaceAll("\\d", "").equals(letters) : other.equalsIgnoreCase(name))
                .toList();
        String hint = Names.suggest(name, others, "");
        return alone ? hint : hint.replace(" Did", " For '" + name + "', did");
    }

    /** Returns the notice about species that start at 0 for want of a value, if it matters to any. */
    List<String> notices() {
        if (missing.isEmpty()) {
            return List.of();
        }
        Set<String> read = namesRead();
        List<String> names = model.species().stream()
                .filter(species ->
                        missing.contains(species.name()) && (!species.boundary() || read.contains(species.name())))
                .map(Species::name)
                .toList();
        if (names.isEmpty()) {
            return List.of();
        }
        // A misspelt initial value is a parameter that nothing reads.
        List<String> unread = model.parameters().stream()
                .map(Parameter::name)
                .filter(name ->
                        !read.contains(name) && !model.structuralParameters().contains(name))
                .toList();
        return List.of("Species without an initial value start at 0: " + Names.some(names) + "."
                + names.stream()
                        .limit(MOST_HINTS)
                        .map(name -> near(name, unread, false))
                        .collect(Collectors.joining()));
    }

    private Set<String> namesRead() {
        Set<String> read = new HashSet<>();
        Consumer<@Nullable Expr> add = formula -> read.addAll(formula == null ? Set.of() : formula.symbols());
        model.species().forEach(species -> add.accept(species.initial()));
        model.parameters().forEach(parameter -> add.accept(parameter.value()));
        model.rules().forEach(rule -> add.accept(rule.formula()));
        model.reactions().forEach(reaction -> add.accept(reaction.propensity()));
        model.reactions().forEach(reaction -> reaction.bursts().forEach(burst -> add.accept(burst.size())));
        model.rateRules().forEach(rule -> add.accept(rule.rate()));
        model.rateRules().forEach(rule -> read.add(rule.variable()));
        model.constraints().forEach(constraint -> add.accept(constraint.condition()));
        for (Event event : model.events()) {
            add.accept(event.trigger());
            add.accept(event.delay());
            add.accept(event.priority());
            event.assignments().forEach(assignment -> add.accept(assignment.value()));
        }
        return read;
    }
}
