package throng.internal.replicate;

import java.util.List;
import throng.internal.network.Formula;
import throng.internal.network.Network;
import throng.model.Expr;
import throng.model.Operator;

/**
 * A part of a condition that only a firing or an event can change. A kernel tests these, and calls for the whole
 * conditions to be looked at only when one flips.
 *
 * @param passage the passage condition that it belongs to, or -1
 */
public record Watch(Expr test, Formula formula, int passage) {
    /** Splits a condition into its largest parts without the clock, and its smallest parts with it. */
    static void split(Network network, Expr condition, List<Expr> withoutTime, List<Expr> withTime) {
        if (!network.dependsOnTime(condition)) {
            if (network.dependsOnCounts(condition)) {
                withoutTime.add(condition);
            }
        } else if (condition instanceof Expr.Symbol symbol) {
            split(network, network.rule(network.slot(symbol.name())), withoutTime, withTime);
        } else if (!(condition instanceof Expr.Call call) || !call.operator().isCondition()) {
            withTime.add(Expr.call(Operator.NOT_EQUAL, condition, Expr.of(0)));
        } else if (call.operator().isComparison()) {
            withTime.add(condition);
        } else {
            call.arguments().forEach(part -> split(network, part, withoutTime, withTime));
        }
    }
}
