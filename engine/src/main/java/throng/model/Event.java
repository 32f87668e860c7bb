package throng.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Assignments made when a condition turns from false to true, as SBML defines them.
 *
 * @param name its name
 * @param trigger the condition
 * @param delay the time from triggering to the assignments, or null for none
 * @param priority among simultaneous events the highest goes first and ties are drawn at random; null puts it after
 *     those that have one, in the order in which they were triggered
 * @param trueBeforeStart whether the trigger counts as already true, so that it cannot fire at time 0
 * @param persistent whether it goes ahead even if the trigger turns false in the meantime
 * @param valuesFromTriggerTime whether the new values are worked out on triggering, not on assignment
 * @param assignments made simultaneously
 * @param origin where it was defined
 */
public record Event(
        String name,
        Expr trigger,
        @Nullable Expr delay,
        @Nullable Expr priority,
        boolean trueBeforeStart,
        boolean persistent,
        boolean valuesFromTriggerTime,
        List<Assignment> assignments,
        Origin origin) {
    /** Copies the list. */
    public Event {
        assignments = List.copyOf(assignments);
    }

    /** A new count for a species, or a new value for a parameter. */
    public record Assignment(String target, Expr value) {}
}
