package throng.io.internal.format;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import throng.inference.internal.problem.FitSettings;
import throng.internal.random.Streams;
import throng.internal.settings.RunSettings;
import throng.internal.setup.Setup;
import throng.internal.tables.PointMessages;

/** The content of run.json as plain data. Each field is described in results-schema/run.schema.json. */
public final class Manifest {
    public static final int SCHEMA_VERSION = 2;

    public int schemaVersion = SCHEMA_VERSION;
    public int streamVersion = Streams.VERSION;
    public List<Integer> earlierStreamVersions = List.of();
    public String throngVersion = "";
    public boolean prediction;
    public boolean finished;
    public List<String> arguments = List.of();
    public long seed;
    public String method = "";
    public boolean approximate;
    public String kernel = "scalar";
    public int lanes = 1;
    public double simdShare;
    public int threads = 1;
    public long replicates;
    public int points = 1;
    public @Nullable Shard shard;
    public int shardRuns;
    public List<Long> shardEarlierReplicates = List.of();
    public final Map<String, Double> seconds = new LinkedHashMap<>();
    public List<String> variables = List.of();
    public List<String> notices = List.of();
    public List<String> failures = List.of();
    public int failedPoints;
    public @Nullable PointMessages pointNotices;
    public @Nullable PointMessages pointFailures;
    public boolean retryFailures;
    public String modelName = "";
    /** The name of each data file's copy, by the name that the model gives the file. */
    public Map<String, String> dataFiles = Map.of();

    public JsonObject settings = new JsonObject();
    public List<String> tables = List.of();
    public List<String> customTables = List.of();
    public List<String> files = List.of();
    /** By each file's final name. Until the result is finished, the value names the file where it is staged. */
    public Map<String, ChecksummedFile> checksums = Map.of();

    public @Nullable ChecksummedFile inputs;
    public List<Segment> state = List.of();

    Manifest() {
        for (String phase : List.of("setup", "simulate", "write")) {
            seconds.put(phase, 0.0);
        }
    }

    /** Describes work that is about to begin. */
    public static Manifest of(List<String> arguments, ExperimentSpec spec, Setup setup) {
        Manifest manifest = new Manifest();
        manifest.throngVersion = productVersion();
        manifest.arguments = arguments;
        manifest.seed = spec.settings().get(RunSettings.SEED);
        manifest.method = spec.settings().get(RunSettings.METHOD);
        manifest.replicates = spec.settings().get(RunSettings.REPLICATES);
        manifest.points = setup.points().size();
        manifest.variables = setup.variableNames();
        manifest.modelName = spec.model().name();
        manifest.settings = spec.settingsJson();
        manifest.customTables = spec.customTables();
        return manifest;
    }

    private static String productVersion() {
        try (InputStream in = Objects.requireNonNull(Manifest.class.getResourceAsStream("version.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Adds the time since a reading of {@link System#nanoTime()} to a phase. Returns the reading now. */
    public long addSeconds(String phase, long since) {
        long now = System.nanoTime();
        seconds.put(phase, Math.rint(seconds.getOrDefault(phase, 0.0) * 1e6 + (double) (now - since) / 1e3) / 1e6);
        return now;
    }

    /** Returns {@code run}, {@code theory}, {@code likelihood} or {@code fit}. */
    public String kind() {
        if (settings.get(FitSettings.ESTIMATE.name()) instanceof JsonArray estimates) {
            return estimates.isEmpty() ? "likelihood" : "fit";
        }
        return prediction ? "theory" : "run";
    }

    public boolean complete() {
        return finished && failedPoints == 0;
    }

    /** Makes this the description of a shard that starts from nothing. */
    public void beginShard(@Nullable Shard part) {
        shard = part;
        shardRuns = part == null ? 0 : ShardShare.suitableRuns(points, part.count());
    }

    /** Returns the replicates that belong in this folder. */
    public ShardShare share() {
        return new ShardShare(
                shard == null ? new Shard(0, 1) : shard, points, replicates, shardRuns, shardEarlierReplicates);
    }

    /** Returns the stream_version with which the run was begun. */
    public int firstStreamVersion() {
        return earlierStreamVersions.isEmpty() ? streamVersion : earlierStreamVersions.get(0);
    }

    public String modelCopy() {
        return FileNames.modelCopy(modelName);
    }

    public ChecksummedFile inputs() {
        return Objects.requireNonNull(inputs);
    }

    public long replicatesDone() {
        return state.stream().mapToLong(Segment::replicates).sum();
    }

    public long events() {
        return state.stream().mapToLong(Segment::events).sum();
    }

    /** Returns the inputs and every file of states. */
    public List<ChecksummedFile> checksummedFiles() {
        List<ChecksummedFile> all = new ArrayList<>(List.of(inputs()));
        state.forEach(segment -> all.add(segment.checksummed()));
        return all;
    }

    /** Returns a snapshot that says only whether the work is finished, and which files it uses. */
    public Manifest listing() {
        Manifest snapshot = new Manifest();
        snapshot.prediction = prediction;
        snapshot.finished = finished;
        snapshot.checksums = checksums;
        snapshot.inputs = inputs;
        snapshot.state = state;
        return snapshot;
    }

    /** Returns the files under state/ that this keeps from being deleted. */
    public List<String> filesInUse() {
        List<ChecksummedFile> all = checksummedFiles();
        state.stream().map(Segment::rows).filter(Objects::nonNull).forEach(all::add);
        if (!finished) {
            all.addAll(checksums.values());
        }
        return all.stream().map(ChecksummedFile::file).toList();
    }
}
