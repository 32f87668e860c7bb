package throng.internal.setup;

import static throng.internal.syntax.FormulaPrinter.number;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.apache.commons.rng.UniformRandomProvider;
import throng.InputException;
import throng.Points;
import throng.internal.formula.Arithmetic;
import throng.internal.formula.Formula;
import throng.internal.network.DrawnFormulas;
import throng.internal.network.Network;
import throng.internal.network.Possible;
import throng.internal.network.Signs;
import throng.internal.notes.ReaderNotes;
import throng.internal.notes.Series;
import throng.internal.syntax.FormulaPrinter;
import throng.internal.syntax.Names;
import throng.model.Expr;
import throng.model.Model;
import throng.model.Origin;

/** Works out every slot's value at the start, for a point of the sweep and a replicate's random draws. Immutable. */
public final class InitialValues {
    public static final double LARGEST_COUNT = 0x1p53;

    private final Network network;
    private final Points points;
    private final double start;
    private final ReaderNotes notes;
    private final Map<String, Double> set = new HashMap<>();
    private final int[] sweptSlots;
    private final Expr[] definitions;
    private final Formula[] formulas;
    private final BitSet swept = new BitSet();
    private final BitSet random = new BitSet();
    private final int[] sweptOrder;
    private final int[] randomOrder;
    private final double[] fixedValues;
    private final List<String> notices = new ArrayList<>();

    public InitialValues(Network network, Map<String, Double> given, Points points) {
        this(network, given, points, 0);
    }

    public InitialValues(Network network, Map<String, Double> given, Points points, double start) {
        this.start = start;
        this.network = network;
        this.points = points;
        Model model = network.model();
        notes = ReaderNotes.of(model);
        definitions = new Expr[network.slots()];
        formulas = new Formula[network.slots()];
        int[] order = model.evaluationOrder().stream().mapToInt(network::slot).toArray();
        for (int slot : order) {
            definitions[slot] = network.definition(slot);
        }
        for (Series series : notes.data().series()) {
            List<String> names = series.parameters();
            for (int i = 0; i < names.size(); i++) {
                definitions[network.slot(names.get(i))] = Expr.of(series.value(i, series.rowAt(start)));
            }
        }
        given.forEach(this::replace);
        sweptSlots = points.names().stream()
                .mapToInt(name -> sweptSlot(network.id(name)))
                .toArray();
        for (int slot : sweptSlots) {
            definitions[slot] = Expr.symbol(network.name(slot));
            swept.set(slot);
        }
        if (swept.cardinality() < sweptSlots.length) {
            throw new InputException("--sweep gives one name both by its id and by its display name. Remove one.");
        }
        MissingValues missing =
                new MissingValues(model, given(new double[sweptSlots.length]).keySet());
        missing.requireParameters();
        notices.addAll(missing.notices());
        for (int slot : order) {
            classify(slot);
        }
        sweptOrder = Arrays.stream(order)
                .filter(slot -> swept.get(slot) && !random.get(slot))
                .toArray();
        randomOrder = Arrays.stream(order).filter(random::get).toArray();
        fixedValues = new double[network.slots()];
        fixedValues[network.timeSlot()] = start;
        CountRounding rounding = new CountRounding(notes);
        for (int slot : order) {
            if (!varies(slot)) {
                double value = definitions[slot] instanceof Expr.Constant constant
                        ? constant.value()
                        : network.compileOverSlots(definitions[slot]).evaluate(fixedValues);
                assign(slot, value, fixedValues, rounding);
            }
        }
        rounding.conclude(() -> given(points.values(0)), notices::add);
    }

    /** Returns the values that are set or swept, by id. */
    private Map<String, Double> given(double[] sweptValues) {
        Map<String, Double> all = new HashMap<>(set);
        for (int name = 0; name < sweptSlots.length; name++) {
            all.put(network.name(sweptSlots[name]), sweptValues[name]);
        }
        return all;
    }

    /** Returns an analysis of formulas that holds at every point. */
    Signs signs() {
        Map<String, Possible> values = Signs.ofSeries(notes.data().series());
        set.forEach((name, value) -> values.put(name, Possible.of(value)));
        for (int name = 0; name < sweptSlots.length; name++) {
            Possible all = Possible.of(points.value(0, name));
            for (int point = 1; point < points.size(); point++) {
                all = all.or(Possible.of(points.value(point, name)));
            }
            values.put(network.name(sweptSlots[name]), all);
        }
        return new Signs(network, values, start);
    }

    private void replace(String typed, double value) {
        String name = network.id(typed);
        int slot = settableSlot("--set", name);
        if (network.model().structuralParameters().contains(name) && !definitions[slot].equals(Expr.of(value))) {
            throw new InputException("'" + name + "' shapes the model, so it must be" + " set as the model is read. "
                    + (name.equals(typed) ? "Use ModelFile.set." : "Give it by this id."));
        }
        if (set.put(name, value) != null) {
            throw new InputException("--set gives '" + name + "' both by its id and by its display name. Remove one.");
        }
        definitions[slot] = Expr.of(value);
    }

    private void classify(int slot) {
        Expr definition = definitions[slot];
        if (definition instanceof Expr.Constant) {
            return;
        }
        for (String name : definition.symbols()) {
            int used = network.slot(name);
            if (swept.get(used)) {
                swept.set(slot);
            }
            if (random.get(used)) {
                random.set(slot);
            }
        }
        if (definition.contains(
                part -> part instanceof Expr.Call call && call.operator().isRandom())) {
            random.set(slot);
        }
        if (swept.get(slot) && !random.get(slot)) {
            formulas[slot] = network.compileOverSlots(definition);
        }
    }

    /** Returns the slot of a name to which a flag gives a value, or throws an {@link InputException}. */
    public int settableSlot(String flag, String name) {
        int slot = network.slot(name);
        if (slot < 0) {
            List<String> known = new ArrayList<>();
            for (int other = 0; other < network.timeSlot(); other++) {
                known.add(network.name(other));
            }
            throw new InputException(flag + ": the model has no parameter or species '" + name + "'."
                    + Names.suggest(name, known, " 'throng check' lists them."));
        }
        if (network.isCounter(slot)
                || network.isPathValue(slot)
                || notes.data().seriesParameters().contains(name)) {
            throw new InputException(
                    flag + ": '" + name
                            + "' follows a series or the path, so it cannot be given a value. To scale a series, multiply it by a parameter.");
        }
        if (network.isRule(slot)) {
            throw new InputException(flag + ": '" + name + "' follows the rule " + name + " := "
                    + FormulaPrinter.brief(network.rule(slot)) + ". Change what the rule uses instead.");
        }
        return slot;
    }

    private int sweptSlot(String name) {
        if (set.containsKey(name)) {
            throw new InputException("'" + name + "' is both set and swept. Remove --set " + name + ".");
        }
        if (network.model().structuralParameters().contains(name)) {
            throw new InputException("'" + name + "' shapes the model as it is read, so it cannot"
                    + " be swept. Make one run for each value, with --set.");
        }
        return settableSlot("--sweep", name);
    }

    /** Returns whether a slot's value at time 0 differs between points or between replicates. */
    public boolean varies(int slot) {
        return swept.get(slot) || random.get(slot);
    }

    /** Returns the names whose values are drawn for each replicate, or follow from one that is. */
    public List<String> randomNames() {
        return Arrays.stream(randomOrder).mapToObj(network::name).toList();
    }

    /** Returns the formula for a slot at time 0, after {@code --set}. A swept name stands for itself. */
    public Expr definition(int slot) {
        return definitions[slot];
    }

    /** Returns what was rounded or left at 0 among the values that all points share. */
    public List<String> notices() {
        return List.copyOf(notices);
    }

    /** Returns the value at time 0 of a slot that does not {@linkplain #varies vary}. */
    public double fixedValue(int slot) {
        return fixedValues[slot];
    }

    /**
     * Returns the values at a point, with NaN in the slots of {@link #randomNames()}.
     *
     * @throws InputException if a count at this point is impossible
     */
    public double[] at(int point, Consumer<String> pointNotices) {
        return at(points.values(point), pointNotices);
    }

    /** Like {@link #at(int, Consumer)}, for any values of the swept names. */
    public double[] at(double[] sweptValues, Consumer<String> pointNotices) {
        double[] values = fixedValues.clone();
        for (int name = 0; name < sweptSlots.length; name++) {
            values[sweptSlots[name]] = sweptValues[name];
        }
        CountRounding rounding = new CountRounding(notes);
        for (int slot : sweptOrder) {
            assign(slot, formulas[slot].evaluate(values), values, rounding);
        }
        rounding.conclude(() -> given(sweptValues), pointNotices);
        for (int slot : randomOrder) {
            values[slot] = Double.NaN;
        }
        return values;
    }

    public boolean isRandom() {
        return randomOrder.length > 0;
    }

    /** Returns a way to fill in the random slots of a point's values from a generator. For one thread. */
    public Consumer<double[]> drawer(UniformRandomProvider generator) {
        return drawer(generator, slot -> {});
    }

    /** Like {@link #drawer(UniformRandomProvider)}, and tells of each slot before it is drawn. */
    public Consumer<double[]> drawer(UniformRandomProvider generator, IntConsumer beforeDraw) {
        Formula[] drawn = Arrays.stream(randomOrder)
                .mapToObj(slot -> DrawnFormulas.initial(network, definitions[slot], generator))
                .toArray(Formula[]::new);
        return values -> {
            for (int i = 0; i < drawn.length; i++) {
                int slot = randomOrder[i];
                beforeDraw.accept(slot);
                double value = drawn[i].evaluate(values);
                if (Double.isNaN(value) && !network.isRule(slot)) {
                    throw origin(slot)
                            .error(network.name(slot) + " = " + definitions[slot]
                                    + " has no value. Check the arguments of the random draw.");
                }
                // Rounding is expected of a draw, and may give zero.
                values[slot] = network.isCount(slot) ? Arithmetic.round(value) + 0.0 : value;
                if (network.isCount(slot) && !(values[slot] >= 0 && values[slot] <= LARGEST_COUNT)) {
                    throw origin(slot)
                            .error("Species '" + network.name(slot) + "' starts at " + number(values[slot])
                                    + ", but a count must be zero or more, and at most 2^53. Limit the random draw.");
                }
            }
        };
    }

    private Origin origin(int slot) {
        Model model = network.model();
        return slot < network.species()
                ? model.species().get(slot).origin()
                : model.parameters().get(slot - network.species()).origin();
    }

    private void assign(int slot, double value, double[] values, CountRounding rounding) {
        values[slot] =
                network.isCount(slot) ? rounding.count(network.model().species().get(slot), value) : value;
    }
}
