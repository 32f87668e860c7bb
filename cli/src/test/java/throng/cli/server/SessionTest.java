package throng.cli.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import throng.cli.EmbeddedCommand;
import throng.cli.server.ClientCommand.Argument;

class SessionTest {
    private static final String MODEL = "decay: X => ; a * X; X = 7; Y = 2; grow: Y => 2 Y; 0; a = 0";

    @TempDir
    Path folder;

    private ByteBuffer rest = ByteBuffer.allocate(0);

    /** Returns the reply, and leaves the bytes after it in {@link #rest}. */
    private JsonObject call(String command, JsonObject arguments) {
        JsonObject model = new JsonObject();
        model.addProperty("path", folder.resolve("model.ant").toString());
        model.addProperty("content", Base64.getEncoder().encodeToString(MODEL.getBytes(UTF_8)));
        model.add("tables", new JsonObject());
        JsonObject request = Messages.of("call");
        request.addProperty("command", command);
        request.addProperty("directory", folder.toString());
        request.addProperty("temporary", folder.resolve("result").toString());
        request.addProperty("send_tables", true);
        request.add("model", model);
        request.add("arguments", arguments);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        new Session(new Messages(out), Dialect.PYTHON, folder).answer(request, new EmbeddedCommand());
        rest = ByteBuffer.wrap(out.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
        JsonObject message;
        do {
            ByteArrayOutputStream line = new ByteArrayOutputStream();
            for (byte next = rest.get(); next != '\n'; next = rest.get()) {
                line.write(next);
            }
            message = JsonParser.parseString(line.toString(UTF_8)).getAsJsonObject();
        } while (Messages.text(message, "type").equals("progress"));
        return message;
    }

    @Test
    void tablesFollowTheReplyColumnByColumn() {
        String arguments = "{until: 1, times: [1], n: 1, covariance: false, set: {X: 5}}";
        JsonObject reply = call("run", JsonParser.parseString(arguments).getAsJsonObject());
        JsonObject moments = reply.getAsJsonArray("sent").get(1).getAsJsonObject();
        assertEquals(
                JsonParser.parseString("{name: variable, type: text, levels: [X, Y]}"),
                moments.getAsJsonArray("columns").get(2));
        // The one point, then the columns point, time, variable, n, mean and variance.
        assertEquals(List.of(0.0, 0.0, 0.0, 1.0, 1.0), numbers(5));
        assertEquals(List.of(0, 1), List.of(rest.getInt(), rest.getInt()));
        assertEquals(List.of(1.0, 1.0, 5.0, 2.0, Double.NaN, Double.NaN), numbers(6));
        assertEquals(3 * 2 * Double.BYTES, rest.remaining());
    }

    private List<Double> numbers(int count) {
        Double[] numbers = new Double[count];
        for (int i = 0; i < count; i++) {
            numbers[i] = rest.getDouble();
        }
        return List.of(numbers);
    }

    @Test
    void anyValueOfAnyArgumentIsReadOrRefusedWithoutAFlag() {
        Random random = new Random(1);
        List<Argument> known = ClientCommand.named("check").arguments();
        int refused = 0;
        int rounds = 600;
        for (int round = 0; round < rounds; round++) {
            JsonObject arguments = new JsonObject();
            arguments.addProperty("until", 2);
            Argument argument = known.get(random.nextInt(known.size()));
            arguments.add(argument.name(), value(random, 2));
            if (argument.name().equals(ClientCommand.OUTPUT)) {
                // That would take over this process's signals.
                continue;
            }
            JsonObject reply = call("check", arguments);
            if (reply.has("message")) {
                refused++;
                String message = Messages.text(reply, "message");
                assertEquals("input", Messages.text(reply, "kind"), arguments + ": " + reply);
                assertFalse(message.matches("(?s)(.*\\s)?--[a-z].*"), message);
            }
        }
        assertTrue(refused > 0 && refused < rounds * 0.95, refused + " were refused");
    }

    private static JsonElement value(Random random, int depth) {
        List<String> texts = List.of("", "a", "X", "X,Y", "a=1", "X > 1", "-1", "@x", "1:2:2", "2020-03-01", " ", "\0");
        int kind = random.nextInt(depth == 0 ? 4 : 6);
        JsonArray array = new JsonArray();
        JsonObject object = new JsonObject();
        for (int i = kind < 4 ? 0 : random.nextInt(3); i > 0; i--) {
            array.add(value(random, depth - 1));
            object.add(texts.get(random.nextInt(4)), value(random, depth - 1));
        }
        return switch (kind) {
            case 0 -> random.nextInt(3) == 0 ? JsonNull.INSTANCE : new JsonPrimitive(random.nextBoolean());
            case 1 -> new JsonPrimitive(random.nextInt(8) / 2.0 - 1);
            case 2, 3 -> new JsonPrimitive(texts.get(random.nextInt(texts.size())));
            case 4 -> array;
            default -> object;
        };
    }
}
