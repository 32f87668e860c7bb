package throng.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import throng.Experiment;
import throng.InputException;
import throng.Points;
import throng.Table;
import throng.cli.arguments.Arguments;
import throng.cli.arguments.CommandSyntax;
import throng.cli.arguments.Flag;
import throng.cli.arguments.Sweeps;
import throng.cli.arguments.Value;
import throng.cli.compare.ExactnessCheck;
import throng.cli.compare.Lineup;
import throng.cli.compare.MethodComparison;
import throng.cli.compare.Workload;
import throng.internal.access.Experiments;
import throng.internal.catalogue.Methods;
import throng.internal.methods.Method;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;
import throng.io.ModelFile;
import throng.io.internal.access.ModelFiles;
import throng.io.internal.parquet.TableWriter;
import throng.io.internal.store.Store;

/** {@code bench}. */
final class BenchCommand implements Command {
    /** Each value costs at least one JVM. */
    private static final int MOST_VALUES = 100;

    private static final String METHOD = RunSettings.METHOD.flag();
    private static final String STEP = RunSettings.STEP.flag();
    private static final String EPSILON = RunSettings.EPSILON.flag();

    private static final Flag<Object> BUDGET = Flag.plain(
            "--budget",
            "SECONDS",
            "The time for the whole comparison. Default: " + Text.rounded(MethodComparison.DEFAULT_SECONDS, 3)
                    + " for each point.");
    private static final Flag<Object> SWEEP = Flag.plain(
            "--sweep", "NAME=VALUES", "Compare at each value of one parameter, which may decide the model's size.");
    private static final Flag<Object> VERIFY =
            Flag.plain("--verify", "", "Instead of timing a model, test whether methods are exact on built-in ones.");
    private static final Flag<Object> FOLDER =
            Flag.plain("-o --output", "DIR", "Also write DIR/bench.parquet, or DIR itself if it ends in .parquet.");
    private static final Flag<Object> OVERWRITE = Flag.plain("--overwrite", "", "Replace that file.");

    /** Those of {@code run}, where three take lists and so are read apart from the settings. */
    private static final Flag.Group<Settings> METHODS = new Flag.Group<>(
            RunFlags.METHOD.heading(),
            RunFlags.METHOD.flags().stream().map(BenchCommand::takingList).toList());

    private static final Set<String> WITH_VERIFY = Set.of(
            VERIFY.name(),
            METHOD,
            STEP,
            EPSILON,
            RunSettings.SEED.flag(),
            RunSettings.THREADS.flag(),
            RunSettings.KERNEL.flag(),
            TableFormat.FLAG.name(),
            FOLDER.name(),
            OVERWRITE.name());

    private static Flag<Settings> takingList(Flag<Settings> flag) {
        if (flag.name().equals(METHOD)) {
            return Flag.plain(
                    METHOD,
                    "M1,M2",
                    "Default: all, with those on the class path. Exact: " + Methods.names(true) + ". Approximate: "
                            + Methods.names(false) + ".");
        }
        return flag.name().equals(STEP) || flag.name().equals(EPSILON)
                ? Flag.plain(
                        flag.name(), "VALUES", flag.help() + " A list or range, as in --sweep, gives a row for each.")
                : flag;
    }

    @Override
    public CommandSyntax syntax() {
        return new CommandSyntax(
                "bench",
                "MODEL --until T [FLAGS]",
                "Times every method and kernel that suits a model, each in a JVM of its own, counts its work, and"
                        + " measures how far its results are from those of direct. Here --threads defaults to 1, -n is"
                        + " ignored, and --method leaves only those named and direct.",
                List.of(
                        new Flag.Group<>(
                                "Comparison", List.of(BUDGET, SWEEP, VERIFY, TableFormat.FLAG, FOLDER, OVERWRITE)),
                        RunFlags.ENSEMBLE,
                        METHODS,
                        RunFlags.RECORDING,
                        RunFlags.CONDITIONS,
                        RunFlags.READING),
                List.of(
                        "bench examples/vilar.ant --until 50 --budget 10",
                        "bench examples/cyclic-chain.ant --until 100 --every 100 --sweep K=100,1000 --method rssa",
                        "bench --verify --method composition-rejection"));
    }

    @Override
    public ExitStatus execute(Arguments arguments, Context context) {
        return arguments.has(VERIFY.name()) ? verify(arguments, context) : compare(arguments, context);
    }

    private static ExitStatus compare(Arguments arguments, Context context) {
        List<Workload> workloads = workloads(arguments);
        Lineup lineup = new Lineup(methodNames(arguments), values(arguments, STEP), values(arguments, EPSILON));
        double budget = arguments
                .last(BUDGET.name())
                .map(Value::number)
                .orElse(MethodComparison.DEFAULT_SECONDS * workloads.size());
        deliver(
                arguments,
                context,
                "bench.parquet",
                () -> MethodComparison.run(workloads, lineup, budget, context::tell),
                table -> BenchListing.printComparison(table, context));
        return ExitStatus.DONE;
    }

    private static List<Workload> workloads(Arguments arguments) {
        ModelFile file = RunRequest.modelFile(arguments);
        List<Value> sweeps = arguments.values(SWEEP.name());
        if (sweeps.isEmpty()) {
            return List.of(new Workload(ModelFiles.source(file), settings(file, arguments), null, Double.NaN));
        }
        if (sweeps.size() > 1) {
            throw sweeps.get(1).error("bench sweeps one parameter. Give the others with --set.");
        }
        Points points = limited(sweeps.get(0), Sweeps.parse(sweeps.get(0)));
        String name = points.names().get(0);
        List<Workload> workloads = new ArrayList<>();
        for (int point = 0; point < points.size(); point++) {
            double value = points.value(point, 0);
            ModelFile sized = file.set(name, value);
            Settings settings = settings(sized, arguments);
            if (settings.get(RunSettings.SET).containsKey(name)) {
                throw sweeps.get(0).error("'" + name + "' is also given by --set. Remove one.");
            }
            workloads.add(
                    new Workload(ModelFiles.source(sized), settings.plus(RunSettings.SET, name, value), name, value));
        }
        return workloads;
    }

    private static Settings settings(ModelFile file, Arguments arguments) {
        Settings settings = Experiments.settings(Experiment.of(file.model()));
        RunRequest.requireUntil(arguments);
        TimeFlags times = new TimeFlags(arguments);
        for (Flag.Group<Settings> group :
                List.of(RunFlags.ENSEMBLE, METHODS, RunFlags.RECORDING, RunFlags.CONDITIONS)) {
            settings = arguments.apply(times.within(group), settings);
        }
        return settings;
    }

    private static List<String> methodNames(Arguments arguments) {
        return arguments
                .last(METHOD)
                .filter(value -> !value.text().equals(Methods.AUTO))
                .map(value ->
                        Arrays.stream(value.text().split(",", -1)).distinct().toList())
                .orElse(List.of());
    }

    private static List<Double> values(Arguments arguments, String flag) {
        Optional<Points> points =
                arguments.last(flag).map(value -> limited(value, Sweeps.parse(new Value(flag, "x=" + value.text()))));
        return points.isEmpty()
                ? List.of()
                : IntStream.range(0, points.get().size())
                        .mapToObj(point -> points.get().value(point, 0))
                        .toList();
    }

    private static Points limited(Value flag, Points points) {
        if (points.size() > MOST_VALUES) {
            throw flag.error("bench takes at most " + MOST_VALUES + " values. Give fewer.");
        }
        return points;
    }

    private ExitStatus verify(Arguments arguments, Context context) {
        if (arguments.hasOperands()) {
            throw new InputException("--verify runs built-in models with known answers. Leave out the model file, or"
                    + " leave out --verify to compare methods on it.");
        }
        for (Flag<?> flag : syntax().flags()) {
            if (arguments.has(flag.name()) && !WITH_VERIFY.contains(flag.name())) {
                throw new InputException(
                        flag.name() + " does not apply to --verify, whose models and sizes are fixed. Remove it.");
            }
        }
        Settings settings = arguments.apply(RunFlags.ENSEMBLE, Settings.DEFAULT.with(RunSettings.SEED, 1L));
        Settings asked = arguments.apply(RunFlags.METHOD, settings);
        List<String> names = methodNames(arguments);
        List<Method> methods = names.isEmpty()
                ? ExactnessCheck.exactMethods()
                : names.stream().map(Methods::named).toList();
        Table table = deliver(
                arguments,
                context,
                "verification.parquet",
                () -> ExactnessCheck.run(methods, asked, name -> context.tell("Verifying " + name)),
                rows -> BenchListing.printVerification(rows, context));
        Consumer<String> teller = TableFormat.of(arguments) == TableFormat.TABLE ? context::println : context::tell;
        methods.forEach(method -> teller.accept(BenchListing.verdict(method, table)));
        return table.where("outcome", ExactnessCheck.FAILED).rows() == 0 ? ExitStatus.DONE : ExitStatus.FAILED;
    }

    /** Claims the output file, if there is one, before the work begins; and then prints and writes its table. */
    private static Table deliver(
            Arguments arguments, Context context, String fileName, Supplier<Table> work, Consumer<Table> forReading) {
        TableFormat format = TableFormat.of(arguments);
        Supplier<Table> printed = () -> {
            VectorModule.await();
            Table table = work.get();
            if (format == TableFormat.TABLE) {
                forReading.accept(table);
            } else {
                TableFormat.Printer printer = format.printer(table.schema(), context);
                printer.print(table);
                printer.finish();
            }
            return table;
        };
        Optional<OutputFile> file = arguments.last(FOLDER.name()).map(value -> file(value.text(), fileName));
        if (file.isEmpty()) {
            return printed.get();
        }
        if (file.get().exists() && !arguments.has(OVERWRITE.name())) {
            throw new InputException(file.get().location() + " exists. Choose another -o, or add --overwrite.");
        }
        List<Table> written = new ArrayList<>();
        file.get().write(out -> {
            Table table = printed.get();
            TableWriter writer = new TableWriter(table.schema(), out);
            writer.write(table);
            writer.finish();
            written.add(table);
        });
        context.tell("Wrote " + file.get().location() + ".");
        return written.get(0);
    }

    private static OutputFile file(String location, String name) {
        return location.endsWith(".parquet") ? OutputFile.at(location) : new OutputFile(Store.at(location), name);
    }
}
