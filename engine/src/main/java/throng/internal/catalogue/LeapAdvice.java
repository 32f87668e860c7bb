package throng.internal.catalogue;

import java.util.Arrays;
import java.util.Optional;
import throng.InputException;
import throng.SimulationException;
import throng.internal.laws.Propensities;
import throng.internal.laws.ReactionTable;
import throng.internal.methods.approximate.TauLeap;
import throng.internal.network.Network;
import throng.internal.random.RandomStream;
import throng.internal.random.Streams;
import throng.internal.replicate.Stepper;
import throng.internal.setup.Setup;

/**
 * Tells the user of an exact method when leaps would be far quicker. It finds out by a trial: one path of the first
 * point by {@code tau-leap}, with no events, a fixed seed and a fixed limit on its work.
 */
public final class LeapAdvice {
    /** No trial is made unless some count, or the firings that the first instant suggests, reach this. */
    private static final double LEAST_SIZE = 50_000;

    /** The trial's steps times the model's reactions. */
    private static final int MOST_WORK = 400_000;

    private static final int FEWEST_STEPS = 100;

    /** What an adaptive leap costs, for itself and for each law, in the unit of the {@link CostModel}. */
    private static final double PER_LEAP = 60;

    private static final double PER_LEAP_OVER_DIRECT = 40;

    private static final double LEAST_GAIN = 10;

    /** About ten seconds of one core. */
    private static final double LEAST_COST_OF_RUN = 2e10;

    private LeapAdvice() {}

    public static Optional<String> of(Setup setup) {
        Network network = setup.network();
        if (network.reactions() == 0
                || network.firstWaiting().isPresent()
                || network.firstBursting().isPresent()
                || network.reactions() > MOST_WORK / FEWEST_STEPS) {
            return Optional.empty();
        }
        try {
            double[] values = Arrays.copyOf(setup.initialValues().at(0, notice -> {}), network.slots());
            RandomStream random = new RandomStream();
            random.restart(1, 0, 0, Streams.FIRINGS);
            if (setup.initialValues().isRandom()) {
                setup.initialValues().drawer(random).accept(values);
            }
            return isLarge(setup, values) ? tryLeaps(setup, values, random) : Optional.empty();
        } catch (InputException | SimulationException | Stepper.BadPropensity | Stepper.BelowZero e) {
            // The run itself reports a fault, with its place.
            return Optional.empty();
        }
    }

    private static boolean isLarge(Setup setup, double[] values) {
        Network network = setup.network();
        double[] rates = new double[network.reactions()];
        network.compile(network.laws()).evaluateAll(values, rates);
        return Arrays.stream(values, 0, network.species()).anyMatch(count -> count >= LEAST_SIZE)
                || Arrays.stream(rates).anyMatch(rate -> rate * setup.grid().duration() >= 100 * LEAST_SIZE);
    }

    private static Optional<String> tryLeaps(Setup setup, double[] values, RandomStream random) {
        Network network = setup.network();
        Stepper.Factory steppers = new TauLeap().prepare(network, setup);
        Stepper stepper = steppers.create(values, random);
        double[] kept = new double[steppers.keptValues()];
        Arrays.fill(kept, Double.NaN);
        double until = setup.grid().until();
        double start = setup.grid().start();
        stepper.start(start, until, kept);
        Propensities laws = new Propensities(new ReactionTable(network), values);
        laws.load();
        double[] rates = new double[network.reactions()];
        double firings = 0;
        double time = start;
        int steps = 0;
        for (; time < until && steps * (rates.length + 10) < MOST_WORK; steps++) {
            System.arraycopy(values, 0, laws.state, 0, network.species());
            laws.evaluateAll(laws.state, time, rates);
            double next = Math.min(until, stepper.propose(time, until));
            firings += Arrays.stream(rates).sum() * (next - time);
            time = next;
            if (time < until) {
                stepper.commit();
            }
        }
        CostModel costs = CostModel.of(network);
        double exact = firings * Math.min(costs.direct(), costs.rejection());
        double share = (time - start) / setup.grid().duration();
        double leaps = (steps + setup.grid().samples() * share) * (PER_LEAP + PER_LEAP_OVER_DIRECT * costs.direct());
        double replicates = (double) setup.replicates() * setup.points().size();
        if (!(exact >= LEAST_GAIN * leaps && exact * replicates / share >= LEAST_COST_OF_RUN)) {
            return Optional.empty();
        }
        return Optional.of("Counts are large, so --method tau-leap would probably be over "
                + (long) Math.pow(10, Math.floor(Math.log10(exact / leaps)))
                + " times as fast. It is approximate, and is never chosen for you.");
    }
}
