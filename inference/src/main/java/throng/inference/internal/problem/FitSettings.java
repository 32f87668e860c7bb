package throng.inference.internal.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Setting;
import throng.internal.settings.Topic;
import throng.internal.statistics.samples.Distributions;

/** The settings that make an experiment a likelihood or a fit. */
public final class FitSettings {
    private static final List<Setting<?>> DECLARED = new ArrayList<>();

    public static final Setting<String> DATA_FILE = declare(Setting.text(
                    "data", Topic.DATA, "FILE", "A CSV file with a row for each time. Empty and NA cells are missing.")
            .decidingNothing());
    public static final Setting<String> TIME_COLUMN =
            declare(Setting.text("time_column", Topic.DATA, "NAME", "Default: time, or else the first column.")
                    .decidingNothing());
    public static final Setting<List<String>> MEASURE = declare(Setting.conditions(
            "measure",
            Topic.DATA,
            "As in 'cases ~ poisson(I)'. Also negbinomial, binomial, betabinomial, normal, lognormal and exactly."));
    public static final Setting<String> LIKELIHOOD = declare(Setting.choice(
            "likelihood",
            Topic.DATA,
            "particle|master|lna",
            "A particle filter (default), the master equation, or an approximate Kalman filter."));
    public static final Setting<Long> PARTICLES =
            declare(Setting.count("particles", Topic.DATA, "N", "Default: 10000 for a likelihood. A fit tunes it.")
                    .spelled("-n")
                    .atLeast(1)
                    .atMost(1_000_000_000));

    public static final Setting<List<String>> ESTIMATE = declare(
            Setting.conditions("estimate", Topic.FITTING, "A name and its prior, as in 'beta ~ loguniform(0.1, 10)'."));
    public static final Setting<String> GOAL = declare(Setting.choice(
            "goal",
            Topic.FITTING,
            "posterior|maximum",
            "Default: posterior. For maximum, the priors give only ranges and starts."));
    public static final Setting<List<String>> PROFILE = declare(Setting.names(
            "profile", Topic.FITTING, "NAME", "With --goal maximum: a profile likelihood and its interval."));
    public static final Setting<Long> CHAINS = declare(Setting.count("chains", Topic.FITTING, "N", "Default: 4.")
            .byDefault(4L)
            .atLeast(4)
            .atMost(1024));
    public static final Setting<Long> MAX_DRAWS = declare(Setting.count(
                    "max_draws",
                    Topic.FITTING,
                    "N",
                    "Give up after this many draws in each chain. Default: 25000, or fewer if they are very costly.")
            .atLeast(16)
            .atMost(10_000_000));

    /** What {@link #DATA_FILE} was found to hold. */
    public static final Setting<Dataset> DATA = declare(Setting.object("observations", Dataset.NONE));

    /** Hears in words what is being done, just before the monitor is called. */
    public static final Setting<Consumer<String>> ACTIVITY = declare(Setting.object("activity", words -> {}));

    /** The settings of a run that a likelihood honours too. */
    public static final List<Setting<?>> SHARED = List.of(
            RunSettings.START,
            RunSettings.SEED,
            RunSettings.SET,
            RunSettings.BELOW_ZERO,
            RunSettings.MAX_EVENTS,
            RunSettings.METHOD,
            RunSettings.EPSILON,
            RunSettings.STEP,
            RunSettings.TOLERANCE,
            RunSettings.KERNEL,
            RunSettings.THREADS,
            RunSettings.RECORD,
            RunSettings.OBSERVE,
            Distributions.QUANTILES,
            RunSettings.INDEPENDENT_POINTS,
            RunSettings.POINTS);

    private FitSettings() {}

    private static <T> Setting<T> declare(Setting<T> setting) {
        DECLARED.add(setting);
        return setting;
    }

    public static List<Setting<?>> all() {
        return List.copyOf(DECLARED);
    }
}
