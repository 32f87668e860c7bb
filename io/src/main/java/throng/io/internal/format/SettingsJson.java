package throng.io.internal.format;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import throng.inference.internal.outcome.InferenceCalculation;
import throng.inference.internal.problem.FitSettings;
import throng.internal.catalogue.ExperimentSettings;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Setting;
import throng.internal.settings.Settings;
import throng.io.internal.reading.ReadOptions;
import throng.io.internal.source.ModelSource;

/** The settings that decide a result's tables, as run.json holds them. One that is absent reads as its default. */
public final class SettingsJson {
    private SettingsJson() {}

    static JsonObject write(Settings experiment, ModelSource model) {
        JsonObject json = new JsonObject();
        add(ExperimentSettings.all(), experiment, json);
        if (InferenceCalculation.isAskedBy(experiment)) {
            add(FitSettings.all(), experiment, json);
        }
        add(ReadOptions.all(), model.storedSettings(experiment), json);
        return json;
    }

    private static void add(List<Setting<?>> declared, Settings settings, JsonObject json) {
        for (Setting<?> setting : declared) {
            if (setting.isStored()) {
                Object value = settings.find(setting).orElse(null);
                if (setting.kind() == Setting.Kind.NAMED_NUMBERS && value instanceof Map<?, ?> unordered) {
                    value = new TreeMap<>(unordered);
                }
                json.add(setting.name(), JsonValues.of(value));
            }
        }
    }

    /** Returns the experiment's settings. */
    public static Settings read(JsonObject json) {
        // These have no default that could stand in.
        JsonValues.get(json, RunSettings.UNTIL.name());
        JsonValues.get(json, RunSettings.SEED.name());
        return read(
                Stream.concat(ExperimentSettings.all().stream(), FitSettings.all().stream())
                        .toList(),
                json);
    }

    /** Returns a model file with the stored options for reading it. */
    static ModelSource applyTo(ModelSource plain, JsonObject json) {
        Settings stored = read(ReadOptions.all(), json);
        return plain.with(
                stored.has(ReadOptions.READER_VERSION) ? stored : stored.with(ReadOptions.READER_VERSION, 1L));
    }

    @SuppressWarnings("unchecked") // A setting's kind decides its type.
    private static Settings read(List<Setting<?>> declared, JsonObject json) {
        Settings settings = Settings.DEFAULT;
        for (Setting<?> setting : declared) {
            JsonElement stored = json.get(setting.name());
            if (setting.isStored() && stored != null && !stored.isJsonNull()) {
                settings = settings.with((Setting<Object>) setting, value(setting, stored));
            }
        }
        return settings;
    }

    private static Object value(Setting<?> setting, JsonElement json) {
        return switch (setting.kind()) {
            case SWITCH -> json.getAsBoolean();
            case NUMBER -> json.getAsDouble();
            case COUNT -> json.getAsLong();
            case TEXT, CHOICE, CONDITION -> json.getAsString();
            case CONDITIONS, NAMES -> JsonValues.list(json, JsonElement::getAsString);
            case NUMBERS -> JsonValues.list(json, JsonElement::getAsDouble);
            case PAIRS -> JsonValues.list(json, pair -> JsonValues.list(pair, JsonElement::getAsString));
            case NAMED_NUMBERS -> JsonValues.map(json, JsonElement::getAsDouble);
            case NAMED_FORMULAS -> JsonValues.map(json, JsonElement::getAsString);
            case OBJECT -> throw new IllegalArgumentException(setting + " is not stored");
        };
    }

    /** Returns the flag behind a key. */
    static String flag(String key) {
        return Stream.of(ExperimentSettings.all(), FitSettings.all(), ReadOptions.all())
                .flatMap(List::stream)
                .filter(setting -> setting.name().equals(key))
                .findFirst()
                .orElseThrow()
                .flag();
    }
}
