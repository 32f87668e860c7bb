package throng.io.internal.reading;

import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import throng.InputException;
import throng.internal.syntax.FormulaPrinter;
import throng.internal.syntax.Names;
import throng.model.Origin;

/** The flags that change how a file is read: {@code --amounts}, {@code --scale}, {@code --fix} and {@code --set}. */
public record ReadOptions(boolean amountsInUnits, double scale, Set<String> fixed, Map<String, Double> values) {
    public static final ReadOptions DEFAULT = new ReadOptions(false, 1, Set.of(), Map.of());

    public ReadOptions {
        if (!(scale > 0) || Double.isInfinite(scale)) {
            throw new InputException("--scale must be a positive number, not " + FormulaPrinter.number(scale) + ".");
        }
        fixed = Collections.unmodifiableSet(new TreeSet<>(fixed));
        values = Collections.unmodifiableMap(new TreeMap<>(values));
    }

    public ReadOptions withAmountsInUnits() {
        return new ReadOptions(true, scale, fixed, values);
    }

    public ReadOptions withScale(double countsPerUnit) {
        return new ReadOptions(amountsInUnits, countsPerUnit, fixed, values);
    }

    public ReadOptions withFixed(String species) {
        Set<String> more = new TreeSet<>(fixed);
        more.add(species);
        return new ReadOptions(amountsInUnits, scale, more, values);
    }

    public ReadOptions withValue(String name, double value) {
        Map<String, Double> more = new TreeMap<>(values);
        more.put(name, value);
        return new ReadOptions(amountsInUnits, scale, fixed, more);
    }

    /** Refuses a {@code --fix} that names none of the model's species. */
    public void checkFixed(Set<String> species, String file) {
        for (String name : fixed) {
            if (!species.contains(name)) {
                throw new Origin(file, 0)
                        .error("--fix: the model has no species '" + name + "'."
                                + Names.suggest(name, species, " 'throng check' lists them."));
            }
        }
    }
}
