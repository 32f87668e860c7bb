package throng.internal.laws;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import throng.internal.network.Network;
import throng.model.Expr;
import throng.model.Operator;

/**
 * A law of the form {@code coefficient * first * (second - offset)}: mass action up to second order, however the
 * product was written. The coefficient uses neither counts nor the clock.
 *
 * @param first the slot of a count, or {@link #NONE}
 * @param second likewise
 * @param offset 1 in {@code X * (X - 1)}, otherwise 0
 */
record MassAction(Expr coefficient, int first, int second, int offset) {
    static final int NONE = -1;

    private static final Expr ONE = Expr.of(1);
    private static final Expr TWO = Expr.of(2);

    /** Returns null if the law has another form. */
    static @Nullable MassAction of(Network network, Expr law) {
        List<Expr> factors = new ArrayList<>(2);
        Expr coefficient = split(network, law, factors);
        if (factors.size() > 2) {
            return null;
        }
        int[] slots = {NONE, NONE};
        int offsets = 0;
        for (int i = 0; i < factors.size(); i++) {
            Expr factor = factors.get(i);
            if (factor instanceof Expr.Call call && is(call, Operator.SUBTRACT, ONE)) {
                factor = call.arguments().get(0);
                offsets++;
            }
            if (!(factor instanceof Expr.Symbol symbol) || !network.isCount(network.slot(symbol.name()))) {
                return null;
            }
            slots[i] = network.slot(symbol.name());
        }
        boolean valid = offsets == 0 || (offsets == 1 && slots[0] == slots[1]);
        return valid ? new MassAction(coefficient, slots[0], slots[1], offsets) : null;
    }

    /** Adds the factors of a product that vary to a list, and returns the product of the rest. */
    private static Expr split(Network network, Expr expr, List<Expr> factors) {
        if (expr instanceof Expr.Call call) {
            List<Expr> arguments = call.arguments();
            if (call.operator() == Operator.MULTIPLY) {
                List<Expr> fixed = new ArrayList<>(2);
                for (Expr argument : arguments) {
                    Expr part = split(network, argument, factors);
                    if (!part.equals(ONE)) {
                        fixed.add(part);
                    }
                }
                return fixed.isEmpty() ? ONE : fixed.size() == 1 ? fixed.get(0) : new Expr.Call(call.operator(), fixed);
            }
            if (call.operator() == Operator.DIVIDE && !varies(network, arguments.get(1))) {
                return Expr.call(Operator.DIVIDE, split(network, arguments.get(0), factors), arguments.get(1));
            }
            if (is(call, Operator.POWER, TWO) && arguments.get(0) instanceof Expr.Symbol) {
                return split(network, Expr.call(Operator.MULTIPLY, arguments.get(0), arguments.get(0)), factors);
            }
        }
        if (!varies(network, expr)) {
            return expr;
        }
        factors.add(expr);
        return ONE;
    }

    private static boolean is(Expr.Call call, Operator operator, Expr secondArgument) {
        return call.operator() == operator && call.arguments().get(1).equals(secondArgument);
    }

    private static boolean varies(Network network, Expr expr) {
        return network.dependsOnCounts(expr) || network.dependsOnTime(expr);
    }
}
