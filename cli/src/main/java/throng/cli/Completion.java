package throng.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Writes the completion script for bash and zsh. Run by the build; not part of the API. */
public final class Completion {
    private Completion() {}

    /** Takes the path of the file to write. */
    public static void main(String[] arguments) throws IOException {
        Files.writeString(Path.of(arguments[0]), script());
    }

    static String script() {
        CommandSpec throng = CommandSpec.create().name("throng");
        for (Commands command : Commands.values()) {
            CommandSpec spec = command.create().syntax().spec();
            throng.addSubcommand(spec.name(), spec);
        }
        return AutoComplete.bash("throng", new CommandLine(throng));
    }
}
