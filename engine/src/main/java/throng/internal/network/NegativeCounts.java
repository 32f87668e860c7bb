package throng.internal.network;

import java.util.List;
import throng.model.Expr;
import throng.model.Operator;

/** Tells from a law's form whether it is zero whenever a reactant has run short. */
final class NegativeCounts {
    private NegativeCounts() {}

    /** Returns true only if the law is certain to vanish while there are fewer than {@code needed} of a species. */
    static boolean isImpossible(Expr law, String species, long needed) {
        for (long count = 0; count < needed; count++) {
            if (!vanishes(law, species, count)) {
                return false;
            }
        }
        return true;
    }

    private static boolean vanishes(Expr expr, String species, long count) {
        if (!(expr instanceof Expr.Call call)) {
            return count == 0 && isSymbol(expr, species);
        }
        List<Expr> arguments = call.arguments();
        if (call.operator() == Operator.MULTIPLY) {
            for (Expr factor : arguments) {
                if (vanishes(factor, species, count)) {
                    return true;
                }
            }
            return false;
        }
        if (call.operator() == Operator.DIVIDE) {
            return vanishes(arguments.get(0), species, count);
        }
        return call.operator() == Operator.SUBTRACT
                && isSymbol(arguments.get(0), species)
                && arguments.get(1) instanceof Expr.Constant offset
                && offset.value() == (double) count;
    }

    private static boolean isSymbol(Expr expr, String name) {
        return expr instanceof Expr.Symbol symbol && symbol.name().equals(name);
    }
}
