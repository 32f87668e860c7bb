package throng.io.internal.results;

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
import throng.internal.random.Streams;
import throng.internal.settings.RunSettings;
import throng.internal.setup.Setup;

/** The content of run.json as plain data. Each field is described in results-schema/run.schema.json. */
public final class Manifest {
    public static final int SCHEMA_VERSION = 1;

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
    public final Map<String, Double> seconds = new LinkedHashMap<>();
    public List<String> variables = List.of();
    public List<String> notices = List.of();
    public List<String> failures = List.of();
    public int failedPoints;
    public boolean retryFailures;
    public String modelName = "";
    public JsonObject settings = new JsonObject();
    public List<String> tables = List.of();
    public List<String> customTables = List.of();
    public List<String> files = List.of();
    public @Nullable ChecksummedFile inputs;
    public List<Segment> state = List.of();

    Manifest() {
        for (String phase : List.of("setup", "simulate", "write")) {
            seconds.put(phase, 0.0);
        }
    }

    /** Describes work that is about to begin. */
    static Manifest of(Destination destination, ExperimentSpec spec, Setup setup) {
        Manifest manifest = new Manifest();
        manifest.throngVersion = productVersion();
        manifest.arguments = destination.arguments();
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

    public boolean complete() {
        return finished && failedPoints == 0;
    }

    public String modelCopy() {
        return FileNames.modelCopy(modelName);
    }

    ChecksummedFile inputs() {
        return Objects.requireNonNull(inputs);
    }

    public long replicatesDone() {
        return state.stream().mapToLong(Segment::replicates).sum();
    }

    public long events() {
        return state.stream().mapToLong(Segment::events).sum();
    }

    /** Returns the inputs and every file of states. */
    List<ChecksummedFile> checksummedFiles() {
        List<ChecksummedFile> all = new ArrayList<>(List.of(inputs()));
        state.forEach(segment -> all.add(segment.checksummed()));
        return all;
    }
}
