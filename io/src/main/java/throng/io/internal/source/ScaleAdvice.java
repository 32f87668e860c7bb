package throng.io.internal.source;

import static throng.internal.syntax.FormulaPrinter.number;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import throng.InputException;
import throng.Points;
import throng.internal.network.Network;
import throng.internal.setup.InitialValues;
import throng.io.internal.reading.ReadOptions;
import throng.model.Model;

/** Speaks of how a file's amounts become counts. It names a flag only after reading the file with it. */
final class ScaleAdvice {
    /** Where no scale suits all species, those below this share of the largest are proposed to be 0. */
    private static final double NEGLIGIBLE = 1e-12;

    private static final int MOST_SET_TO_ZERO = 12;

    private final Reading reading;

    /** Each point of a sweep may need advice, so the file is read only once for the same options. */
    private final Map<String, Model> trials = new HashMap<>();

    ScaleAdvice(Reading reading) {
        this.reading = reading;
    }

    /** Returns the scale for {@code --scale auto}. Values that are set count only if the file alone has none. */
    double choose() {
        Model model = reading.plainModel();
        OptionalDouble ofFile = new Amounts(model, Map.of()).scale();
        return ofFile.orElseGet(
                () -> new Amounts(model, reading.options.values()).scale().orElse(1));
    }

    String noticeOfChoice() {
        Amounts amounts = new Amounts(reading.plainModel(), reading.options.values());
        String chosen = "--scale auto chose --scale " + brief(reading.options.scale());
        if (amounts.isEmpty()) {
            return chosen + ", having no initial amount to go by. If little happens, give a larger scale.";
        }
        return chosen
                + (amounts.counts.isEmpty() ? "" : ", which gives initial counts up to " + whole(amounts.largest()))
                + ". The noise depends on this choice: a larger scale has less.";
    }

    /** Returns a sentence on the flags that give possible counts with these values set, or nothing. */
    String forCounts(Map<String, Double> set) {
        List<String> ways = new ArrayList<>();
        inUnits(set).ifPresent(ways::add);
        ReadOptions unscaled =
                reading.options.with(ReadOptions.AUTO_SCALE, true).with(ReadOptions.SCALE, 1.0);
        Amounts amounts = new Amounts(readWith(unscaled), set);
        Map<String, Double> values = new HashMap<>(set);
        StringBuilder zeros = new StringBuilder();
        if (amounts.scale().isEmpty()) {
            double least = amounts.largest() * NEGLIGIBLE;
            List<String> negligible = amounts.counts.keySet().stream()
                    .filter(name -> amounts.counts.getOrDefault(name, 0.0) < least)
                    .toList();
            if (negligible.size() > MOST_SET_TO_ZERO) {
                return "No scale suits all species. Give the " + negligible.size() + " smallest a value of 0.";
            }
            for (String name : negligible) {
                values.put(name, 0.0);
                amounts.counts.remove(name);
                zeros.append(" --set ").append(name.matches("[\\w.]+") ? name + "=0" : "'" + name + "=0'");
            }
        }
        amounts.scale()
                .ifPresent(scale -> tried(
                                "--scale " + brief(scale) + zeros,
                                reading.options.with(ReadOptions.SCALE, scale),
                                values)
                        .ifPresent(ways::add));
        return ways.isEmpty() ? "" : "Use " + String.join(", or ", ways) + ".";
    }

    private Optional<String> inUnits(Map<String, Double> set) {
        return reading.isSbml && !reading.options.amountsInUnits()
                ? tried("--amounts units", reading.options.with(ReadOptions.AMOUNTS, "units"), set)
                : Optional.empty();
    }

    /** Returns the flags with what they give, if the model can start under them. */
    private Optional<String> tried(String flags, ReadOptions options, Map<String, Double> set) {
        try {
            Network network = Network.of(readWith(options), false);
            InitialValues start = new InitialValues(network, set, Points.SINGLE);
            double largest = IntStream.range(0, network.species())
                    .filter(network::isCount)
                    .mapToDouble(start::fixedValue)
                    .max()
                    .orElse(0);
            return Optional.of(flags + " (initial counts up to " + whole(largest) + ")");
        } catch (InputException e) {
            return Optional.empty();
        }
    }

    private synchronized Model readWith(ReadOptions options) {
        String key = options.scale() + " " + options.isScaled() + " " + options.amountsInUnits();
        return trials.computeIfAbsent(key, unused -> reading.again(options).plainModel());
    }

    /** Returns the notice that the file's moles are taken as individuals, if they are. */
    List<String> onIgnoredUnits() {
        Map<String, String> units = reading.findings.molarUnits;

        if (units.isEmpty() || reading.options.amountsInUnits() || reading.options.isScaled()) {
            return List.of();
        }
        Map<String, Double> set = reading.options.values();
        String example = new Amounts(reading.plainModel(), set)
                .counts.entrySet().stream()
                        .filter(count -> units.containsKey(count.getKey()) && count.getValue() >= 1)
                        .map(count -> ": " + whole(count.getValue()) + " " + units.get(count.getKey()) + " of '"
                                + count.getKey() + "' is " + whole(count.getValue())
                                + (Math.rint(count.getValue()) == 1 ? " individual" : " individuals"))
                        .findFirst()
                        .orElse("");
        return List.of("The file's units say moles, but its amounts are taken as counts" + example
                + ". If the units are meant, "
                + inUnits(set)
                        .map(flags -> "use " + flags + ".")
                        .orElse("give the individuals in one unit with --scale."));
    }

    private static String whole(double count) {
        return brief(Math.rint(count));
    }

    /** Writes a very large number with three digits, which is exact for a power of ten. */
    private static String brief(double value) {
        return value < 1e7
                ? number(value)
                : String.format(Locale.ROOT, "%.2e", value).replaceFirst("\\.?0*e\\+0?", "e");
    }
}
