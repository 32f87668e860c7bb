package throng.cli.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Collection;
import java.util.List;
import throng.InputException;

/** What the server sends: lines of JSON, some followed by the bytes of tables. */
final class Messages {
    private final OutputStream out;

    Messages(OutputStream out) {
        this.out = out;
    }

    static JsonObject of(String type) {
        JsonObject message = new JsonObject();
        message.addProperty("type", type);
        return message;
    }

    static JsonArray array(Collection<String> texts) {
        JsonArray array = new JsonArray();
        texts.forEach(array::add);
        return array;
    }

    /** Returns a field of a request. */
    static String text(JsonObject request, String key) {
        JsonElement value = request.get(key);
        if (value == null || !value.isJsonPrimitive()) {
            throw new InputException("The request has no text '" + key + "'.");
        }
        return value.getAsString();
    }

    void send(JsonObject message) {
        send(message, List.of());
    }

    synchronized void send(JsonObject message, List<BinaryTable> tables) {
        try {
            out.write((message + "\n").getBytes(UTF_8));
            for (BinaryTable table : tables) {
                table.writeTo(out);
            }
            out.flush();
        } catch (IOException ignored) {
            // The client has gone. A run must still save its checkpoint, after which the end of the input ends this.
        }
    }
}
