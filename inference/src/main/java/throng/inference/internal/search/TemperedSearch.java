package throng.inference.internal.search;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import throng.inference.internal.problem.Problem;

/**
 * Finds the bulk of the posterior from nothing but the prior. Walkers are drawn from the prior, and weighed, resampled and
 * moved under a rising power of the likelihood (Duan and Fulop, 2015, doi:10.1080/07350015.2014.940081). It copes with
 * priors that are wide by orders of magnitude. Like any search, it can miss a narrow mode far from the others.
 */
final class TemperedSearch {
    private static final int WALKERS_PER_PARAMETER = 64;
    private static final int MOST_WALKERS = 1024;
    private static final int MOST_STAGES = 200;
    private static final int DRAWS_FROM_PRIOR = 4;
    private static final int MOST_PARTICLES = 256;
    private static final int NOISE_TRIALS = 12;

    /** Each rise of the power leaves this share of the walkers in effect. */
    private static final double KEPT = 0.4;

    /** Beyond this variance of the tempered log-likelihood, the walkers would follow their luck. */
    private static final double MOST_NOISE = 4;

    private final Trials trials;
    private int particles;

    TemperedSearch(Trials trials) {
        this.trials = trials;
        particles = ParticleCount.given(trials).orElse(ParticleCount.FEWEST);
        particles = Math.min(particles, MOST_PARTICLES);
    }

    Walkers run() {
        int count = Math.min(MOST_WALKERS, WALKERS_PER_PARAMETER * Math.max(2, trials.dimension()));
        Walkers walkers = fromPrior(count);
        double power = 0;
        for (int stage = 1; power < 1 && stage <= MOST_STAGES; stage++) {
            trials.announce(
                    "Searching from the prior: stage " + stage + ", likelihood to the power " + Problem.brief(power),
                    0);
            double rise = largestRise(walkers, 1 - power);
            power = rise == 1 - power ? 1 : power + rise;
            walkers.resample(rise, count);
            for (int move = 0; move < 3; move++) {
                walkers.fit = walkers.fit.refitted(walkers.members);
                walkers.move(move == 1, power, scores -> trials.rough(scores, particles));
            }
            trials.makeRoomFor(walkers.best().mostEvents);
            if (power < 1 && isTooNoisy(walkers, power)) {
                particles *= 2;
                List<Trials.Trial> again = trials.rough(walkers.scores(), particles);
                for (int i = 0; i < count; i++) {
                    walkers.members.set(i, again.get(i).isPossible() ? again.get(i) : walkers.members.get(i));
                }
            }
        }
        walkers.fit = walkers.fit.refitted(walkers.members);
        return walkers;
    }

    private Walkers fromPrior(int count) {
        trials.announce("Searching from the prior", 0);
        NormalFit prior = NormalFit.prior(trials.dimension());
        for (int draw = 1; ; draw++) {
            List<double[]> scores = Stream.generate(() -> prior.around(prior.mean, 1, trials.random))
                    .limit(count)
                    .toList();
            Walkers walkers = new Walkers(trials, trials.rough(scores, particles));
            if (walkers.best().isPossible()) {
                return walkers;
            }
            // The limit on firings may be all that is wrong. One filter at the priors' medians tells.
            while (!trials.rough(List.of(prior.mean), particles).get(0).isPossible()
                    && trials.makeRoomFor(Long.MAX_VALUE)) {
                draw = 0;
            }
            if (draw >= DRAWS_FROM_PRIOR) {
                throw trials.hopeless(trials.valuesAt(prior.mean), particles);
            }
        }
    }

    private static double largestRise(Walkers walkers, double most) {
        double wanted = KEPT * effectiveSize(walkers.weights(0));
        double rise = most;
        while (effectiveSize(walkers.weights(rise)) < wanted) {
            rise *= 0.8;
        }
        return rise;
    }

    private static double effectiveSize(double[] weights) {
        double sum = Arrays.stream(weights).reduce(0, Double::sum);
        return sum * sum / StatUtils.sumSq(weights);
    }

    private boolean isTooNoisy(Walkers walkers, double power) {
        if (!trials.problem.usesParticles() || 2 * particles > MOST_PARTICLES) {
            return false;
        }
        double[] logs = ParticleCount.possibleLogs(
                trials.rough(Collections.nCopies(NOISE_TRIALS, walkers.best().scores), particles));
        return power * power * StatUtils.variance(logs) > MOST_NOISE;
    }
}
