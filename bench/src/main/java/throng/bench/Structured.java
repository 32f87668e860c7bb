package throng.bench;

import static throng.bench.Cells.cost;
import static throng.bench.Cells.header;
import static throng.bench.Cells.number;
import static throng.bench.Cells.row;
import static throng.bench.Cells.speedUp;
import static throng.bench.Processes.baseline;
import static throng.bench.Processes.beside;
import static throng.bench.Processes.warm;
import static throng.bench.Processes.whole;

import java.util.ArrayList;
import java.util.List;
import throng.bench.Processes.Beside;

/** The figures for age groups and patches. */
final class Structured {
    private static final String AGES = "examples/seir-ages.ant --until 200 --every 1";
    private static final String PATCHES = "examples/sir-patches.ant --until 180 --every 10";
    private static final int LEAPING_REPLICATES = 512;
    private static final int STEPS_OF_BASELINE = 800;

    /** Beyond these sizes {@code direct} is several times slower, and takes long to time. */
    private static final int MOST_GROUPS_FOR_DIRECT = 85;

    private static final int MOST_PATCHES_FOR_DIRECT = 100;

    private Structured() {}

    static void workloads() {
        header("Workload", "Method", "Baseline", "Throng", "Speed");
        Beside ages = exact("ages", AGES + " -n 128");
        Timing sixteen = ages.timing();
        exact("ages-85", AGES + " --set K=85 --set size=1000 -n 32");
        exact("patches", PATCHES + " -n 6");
        for (String flags :
                List.of("binomial --step 0.25", "tau-leap --step 0.25", "langevin --step 0.25", "tau-leap")) {
            Beside leaps =
                    beside("ages-leap", AGES + " --set size=5e5 -n " + LEAPING_REPLICATES + " --method " + flags);
            double millis = leaps.baseline() * STEPS_OF_BASELINE * 1e-6;
            Rounds each = leaps.timing().seconds().times(1e3 / LEAPING_REPLICATES);
            row("ages-leap", "`" + flags + "`", number(millis) + " ms", cost(each), speedUp(millis, each));
        }

        double seconds = ages.baseline() * 1e-9 * (double) sixteen.events() / 128 * 1000;
        Rounds process = whole("run " + AGES + " -n 1000", 5, "");
        row(
                "ages, 1,000 replicates, whole process",
                sixteen.method(),
                number(seconds) + " s",
                cost(process),
                speedUp(seconds, process));
        Rounds loading = whole("run examples/sir-patches.ant --set K=100000 --until 0.1 --every 0.1 -n 2", 3, "-Xmx1g");
        System.out.println("\n100,000 patches, launch to exit in a heap of 1 GB: " + cost(loading) + " s.");
    }

    private static Beside exact(String name, String arguments) {
        Beside run = beside(name, arguments);
        Timing timing = run.timing();
        double unit = run.baseline();
        row(
                name,
                timing.method(),
                number(unit) + " ns",
                cost(timing.nanosPerEvent()),
                speedUp(unit, timing.nanosPerEvent()));
        return run;
    }

    static void curves() {
        double unit = baseline("sirs");
        System.out.println("Cost per event in u = " + number(unit) + " ns.\n");
        header("Size", "`auto` picks", "Its cost", "The other of `direct` and `rssa-cr`");
        for (int groups : new int[] {2, 8, 16, 24, 40, 85, 200}) {
            // Two groups have so few contacts that the outbreak would die out, and samples would be all the work.
            String model = AGES + " --no-covariance --set size=1000 --set K=" + groups
                    + (groups == 2 ? " --set beta=0.3" : "");
            point(groups + " age groups", model, Math.max(8, 2048 / groups), groups <= MOST_GROUPS_FOR_DIRECT, unit);
        }
        for (int patches : new int[] {10, 30, 100, 1000, 10_000, 100_000}) {
            // The largest would take a minute for each round, so all stop while their counts are still rising.
            String model = "examples/sir-patches.ant --until 30 --every 10";
            point(
                    patches + " patches",
                    model + " --no-covariance --set K=" + patches,
                    Math.max(1, 15_000 / patches),
                    patches <= MOST_PATCHES_FOR_DIRECT,
                    unit);
        }
    }

    private static void point(String name, String model, int replicates, boolean both, double unit) {
        // Lanes need a whole tile of replicates.
        String arguments = model + " -n " + (both ? Math.max(64, replicates) : replicates);
        Timing chosen = warm(arguments);
        List<String> cells = new ArrayList<>(List.of(name, chosen.method(), cost(chosen.nanosPerEvent(), unit)));
        String other = chosen.method().equals("direct") ? "rssa-cr" : "direct";
        cells.add(both ? cost(warm(arguments + " --method " + other).nanosPerEvent(), unit) : "");
        row(cells.toArray(String[]::new));
    }
}
