package throng.internal.codegen;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import throng.internal.graph.LinearSums;
import throng.internal.network.Network;
import throng.model.Expr;
import throng.model.Operator;

/**
 * Folded sums that differ only in their weights, as the rows of a contact matrix do.
 *
 * @param terms what every sum adds up, in order
 */
public record SumMatrix(List<Expr> terms, List<Expr.Call> sums) {
    /** With fewer, a {@link MatrixProduct} saves less than its rows cost. */
    private static final int FEWEST_TERMS = 6;

    private static final int FEWEST_SUMS = 3;

    /** Searches some laws and the rules that they use. */
    public static List<SumMatrix> of(Network network, List<Expr> laws) {
        Map<List<Expr>, Set<Expr.Call>> byTerms = new LinkedHashMap<>();
        Deque<Expr> pending = new ArrayDeque<>(laws);
        for (int slot : network.rulesUsedBy(laws)) {
            pending.add(network.rule(slot));
        }
        Set<Expr> seen = new HashSet<>();
        while (!pending.isEmpty()) {
            if (!(pending.remove() instanceof Expr.Call call) || !LinearSums.varies(network, call) || !seen.add(call)) {
                continue;
            }
            Expr folded = LinearSums.fold(network, call);
            if (!folded.equals(call)) {
                pending.add(folded);
            } else if (call.operator() == Operator.ADD && call.arguments().size() >= FEWEST_TERMS) {
                List<Expr> terms = call.arguments().stream()
                        .map(summand -> LinearSums.term(network, summand))
                        .toList();
                byTerms.computeIfAbsent(terms, unused -> new LinkedHashSet<>()).add(call);
            } else {
                pending.addAll(call.arguments());
            }
        }
        List<SumMatrix> found = new ArrayList<>();
        byTerms.forEach((terms, sums) -> {
            if (sums.size() >= FEWEST_SUMS) {
                found.add(new SumMatrix(terms, List.copyOf(sums)));
            }
        });
        return found;
    }

    Expr weight(Network network, int sum, int term) {
        return LinearSums.weight(network, sums.get(sum).arguments().get(term));
    }
}
