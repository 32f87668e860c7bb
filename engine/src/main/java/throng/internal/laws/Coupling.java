package throng.internal.laws;

import java.util.BitSet;
import throng.internal.network.Network;
import throng.model.Expr;

/** Measures how many counts a network's laws read, directly or through rules. */
public final class Coupling {
    private Coupling() {}

    public static boolean exceeds(Network network, int inputsPerLaw) {
        BitSet[] ruleInputs = new BitSet[network.slots() - network.firstRuleSlot()];
        for (int slot : network.rulesUsedBy(network.laws())) {
            BitSet inputs = new BitSet();
            collect(network, network.rule(slot), ruleInputs, inputs);
            ruleInputs[slot - network.firstRuleSlot()] = inputs;
        }
        long allowance = (long) inputsPerLaw * network.reactions();
        BitSet inputs = new BitSet();
        for (int reaction = 0; reaction < network.reactions() && allowance >= 0; reaction++) {
            inputs.clear();
            collect(network, network.law(reaction), ruleInputs, inputs);
            allowance -= inputs.cardinality();
        }
        return allowance < 0;
    }

    private static void collect(Network network, Expr expr, BitSet[] ruleInputs, BitSet inputs) {
        for (String name : expr.symbols()) {
            int slot = network.slot(name);
            if (network.isCount(slot)) {
                inputs.set(slot);
            } else if (network.isRule(slot)) {
                inputs.or(ruleInputs[slot - network.firstRuleSlot()]);
            }
        }
    }
}
