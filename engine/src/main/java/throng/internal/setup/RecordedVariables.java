package throng.internal.setup;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import throng.InputException;
import throng.internal.network.Network;
import throng.internal.notes.ReaderNotes;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;
import throng.internal.syntax.Names;
import throng.model.Expr;

/** Turns {@code --record} and {@code --observe} into variables, one for each member of a family. */
final class RecordedVariables {
    private final Network network;
    private final RunFormulas formulas;

    RecordedVariables(Network network, RunFormulas formulas) {
        this.network = network;
        this.formulas = formulas;
    }

    /** The model's names come in model order, whatever order they were asked in; observed formulas follow. */
    List<Variable> choose(Settings settings) {
        List<Variable> observed = new ArrayList<>();
        settings.get(RunSettings.OBSERVE).forEach((name, text) -> observe(name, text, observed));
        Set<String> observedNames =
                new HashSet<>(settings.get(RunSettings.OBSERVE).keySet());
        observed.forEach(variable -> observedNames.addAll(List.of(variable.name(), Names.family(variable.name()))));

        List<String> names = network.model().recordedByDefault();
        if (!settings.get(RunSettings.RECORD).isEmpty()) {
            names = settings.get(RunSettings.RECORD).stream()
                    .flatMap(name -> members(name, observedNames.contains(name)).stream())
                    .distinct()
                    .sorted(Comparator.comparingInt(name -> network.slot(network.id(name))))
                    .toList();
        }
        List<Variable> variables = new ArrayList<>();
        for (String name : names) {
            int slot = network.slot(network.id(name));
            variables.add(new Variable(name, Expr.symbol(network.name(slot)), network.isCount(slot) ? slot : -1));
        }
        variables.addAll(observed);
        if (variables.isEmpty()) {
            throw new InputException("The model has no species, so there is nothing to record. Add a reaction.");
        }
        return List.copyOf(variables);
    }

    /** Returns what a name in {@code --record} stands for: itself, a family, or a part of one such as {@code c[child,b]}. */
    private List<String> members(String name, boolean isObserved) {
        if (network.slot(name) >= 0 || (!isObserved && network.slot(network.id(name)) >= 0)) {
            return List.of(name);
        }
        List<String> members = new ArrayList<>();
        List<String> indices = indicesOf(name);
        if (indices.isEmpty()) {
            network.model().evaluationOrder().stream()
                    .filter(other -> Names.family(other).equals(name))
                    .forEach(members::add);
        } else {
            formulas.forEachCombination(
                    indices, new HashMap<>(), new HashMap<>(), (bound, labels) -> members.add(member(name, labels)));
            members.removeIf(member -> network.slot(member) < 0);
        }
        if (members.isEmpty() && !isObserved) {
            List<String> known = new ArrayList<>(network.model().evaluationOrder());
            known.addAll(ReaderNotes.of(network.model()).displayNames().values());
            throw new InputException("--record: the model has nothing named '" + name + "'."
                    + Names.suggest(name, known, " To record a formula, use --observe."));
        }
        return members;
    }

    private void observe(String name, String text, List<Variable> variables) {
        List<String> indices = indicesOf(name);
        for (RunFormulas.Member member : formulas.read("--observe", text, indices)) {
            if (!indices.containsAll(member.labels().keySet())) {
                String all = String.join(",", member.labels().keySet());
                throw new InputException(
                        "--observe '" + name + "=" + text + "' has a value for each " + all + ". Name it "
                                + Names.family(name) + "[" + all + "], or add the values up with sum(index, formula).");
            }
            String own = member.labels().isEmpty() ? name : member(name, member.labels());
            if (own.isBlank() || network.slot(own) >= 0) {
                throw new InputException("--observe needs a name that the model does not use, not '" + own
                        + "'. To record one of the model's names, use --record.");
            }
            if (formulas.isObserved(own)) {
                throw new InputException("--observe gives '" + own + "' twice. Remove one.");
            }
            formulas.observe(own, member.formula());
            variables.add(new Variable(own, member.formula(), -1));
        }
    }

    private static Stream<String> subscripts(String name) {
        int open = Names.family(name).length();
        return open == name.length()
                ? Stream.empty()
                : Stream.of(name.substring(open + 1, name.length() - 1).split(",", -1))
                        .map(String::strip);
    }

    private List<String> indicesOf(String name) {
        return subscripts(name)
                .filter(subscript -> formulas.index(subscript).isPresent())
                .distinct()
                .toList();
    }

    private static String member(String name, Map<String, String> labels) {
        return subscripts(name)
                .map(subscript -> labels.getOrDefault(subscript, subscript))
                .collect(Collectors.joining(",", Names.family(name) + "[", "]"));
    }
}
