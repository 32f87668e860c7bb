package throng.internal.lanes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import throng.internal.graph.LinearSums;
import throng.internal.network.Network;
import throng.model.Expr;

/**
 * Finds the laws that are in proportion to a long sum of counts, as an infection is to its force. It goes by form alone,
 * since paths depend on the answer.
 */
public final class SumFactors {
    /** Smaller or sparser matrices are cheaper to multiply out than to keep {@link SumCaps} for. */
    private static final int FEWEST_WEIGHTS = 96;

    private static final int FEWEST_WEIGHTS_PER_TERM = 6;
    private static final int FEWEST_TERMS = 6;

    /** A capped sum still costs about as much as one of this many terms. */
    private static final int ADDITIONS_PER_CAP = 6;

    private final Network network;
    private final Map<String, Expr.Call> factorsOfRules = new HashMap<>();
    private final Map<String, Integer> usesInRules = new HashMap<>();
    private final Set<Expr> candidates = new HashSet<>();

    private SumFactors(Network network) {
        this.network = network;
    }

    /** Returns each reaction's sum, {@linkplain LinearSums#fold folded}, or null. All are null if caps would not pay. */
    static List<Expr.@Nullable Call> of(Network network) {
        List<Expr.@Nullable Call> factors = new SumFactors(network).find();
        Set<Expr.Call> sums = distinct(factors);
        long weights = sums.stream().mapToLong(sum -> sum.arguments().size()).sum();
        long terms = sums.stream()
                .flatMap(sum -> sum.arguments().stream())
                .map(summand -> LinearSums.term(network, summand))
                .distinct()
                .count();
        if (weights < Math.max(FEWEST_WEIGHTS, FEWEST_WEIGHTS_PER_TERM * terms)) {
            factors.replaceAll(factor -> null);
        }
        return factors;
    }

    /** Returns the additions that caps spare each step of the direct method. */
    public static long sparedAdditions(Network network) {
        return Scatter.pays(network)
                ? distinct(of(network)).stream()
                        .mapToLong(sum -> sum.arguments().size() - ADDITIONS_PER_CAP)
                        .sum()
                : 0;
    }

    static Set<Expr.Call> distinct(List<Expr.@Nullable Call> factors) {
        Set<Expr.Call> sums = new LinkedHashSet<>();
        factors.stream().filter(Objects::nonNull).forEach(sums::add);
        return sums;
    }

    /** Rules are taken in order and remembered, since a chain of them can be as long as the file. */
    private List<Expr.@Nullable Call> find() {
        int[] rules = network.rulesUsedBy(network.laws());
        for (int slot : rules) {
            Expr.Call factor = factor(network.rule(slot));
            if (factor != null) {
                factorsOfRules.put(network.name(slot), factor);
            }
        }
        List<Expr.@Nullable Call> factors = new ArrayList<>();
        network.laws().forEach(law -> factors.add(factor(law)));
        candidates.addAll(distinct(factors));
        Arrays.stream(rules).forEach(slot -> usesInRules.put(network.name(slot), uses(network.rule(slot))));
        for (int reaction = 0; reaction < factors.size(); reaction++) {
            if (factors.get(reaction) != null && uses(network.law(reaction)) > 1) {
                factors.set(reaction, null);
            }
        }
        return factors;
    }

    private Expr.@Nullable Call factor(Expr expr) {
        if (!(expr instanceof Expr.Call call)) {
            return expr instanceof Expr.Symbol symbol ? factorsOfRules.get(symbol.name()) : null;
        }
        List<Expr> arguments = call.arguments();
        return switch (call.operator()) {
            case MULTIPLY -> longestFactor(arguments);
            case DIVIDE -> factor(arguments.get(0));
            case PIECEWISE ->
                arguments.size() == 3 && arguments.get(2).equals(Expr.of(0)) ? factor(arguments.get(0)) : null;
            case ADD -> network.dependsOnCounts(call) && !network.dependsOnTime(call) ? factorOfSum(call) : null;
            default -> null;
        };
    }

    /** Of several, the longest is the likeliest to be a row of a matrix. */
    private Expr.@Nullable Call longestFactor(List<Expr> product) {
        Expr.Call longest = null;
        for (Expr part : product) {
            Expr.Call found = factor(part);
            if (found != null
                    && (longest == null
                            || found.arguments().size() > longest.arguments().size())) {
                longest = found;
            }
        }
        return longest;
    }

    private Expr.@Nullable Call factorOfSum(Expr.Call sum) {
        Expr folded = LinearSums.fold(network, sum);
        if (!folded.equals(sum)) {
            return factor(folded);
        }
        return sum.arguments().size() >= FEWEST_TERMS ? sum : null;
    }

    /** Returns how often a formula holds any of the candidates: 0, 1, or 2 for more. */
    private int uses(Expr expr) {
        if (!(expr instanceof Expr.Call call)) {
            return expr instanceof Expr.Symbol symbol ? usesInRules.getOrDefault(symbol.name(), 0) : 0;
        }
        if (candidates.contains(call)) {
            return 1;
        }
        Expr folded = LinearSums.fold(network, call);
        return folded.equals(call)
                ? Math.min(2, call.arguments().stream().mapToInt(this::uses).sum())
                : uses(folded);
    }
}
