package throng.io;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import throng.InputException;
import throng.Table;
import throng.io.internal.folder.StoredResult;
import throng.io.internal.report.PageJson;
import throng.io.internal.report.ReportSource;
import throng.io.internal.report.ShellWords;

/** A result folder as the report reads it. */
final class FolderSource implements ReportSource {
    private final ResultFolder folder;
    private final JsonObject settings;

    FolderSource(ResultFolder folder) {
        this.folder = folder;
        this.settings =
                JsonParser.parseString(folder.runJson()).getAsJsonObject().getAsJsonObject("settings");
    }

    @Override
    public JsonObject facts() {
        JsonObject facts = new JsonObject();
        facts.addProperty("location", folder.location());
        facts.addProperty(
                "name",
                folder.location().replaceFirst("(?s).*[/\\\\](?=[^/\\\\])", "").replaceFirst("/+$", ""));
        facts.addProperty("prediction", folder.prediction());
        facts.addProperty("method", folder.method());
        facts.addProperty("approximate", folder.approximate());
        facts.addProperty("replicates", folder.replicates());
        facts.addProperty("points", folder.points());
        // As text, since JavaScript would round a seed above 2⁵³.
        facts.addProperty("seed", Long.toString(folder.seed()));
        facts.add("given", settings.get("given"));
        facts.add("origin", settings.get("origin"));
        facts.addProperty("caveat", caveat());
        facts.addProperty("command", command());
        facts.addProperty("settings", settings.toString());
        facts.add("notices", PageJson.texts(folder.notices()));
        facts.add("failures", PageJson.texts(folder.failures()));
        facts.addProperty("modelName", folder.modelName());
        facts.addProperty("model", modelText());
        return facts;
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
        if (folder.interrupted()) {
            return "This result is partial: the work was stopped, or is still going.";
        }
        if (!folder.failures().isEmpty()) {
            return "Some points failed and have no results. They are listed at the end of the page.";
        }
        return folder.shard()
                .map(shard ->
                        "This is only shard " + shard + " of the experiment. Join the shards with 'throng merge'.")
                .orElse("");
    }

    /** A seed that was drawn is added, so that the command gives the same numbers. */
    private String command() {
        List<String> words = new ArrayList<>(folder.arguments());
        if (words.isEmpty()) {
            return "";
        }
        if (words.get(0).equals("run") && words.stream().noneMatch(word -> word.matches("--seed(=.*)?"))) {
            words.addAll(1, List.of("--seed", Long.toString(folder.seed())));
        }
        return "throng " + ShellWords.join(words);
    }

    @Override
    public List<String> variables() {
        return folder.variables();
    }

    @Override
    public Map<String, String> observed() {
        Map<String, String> formulas = new LinkedHashMap<>();
        if (settings.get("observe") instanceof JsonObject observe) {
            observe.asMap().forEach((name, formula) -> formulas.put(name, formula.getAsString()));
        }
        return formulas;
    }

    @Override
    public List<String> tableNames() {
        return folder.tableNames();
    }

    @Override
    public void readWhile(String table, Predicate<Table> reader) {
        folder.readWhile(table, reader);
    }
}
