package throng.internal.setup;

import static throng.internal.syntax.FormulaPrinter.number;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;
import throng.InputException;
import throng.Points;
import throng.internal.formula.Arithmetic;
import throng.internal.formula.Formula;
import throng.internal.network.Network;
import throng.internal.syntax.Names;
import throng.model.Expr;
import throng.model.Model;
import throng.model.Origin;
import throng.model.Species;

/** Works out every slot's value at time 0, for a point of the sweep and a replicate's random draws. Immutable. */
public final class InitialValues {
    public static final double LARGEST_COUNT = 0x1p53;

    private static final double ROUNDING_ERROR = 1e-9;

    private final Network network;
    private final Points points;
    private final int[] sweptSlots;
    private final Expr[] definitions;
    private final Formula[] formulas;
    private final BitSet swept = new BitSet();
    private final BitSet random = new BitSet();
    private final int[] sweptOrder;
    private final int[] randomOrder;
    private final double[] fixedValues;
    private final List<String> notices = new ArrayList<>();

    InitialValues(Network network, Map<String, Double> set, Points points) {
        this.network = network;
        this.points = points;
        Model model = network.model();
        definitions = new Expr[network.slots()];
        formulas = new Formula[network.slots()];
        model.species().forEach(species -> definitions[network.slot(species.name())] = species.initial());
        model.parameters().forEach(parameter -> definitions[network.slot(parameter.name())] = parameter.value());
        model.rules().forEach(rule -> definitions[network.slot(rule.name())] = rule.formula());
        set.forEach(this::replace);
        sweptSlots =
                points.names().stream().mapToInt(name -> sweptSlot(name, set)).toArray();
        for (int slot : sweptSlots) {
            definitions[slot] = Expr.symbol(network.name(slot));
            swept.set(slot);
        }
        int[] order = model.evaluationOrder().stream().mapToInt(network::slot).toArray();
        for (int slot : order) {
            classify(slot);
        }
        sweptOrder = Arrays.stream(order)
                .filter(slot -> swept.get(slot) && !random.get(slot))
                .toArray();
        randomOrder = Arrays.stream(order).filter(random::get).toArray();
        fixedValues = new double[network.slots()];
        for (int slot : order) {
            if (!varies(slot)) {
                assign(slot, formulas[slot].evaluate(fixedValues), fixedValues, notices::add);
            }
        }
    }

    private void replace(String name, double value) {
        int slot = settableSlot("--set", name);
        if (network.model().structuralParameters().contains(name) && !definitions[slot].equals(Expr.of(value))) {
            throw new InputException("'" + name + "' decides which species and reactions the model has, so it must be"
                    + " set as the model is read. Use ModelFile.set.");
        }
        definitions[slot] = Expr.of(value);
    }

    private void classify(int slot) {
        Expr definition = definitions[slot];
        for (String name : definition.symbols()) {
            swept.set(slot, swept.get(slot) || swept.get(network.slot(name)));
            random.set(slot, random.get(slot) || random.get(network.slot(name)));
        }
        if (definition.contains(
                part -> part instanceof Expr.Call call && call.operator().isRandom())) {
            random.set(slot);
        }
        if (!random.get(slot)) {
            formulas[slot] = network.compileOverSlots(definition);
        }
    }

    private int settableSlot(String flag, String name) {
        int slot = network.slot(name);
        if (slot < 0) {
            List<String> known = new ArrayList<>();
            for (int other = 0; other < network.timeSlot(); other++) {
                known.add(network.name(other));
            }
            throw new InputException(flag + ": the model has no parameter or species '" + name + "'."
                    + Names.suggest(name, known, " 'throng check' lists them."));
        }
        if (network.isRule(slot)) {
            throw new InputException(flag + ": '" + name + "' follows the rule " + name + " := " + network.rule(slot)
                    + ". Change what the rule uses instead.");
        }
        return slot;
    }

    private int sweptSlot(String name, Map<String, Double> set) {
        if (set.containsKey(name)) {
            throw new InputException("'" + name + "' is both set and swept. Remove --set " + name + ".");
        }
        if (network.model().structuralParameters().contains(name)) {
            throw new InputException("'" + name + "' decides which species and reactions the model has, so it cannot"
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

    /** Returns what was rounded among the values that all points share. */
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
        for (int slot : sweptSlots) {
            assign(slot, values[slot], values, pointNotices);
        }
        for (int slot : sweptOrder) {
            assign(slot, formulas[slot].evaluate(values), values, pointNotices);
        }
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
        Formula[] drawn = Arrays.stream(randomOrder)
                .mapToObj(slot -> compileWithDraws(definitions[slot], generator))
                .toArray(Formula[]::new);
        return values -> {
            for (int i = 0; i < drawn.length; i++) {
                int slot = randomOrder[i];
                double value = drawn[i].evaluate(values);
                if (Double.isNaN(value) && !network.isRule(slot)) {
                    throw origin(slot)
                            .error(network.name(slot) + " = " + definitions[slot]
                                    + " has no value. Check the arguments of the random draw.");
                }
                // Rounding is expected of a draw, and may give zero.
                assign(slot, network.isCount(slot) ? Arithmetic.round(value) : value, values, notice -> {});
            }
        };
    }

    private Formula compileWithDraws(Expr expr, UniformRandomProvider generator) {
        return network.compileOverSlots(expr, call -> {
            Formula[] arguments = call.arguments().stream()
                    .map(argument -> compileWithDraws(argument, generator))
                    .toArray(Formula[]::new);
            double[] numbers = new double[arguments.length];
            return values -> {
                for (int i = 0; i < numbers.length; i++) {
                    numbers[i] = arguments[i].evaluate(values);
                }
                return Draws.draw(call.operator(), numbers, generator);
            };
        });
    }

    private Origin origin(int slot) {
        Model model = network.model();
        return slot < network.species()
                ? model.species().get(slot).origin()
                : model.parameters().get(slot - network.species()).origin();
    }

    private void assign(int slot, double value, double[] values, Consumer<String> rounded) {
        values[slot] = network.isCount(slot) ? count(network.model().species().get(slot), value, rounded) : value;
    }

    private static double count(Species species, double value, Consumer<String> rounded) {
        double whole = Arithmetic.round(value) + 0.0;
        if (whole == value && whole >= 0 && whole <= LARGEST_COUNT) {
            return whole;
        }
        String starts = "Species '" + species.name() + "' starts at " + number(value);
        if (!(value >= 0)) {
            throw species.origin().error(starts + ", but a count must be zero or more. Correct its initial value.");
        }
        if (whole > LARGEST_COUNT) {
            throw species.origin()
                    .error(starts + ", beyond the largest exact count, 2^53. Model a smaller volume or population,"
                            + " for an SBML file with --scale.");
        }
        if (whole == 0) {
            throw species.origin()
                    .error(starts + ", which rounds to none. Give counts of individuals; for an SBML file in"
                            + " other units, use --amounts units or --scale.");
        }
        if (Math.abs(whole - value) > Math.max(ROUNDING_ERROR, 4 * Math.ulp(whole))) {
            rounded.accept(starts + ", which is rounded to " + number(whole) + ".");
        }
        return whole;
    }
}
