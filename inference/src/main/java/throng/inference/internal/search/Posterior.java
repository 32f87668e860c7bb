package throng.inference.internal.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import throng.inference.internal.problem.FitSettings;
import throng.inference.internal.problem.Prior;

/**
 * Draws from the posterior by particle marginal Metropolis–Hastings (Andrieu, Doucet and Holenstein, 2010,
 * doi:10.1111/j.1467-9868.2009.00736.x), which is exact for any number of particles.
 *
 * <p>Each chain takes one step of a random walk and then several independent proposals. None of those depends on how the
 * others fared, so the filters of a whole cycle of all chains run at once, and fill the lanes and cores. Independent
 * proposals win where the posterior is roughly normal in the scores; elsewhere the random walk does the work.
 */
public final class Posterior {
    public static final int WANTED_DRAWS = 400;
    public static final double WANTED_RHAT = 1.01;

    private static final int INDEPENDENT_PER_STEP = 7;
    private static final double LEAST_INDEPENDENCE = 0.25;
    private static final double LEAST_STEP = 0.5;
    private static final int FIRST_CHECK = 256;
    private static final double CHECK_GROWTH = 1.1;
    private static final int MOST_DRAWS = 25_000;

    /** Unless told otherwise, a fit gives up after about this many advances of a particle by one row. */
    private static final double MOST_WORK = 4e9;

    private static final int DRAWS_IF_COSTLY = 500;

    private final Trials trials;
    private final WarmUp warmUp;
    private final List<List<Trials.Trial>> chains = new ArrayList<>();
    private List<Convergence> convergence = List.of();

    /** Runs the whole fit. */
    public Posterior(Trials trials) {
        this.trials = trials;
        warmUp = new WarmUp(trials);
        Trials.Trial[] present = new Trials.Trial
                [trials.problem.settings().get(FitSettings.CHAINS).intValue()];
        List<Trials.Trial> walkers = warmUp.walkers.members;
        for (int chain = 0; chain < present.length; chain++) {
            present[chain] = walkers.get(chain * walkers.size() / present.length);
            chains.add(new ArrayList<>());
        }
        int most = mostDraws();
        int cycle = 1 + (warmUp.independence > LEAST_INDEPENDENCE ? INDEPENDENT_PER_STEP : 1);
        trials.announce("Sampling " + chains.size() + " chains", 0);
        for (int check = FIRST_CHECK; draws() < most && !converged(); check = (int) (CHECK_GROWTH * draws())) {
            while (draws() < Math.min(check, most)) {
                advance(present, Math.min(cycle, most - draws()));
            }
            diagnose();
        }
    }

    private int mostDraws() {
        double work = (double) warmUp.particles * trials.problem.data().rows() * chains.size();
        double affordable = warmUp.count.isHopeless(trials) ? 0 : MOST_WORK / work;
        return trials.problem
                .settings()
                .find(FitSettings.MAX_DRAWS)
                .map(Long::intValue)
                .orElse((int) Math.max(DRAWS_IF_COSTLY, Math.min(MOST_DRAWS, affordable)));
    }

    private void advance(Trials.Trial[] present, int steps) {
        NormalFit fit = warmUp.walkers.fit;
        List<double[]> proposals = new ArrayList<>();
        for (Trials.Trial from : present) {
            proposals.add(fit.step(from.scores, LEAST_STEP, trials.random));
            for (int step = 1; step < steps; step++) {
                proposals.add(fit.independent(trials.random));
            }
        }
        Iterator<Trials.Trial> offers =
                trials.exact(proposals, warmUp.particles).iterator();
        for (int chain = 0; chain < present.length; chain++) {
            for (int step = 0; step < steps; step++) {
                Trials.Trial offer = offers.next();
                present[chain] =
                        fit.accepts(present[chain], offer, 1, step > 0, trials.random) ? offer : present[chain];
                chains.get(chain).add(present[chain]);
            }
        }
    }

    private void diagnose() {
        convergence = IntStream.range(0, trials.dimension())
                .mapToObj(i -> Convergence.of(values(i)))
                .toList();
        double least =
                convergence.stream().mapToDouble(Convergence::leastSize).min().orElseThrow();
        double rhat = convergence.stream().mapToDouble(Convergence::rhat).max().orElseThrow();
        trials.announce(
                String.format(
                        Locale.ROOT,
                        "Sampling: %d draws a chain, %.0f of %d effective, R-hat %.3f",
                        draws(),
                        least,
                        WANTED_DRAWS,
                        rhat),
                Math.min(0.99, least / WANTED_DRAWS));
    }

    public boolean converged() {
        return !convergence.isEmpty() && convergence.stream().allMatch(Posterior::suffices);
    }

    public static boolean suffices(Convergence found) {
        return found.leastSize() >= WANTED_DRAWS && found.rhat() < WANTED_RHAT;
    }

    /** Returns the draws in each chain. */
    public int draws() {
        return chains.get(0).size();
    }

    public List<List<Trials.Trial>> chains() {
        return Collections.unmodifiableList(chains);
    }

    /** Returns a parameter's draws, chain by chain. */
    public double[][] values(int parameter) {
        return chains.stream()
                .map(chain -> chain.stream()
                        .mapToDouble(draw -> draw.values[parameter])
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Returns the share of its prior below each of a parameter's draws. */
    public double[] levels(int parameter) {
        return chains.stream()
                .flatMap(List::stream)
                .mapToDouble(draw -> Prior.level(draw.scores[parameter]))
                .toArray();
    }

    public Convergence convergence(int parameter) {
        return convergence.get(parameter);
    }

    /** Returns the particles of each filter, and the variance that was last measured. */
    public ParticleCount count() {
        return new ParticleCount(warmUp.particles, warmUp.count.variance());
    }
}
