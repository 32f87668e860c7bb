package throng.inference.internal.outcome;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import throng.inference.internal.filter.FilterOutcome;
import throng.inference.internal.filter.FilterRequest;
import throng.inference.internal.filter.FilterWatcher;
import throng.inference.internal.problem.FitSettings;
import throng.inference.internal.problem.Prior;
import throng.inference.internal.problem.Problem;
import throng.inference.internal.search.Maximum;
import throng.inference.internal.search.Posterior;
import throng.inference.internal.search.ProfileCurve;
import throng.inference.internal.search.Trials;
import throng.internal.tables.FitTables;
import throng.theory.internal.common.VariableSummary;

/** Runs a fit to its goal, and turns what it finds into rows and notices. */
final class Fit {
    private static final double[] INTERVAL = {0.025, 0.975};
    private static final int PRIOR_LEVELS = 500;

    /** The draws of a posterior whose filters are run again, for their states and predictions. */
    private static final int MOST_FILTERS_AGAIN = 1000;

    /** The filter at the estimates has this many times the particles of the fit's, and at least so many. */
    private static final int FINAL_FACTOR = 16;

    private static final int LEAST_FINAL_PARTICLES = 4000;
    private static final int MOST_FINAL_PARTICLES = 200_000;

    private final Problem problem;
    private final Trials trials;
    private final PointRecord record;
    private final FitNotices notices;

    Fit(Problem problem, Trials trials, PointRecord record) {
        this.problem = problem;
        this.trials = trials;
        this.record = record;
        notices = new FitNotices(problem, record);
    }

    void run() {
        if (problem.settings().uses(FitSettings.GOAL)) {
            maximum();
        } else {
            posterior();
        }
        for (Prior prior : problem.priors()) {
            for (int i = 0; i < PRIOR_LEVELS; i++) {
                double level = (2 * i + 1) / (2.0 * PRIOR_LEVELS);
                double value = prior.quantile(level);
                record.row(FitTables.PRIORS)
                        .add(prior.name())
                        .add(level)
                        .add(value)
                        .add(prior.density(value));
            }
        }
    }

    private void posterior() {
        Posterior posterior = new Posterior(trials);
        notices.about(posterior);
        List<Prior> priors = problem.priors();
        double[] means = new double[priors.size()];
        for (int i = 0; i < means.length; i++) {
            VariableSummary found = PooledSamples.summary(
                    Arrays.stream(posterior.values(i))
                            .flatMapToDouble(Arrays::stream)
                            .toArray(),
                    INTERVAL);
            means[i] = priors.get(i).limited(found.mean);
            record.row(FitTables.ESTIMATES)
                    .add(priors.get(i).name())
                    .add(found.mean)
                    .add(Math.sqrt(found.variance))
                    .add(found.quantiles[0])
                    .add(found.quantiles[1])
                    .add(posterior.convergence(i).bulkSize())
                    .add(posterior.convergence(i).rhat());
        }
        List<Trials.Trial> all =
                posterior.chains().stream().flatMap(List::stream).toList();
        for (int draw = 0; draw < all.size(); draw++) {
            for (int i = 0; i < means.length; i++) {
                record.row(FitTables.POSTERIOR)
                        .add(Math.floorDiv(draw, posterior.draws()))
                        .add(draw % posterior.draws())
                        .add(priors.get(i).name())
                        .add(all.get(draw).values[i]);
            }
        }
        trials.announce("Drawing states and predictions", 0.99);
        filterAt(means, posterior.count().particles(), null);
        filterAgain(all);
    }

    /** A state drawn from the very filter that a chain accepted is a joint draw with its parameters. */
    private void filterAgain(List<Trials.Trial> all) {
        int draws = PooledSamples.suitableDraws(problem);
        int count = Math.min(Math.min(MOST_FILTERS_AGAIN, draws), all.size());
        List<Trials.Trial> chosen = IntStream.range(0, count)
                .mapToObj(i -> all.get((int) ((long) i * all.size() / count)))
                .toList();
        List<RowSamples> samples = chosen.stream()
                .map(trial -> new RowSamples(problem, trials.nextSeed(), draws / count))
                .toList();
        // A chain repeats a draw at each rejection, and one run of its filter serves all the repeats.
        Map<Trials.Trial, List<RowSamples>> watchers = new LinkedHashMap<>();
        IntStream.range(0, count)
                .forEach(i -> watchers.computeIfAbsent(chosen.get(i), trial -> new ArrayList<>())
                        .add(samples.get(i)));
        trials.watch(watchers.entrySet().stream()
                .map(each -> new FilterRequest(each.getKey().values, each.getKey().seed, each.getKey().particles)
                        .watchedBy(FilterWatcher.all(each.getValue())))
                .toList());
        PooledSamples pooled = new PooledSamples(problem, samples);
        pooled.reportStates(record);
        pooled.reportPredictive(record);
        record.draws = pooled.forForecasts(
                        chosen.stream().map(trial -> trial.values).toList(), trials.nextSeed())
                .toBytes();
    }

    private void maximum() {
        Maximum maximum = new Maximum(trials);
        List<ProfileCurve> profiles = Arrays.stream(problem.profiled())
                .mapToObj(i -> new ProfileCurve(maximum, i))
                .toList();
        double[] values = maximum.values();
        double[][] intervals = new double[values.length][];
        Arrays.fill(intervals, new double[] {Double.NaN, Double.NaN});
        for (ProfileCurve profile : profiles) {
            profile.report(record);
            intervals[profile.parameter()] = profile.interval();
            notices.aboutInterval(profile.parameter(), intervals[profile.parameter()]);
        }
        notices.about(maximum);
        for (int i = 0; i < values.length; i++) {
            record.row(FitTables.ESTIMATES)
                    .add(problem.priors().get(i).name())
                    .add(values[i])
                    .add(Double.NaN)
                    .add(intervals[i][0])
                    .add(intervals[i][1])
                    .add(Double.NaN)
                    .add(Double.NaN);
        }
        trials.announce("Drawing states and predictions", 0.99);
        RowSamples samples = new RowSamples(problem, trials.nextSeed(), PooledSamples.suitableDraws(problem));
        filterAt(values, 2 * maximum.particles(), samples);
        PooledSamples pooled = new PooledSamples(problem, List.of(samples));
        pooled.reportPredictive(record);
        record.draws = pooled.forForecasts(List.of(values), trials.nextSeed()).toBytes();
    }

    /** With samples, this one filter also gives the filtered state. */
    private void filterAt(double[] values, int fitParticles, @Nullable RowSamples samples) {
        int particles = (int) Math.max(
                fitParticles,
                Math.min(MOST_FINAL_PARTICLES, Math.max(LEAST_FINAL_PARTICLES, (long) FINAL_FACTOR * fitParticles)));
        FilterRows rows = new FilterRows(problem, particles, samples != null, samples);
        FilterOutcome outcome = trials.watch(
                        List.of(new FilterRequest(values, trials.nextSeed(), particles).watchedBy(rows)))
                .get(0);
        if (outcome.failure() != null && samples == null) {
            // The mean of a posterior need not be a place where the model works.
            record.notice("There is no likelihood at the estimates. " + outcome.failure());
        } else {
            rows.report(trials.required(outcome, values), record);
        }
    }
}
