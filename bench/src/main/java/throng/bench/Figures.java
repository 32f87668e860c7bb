package throng.bench;

import static throng.bench.Cells.cost;
import static throng.bench.Cells.header;
import static throng.bench.Cells.number;
import static throng.bench.Cells.row;
import static throng.bench.Cells.slowDown;
import static throng.bench.Cells.speedUp;
import static throng.bench.Processes.baseline;
import static throng.bench.Processes.beside;
import static throng.bench.Processes.warm;
import static throng.bench.Processes.whole;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import throng.bench.Processes.Beside;
import throng.internal.catalogue.Methods;
import throng.internal.methods.Method;

/** Measures the figures of the manual's page on performance, section by section, and prints them as its tables. */
public final class Figures {
    private static final String SCHOOL = "examples/sir-school.ant --until 20 --every 0.5";
    private static final String SIRS = "examples/sirs.ant --until 200 --every 1";
    private static final String VILAR = "examples/vilar.ant --until 200 --every 1";

    /** Replicates are chosen for about half a second of work; methods without lanes get a tenth of them. */
    private record Workload(String name, String arguments, int replicates) {
        String with(String flags) {
            return (arguments + " -n " + replicates + " " + flags).strip();
        }

        String briefly(String flags) {
            return new Workload(name, arguments, Math.max(1, replicates / 10)).with(flags);
        }
    }

    private static final Map<String, Workload> BESIDE_BASELINE = new LinkedHashMap<>();
    private static final Map<String, Runnable> SECTIONS = new LinkedHashMap<>();

    static {
        BESIDE_BASELINE.put("sir", new Workload("sir-school", SCHOOL, 200_000));
        BESIDE_BASELINE.put("sirs", new Workload("sirs", SIRS, 10_000));
        BESIDE_BASELINE.put("vilar", new Workload("vilar", VILAR, 384));
        SECTIONS.put("kernels", Figures::kernels);
        SECTIONS.put("laws", Figures::laws);
        SECTIONS.put("process", Figures::process);
        SECTIONS.put("threads", Figures::threads);
        SECTIONS.put("structured", () -> Processes.alone(Structured::workloads));
        SECTIONS.put("curves", () -> Processes.alone(Structured::curves));
        SECTIONS.put("merge", MergeScaling::run);
        SECTIONS.put("features", Figures::features);
        SECTIONS.put("data", () -> Processes.alone(DataAndOutcomes::run));
        SECTIONS.put("waiting", () -> Processes.alone(WaitingAndRates::run));
        SECTIONS.put("questions", () -> Processes.alone(Questions::run));
        SECTIONS.put("sizes", Figures::sizes);
        SECTIONS.put("examples", Figures::examples);
        SECTIONS.put("methods", Figures::methods);
        SECTIONS.put("chains", TestBed::chains);
        SECTIONS.put("aggregation", TestBed::aggregation);
        SECTIONS.put("pssalib", () -> Processes.alone(TestBed::partialPropensity));
        SECTIONS.put("steps", () -> Processes.alone(TestBed::steps));
        SECTIONS.put("theory", Figures::theory);
        SECTIONS.put("fitting", () -> Processes.alone(Fitting::run));
        SECTIONS.put("clients", ClientCalls::run);
    }

    private Figures() {}

    public static void main(String[] arguments) {
        List<String> wanted = arguments.length == 0 ? List.copyOf(SECTIONS.keySet()) : List.of(arguments);
        if (!SECTIONS.keySet().containsAll(wanted)) {
            System.err.println("The sections are " + String.join(", ", SECTIONS.keySet()) + ".");
            System.exit(2);
        }
        System.out.println(
                "Java " + Runtime.version() + ", " + Runtime.getRuntime().availableProcessors() + " cores");
        SECTIONS.forEach((name, section) -> {
            if (wanted.contains(name)) {
                System.out.println("\n## " + name + "\n");
                section.run();
                printComparisons();
            }
        });
    }

    private static void printComparisons() {
        if (!Processes.COMPARISONS.isEmpty()) {
            System.out.println();
            header("Measured", "Time against the other build's");
            Processes.COMPARISONS.forEach((name, ratios) -> row("`" + name + "`", slowDown(ratios, 1)));
            Processes.COMPARISONS.clear();
        }
    }

    private static void kernels() {
        header("Model", "Baseline, ns", "Widest vectors", "AVX2 only", "Scalar");
        BESIDE_BASELINE.forEach((model, workload) -> {
            Beside widest = beside(model, workload.with(""));
            row(
                    workload.name(),
                    number(widest.baseline()),
                    speed(widest),
                    speed(beside(model, workload.with(""), "-XX:+IgnoreUnrecognizedVMOptions", "-XX:UseAVX=2")),
                    speed(beside(model, workload.briefly("--kernel scalar"))));
        });
    }

    private static String speed(Beside run) {
        return speedUp(run.baseline(), run.timing().nanosPerEvent());
    }

    private static void laws() {
        List<Workload> workloads = new ArrayList<>();
        workloads.add(new Workload("sir-seasonal", "examples/sir-seasonal.ant --until 5", 3200));
        if (hasData()) {
            String repressilator = "DATA/biomodels/BIOMD0000000012-repressilator.xml --until 200";
            workloads.add(new Workload("repressilator", repressilator, 3200));
        }
        header("Model", "Scalar, ns", "SIMD");
        for (Workload workload : workloads) {
            Rounds scalar = warm(workload.briefly("--kernel scalar")).nanosPerEvent();
            row(
                    workload.name(),
                    cost(scalar),
                    speedUp(scalar.median(), warm(workload.with("")).nanosPerEvent()));
        }
    }

    private static void process() {
        Beside school = beside("sir", SCHOOL + " -n 1e6");
        Timing one = school.timing();
        double baselineMillion = school.baseline() * 1e-9 * (double) one.events();
        Rounds million = whole("run " + SCHOOL + " -n 1e6", 7, "");
        Rounds thousand = whole("run " + SCHOOL + " -n 1000", 9, "");
        String ends = "run examples/sir-school.ant --until 20 --every 20";
        Rounds single = whole(ends + " -n 1e6", 3, "-Xmx512m");
        Rounds sweep = whole(ends + " -n 10 --sweep r=0.00217:0.00219:100000", 5, "-Xmx512m");
        Rounds two = warm(SCHOOL + " -n 1e6 --threads 2").seconds();
        header("sir-school", "Seconds", "Ratio");
        row(
                "1e6 replicates, launch to Parquet",
                cost(million),
                speedUp(baselineMillion, million) + " the baseline's speed");
        row(
                "1,000 replicates",
                cost(thousand),
                "the baseline's time for " + cost(thousand, baselineMillion / 1000) + " thousand");
        row(
                "1e6 replicates, two warm threads",
                cost(two),
                speedUp(one.seconds().median(), two) + " one thread's speed");
        row(
                "100,000 points of 10, 512 MB heap",
                cost(sweep),
                slowDown(sweep, single.median()) + " the time of one point of 1e6");
    }

    /** Each launch lays the heap out anew, so a fault that depends on the layout shows in the worst of many. Two separate processes, each with half the replicates, show what the machine itself allows at the time. */
    private static void threads() {
        header("sirs, whole process", "One thread, s", "Two threads, s", "Gain", "Gain of two processes");
        for (String flags : List.of("--method direct -n 250000", "--method sorting -n 3000")) {
            String run = "run " + SIRS + " " + flags;
            int split = run.lastIndexOf(' ') + 1;
            String half = run.substring(0, split) + Integer.parseInt(run.substring(split)) / 2;
            Processes.once("run " + SIRS + " -n 1", 0);
            double[] one = new double[3];
            double[] two = new double[12];
            double[] apart = new double[one.length];
            for (int round = 0; round < two.length; round++) {
                two[round] = Processes.once(run + " --threads 2", 0);
                if (round % 4 == 1) {
                    one[round / 4] = Processes.once(run + " --threads 1", 0);
                    apart[round / 4] = Processes.secondsForTwo(half + " --threads 1");
                }
            }
            double single = new Rounds(one).median();
            row(
                    "`" + flags + "`",
                    cost(new Rounds(one)),
                    cost(new Rounds(two)),
                    speedUp(single, new Rounds(two)),
                    speedUp(single, new Rounds(apart)));
        }
    }

    private static void features() {
        header("Model", "Flags", "ns per event", "Time against plain");
        compare("sirs", SIRS + " -n 10000", "--spectrum --correlation 50 --crossings", "--passage I<5");
        for (String every : List.of("0.1", "0.01")) {
            compare("sirs", "examples/sirs.ant --until 200 -n 1280", "--every 1", "--every " + every);
        }
        String large = "examples/sir-school.ant --until 20 --every 0.5 --set S=1e7 --set I=100 --set r=1.66e-7";
        double exact = warm(large + " -n 32 --method direct").seconds().median() / 32;
        Rounds leaping = warm(large + " -n 500 --method tau-leap").seconds().times(1.0 / 500);
        System.out.println("\nAn SIR of ten million: tau-leap is " + speedUp(exact, leaping) + " as fast as direct.");
    }

    /** Times each variant against the plain run, or against the first variant if that sets the grid. */
    private static void compare(String name, String plain, String... variants) {
        boolean grids = variants[0].startsWith("--every");
        double reference =
                warm(grids ? plain + " " + variants[0] : plain).seconds().median();
        for (String flags : List.of(variants).subList(grids ? 1 : 0, variants.length)) {
            Timing timing = warm(plain + " " + flags);
            row(name, "`" + flags + "`", cost(timing.nanosPerEvent()), slowDown(timing.seconds(), reference));
        }
    }

    private static void sizes() {
        double unit = baseline("sirs");
        header("sis-degrees, reactions", "Method", "ns per event", "u", "ns per reaction");
        for (int groups : new int[] {1, 2, 4, 8, 16, 32, 64, 128, 250}) {
            String model = "examples/sis-degrees.ant --until 2 --no-covariance --every 0.2 --set lambda=1.2 --set K=";
            Timing timing = warm(model + groups + " -n " + 64 * Math.max(1, 100 / groups));
            Rounds nanos = timing.nanosPerEvent();
            row("" + 2 * groups, timing.method(), cost(nanos), cost(nanos, unit), cost(nanos, 2 * groups));
        }
    }

    private static void examples() {
        header("Example", "ns per event", "Bytes allocated per event");
        for (Workload workload : List.of(
                new Workload("sir-school", "--until 20 --every 0.5", 400_000),
                new Workload("sirs", "--until 200", 20_000),
                new Workload("sis-contacts", "--until 200", 30_000),
                new Workload("sis-degrees", "--until 20", 3000),
                new Workload("sis-open", "--until 2", 10_000),
                new Workload("vilar", "--until 200", 320),
                new Workload("sir-seasonal", "--until 5", 3200),
                new Workload("sir-lockdown", "--until 200", 10_000))) {
            Timing timing = warm("examples/" + workload.name() + ".ant " + workload.with(""));
            row(
                    workload.name(),
                    cost(timing.nanosPerEvent()),
                    String.format(Locale.ROOT, "%.5f", timing.bytesPerEvent()));
        }
    }

    private static void methods() {
        List<Workload> workloads = new ArrayList<>(BESIDE_BASELINE.values());
        if (hasData()) {
            workloads.add(new Workload("multistate", "DATA/networks/multistate.net --until 100 --every 10", 1280));
            workloads.add(new Workload("multisite2", "DATA/networks/multisite2.net --until 10 --every 1", 64));
            workloads.add(new Workload("egfr_net", "DATA/networks/egfr_net.net --until 10 --every 1", 1));
            workloads.add(new Workload("fceri_gamma2", "DATA/networks/fceri_gamma2.net --until 10 --every 1", 50));
        }
        List<String> exact =
                Methods.ALL.stream().filter(Method::exact).map(Method::name).toList();
        List<String> titles = new ArrayList<>(List.of("Model", "`auto` picks"));
        titles.addAll(exact);
        double unit = baseline("sirs");
        System.out.println("Cost per event in u = " + number(unit) + " ns.\n");
        header(titles.toArray(String[]::new));
        for (Workload workload : workloads) {
            Timing chosen = warm(workload.with(""));
            List<String> cells = new ArrayList<>(List.of(workload.name(), chosen.method()));
            for (String method : exact) {
                String flags = "--method " + method;
                Timing timing = method.equals(chosen.method())
                        ? chosen
                        : warm(
                                method.equals("direct") && workload.replicates() >= 64
                                        ? workload.with(flags)
                                        : workload.briefly(flags));
                cells.add(cost(timing.nanosPerEvent(), unit));
            }
            row(cells.toArray(String[]::new));
        }
    }

    private static void theory() {
        header("Whole process", "Seconds");
        String map = " --stationary --sweep beta=0.0012:0.01:100 --sweep alpha=0.05:5:100";
        List<String> commands = new ArrayList<>(List.of(
                "theory " + SCHOOL + " --method master",
                "theory examples/sis-degrees.ant --until 20 --set K=100 --stationary",
                "theory examples/sirs.ant --until 1 --every 1" + map,
                "theory examples/sirs.ant --until 200" + map));
        if (hasData()) {
            commands.add("run DATA/networks/fceri_gamma2.net --until 0.001 -n 1");
        }
        commands.forEach(command ->
                row("`" + command + "`", cost(whole(command, command.contains("master") ? 1 : 3, ""))));
    }

    private static boolean hasData() {
        boolean present = System.getenv("THRONG_TEST_DATA") != null;
        if (!present) {
            System.err.println("THRONG_TEST_DATA is not set, so other people's models are left out.");
        }
        return present;
    }
}
