package throng.inference.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.math3.stat.StatUtils;
import throng.inference.internal.filter.FilterOutcome;
import throng.inference.internal.filter.FilterRequest;
import throng.inference.internal.filter.ParameterSwarm;
import throng.internal.network.Network;
import throng.internal.setup.Setup;

/**
 * IF2 (Ionides et al., 2015, doi:10.1073/pnas.1410597112): each particle carries parameters that take random steps, which
 * shrink from pass to pass, and resampling draws them to a maximum. It needs no derivative and no smooth likelihood. It
 * ends near the maximum, not at it, so the likelihood there is measured by further filters.
 */
final class IteratedFiltering implements Climber {
    private static final int PASSES = 30;
    private static final int LEAST_PARTICLES = 500;

    /** The steps of a whole pass, as shares of the widths. */
    private static final double FIRST_STEP = 1;

    private static final double LAST_STEP = 0.15;

    /** The result is the swarm's mean over this many passes at the end. */
    private static final int AVERAGED = 8;

    private static final int MEASUREMENTS = 10;

    private final Trials trials;
    private final Ranges ranges;
    private final int particles;
    private final boolean[] onlyAtStart;

    /** Takes the particles that a single filter needs. */
    IteratedFiltering(Trials trials, Ranges ranges, int needed) {
        this.trials = trials;
        this.ranges = ranges;
        particles = ParticleCount.given(trials).orElse(Math.max(LEAST_PARTICLES, 2 * needed));
        onlyAtStart = new boolean[trials.dimension()];
        for (int i = 0; i < onlyAtStart.length; i++) {
            onlyAtStart[i] = setsInitialState(trials.problem.priors().get(i).name(), trials.problem.setup());
        }
    }

    int particles() {
        return particles;
    }

    /** A later step in such a name would not reach all that follows from it. */
    private static boolean setsInitialState(String name, Setup setup) {
        Network network = setup.network();
        Set<String> followers = new HashSet<>(Set.of(name));
        for (String other : setup.model().evaluationOrder()) {
            int slot = network.slot(other);
            if (!network.isRule(slot)
                    && !Collections.disjoint(
                            setup.initialValues().definition(slot).symbols(), followers)) {
                followers.add(other);
            }
        }
        return followers.stream().anyMatch(follower -> network.isCount(network.slot(follower)))
                || !Collections.disjoint(followers, network.changingParameters())
                || !Collections.disjoint(followers, setup.initialValues().randomNames());
    }

    @Override
    public List<Summit> climb(List<double[]> starts, double[] widths) {
        int width = widths.length;
        // For each start: the swarm, then the sum of its means. Last of all come the firings.
        int stride = (particles + 1) * width;
        double[] first = new double[starts.size() * stride + 1];
        Arrays.setAll(
                first,
                i -> i + 1 == first.length || i % stride >= particles * width ? 0 : starts.get(i / stride)[i % width]);
        long seed = trials.nextSeed();
        double[] last =
                trials.journal.repeat(PASSES, first, (pass, state) -> pass(pass, state, starts.size(), widths, seed));
        trials.addEvents((long) last[last.length - 1]);
        List<double[]> ends = new ArrayList<>();
        for (int start = 0; start < starts.size(); start++) {
            double[] end = starts.get(start).clone();
            for (int i = 0; i < width; i++) {
                end[i] = widths[i] == 0 ? end[i] : last[start * stride + particles * width + i] / AVERAGED;
            }
            ends.add(end);
        }
        return measure(ends);
    }

    private double[] pass(int pass, double[] state, int swarms, double[] widths, long seed) {
        int width = widths.length;
        int size = particles * width;
        double step = FIRST_STEP * StrictMath.pow(LAST_STEP / FIRST_STEP, pass / (PASSES - 1.0));
        double perRow = 1 / Math.sqrt(trials.problem.data().rows());
        double[] firstSteps = new double[width];
        double[] laterSteps = new double[width];
        Arrays.setAll(laterSteps, i -> onlyAtStart[i] ? 0 : step * widths[i] * perRow);
        Arrays.setAll(firstSteps, i -> onlyAtStart[i] ? step * widths[i] : laterSteps[i]);
        List<ParameterSwarm> moving = new ArrayList<>();
        List<FilterRequest> requests = new ArrayList<>();
        for (int swarm = 0; swarm < swarms; swarm++) {
            int from = swarm * (size + width);
            moving.add(new ParameterSwarm(
                    Arrays.copyOfRange(state, from, from + size), ranges::values, firstSteps, laterSteps));
            double[] values = ranges.values(Arrays.copyOfRange(state, from, from + width));
            requests.add(new FilterRequest(
                            values, FilterRequest.derivedSeed(seed, (long) pass * swarms + swarm), particles)
                    .forgiving()
                    .with(moving.get(swarm)));
        }
        List<FilterOutcome> outcomes = trials.limited().evaluate(requests, trials.threads, trials.pulse);
        double[] next = state.clone();
        for (int swarm = 0; swarm < swarms; swarm++) {
            int from = swarm * (size + width);
            // A pass in which the model fails leaves the swarm where it was.
            if (outcomes.get(swarm).logLikelihood() > Double.NEGATIVE_INFINITY) {
                System.arraycopy(moving.get(swarm).positions(), 0, next, from, size);
            }
            for (int i = 0; pass >= PASSES - AVERAGED && i < size; i++) {
                next[from + size + i % width] += next[from + i] / particles;
            }
            next[next.length - 1] += (double) outcomes.get(swarm).events();
        }
        return next;
    }

    /** The mean of the likelihoods is unbiased, unlike that of their logarithms. */
    List<Summit> measure(List<double[]> positions) {
        List<Trials.Trial> measured = trials.exactAtValues(
                positions.stream()
                        .flatMap(position -> Collections.nCopies(MEASUREMENTS, ranges.values(position)).stream())
                        .toList(),
                particles);
        List<Summit> summits = new ArrayList<>();
        for (int i = 0; i < positions.size(); i++) {
            double[] logs = measured.subList(i * MEASUREMENTS, (i + 1) * MEASUREMENTS).stream()
                    .mapToDouble(trial -> trial.logLikelihood)
                    .toArray();
            double greatest = StatUtils.max(logs);
            double[] ratios = Arrays.stream(logs)
                    .map(log -> StrictMath.exp(log - greatest))
                    .toArray();
            double mean = StatUtils.mean(ratios);
            summits.add(new Summit(
                    positions.get(i),
                    greatest == Double.NEGATIVE_INFINITY ? greatest : greatest + StrictMath.log(mean),
                    Math.sqrt(StatUtils.variance(ratios) / MEASUREMENTS) / mean));
        }
        return summits;
    }
}
