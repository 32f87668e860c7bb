package throng.io.internal.results;

import static throng.io.internal.results.Json.get;
import static throng.io.internal.results.Json.optional;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import throng.internal.setup.Settings;
import throng.io.ModelFile;

/**
 * The settings that decide a result's tables, as run.json holds them, under the names of their flags. The points are
 * stored apart; threads and kernel decide nothing. A setting added later must read as its default where it is absent.
 */
final class SettingsJson {
    private SettingsJson() {}

    static JsonObject write(Settings settings, ModelFile model) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("until", settings.until);
        json.put("every", Json.of(settings.every));
        json.put("replicates", settings.replicates);
        json.put("seed", settings.seed);
        json.put("set", new TreeMap<>(settings.set));
        json.put("method", settings.method);
        json.put("epsilon", Json.of(settings.epsilon));
        json.put("step", Json.of(settings.step));
        json.put("record", settings.record);
        json.put("observe", settings.observe);
        json.put("covariance", Json.of(settings.covariance));
        json.put("keep", settings.keep);
        json.put("keep_events", settings.keepEvents);
        json.put("given", Json.of(settings.given));
        json.put("stop_when", Json.of(settings.stopWhen));
        json.put("passage", settings.passage);
        json.put("histogram", settings.histogram);
        json.put("quantiles", settings.quantiles);
        json.put("burn_in", settings.burnIn);
        json.put("stationary", settings.stationary);
        json.put("spectrum", settings.spectrum);
        json.put("segment", Json.of(settings.segment));
        json.put("taper", settings.taper);
        json.put("correlation", Json.of(settings.correlation));
        json.put("crossings", settings.crossings);
        json.put("crossing_level", new TreeMap<>(settings.crossingLevels));
        json.put("crossing_band", settings.crossingBand);
        json.put("circulation", settings.circulation);
        json.put("independent_points", settings.independentPoints);
        json.put("below_zero", settings.blockBelowZero ? "block" : "error");
        json.put("max_events", settings.maxEvents);
        json.put("amounts", model.hasAmountsInUnits() ? "units" : "counts");
        json.put("scale", model.scale());
        json.put("fix", model.fixedSpecies());
        json.put("set_in_model", model.values());
        return Json.of(json).getAsJsonObject();
    }

    static Settings read(JsonObject json) {
        Settings settings = new Settings();
        settings.until = get(json, "until").getAsDouble();
        settings.every = optional(json, "every", JsonElement::getAsDouble);
        settings.replicates = get(json, "replicates").getAsLong();
        settings.seed = get(json, "seed").getAsLong();
        settings.seedGiven = true;
        Json.readMap(json, "set", JsonElement::getAsDouble, settings.set);
        settings.method = get(json, "method").getAsString();
        settings.epsilon = optional(json, "epsilon", JsonElement::getAsDouble);
        settings.step = optional(json, "step", JsonElement::getAsDouble);
        settings.record.addAll(Json.texts(json, "record"));
        Json.readMap(json, "observe", JsonElement::getAsString, settings.observe);
        settings.covariance = optional(json, "covariance", JsonElement::getAsBoolean);
        settings.keep = get(json, "keep").getAsLong();
        settings.keepEvents = get(json, "keep_events").getAsLong();
        settings.given = optional(json, "given", JsonElement::getAsString);
        settings.stopWhen = optional(json, "stop_when", JsonElement::getAsString);
        settings.passage.addAll(Json.texts(json, "passage"));
        settings.histogram = get(json, "histogram").getAsBoolean();
        settings.quantiles.addAll(Json.list(get(json, "quantiles"), JsonElement::getAsDouble));
        settings.burnIn = get(json, "burn_in").getAsDouble();
        settings.stationary = get(json, "stationary").getAsBoolean();
        settings.spectrum = get(json, "spectrum").getAsBoolean();
        settings.segment = optional(json, "segment", JsonElement::getAsDouble);
        settings.taper = get(json, "taper").getAsString();
        settings.correlation = optional(json, "correlation", JsonElement::getAsDouble);
        settings.crossings = get(json, "crossings").getAsBoolean();
        Json.readMap(json, "crossing_level", JsonElement::getAsDouble, settings.crossingLevels);
        settings.crossingBand = get(json, "crossing_band").getAsDouble();
        settings.circulation.addAll(
                Json.list(get(json, "circulation"), pair -> Json.list(pair, JsonElement::getAsString)));
        settings.independentPoints = get(json, "independent_points").getAsBoolean();
        settings.blockBelowZero = get(json, "below_zero").getAsString().equals("block");
        settings.maxEvents = get(json, "max_events").getAsLong();
        return settings;
    }

    /** Returns a model file with the stored options for reading it. */
    static ModelFile applyTo(ModelFile plain, JsonObject json) {
        ModelFile model = get(json, "amounts").getAsString().equals("units") ? plain.amountsInUnits() : plain;
        model = model.scale(get(json, "scale").getAsDouble());
        for (String species : Json.texts(json, "fix")) {
            model = model.fix(species);
        }
        for (Map.Entry<String, JsonElement> value :
                get(json, "set_in_model").getAsJsonObject().entrySet()) {
            model = model.set(value.getKey(), value.getValue().getAsDouble());
        }
        return model;
    }

    /** Returns the flag behind a key. */
    static String flag(String key) {
        return switch (key) {
            case "replicates" -> "-n";
            case "set_in_model" -> "--set";
            default -> "--" + key.replace('_', '-');
        };
    }
}
