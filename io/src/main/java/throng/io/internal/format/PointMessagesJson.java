package throng.io.internal.format;

import static throng.io.internal.format.JsonValues.get;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import throng.internal.tables.PointMessages;

/** Notices or failures with their points, so that those of several sets of points can be put in order. */
public final class PointMessagesJson {
    private PointMessagesJson() {}

    public static JsonObject write(PointMessages messages) {
        JsonArray first = new JsonArray();
        for (PointMessages.Message message : messages.first()) {
            JsonObject entry = new JsonObject();
            entry.addProperty("point", message.point());
            entry.addProperty("text", message.text());
            first.add(entry);
        }
        JsonObject json = new JsonObject();
        json.addProperty("count", messages.count());
        json.add("first", first);
        return json;
    }

    /** Adds what was written to some messages, and returns them. */
    public static PointMessages read(JsonElement written, PointMessages into) {
        JsonObject json = written.getAsJsonObject();
        return into.addAll(
                JsonValues.list(get(json, "first"), entry -> message(entry.getAsJsonObject())),
                get(json, "count").getAsLong());
    }

    private static PointMessages.Message message(JsonObject json) {
        return new PointMessages.Message(
                get(json, "point").getAsInt(), get(json, "text").getAsString());
    }
}
