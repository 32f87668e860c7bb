package throng.internal.replicate;

import java.util.List;
import org.jspecify.annotations.Nullable;
import throng.internal.formula.Formula;
import throng.internal.formula.FormulaSet;
import throng.internal.network.Network;
import throng.model.Event;

/** An event with its formulas ready to evaluate. */
record CompiledEvent(
        Event source,
        Formula trigger,
        @Nullable Formula delay,
        @Nullable Formula priority,
        List<Integer> targets,
        FormulaSet newValues) {

    static CompiledEvent of(Event event, Network network) {
        return new CompiledEvent(
                event,
                network.compile(event.trigger()),
                event.delay() == null ? null : network.compile(event.delay()),
                event.priority() == null ? null : network.compile(event.priority()),
                event.assignments().stream()
                        .map(assignment -> network.slot(assignment.target()))
                        .toList(),
                network.compile(event.assignments().stream()
                        .map(Event.Assignment::value)
                        .toList()));
    }

    double[] evaluateAssignments(double[] values) {
        double[] results = new double[targets.size()];
        newValues.evaluateAll(values, results);
        return results;
    }
}
