package throng.io.internal.reading;

import static throng.internal.settings.Topic.READING;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import throng.InputException;
import throng.internal.settings.Setting;
import throng.internal.settings.Settings;
import throng.internal.settings.Topic;
import throng.internal.syntax.FormulaPrinter;
import throng.internal.syntax.Names;
import throng.model.Origin;

/** The settings that change how a file is read. */
public final class ReadOptions {
    private static final List<Setting<?>> DECLARED = new ArrayList<>();

    public static final Setting<String> AMOUNTS = declare(Setting.choice(
            "amounts",
            READING,
            "counts|units",
            "Take an SBML file's amounts as counts (default) or convert them through their units."));
    public static final Setting<Double> SCALE =
            declare(Setting.number("scale", READING, "F", "Individuals in one of the model's units.")
                    .byDefault(1.0));
    public static final Setting<List<String>> FIX =
            declare(Setting.names("fix", READING, "SPECIES", "Make a species a boundary species."));

    /** What {@code --set} gives, wherever it decides the model's shape. */
    public static final Setting<Map<String, Double>> SET_IN_MODEL =
            declare(Setting.namedNumbers("set_in_model", Topic.NONE, "").spelled("--set"));

    public static final ReadOptions DEFAULT = new ReadOptions(Settings.DEFAULT);

    private final Settings settings;
    private final Set<String> fixed;

    public ReadOptions(Settings given) {
        double scale = given.get(SCALE);
        if (!(scale > 0) || Double.isInfinite(scale)) {
            throw new InputException("--scale must be a positive number, not " + FormulaPrinter.number(scale) + ".");
        }
        given.check();
        fixed = Collections.unmodifiableSet(new TreeSet<>(given.get(FIX)));
        settings = given.with(FIX, List.copyOf(fixed))
                .with(SET_IN_MODEL, Collections.unmodifiableMap(new TreeMap<>(given.get(SET_IN_MODEL))));
    }

    private static <T> Setting<T> declare(Setting<T> setting) {
        DECLARED.add(setting);
        return setting;
    }

    public static List<Setting<?>> all() {
        return List.copyOf(DECLARED);
    }

    public Settings settings() {
        return settings;
    }

    public boolean amountsInUnits() {
        return settings.uses(AMOUNTS);
    }

    public double scale() {
        return settings.get(SCALE);
    }

    public Set<String> fixed() {
        return fixed;
    }

    public Map<String, Double> values() {
        return settings.get(SET_IN_MODEL);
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
