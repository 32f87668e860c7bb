package throng.io.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static throng.io.internal.format.JsonValues.get;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import throng.InputException;
import throng.internal.tables.PointMessages;
import throng.io.internal.source.ModelSource;
import throng.io.internal.store.Store;

/** Writes and reads run.json, and the checkpoint's file of the same form. */
public final class ManifestJson {
    private static final Pattern ANY_OWN_FILE = Pattern.compile(FileNames.PUBLISHED + "|" + FileNames.NUMBERED);

    private ManifestJson() {}

    public static String write(Manifest manifest) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("schema_version", manifest.schemaVersion);
        json.put("stream_version", manifest.streamVersion);
        json.put("earlier_stream_versions", manifest.earlierStreamVersions);
        json.put("throng_version", manifest.throngVersion);
        json.put("kind", manifest.kind());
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
        json.put("shard", JsonValues.of(manifest.shard == null ? null : shardJson(manifest.shard, manifest)));
        json.put("replicates_done", manifest.replicatesDone());
        json.put("events", manifest.events());
        json.put("seconds", manifest.seconds);
        json.put("variables", manifest.variables);
        json.put("notices", manifest.notices);
        json.put("failed_points", manifest.failedPoints);
        json.put("failures", manifest.failures);
        if (manifest.pointNotices != null && manifest.pointFailures != null) {
            json.put("point_notices", PointMessagesJson.write(manifest.pointNotices));
            json.put("point_failures", PointMessagesJson.write(manifest.pointFailures));
        }
        json.put("retry_failures", manifest.retryFailures);
        json.put("model", manifest.modelName);
        if (!manifest.dataFiles.isEmpty()) {
            json.put("data_files", manifest.dataFiles);
        }
        json.put("settings", manifest.settings);
        json.put("tables", manifest.tables);
        json.put("custom_tables", manifest.customTables);
        json.put("files", manifest.files);
        if (!manifest.checksums.isEmpty()) {
            JsonObject checksums = new JsonObject();
            manifest.checksums.forEach((name, file) -> checksums.add(name, checksummedJson(file)));
            json.put("checksums", checksums);
        }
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
        } else if (element.isJsonPrimitive() && element.getAsJsonPrimitive().isString()) {
            out.value(element.getAsString());
        } else {
            out.jsonValue(element.toString());
        }
    }

    private static JsonObject shardJson(Shard shard, Manifest manifest) {
        JsonObject json = new JsonObject();
        json.addProperty("index", shard.index());
        json.addProperty("count", shard.count());
        if (manifest.schemaVersion > 1) {
            json.addProperty("runs", manifest.shardRuns);
            json.add("earlier_replicates", JsonValues.of(manifest.shardEarlierReplicates));
        }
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
        if (segment.rows() != null) {
            json.add("rows", checksummedJson(segment.rows()));
        }
        return json;
    }

    /** Reads a store's manifest from its bytes; empty if they are damaged, or are not Throng's. */
    public static Optional<Manifest> read(Store store, byte[] content) {
        try {
            JsonObject json = JsonParser.parseString(new String(content, UTF_8)).getAsJsonObject();
            if (get(json, "schema_version").getAsInt() > Manifest.SCHEMA_VERSION) {
                throw new InputException(store.location() + " was written by a newer release of Throng, with"
                        + " schema_version " + json.get("schema_version") + ". Upgrade Throng to use it.");
            }
            return Optional.of(parse(json));
        } catch (JsonParseException | IllegalStateException | UnsupportedOperationException | NumberFormatException e) {
            return Optional.empty();
        }
    }

    private static Manifest parse(JsonObject json) {
        Manifest manifest = new Manifest();
        manifest.schemaVersion = get(json, "schema_version").getAsInt();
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
        if (json.has("shard") && !json.get("shard").isJsonNull()) {
            readShard(json.get("shard").getAsJsonObject(), manifest);
        }
        manifest.seconds.putAll(JsonValues.map(get(json, "seconds"), JsonElement::getAsDouble));
        manifest.variables = JsonValues.texts(json, "variables");
        manifest.notices = JsonValues.texts(json, "notices");
        manifest.failedPoints = get(json, "failed_points").getAsInt();
        manifest.failures = JsonValues.texts(json, "failures");
        manifest.pointNotices = JsonValues.optional(
                json, "point_notices", found -> PointMessagesJson.read(found, PointMessages.notices()));
        manifest.pointFailures = JsonValues.optional(
                json, "point_failures", found -> PointMessagesJson.read(found, PointMessages.failures()));
        manifest.retryFailures = get(json, "retry_failures").getAsBoolean();
        manifest.modelName = get(json, "model").getAsString();
        if (json.has("data_files")) {
            manifest.dataFiles =
                    JsonValues.map(json.get("data_files"), file -> require(FileNames.PUBLISHED, file.getAsString()));
        }
        manifest.settings = get(json, "settings").getAsJsonObject();
        manifest.tables = JsonValues.texts(json, "tables");
        manifest.tables.forEach(table -> require(FileNames.PUBLISHED, FileNames.table(table)));
        manifest.customTables = JsonValues.texts(json, "custom_tables");
        manifest.files = JsonValues.list(get(json, "files"), file -> require(FileNames.PUBLISHED, file.getAsString()));
        if (json.has("checksums")) {
            manifest.checksums = JsonValues.map(json.get("checksums"), file -> checksummed(file, ANY_OWN_FILE));
        }
        manifest.inputs = checksummed(get(json, "inputs"), FileNames.NUMBERED);
        manifest.state = JsonValues.list(get(json, "state"), segment -> segment(segment.getAsJsonObject()));
        // Read here too, so that a fault in them is reported as this file's.
        SettingsJson.applyTo(ModelSource.of(manifest.modelName, new byte[0]), manifest.settings);
        SettingsJson.read(manifest.settings);
        return manifest;
    }

    private static void readShard(JsonObject json, Manifest manifest) {
        Shard shard =
                new Shard(get(json, "index").getAsInt(), get(json, "count").getAsInt());
        manifest.shard = shard;
        if (manifest.schemaVersion == 1) {
            manifest.shardRuns = ShardShare.runsOfFirstSchema(manifest.points, shard.count());
        } else {
            manifest.shardRuns = get(json, "runs").getAsInt();
            manifest.shardEarlierReplicates = JsonValues.list(get(json, "earlier_replicates"), JsonElement::getAsLong);
        }
    }

    private static ChecksummedFile checksummed(JsonElement element, Pattern form) {
        JsonObject json = element.getAsJsonObject();
        return new ChecksummedFile(
                require(form, get(json, "file").getAsString()),
                get(json, "bytes").getAsLong(),
                get(json, "crc32c").getAsLong());
    }

    private static Segment segment(JsonObject json) {
        return new Segment(
                checksummed(json, FileNames.NUMBERED),
                get(json, "from").getAsInt(),
                get(json, "to").getAsInt(),
                get(json, "replicates").getAsLong(),
                get(json, "events").getAsLong(),
                JsonValues.optional(json, "rows", rows -> checksummed(rows, FileNames.NUMBERED)));
    }

    private static String require(Pattern form, String file) {
        if (!form.matcher(file).matches()) {
            throw new JsonParseException("Throng writes no file named " + file);
        }
        return file;
    }
}
