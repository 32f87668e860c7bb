package throng;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import throng.internal.ensemble.InMemoryRun;
import throng.internal.setup.Experiments;
import throng.internal.setup.Settings;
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

    static {
        Experiments.register(experiment -> experiment.settings.copy());
    }

    private final Model model;
    private final Settings settings;

    private Experiment(Model model, Settings settings) {
        this.model = model;
        this.settings = settings;
    }

    /** Starts an experiment on a model. */
    public static Experiment of(Model model) {
        Settings settings = new Settings();
        settings.seed = ThreadLocalRandom.current().nextLong(DRAWN_SEED_LIMIT);
        return new Experiment(model, settings);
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
        return InMemoryRun.run(Experiments.setup(this), monitor);
    }

    /** Sets the time at which replicates end. Required. */
    public Experiment until(double time) {
        return with(s -> s.until = time);
    }

    /** Samples at 0, step, 2·step, … and at the end. The default is a hundredth of the run. */
    public Experiment every(double step) {
        return with(s -> s.every = step);
    }

    /** Sets the number of replicates at each point. The default is 1000. */
    public Experiment replicates(long count) {
        return with(s -> s.replicates = count);
    }

    /** Sets the seed. The default is drawn at random; see {@link #seed()}. */
    public Experiment seed(long seed) {
        return with(s -> {
            s.seed = seed;
            s.seedGiven = true;
        });
    }

    /** Returns the seed, whether it was set or drawn. */
    public long seed() {
        return settings.seed;
    }

    /** Replaces a parameter or an initial count. What is defined from it follows. */
    public Experiment set(String name, double value) {
        return with(s -> s.set.put(name, value));
    }

    /** Chooses a method by its name on the command line. The default, {@code auto}, is always exact. */
    public Experiment method(String name) {
        return with(s -> s.method = name);
    }

    /** Bounds the relative change of a propensity in one step of an approximate method. */
    public Experiment epsilon(double epsilon) {
        return with(s -> s.epsilon = epsilon);
    }

    /** Gives an approximate method a fixed step. */
    public Experiment step(double step) {
        return with(s -> s.step = step);
    }

    /** Chooses the kernel of the direct method. */
    public Experiment kernel(Kernel kernel) {
        return with(s -> s.kernel = kernel);
    }

    /** Sets the number of threads. The default is one for each processor. */
    public Experiment threads(int count) {
        return with(s -> s.threads = count);
    }

    /** Records these species, rules or parameters in place of the model's default. */
    public Experiment record(String... names) {
        return with(s -> s.record.addAll(List.of(names)));
    }

    /** Also records a formula, under a new name. */
    public Experiment observe(String name, String formula) {
        return with(s -> s.observe.put(name, formula));
    }

    /** Turns the covariance table on or off. By default it is on for up to 32 variables. */
    public Experiment covariance(boolean wanted) {
        return with(s -> s.covariance = wanted);
    }

    /** Keeps the sampled paths of the first replicates. */
    public Experiment keep(long count) {
        return with(s -> s.keep = count);
    }

    /** Keeps every firing of the first replicates. */
    public Experiment keepEvents(long count) {
        return with(s -> s.keepEvents = count);
    }

    /** Counts only the replicates in which a condition holds at the end, except for passage times. */
    public Experiment given(String condition) {
        return with(s -> s.given = condition);
    }

    /** Holds the state from the first moment a condition is true. */
    public Experiment stopWhen(String condition) {
        return with(s -> s.stopWhen = condition);
    }

    /** Adds a condition whose first time of holding is measured. */
    public Experiment passage(String condition) {
        return with(s -> s.passage.add(condition));
    }

    /** Asks for the distribution at each sample time. */
    public Experiment histogram() {
        return with(s -> s.histogram = true);
    }

    /** Asks for quantiles at each sample time. */
    public Experiment quantiles(double... levels) {
        return with(s -> Arrays.stream(levels).forEach(s.quantiles::add));
    }

    /** Starts the window of the stationary statistics at this time. The default is 0. */
    public Experiment burnIn(double time) {
        return with(s -> s.burnIn = time);
    }

    /** Asks for moments pooled over the window. */
    public Experiment stationary() {
        return with(s -> s.stationary = true);
    }

    /** Asks for power and cross spectra over the window. */
    public Experiment spectrum() {
        return with(s -> s.spectrum = true);
    }

    /** Sets the length in time of the spectrum's segments. The default is the whole window. */
    public Experiment segment(double length) {
        return with(s -> s.segment = length);
    }

    /** Sets the spectrum's taper: {@code hann}, the default, or {@code none}. */
    public Experiment taper(String name) {
        return with(s -> s.taper = name);
    }

    /** Asks for the covariances of all ordered pairs, up to a lag in time. */
    public Experiment correlation(double maxLag) {
        return with(s -> s.correlation = maxLag);
    }

    /** Asks for the intervals between crossings of a level. */
    public Experiment crossings() {
        return with(s -> s.crossings = true);
    }

    /** Fixes a variable's level. The default is each replicate's own mean over the window. */
    public Experiment crossingLevel(String variable, double level) {
        return with(s -> s.crossingLevels.put(variable, level));
    }

    /** Counts a crossing only once the path has gone half this width past the level. */
    public Experiment crossingBand(double width) {
        return with(s -> s.crossingBand = width);
    }

    /** Asks for the rate at which paths sweep area in the plane of two variables. */
    public Experiment circulation(String horizontal, String vertical) {
        return with(s -> s.circulation.add(List.of(horizontal, vertical)));
    }

    /** Repeats the experiment at each point. Several sweeps make a grid, the last varying fastest. */
    public Experiment sweep(Points points) {
        return with(s -> s.points = s.points.cross(points));
    }

    /** Gives each point its own random streams. By default all points share them. */
    public Experiment independentPoints() {
        return with(s -> s.independentPoints = true);
    }

    /** Gives propensity 0 to a firing that would make a count negative. By default it is an error. */
    public Experiment blockBelowZero() {
        return with(s -> s.blockBelowZero = true);
    }

    /** Fails a replicate that has more firings, or approximate steps, than this. The default is 10⁹. */
    public Experiment maxEvents(long count) {
        return with(s -> s.maxEvents = count);
    }

    /** Adds a statistic of your own. */
    public Experiment statistic(Statistic<?> statistic) {
        return with(s -> s.statistics.add(statistic));
    }

    private Experiment with(Consumer<Settings> change) {
        Settings changed = settings.copy();
        change.accept(changed);
        return new Experiment(model, changed);
    }
}
