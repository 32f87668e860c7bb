package throng.cli;

import java.util.List;
import throng.InputException;
import throng.Table;
import throng.cli.arguments.Arguments;
import throng.cli.arguments.CommandSyntax;
import throng.cli.arguments.Flag;
import throng.internal.syntax.Names;
import throng.io.ResultFolder;
import throng.io.internal.folder.StoredResult;
import throng.io.internal.report.ShellWords;

/** {@code show}. */
final class ShowCommand implements Command {
    private static final String POINTS = "points";

    @Override
    public CommandSyntax syntax() {
        return new CommandSyntax(
                "show",
                "DIR [TABLE] [--format table|csv|json]",
                "Prints a result's summary, or one of its tables with the swept parameters joined in. The summary in"
                        + " json is the folder's run.json.",
                List.of(new Flag.Group<>("Output", List.of(TableFormat.FLAG))),
                List.of("show results/school", "show results/school moments --format csv > moments.csv"));
    }

    @Override
    public ExitStatus execute(Arguments arguments, Context context) {
        List<String> operands = arguments.operands("a result folder", 2);
        TableFormat format = TableFormat.of(arguments);
        ResultFolder result = ResultFolder.open(operands.get(0));
        boolean printsNotices = operands.size() == 1 && format != TableFormat.JSON;
        if (!printsNotices && result.notices().contains(StoredResult.SUPERSEDED)) {
            context.tell("Notice: " + StoredResult.SUPERSEDED);
        }
        if (operands.size() == 2) {
            printTable(result, operands.get(1), format, context);
        } else if (format == TableFormat.JSON) {
            context.print(result.runJson().stripTrailing() + "\n");
        } else if (format == TableFormat.CSV) {
            throw new InputException("--format csv needs a table's name after the folder." + available(result));
        } else {
            Summary summary = new Summary(result, context);
            summary.print();
            if (!result.arguments().isEmpty()) {
                summary.line(
                        "Command", ShellWords.quote(context.program()) + " " + ShellWords.join(result.arguments()));
            }
            summary.printNextSteps();
        }
        return ExitStatus.DONE;
    }

    private static void printTable(ResultFolder result, String name, TableFormat format, Context context) {
        List<String> names = result.tableNames();
        if (!names.contains(name)) {
            throw new InputException(result.location() + " has no table '" + name + "'."
                    + Names.suggest(name, names, "") + available(result)
                    + " 'throng run --help' lists the flags that ask for others.");
        }
        if (result.interrupted() || !result.failures().isEmpty()) {
            context.tell("Notice: This result is partial. The table holds only what was finished.");
        }
        result.shard().ifPresent(part -> context.tell("Notice: This is shard " + part + " alone. Merge the shards."));
        Table points = names.contains(POINTS) && !name.equals(POINTS) ? SweptColumns.pointsFor(result, name) : null;
        SweptColumns join = new SweptColumns(result.schema(name), points);
        TableFormat.Printer printer = format.printer(join.schema(), context);
        result.forEachBatch(name, batch -> printer.print(join.addTo(batch)));
        printer.finish();
    }

    private static String available(ResultFolder result) {
        return result.tableNames().isEmpty()
                ? " It has no tables yet."
                : " The tables are " + String.join(", ", result.tableNames()) + ".";
    }
}
