package throng.cli.server;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import throng.InputException;
import throng.cli.EmbeddedCommand;
import throng.cli.arguments.CommandSyntax;
import throng.cli.arguments.Flag;
import throng.internal.syntax.Names;

/** A command as the clients offer it: a function of a model, with an argument for each flag. */
record ClientCommand(String name, String purpose, String description, List<Argument> arguments) {
    static final String OUTPUT = "output";

    /** The commands that are offered, with the titles of their help pages. */
    private static final Map<String, String> OFFERED = Map.of(
            "run", "Simulate an Ensemble",
            "theory", "Predict the Tables of a Run Without Simulating",
            "likelihood", "Work Out the Likelihood of Data",
            "fit", "Fit a Model to Data",
            "check", "Show a Model as Throng Understands It");

    /** Short flags that are better known than the long ones, and so are arguments too. */
    private static final Set<String> SHORT = Set.of("-n");

    static final List<ClientCommand> ALL = EmbeddedCommand.syntaxes().stream()
            .filter(syntax -> OFFERED.containsKey(syntax.command()))
            .map(ClientCommand::of)
            .toList();

    /**
     * One argument.
     *
     * @param spelling the flag that it becomes
     * @param hasOpposite whether false becomes the flag's {@code --no-} form
     */
    record Argument(String name, String spelling, Flag<?> flag, Form form, boolean hasOpposite) {
        /** Returns its help, with other flags called by their arguments' names. */
        String help(Wording wording) {
            if (name.equals(OUTPUT)) {
                return "The result folder. Default: a temporary one, which is deleted with the result.";
            }
            if (!spelling.equals(flag.name())) {
                return "Short for `" + nameOf(flag.name()) + "`.";
            }
            String choices = flag.label().matches("[a-z-]+(\\|[a-z-]+)+")
                    ? "One of " + flag.label().replace("|", ", ") + ". "
                    : "";
            String meaning = flag.meaning();
            if (flag.label().matches("[A-Z]+\\d?")) {
                // The help may speak of the label, as in "the first K replicates".
                meaning = meaning.replaceAll("\\b" + flag.label() + "\\b", "`" + name + "`");
            }
            return choices
                    + wording.of(meaning.replaceAll("\\bDIR\\b", "--output").replaceAll("\\bT\\b", "`until`"));
        }

        /** Returns what stands for its value, such as {@code NAME ~ PRIOR}. */
        String shape() {
            return flag.label().replace("'", "");
        }
    }

    private static ClientCommand of(CommandSyntax syntax) {
        List<String> names = syntax.flags().stream().map(Flag::name).toList();
        List<Argument> arguments = new ArrayList<>();
        for (Flag<?> flag : syntax.flags()) {
            boolean opposite = flag.name().startsWith("--no-")
                    && names.contains(flag.name().replace("--no-", "--"));
            if (opposite
                    || flag.name().equals(CommandSyntax.HELP)
                    || flag.name().equals(CommandSyntax.DEBUG)) {
                continue;
            }
            for (String spelling : flag.names()) {
                if (spelling.equals(flag.name()) || SHORT.contains(spelling)) {
                    arguments.add(new Argument(
                            nameOf(spelling), spelling, flag, Form.of(flag), names.contains(opposite(spelling))));
                }
            }
        }
        return new ClientCommand(
                syntax.command(),
                Objects.requireNonNull(OFFERED.get(syntax.command())),
                syntax.description(),
                arguments);
    }

    static String nameOf(String flag) {
        return flag.replaceFirst("^-+", "").replace('-', '_');
    }

    static String opposite(String flag) {
        return flag.replaceFirst("^-+", "--no-");
    }

    static ClientCommand named(String name) {
        return ALL.stream()
                .filter(command -> command.name.equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("There is no command '" + name + "'."));
    }

    Argument argument(String wanted) {
        for (Argument argument : arguments) {
            if (argument.name.equals(wanted)) {
                return argument;
            }
        }
        List<String> known = arguments.stream().map(Argument::name).toList();
        throw new InputException(name + " has no argument `" + wanted + "`." + Names.suggest(wanted, known, ""));
    }

    /** Returns the description, without what it says of the command line's operands. */
    String help(Wording wording) {
        return wording.of(description
                .replaceAll(" MODEL is .*?\\.(?= |$)", "")
                .replace("writes its statistics to DIR as Parquet tables", "returns its statistics")
                .replaceAll("(?<!--from )\\bDIR\\b", "the result")
                .replace("Flags", "Arguments")
                .replace("flags", "arguments"));
    }

    /** The other kind of command returns text. */
    boolean writesResult() {
        return !name.equals("check");
    }
}
