package throng.internal.methods.exact;

import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import throng.internal.graph.LazyValues;
import throng.internal.laws.ReactionTable;
import throng.internal.methods.Method;
import throng.internal.network.Network;
import throng.internal.random.Ziggurat;
import throng.internal.replicate.Stepper;
import throng.internal.setup.Setup;
import throng.internal.structures.IndexSet;
import throng.internal.structures.SumTree;
import throng.internal.structures.WorkCounts;

/**
 * The rejection SSA (Thanh, Priami and Zunino, 2014, doi:10.1063/1.4896985). Each count is given an interval, and each
 * law bounds that hold while the counts stay inside. A candidate is drawn from the upper bounds and tested against the
 * true law, so most firings update nothing. It beats the methods that update propensities where a firing affects many
 * laws, unless counts are so low that most firings leave their intervals. Each candidate draws two uniforms and one
 * exponential.
 *
 * <p>The search goes through a tree of sums, so its cost grows with the logarithm of the number of reactions. The
 * intervals and bounds are those of {@link RssaCr}, with the same departures from the paper, so the two differ only in
 * their search.
 */
public final class Rssa implements Method {
    public static final String NAME = "rssa";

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
        CountIntervals intervals = new CountIntervals(table);
        Function<double[], LazyValues> exact = LazyValues.factory(table.graph);
        return new Stepper.Factory() {
            @Override
            public Stepper create(double[] values, UniformRandomProvider random) {
                SumTree tree = new SumTree(table.reactions);
                PropensityBounds bounds = new PropensityBounds(table, intervals, exact.apply(values), values, tree);
                return new RssaStepper(bounds, tree, random);
            }

            @Override
            public int slots() {
                return table.graph.slots();
            }
        };
    }

    private static final class RssaStepper implements Stepper {
        private final PropensityBounds bounds;
        private final SumTree upperBounds;
        private final UniformRandomProvider random;
        private int candidate;

        RssaStepper(PropensityBounds bounds, SumTree upperBounds, UniformRandomProvider random) {
            this.bounds = bounds;
            this.upperBounds = upperBounds;
            this.random = random;
        }

        @Override
        public void restart(double time) {
            bounds.rebuild();
        }

        @Override
        public void update(double time, IndexSet slots) {
            bounds.update(slots);
        }

        @Override
        public double propose(double time, double limit) {
            double wait = 0;
            int rejections = 0;
            for (double total = upperBounds.total(); total > 0; total = upperBounds.total()) {
                if (total == Double.POSITIVE_INFINITY) {
                    bounds.tightenAll();
                    continue;
                }
                candidate = upperBounds.find(random.nextDouble() * total);
                wait += Ziggurat.exponential(random) / total;
                if (bounds.exceeds(candidate, random.nextDouble() * upperBounds.get(candidate))) {
                    return time + wait;
                }
                WorkCounts.addRejections(1);
                if (++rejections > PropensityBounds.MOST_REJECTIONS) {
                    bounds.tighten(candidate);
                }
            }
            return Double.POSITIVE_INFINITY;
        }

        @Override
        public int reaction() {
            return candidate;
        }

        @Override
        public long commit() {
            bounds.fire(candidate);
            return 1;
        }
    }
}
