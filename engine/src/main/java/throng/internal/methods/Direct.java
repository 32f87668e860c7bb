package throng.internal.methods;

import org.apache.commons.rng.UniformRandomProvider;
import throng.internal.network.FormulaSet;
import throng.internal.network.Network;
import throng.internal.setup.Setup;

/**
 * Gillespie's direct method (J. Phys. Chem. 81:2340, 1977). It wins on small networks, which run as generated code (see
 * {@link throng.internal.kernel}); this stepper serves those too large for that. Its cost grows with the reactions.
 */
public final class Direct implements Method {
    public static final String NAME = "direct";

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
        FormulaSet laws = network.compile(network.laws());
        return (values, random) -> new DirectStepper(network, laws, values, random);
    }

    private static final class DirectStepper implements Stepper {
        private final Network network;
        private final FormulaSet laws;
        private final double[] values;
        private final UniformRandomProvider random;
        private final double[] sums;
        private int reaction;

        DirectStepper(Network network, FormulaSet laws, double[] values, UniformRandomProvider random) {
            this.network = network;
            this.laws = laws;
            this.values = values;
            this.random = random;
            sums = new double[laws.size()];
        }

        @Override
        public void restart(double time) {}

        @Override
        public double propose(double time, double limit) {
            laws.evaluateAll(values, sums);
            double total = 0;
            for (int j = 0; j < sums.length; j++) {
                if (!(sums[j] >= 0 && sums[j] < Double.POSITIVE_INFINITY)) {
                    throw new BadPropensity();
                }
                total += sums[j];
                sums[j] = total;
            }
            if (total == 0) {
                return Double.POSITIVE_INFINITY;
            }
            double target = random.nextDouble() * total;
            reaction = 0;
            while (reaction < sums.length - 1 && sums[reaction] <= target) {
                reaction++;
            }
            return time - StrictMath.log1p(-random.nextDouble()) / total;
        }

        @Override
        public int reaction() {
            return reaction;
        }

        @Override
        public long commit() {
            if (!network.change(reaction).apply(values)) {
                throw new BelowZero(reaction);
            }
            return 1;
        }
    }
}
