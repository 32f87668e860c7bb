package throng.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import throng.Result;
import throng.Schema;
import throng.Table;
import throng.cli.arguments.Arguments;
import throng.cli.arguments.CommandSyntax;
import throng.cli.arguments.Value;
import throng.io.ModelFile;
import throng.io.ResultFolder;

/** One command, run inside a process that outlives it. This is all that the clients' server sees of the commands. */
public final class EmbeddedCommand {
    private final Interruption interruption = new Interruption();
    private final StringWriter printed = new StringWriter();
    private @Nullable ResultFolder result;

    /** Returns what each command accepts. */
    public static List<CommandSyntax> syntaxes() {
        return Arrays.stream(Commands.values())
                .map(command -> command.create().syntax())
                .toList();
    }

    /** Lets the loading of vector code overlap the wait for the first command. */
    public static void prepare() {
        VectorModule.beginLoading();
    }

    /**
     * Runs a command, and returns false if it was interrupted. What it throws is passed on; see {@link #explain}.
     *
     * @param model stands for the model file that an operand names
     * @param terminal takes what a terminal would show of progress and notices
     */
    public boolean execute(
            String name, List<String> operands, List<Value> flags, @Nullable ModelFile model, Writer terminal) {
        Command command = Arrays.stream(Commands.values())
                .filter(listed -> listed.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow()
                .create();
        Arguments arguments = new Arguments(command.syntax(), operands, flags, model);
        return command.execute(arguments, context(terminal)) != ExitStatus.INTERRUPTED;
    }

    /** Does what {@code run} does, but writes no folder. The flags must give the seed. */
    public Result runInMemory(List<String> operands, List<Value> flags, ModelFile model, Writer terminal) {
        Arguments arguments = new Arguments(RunCommand.SIMULATE.syntax(), operands, flags, model);
        RunRequest request = RunRequest.of(arguments, System.getenv());
        try (ProgressDisplay progress = new ProgressDisplay(context(terminal), true)) {
            return request.experiment().run(progress);
        }
    }

    private Context context(Writer terminal) {
        return new Context(
                printed,
                new PrintWriter(terminal),
                true,
                "throng",
                System.getenv(),
                interruption,
                made -> result = made);
    }

    public boolean wasCancelled() {
        return interruption.requested();
    }

    /** Makes SIGINT and SIGTERM act on this command as they do at the command line. */
    public void listenToSignals() {
        try {
            interruption.listenToSignals();
        } catch (ReflectiveOperationException e) {
            // A signal then ends the process, and the last periodic checkpoint is kept.
        }
    }

    /** Asks the command to stop. Any thread may call this. */
    public void cancel() {
        interruption.request();
    }

    /** Returns whether the command is at work that answers {@link #cancel} by saving a checkpoint. */
    public boolean savesWhenCancelled() {
        return interruption.isDeferred();
    }

    /** Returns what the command wrote to standard output. */
    public String printed() {
        return printed.toString();
    }

    /** Returns the result that the command wrote. */
    public Optional<ResultFolder> result() {
        return Optional.ofNullable(result);
    }

    /** Returns the sentence that the command line prints for something thrown. */
    public static String explain(Throwable thrown) {
        return Text.printable(Commands.explain(thrown));
    }

    /** Returns the lines with which {@code show} describes a result. */
    public static String summary(ResultFolder result) {
        StringWriter lines = new StringWriter();
        PrintWriter unheard = new PrintWriter(Writer.nullWriter());
        new Summary(result, new Context(lines, unheard, false, "throng", Map.of(), new Interruption())).print();
        return lines.toString();
    }

    /** Returns the points, with the swept values that {@code show} joins to a table. */
    public static Table pointsFor(Result result, String table) {
        return SweptColumns.pointsFor(result, table);
    }

    /** Returns a table's columns as {@code show} prints them, with those of the swept values after the first. */
    public static Schema withSweptColumns(Schema table, Table points) {
        return new SweptColumns(table, points).schema();
    }
}
