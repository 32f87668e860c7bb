package throng.internal.network;

import static throng.model.Expr.call;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import throng.internal.notes.ReaderNotes;
import throng.model.Expr;
import throng.model.Operator;
import throng.model.Reaction;

/**
 * Makes a law 0 where it is undefined and a reactant is used up, as {@code S * I / (S + I)} is once both are gone. A
 * law that cannot come to that is left as it is, and so costs no more to simulate.
 */
public final class UndefinedLaws {
    private static final Expr ZERO = Expr.of(0);

    /** Of a reactant that is needed many times over, only the lowest counts are looked at one by one. */
    private static final int MOST_COUNTS_TRIED = 4;

    private final Network network;
    private final BitSet partialRules = new BitSet();

    private UndefinedLaws(Network network) {
        this.network = network;
        for (int slot = network.firstRuleSlot(); slot < network.slots(); slot++) {
            partialRules.set(slot, isPartial(network.rule(slot)));
        }
    }

    /** Returns the network with guarded laws, or the same one if none needs a guard. */
    public static Network guard(Network network, Supplier<Signs> analysis) {
        UndefinedLaws search = new UndefinedLaws(network);
        int[] partial = IntStream.range(0, network.reactions())
                .filter(reaction -> search.isPartial(network.law(reaction)))
                .toArray();
        if (partial.length == 0) {
            return network;
        }
        Signs signs = analysis.get();
        Set<String> twoWay = ReaderNotes.of(network.model()).directionsOfOneLaw();
        List<Expr> laws = new ArrayList<>(network.laws());
        for (int index : partial) {
            if (signs.mayBeUndefined(laws.get(index))) {
                Reaction reaction = network.model().reactions().get(index);
                laws.set(index, guarded(laws.get(index), needs(reaction, twoWay), signs));
            }
        }
        return laws.equals(network.laws()) ? network : network.with(List.of(), laws);
    }

    /** Returns how many of each species a firing needs. Two directions that share a law count each other's too. */
    public static Map<String, Long> needs(Reaction reaction, Set<String> directionsOfOneLaw) {
        Map<String, Long> needs = new LinkedHashMap<>();
        reaction.reactants().forEach(term -> needs.merge(term.species(), (long) term.count(), Long::sum));
        if (directionsOfOneLaw.contains(reaction.name())) {
            reaction.products().forEach(term -> needs.putIfAbsent(term.species(), 1L));
        }
        return needs;
    }

    /** Returns whether a formula holds an operation that has no value at some counts. */
    private boolean isPartial(Expr expr) {
        if (!(expr instanceof Expr.Call call)) {
            return !partialRules.isEmpty()
                    && expr instanceof Expr.Symbol symbol
                    && partialRules.get(network.slot(symbol.name()));
        }
        List<Expr> arguments = call.arguments();
        boolean partial = switch (call.operator()) {
            case DIVIDE, REMAINDER -> network.dependsOnCounts(arguments.get(1));
            case POWER ->
                !(arguments.get(1) instanceof Expr.Constant power
                                && power.value() == Math.abs(Math.rint(power.value())))
                        && network.dependsOnCounts(call);
            case SQRT, LOG, LOG10, ASIN, ACOS, FACTORIAL -> network.dependsOnCounts(call);
            case PIECEWISE -> arguments.size() % 2 == 0 && network.dependsOnCounts(call);
            default -> false;
        };
        for (int i = 0; !partial && i < arguments.size(); i++) {
            partial = isPartial(arguments.get(i));
        }
        return partial;
    }

    private static Expr guarded(Expr law, Map<String, Long> needs, Signs signs) {

        Expr guarded = law;
        List<Expr> doubtful = new ArrayList<>();
        Map<String, Possible> counts = new HashMap<>();
        for (Map.Entry<String, Long> need : needs.entrySet()) {
            Expr species = Expr.symbol(need.getKey());
            if (!signs.of(species).mayBeZero()) {
                continue;
            }
            for (int count = 0; count < Math.min(need.getValue(), MOST_COUNTS_TRIED); count++) {
                counts.put(need.getKey(), Possible.of(count));
                Possible value = signs.of(law, counts);
                if (value.mayBeUndefined() && value.isZeroOrUndefined()) {
                    guarded =
                            call(Operator.PIECEWISE, guarded, call(Operator.NOT_EQUAL, species, Expr.of(count)), ZERO);
                } else if (value.mayBeUndefined()) {
                    doubtful.add(call(Operator.EQUAL, species, Expr.of(count)));
                }
            }
            counts.put(need.getKey(), Possible.ABOVE_ZERO);
        }
        if (doubtful.isEmpty()) {
            return guarded;
        }
        // Here the law may also have a value other than 0, which must stand.
        Expr usedUp = doubtful.size() == 1 ? doubtful.get(0) : new Expr.Call(Operator.OR, doubtful);
        Expr defined = call(Operator.LESS, call(Operator.ABS, law), Expr.of(Double.POSITIVE_INFINITY));
        return call(Operator.PIECEWISE, guarded, call(Operator.OR, call(Operator.NOT, usedUp), defined), ZERO);
    }
}
