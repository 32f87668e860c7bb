package throng.inference.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** All the adaptation of a fit: the search, the number of particles, and the proposal. It ends before any draw is kept. */
final class WarmUp {
    private static final int WALKERS_PER_PARAMETER = 32;
    private static final int MOST_WALKERS = 512;
    private static final int MOVES_PER_ROUND = 4;
    private static final int MOST_ROUNDS = 12;

    /** A round has settled if the mean moved by less than this squared distance a parameter, and the width by this share. */
    private static final double SETTLED_SHIFT = 0.1;

    private static final double SETTLED_WIDENING = 0.15;

    /** The particles of filters that are too noisy at any size. They only have to show roughly where the posterior is. */
    private static final int PARTICLES_IF_HOPELESS = 1024;

    final Walkers walkers;
    ParticleCount count = new ParticleCount(ParticleCount.FEWEST, 0);
    int particles;

    /** The share of independent proposals that were taken, over that of steps. */
    double independence;

    private final Trials trials;

    WarmUp(Trials trials) {
        this.trials = trials;
        walkers = new TemperedSearch(trials).run();
        walkers.resample(0, Math.min(MOST_WALKERS, WALKERS_PER_PARAMETER * Math.max(2, trials.dimension())));
        double[] tunedAt = tune();
        List<Trials.Trial> earlier = List.of();
        for (int round = 1; round <= MOST_ROUNDS; round++) {
            trials.announce("Warming up: round " + round, 0);
            List<Trials.Trial> visited = explore();
            NormalFit before = walkers.fit;
            walkers.fit = before.refitted(visited);
            boolean settled = before.squaredDistance(walkers.fit.mean) < SETTLED_SHIFT * trials.dimension()
                    && Math.abs(walkers.fit.logWidth() - before.logWidth()) < SETTLED_WIDENING;
            if (count.isHopeless(trials) ? round > 1 : settled && !earlier.isEmpty()) {
                walkers.fit = before.refitted(
                        Stream.concat(earlier.stream(), visited.stream()).toList());
                break;
            }
            earlier = visited;
            if (round < MOST_ROUNDS
                    && walkers.fit.squaredDistance(tunedAt) > 2 * trials.dimension()
                    && trials.problem.usesParticles()) {
                tunedAt = tune();
            }
        }
    }

    /** Chooses the particles, and gives the walkers likelihoods from filters of that size. Returns where it was done. */
    private double[] tune() {
        double[] centre = ParticleCount.centre(trials, walkers);
        count = ParticleCount.tune(trials, centre, Math.max(ParticleCount.FEWEST, count.particles() / 2));
        particles = count.isHopeless(trials) && Double.isFinite(count.variance())
                ? PARTICLES_IF_HOPELESS
                : count.particles();
        walkers.members = trials.exact(walkers.scores(), particles);
        if (!walkers.best().isPossible()) {
            throw trials.hopeless(trials.valuesAt(centre), particles);
        }
        walkers.resample(0, walkers.members.size());
        return centre;
    }

    private List<Trials.Trial> explore() {
        List<Trials.Trial> visited = new ArrayList<>();
        double[] taken = new double[2];
        for (int move = 0; move < MOVES_PER_ROUND; move++) {
            taken[move % 2] += walkers.move(move % 2 == 0, 1, scores -> trials.exact(scores, particles));
            visited.addAll(walkers.members);
        }
        independence = taken[0] / (taken[1] + 1e-9);
        return visited;
    }
}
