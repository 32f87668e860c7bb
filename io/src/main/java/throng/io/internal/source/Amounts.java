package throng.io.internal.source;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import throng.internal.formula.Formula;
import throng.internal.network.Network;
import throng.internal.setup.InitialValues;
import throng.model.Model;

/** A model's initial counts before they are rounded, and the power of ten that would make them usable. */
final class Amounts {
    /** A count is usable if rounding changes it by at most this share, as it does any count from 10 up. */
    private static final double MOST_ROUNDING = 0.05;

    private static final int LARGEST_EXPONENT = 300;

    /** The counts above 0, by species, leaving out those that are set or drawn. */
    final Map<String, Double> counts = new LinkedHashMap<>();

    /** What else tells how large a unit should be: the doses that events give, or failing all else, the sources. */
    private final List<Double> guides = new ArrayList<>();

    Amounts(Model model, Map<String, Double> set) {
        Network network = Network.of(model, false);
        double[] values = new double[network.slots()];
        for (String name : model.evaluationOrder()) {
            int slot = network.slot(name);
            Formula formula = network.compileOverSlots(network.definition(slot), draw -> unused -> Double.NaN);
            values[slot] = set.getOrDefault(name, formula.evaluate(values));
        }
        List<Double> sources = new ArrayList<>();
        for (int slot = 0; slot < network.species(); slot++) {
            if (isPositive(values[slot]) && !network.isCount(slot)) {
                sources.add(values[slot]);
            } else if (isPositive(values[slot]) && !set.containsKey(network.name(slot))) {
                counts.put(network.name(slot), values[slot]);
            }
        }
        model.events().stream()
                .flatMap(event -> event.assignments().stream())
                .filter(assignment -> network.isCount(network.slot(assignment.target())))
                .map(assignment -> network.compileOverSlots(assignment.value(), draw -> unused -> Double.NaN)
                        .evaluate(values))
                .filter(Amounts::isPositive)
                .forEach(guides::add);
        if (counts.isEmpty() && guides.isEmpty()) {
            guides.addAll(sources);
        }
    }

    private static boolean isPositive(double value) {
        return value > 0 && Double.isFinite(value);
    }

    boolean isEmpty() {
        return counts.isEmpty() && guides.isEmpty();
    }

    double largest() {
        return counts.values().stream().max(Double::compare).orElse(0.0);
    }

    /** Returns the smallest power of ten at which all counts are usable or, failing that, at least possible. */
    OptionalDouble scale() {
        List<Double> all =
                Stream.concat(counts.values().stream(), guides.stream()).toList();
        return Stream.of(
                        search(all, MOST_ROUNDING),
                        search(counts.values(), MOST_ROUNDING),
                        search(counts.values(), 0.99))
                .filter(OptionalDouble::isPresent)
                .findFirst()
                .orElse(OptionalDouble.empty());
    }

    /** Goes below 1 only if the amounts are too large as they are, since a file of counts means what it says. */
    private static OptionalDouble search(Collection<Double> amounts, double mostRounding) {
        double largest = amounts.stream().max(Double::compare).orElse(0.0);
        for (int exponent = largest > InitialValues.LARGEST_COUNT ? -LARGEST_EXPONENT : 0;
                exponent <= LARGEST_EXPONENT;
                exponent++) {
            double scale = Double.parseDouble("1e" + exponent);
            if (largest * scale > InitialValues.LARGEST_COUNT) {
                break;
            }
            if (amounts.stream()
                    .map(amount -> amount * scale)
                    .allMatch(count -> count > 0.5 && Math.abs(Math.rint(count) - count) <= mostRounding * count)) {
                return OptionalDouble.of(scale);
            }
        }
        return OptionalDouble.empty();
    }
}
