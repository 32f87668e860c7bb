package throng.cli.arguments;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import throng.internal.settings.Setting;
import throng.internal.settings.Settings;
import throng.internal.settings.Topic;

/** Makes the flags of declared settings. */
public final class SettingFlags {
    private SettingFlags() {}

    /** Returns the flags of the settings under one topic. */
    public static Flag.Group<Settings> group(Topic topic, List<Setting<?>> declared) {
        List<Flag<Settings>> flags = new ArrayList<>();
        for (Setting<?> setting : declared) {
            if (setting.topic() == topic) {
                flags.add(flag(setting));
                if (setting.kind() == Setting.Kind.SWITCH
                        && setting.defaultValue().isEmpty()) {
                    flags.add(Flag.toggle(
                            "--no-" + setting.longFlag().substring(2),
                            "The opposite of " + setting.flag() + ".",
                            settings -> settings.with(typed(setting), false)));
                }
            }
        }
        return new Flag.Group<>(topic.heading(), flags);
    }

    private static Flag<Settings> flag(Setting<?> setting) {
        String names =
                setting.flag().equals(setting.longFlag()) ? setting.flag() : setting.flag() + " " + setting.longFlag();
        Flag<Settings> flag = Flag.<Settings>valued(
                        names, setting.label(), setting.help(), (settings, value) -> apply(setting, value, settings))
                .ofKind(setting.kind());
        return switch (setting.kind()) {
            case CONDITION -> flag.once();
            case CONDITIONS, NAMES, NUMBERS, PAIRS, NAMED_NUMBERS, NAMED_FORMULAS -> flag.repeatable();
            default -> flag;
        };
    }

    private static Settings apply(Setting<?> setting, Value value, Settings settings) {
        return switch (setting.kind()) {
            case SWITCH -> settings.with(typed(setting), true);
            case NUMBER -> number(typed(setting), value, settings);
            case COUNT -> settings.with(typed(setting), value.count());
            case TEXT, CONDITION -> settings.with(typed(setting), value.text());
            case CHOICE ->
                settings.with(typed(setting), value.oneOf(setting.choices().toArray(String[]::new)));
            case CONDITIONS -> settings.plus(typed(setting), List.of(value.text()));
            case NAMES -> settings.plus(typed(setting), names(value));
            case NUMBERS ->
                settings.plus(
                        typed(setting),
                        value.split(',').stream().map(Value::number).toList());
            case PAIRS -> settings.plus(typed(setting), List.of(pair(setting, value)));
            case NAMED_NUMBERS -> {
                Value.Assignment named = value.assignment(setting.example());
                yield settings.plus(typed(setting), named.name(), named.value().number());
            }
            case NAMED_FORMULAS -> {
                Value.Assignment named = value.assignment(setting.example());
                yield settings.plus(typed(setting), named.name(), named.value().text());
            }
            case OBJECT -> throw new IllegalArgumentException(setting + " has no flag");
        };
    }

    private static Settings number(Setting<Double> setting, Value value, Settings settings) {
        Optional<Setting<Boolean>> automatic = setting.automatic();
        if (automatic.isEmpty()) {
            return settings.with(setting, value.number());
        }
        if (value.text().equals("auto")) {
            return settings.without(setting).with(automatic.get(), true);
        }
        if (value.text().chars().noneMatch(Character::isDigit)) {
            throw value.error("cannot read '" + value.text() + "'. Give a number such as 1000, or auto.");
        }
        return settings.without(automatic.get()).with(setting, value.number());
    }

    private static List<String> names(Value value) {
        return value.split(',').stream().map(Value::name).toList();
    }

    private static List<String> pair(Setting<?> setting, Value value) {
        List<String> pair = names(value);
        if (pair.size() != 2) {
            throw value.error("give two variables, as in " + setting.flag() + " " + setting.example() + ", not '"
                    + value.text() + "'.");
        }
        return pair;
    }

    @SuppressWarnings("unchecked") // A setting's kind decides its type.
    private static <T> Setting<T> typed(Setting<?> setting) {
        return (Setting<T>) setting;
    }
}
