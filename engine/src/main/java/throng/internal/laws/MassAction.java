package throng.internal.laws;

import java.util.ArrayList;
import java.util.List;
import throng.internal.network.Network;
import throng.model.Expr;
import throng.model.Operator;

/**
 * A law as {@code coefficient * first * (second - offset)}, however the product was written. It is mass action, up to
 * second order, if the coefficient uses neither counts nor the clock. Otherwise the coefficient is all that is left of
 * the law, such as a force of infection.
 *
 * @param first the slot of a count, or {@link #NONE}
 * @param second likewise
 * @param offset 1 in mass action with {@code X * (X - 1)}, otherwise 0
 */
record MassAction(Expr coefficient, int first, int second, int offset) {
    static final int NONE = -1;

    private static final Expr ONE = Expr.of(1);
    private static final Expr TWO = Expr.of(2);

    static MassAction of(Network network, Expr law) {
        Factors plain = new Factors(network, NONE);
        Expr rest = plain.takeFrom(law);
        if (plain.first != NONE && plain.second == NONE && varies(network, rest)) {
            Factors pairs = new Factors(network, plain.first);
            Expr coefficient = pairs.takeFrom(law);
            if (!varies(network, coefficient)) {
                return new MassAction(coefficient, pairs.first, pairs.second, 1);
            }
        }
        return new MassAction(rest, plain.first, plain.second, 0);
    }

    private static boolean varies(Network network, Expr expr) {
        return network.dependsOnCounts(expr) || network.dependsOnTime(expr);
    }

    /** The first two counts among the factors of a product. */
    private static final class Factors {
        private final Network network;

        /** The count X for which {@code X - 1} is taken as a factor too. */
        private final int paired;

        private int first = NONE;
        private int second = NONE;

        Factors(Network network, int paired) {
            this.network = network;
            this.paired = paired;
        }

        /** Returns what is left of a formula. */
        Expr takeFrom(Expr expr) {
            if (!(expr instanceof Expr.Call call)) {
                return take(slot(expr)) ? ONE : expr;
            }
            List<Expr> arguments = call.arguments();
            Expr left = arguments.get(0);
            return switch (call.operator()) {
                case MULTIPLY -> takeFromAll(arguments);
                case DIVIDE -> Expr.call(Operator.DIVIDE, takeFrom(left), arguments.get(1));
                case POWER ->
                    arguments.get(1).equals(TWO) && left instanceof Expr.Symbol
                            ? takeFromAll(List.of(left, left))
                            : expr;
                case SUBTRACT -> arguments.get(1).equals(ONE) && slot(left) == paired && take(paired) ? ONE : expr;
                default -> expr;
            };
        }

        private Expr takeFromAll(List<Expr> factors) {
            List<Expr> rest = new ArrayList<>(factors.size());
            for (Expr factor : factors) {
                Expr part = takeFrom(factor);
                if (!part.equals(ONE)) {
                    rest.add(part);
                }
            }
            return rest.isEmpty() ? ONE : rest.size() == 1 ? rest.get(0) : new Expr.Call(Operator.MULTIPLY, rest);
        }

        private int slot(Expr expr) {
            return expr instanceof Expr.Symbol symbol ? network.slot(symbol.name()) : NONE;
        }

        private boolean take(int slot) {
            if (second != NONE || !network.isCount(slot)) {
                return false;
            }
            if (first == NONE) {
                first = slot;
            } else {
                second = slot;
            }
            return true;
        }
    }
}
