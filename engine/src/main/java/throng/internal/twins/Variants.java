package throng.internal.twins;

import static throng.internal.syntax.FormulaPrinter.number;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import throng.InputException;
import throng.internal.formula.Arithmetic;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;
import throng.internal.setup.InitialValues;
import throng.internal.setup.Setup;

/** The variants that {@code --versus} and {@code --sensitivity} ask for, and which is subtracted from which. Immutable. */
public final class Variants {
    /** The position of the replicate itself. */
    static final int REPLICATE = 0;

    /** Two variants, by position. Their difference is the first less the second. */
    record Pair(int first, int second) {}

    final Setup setup;
    final List<Variant> all = new ArrayList<>();

    /** The replicate and its twin, if it has one; then the raised and lowered variants of each parameter. */
    final List<Pair> pairs = new ArrayList<>();

    /** The slot of each name of {@code --sensitivity}. */
    final int[] differentiated;

    private final boolean fromAFit;
    private final int[] keptSlots;

    /** The names whose values differ between the replicates of one point. */
    private final Set<String> drawn;

    /** Throws an {@link InputException} if the settings do not suit the model. */
    public Variants(Setup setup) {
        this(setup, Set.of(), new int[0]);
    }

    /**
     * For replicates that start from a fit, in a setup whose points are examples of their values.
     *
     * @param fitted the names that each replicate takes from its draw
     * @param keptSlots the state that it goes on from, which no definition changes
     */
    public Variants(Setup setup, Set<String> fitted, int[] keptSlots) {
        this.setup = setup;
        this.keptSlots = keptSlots.clone();
        fromAFit = !fitted.isEmpty();
        drawn = new HashSet<>(setup.initialValues().randomNames());
        drawn.addAll(fitted);
        for (String name : fromAFit ? setup.model().evaluationOrder() : List.<String>of()) {
            if (!Collections.disjoint(
                    setup.initialValues().definition(setup.network().slot(name)).symbols(), drawn)) {
                drawn.add(name);
            }
        }
        Settings settings = setup.settings();
        all.add(new Variant(setup));
        if (settings.uses(RunSettings.VERSUS)) {
            Map<String, DoubleUnaryOperator> values = new LinkedHashMap<>();
            settings.get(RunSettings.VERSUS).forEach((name, value) -> values.put(name, own -> value));
            all.add(new Variant(setup, "--versus", "In the twin: ", values));
            pairs.add(new Pair(REPLICATE, 1));
        }
        List<String> names = parameters(settings);
        differentiated = new int[names.size()];
        for (int i = 0; i < names.size(); i++) {
            differentiated[i] = addCentredDifference(names.get(i), settings.get(RunSettings.SENSITIVITY_STEP));
        }
        if (!names.isEmpty() && settings.has(RunSettings.GIVEN)) {
            throw new InputException("--sensitivity cannot be used with --given, since a parameter also changes which"
                    + " replicates meet the condition. Observe the variable times the condition, and the condition.");
        }
        if (setup.points().size() == 1) {
            at(0);
        }
    }

    /** Returns whether the settings ask for any variant. */
    public static boolean areWanted(Settings settings) {
        if (settings.uses(RunSettings.SENSITIVITY_STEP) && !settings.uses(RunSettings.SENSITIVITY)) {
            throw new InputException(
                    "--sensitivity-step has no effect without --sensitivity. Add that, or remove --sensitivity-step.");
        }
        return settings.uses(RunSettings.VERSUS) || settings.uses(RunSettings.SENSITIVITY);
    }

    /** Returns the names of {@code --sensitivity}, each once. */
    public static List<String> parameters(Settings settings) {
        return settings.get(RunSettings.SENSITIVITY).stream().distinct().toList();
    }

    private int addCentredDifference(String name, double step) {
        if (!(step > 0 && step <= 1)) {
            throw new InputException("--sensitivity-step is a share of the parameter's value, above 0 and at most 1, as"
                    + " in 0.05. It cannot be " + number(step) + ".");
        }
        InitialValues initial = setup.initialValues();
        int slot = initial.settableSlot("--sensitivity", setup.network().id(name));
        if (drawn.contains(setup.network().name(slot))) {
            throw new InputException("--sensitivity: '" + name + "' is drawn for each replicate, so it has no one value"
                    + " to change. Name a fixed parameter, give this one a value with --set, or use --versus.");
        }
        pairs.add(new Pair(all.size(), all.size() + 1));
        for (int sign : new int[] {1, -1}) {
            DoubleUnaryOperator moved =
                    value -> moved(name, value, sign * step, setup.network().isCount(slot));
            String lead = "With " + name + (sign > 0 ? " raised" : " lowered") + " for --sensitivity: ";
            all.add(new Variant(setup, "--sensitivity", lead, Map.of(name, moved)));
        }
        return slot;
    }

    /** A count moves by a whole number, the same each way. */
    private static double moved(String name, double value, double share, boolean isCount) {
        double change = isCount ? Math.signum(share) * Arithmetic.round(value * Math.abs(share)) : value * share;
        if (value + change == value || !Double.isFinite(value)) {
            throw new InputException("'" + name + "' is " + number(value) + ", which a relative step of "
                    + number(Math.abs(share)) + " does not change. "
                    + (value == 0 ? "Use" : "Raise --sensitivity-step, or use") + " --versus with another value.");
        }
        return value + change;
    }

    /**
     * Returns each variant's values at a point, with NaN for those that are drawn for each replicate.
     *
     * @throws InputException if a value is impossible there
     */
    double[][] at(int point) {
        double[] own = setup.initialValues().at(point, rounded -> {});
        for (int slot : keptSlots) {
            own[slot] = Double.NaN;
        }
        return from(own);
    }

    /** Likewise, given the replicate's own values. */
    double[][] from(double[] own) {
        return all.stream().map(variant -> variant.from(own, keptSlots)).toArray(double[][]::new);
    }

    /** Returns whether replicates of one point start from different values and events. */
    boolean goOnFromAFit() {
        return fromAFit;
    }

    /** Returns the flags that were given, for a sentence. */
    String flags() {
        if (differentiated.length == 0) {
            return "--versus";
        }
        return pairs.size() > differentiated.length ? "--versus and --sensitivity" : "--sensitivity";
    }
}
