package throng.stepping;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import throng.InputException;
import throng.Points;
import throng.internal.formula.Formula;
import throng.internal.network.Network;
import throng.internal.notes.ReaderNotes;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;
import throng.internal.setup.Setup;
import throng.internal.syntax.Names;
import throng.model.Expr;
import throng.model.Model;

/** The names in which a population's replicates may differ, and the parameters that are defined from them. */
final class FreeParameters {
    private static final double ANY_VALUE = 1;

    private final Setup plain;
    private final Network network;
    private final List<String> names;

    /** The model's own values; NaN for one that it lacks, or draws at random. */
    private final double[] defaults;

    FreeParameters(Model model, Settings settings, List<String> names) {
        Set<String> lacking = new HashSet<>(names);
        lacking.retainAll(ReaderNotes.of(model).withoutValue());
        lacking.removeAll(settings.get(RunSettings.SET).keySet());
        model.species().forEach(species -> lacking.remove(species.name()));
        Settings complete = settings;
        for (String name : lacking) {
            complete = complete.plus(RunSettings.SET, name, ANY_VALUE);
        }
        plain = new Setup(model, complete);
        this.names = names;
        network = plain.network();
        names.forEach(this::requireCanBeFree);
        double[] initial = plain.initialValues().at(0, rounded -> {});
        defaults = names.stream()
                .mapToDouble(name -> lacking.contains(name) ? Double.NaN : initial[network.slot(name)])
                .toArray();
    }

    private void requireCanBeFree(String name) {
        if (network.slot(name) < 0) {
            throw new InputException("The model has no parameter or species '" + name + "'."
                    + Names.suggest(name, network.model().evaluationOrder(), ""));
        }
        if (network.isRule(network.slot(name))) {
            throw new InputException("'" + name + "' follows a rule, so it cannot be free. Free what the rule uses.");
        }
        if (network.model().structuralParameters().contains(name)) {
            throw new InputException(
                    "'" + name
                            + "' decides which species and reactions the model has, so it cannot be free. Compile one model for each value.");
        }
        if (names.indexOf(name) != names.lastIndexOf(name)) {
            throw new InputException("'" + name + "' is named twice as a free parameter. Remove one.");
        }
    }

    List<String> names() {
        return names;
    }

    /** Returns settings under which the free names are swept, which keeps their values out of the generated code. */
    Settings leftOpenIn(Settings settings) {
        Map<String, Double> fixed = new LinkedHashMap<>(settings.get(RunSettings.SET));
        fixed.keySet().removeAll(names);
        // Laws are guarded against 0/0 by what the points allow, so these show that a free name may be zero or not.
        double[] nonZero = new double[names.size()];
        Arrays.fill(nonZero, ANY_VALUE);
        List<double[]> examples = names.isEmpty() ? List.of(nonZero) : List.of(nonZero, new double[names.size()]);
        return settings.with(RunSettings.SET, fixed).with(RunSettings.POINTS, Points.of(names, examples));
    }

    /** Returns the value of every free name at a point. */
    double[] at(Points points, int point) {
        double[] values = defaults.clone();
        for (int i = 0; i < points.names().size(); i++) {
            requireFree(points.names().get(i));
            values[names.indexOf(points.names().get(i))] = points.value(point, i);
        }
        for (int i = 0; i < values.length; i++) {
            if (Double.isNaN(values[i])) {
                throw new InputException("The free parameter '" + names.get(i) + "' has no value at point " + point
                        + ". Give it one among the points.");
            }
        }
        return values;
    }

    /**
     * A free name that is left out takes the model's value, which would be stale if it is defined from one that is
     * given.
     */
    void requireNoneFollows(List<String> given) {
        Set<String> changed = new HashSet<>(given);
        for (String name : network.model().evaluationOrder()) {
            Expr definition = plain.initialValues().definition(network.slot(name));
            if (!Collections.disjoint(definition.symbols(), changed) && changed.add(name) && names.contains(name)) {
                throw new InputException("'" + name + "' is free, so it no longer follows " + name + " = " + definition
                        + ". Give it a value among the points, or do not make it free.");
            }
        }
    }

    private void requireFree(String name) {
        if (!names.contains(name)) {
            throw new InputException(
                    "'" + name + "' is not among the free parameters " + names + ". Name it in CompiledModel.of.");
        }
    }

    /**
     * Returns a way to bring the parameters defined from a free one up to date in a network's values. Counts do not
     * follow, since their definitions held at time 0 only.
     */
    Consumer<double[]> followers(String name) {
        requireFree(name);
        Set<String> changed = new HashSet<>(List.of(name));
        List<Formula> formulas = new ArrayList<>();
        IntArrayList slots = new IntArrayList();
        for (String other : network.model().evaluationOrder()) {
            int slot = network.slot(other);
            Expr definition = plain.initialValues().definition(slot);
            if (network.isCount(slot) || names.contains(other) || Collections.disjoint(definition.symbols(), changed)) {
                continue;
            }
            changed.add(other);
            if (!network.isRule(slot)) {
                requireCanFollow(other, definition, name);
                slots.add(slot);
                formulas.add(network.compile(definition));
            }
        }
        return values -> {
            for (int i = 0; i < slots.size(); i++) {
                values[slots.getInt(i)] = formulas.get(i).evaluate(values);
            }
        };
    }

    private void requireCanFollow(String follower, Expr definition, String free) {
        Set<String> involved = new HashSet<>(definition.symbols());
        involved.add(follower);
        for (int slot : network.rulesUsedBy(List.of(definition))) {
            involved.addAll(network.rule(slot).symbols());
        }
        boolean setByEvent = !Collections.disjoint(involved, network.changingParameters());
        if (setByEvent
                || network.dependsOnCounts(definition)
                || network.dependsOnTime(definition)
                || definition.contains(part ->
                        part instanceof Expr.Call call && call.operator().isRandom())) {
            throw new InputException(
                    "'" + free + "' cannot be changed after the start, because " + follower + " = " + definition
                            + " cannot be worked out again: it involves a count, the time, a draw, a series or an event. Make '"
                            + follower + "' free too.");
        }
    }
}
