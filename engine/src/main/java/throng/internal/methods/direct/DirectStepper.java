package throng.internal.methods.direct;

import org.apache.commons.rng.UniformRandomProvider;
import throng.internal.laws.Propensities;
import throng.internal.laws.ReactionTable;
import throng.internal.random.Ziggurat;
import throng.internal.replicate.Stepper;
import throng.internal.structures.IndexSet;
import throng.internal.structures.SumTree;

/**
 * The direct method for large networks: a firing updates only the laws that it affects, and the search in model order
 * goes through a {@link SumTree}. Draws one uniform and one exponential for each firing.
 */
public final class DirectStepper implements Stepper {
    private final int reactions;
    private final Propensities propensities;
    private final UniformRandomProvider random;
    private final SumTree sums;
    private int reaction;

    public DirectStepper(ReactionTable table, Propensities propensities, UniformRandomProvider random) {
        this.propensities = propensities;
        this.random = random;
        reactions = table.reactions;
        sums = new SumTree(reactions);
    }

    @Override
    public void restart(double time) {
        propensities.load();
        for (int each = 0; each < reactions; each++) {
            sums.set(each, propensities.of(each));
        }
    }

    @Override
    public double propose(double time, double limit) {
        double total = sums.total();
        if (total == 0) {
            return Double.POSITIVE_INFINITY;
        }
        if (total == Double.POSITIVE_INFINITY) {
            throw new BadPropensity();
        }
        reaction = sums.find(random.nextDouble() * total);
        return time + Ziggurat.exponential(random) / total;
    }

    @Override
    public int reaction() {
        return reaction;
    }

    @Override
    public long commit() {
        set(propensities.fire(reaction));
        return 1;
    }

    @Override
    public void update(double time, IndexSet slots) {
        set(propensities.load(slots));
    }

    private void set(IndexSet affected) {
        for (int i = 0; i < affected.size(); i++) {
            sums.set(affected.get(i), propensities.of(affected.get(i)));
        }
    }
}
