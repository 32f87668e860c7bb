package throng.io.internal.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static throng.io.internal.results.JsonValues.get;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.io.internal.source.ModelSource;
import throng.io.internal.store.Store;

/** Writes and reads run.json, and the checkpoint's file of the same form. */
public final class ManifestJson {
    private ManifestJson() {}

    public static String write(Manifest manifest) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("schema_version", Manifest.SCHEMA_VERSION);
        json.put("stream_version", manifest.streamVersion);
        json.put("earlier_stream_versions", manifest.earlierStreamVersions);
        json.put("throng_version", manifest.throngVersion);
        json.put("kind", manifest.prediction ? "theory" : "run");
        json.put("status", manifest.complete() ? "complete" : "partial");
        json.put("finished", manifest.finished);
        json.put("arguments", manifest.arguments);
        json.put("seed", manifest.seed);
        json.put("method", manifest.method);
        json.put("approximate", manifest.approximate);
        json.put("kernel", manifest.kernel);
        json.put("lanes", manifest.lanes);
        json.put("simd_share", manifest.simdShare);
        json.put("threads", manifest.threads);
        json.put("replicates", manifest.replicates);
        json.put("points", manifest.points);
        json.put("shard", JsonValues.of(manifest.shard == null ? null : shardJson(manifest.shard)));
        json.put("replicates_done", manifest.replicatesDone());
        json.put("events", manifest.events());
        json.put("seconds", manifest.seconds);
        json.put("variables", manifest.variables);
        json.put("notices", manifest.notices);
        json.put("failed_points", manifest.failedPoints);
        json.put("failures", manifest.failures);
        json.put("retry_failures", manifest.retryFailures);
        json.put("model", manifest.modelName);
        json.put("settings", manifest.settings);
        json.put("tables", manifest.tables);
        json.put("custom_tables", manifest.customTables);
        json.put("files", manifest.files);
        json.put("inputs", checksummedJson(manifest.inputs()));
        json.put("state", manifest.state.stream().map(ManifestJson::segmentJson).toList());
        StringWriter text = new StringWriter();
        try (JsonWriter out = new JsonWriter(text)) {
            out.setIndent("  ");
            print(JsonValues.of(json), out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text + "\n";
    }

    private static void print(JsonElement element, JsonWriter out) throws IOException {
        if (element.isJsonObject()) {
            out.beginObject();
            for (Map.Entry<String, JsonElement> member :
                    element.getAsJsonObject().entrySet()) {
                print(member.getValue(), out.name(member.getKey()));
            }
            out.endObject();
        } else if (element.isJsonArray()) {
            out.beginArray();
            for (JsonElement item : element.getAsJsonArray()) {
                print(item, out);
            }
            out.endArray();
        } else {
            out.jsonValue(element.toString());
        }
    }

    private static JsonObject shardJson(Shard shard) {
        JsonObject json = new JsonObject();
        json.addProperty("index", shard.index());
        json.addProperty("count", shard.count());
        return json;
    }

    private static JsonObject checksummedJson(ChecksummedFile stored) {
        JsonObject json = new JsonObject();
        json.addProperty("file", stored.file());
        json.addProperty("bytes", stored.bytes());
        json.addProperty("crc32c", stored.crc32c());
        return json;
    }

    private static JsonObject segmentJson(Segment segment) {
        JsonObject json = checksummedJson(segment.checksummed());
        json.addProperty("from", segment.from());
        json.addProperty("to", segment.to());
        json.addProperty("replicates", segment.replicates());
        json.addProperty("events", segment.events());
        return json;
    }

    /** Reads {@link FileNames#RUN} or {@link FileNames#CHECKPOINT}; null if it is absent. */
    static @Nullable Manifest read(Store store, String file) {
        byte[] content;
        try {
            if (!store.exists(file)) {
                return null;
            }
            try (InputStream in = store.read(file, 0)) {
                content = in.readAllBytes();
            }
        } catch (IOException e) {
            throw store.cannotRead(file, e);
        }
        try {
            JsonObject json = JsonParser.parseString(new String(content, UTF_8)).getAsJsonObject();
            if (get(json, "schema_version").getAsInt() > Manifest.SCHEMA_VERSION) {
                throw new InputException(store.location() + " was written by a newer release of Throng, with"
                        + " schema_version " + json.get("schema_version") + ". Upgrade Throng to use it.");
            }
            return parse(json);
        } catch (JsonParseException | IllegalStateException | UnsupportedOperationException | NumberFormatException e) {
            throw new InputException(
                    store.describe(file) + " is damaged, or is not Throng's. Restore it from a copy, or "
                            + (file.equals(FileNames.RUN)
                                    ? "choose another folder. If the run was unfinished, delete the file: --resume then goes on from the checkpoint."
                                    : "delete it: --resume then goes on from what run.json lists."),
                    e);
        }
    }

    private static Manifest parse(JsonObject json) {
        Manifest manifest = new Manifest();
        manifest.streamVersion = get(json, "stream_version").getAsInt();
        manifest.earlierStreamVersions = JsonValues.list(get(json, "earlier_stream_versions"), JsonElement::getAsInt);
        manifest.throngVersion = get(json, "throng_version").getAsString();
        manifest.prediction = get(json, "kind").getAsString().equals("theory");
        manifest.finished = get(json, "finished").getAsBoolean();
        manifest.arguments = JsonValues.texts(json, "arguments");
        manifest.seed = get(json, "seed").getAsLong();
        manifest.method = get(json, "method").getAsString();
        manifest.approximate = get(json, "approximate").getAsBoolean();
        manifest.kernel = get(json, "kernel").getAsString();
        manifest.lanes = get(json, "lanes").getAsInt();
        manifest.simdShare = get(json, "simd_share").getAsDouble();
        manifest.threads = get(json, "threads").getAsInt();
        manifest.replicates = get(json, "replicates").getAsLong();
        manifest.points = get(json, "points").getAsInt();
        manifest.shard = JsonValues.optional(json, "shard", shard -> shard(shard.getAsJsonObject()));
        manifest.seconds.putAll(JsonValues.map(get(json, "seconds"), JsonElement::getAsDouble));
        manifest.variables = JsonValues.texts(json, "variables");
        manifest.notices = JsonValues.texts(json, "notices");
        manifest.failedPoints = get(json, "failed_points").getAsInt();
        manifest.failures = JsonValues.texts(json, "failures");
        manifest.retryFailures = get(json, "retry_failures").getAsBoolean();
        manifest.modelName = get(json, "model").getAsString();
        manifest.settings = get(json, "settings").getAsJsonObject();
        manifest.tables = JsonValues.texts(json, "tables");
        manifest.tables.forEach(table -> require(FileNames.PUBLISHED, FileNames.table(table)));
        manifest.customTables = JsonValues.texts(json, "custom_tables");
        manifest.files = JsonValues.list(get(json, "files"), file -> require(FileNames.PUBLISHED, file.getAsString()));
        manifest.inputs = checksummed(get(json, "inputs").getAsJsonObject());
        manifest.state = JsonValues.list(get(json, "state"), segment -> segment(segment.getAsJsonObject()));
        // Read here too, so that a fault in them is reported as this file's.
        SettingsJson.applyTo(ModelSource.of(manifest.modelName, new byte[0]), manifest.settings);
        SettingsJson.read(manifest.settings);
        return manifest;
    }

    private static Shard shard(JsonObject json) {
        return new Shard(get(json, "index").getAsInt(), get(json, "count").getAsInt());
    }

    private static ChecksummedFile checksummed(JsonObject json) {
        return new ChecksummedFile(
                require(FileNames.NUMBERED, get(json, "file").getAsString()),
                get(json, "bytes").getAsLong(),
                get(json, "crc32c").getAsLong());
    }

    private static Segment segment(JsonObject json) {
        return new Segment(
                checksummed(json),
                get(json, "from").getAsInt(),
                get(json, "to").getAsInt(),
                get(json, "replicates").getAsLong(),
                get(json, "events").getAsLong());
    }

    private static String require(Pattern form, String file) {
        if (!form.matcher(file).matches()) {
            throw new JsonParseException("Throng writes no file named " + file);
        }
        return file;
    }
}
