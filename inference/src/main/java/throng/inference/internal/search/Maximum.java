package throng.inference.internal.search;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import throng.inference.internal.filter.TheoryLikelihood;
import throng.inference.internal.problem.Prior;
import throng.inference.internal.problem.Problem;

/** The maximum of the likelihood within the priors' ranges, from several starts. */
public final class Maximum {
    private static final int STARTS = 6;
    private static final int STARTS_OF_THEORY = 4;
    private static final int DRAWS_PER_PARAMETER = 16;
    private static final int MOST_ROUNDS = 8;

    /** Another round follows one that gained this much, beyond its error. */
    private static final double WORTH_ANOTHER_ROUND = 0.5;

    /** Starts agree if they end this near the best, beyond their errors. */
    private static final double AGREEMENT = 1;

    /** One standard deviation of a position that the data do not inform. */
    private static final double WIDEST = 2;

    final Trials trials;
    final Ranges ranges;
    final Climber climber;
    final double[] widths;
    private final int particles;
    private final List<Climber.Summit> firstSummits;
    Climber.Summit best;

    /** Runs the whole search. */
    public Maximum(Trials trials) {
        this.trials = trials;
        ranges = new Ranges(trials.problem.priors());
        List<Trials.Trial> spread;
        List<Trials.Trial> starts;
        if (trials.likelihood instanceof TheoryLikelihood theory) {
            spread = bestFromPrior();
            starts = spread.subList(0, Math.min(spread.size(), STARTS_OF_THEORY));
            climber = new SimplexSearch(trials, theory, ranges);
            particles = 0;
        } else {
            Walkers walkers = new TemperedSearch(trials).run();
            double[] centre = ParticleCount.centre(trials, walkers);
            ParticleCount count = ParticleCount.tune(trials, centre, ParticleCount.FEWEST);
            if (Double.isInfinite(count.variance()) && count.isHopeless(trials)) {
                throw trials.hopeless(trials.valuesAt(centre), count.particles());
            }
            spread = walkers.members;
            walkers.resample(0, STARTS);
            starts = walkers.members;
            IteratedFiltering filtering = new IteratedFiltering(trials, ranges, count.particles());
            climber = filtering;
            particles = filtering.particles();
        }
        widths = widths(spread);
        trials.announce("Climbing from " + starts.size() + " starts", 0);
        firstSummits = climber.climb(
                starts.stream().map(start -> ranges.positions(start.values)).toList(), widths);
        best = highest(firstSummits);
        if (best.logLikelihood == Double.NEGATIVE_INFINITY) {
            throw trials.hopeless(values(), particles);
        }
        improve();
        if (climber instanceof IteratedFiltering filtering) {
            trials.announce("Fitting a surface around the maximum", 0);
            NormalFit shape = NormalFit.prior(widths.length)
                    .fittedTo(
                            spread.stream()
                                    .map(trial -> ranges.positions(trial.values))
                                    .toList(),
                            0);
            Climber.Summit refined = filtering
                    .measure(List.of(new ResponseSurface(trials, ranges, shape, particles).top(best.position)))
                    .get(0);
            // The best of several noisy heights is too high, so the refined one need only be about as good.
            best = refined.logLikelihood + 2 * noise(refined, best) >= best.logLikelihood ? refined : best;
        }
    }

    /** Theory can be costly, and a simplex finds its own way, so it starts from the best of a few draws. */
    private List<Trials.Trial> bestFromPrior() {
        NormalFit prior = NormalFit.prior(trials.dimension());
        trials.announce("Searching from the prior", 0);
        for (int draws = DRAWS_PER_PARAMETER; draws <= DRAWS_PER_PARAMETER * DRAWS_PER_PARAMETER; draws *= 4) {
            List<double[]> scores = Stream.generate(() -> prior.around(prior.mean, 1, trials.random))
                    .limit((long) draws * trials.dimension())
                    .toList();
            List<Trials.Trial> possible = trials.rough(scores, 0).stream()
                    .filter(Trials.Trial::isPossible)
                    .sorted(Comparator.comparingDouble(trial -> -trial.logLikelihood))
                    .limit(2L * STARTS_OF_THEORY)
                    .toList();
            if (possible.size() > 1) {
                return possible;
            }
        }
        throw trials.hopeless(trials.valuesAt(prior.mean), 0);
    }

    /** A whole number needs steps that can reach the next. */
    private double[] widths(List<Trials.Trial> spread) {
        double[] found = new double[trials.dimension()];
        for (int i = 0; i < found.length; i++) {
            int parameter = i;
            Prior prior = trials.problem.priors().get(i);
            double[] positions = spread.stream()
                    .mapToDouble(trial -> ranges.position(parameter, trial.values[parameter]))
                    .toArray();
            double width = Math.sqrt(StatUtils.variance(positions));
            double middle = ranges.value(i, StatUtils.percentile(positions, 50));
            double unit = prior.isWhole()
                    ? Math.abs(ranges.position(i, prior.limited(middle + 1))
                                    - ranges.position(i, prior.limited(middle - 1)))
                            / 2
                    : 0;
            boolean unbounded = Double.isInfinite(prior.low()) && Double.isInfinite(prior.high());
            found[i] = Math.min(unbounded ? Double.MAX_VALUE : WIDEST, Math.max(Math.max(width, unit), 1e-9));
        }
        return found;
    }

    private static Climber.Summit highest(List<Climber.Summit> summits) {
        return Collections.max(summits, Comparator.comparingDouble(summit -> summit.logLikelihood));
    }

    private static double noise(Climber.Summit a, Climber.Summit b) {
        double error = Math.sqrt(a.standardError * a.standardError + b.standardError * b.standardError);
        return Double.isNaN(error) ? 0 : 2 * error;
    }

    /** The starts lie where the prior and the data agree, which may be a long way from the maximum. */
    private void improve() {
        for (int round = 1; round <= MOST_ROUNDS; round++) {
            trials.announce("Climbing on from a log-likelihood of " + Problem.brief(best.logLikelihood), 0);
            Climber.Summit next = climber.climb(List.of(best.position), widths).get(0);
            boolean gained = next.logLikelihood > best.logLikelihood + WORTH_ANOTHER_ROUND + noise(next, best);
            best = highest(List.of(best, next));
            if (!gained) {
                return;
            }
        }
    }

    public double[] values() {
        return ranges.values(best.position);
    }

    /** Returns the particles of each filter, or 0 under theory. */
    public int particles() {
        return particles;
    }

    public int starts() {
        return firstSummits.size();
    }

    /** Returns how many of the starts ended about as high as the maximum. */
    public long startsThatAgree() {
        return firstSummits.stream()
                .filter(summit -> summit.logLikelihood + AGREEMENT + noise(summit, best) > best.logLikelihood)
                .count();
    }
}
