package throng.internal.replicate;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import throng.internal.formula.Formula;
import throng.internal.network.Network;
import throng.model.Expr;
import throng.model.Operator;

/**
 * A part of a condition that only a firing or an event can change. A kernel tests these, and calls for the whole
 * conditions to be looked at only when one flips.
 *
 * @param passage the passage condition that it belongs to, or -1
 */
public record CountCondition(Expr test, Formula formula, int passage) {
    /**
     * Splits a condition into its largest parts without the clock, and its smallest parts with it. It keeps its own
     * stack and opens each rule once, since a chain of rules can be as long as the file.
     */
    static void split(Network network, Expr condition, List<Expr> withoutTime, List<Expr> withTime) {
        Set<String> opened = new HashSet<>();
        Deque<Expr> pending = new ArrayDeque<>(List.of(condition));
        while (!pending.isEmpty()) {
            Expr part = pending.pop();
            if (!network.dependsOnTime(part)) {
                if (network.dependsOnCounts(part)) {
                    withoutTime.add(part);
                }
            } else if (part instanceof Expr.Symbol symbol) {
                if (opened.add(symbol.name())) {
                    pending.push(network.rule(network.slot(symbol.name())));
                }
            } else if (!(part instanceof Expr.Call call) || !call.operator().isCondition()) {
                withTime.add(Expr.call(Operator.NOT_EQUAL, part, Expr.of(0)));
            } else if (call.operator().isComparison()) {
                withTime.add(part);
            } else {
                for (int i = call.arguments().size() - 1; i >= 0; i--) {
                    pending.push(call.arguments().get(i));
                }
            }
        }
    }
}
