package throng.internal.methods.direct;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import throng.internal.laws.Propensities;
import throng.internal.laws.ReactionTable;
import throng.internal.network.Change;
import throng.internal.network.Network;
import throng.internal.random.Ziggurat;
import throng.internal.replicate.Stepper;

/**
 * The direct method for a small network with {@code after()} reactions. Completions change the counts between most of its
 * firings, so it evaluates the few ordinary laws anew for each proposal, which is quicker than being told what has changed.
 */
final class FewLawsStepper implements Stepper {
    private static final int MOST_LAWS = 12;

    private final ReactionTable table;
    private final Propensities propensities;
    private final double[] values;
    private final UniformRandomProvider random;
    private final int[] ordinary;
    private final double[] laws;
    private final Change[] changes;
    private double total;
    private int reaction;
    private boolean chosen;

    static boolean suits(Network network) {
        return network.firstWaiting().isPresent() && ordinary(network).length <= MOST_LAWS;
    }

    private static int[] ordinary(Network network) {
        return IntStream.range(0, network.reactions())
                .filter(reaction ->
                        network.model().reactions().get(reaction).waitingTime().isEmpty())
                .toArray();
    }

    static Stepper.Factory factory(ReactionTable table) {
        return new Stepper.Factory() {
            @Override
            public Stepper create(double[] values, UniformRandomProvider random) {
                return new FewLawsStepper(table, values, random);
            }

            @Override
            public int slots() {
                return table.graph.slots();
            }
        };
    }

    private FewLawsStepper(ReactionTable table, double[] values, UniformRandomProvider random) {
        this.table = table;
        this.values = values;
        this.random = random;
        propensities = new Propensities(table, values);
        ordinary = ordinary(table.network);
        laws = new double[table.reactions];
        changes = new Change[table.reactions];
        Arrays.setAll(changes, table.network::change);
    }

    @Override
    public boolean readsCountsAfresh() {
        return true;
    }

    @Override
    public void restart(double time) {
        propensities.load();
        int first = table.network.firstRuleSlot();
        System.arraycopy(propensities.state, first, values, first, table.graph.slots() - first);
    }

    @Override
    public double propose(double time, double limit) {
        if (table.general.length > 0) {
            propensities.evaluateAll(values, time, laws);
        }
        double sum = 0;
        boolean sound = true;
        for (int each : ordinary) {
            double law = values[table.coefficient(each)] * table.factors(each, values);
            laws[each] = law;
            sound &= law >= 0;
            sum += law;
        }
        if (!(sound && sum < Double.POSITIVE_INFINITY)) {
            throw new BadPropensity();
        }
        total = sum;
        chosen = false;
        return sum == 0 ? Double.POSITIVE_INFINITY : time + Ziggurat.exponential(random) / sum;
    }

    /** Most proposals are dropped, so the reaction is chosen only when it is asked for. */
    @Override
    public int reaction() {
        if (!chosen) {
            chosen = true;
            double left = ordinary.length == 1 ? 0 : random.nextDouble() * total;
            for (int i = 0; i < ordinary.length && left >= 0; i++) {
                reaction = laws[ordinary[i]] > 0 ? ordinary[i] : reaction;
                left -= laws[ordinary[i]];
            }
        }
        return reaction;
    }

    @Override
    public long commit() {
        if (!changes[reaction].apply(values)) {
            throw new BelowZero(reaction);
        }
        return 1;
    }
}
