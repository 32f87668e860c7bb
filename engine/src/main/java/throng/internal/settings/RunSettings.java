package throng.internal.settings;

import static throng.internal.settings.Topic.CONDITIONS;
import static throng.internal.settings.Topic.ENSEMBLE;
import static throng.internal.settings.Topic.RECORDING;
import static throng.internal.settings.Topic.SWEEPS;
import static throng.internal.settings.Topic.WINDOW;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import throng.Points;
import throng.Statistic;

/** The settings of an experiment, but for those that a statistic declares for itself. */
public final class RunSettings {
    private static final List<Setting<?>> DECLARED = new ArrayList<>();

    public static final Setting<Double> UNTIL =
            declare(Setting.number("until", ENSEMBLE, "T", "The time at which replicates end."));
    public static final Setting<Double> EVERY =
            declare(Setting.number("every", ENSEMBLE, "DT", "The time between samples. Default: T/100."));
    public static final Setting<List<Double>> TIMES = declare(Setting.numbers(
            "times", ENSEMBLE, "T1,T2|FILE", "Sample times in place of --every. The last is the default for --until."));
    public static final Setting<Double> START =
            declare(Setting.number("start", ENSEMBLE, "T", "The clock's first value. Default: 0.")
                    .byDefault(0.0));
    public static final Setting<Long> REPLICATES = declare(Setting.count(
                    "replicates",
                    ENSEMBLE,
                    "N",
                    "Replicates at each point, as 1000000, 1e6 or 1_000_000. Default: 1000.")
            .spelled("-n")
            .byDefault(1000L)
            .atLeast(1));
    public static final Setting<Long> SEED =
            declare(Setting.count("seed", ENSEMBLE, "S", "Default: drawn, printed and stored.")
                    .byDefault(0L));
    public static final Setting<Map<String, Double>> SET =
            declare(Setting.namedNumbers("set", ENSEMBLE, "Change a parameter or an initial count.")
                    .asIn("beta=0.5"));
    public static final Setting<String> BELOW_ZERO = declare(Setting.choice(
            "below_zero",
            ENSEMBLE,
            "error|block",
            "A firing that would make a count negative is an error (default) or has propensity 0."));
    public static final Setting<Long> MAX_EVENTS =
            declare(Setting.count("max_events", ENSEMBLE, "N", "Fail if a replicate fires more often. Default: 1e9.")
                    .byDefault(1_000_000_000L)
                    .atLeast(1));
    public static final Setting<String> METHOD = declare(Setting.text(
                    "method",
                    Topic.METHOD,
                    "M",
                    "Default: auto, which is exact. For theory: lna (default), ode, master.")
            .byDefault("auto"));
    public static final Setting<Double> EPSILON = declare(Setting.number(
            "epsilon", Topic.METHOD, "E", "Bound on the relative change in one step of an approximate method."));
    public static final Setting<Double> STEP = declare(
            Setting.number("step", Topic.METHOD, "DT", "A fixed step for an approximate method. binomial needs one."));
    public static final Setting<Double> TOLERANCE = declare(Setting.number(
            "tolerance", Topic.METHOD, "TOL", "Relative error of a step in rate rules, under hybrid. Default: 1e-8."));
    public static final Setting<String> KERNEL =
            declare(Setting.choice("kernel", Topic.METHOD, "auto|simd|scalar", "Changes the speed, never the result.")
                    .decidingNothing());
    public static final Setting<Long> THREADS = declare(Setting.count(
                    "threads",
                    Topic.METHOD,
                    "N",
                    "Changes the speed, never the result. Default: one for each processor.")
            .atLeast(1)
            .atMost(Short.MAX_VALUE)
            .decidingNothing());
    public static final Setting<List<String>> RECORD =
            declare(Setting.names("record", RECORDING, "A,B", "Default: all species, or a .net file's groups."));
    public static final Setting<Map<String, String>> OBSERVE =
            declare(Setting.namedFormulas("observe", RECORDING, "Also record a formula.")
                    .asIn("'total=S + I'"));
    public static final Setting<Boolean> COVARIANCE =
            declare(Setting.onOrOff("covariance", RECORDING, "Covariances at each time. Default up to 32 variables."));
    public static final Setting<Long> KEEP_EVENTS =
            declare(Setting.count("keep_events", RECORDING, "K", "Store every firing of the first K replicates.")
                    .byDefault(0L)
                    .atLeast(0));
    public static final Setting<String> GIVEN =
            declare(Setting.condition("given", CONDITIONS, "Count only the replicates in which EXPR holds at T."));
    public static final Setting<String> STOP_WHEN =
            declare(Setting.condition("stop_when", CONDITIONS, "Hold the state from the first moment EXPR is true."));
    public static final Setting<List<String>> PASSAGE =
            declare(Setting.conditions("passage", CONDITIONS, "Measure the first time EXPR is true."));
    public static final Setting<Double> BURN_IN =
            declare(Setting.number("burn_in", WINDOW, "T0", "The start of the window. Default: --start.")
                    .byDefault(0.0));
    public static final Setting<Boolean> INDEPENDENT_POINTS = declare(Setting.toggle(
            "independent_points",
            SWEEPS,
            "Give each point its own random streams. By default a point equals a run with --set."));
    public static final Setting<Map<String, String>> VARY = declare(Setting.namedFormulas(
                    "vary", Topic.QUESTIONS, "Spread the points of a design over a continuous distribution.")
            .labelled("NAME=DRAW")
            .asIn("'beta=uniform(0.2, 0.5)'"));
    public static final Setting<String> DESIGN = declare(Setting.text(
                    "design",
                    Topic.QUESTIONS,
                    "KIND:N",
                    "lhs:N, sobol:N or saltelli:N, which adds Sobol indices. Default: sobol:256.")
            .byDefault("sobol:256"));
    public static final Setting<Map<String, Double>> VERSUS = declare(Setting.namedNumbers(
                    "versus", Topic.QUESTIONS, "Give each replicate a coupled twin with this value, and subtract it.")
            .asIn("closure=0"));
    public static final Setting<List<String>> SENSITIVITY = declare(Setting.names(
            "sensitivity",
            Topic.QUESTIONS,
            "A,B",
            "The derivative of each mean by these parameters or initial counts."));
    public static final Setting<Double> SENSITIVITY_STEP = declare(Setting.number(
                    "sensitivity_step",
                    Topic.QUESTIONS,
                    "H",
                    "The share by which each is raised and lowered. Default: 0.05.")
            .byDefault(0.05));
    public static final Setting<Map<String, String>> PRECISION = declare(Setting.namedFormulas(
                    "precision",
                    Topic.QUESTIONS,
                    "Run each point until a mean has this standard error, as in I=0.5 or I=1%. -n is then the ceiling, by default 1e6.")
            .labelled("NAME=SE")
            .asIn("I=1%"));

    /** Set once the points of the design have been made, and for stored points. */
    public static final Setting<Boolean> POINTS_INCLUDE_DESIGN =
            declare(Setting.object("points_include_design", false));

    public static final Setting<Points> POINTS = declare(Setting.object("points", Points.SINGLE));
    public static final Setting<List<Statistic<?>>> OWN_STATISTICS = declare(Setting.object("statistics", List.of()));

    private RunSettings() {}

    private static <T> Setting<T> declare(Setting<T> setting) {
        DECLARED.add(setting);
        return setting;
    }

    public static List<Setting<?>> all() {
        return List.copyOf(DECLARED);
    }
}
