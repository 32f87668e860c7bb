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
import throng.internal.structures.PowerOfTwoGroups;

/**
 * The composition-rejection SSA (Slepoy, Thompson and Plimpton, 2008, doi:10.1063/1.2919546). Propensities are grouped
 * by powers of two. A linear search picks a group, and rejection picks a member in under two tries on average, so a
 * step's cost does not grow with the network if a firing affects few laws. A firing draws one exponential, one uniform
 * for the group, and two numbers for each try.
 *
 * <p>Unlike in the paper, the groups span all doubles, and their sums are whole numbers (see {@link PowerOfTwoGroups}).
 */
public final class CompositionRejection implements Method {
    public static final String NAME = "composition-rejection";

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
        return (values, random) -> new CompositionStepper(table, values, random);
    }

    private static final class CompositionStepper implements Stepper {
        private final int reactions;
        private final Propensities propensities;
        private final UniformRandomProvider random;
        private final PowerOfTwoGroups groups;
        private int chosen;

        CompositionStepper(ReactionTable table, double[] values, UniformRandomProvider random) {
            this.random = random;
            reactions = table.reactions;
            propensities = new Propensities(table, values);
            groups = new PowerOfTwoGroups(reactions);
        }

        @Override
        public void restart(double time) {
            propensities.load();
            groups.clear();
            for (int reaction = 0; reaction < reactions; reaction++) {
                groups.set(reaction, propensities.of(reaction));
            }
        }

        @Override
        public void update(double time, IndexSet slots) {
            regroup(propensities.load(slots));
        }

        @Override
        public double propose(double time, double limit) {
            double total = groups.total();
            if (total == 0) {
                return Double.POSITIVE_INFINITY;
            }
            if (total == Double.POSITIVE_INFINITY) {
                throw new BadPropensity();
            }
            chosen = groups.draw(total, random);
            return time + Ziggurat.exponential(random) / total;
        }

        @Override
        public int reaction() {
            return chosen;
        }

        @Override
        public long commit() {
            regroup(propensities.fire(chosen));
            return 1;
        }

        private void regroup(IndexSet affected) {
            for (int i = 0; i < affected.size(); i++) {
                groups.set(affected.get(i), propensities.of(affected.get(i)));
            }
        }
    }
}
