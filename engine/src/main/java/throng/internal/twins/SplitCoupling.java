package throng.internal.twins;

import static throng.model.Expr.call;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import throng.internal.network.Network;
import throng.model.Expr;
import throng.model.Operator;
import throng.model.Reaction;

/**
 * The split coupling of Anderson (SIAM J. Numer. Anal. 50:2237, 2012, doi:10.1137/110849079). Where two variants fire a
 * reaction at the rates a and b, both fire together at min(a, b), and whichever has the higher rate also fires alone at
 * the difference. Each keeps its own distribution exactly.
 *
 * <p>The result is an ordinary network of up to three times the reactions, so any exact method runs it, on lanes too.
 * Unlike common random numbers, it keeps the paths together after they have once differed. It gains little where the
 * model itself pulls neighbouring paths apart, as a limit cycle does over many turns.
 */
final class SplitCoupling {
    private SplitCoupling() {}

    /** Takes a network whose second half of reactions are the twins of the first half. */
    static Network of(Network sideBySide) {
        int half = sideBySide.reactions() / 2;
        List<Reaction> reactions = new ArrayList<>();
        List<Expr> laws = new ArrayList<>();
        for (int index = 0; index < half; index++) {
            Reaction first = sideBySide.model().reactions().get(index);
            Reaction second = sideBySide.model().reactions().get(half + index);
            Expr a = sideBySide.law(index);
            Expr b = sideBySide.law(half + index);
            if (a.equals(b)) {
                reactions.add(together(first, second, first.propensity()));
                laws.add(a);
                continue;
            }
            // A law that is negative or undefined in either variant makes this one so, which is the usual error.
            Expr shared = call(Operator.MIN, a, b);
            reactions.add(together(first, second, call(Operator.MIN, first.propensity(), second.propensity())));
            laws.add(shared);
            // These keep their propensities as written, which show that they cannot take a count below zero.
            reactions.add(new Reaction(
                    first.name() + " without the twin",
                    first.reactants(),
                    first.products(),
                    first.propensity(),
                    first.origin()));
            laws.add(excess(a, b));
            reactions.add(second);
            laws.add(excess(b, a));
        }
        return sideBySide.withReactions(reactions, laws);
    }

    private static Expr excess(Expr law, Expr other) {
        return call(Operator.MAX, Expr.of(0), call(Operator.SUBTRACT, law, other));
    }

    private static Reaction together(Reaction first, Reaction second, Expr propensity) {
        return new Reaction(
                first.name(),
                Stream.concat(first.reactants().stream(), second.reactants().stream())
                        .toList(),
                Stream.concat(first.products().stream(), second.products().stream())
                        .toList(),
                propensity,
                first.origin());
    }
}
