package throng.theory.internal.common;

import static throng.internal.syntax.FormulaPrinter.number;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import throng.internal.network.Network;
import throng.internal.setup.Grid;
import throng.model.Expr;
import throng.model.Reaction;

/** Questions about a model's formulas that look through its rules. */
public final class Formulas {
    private static final int MOST_COUNTS_SHOWN = 8;
    private static final int LEAST_STEPS_IN_TIME = 100;

    private Formulas() {}

    /** Returns the names that a formula reads, directly or through rules. */
    public static Set<String> namesUsed(Network network, Expr expr) {
        Set<String> names = new HashSet<>(expr.symbols());
        for (int slot : network.rulesUsedBy(List.of(expr))) {
            names.addAll(network.rule(slot).symbols());
        }
        return names;
    }

    /** Returns whether a formula, or a rule that it uses, passes a test. */
    public static boolean anyWithRules(Network network, Expr expr, Predicate<Expr> test) {
        return test.test(expr)
                || Arrays.stream(network.rulesUsedBy(List.of(expr)))
                        .mapToObj(network::rule)
                        .anyMatch(test);
    }

    /** Returns whether a law changes with the clock inside a {@link Stage}. */
    public static boolean driftsInTime(Network network, Expr law) {
        if (!network.dependsOnTime(law)) {
            return false;
        }
        if (law instanceof Expr.Call call) {
            boolean isSwitch = call.operator().isComparison() && !network.dependsOnCounts(call);
            return !isSwitch && call.arguments().stream().anyMatch(part -> driftsInTime(network, part));
        }
        return !(law instanceof Expr.Symbol rule) || driftsInTime(network, network.rule(network.slot(rule.name())));
    }

    /** Returns the longest step for laws that drift in time. From rest, an integrator would stride over a pulse. */
    public static double longestStep(Grid grid) {
        return Math.min(grid.step(), grid.duration() / LEAST_STEPS_IN_TIME);
    }

    /** Returns the slots of the species that are counted, in model order. */
    public static int[] countSlots(Network network) {
        return IntStream.range(0, network.species()).filter(network::isCount).toArray();
    }

    /** Returns a sentence on a reaction's fault, with its place in the file and the counts that it reads. */
    public static String fault(Network network, int index, double[] values, String what, String remedy) {
        Reaction reaction = network.model().reactions().get(index);
        Set<String> names = namesUsed(network, reaction.propensity());
        reaction.reactants().forEach(term -> names.add(term.species()));
        StringJoiner state = new StringJoiner(", ", " at ", "").setEmptyValue("");
        names.stream()
                .mapToInt(network::slot)
                .filter(network::isCount)
                .sorted()
                .limit(MOST_COUNTS_SHOWN)
                .forEach(slot -> state.add(network.name(slot) + " = " + number(values[slot])));
        return reaction.origin().locate("Reaction '" + reaction.name() + "' " + what + state + ". " + remedy);
    }
}
