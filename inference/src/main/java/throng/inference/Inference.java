package throng.inference;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import throng.Experiment;
import throng.InputException;
import throng.Monitor;
import throng.Result;
import throng.SimulationException;
import throng.inference.internal.outcome.InferenceCalculation;
import throng.inference.internal.problem.Dataset;
import throng.inference.internal.problem.FitSettings;
import throng.internal.access.Experiments;
import throng.internal.ensemble.Execution;
import throng.internal.ensemble.InMemoryRun;
import throng.internal.settings.Settings;

/**
 * Data, how they are measured, and what to estimate from them. Immutable: each setting returns a changed copy. Settings
 * carry the names of the flags of {@code throng likelihood} and {@code throng fit}, and are checked when it runs.
 *
 * <pre>{@code
 * Result fit = Inference.of(Experiment.of(model))
 *         .data(days, Map.of("in_bed", inBed))
 *         .measure("in_bed ~ negbinomial(I + 0.1, 20)")
 *         .estimate("r ~ loguniform(0.0005, 0.01)")
 *         .run();
 * double r = fit.table("estimates").where("parameter", "r").number("estimate");
 * }</pre>
 */
public final class Inference {
    private final Experiment experiment;

    private Inference(Experiment experiment) {
        this.experiment = experiment;
    }

    /**
     * Starts from an experiment's model, with its {@code start}, {@code seed}, {@code set}, {@code method}, {@code epsilon},
     * {@code step}, {@code tolerance}, {@code kernel}, {@code threads}, {@code record}, {@code observe}, {@code quantiles}, {@code sweep},
     * {@code independentPoints}, {@code blockBelowZero} and {@code maxEvents}. The data give the times.
     */
    public static Inference of(Experiment experiment) {
        return new Inference(experiment).with(settings -> settings.with(FitSettings.LIKELIHOOD, "particle"));
    }

    /**
     * Gives the data: rising times, and columns with a value for each, or NaN where it is missing.
     *
     * @throws InputException if the times do not rise, or a column has another length
     */
    public Inference data(double[] times, Map<String, double[]> columns) {
        Map<String, double[]> copies = new HashMap<>();
        columns.forEach((name, values) -> copies.put(name, values.clone()));
        Dataset data = new Dataset(
                "the data",
                IntStream.rangeClosed(1, times.length).toArray(),
                Arrays.stream(times).map(time -> time + 0.0).toArray(),
                copies);
        return with(settings -> settings.with(FitSettings.DATA, data));
    }

    /** Adds how a column is measured, as in {@code "cases ~ poisson(incidence(infection))"}. */
    public Inference measure(String statement) {
        return with(settings -> settings.plus(FitSettings.MEASURE, List.of(statement)));
    }

    /** Adds a name to estimate, with its prior, as in {@code "beta ~ loguniform(0.1, 10)"}. This makes it a fit. */
    public Inference estimate(String statement) {
        return with(settings -> settings.plus(FitSettings.ESTIMATE, List.of(statement)));
    }

    /** Chooses {@code particle}, the default, {@code master} or {@code lna}. */
    public Inference likelihood(String name) {
        return with(settings -> settings.with(FitSettings.LIKELIHOOD, name));
    }

    /** Sets the particles of each filter. The default is 10,000 for a likelihood, and a fit tunes it. */
    public Inference particles(long count) {
        return with(settings -> settings.with(FitSettings.PARTICLES, count));
    }

    /** Chooses {@code posterior}, the default, or {@code maximum}. */
    public Inference goal(String name) {
        return with(settings -> settings.with(FitSettings.GOAL, name));
    }

    /** Adds a name whose profile likelihood and interval are wanted beside the maximum. */
    public Inference profile(String name) {
        return with(settings -> settings.plus(FitSettings.PROFILE, List.of(name)));
    }

    /** Sets the number of chains. The default, and the least, is 4. */
    public Inference chains(int count) {
        return with(settings -> settings.with(FitSettings.CHAINS, (long) count));
    }

    /** Gives up after this many draws in each chain. */
    public Inference maxDraws(long count) {
        return with(settings -> settings.with(FitSettings.MAX_DRAWS, count));
    }

    /**
     * Works out the likelihood or, if anything is estimated, the fit. Read {@link Result#notices()}: a fit that did not
     * converge says so there.
     *
     * @throws InputException if the data, a measure, a prior or a setting cannot be used
     * @throws SimulationException if the model fails outside a sweep, or a fit finds no values that can give the data
     */
    public Result run() {
        return run(Monitor.NONE);
    }

    /** Like {@link #run()}, with a monitor that may cancel. Progress counts a likelihood's points, or a fit's hundredths. */
    public Result run(Monitor monitor) {
        return InMemoryRun.run(
                Execution.of(InferenceCalculation.plan(experiment.model(), Experiments.settings(experiment))), monitor);
    }

    private Inference with(UnaryOperator<Settings> change) {
        return new Inference(Experiments.with(experiment, change.apply(Experiments.settings(experiment))));
    }
}
