package throng.cli.server;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;

/**
 * Knows the short runs that a client repeats with other values or seeds, as in a loop. Writing a folder would be a good
 * part of their time, so they stay in memory. If the client wants the folder after all, it has the run made again, which
 * gives the same bits. That is sound only for a run that reads no file, since a file may have changed by then.
 */
final class RepeatedRuns {
    private static final int MOST_REMEMBERED = 8;

    /** Above this the folder costs next to nothing, and a second run would be felt. */
    private static final long LONGEST_NANOS = 1_000_000_000;

    /** Larger tables are better left on the disk until they are asked for. */
    private static final long MOST_TABLE_BYTES = 1 << 20;

    private final List<List<JsonElement>> known = new ArrayList<>();

    boolean isShort(JsonObject request) {
        return known.contains(kind(request));
    }

    /** Notes a call that wrote a temporary folder and named no file, given its {@code run.json}. */
    void noteStored(JsonObject request, long nanos, JsonObject info) {
        JsonObject tables = request.getAsJsonObject("model").getAsJsonObject("tables");
        boolean readsFiles = info.get("data_files") instanceof JsonObject files
                && !tables.keySet().containsAll(files.keySet());
        if (Messages.text(request, "command").equals("run")
                && !request.getAsJsonObject("arguments").has("shard")
                && !readsFiles
                && bytes(info) <= MOST_TABLE_BYTES) {
            note(request, nanos);
        }
    }

    /** Notes how long a run took that could stay in memory. */
    void note(JsonObject request, long nanos) {
        List<JsonElement> kind = kind(request);
        known.remove(kind);
        if (nanos <= LONGEST_NANOS) {
            known.add(kind);
        }
        if (known.size() > MOST_REMEMBERED) {
            known.remove(0);
        }
    }

    private static long bytes(JsonObject info) {
        return info.getAsJsonObject("checksums").asMap().values().stream()
                .mapToLong(file -> file.getAsJsonObject().get("bytes").getAsLong())
                .sum();
    }

    /** Returns all of a request that decides which files it reads, and what kind of work it is. */
    private static List<JsonElement> kind(JsonObject request) {
        JsonObject others = new JsonObject();
        others.asMap().putAll(request.getAsJsonObject("arguments").asMap());
        others.remove("seed");
        others.remove("set");
        return List.of(request.get("command"), request.get("model"), others);
    }
}
