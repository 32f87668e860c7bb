package throng.internal.catalogue;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import throng.internal.lanes.SumFactors;
import throng.internal.network.Network;
import throng.model.Expr;
import throng.model.Operator;

/**
 * What one firing costs by each of the two methods that {@code auto} chooses between, from the form of the laws alone.
 * The unit is what one more mass-action reaction adds to {@code direct} on 512-bit vectors. The weights come from the
 * curves of cost against size in the manual's page on performance.
 *
 * @param direct grows with every law, since all are evaluated
 * @param rejection that of {@code rssa-cr}, which grows only with the counts that each law reads, and only so far
 */
record CostModel(double direct, double rejection) {
    private static final double PER_TERM = 0.12;
    private static final double PER_FUNCTION = 3;
    private static final double LEAST_REJECTION = 140;
    private static final double PER_INPUT = 2.5;
    private static final double MOST_FOR_INPUTS = 200;

    private static final Set<Operator> FUNCTIONS =
            EnumSet.of(Operator.POWER, Operator.EXP, Operator.LOG, Operator.SIN, Operator.COS);

    static CostModel of(Network network) {
        if (network.reactions() > LEAST_REJECTION + MOST_FOR_INPUTS) {
            // The laws cannot change the choice, and may be very many.
            return new CostModel(network.reactions(), LEAST_REJECTION);
        }
        BitSet[] ruleInputs = new BitSet[network.slots() - network.firstRuleSlot()];
        double direct = network.reactions() - PER_TERM * (double) SumFactors.sparedAdditions(network);
        for (int slot : network.rulesUsedBy(network.laws())) {
            ruleInputs[slot - network.firstRuleSlot()] = inputs(network, network.rule(slot), ruleInputs);
            direct += work(network, network.rule(slot));
        }
        double inputs = 0;
        for (Expr law : network.laws()) {
            inputs += inputs(network, law, ruleInputs).cardinality();
            direct += work(network, law);
        }
        double perLaw = inputs / Math.max(1, network.reactions());
        return new CostModel(direct, LEAST_REJECTION + Math.min(MOST_FOR_INPUTS, PER_INPUT * perLaw));
    }

    /** Returns the counts that a formula reads, directly or through rules. */
    private static BitSet inputs(Network network, Expr formula, BitSet[] ruleInputs) {
        BitSet inputs = new BitSet();
        for (String name : formula.symbols()) {
            int slot = network.slot(name);
            if (network.isCount(slot)) {
                inputs.set(slot);
            } else if (network.isRule(slot)) {
                inputs.or(ruleInputs[slot - network.firstRuleSlot()]);
            }
        }
        return inputs;
    }

    private static double work(Network network, Expr formula) {
        double work = 0;
        List<Expr> pending = new ArrayList<>(network.dependsOnCounts(formula) ? List.of(formula) : List.of());
        while (!pending.isEmpty()) {
            if (pending.remove(pending.size() - 1) instanceof Expr.Call call) {
                pending.addAll(call.arguments());
                if (call.operator() == Operator.ADD) {
                    work += PER_TERM * (call.arguments().size() - 1);
                } else if (FUNCTIONS.contains(call.operator()) && network.dependsOnCounts(call)) {
                    work += PER_FUNCTION;
                }
            }
        }
        return work;
    }
}
