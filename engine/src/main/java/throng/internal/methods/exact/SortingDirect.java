package throng.internal.methods.exact;

import java.util.Arrays;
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
 * The sorting direct method (McCollum, Peterson, Cox, Simpson and Samatova, 2006,
 * doi:10.1016/j.compbiolchem.2005.10.007). A reaction moves one place up the search order each time it fires, so it
 * wins where a few reactions do most of the firing and each affects few laws. It needs long replicates: each starts
 * from model order, so that its path depends on no other.
 *
 * <p>The total is updated by differences, with a running bound on their rounding error. It is added up afresh before
 * that error can pass 2⁻³⁷ of it, which happens at once when a large propensity vanishes.
 */
public final class SortingDirect implements Method {
    public static final String NAME = "sorting";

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
        return (values, random) -> new SortingStepper(table, values, random);
    }

    private static final class SortingStepper implements Stepper {
        private static final double MOST_ROUNDING_ERROR = 0x1p16;

        private final Propensities propensities;
        private final UniformRandomProvider random;

        /** The reaction at each place in the search order, the place of each reaction, and the rate at each place. */
        private final int[] order;

        private final int[] places;
        private final double[] rates;
        private double total;

        /** The sum of the sizes of all results rounded since the total was added up: its error in units of 2⁻⁵³. */
        private double roundingError;

        private int chosen;

        SortingStepper(ReactionTable table, double[] values, UniformRandomProvider random) {
            this.random = random;
            propensities = new Propensities(table, values);
            order = new int[table.reactions];
            places = new int[table.reactions];
            rates = new double[table.reactions];
        }

        @Override
        public void start(double time, double end, double[] kept) {
            Arrays.setAll(order, place -> place);
            Arrays.setAll(places, reaction -> reaction);
            restart(time);
        }

        @Override
        public void restart(double time) {
            propensities.load();
            for (int place = 0; place < order.length; place++) {
                rates[place] = propensities.of(order[place]);
            }
            addUp();
        }

        private void addUp() {
            double sum = 0;
            for (double rate : rates) {
                sum += rate;
            }
            if (sum == Double.POSITIVE_INFINITY) {
                throw new BadPropensity();
            }
            total = sum;
            roundingError = 0;
        }

        @Override
        public double propose(double time, double limit) {
            while (total > 0) {
                double left = random.nextDouble() * total;
                for (int place = 0; place < rates.length; place++) {
                    left -= rates[place];
                    if (left < 0) {
                        chosen = place;
                        WorkCounts.addSearchSteps(place + 1);
                        return time + Ziggurat.exponential(random) / total;
                    }
                }
                addUp();
            }
            return Double.POSITIVE_INFINITY;
        }

        @Override
        public int reaction() {
            return order.length == 0 ? 0 : order[chosen];
        }

        @Override
        public long commit() {
            IndexSet affected = propensities.fire(order[chosen]);
            double sum = total;
            double rounded = roundingError;
            for (int i = 0; i < affected.size(); i++) {
                int place = places[affected.get(i)];
                double rate = propensities.of(affected.get(i));
                double difference = rate - rates[place];
                rates[place] = rate;
                sum += difference;
                rounded += Math.abs(sum) + Math.abs(difference);
            }
            total = sum;
            roundingError = rounded;
            if (!(rounded / MOST_ROUNDING_ERROR < sum)) {
                addUp();
            }
            promote();
            return 1;
        }

        private void promote() {
            int ahead = Math.max(0, chosen - 1);
            int reaction = order[chosen];
            double rate = rates[chosen];
            order[chosen] = order[ahead];
            rates[chosen] = rates[ahead];
            places[order[chosen]] = chosen;
            order[ahead] = reaction;
            rates[ahead] = rate;
            places[reaction] = ahead;
        }
    }
}
