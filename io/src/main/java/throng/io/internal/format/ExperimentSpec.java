package throng.io.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import throng.InputException;
import throng.Points;
import throng.Schema;
import throng.inference.internal.outcome.InferenceCalculation;
import throng.internal.ensemble.Plan;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Setting;
import throng.internal.settings.Settings;
import throng.internal.setup.Setup;
import throng.internal.statistics.Overflow;
import throng.internal.syntax.FormulaPrinter;
import throng.io.internal.data.DataFiles;
import throng.io.internal.reading.Decoder;
import throng.io.internal.reading.ReadOptions;
import throng.io.internal.source.ModelSource;
import throng.io.internal.store.Store;

/**
 * All that decides an experiment's tables, in a form that can be stored, compared and sent to another JVM. Statistics
 * of the caller's own are code, and do not travel with it.
 */
public record ExperimentSpec(ModelSource model, Settings settings) {
    /** "THRONGI1": inputs, first format. */
    private static final long MAGIC = 0x5448524f4e474931L;

    /** "THRONGI2": the same, with the number of data files after that of points, and their names and bytes as last parts. */
    private static final long MAGIC_WITH_DATA = MAGIC + 1;

    private static final int LONGEST_VALUE_IN_MESSAGE = 200;

    /** Fixes what a plan chose, so that a later release with other defaults goes on with the same. */
    public static ExperimentSpec of(ModelSource model, Plan plan) {
        return new ExperimentSpec(model, plan.settings());
    }

    /** Returns the plan of an ensemble, a likelihood or a fit, whichever the settings ask for. */
    public Plan plan(Overflow overflow) {
        return InferenceCalculation.isAskedBy(settings)
                ? InferenceCalculation.plan(model.model(), settings)
                : new Plan(setup(), overflow);
    }

    /** Reads the model and checks the settings against it. */
    public Setup setup() {
        return new Setup(model.model(), settings);
    }

    /** Returns the settings as text. With {@link #inputs()}, that is the whole spec. */
    public String settingsText() {
        return settingsJson().toString();
    }

    JsonObject settingsJson() {
        return SettingsJson.write(settings, model);
    }

    /** Returns the model's bytes, its data files and the points. The same ones always give the same bytes. */
    public byte[] inputs() {
        Points points = settings.get(RunSettings.POINTS);
        List<byte[]> parts = new ArrayList<>(List.of(model.content()));
        points.names().forEach(name -> parts.add(name.getBytes(UTF_8)));
        Map<String, byte[]> files = Attachments.addTo(model.dataFiles(), settings);
        files.forEach((name, content) -> parts.addAll(List.of(name.getBytes(UTF_8), content)));
        long size = Long.BYTES
                + (files.isEmpty() ? 2L : 3L) * Integer.BYTES
                + (long) Double.BYTES * points.size() * points.names().size();
        for (byte[] part : parts) {
            size += Integer.BYTES + part.length;
        }
        if (size > Runtime.getRuntime().maxMemory() / 4 || size >= Integer.MAX_VALUE) {
            throw new InputException("The model, its data and the " + points.size()
                    + " points of the sweep are too large to store. Use fewer points, or give Java more memory.");
        }
        ByteBuffer out = ByteBuffer.allocate((int) size);
        out.putLong(files.isEmpty() ? MAGIC : MAGIC_WITH_DATA)
                .putInt(points.names().size())
                .putInt(points.size());
        if (!files.isEmpty()) {
            out.putInt(files.size());
        }
        parts.forEach(part -> out.putInt(part.length).put(part));
        for (int point = 0; point < points.size(); point++) {
            for (int name = 0; name < points.names().size(); name++) {
                out.putDouble(points.value(point, name));
            }
        }
        return out.array();
    }

    /** The reverse of {@link #settingsText()} and {@link #inputs()}. */
    public static ExperimentSpec parse(String modelName, String settingsText, byte[] inputs) {
        ByteBuffer in = ByteBuffer.wrap(inputs);
        long magic = in.getLong();
        if (magic != MAGIC && magic != MAGIC_WITH_DATA) {
            throw new InputException("The saved model is in a format that this release does not know. Upgrade Throng.");
        }
        int width = in.getInt();
        int points = in.getInt();
        int fileCount = magic == MAGIC ? 0 : in.getInt();
        byte[] content = part(in);
        List<String> names = new ArrayList<>();
        while (names.size() < width) {
            names.add(new String(part(in), UTF_8));
        }
        Map<String, byte[]> files = new HashMap<>();
        while (files.size() < fileCount) {
            files.put(new String(part(in), UTF_8), part(in));
        }
        DoubleBuffer values = in.asDoubleBuffer();
        List<double[]> rows = new ArrayList<>();
        while (rows.size() < points) {
            double[] row = new double[width];
            values.get(row);
            rows.add(row);
        }
        JsonObject json = JsonParser.parseString(settingsText).getAsJsonObject();
        Settings stored = SettingsJson.read(json).with(RunSettings.POINTS, Points.of(names, rows));
        Settings settings = Attachments.takeFrom(
                files, stored.with(RunSettings.POINTS_INCLUDE_DESIGN, stored.uses(RunSettings.VARY)));
        return new ExperimentSpec(
                SettingsJson.applyTo(ModelSource.of(modelName, content).with(DataFiles.stored(files)), json), settings);
    }

    private static byte[] part(ByteBuffer in) {
        byte[] part = new byte[in.getInt()];
        in.get(part);
        return part;
    }

    /** Reads a folder's spec. */
    public static ExperimentSpec stored(Store store, Manifest manifest) {
        String file = manifest.inputs().file();
        try (InputStream in = store.read(file, 0)) {
            byte[] inputs = in.readAllBytes();
            if (!ChecksummedFile.of(file, inputs).sameContentAs(manifest.inputs())) {
                throw new InputException(store.describe(file) + " is damaged. Restore it from a copy, or run the same"
                        + " command with --overwrite.");
            }
            return parse(manifest.modelName, manifest.settings.toString(), inputs);
        } catch (IOException e) {
            throw store.cannotRead(file, e);
        }
    }

    /** Reads a folder's spec, but not its inputs if their checksum shows them to be this spec's, given as bytes. */
    public static ExperimentSpec stored(Store store, Manifest manifest, byte[] likelyInputs) {
        return ChecksummedFile.of("", likelyInputs).sameContentAs(manifest.inputs())
                ? parse(manifest.modelName, manifest.settings.toString(), likelyInputs)
                : stored(store, manifest);
    }

    /** Throws an {@link InputException} unless a model is read so that a fit's counts, rates and times mean the same in it. */
    public static void requireReadAlike(ModelSource model, Manifest fit) {
        JsonObject ours = SettingsJson.write(Settings.DEFAULT, model);
        List<Setting<?>> free = List.of(ReadOptions.SET_IN_MODEL, ReadOptions.READER_VERSION, ReadOptions.AUTO_SCALE);
        for (Setting<?> setting : ReadOptions.all()) {
            JsonElement now = ours.get(setting.name());
            JsonElement then = fit.settings.get(setting.name());
            boolean matters = setting.isStored() && !free.contains(setting) && now != null && then != null;
            if (matters
                    && fit.kind().equals("fit")
                    && !now.toString().equals(then.toString())
                    && !now.isJsonNull()
                    && !then.isJsonNull()) {
                throw new InputException("--from: " + setting.flag() + " was " + words(then)
                        + " in the fit, and is now " + words(now) + ". Give the same.");
            }
        }
    }

    /** Lowers -n and --max-events to a saved run's, since more of either changes no replicate that has finished. */
    public ExperimentSpec limitedTo(ExperimentSpec saved) {
        Settings lowered = settings;
        for (Setting<Long> limit : List.of(RunSettings.REPLICATES, RunSettings.MAX_EVENTS)) {
            lowered = lowered.with(limit, Math.min(settings.get(limit), saved.settings.get(limit)));
        }
        return new ExperimentSpec(model, lowered);
    }

    /** Returns a plan for reading saved states, which needs the memory of one thread only. */
    public Plan readingPlan(Overflow overflow) {
        return new ExperimentSpec(model, settings.with(RunSettings.THREADS, 1L)).plan(overflow);
    }

    /** Returns the tables of the caller's own statistics. */
    public List<String> customTables() {
        return settings.get(RunSettings.OWN_STATISTICS).stream()
                .flatMap(statistic -> statistic.tables().stream())
                .map(Schema::name)
                .toList();
    }

    /** Says how this differs from another, each difference as "X is A, not B". */
    public List<String> differencesFrom(ExperimentSpec other) {
        List<String> differences = new ArrayList<>();
        modelDifference(other.model).ifPresent(differences::add);
        differences.addAll(dataDifferences(other.model));
        differences.addAll(Attachments.differences(settings, other.settings));
        JsonObject theirs = other.settingsJson();
        settingsJson().asMap().forEach((key, value) -> {
            // As text, because the order of observed formulas counts.
            // Only a likelihood or fit has the keys about data, and its data are a difference already.
            if (theirs.has(key) && !value.toString().equals(String.valueOf(theirs.get(key)))) {
                differences.add(
                        SettingsJson.flag(key) + " is " + words(value) + ", not " + words(JsonValues.get(theirs, key)));
            }
        });
        pointsDifference(settings.get(RunSettings.POINTS), other.settings.get(RunSettings.POINTS))
                .ifPresent(differences::add);
        return differences.stream().distinct().toList();
    }

    private static String words(JsonElement value) {
        return switch (value.toString()) {
            case "null", "[]", "{}" -> "left out";
            case "true" -> "on";
            case "false" -> "off";
            default ->
                value.toString().length() > LONGEST_VALUE_IN_MESSAGE && value.isJsonArray()
                        ? value.getAsJsonArray().size() + " values, "
                                + value.toString().substring(0, LONGEST_VALUE_IN_MESSAGE) + "..."
                        : value.toString();
        };
    }

    /** Line endings and the encoding are no difference. */
    private Optional<String> modelDifference(ModelSource other) {
        return firstOtherLine(model.content(), other.content(), model.name())
                .map(line -> "the model differs at line " + line);
    }

    /** A file that only one of them reads goes with a difference in the model. */
    private List<String> dataDifferences(ModelSource other) {
        List<String> differences = new ArrayList<>();
        model.dataFiles()
                .forEach((name, content) -> firstOtherLine(
                                content, other.dataFiles().getOrDefault(name, content), name)
                        .ifPresent(line -> differences.add("the data file " + name + " differs at line " + line)));
        return differences;
    }

    private static Optional<Integer> firstOtherLine(byte[] ours, byte[] theirs, String file) {
        int line = Arrays.equals(ours, theirs)
                ? -1
                : Arrays.mismatch(
                        Decoder.decode(ours, file).lines().toArray(),
                        Decoder.decode(theirs, file).lines().toArray());
        return line < 0 ? Optional.empty() : Optional.of(line + 1);
    }

    private static Optional<String> pointsDifference(Points ours, Points theirs) {
        if (!ours.names().equals(theirs.names())) {
            return Optional.of("the sweep is over " + ours.names() + ", not " + theirs.names());
        }
        if (ours.size() != theirs.size()) {
            return Optional.of("the sweep has " + ours.size() + " points, not " + theirs.size());
        }
        for (int point = 0; point < ours.size(); point++) {
            int name = Arrays.mismatch(ours.values(point), theirs.values(point));
            if (name >= 0) {
                return Optional.of(ours.names().get(name) + " at point " + point + " of the sweep is "
                        + FormulaPrinter.number(ours.value(point, name)) + ", not "
                        + FormulaPrinter.number(theirs.value(point, name)));
            }
        }
        return Optional.empty();
    }
}
