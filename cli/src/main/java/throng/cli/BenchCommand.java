package throng.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import throng.Experiment;
import throng.InputException;
import throng.Table;
import throng.cli.arguments.Arguments;
import throng.cli.arguments.CommandSyntax;
import throng.cli.arguments.Flag;
import throng.cli.arguments.Value;
import throng.cli.compare.MethodComparison;
import throng.io.internal.parquet.TableWriter;
import throng.io.internal.store.Store;

/** {@code bench}. */
final class BenchCommand implements Command {
    private static final Flag<Object> BUDGET = Flag.plain(
            "--budget",
            "SECONDS",
            "The time for the whole comparison. Default: " + Text.rounded(MethodComparison.DEFAULT_SECONDS, 3) + ".");
    private static final Flag<Object> FOLDER =
            Flag.plain("-o --output", "DIR", "Also write DIR/bench.parquet, or DIR itself if it ends in .parquet.");
    private static final Flag<Object> OVERWRITE = Flag.plain("--overwrite", "", "Replace that file.");

    @Override
    public CommandSyntax syntax() {
        return new CommandSyntax(
                "bench",
                "MODEL --until T [FLAGS]",
                "Times every method and kernel that suits a model, and measures how far each one's results are from"
                        + " those of direct. Here --threads defaults to 1, and --method leaves only that one and direct.",
                List.of(
                        new Flag.Group<>("Comparison", List.of(BUDGET, TableFormat.FLAG, FOLDER, OVERWRITE)),
                        RunFlags.ENSEMBLE,
                        RunFlags.METHOD,
                        RunFlags.RECORDING,
                        RunFlags.CONDITIONS,
                        RunFlags.READING),
                List.of("bench examples/vilar.ant --until 50 --budget 10"));
    }

    @Override
    public ExitStatus execute(Arguments arguments, Context context) {
        Experiment start = Experiment.of(RunRequest.modelFile(arguments).model());
        RunRequest.requireUntil(arguments);
        Experiment experiment = RunRequest.configure(start, arguments);
        double budget = arguments.last(BUDGET.name()).map(Value::number).orElse(MethodComparison.DEFAULT_SECONDS);
        TableFormat format = TableFormat.of(arguments);
        Optional<OutputFile> file = arguments.last(FOLDER.name()).map(value -> file(value.text()));
        if (file.isEmpty()) {
            compare(experiment, budget, format, context);
            return ExitStatus.DONE;
        }
        if (file.get().exists() && !arguments.has(OVERWRITE.name())) {
            throw new InputException(file.get().location() + " exists. Choose another -o, or add --overwrite.");
        }
        file.get().write(out -> {
            Table table = compare(experiment, budget, format, context);
            TableWriter writer = new TableWriter(table.schema(), out);
            writer.write(table);
            writer.finish();
        });
        context.tell("Wrote " + file.get().location() + ".");
        return ExitStatus.DONE;
    }

    private static OutputFile file(String location) {
        return location.endsWith(".parquet")
                ? OutputFile.at(location)
                : new OutputFile(Store.at(location), "bench.parquet");
    }

    private static Table compare(Experiment experiment, double budget, TableFormat format, Context context) {
        VectorModule.await();
        Table table = MethodComparison.run(experiment, budget, name -> context.tell("Timing " + name));
        if (format == TableFormat.TABLE) {
            printForReading(table, context);
        } else {
            TableFormat.Printer printer = format.printer(table.schema(), context);
            printer.print(table);
            printer.finish();
        }
        return table;
    }

    /** The whole table is too wide for a screen. */
    private static void printForReading(Table table, Context context) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("method", "kernel", "", "events/s", "replicates/s", "set-up", "memory", "deviation"));
        for (int row = 0; row < table.rows(); row++) {
            String kind = table.number(row, "exact") == 0 ? "approximate" : "exact";
            rows.add(List.of(
                    table.text(row, "method") + (table.number(row, "auto") == 1 ? " *" : ""),
                    table.text(row, "kernel"),
                    kind,
                    rate(table, row, "events_per_second"),
                    rate(table, row, "replicates_per_second"),
                    measure(table.number(row, "setup_seconds") * 1e3, " ms"),
                    measure(table.number(row, "memory_bytes") / 1e3, " kB"),
                    deviation(table.number(row, "deviation"), table.number(row, "chance_deviation"))));
        }
        Text.aligned(rows).forEach(context::println);
        context.println("\n* is what auto picks. deviation: the largest difference from direct, in standard errors.");
        for (int row = 0; row < table.rows(); row++) {
            if (!table.text(row, "note").isEmpty()) {
                context.println(table.text(row, "method") + ": " + table.text(row, "note"));
            }
        }
    }

    private static String rate(Table table, int row, String column) {
        double rate = table.number(row, column);
        double spread = table.number(row, column + "_sd") / rate;
        return measure(rate, Double.isNaN(spread) ? "" : " ±" + Math.round(100 * spread) + "%");
    }

    private static String measure(double value, String suffix) {
        return Double.isNaN(value) ? "-" : Text.magnitude(value) + suffix;
    }

    private static String deviation(double deviation, double chance) {
        return Double.isNaN(deviation)
                ? "-"
                : Text.rounded(deviation, 2) + (deviation > chance ? " (beyond chance)" : " (within chance)");
    }
}
