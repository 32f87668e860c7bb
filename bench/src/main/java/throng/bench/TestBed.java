package throng.bench;

import static throng.bench.Cells.cost;
import static throng.bench.Cells.header;
import static throng.bench.Cells.number;
import static throng.bench.Cells.row;
import static throng.bench.Cells.speedUp;
import static throng.bench.Cells.times;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import throng.Table;
import throng.cli.compare.Lineup;
import throng.cli.compare.MethodComparison;
import throng.cli.compare.Workload;
import throng.internal.catalogue.Methods;
import throng.internal.methods.Method;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;
import throng.io.ModelFile;
import throng.io.internal.access.ModelFiles;

/** The figures that hold the exact methods to their papers, to pSSAlib, and JMH's steps to whole runs. */
final class TestBed {
    private static final double SECONDS_PER_ROW = 0.8;

    /** The cost per event, in u, of pSSAlib's SPDM on the networks of Loman et al. 2023, beside the same baseline. */
    private static final double PSSALIB_ON_EGFR = 28;

    private static final double PSSALIB_ON_FCERI = 900;

    private TestBed() {}

    /** Each replicate has enough firings to outweigh its start, which evaluates every law. */
    static void chains() {
        growthHeader();
        family("linear-chain", 1100, 8800, 1);
        family("cyclic-chain", 1100, 8800, 100);
    }

    static void aggregation() {
        growthHeader();
        family("aggregation", 50, 200, 10);
    }

    private static void growthHeader() {
        System.out.println("An exponent is that of K between the two sizes. Work is updates plus search steps.\n");
        header("Family", "Method", "ns at the smaller", "ns at the larger", "Exponent of time", "Exponent of work");
    }

    /** Both sizes are too large for lanes, so that {@code direct} is the same algorithm at each. */
    private static void family(String name, int small, int large, double until) {
        List<String> methods =
                Methods.ALL.stream().filter(Method::exact).map(Method::name).toList();
        Table table = MethodComparison.run(
                List.of(workload(name, small, until), workload(name, large, until)),
                new Lineup(methods, List.of(), List.of()),
                2 * methods.size() * SECONDS_PER_ROW,
                line -> {});
        double range = Math.log((double) large / small);
        for (String method : methods) {
            Table rows = table.where("method", method);
            double[] rates = rows.numbers("events_per_second");
            row(
                    name + ", K = " + small + " and " + large,
                    "`" + method + "`",
                    number(1e9 / rates[0]),
                    number(1e9 / rates[1]),
                    number(Math.log(rates[0] / rates[1]) / range),
                    number(Math.log(work(rows, 1) / work(rows, 0)) / range));
        }
    }

    private static double work(Table rows, int row) {
        return rows.number(row, "updates_per_event") + rows.number(row, "search_steps_per_event");
    }

    private static Workload workload(String name, double size, double until) {
        ModelFile file = ModelFile.open(Path.of("examples", name + ".ant")).set("K", size);
        Settings settings = Settings.DEFAULT
                .with(RunSettings.UNTIL, until)
                .with(RunSettings.EVERY, until)
                .with(RunSettings.SEED, 1L)
                .with(RunSettings.KERNEL, "scalar")
                .with(RunSettings.RECORD, List.of("X[1]"))
                .with(RunSettings.SET, Map.of("K", size));
        return new Workload(ModelFiles.source(file), settings, "K", size);
    }

    static void partialPropensity() {
        if (System.getenv("THRONG_TEST_DATA") == null) {
            System.out.println("Set THRONG_TEST_DATA for the networks.");
            return;
        }
        header("Network", "pSSAlib's SPDM, u", "`partial-propensity`, u", "Speed");
        network("egfr_net", 1, PSSALIB_ON_EGFR);
        network("fceri_gamma2", 25, PSSALIB_ON_FCERI);
    }

    private static void network(String name, int replicates, double peer) {
        Processes.Beside run = Processes.beside(
                "sirs",
                "DATA/networks/" + name + ".net --until 10 --every 1 --method partial-propensity -n " + replicates);
        Rounds units = run.timing().nanosPerEvent().times(1 / run.baseline());
        row(name, number(peer), cost(units), speedUp(peer, units));
    }

    static void steps() {
        header("Method on sirs", "JMH's whole step, ns", "A whole run, ns", "Ratio");
        step("direct --kernel simd", 10_000);
        step("direct --kernel scalar", 2000);
        step("rssa-cr", 400);
        step("partial-propensity", 400);
        step("binomial --step 0.1 --kernel simd", 4000);
    }

    private static void step(String method, int replicates) {
        double alone;
        try {
            alone = new Runner(new OptionsBuilder()
                            .include(StepBenchmark.class.getName())
                            .param("method", method)
                            .shouldFailOnError(true)
                            .verbosity(VerboseMode.SILENT)
                            .build())
                    .runSingle()
                    .getPrimaryResult()
                    .getScore();
        } catch (RunnerException e) {
            throw new IllegalStateException(e);
        }
        Rounds whole = Processes.warm(StepBenchmark.MODEL + " --method " + method + " -n " + replicates)
                .nanosPerEvent();
        row("`" + method + "`", number(alone), cost(whole), times(alone / whole.median()));
    }
}
