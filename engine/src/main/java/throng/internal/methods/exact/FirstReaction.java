package throng.internal.methods.exact;

import org.apache.commons.rng.UniformRandomProvider;
import throng.internal.laws.Propensities;
import throng.internal.laws.ReactionTable;
import throng.internal.methods.Method;
import throng.internal.network.Network;
import throng.internal.random.Ziggurat;
import throng.internal.replicate.Stepper;
import throng.internal.setup.Setup;
import throng.internal.structures.IndexSet;
import throng.internal.structures.WorkCounts;

/**
 * The first reaction method (Gillespie, 1976, doi:10.1016/0021-9991(76)90041-3). Every reaction draws a waiting time,
 * and the shortest fires. A step draws one exponential for each reaction that can fire, so it wins nowhere: it is the
 * yardstick of the others.
 *
 * <p>Unlike in the paper, only the laws that a firing affects are evaluated again, as in the methods that it is compared
 * with.
 */
public final class FirstReaction implements Method {
    public static final String NAME = "first-reaction";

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
        return (values, random) -> new FirstReactionStepper(table, values, random);
    }

    private static final class FirstReactionStepper implements Stepper {
        private final Propensities propensities;
        private final UniformRandomProvider random;
        private final double[] rates;
        private int first;

        FirstReactionStepper(ReactionTable table, double[] values, UniformRandomProvider random) {
            this.random = random;
            propensities = new Propensities(table, values);
            rates = new double[table.reactions];
        }

        @Override
        public void restart(double time) {
            propensities.load();
            for (int reaction = 0; reaction < rates.length; reaction++) {
                rates[reaction] = propensities.of(reaction);
            }
        }

        @Override
        public void update(double time, IndexSet slots) {
            evaluate(propensities.load(slots));
        }

        @Override
        public double propose(double time, double limit) {
            double shortest = Double.POSITIVE_INFINITY;
            for (int reaction = 0; reaction < rates.length; reaction++) {
                if (rates[reaction] > 0) {
                    double wait = Ziggurat.exponential(random) / rates[reaction];
                    if (wait < shortest) {
                        shortest = wait;
                        first = reaction;
                    }
                }
            }
            WorkCounts.addSearchSteps(rates.length);
            return time + shortest;
        }

        @Override
        public int reaction() {
            return first;
        }

        @Override
        public long commit() {
            evaluate(propensities.fire(first));
            return 1;
        }

        private void evaluate(IndexSet affected) {
            for (int i = 0; i < affected.size(); i++) {
                rates[affected.get(i)] = propensities.of(affected.get(i));
            }
        }
    }
}
