package throng.internal.replicate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import throng.internal.formula.Formula;
import throng.internal.formula.FormulaSet;
import throng.internal.network.DrawnFormulas;
import throng.internal.network.Network;
import throng.internal.notes.ReaderNotes;
import throng.internal.syntax.Equation;
import throng.model.Event;
import throng.model.Expr;
import throng.model.Operator;

/**
 * An event with its formulas ready to evaluate.
 *
 * @param volumes if it carries a concentration across a delay, what to multiply each of the new values by in the end
 * @param solved the solved rate rules that read what it sets
 * @param changed its targets, and then the slots of those rules
 */
record CompiledEvent(
        Event source,
        Formula trigger,
        @Nullable Formula delay,
        @Nullable Formula priority,
        List<Integer> targets,
        FormulaSet newValues,
        @Nullable FormulaSet volumes,
        List<SolvedRule> solved,
        List<Integer> changed) {
    /** An event that {@linkplain #draws draws} serves only the thread that has this generator. */
    static CompiledEvent of(Event event, Network network, List<SolvedRule> solved, UniformRandomProvider random) {
        String owner = draws(event) ? event.origin().locate("Event '" + event.name() + "'") : "";
        List<Integer> targets = event.assignments().stream()
                .map(assignment -> network.slot(assignment.target()))
                .toList();
        List<Expr> volumes = event.assignments().stream()
                .map(assignment -> volume(event, assignment.target(), network))
                .toList();
        List<Expr> values = new ArrayList<>();
        for (int i = 0; i < targets.size(); i++) {
            Expr value = event.assignments().get(i).value();
            values.add(
                    volumes.get(i) instanceof Expr.Symbol ? Expr.call(Operator.DIVIDE, value, volumes.get(i)) : value);
        }
        return new CompiledEvent(
                event,
                network.compile(event.trigger()),
                event.delay() == null ? null : single(DrawnFormulas.of(network, List.of(event.delay()), random, owner)),
                event.priority() == null ? null : network.compile(event.priority()),
                targets,
                DrawnFormulas.of(network, values, random, owner),
                volumes.stream().anyMatch(Expr.Symbol.class::isInstance) ? network.compile(volumes) : null,
                solved,
                solved.isEmpty()
                        ? targets
                        : Stream.concat(
                                        targets.stream(),
                                        solved.stream().flatMap(rule -> Stream.of(rule.slot(), rule.anchor())))
                                .toList());
    }

    private static Expr volume(Event event, String target, Network network) {
        boolean carried = event.delay() != null
                && event.valuesFromTriggerTime()
                && !network.model().rateRules().isEmpty();
        String volume =
                carried ? ReaderNotes.of(network.model()).movingVolumes().get(target) : null;
        if (volume == null) {
            return Expr.of(1);
        }
        return Expr.symbol(network.slot(Network.anchorOf(volume)) >= 0 ? Network.solutionOf(volume) : volume);
    }

    private static Formula single(FormulaSet set) {
        return values -> {
            set.refreshRules(values);
            return set.evaluate(0, values);
        };
    }

    static boolean draws(Event event) {
        return (event.delay() != null && Equation.isDrawn(event.delay()))
                || event.assignments().stream().anyMatch(assignment -> Equation.isDrawn(assignment.value()));
    }

    /** Turns the concentrations among some new values into amounts, at the present volumes. */
    double[] inAmounts(double[] assigned, double[] values) {
        if (volumes == null) {
            return assigned;
        }
        double[] amounts = new double[assigned.length];
        volumes.evaluateAll(values, amounts);
        Arrays.setAll(amounts, i -> amounts[i] * assigned[i]);
        return amounts;
    }

    double[] evaluateAssignments(double[] values) {
        double[] results = new double[targets.size()];
        newValues.evaluateAll(values, results);
        return results;
    }
}
