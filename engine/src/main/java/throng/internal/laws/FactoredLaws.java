package throng.internal.laws;

import java.util.List;
import java.util.stream.IntStream;
import throng.internal.network.Network;
import throng.model.Expr;
import throng.model.Operator;

/** Finds mass action behind rules, as in a law {@code force * S} with {@code force := beta * I}. */
public final class FactoredLaws {
    /** Rules can nest to any depth, and a law of two counts needs few. */
    private static final int MOST_RULES_OPENED = 16;

    private final Network network;
    private int opened;

    private FactoredLaws(Network network) {
        this.network = network;
    }

    /** Returns the network with each rule that reads counts, and is a factor of a law, written out in that law. */
    public static Network withRulesOpened(Network network) {
        if (network.firstRuleSlot() == network.slots()) {
            return network;
        }
        return network.with(
                List.of(),
                network.laws().stream()
                        .map(law -> new FactoredLaws(network).open(law))
                        .toList());
    }

    /** Returns the reactions whose laws are not at most two counts times a coefficient that reads none. */
    public static IntStream unfactorable(Network network) {
        Network opened = withRulesOpened(network);
        return IntStream.range(0, opened.reactions())
                .filter(reaction -> opened.dependsOnCounts(
                        MassAction.of(opened, opened.law(reaction)).coefficient()));
    }

    private Expr open(Expr expr) {
        if (expr instanceof Expr.Symbol symbol) {
            int slot = network.slot(symbol.name());
            boolean opens = network.isRule(slot) && network.dependsOnCounts(expr) && opened++ < MOST_RULES_OPENED;
            return opens ? open(network.rule(slot)) : expr;
        }
        if (expr instanceof Expr.Call call
                && (call.operator() == Operator.MULTIPLY || call.operator() == Operator.DIVIDE)) {
            return new Expr.Call(
                    call.operator(), call.arguments().stream().map(this::open).toList());
        }
        return expr;
    }
}
