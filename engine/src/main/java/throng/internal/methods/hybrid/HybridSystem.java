package throng.internal.methods.hybrid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import throng.internal.formula.FormulaSet;
import throng.internal.network.Comparisons;
import throng.internal.network.Network;
import throng.internal.setup.Setup;
import throng.model.Expr;
import throng.model.RateRule;

/** What the hybrid method evaluates, compiled once for all threads. */
final class HybridSystem {
    final Network network;

    /** The rate rules without a closed form, and their variables' slots. */
    final List<RateRule> rules;

    final int[] slots;

    /** The reactions whose laws change between firings, and the others. */
    final int[] moving;

    final int[] steady;

    /** The rules' rates, and then the moving laws. */
    final FormulaSet rates;

    final FormulaSet steadyLaws;

    /** The comparisons in triggers and other conditions that read an integrated variable. */
    final FormulaSet tests;

    /** Whether something may happen inside a step that the step's error would not show. */
    final boolean needsShortSteps;

    HybridSystem(Network network, Setup setup) {
        this.network = network;
        rules = network.rateRules(false);
        slots = rules.stream().mapToInt(rule -> network.slot(rule.variable())).toArray();
        Predicate<Expr> readsIntegrated =
                network.readsAny(rules.stream().map(RateRule::variable).toList());
        Predicate<Expr> moves = readsIntegrated.or(network::dependsOnTime);
        moving = IntStream.range(0, network.reactions())
                .filter(reaction -> moves.test(network.law(reaction)))
                .toArray();
        steady = IntStream.range(0, network.reactions())
                .filter(reaction -> Arrays.binarySearch(moving, reaction) < 0)
                .toArray();
        List<Expr> formulas = Stream.concat(
                        rules.stream().map(RateRule::rate),
                        Arrays.stream(moving).mapToObj(network::law))
                .toList();
        rates = network.compile(formulas);
        steadyLaws =
                network.compile(Arrays.stream(steady).mapToObj(network::law).toList());
        List<Expr> conditions = new ArrayList<>(setup.passages());
        setup.stopWhen().ifPresent(conditions::add);
        setup.model().events().forEach(event -> conditions.add(event.trigger()));
        tests = network.compile(Comparisons.in(network, conditions).stream()
                .filter(readsIntegrated)
                .toList());
        needsShortSteps = tests.size() > 0
                || formulas.stream().anyMatch(network::dependsOnTime)
                || Comparisons.in(network, formulas).stream().anyMatch(readsIntegrated);
    }
}
