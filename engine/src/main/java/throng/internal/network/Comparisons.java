package throng.internal.network;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import throng.model.Expr;

/** Finds the comparisons on which formulas switch. */
public final class Comparisons {
    private Comparisons() {}

    /** Returns each comparison in some formulas and in the rules that they use, once. */
    public static List<Expr> in(Network network, List<Expr> formulas) {
        Set<Expr> found = new LinkedHashSet<>();
        formulas.forEach(formula -> collect(formula, found));
        for (int slot : network.rulesUsedBy(formulas)) {
            if (!network.isSolution(slot)) {
                collect(network.rule(slot), found);
            }
        }
        return List.copyOf(found);
    }

    private static void collect(Expr formula, Set<Expr> found) {
        if (formula instanceof Expr.Call call) {
            if (call.operator().isComparison()) {
                found.add(call);
            }
            call.arguments().forEach(argument -> collect(argument, found));
        }
    }
}
