package throng.internal.replicate;

import static throng.internal.syntax.FormulaPrinter.number;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import throng.SimulationException;
import throng.internal.formula.Arithmetic;
import throng.internal.network.Network;
import throng.internal.setup.InitialValues;

/** One replicate's triggers and waiting events, after SBML Level 3 Version 2, section 4.12. */
final class EventQueue {
    /** The sum of a time and a delay may miss the sample time it was meant to hit by this many roundings. */
    private static final int ROUNDINGS = 4;

    private static final class Waiting {
        final CompiledEvent event;
        final double due;
        final double @Nullable [] newValues;

        Waiting(CompiledEvent event, double due, double @Nullable [] newValues) {
            this.event = event;
            this.due = due;
            this.newValues = newValues;
        }
    }

    private final List<CompiledEvent> events;
    private final Network network;
    private final double[] sampleTimes;
    private final UniformRandomProvider random;
    private final boolean[] triggered;
    private final List<Waiting> waiting = new ArrayList<>();

    EventQueue(CompiledExperiment experiment, UniformRandomProvider random) {
        this.random = random;
        events = experiment.events();
        network = experiment.network();
        sampleTimes = experiment.setup().grid().times();
        triggered = new boolean[events.size()];
    }

    void reset() {
        waiting.clear();
        for (int i = 0; i < triggered.length; i++) {
            triggered[i] = events.get(i).source().trueBeforeStart();
        }
    }

    double nextDue() {
        double next = Double.POSITIVE_INFINITY;
        for (int i = 0; i < waiting.size(); i++) {
            next = Math.min(next, waiting.get(i).due);
        }
        return next;
    }

    /** Queues the events whose triggers have turned true, and drops those that do not outlast a false one. */
    void checkTriggers(double time, double[] values) {
        for (int i = 0; i < triggered.length; i++) {
            CompiledEvent event = events.get(i);
            boolean holds = event.trigger().holds(values);
            if (holds && !triggered[i]) {
                enqueue(event, dueTime(event, time, values), values);
            } else if (!holds && triggered[i] && !event.source().persistent()) {
                waiting.removeIf(entry -> entry.event.equals(event));
            }
            triggered[i] = holds;
        }
    }

    /** An event due after the end is left out, or a long delay would make the queue grow with the firings. */
    private void enqueue(CompiledEvent event, double due, double[] values) {
        if (due <= sampleTimes[sampleTimes.length - 1]) {
            boolean early = event.source().valuesFromTriggerTime();
            waiting.add(new Waiting(event, due, early ? event.evaluateAssignments(values) : null));
        }
    }

    private double dueTime(CompiledEvent event, double time, double[] values) {
        double delay = event.delay() == null ? 0 : event.delay().evaluate(values);
        if (!(delay >= 0)) {
            throw fault(event, "has the delay " + number(delay) + ". A delay must be zero or more.");
        }
        double due = time + delay;
        int before = -Arrays.binarySearch(sampleTimes, due) - 2;
        boolean justMissed = before >= 0
                && sampleTimes[before] > time
                && due - sampleTimes[before] <= ROUNDINGS * Math.ulp(time + delay);
        return justMissed && Double.isFinite(due) ? sampleTimes[before] : due;
    }

    /** Carries out the first of the events that are due, and returns whether there was one. */
    boolean executeNext(double time, double[] values) {
        int chosen = choose(time, values);
        if (chosen < 0) {
            return false;
        }
        Waiting entry = waiting.remove(chosen);
        double[] newValues = entry.newValues == null ? entry.event.evaluateAssignments(values) : entry.newValues;
        for (int i = 0; i < newValues.length; i++) {
            int slot = entry.event.targets().get(i);
            values[slot] = network.isCount(slot) ? count(entry.event, slot, newValues[i]) : newValues[i];
        }
        return true;
    }

    private int choose(double time, double[] values) {
        int chosen = -1;
        double highest = Double.NEGATIVE_INFINITY;
        int ties = 0;
        for (int i = 0; i < waiting.size(); i++) {
            Waiting entry = waiting.get(i);
            if (entry.due > time) {
                continue;
            }
            if (entry.event.priority() == null) {
                chosen = chosen < 0 ? i : chosen;
                continue;
            }
            double priority = entry.event.priority().evaluate(values);
            if (ties == 0 || priority > highest) {
                highest = priority;
                ties = 1;
                chosen = i;
            } else if (priority == highest && random.nextInt(++ties) == 0) {
                chosen = i;
            }
        }
        return chosen;
    }

    private double count(CompiledEvent event, int slot, double value) {
        double whole = Arithmetic.round(value) + 0.0;
        if (!(whole >= 0 && whole <= InitialValues.LARGEST_COUNT)) {
            throw fault(
                    event,
                    "sets '" + network.name(slot) + "' to " + number(value)
                            + ", which is not a count. Limit it, as in max(0, …).");
        }
        return whole;
    }

    private static SimulationException fault(CompiledEvent event, String what) {
        return new SimulationException(
                event.source().origin().locate("Event '" + event.source().name() + "' " + what));
    }
}
