package throng.internal.twins;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import throng.InputException;
import throng.Points;
import throng.internal.network.Network;
import throng.internal.settings.RunSettings;
import throng.internal.setup.InitialValues;
import throng.internal.setup.Setup;

/** The experiment with other values for some names. What is defined from those follows. Immutable. */
final class Variant {
    /** Says which variant it is, to begin a sentence. Empty for the replicate itself. */
    final String lead;

    final InitialValues initialValues;

    /** The slots of the names that count as swept. */
    private final int[] openSlots;

    private final List<Change> changes = new ArrayList<>();

    private record Change(int slot, int position, DoubleUnaryOperator newValue) {}

    /** Makes the variant that changes nothing. */
    Variant(Setup setup) {
        lead = "";
        initialValues = setup.initialValues();
        openSlots = new int[0];
    }

    /** Takes, for each name, its new value as a function of the one that it has at a point. */
    Variant(Setup setup, String flag, String lead, Map<String, DoubleUnaryOperator> newValues) {
        this.lead = lead;
        Network network = setup.network();
        // The changed names count as swept, so that one InitialValues serves every point.
        List<String> open =
                new ArrayList<>(setup.points().names().stream().map(network::id).toList());
        Map<String, Double> set = new LinkedHashMap<>();
        setup.settings().get(RunSettings.SET).forEach((name, value) -> set.put(network.id(name), value));
        newValues.forEach((typed, newValue) -> {
            String name = network.id(typed);
            int slot = setup.initialValues().settableSlot(flag, name);
            if (network.model().structuralParameters().contains(name)) {
                throw new InputException(flag + ": '" + name + "' decides which species and reactions the model has,"
                        + " so two of its values cannot run side by side. Make one run for each, with --set.");
            }
            set.remove(name);
            if (!open.contains(name)) {
                open.add(name);
            }
            changes.add(new Change(slot, open.indexOf(name), newValue));
        });
        openSlots = open.stream().mapToInt(network::slot).toArray();
        initialValues = new InitialValues(
                network,
                set,
                Points.of(open, List.of(new double[open.size()])),
                setup.grid().start());
    }

    /**
     * Returns its initial values, with NaN for those that are drawn at random.
     *
     * @param own the replicate's own
     * @param keptSlots those that follow no definition, and so are the replicate's unless this changes them
     * @throws InputException if a count is impossible
     */
    double[] from(double[] own, int[] keptSlots) {
        if (changes.isEmpty()) {
            return own.clone();
        }
        double[] open = Arrays.stream(openSlots).mapToDouble(slot -> own[slot]).toArray();
        try {
            changes.forEach(change -> open[change.position] = change.newValue.applyAsDouble(own[change.slot]));
            double[] values = initialValues.at(open, rounded -> {});
            for (int slot : keptSlots) {
                if (changes.stream().noneMatch(change -> change.slot == slot)) {
                    values[slot] = own[slot];
                }
            }
            return values;
        } catch (InputException e) {
            throw new InputException(lead + e.getMessage(), e);
        }
    }
}
