package throng.internal.methods.exact;

import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import throng.internal.graph.LazyValues;
import throng.internal.laws.ReactionTable;
import throng.internal.methods.Method;
import throng.internal.network.Network;
import throng.internal.replicate.Stepper;
import throng.internal.setup.Setup;
import throng.internal.structures.CompositionGroups;

/**
 * The rejection SSA with composition-rejection search (Thanh, Zunino and Priami, 2017, doi:10.1109/TCBB.2016.2530066).
 * Each count is given an interval, and each law an upper bound that holds while the counts stay inside. Candidates are
 * drawn from the bounds and tested against the true law, so most firings update nothing, and the cost of a search does
 * not grow with the network. It wins on all but small models, unless counts are so low that most firings leave their intervals. Each candidate draws one
 * uniform and one exponential.
 *
 * <p>Departures from the paper: the two rejection tests are one (see {@link CompositionGroups}); the counts that are
 * factors of a law are taken exactly, and only the rest of it is bounded; a count that many laws read gets a wider
 * interval; long sums get intervals of their own (see {@link throng.internal.graph.NodeBounds}); and a law whose bounds
 * are useless is followed exactly for a while (see {@link PropensityBounds}).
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
        CountIntervals intervals = new CountIntervals(table);
        Function<double[], LazyValues> exact = LazyValues.factory(table.graph);
        FiringRecords records = new FiringRecords(table, exact.apply(table.newState())::needsChangesOf);
        return new Stepper.Factory() {
            @Override
            public Stepper create(double[] values, UniformRandomProvider random) {
                CompositionGroups bins = new CompositionGroups(table.reactions);
                PropensityBounds bounds = new PropensityBounds(table, intervals, exact.apply(values), values, bins);
                return new RejectionStepper(bounds, bins, records, values, random);
            }

            @Override
            public int slots() {
                return table.graph.slots();
            }
        };
    }
}
