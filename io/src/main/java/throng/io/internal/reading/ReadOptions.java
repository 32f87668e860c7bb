package throng.io.internal.reading;

import static throng.internal.settings.Topic.READING;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
    /** Once a scale has been chosen, it is stored beside this switch, and is not chosen again. */
    public static final Setting<Boolean> AUTO_SCALE =
            declare(Setting.toggle("auto_scale", Topic.NONE, "").spelled("--scale auto"));

    public static final Setting<Double> SCALE = declare(Setting.number(
                    "scale",
                    READING,
                    "F|auto",
                    "Individuals in one of the model's units; auto picks a power of ten that gives usable counts.")
            .byDefault(1.0)
            .orAuto(AUTO_SCALE));
    public static final Setting<String> NET_LAWS = declare(Setting.choice(
            "net_laws",
            READING,
            "split|sign",
            "Split plain net laws (default); sign also runs any other reaction backwards while its law is negative."));
    public static final Setting<Boolean> FALLING_FACTORIALS = declare(Setting.toggle(
            "falling_factorials", READING, "Read k*A^2 as k*A*(A-1) in a reaction that uses two A, and so on."));
    public static final Setting<List<String>> FIX =
            declare(Setting.names("fix", READING, "SPECIES", "Make a species a boundary species."));

    public static final Setting<String> ORIGIN = declare(Setting.text(
            "origin",
            READING,
            "DATE",
            "The date of time 0, as in 2020-03-01. Times may then be dates, and count in days."));

    /** What {@code --set} gives, wherever it decides the model's shape. */
    public static final Setting<Map<String, Double>> SET_IN_MODEL =
            declare(Setting.namedNumbers("set_in_model", Topic.NONE, "").spelled("--set"));

    /**
     * The version of the readers. A result stores it, so that its model is read again as it was simulated, and is not
     * resumed or merged with another meaning. Version 2 corrected the compartment
     * of a species, {@code var}, and BioNetGen's {@code Sat} and rounding, and refuses bioscrape's delays.
     */
    public static final Setting<Long> READER_VERSION = declare(Setting.count("reader_version", Topic.NONE, "", "")
            .spelled("the model file has another meaning, as reader_version")
            .byDefault(2L)
            .atLeast(1)
            .atMost(2));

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
        Settings dated = given.find(ORIGIN)
                .map(date -> given.with(
                        ORIGIN, WrittenDate.ofFlag(ORIGIN.flag(), date).toString()))
                .orElse(given);
        settings = dated.with(FIX, List.copyOf(fixed))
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

    /** Returns whether a scale has yet to be chosen. */
    public boolean needsScale() {
        return settings.get(AUTO_SCALE) && !settings.has(SCALE);
    }

    /** Returns whether the user has said that the file's numbers are not counts as they stand. */
    public boolean isScaled() {
        return settings.uses(SCALE) || settings.get(AUTO_SCALE);
    }

    /** Returns the date of time 0, if there is one. */
    public Optional<LocalDate> origin() {
        return settings.find(ORIGIN).map(LocalDate::parse);
    }

    public boolean takesSigns() {
        return settings.uses(NET_LAWS);
    }

    /** Returns whether the file is read as it was for a result that version 1 of the readers made. */
    public boolean isFirstVersion() {
        return settings.get(READER_VERSION) == 1;
    }

    public <T> ReadOptions with(Setting<T> setting, T value) {
        return new ReadOptions(settings.with(setting, value));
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
