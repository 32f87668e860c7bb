package throng.io.internal.format;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Plain values to and from Gson's tree, without its reflection, which is slow to start. */
final class JsonValues {
    private static final double LARGEST_EXACT_INTEGER = 0x1p53;

    private JsonValues() {}

    /** Converts null, text, a number, a truth value, or a list or map of those. */
    static JsonElement of(@Nullable Object value) {
        if (value == null) {
            return JsonNull.INSTANCE;
        }
        if (value instanceof JsonElement element) {
            return element;
        }
        if (value instanceof List<?> list) {
            JsonArray array = new JsonArray();
            list.forEach(item -> array.add(of(item)));
            return array;
        }
        if (value instanceof Map<?, ?> map) {
            JsonObject object = new JsonObject();
            map.forEach((key, item) -> object.add(key.toString(), of(item)));
            return object;
        }
        if (value instanceof Double real) {
            return real(real);
        }
        if (value instanceof Number number) {
            return new JsonPrimitive(number);
        }
        return value instanceof Boolean truth ? new JsonPrimitive(truth) : new JsonPrimitive(value.toString());
    }

    /** JSON has no infinity, so it is written as text. */
    private static JsonElement real(double value) {
        if (!Double.isFinite(value)) {
            return new JsonPrimitive(Double.toString(value));
        }
        boolean whole = Math.abs(value) < LARGEST_EXACT_INTEGER && Double.compare((double) (long) value, value) == 0;
        return whole ? new JsonPrimitive((long) value) : new JsonPrimitive(value);
    }

    static JsonElement get(JsonObject object, String key) {
        JsonElement value = object.get(key);
        if (value == null) {
            throw new JsonParseException("it has no '" + key + "'");
        }
        return value;
    }

    static <T> @Nullable T optional(JsonObject object, String key, Function<JsonElement, T> reader) {
        JsonElement value = object.get(key);
        return value == null || value.isJsonNull() ? null : reader.apply(value);
    }

    static <T> List<T> list(JsonElement array, Function<JsonElement, T> reader) {
        return array.getAsJsonArray().asList().stream().map(reader).toList();
    }

    static List<String> texts(JsonObject object, String key) {
        return list(get(object, key), JsonElement::getAsString);
    }

    static <T> Map<String, T> map(JsonElement object, Function<JsonElement, T> reader) {
        Map<String, T> map = new LinkedHashMap<>();
        object.getAsJsonObject().asMap().forEach((name, value) -> map.put(name, reader.apply(value)));
        return map;
    }
}
