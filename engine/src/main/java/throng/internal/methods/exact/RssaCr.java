package throng.internal.methods.exact;

import org.apache.commons.rng.UniformRandomProvider;
import throng.internal.laws.LawBounds;
import throng.internal.laws.ReactionTable;
import throng.internal.methods.Method;
import throng.internal.network.Network;
import throng.internal.random.Ziggurat;
import throng.internal.replicate.Stepper;
import throng.internal.setup.Setup;
import throng.internal.structures.CompositionGroups;

/**
 * The rejection SSA with composition-rejection search (Thanh, Zunino and Priami, 2017, doi:10.1109/TCBB.2016.2530066).
 * Each count is given an interval, and each law an upper bound that holds while the counts stay inside. Candidates are
 * drawn from the bounds and tested against the true law, so most firings update nothing, and the cost of a search does
 * not grow with the network. It wins on large networks whose laws read few counts each. Each candidate draws one
 * uniform and one exponential.
 *
 * <p>Departures from the paper: the two rejection tests are one (see {@link CompositionGroups}); mass-action laws have
 * no lower bound, being as cheap to evaluate as to look up; a count that many laws read gets a wider interval; and a
 * law whose bounds are useless is followed exactly for a while (see {@link PropensityBounds}).
 */
public final class RssaCr implements Method {
    public static final String NAME = "rssa-cr";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public boolean exact() {
        return true;
    }

    @Override
    public Stepper.Factory prepare(Network network, Setup setup) {
        ReactionTable table = new ReactionTable(network);
        LawBounds bounds = new LawBounds(table);
        return (values, random) -> new RejectionStepper(new PropensityBounds(table, bounds, values), random);
    }

    private static final class RejectionStepper implements Stepper {
        /** After so many rejections in a row the bounds are too loose, or nothing can fire at all. */
        private static final int MOST_REJECTIONS = 12;

        private final PropensityBounds bounds;
        private final CompositionGroups bins;
        private final UniformRandomProvider random;
        private int reaction;

        RejectionStepper(PropensityBounds bounds, UniformRandomProvider random) {
            this.bounds = bounds;
            this.random = random;
            bins = bounds.bins;
        }

        @Override
        public void restart(double time) {
            bounds.rebuild();
        }

        @Override
        public double propose(double time, double limit) {
            double wait = 0;
            for (int rejections = 0; ; rejections++) {
                double total = bins.total();
                if (total == 0) {
                    return Double.POSITIVE_INFINITY;
                }
                if (total == Double.POSITIVE_INFINITY) {
                    bounds.tightenAll();
                    continue;
                }
                int candidate = bins.find(random.nextDouble() * total);
                wait += Ziggurat.exponential(random) / total;
                if (bounds.exceeds(candidate, bins.remainder())) {
                    reaction = candidate;
                    return time + wait;
                }
                if (rejections >= MOST_REJECTIONS) {
                    bounds.tighten(candidate);
                }
            }
        }

        @Override
        public int reaction() {
            return reaction;
        }

        @Override
        public long commit() {
            bounds.fire(reaction);
            return 1;
        }
    }
}
