package throng.cli.server;

import static throng.cli.server.Messages.text;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import throng.InputException;
import throng.Result;
import throng.SimulationException;
import throng.cli.EmbeddedCommand;
import throng.cli.arguments.Value;
import throng.io.ModelFile;
import throng.io.ResultFolder;
import throng.io.internal.access.ModelFiles;
import throng.io.internal.data.DataFiles;
import throng.io.internal.source.ModelSource;

/** Carries out a client's calls of commands. */
final class Calls {
    private static final String SEED = "seed";

    /** A double holds every seed below this, and R has no other number that large. */
    private static final long DRAWN_SEEDS = 1L << 53;

    private final Messages client;
    private final OpenResults results;
    private final Path scratch;
    private final RepeatedRuns repeated = new RepeatedRuns();

    Calls(Messages client, OpenResults results, Path scratch) {
        this.client = client;
        this.results = results;
        this.scratch = scratch;
    }

    /** Returns whether a request writes to a folder of the user's, where a checkpoint is worth waiting for. */
    static boolean hasOutput(JsonObject request) {
        return request.get("arguments") instanceof JsonObject arguments && arguments.has(ClientCommand.OUTPUT);
    }

    /** Fills in the reply, and returns the tables that go with it. */
    List<BinaryTable> make(JsonObject request, EmbeddedCommand embedded, Wording wording, JsonObject reply) {
        long began = System.nanoTime();
        ClientCommand command = ClientCommand.named(text(request, "command"));
        boolean inMemory = !request.has("store") && repeated.isShort(request);
        JsonObject arguments = arguments(request, command, inMemory);
        if (hasOutput(request)) {
            embedded.listenToSignals();
        }
        Path directory = Path.of(text(request, "directory"));
        List<String> operands = List.of(text(request.getAsJsonObject("model"), "path"));
        ModelFile model = modelFile(request.getAsJsonObject("model"));
        TerminalReader terminal = new TerminalReader(client);
        try (FlagValues values = new FlagValues(directory, scratch, wording)) {
            List<Value> flags = values.of(command, arguments);
            if (inMemory) {
                Result result = embedded.runInMemory(operands, flags, model, terminal);
                requireFinished(!embedded.wasCancelled(), request);
                repeated.note(request, System.nanoTime() - began);
                reply.addProperty(SEED, new Value("--seed", text(arguments, SEED)).count());
                List<String> names = result.tables().stream()
                        .map(table -> table.schema().name())
                        .toList();
                OpenResults.describe(result, names, List.of(), wording, reply);
                return read(result, names);
            }
            requireFinished(embedded.execute(command.name(), operands, flags, model, terminal), request);
            if (!command.writesResult()) {
                reply.addProperty("text", embedded.printed());
                reply.add("notices", Messages.array(wording.of(terminal.notices())));
                return List.of();
            }
            ResultFolder result = embedded.result()
                    .orElseGet(() ->
                            ResultFolder.open(FlagValues.location(directory, text(arguments, ClientCommand.OUTPUT))));
            results.hold(result, terminal.notices(), wording, reply);
            if (!hasOutput(request) && !values.namesFiles()) {
                repeated.noteStored(request, System.nanoTime() - began, reply.getAsJsonObject("info"));
            }
            return request.has("send_tables") ? read(result, result.tableNames()) : List.of();
        }
    }

    /** Returns the client's arguments, with those that it leaves to the server. */
    private static JsonObject arguments(JsonObject request, ClientCommand command, boolean inMemory) {
        JsonObject arguments = new JsonObject();
        arguments.asMap().putAll(request.getAsJsonObject("arguments").asMap());
        if (request.has("store")) {
            arguments.add(SEED, request.get("store"));
        } else if (inMemory && !arguments.has(SEED)) {
            arguments.addProperty(SEED, ThreadLocalRandom.current().nextLong(DRAWN_SEEDS));
        }
        if (!hasOutput(request) && command.writesResult()) {
            if (new JsonPrimitive(true).equals(arguments.get("resume"))) {
                throw new InputException("--resume needs --output, the folder of the run to go on with.");
            }
            arguments.addProperty(ClientCommand.OUTPUT, text(request, "temporary"));
        }
        return arguments;
    }

    private static void requireFinished(boolean finished, JsonObject request) {
        if (!finished) {
            throw new SimulationException(
                    "The run was interrupted." + (hasOutput(request) ? " Repeat it with --resume to finish." : ""));
        }
    }

    private static List<BinaryTable> read(Result result, List<String> names) {
        return names.stream().map(name -> BinaryTable.of(result, name)).toList();
    }

    private static ModelFile modelFile(JsonObject model) {
        Path path = Path.of(text(model, "path"));
        DataFiles files = DataFiles.beside(path);
        if (model.get("tables") instanceof JsonObject tables) {
            for (Map.Entry<String, JsonElement> table : tables.entrySet()) {
                String place = "`tables` '" + table.getKey() + "'";
                if (!table.getValue().isJsonObject()) {
                    throw new InputException(place + ": give a data frame.");
                }
                files = files.with(
                        table.getKey(), Frames.csv(place, table.getValue().getAsJsonObject()));
            }
        }
        byte[] content = Base64.getMimeDecoder().decode(text(model, "content"));
        ModelSource source = ModelFiles.source(ModelFile.of(String.valueOf(path.getFileName()), content));
        return ModelFiles.of(source.with(files));
    }
}
