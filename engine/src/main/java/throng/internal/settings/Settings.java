package throng.internal.settings;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import throng.InputException;

/** The values of some {@link Setting}s. The rest have their defaults. Immutable. */
public final class Settings {
    public static final Settings DEFAULT = new Settings(Map.of(), Map.of());

    private final Map<Setting<?>, Object> given;
    private final Map<Setting<?>, Object> ownDefaults;

    private Settings(Map<Setting<?>, Object> given, Map<Setting<?>, Object> ownDefaults) {
        this.given = given;
        this.ownDefaults = ownDefaults;
    }

    /** Returns the value of a setting that has a default, or is known to have been given. */
    public <T> T get(Setting<T> setting) {
        return find(setting).orElseThrow();
    }

    /** Returns the value given, or else the default if there is one. */
    @SuppressWarnings("unchecked") // A value is put in under its own setting's type.
    public <T> Optional<T> find(Setting<T> setting) {
        Object value = given.getOrDefault(setting, ownDefaults.get(setting));
        return value == null ? setting.defaultValue() : Optional.of((T) value);
    }

    /** Returns whether a value was given, even one equal to the default. */
    public boolean has(Setting<?> setting) {
        return given.containsKey(setting);
    }

    /** Returns whether a value other than the declared default was given: a switch is on, or a list has members. */
    public boolean uses(Setting<?> setting) {
        return has(setting) && !find(setting).equals(setting.defaultValue());
    }

    /** Returns the settings that it {@linkplain #uses uses}, in the order in which they were given. */
    public List<Setting<?>> used() {
        List<Setting<?>> used = new ArrayList<>();
        for (Setting<?> setting : given.keySet()) {
            if (uses(setting)) {
                used.add(setting);
            }
        }
        return used;
    }

    public <T> Settings with(Setting<T> setting, T value) {
        return new Settings(joined(given, Map.of(setting, value)), ownDefaults);
    }

    /** Adds to a list. */
    public <E> Settings plus(Setting<List<E>> setting, List<E> more) {
        List<E> all = new ArrayList<>(get(setting));
        all.addAll(more);
        return with(setting, List.copyOf(all));
    }

    /** Adds to a map, or replaces the value of a name. */
    public <V> Settings plus(Setting<Map<String, V>> setting, String name, V value) {
        return with(setting, joined(get(setting), Map.of(name, value)));
    }

    public Settings without(Setting<?> setting) {
        Map<Setting<?>, Object> rest = new LinkedHashMap<>(given);
        rest.remove(setting);
        return new Settings(rest, ownDefaults);
    }

    /** Supplies a default that cannot be declared, such as a seed drawn at random. */
    public <T> Settings withDefault(Setting<T> setting, T value) {
        return new Settings(given, joined(ownDefaults, Map.of(setting, value)));
    }

    private static <K, V> Map<K, V> joined(Map<K, V> first, Map<K, V> second) {
        Map<K, V> all = new LinkedHashMap<>(first);
        all.putAll(second);
        return Collections.unmodifiableMap(all);
    }

    /** Throws an {@link InputException} if a value breaks its setting's declaration. */
    public void check() {
        for (Setting<?> setting : used()) {
            setting.check(get(setting), this);
        }
    }
}
