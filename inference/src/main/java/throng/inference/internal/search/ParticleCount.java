package throng.inference.internal.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import throng.inference.internal.problem.FitSettings;

/**
 * The particles in each filter of a fit, and the variance that they leave in the log-likelihood at its centre. A variance
 * near 1 gives the most effective draws for the work (Doucet et al., 2015, doi:10.1093/biomet/asu075).
 *
 * @param variance infinite if many filters end at an impossible row
 */
public record ParticleCount(int particles, double variance) {
    static final int FEWEST = 32;

    /** With more variance than this, a chain stays for long wherever it was lucky. */
    public static final double TOO_NOISY = 4;

    private static final int MOST = 32_768;
    private static final int TRIALS = 32;
    private static final double TARGET = 0.9;
    private static final double TOLERATED = 1.2;
    private static final double MOST_IMPOSSIBLE = 0.15;
    private static final int LARGEST_RISE = 8;

    static Optional<Integer> given(Trials trials) {
        return trials.problem.settings().find(FitSettings.PARTICLES).map(Long::intValue);
    }

    /** Raises the count from some least one until the variance is small enough, unless the user gave it. */
    static ParticleCount tune(Trials trials, double[] centre, int least) {
        if (!trials.problem.usesParticles()) {
            return new ParticleCount(0, 0);
        }
        int particles = given(trials).orElse(least);
        while (true) {
            trials.announce("Trying filters of " + particles + " particles", 0);
            double[] logs = possibleLogs(trials.exact(Collections.nCopies(TRIALS, centre), particles));
            if (logs.length == 0 && particles >= MOST) {
                throw trials.hopeless(trials.valuesAt(centre), particles / LARGEST_RISE);
            }
            double variance =
                    logs.length < (1 - MOST_IMPOSSIBLE) * TRIALS ? Double.POSITIVE_INFINITY : StatUtils.variance(logs);
            if (variance <= TOLERATED || particles >= MOST || given(trials).isPresent()) {
                return new ParticleCount(particles, variance);
            }
            double rise = Double.isFinite(variance)
                    ? Math.min(LARGEST_RISE / 2.0, variance / TARGET)
                    : logs.length == 0 ? LARGEST_RISE : 2;
            particles = Math.min(MOST, (int) Math.ceil(particles * rise / FEWEST) * FEWEST);
        }
    }

    static double[] possibleLogs(List<Trials.Trial> trials) {
        return trials.stream()
                .filter(Trials.Trial::isPossible)
                .mapToDouble(trial -> trial.logLikelihood)
                .toArray();
    }

    /** Returns whether tuning gave up, so that more work would be wasted. */
    boolean isHopeless(Trials trials) {
        return variance > TOO_NOISY && given(trials).isEmpty();
    }

    /** Returns the middle of the walkers, unless they lie around it in a ring or in several modes; then the best one. */
    static double[] centre(Trials trials, Walkers walkers) {
        Trials.Trial best = walkers.best();
        List<double[]> both = new ArrayList<>(Collections.nCopies(LARGEST_RISE, walkers.fit.mean));
        both.addAll(Collections.nCopies(LARGEST_RISE, best.scores));
        if (!trials.problem.usesParticles()) {
            return best.scores;
        }
        double[] logs = trials.rough(both, best.particles).stream()
                .mapToDouble(trial -> trial.logLikelihood)
                .toArray();
        double middle = StatUtils.sum(logs, 0, LARGEST_RISE) / LARGEST_RISE;
        return middle + 1 > StatUtils.sum(logs, LARGEST_RISE, LARGEST_RISE) / LARGEST_RISE
                ? walkers.fit.mean
                : best.scores;
    }
}
