package throng.internal.replicate;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import throng.internal.formula.Formula;
import throng.internal.network.Network;
import throng.model.Expr;
import throng.model.RateRule;

/**
 * A rate rule that has been replaced by a function of time, which starts from the value in the variable's own slot at the
 * time in its anchor. Both are moved to the present before an event changes what the function reads, and at a pause.
 */
record SolvedRule(RateRule source, int slot, int anchor, int timeSlot, Formula solution, Set<String> inputs) {
    static List<SolvedRule> all(Network network) {
        return network.rateRules(true).stream().map(rule -> of(rule, network)).toList();
    }

    private static SolvedRule of(RateRule rule, Network network) {
        Expr solution = Expr.symbol(Network.solutionOf(rule.variable()));
        Set<String> inputs = new HashSet<>();
        for (int used : network.rulesUsedBy(List.of(solution))) {
            inputs.addAll(network.rule(used).symbols());
        }
        return new SolvedRule(
                rule,
                network.slot(rule.variable()),
                network.slot(Network.anchorOf(rule.variable())),
                network.timeSlot(),
                network.compile(solution),
                inputs);
    }

    /** Moves the anchor to the state's clock. If the variable has blown up, the state's time becomes that moment. */
    void moveAnchor(ReplicateState state, double[] values) {
        double value = valueAt(state.clock, values);
        if (!Faults.isBounded(value)) {
            double sound = values[anchor];
            double unsound = Faults.isBounded(valueAt(sound, values)) ? state.clock : sound;
            for (double middle = (sound + unsound) / 2;
                    middle > sound && middle < unsound;
                    middle = (sound + unsound) / 2) {
                if (Faults.isBounded(valueAt(middle, values))) {
                    sound = middle;
                } else {
                    unsound = middle;
                }
            }
            state.time = unsound;
            throw Faults.blowUp(source, valueAt(unsound, values));
        }
        values[slot] = value;
        values[anchor] = state.clock;
    }

    private double valueAt(double time, double[] values) {
        values[timeSlot] = time;
        return solution.evaluate(values);
    }
}
