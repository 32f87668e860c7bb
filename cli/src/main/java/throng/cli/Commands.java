package throng.cli;

import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import throng.InputException;
import throng.SimulationException;
import throng.cli.arguments.ArgumentFiles;
import throng.cli.arguments.Arguments;
import throng.cli.arguments.CommandSyntax;
import throng.internal.syntax.Names;

/** The list of commands. Finds the one that is named, runs it, and turns what it throws into a sentence and a status. */
enum Commands {
    RUN("run", "Simulate an ensemble and write its tables"),
    THEORY("theory", "Predict the same tables without simulating"),
    LIKELIHOOD("likelihood", "Work out the likelihood of data under a model"),
    FIT("fit", "Estimate a model's parameters from data"),
    CHECK("check", "Show a model as Throng understands it"),
    SHOW("show", "Print a result's summary, or one of its tables"),
    VERIFY("verify", "Check that folders hold the experiment asked for"),
    MERGE("merge", "Join the shards of a run"),
    REPORT("report", "Draw one or more results on an HTML page"),
    BENCH("bench", "Compare the simulation methods on a model");

    private final String word;
    private final String purpose;

    Commands(String word, String purpose) {
        this.word = word;
        this.purpose = purpose;
    }

    /** Only the command that is used gets loaded. */
    Command create() {
        return switch (this) {
            case RUN -> RunCommand.SIMULATE;
            case THEORY -> RunCommand.PREDICT;
            case LIKELIHOOD -> FitCommand.LIKELIHOOD;
            case FIT -> FitCommand.FIT;
            case CHECK -> new CheckCommand();
            case SHOW -> new ShowCommand();
            case VERIFY -> new VerifyCommand();
            case MERGE -> new MergeCommand();
            case REPORT -> new ReportCommand();
            case BENCH -> new BenchCommand();
        };
    }

    static ExitStatus execute(List<String> typed, Context context) {
        return execute(typed, context, words -> dispatch(words, context));
    }

    /** Gives the words, with argument files expanded, to some work, and reports what it throws. */
    static ExitStatus execute(List<String> typed, Context context, Function<List<String>, ExitStatus> work) {
        List<String> words = typed;
        ExitStatus status = ExitStatus.DONE;
        try {
            words = ArgumentFiles.expand(typed);
            status = work.apply(words);
            context.flush();
            return status;
        } catch (RuntimeException | Error e) {
            if (e instanceof Context.OutputException closed && closed.readerHasLeft()) {
                return status;
            }
            context.err().println("Error: " + Text.printable(explain(e)));
            if (words.contains(CommandSyntax.DEBUG)) {
                e.printStackTrace(context.err());
            }
            context.err().flush();
            boolean badInput = e instanceof InputException || e instanceof InvalidPathException;
            return badInput ? ExitStatus.BAD_INPUT : ExitStatus.FAILED;
        }
    }

    static String explain(Throwable thrown) {
        if (thrown instanceof InputException
                || thrown instanceof SimulationException
                || thrown instanceof UncheckedIOException) {
            return String.valueOf(thrown.getMessage());
        }
        if (thrown instanceof InvalidPathException invalid) {
            return "'" + invalid.getInput() + "' cannot be a file's name here (" + invalid.getReason()
                    + "). Rename it.";
        }
        if (thrown instanceof OutOfMemoryError) {
            return "Out of memory, with a heap of " + (Runtime.getRuntime().maxMemory() >> 20) + " MB. Record fewer"
                    + " variables or samples, or allow more, as in THRONG_OPTS=-Xmx8g.";
        }
        return "Throng met a fault of its own (" + thrown + "). Please report it, with the output of --debug.";
    }

    private static ExitStatus dispatch(List<String> typed, Context context) {
        List<String> words = new ArrayList<>(typed);
        words.remove(CommandSyntax.DEBUG);
        if (words.isEmpty()) {
            context.tell(overview().stripTrailing());
            return ExitStatus.BAD_INPUT;
        }
        String first = words.remove(0);
        if (List.of("help", "-h", CommandSyntax.HELP).contains(first)) {
            context.print(
                    words.isEmpty() ? overview() : named(words.get(0)).syntax().help());
            return ExitStatus.DONE;
        }
        if (first.equals("--version") || first.equals("-V")) {
            String version = Commands.class.getPackage().getImplementationVersion();
            context.println(
                    "throng " + Objects.requireNonNullElse(version, "(unpackaged)") + " on Java " + Runtime.version());
            return ExitStatus.DONE;
        }
        if (List.of(RUN.word, LIKELIHOOD.word, FIT.word).contains(first)) {
            VectorModule.beginLoading();
        }
        Command command = named(first);
        CommandSyntax syntax = command.syntax();
        if (words.contains(CommandSyntax.HELP) || words.contains("-h")) {
            context.print(syntax.help());
            return ExitStatus.DONE;
        }
        return command.execute(new Arguments(syntax, words), context);
    }

    private static Command named(String word) {
        for (Commands command : values()) {
            if (command.word.equals(word)) {
                return command.create();
            }
        }
        List<String> known =
                Arrays.stream(values()).map(command -> command.word).toList();
        String otherwise = word.contains(".") || word.startsWith("-")
                ? " The command comes first, as in: throng run MODEL --until 20 -o DIR."
                : "";
        throw new InputException("There is no command '" + word + "'." + Names.suggest(word, known, otherwise)
                + " The commands are " + String.join(", ", known) + ".");
    }

    private static String overview() {
        StringBuilder list = new StringBuilder();
        for (Commands command : values()) {
            list.append("  ")
                    .append(Text.padRight(command.word, 12))
                    .append(command.purpose)
                    .append('\n');
        }
        return """
                Usage: throng COMMAND [ARGUMENTS]

                Exact stochastic simulation of reaction and population models.

                Commands:
                %s
                Start with:
                  throng run examples/sir-school.ant --until 20 -n 1e6 -o results/school
                  throng report results/school

                'throng COMMAND --help' lists a command's flags, and 'throng --version' gives the version.
                @FILE stands for the arguments in FILE.
                Exit status: 0 done, 1 failed while running, 2 bad arguments or model, 130 interrupted.
                """.formatted(list);
    }
}
