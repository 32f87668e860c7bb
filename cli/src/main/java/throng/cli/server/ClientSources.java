package throng.cli.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes the clients' signatures and help pages from the commands' flags. {@code clients/generate} runs this. */
public final class ClientSources {
    static final String WARNING = "Written by clients/generate from the flags of the commands. Do not edit.";

    /** R's check allows 90 characters in a line of usage. */
    private static final int WIDTH = 88;

    private ClientSources() {}

    /** Takes the folder {@code clients}. */
    public static void main(String[] arguments) throws IOException {
        for (Map.Entry<String, String> file : all().entrySet()) {
            Files.writeString(Path.of(arguments[0], file.getKey()), file.getValue());
        }
    }

    /** Returns each file's content, by its path within {@code clients}. */
    static Map<String, String> all() {
        Map<String, String> files = new LinkedHashMap<>();
        files.put("python/src/throng/_commands.py", PythonSource.methods());
        files.put("r/R/commands.R", RSource.functions());
        for (ClientCommand command : ClientCommand.ALL) {
            files.put("r/man/" + Dialect.R.function(command.name()) + ".Rd", RSource.helpPage(command));
        }
        return files;
    }

    /** Breaks text into lines at its spaces, with one indent for the first and another for the rest. */
    static String wrap(String text, String first, String rest) {
        return wrap(List.of(text.split(" ", -1)), first, rest);
    }

    static String wrap(List<String> words, String first, String rest) {
        List<String> lines = new ArrayList<>();
        String line = first + words.get(0);
        for (String word : words.subList(1, words.size())) {
            if (line.length() + 1 + word.length() > WIDTH) {
                lines.add(line);
                line = rest + word;
            } else {
                line += " " + word;
            }
        }
        lines.add(line);
        return String.join("\n", lines) + "\n";
    }
}
