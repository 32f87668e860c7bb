package throng.inference.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import throng.SimulationException;
import throng.inference.internal.filter.FilterOutcome;
import throng.inference.internal.filter.FilterRequest;
import throng.inference.internal.filter.ImpossibleRows;
import throng.inference.internal.filter.Likelihood;
import throng.inference.internal.filter.Pulse;
import throng.inference.internal.problem.Prior;
import throng.inference.internal.problem.Problem;
import throng.internal.random.RandomStream;
import throng.internal.settings.RunSettings;

/** What every part of a fit shares: the likelihood, the journal, and one sequence of random numbers and seeds. */
public final class Trials {
    /** A search meets values at which the model explodes. It allows this many firings between rows, until more are needed. */
    private static final long FIRST_EVENT_LIMIT = 100_000;

    private static final int EVENT_HEADROOM = 10;
    private static final int LOOKS = 32;

    /** The likelihood at a place, and what it takes to run the same filter again. */
    public static final class Trial {
        /** See {@link Prior}. */
        final double[] scores;

        public final double[] values;
        public final long seed;
        public final int particles;
        double logLikelihood;
        long mostEvents;

        Trial(double[] scores, double[] values, long seed, int particles) {
            this.scores = scores;
            this.values = values;
            this.seed = seed;
            this.particles = particles;
        }

        boolean isPossible() {
            return logLikelihood > Double.NEGATIVE_INFINITY;
        }
    }

    final Problem problem;
    final Journal journal;
    final RandomStream random = new RandomStream();
    final Likelihood likelihood;
    final int threads;
    final Pulse pulse;
    private final long seed;
    private Likelihood limited;
    private long eventLimit;
    private long seeds;
    private long events;
    private String activity = "";
    private double share;

    public Trials(Problem problem, Likelihood likelihood, Journal journal, int threads, Pulse pulse) {
        this.problem = problem;
        this.likelihood = likelihood;
        this.journal = journal;
        this.threads = threads;
        this.pulse = pulse;
        seed = problem.settings().get(RunSettings.SEED);
        random.restart(seed, -2, 0, 0);
        eventLimit = Math.min(FIRST_EVENT_LIMIT, problem.settings().get(RunSettings.MAX_EVENTS));
        limited = likelihood.limitedTo(eventLimit);
    }

    int dimension() {
        return problem.priors().size();
    }

    public long nextSeed() {
        return FilterRequest.derivedSeed(seed, seeds++);
    }

    /** Says what the fit is doing, and what share of its last stage is done. */
    public void announce(String words, double done) {
        activity = words;
        share = done;
    }

    public String activity() {
        return activity;
    }

    public double share() {
        return share;
    }

    /** Returns the firings so far, those before a resume included. */
    public long events() {
        return events;
    }

    void addEvents(long count) {
        events += count;
    }

    double[] valuesAt(double[] scores) {
        double[] values = new double[scores.length];
        Arrays.setAll(values, i -> problem.priors().get(i).valueAt(scores[i]));
        return values;
    }

    /** Evaluates the likelihood at some scores. A failure of the model ends the fit. */
    List<Trial> exact(List<double[]> scores, int particles) {
        return evaluate(atScores(scores, particles), false);
    }

    /** Evaluates it for a search: see {@link FilterRequest#forgiving}. Where the model fails, it is 0. */
    List<Trial> rough(List<double[]> scores, int particles) {
        return evaluate(atScores(scores, particles), true);
    }

    /** Like {@link #exact}, at values that need not have scores. */
    List<Trial> exactAtValues(List<double[]> values, int particles) {
        return evaluate(
                values.stream()
                        .map(each -> new Trial(new double[0], each, nextSeed(), particles))
                        .toList(),
                false);
    }

    private List<Trial> atScores(List<double[]> scores, int particles) {
        return scores.stream()
                .map(each -> new Trial(each, valuesAt(each), nextSeed(), particles))
                .toList();
    }

    private List<Trial> evaluate(List<Trial> trials, boolean rough) {
        int count = trials.size();
        double[] found = journal.next(() -> {
            List<FilterRequest> requests = trials.stream()
                    .map(trial -> new FilterRequest(trial.values, trial.seed, trial.particles))
                    .map(request -> rough ? request.forgiving() : request)
                    .toList();
            List<FilterOutcome> outcomes = (rough ? limited : likelihood).evaluate(requests, threads, pulse);
            double[] entry = new double[2 * count + 1];
            for (int i = 0; i < count; i++) {
                entry[i] = rough
                        ? outcomes.get(i).logLikelihood()
                        : required(outcomes.get(i), trials.get(i).values).logLikelihood();
                entry[count + i] = (double) outcomes.get(i).mostEvents();
                entry[2 * count] += (double) outcomes.get(i).events();
            }
            return entry;
        });
        for (int i = 0; i < count; i++) {
            trials.get(i).logLikelihood = found[i];
            trials.get(i).mostEvents = (long) found[count + i];
        }
        events += (long) found[2 * count];
        return trials;
    }

    /** Runs filters that the journal does not keep, since they are wanted for what their watchers see. */
    public List<FilterOutcome> watch(List<FilterRequest> requests) {
        List<FilterOutcome> outcomes = likelihood.evaluate(requests, threads, pulse);
        outcomes.forEach(outcome -> events += outcome.events());
        return outcomes;
    }

    /** Throws a {@link SimulationException} if the filter failed. */
    public FilterOutcome required(FilterOutcome outcome, double[] values) {
        if (outcome.failure() != null) {
            throw new SimulationException("At " + problem.describe(values) + ": " + outcome.failure());
        }
        return outcome;
    }

    /** Raises a search's limit on firings if a promising trial came near it. Returns whether it did. */
    boolean makeRoomFor(long firings) {
        long most = problem.settings().get(RunSettings.MAX_EVENTS);
        if (firings <= eventLimit / EVENT_HEADROOM || eventLimit == most || !problem.usesParticles()) {
            return false;
        }
        eventLimit = eventLimit > most / EVENT_HEADROOM ? most : eventLimit * EVENT_HEADROOM;
        limited = likelihood.limitedTo(eventLimit);
        return true;
    }

    /** Returns the likelihood under a search's limit on firings. */
    Likelihood limited() {
        return limited;
    }

    /**
     * Returns the error that ends a fit which found no possible values. It tells of the furthest row that a filter
     * reaches, from the most promising values or from some draws of the prior, since the rows before are not at fault.
     */
    SimulationException hopeless(double[] promising, int particles) {
        NormalFit prior = NormalFit.prior(dimension());
        List<double[]> values =
                new ArrayList<>(Collections.nCopies(problem.usesParticles() ? LOOKS / 4 : 1, promising));
        while (values.size() < (problem.usesParticles() ? LOOKS : LOOKS / 4)) {
            values.add(valuesAt(prior.around(prior.mean, 1, random)));
        }
        List<ImpossibleRows> watchers = values.stream()
                .map(each -> new ImpossibleRows(problem, particles))
                .toList();
        List<FilterOutcome> outcomes = limited.evaluate(
                IntStream.range(0, values.size())
                        .mapToObj(
                                i -> new FilterRequest(values.get(i), nextSeed(), particles).watchedBy(watchers.get(i)))
                        .toList(),
                threads,
                pulse);
        int furthest = IntStream.range(0, values.size())
                .reduce((a, b) -> watchers.get(b).row() > watchers.get(a).row() ? b : a)
                .orElseThrow();
        required(outcomes.get(furthest), values.get(furthest));
        return new SimulationException("No values were found under which the data are possible. At "
                + problem.describe(values.get(furthest)) + ": "
                + watchers.get(furthest)
                        .explanation()
                        .orElse("Nearly every filter ends at a row that no particle can have given. Raise -n.")
                + " Check too that the priors hold the right values.");
    }
}
