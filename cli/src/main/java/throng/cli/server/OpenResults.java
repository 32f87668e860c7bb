package throng.cli.server;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import throng.InputException;
import throng.Result;
import throng.cli.EmbeddedCommand;
import throng.io.ResultFolder;

/**
 * The results that a client holds. It names one by its folder and a stamp of its content, so that it survives a restart
 * of the server, and never reads the tables of a later run in the same folder.
 */
final class OpenResults {
    /** The latest are kept, since small tables are then still in memory. */
    private static final int MOST_KEPT = 4;

    private final Map<List<String>, ResultFolder> kept = new LinkedHashMap<>();

    /** Describes a stored result in a reply, and keeps it at hand. */
    void hold(ResultFolder result, List<String> furtherNotices, Wording wording, JsonObject reply) {
        JsonObject run = JsonParser.parseString(result.runJson()).getAsJsonObject();
        String stamp = stamp(run);
        kept.put(List.of(result.location(), stamp), result);
        if (kept.size() > MOST_KEPT) {
            kept.remove(kept.keySet().iterator().next());
        }
        describe(result, result.tableNames(), furtherNotices, wording, reply);
        reply.addProperty("seed", result.seed());
        reply.addProperty("folder", result.location());
        reply.addProperty("stamp", stamp);
        reply.addProperty("summary", EmbeddedCommand.summary(result));
        reply.add("info", run);
    }

    /** Puts into a reply what is known of any result, stored or not. */
    static void describe(
            Result result, List<String> tables, List<String> furtherNotices, Wording wording, JsonObject reply) {
        Set<String> notices = new LinkedHashSet<>(result.notices());
        notices.addAll(furtherNotices);
        reply.addProperty("complete", result.complete());
        reply.add("tables", Messages.array(tables));
        reply.add("notices", Messages.array(wording.of(List.copyOf(notices))));
        reply.add("failures", Messages.array(wording.of(result.failures())));
    }

    ResultFolder find(JsonObject reference) {
        String folder = reference.get("folder").getAsString();
        String stamp = reference.get("stamp").getAsString();
        ResultFolder result = kept.get(List.of(folder, stamp));
        return result == null ? reopen(reference) : result;
    }

    /** Reads the folder again, for work that needs its files. */
    static ResultFolder reopen(JsonObject reference) {
        ResultFolder result = ResultFolder.open(reference.get("folder").getAsString());
        JsonObject run = JsonParser.parseString(result.runJson()).getAsJsonObject();
        if (!stamp(run).equals(reference.get("stamp").getAsString())) {
            throw new InputException(
                    result.location()
                            + " has been written again since this result was made or opened. Open it again for what it holds now.");
        }
        return result;
    }

    private static String stamp(JsonObject run) {
        long stamp = 0;
        for (String key : List.of("seed", "replicates_done", "events")) {
            stamp = 1_000_003 * stamp + String.valueOf(run.get(key)).hashCode();
        }
        if (run.get("checksums") instanceof JsonObject files) {
            // A sum does not depend on their order.
            for (String name : files.keySet()) {
                stamp += files.getAsJsonObject(name).get("crc32c").getAsLong();
            }
        }
        return Long.toHexString(stamp);
    }
}
