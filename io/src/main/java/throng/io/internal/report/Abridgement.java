package throng.io.internal.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Set;

/** Shortens the facts that have no bound of their own: a model may have 100 MB, and a sweep a failure at each point. */
final class Abridgement {
    private static final int MOST_CHARACTERS = 50_000;
    private static final int MOST_MESSAGES = 50;

    /** The longest that one character gets, as an escape in JSON. */
    private static final int BYTES_PER_CHARACTER = 6;

    private Abridgement() {}

    static String shortened(String text, int most) {
        return text.length() <= most
                ? text
                : text.substring(0, text.offsetByCodePoints(0, text.codePointCount(0, most))) + " …";
    }

    static void apply(JsonObject facts, int bytes, Set<String> leftOut) {
        int most = Math.max(0, Math.min(MOST_CHARACTERS, bytes / BYTES_PER_CHARACTER));
        for (String name : List.of("model", "command", "settings", "versus")) {
            String text = facts.has(name) ? facts.get(name).getAsString() : "";
            if (text.length() > most) {
                facts.addProperty(name, shortened(text, most));
                leftOut.add("Only the beginning of the " + name + " is shown. The folder holds all of it.");
            }
        }
        for (String name : List.of("notices", "failures")) {
            JsonArray messages = facts.getAsJsonArray(name);
            if (messages != null && messages.size() > MOST_MESSAGES) {
                leftOut.add("Only the first " + MOST_MESSAGES + " of " + messages.size() + " " + name + " are shown.");
                messages.asList().subList(MOST_MESSAGES, messages.size()).clear();
            }
        }
    }
}
