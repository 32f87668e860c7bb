package throng.io.internal.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.Table;
import throng.internal.setup.Setup;
import throng.io.internal.folder.StoredResult;
import throng.io.internal.format.ExperimentSpec;
import throng.io.internal.format.Manifest;
import throng.io.internal.store.Store;

/** A result folder as the report reads it. */
public final class FolderSource implements ReportSource {
    private final StoredResult folder;
    private final Manifest manifest;
    private final JsonObject settings;
    private @Nullable Setup setup;
    private boolean setupTried;

    public FolderSource(StoredResult folder) {
        this.folder = folder;
        this.manifest = folder.manifest();
        this.settings = manifest.settings;
    }

    /** Returns the last part of a path or URI. */
    static String nameOf(String location) {
        return location.replaceFirst("(?s).*[/\\\\](?=[^/\\\\])", "").replaceFirst("/+$", "");
    }

    @Override
    public JsonObject facts() {
        JsonObject facts = new JsonObject();
        facts.addProperty("location", folder.location());
        facts.addProperty("name", nameOf(folder.location()));
        facts.addProperty("prediction", manifest.prediction);
        facts.addProperty("method", manifest.method);
        facts.addProperty("approximate", manifest.approximate);
        facts.addProperty("replicates", manifest.replicates);
        facts.addProperty("points", manifest.points);
        // As text, since JavaScript would round a seed above 2⁵³.
        facts.addProperty("seed", Long.toString(manifest.seed));
        facts.add("given", settings.get("given"));
        facts.add("origin", settings.get("origin"));
        facts.addProperty(
                "versus",
                named("versus").entrySet().stream()
                        .map(value -> value.getKey() + " = " + value.getValue().replaceFirst("\\.0$", ""))
                        .collect(Collectors.joining(", ")));
        if (!varied().isEmpty()) {
            facts.add("design", settings.get("design"));
        }
        if (has("measure")) {
            facts.addProperty("goal", has("estimate") ? text("goal", "posterior") : "likelihood");
            facts.addProperty("likelihood", text("likelihood", "particle"));
        }
        facts.addProperty("caveat", caveat());
        facts.addProperty("command", command());
        facts.addProperty("settings", settings.toString());
        facts.add("notices", PageJson.texts(folder.notices()));
        facts.add("failures", PageJson.texts(manifest.failures));
        facts.addProperty("modelName", manifest.modelName);
        facts.addProperty("model", modelText());
        return facts;
    }

    private boolean has(String list) {
        return settings.get(list) instanceof JsonArray items && !items.isEmpty();
    }

    private String text(String setting, String otherwise) {
        return settings.has(setting) && settings.get(setting).isJsonPrimitive()
                ? settings.get(setting).getAsString()
                : otherwise;
    }

    private Map<String, String> named(String setting) {
        Map<String, String> values = new LinkedHashMap<>();
        if (settings.get(setting) instanceof JsonObject given) {
            given.asMap().forEach((name, value) -> values.put(name, value.getAsString()));
        }
        return values;
    }

    /** The tables are worth drawing even if the model is lost. */
    private String modelText() {
        try {
            return folder.modelText();
        } catch (InputException lost) {
            return String.valueOf(lost.getMessage());
        }
    }

    private String caveat() {
        if (folder.notices().contains(StoredResult.SUPERSEDED)) {
            return StoredResult.SUPERSEDED;
        }
        if (!manifest.finished) {
            return "This result is partial: the work was stopped, or is still going.";
        }
        if (!manifest.failures.isEmpty()) {
            return "Some points failed and have no results. They are listed at the end of the page.";
        }
        return manifest.shard == null
                ? ""
                : "This is only shard " + manifest.shard + " of the experiment. Join the shards with 'throng merge'.";
    }

    /** A seed that was drawn is added, so that the command gives the same numbers. */
    private String command() {
        List<String> words = new ArrayList<>(manifest.arguments);
        if (words.isEmpty()) {
            return "";
        }
        boolean random = List.of("run", "likelihood", "fit").contains(words.get(0)) || !varied().isEmpty();
        if (random && words.stream().noneMatch(word -> word.matches("--seed(=.*)?"))) {
            words.addAll(1, List.of("--seed", Long.toString(manifest.seed)));
        }
        return "throng " + ShellWords.join(words);
    }

    @Override
    public List<String> variables() {
        return manifest.variables;
    }

    @Override
    public Map<String, String> observed() {
        return named("observe");
    }

    @Override
    public List<String> varied() {
        return List.copyOf(named("vary").keySet());
    }

    @Override
    public ToDoubleFunction<String> startValues(int point) {
        Setup model = setup();
        if (model == null) {
            return ReportSource.super.startValues(point);
        }
        double[] values = model.initialValues().at(point, rounded -> {});
        return name -> {
            int slot = model.network().slot(model.network().id(name));
            return slot < 0 ? Double.NaN : values[slot];
        };
    }

    /** Reads the model again, which few results need. Returns null if the folder has lost it. */
    private @Nullable Setup setup() {
        if (!setupTried) {
            setupTried = true;
            try {
                setup = ExperimentSpec.stored(Store.at(folder.location()), manifest)
                        .setup();
            } catch (InputException | UncheckedIOException lost) {
                return null;
            }
        }
        return setup;
    }

    @Override
    public List<String> tableNames() {
        return List.copyOf(manifest.tables);
    }

    @Override
    public List<String> customTables() {
        return manifest.customTables;
    }

    @Override
    public void readWhile(String table, Predicate<Table> reader) {
        folder.readWhile(table, reader);
    }
}
