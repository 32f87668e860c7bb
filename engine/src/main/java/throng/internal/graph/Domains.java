package throng.internal.graph;

import static throng.model.Expr.call;
import static throng.model.Operator.ABS;
import static throng.model.Operator.GREATER;
import static throng.model.Operator.GREATER_EQUAL;
import static throng.model.Operator.LESS_EQUAL;

import java.util.ArrayList;
import java.util.List;
import throng.internal.network.Intervals;
import throng.internal.network.Network;
import throng.model.Expr;
import throng.model.Operator;

/**
 * Writes the condition that a law is defined all over a box of counts. Finite bounds do not show that: they cover only
 * the points at which it has a value, as for {@code sqrt(X - 5)} or {@code max(0, min(1, X / Y))}.
 */
final class Domains {
    private static final Expr ZERO = Expr.of(0);
    private static final Expr ONE = Expr.of(1);

    private final Network network;
    private final Intervals intervals;

    private Domains(Network network, Intervals intervals) {
        this.network = network;
        this.intervals = intervals;
    }

    /** Takes a formula with no rules. The condition errs only towards false. */
    static Expr of(Network network, Intervals intervals, Expr formula) {
        List<Expr> conditions = new ArrayList<>(List.of(ONE));
        new Domains(network, intervals).collect(formula, conditions);
        return conditions.size() == 1 ? ONE : new Expr.Call(Operator.AND, conditions);
    }

    private void collect(Expr expr, List<Expr> conditions) {
        if (!(expr instanceof Expr.Call part) || !network.dependsOnCounts(part)) {
            return;
        }
        List<Expr> arguments = part.arguments();
        arguments.forEach(argument -> collect(argument, conditions));
        Expr first = arguments.get(0);
        Expr last = arguments.get(arguments.size() - 1);
        Expr condition = switch (part.operator()) {
            case SQRT -> call(GREATER_EQUAL, low(first), ZERO);
            case LOG, LOG10 -> call(GREATER, low(first), ZERO);
            case ASIN, ACOS -> call(LESS_EQUAL, intervals.of(call(ABS, first)).high(), ONE);
            case DIVIDE, REMAINDER -> call(GREATER, low(call(ABS, last)), ZERO);
            case POWER -> isWholeNumber(last) ? ONE : call(GREATER_EQUAL, low(first), ZERO);

            case FACTORIAL -> ZERO;
            default -> ONE;
        };
        if (!condition.equals(ONE)) {
            conditions.add(condition);
        }
    }

    private Expr low(Expr expr) {
        return intervals.of(expr).low();
    }

    private static boolean isWholeNumber(Expr expr) {
        return expr instanceof Expr.Constant constant && constant.value() == Math.abs(Math.rint(constant.value()));
    }
}
