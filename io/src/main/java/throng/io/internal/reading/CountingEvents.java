package throng.io.internal.reading;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import throng.internal.syntax.Names;
import throng.io.internal.reading.Draft.Pool;
import throng.model.Event;
import throng.model.Expr;

/** Rewrites a draft's events in counts. A new concentration needs its compartment's size, which events may change. */
final class CountingEvents {
    private final Draft draft;
    private final Units units;
    private final Set<String> setByEvents;
    private final Function<String, @Nullable Expr> rules;
    private final Map<String, Boolean> resizedByEvents = new HashMap<>();
    private final Set<String> setWhileResized = new LinkedHashSet<>();

    CountingEvents(Draft draft, Units units, Set<String> setByEvents, Function<String, @Nullable Expr> rules) {
        this.draft = draft;
        this.units = units;
        this.setByEvents = setByEvents;
        this.rules = rules;
    }

    Optional<String> notice() {
        return setWhileResized.isEmpty()
                ? Optional.empty()
                : Optional.of("Events set the concentration of " + Names.some(setWhileResized)
                        + ", and events also change the compartment's size. If both happen at one moment, the new count"
                        + " may be worked out with the earlier size. To be sure, give the species as an amount"
                        + " (substanceOnly, or hasOnlySubstanceUnits).");
    }

    Event convert(Event event) {
        List<Event.Assignment> assignments = new ArrayList<>();
        for (Event.Assignment assignment : event.assignments()) {
            Pool pool = draft.pools.get(assignment.target());
            if (pool != null && pool.volume() != null) {
                requireKnownVolume(event, pool.name(), pool.volume());
                if (resizedByEvents.computeIfAbsent(pool.volume(), this::followsEvents)) {
                    setWhileResized.add(pool.name());
                }
            }
            Expr value = pool == null ? units.convert(assignment.value()) : units.countAt(pool, assignment.value());
            assignments.add(new Event.Assignment(assignment.target(), value));
        }
        return new Event(
                event.name(),
                units.convert(event.trigger()),
                event.delay() == null ? null : units.convert(event.delay()),
                event.priority() == null ? null : units.convert(event.priority()),
                event.trueBeforeStart(),
                event.persistent(),
                event.valuesFromTriggerTime(),
                assignments,
                event.origin());
    }

    /** Returns whether an event sets a name, or anything from which rules define it. */
    private boolean followsEvents(String name) {
        Set<String> seen = new HashSet<>();
        Deque<String> waiting = new ArrayDeque<>(List.of(name));
        while (!waiting.isEmpty()) {
            String next = waiting.pop();
            Expr formula = rules.apply(next);
            if (seen.add(next) && formula != null) {
                waiting.addAll(formula.symbols());
            }
        }
        return seen.stream().anyMatch(setByEvents::contains);
    }

    /** The new count is worked out with the size at the time of the new concentration, which must still hold. */
    private void requireKnownVolume(Event event, String species, String volume) {
        // The engine carries a concentration across a delay if the size has a rate rule.
        boolean waits = event.delay() != null
                && event.valuesFromTriggerTime()
                && draft.rateRules.stream().noneMatch(rule -> rule.variable().equals(volume));
        if ((waits && (setByEvents.contains(volume) || draft.rules.containsKey(volume)))
                || (setByEvents.contains(volume)
                        && event.assignments().stream()
                                .anyMatch(other -> other.target().equals(volume)))) {
            throw event.origin()
                    .error("Event '" + event.name() + "' sets the concentration of '" + species
                            + "' while the size of '"
                            + volume + "' may change, which is not supported. Make it a species that is given as an"
                            + " amount (substanceOnly, or hasOnlySubstanceUnits).");
        }
    }
}
