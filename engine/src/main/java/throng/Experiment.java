package throng;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import throng.internal.ensemble.InMemoryRun;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Setting;
import throng.internal.settings.Settings;
import throng.internal.setup.Setup;
import throng.internal.statistics.paths.Trajectories;
import throng.internal.statistics.samples.Distributions;
import throng.internal.statistics.spectral.Correlations;
import throng.internal.statistics.spectral.Spectra;
import throng.internal.statistics.window.Circulation;
import throng.internal.statistics.window.Crossings;
import throng.internal.statistics.window.Stationary;
import throng.model.Model;

/**
 * A model, and how to simulate and summarise it. Immutable: each setting returns a changed copy. Settings carry the
 * names of the command line's flags, and are checked when the experiment runs.
 *
 * <pre>{@code
 * Result result = Experiment.of(model).until(20).every(0.5).replicates(1_000_000).run();
 * double meanI = result.table("moments").where("variable", "I").where("time", 6).number("mean");
 * }</pre>
 */
public final class Experiment {
    /** Drawn seeds stay below 2⁵³, which any reader of JSON holds exactly. */
    private static final long DRAWN_SEED_LIMIT = 1L << 53;

    private final Model model;
    private final Settings settings;

    private Experiment(Model model, Settings settings) {
        this.model = model;
        this.settings = settings;
    }

    /** Starts an experiment on a model. */
    public static Experiment of(Model model) {
        long drawn = ThreadLocalRandom.current().nextLong(DRAWN_SEED_LIMIT);
        return new Experiment(model, Settings.DEFAULT.withDefault(RunSettings.SEED, drawn));
    }

    /** Returns the model. */
    public Model model() {
        return model;
    }

    /**
     * Simulates the ensemble and returns its tables.
     *
     * @throws InputException if a setting does not suit the model
     * @throws SimulationException if a replicate fails, outside a sweep; see {@link Result#failures()}
     */
    public Result run() {
        return run(Monitor.NONE);
    }

    /** Like {@link #run()}, reporting progress to a monitor that may cancel. Interrupting the thread cancels too. */
    public Result run(Monitor monitor) {
        return InMemoryRun.run(new Setup(model, settings), monitor);
    }

    /** Sets the time at which replicates end. Required, unless {@link #times} is given. */
    public Experiment until(double time) {
        return with(settings.with(RunSettings.UNTIL, time));
    }

    /** Samples at the start, after each step, and at the end. The default is a hundredth of the run. */
    public Experiment every(double step) {
        return with(settings.with(RunSettings.EVERY, step));
    }

    /** Samples at these rising times, in place of {@link #every}. The last is the default for {@link #until}. */
    public Experiment times(double... times) {
        return with(
                settings.with(RunSettings.TIMES, Arrays.stream(times).boxed().toList()));
    }

    /** Sets the clock's first value. The default is 0. */
    public Experiment start(double time) {
        return with(settings.with(RunSettings.START, time));
    }

    /** Sets the number of replicates at each point. The default is 1000. */
    public Experiment replicates(long count) {
        return with(settings.with(RunSettings.REPLICATES, count));
    }

    /** Sets the seed. The default is drawn at random; see {@link #seed()}. */
    public Experiment seed(long seed) {
        return with(settings.with(RunSettings.SEED, seed));
    }

    /** Returns the seed, whether it was set or drawn. */
    public long seed() {
        return settings.get(RunSettings.SEED);
    }

    /** Replaces a parameter or an initial count. What is defined from it follows. */
    public Experiment set(String name, double value) {
        return with(settings.plus(RunSettings.SET, name, value));
    }

    /** Chooses a method by its name on the command line. The default, {@code auto}, is exact unless a rate rule needs {@code hybrid}. */
    public Experiment method(String name) {
        return with(settings.with(RunSettings.METHOD, name));
    }

    /** Bounds the relative change of a propensity in one step of an approximate method. */
    public Experiment epsilon(double epsilon) {
        return with(settings.with(RunSettings.EPSILON, epsilon));
    }

    /** Gives an approximate method a fixed step. */
    public Experiment step(double step) {
        return with(settings.with(RunSettings.STEP, step));
    }

    /** Sets the relative error that {@code hybrid} allows in one step of the rate rules. The default is 1e-8. */
    public Experiment tolerance(double tolerance) {
        return with(settings.with(RunSettings.TOLERANCE, tolerance));
    }

    /** Chooses the kernel of the direct method. */
    public Experiment kernel(Kernel kernel) {
        return with(settings.with(RunSettings.KERNEL, kernel.name().toLowerCase(Locale.ROOT)));
    }

    /** Sets the number of threads. The default is one for each processor. */
    public Experiment threads(int count) {
        return with(settings.with(RunSettings.THREADS, (long) count));
    }

    /** Records these species, rules, parameters or whole families in place of the model's default. */
    public Experiment record(String... names) {
        return with(settings.plus(RunSettings.RECORD, List.of(names)));
    }

    /** Also records a formula under a new name, or a family of them under a name such as {@code share[a]}. */
    public Experiment observe(String name, String formula) {
        return with(settings.plus(RunSettings.OBSERVE, name, formula));
    }

    /** Turns the covariance table on or off. By default it is on for up to 32 variables. */
    public Experiment covariance(boolean wanted) {
        return with(settings.with(RunSettings.COVARIANCE, wanted));
    }

    /** Keeps the sampled paths of the first replicates. */
    public Experiment keep(long count) {
        return with(settings.with(Trajectories.KEEP, count));
    }

    /** Keeps every firing of the first replicates. */
    public Experiment keepEvents(long count) {
        return with(settings.with(RunSettings.KEEP_EVENTS, count));
    }

    /** Counts only the replicates in which a condition holds at the end, except for passage times. */
    public Experiment given(@Nullable String condition) {
        return withCondition(RunSettings.GIVEN, condition);
    }

    /** Holds the state from the first moment a condition is true. */
    public Experiment stopWhen(@Nullable String condition) {
        return withCondition(RunSettings.STOP_WHEN, condition);
    }

    /** Adds a condition whose first time of holding is measured. */
    public Experiment passage(String condition) {
        return with(settings.plus(RunSettings.PASSAGE, List.of(condition)));
    }

    /** Asks for the distribution at each sample time. */
    public Experiment histogram() {
        return with(settings.with(Distributions.HISTOGRAM, true));
    }

    /** Asks for quantiles at each sample time. */
    public Experiment quantiles(double... levels) {
        return with(settings.plus(
                Distributions.QUANTILES, Arrays.stream(levels).boxed().toList()));
    }

    /** Starts the window of the stationary statistics at this time. The default is the start. */
    public Experiment burnIn(double time) {
        return with(settings.with(RunSettings.BURN_IN, time));
    }

    /** Asks for moments pooled over the window. */
    public Experiment stationary() {
        return with(settings.with(Stationary.STATIONARY, true));
    }

    /** Asks for power and cross spectra over the window. */
    public Experiment spectrum() {
        return with(settings.with(Spectra.SPECTRUM, true));
    }

    /** Sets the length in time of the spectrum's segments. The default is the whole window. */
    public Experiment segment(double length) {
        return with(settings.with(Spectra.SEGMENT, length));
    }

    /** Sets the spectrum's taper: {@code hann}, the default, or {@code none}. */
    public Experiment taper(String name) {
        return with(settings.with(Spectra.TAPER, name));
    }

    /** Asks for the covariances of all ordered pairs, up to a lag in time. */
    public Experiment correlation(double maxLag) {
        return with(settings.with(Correlations.CORRELATION, maxLag));
    }

    /** Asks for the intervals between crossings of a level. */
    public Experiment crossings() {
        return with(settings.with(Crossings.CROSSINGS, true));
    }

    /** Fixes a variable's level. The default is each replicate's own mean over the window. */
    public Experiment crossingLevel(String variable, double level) {
        return with(settings.plus(Crossings.LEVELS, variable, level));
    }

    /** Counts a crossing only once the path has gone half this width past the level. */
    public Experiment crossingBand(double width) {
        return with(settings.with(Crossings.BAND, width));
    }

    /** Asks for the rate at which paths sweep area in the plane of two variables. */
    public Experiment circulation(String horizontal, String vertical) {
        return with(settings.plus(Circulation.CIRCULATION, List.of(List.of(horizontal, vertical))));
    }

    /** Repeats the experiment at each point. Several sweeps make a grid, the last varying fastest. */
    public Experiment sweep(Points points) {
        return with(settings.with(
                RunSettings.POINTS, settings.get(RunSettings.POINTS).cross(points)));
    }

    /** Gives each point its own random streams. By default all points share them. */
    public Experiment independentPoints() {
        return with(settings.with(RunSettings.INDEPENDENT_POINTS, true));
    }

    /** Spreads the points of a design over a continuous distribution, such as {@code "uniform(0.2, 0.5)"}. */
    public Experiment vary(String name, String distribution) {
        return with(settings.plus(RunSettings.VARY, name, distribution));
    }

    /** Chooses the design for {@link #vary}: {@code lhs:N}, {@code sobol:N} or {@code saltelli:N}. The default is {@code sobol:256}. */
    public Experiment design(String design) {
        return with(settings.with(RunSettings.DESIGN, design));
    }

    /** Gives each replicate a coupled twin with another value of a parameter or initial count, and asks for their differences. */
    public Experiment versus(String name, double value) {
        return with(settings.plus(RunSettings.VERSUS, name, value));
    }

    /** Asks for the derivative of each mean by these parameters or initial counts. */
    public Experiment sensitivity(String... names) {
        return with(settings.plus(RunSettings.SENSITIVITY, List.of(names)));
    }

    /** Sets the share of its value by which each name of {@link #sensitivity} is raised and lowered. The default is 0.05. */
    public Experiment sensitivityStep(double share) {
        return with(settings.with(RunSettings.SENSITIVITY_STEP, share));
    }

    /**
     * Runs each point until a variable's mean has at most this standard error at every sample: a number, or a share of its
     * largest mean such as {@code "1%"}. {@link #replicates} is then the ceiling, by default a million.
     */
    public Experiment precision(String variable, String standardError) {
        return with(settings.plus(RunSettings.PRECISION, variable, standardError));
    }

    /** Gives propensity 0 to a firing that would make a count negative. By default it is an error. */
    public Experiment blockBelowZero() {
        return with(settings.with(RunSettings.BELOW_ZERO, "block"));
    }

    /** Fails a replicate that has more firings, or approximate steps, than this. The default is 10⁹. */
    public Experiment maxEvents(long count) {
        return with(settings.with(RunSettings.MAX_EVENTS, count));
    }

    /** Adds a statistic of your own. */
    public Experiment statistic(Statistic<?> statistic) {
        return with(settings.plus(RunSettings.OWN_STATISTICS, List.of(statistic)));
    }

    private Experiment withCondition(Setting<String> setting, @Nullable String condition) {
        return with(condition == null ? settings.without(setting) : settings.with(setting, condition));
    }

    private Experiment with(Settings changed) {
        return new Experiment(model, changed);
    }
}
