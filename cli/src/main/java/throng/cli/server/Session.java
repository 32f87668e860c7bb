package throng.cli.server;

import static throng.cli.server.Messages.text;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import throng.InputException;
import throng.cli.EmbeddedCommand;
import throng.cli.arguments.Value;
import throng.io.ResultFolder;
import throng.io.internal.store.Store;

/** Answers one client's requests, one at a time. Each gets one reply, {@code done} or {@code error}. */
final class Session {
    private final Messages client;
    private final Dialect dialect;
    private final Calls calls;
    private final OpenResults results = new OpenResults();

    Session(Messages client, Dialect dialect, Path scratch) {
        this.client = client;
        this.dialect = dialect;
        calls = new Calls(client, results, scratch);
    }

    /** Takes a request, and the means by which another thread may cancel it. */
    void answer(JsonObject request, EmbeddedCommand embedded) {
        Wording wording = new Wording(dialect);
        JsonObject reply = Messages.of("done");
        List<BinaryTable> tables = new ArrayList<>();
        try {
            switch (text(request, "type")) {
                case "call" -> tables.addAll(calls.make(request, embedded, wording, reply));
                case "open" -> results.hold(ResultFolder.open(location(request, "folder")), List.of(), wording, reply);
                case "table" -> tables.add(table(request));
                case "report" -> report(request, embedded);
                case "commands" -> listCommands(reply);
                default -> throw new InputException("There is no request '" + text(request, "type") + "'.");
            }
            JsonArray described = new JsonArray();
            tables.forEach(table -> described.add(table.description()));
            reply.add("sent", described);
            if (request.has("columns_file") && !tables.isEmpty()) {
                write(tables, Path.of(text(request, "columns_file")));
                tables.clear();
            }
        } catch (RuntimeException | Error e) {
            client.send(error(e, wording));
            return;
        }
        client.send(reply, tables);
    }

    static JsonObject error(Throwable thrown, Wording wording) {
        JsonObject error = Messages.of("error");
        boolean input = thrown instanceof InputException || thrown instanceof InvalidPathException;
        error.addProperty("kind", input ? "input" : "simulation");
        error.addProperty("message", wording.of(EmbeddedCommand.explain(thrown)));
        StringWriter trace = new StringWriter();
        thrown.printStackTrace(new PrintWriter(trace));
        error.addProperty("details", trace.toString());
        return error;
    }

    private BinaryTable table(JsonObject request) {
        JsonObject reference = request.getAsJsonObject("result");
        try {
            return BinaryTable.of(results.find(reference), text(request, "name"));
        } catch (InputException e) {
            // A table that seems damaged may belong to a later run.
            OpenResults.reopen(reference);
            throw e;
        }
    }

    private static void write(List<BinaryTable> tables, Path file) {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            for (BinaryTable table : tables) {
                table.writeTo(out);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write " + file + " (" + Store.reason(e) + "). Free some space.", e);
        }
    }

    private void report(JsonObject request, EmbeddedCommand embedded) {
        List<String> folders = new ArrayList<>();
        for (JsonElement reference : request.getAsJsonArray("results")) {
            folders.add(OpenResults.reopen(reference.getAsJsonObject()).location());
        }
        List<Value> page = List.of(new Value("-o", location(request, "file")));
        try {
            embedded.execute("report", folders, page, null, new TerminalReader(client));
        } catch (InputException e) {
            throw new InputException(String.valueOf(e.getMessage()).replace("another -o", "another `file`"), e);
        }
    }

    private void listCommands(JsonObject reply) {
        JsonObject commands = new JsonObject();
        for (ClientCommand command : ClientCommand.ALL) {
            List<String> names = command.arguments().stream()
                    .map(argument -> dialect.argument(argument.name()))
                    .toList();
            commands.add(dialect.function(command.name()), Messages.array(names));
        }
        reply.add("commands", commands);
    }

    private static String location(JsonObject request, String key) {
        return FlagValues.location(Path.of(text(request, "directory")), text(request, key));
    }
}
