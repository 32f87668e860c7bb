package throng.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Function;
import throng.Experiment;
import throng.InputException;
import throng.cli.arguments.Arguments;
import throng.cli.arguments.CommandSyntax;
import throng.cli.arguments.Value;
import throng.io.ModelFile;
import throng.io.ResultFolder;

/**
 * A {@code throng run} that another program, such as the Spark job, simulates and writes. The arguments, messages,
 * summary and exit status stay those of the command.
 *
 * @param modelFile the model's file and how to read it
 * @param experiment what to simulate
 * @param location the result folder, not yet opened
 * @param overwrite whether a result that is there may be replaced
 * @param commandLine what the result should record
 */
public record ExternalRun(
        ModelFile modelFile, Experiment experiment, String location, boolean overwrite, List<String> commandLine) {
    /**
     * Reads the arguments, which may begin with the word {@code run} or {@code likelihood}, and returns the exit status.
     *
     * @param refused the flags that the runner cannot honour, each with a sentence that says why and what to do
     */
    public static int execute(
            List<String> typed, Map<String, String> refused, Function<ExternalRun, ResultFolder> runner) {
        Context context = new Context(
                new OutputStreamWriter(System.out, UTF_8),
                new PrintWriter(new OutputStreamWriter(System.err, UTF_8)),
                false,
                "throng",
                System.getenv(),
                new Interruption());
        ExitStatus status = Commands.execute(typed, context, words -> {
            if (words.indexOf("fit") == 0) {
                throw new InputException(
                        "A fit runs on one machine. Use 'throng fit', or map the surface here with 'likelihood --sweep'.");
            }
            boolean likelihood = words.indexOf("likelihood") == 0;
            CommandSyntax syntax = (likelihood ? FitCommand.LIKELIHOOD : RunCommand.SIMULATE).syntax();
            if (words.contains(CommandSyntax.HELP) || words.contains("-h")) {
                context.print(syntax.help());
                context.println("Not available here: " + String.join(", ", new TreeSet<>(refused.keySet())) + ".");
                return ExitStatus.DONE;
            }
            int first = words.indexOf(syntax.command()) == 0 ? 1 : 0;
            ExternalRun run = of(new Arguments(syntax, words.subList(first, words.size())), refused);
            return new Summary(runner.apply(run), context, false).conclude();
        });
        return status.code;
    }

    /** Reads the arguments that follow {@code throng run}, for a caller that reports errors in its own way. */
    public static ExternalRun parse(List<String> arguments) {
        return of(new Arguments(RunCommand.SIMULATE.syntax(), arguments), Map.of());
    }

    private static ExternalRun of(Arguments arguments, Map<String, String> refused) {
        for (String flag : new TreeSet<>(refused.keySet())) {
            if (arguments.has(flag)) {
                throw new InputException(flag + " " + refused.get(flag));
            }
        }
        ModelFile file = RunRequest.modelFile(arguments);
        boolean likelihood = arguments.commandLine().get(0).equals("likelihood");
        if (!likelihood) {
            RunRequest.requireUntil(arguments);
        }
        Value folder = arguments.require(RunFlags.FOLDER.name(), "Name a folder for the result with -o.");
        return new ExternalRun(
                file,
                likelihood
                        ? FitCommand.LIKELIHOOD.experiment(file, arguments)
                        : RunRequest.configure(Experiment.of(file.model()), arguments),
                folder.text(),
                arguments.has(RunFlags.OVERWRITE.name()),
                arguments.commandLine());
    }
}
