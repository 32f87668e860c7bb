package throng.internal.replicate;

import static throng.internal.syntax.FormulaPrinter.number;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import throng.SimulationException;
import throng.internal.formula.Arithmetic;
import throng.internal.formula.Formula;
import throng.internal.network.Network;
import throng.internal.replicate.ReplicateState.WaitingEvent;
import throng.internal.setup.InitialValues;

/** One replicate's triggers and waiting events, after SBML Level 3 Version 2, section 4.12. */
final class EventQueue {
    /** The sum of a time and a delay may miss the sample time it was meant to hit by this many roundings. */
    private static final int ROUNDINGS = 4;

    private final List<CompiledEvent> events;
    private final Network network;
    private final double lastTime;
    private final UniformRandomProvider random;
    private final boolean[] triggered;
    private final List<WaitingEvent> waiting;
    private double[] sampleTimes = {};

    EventQueue(CompiledExperiment experiment, ReplicateState state, UniformRandomProvider random) {
        this.random = random;
        events = experiment.events();
        network = experiment.network();
        lastTime = experiment.lastTime();
        triggered = state.triggered;
        waiting = state.waiting;
    }

    /** Takes up the sample times that lie ahead. */
    void begin(double time, double[] times) {
        sampleTimes = times;
        for (int i = 0; i < waiting.size(); i++) {
            WaitingEvent entry = waiting.get(i);
            double due = atSampleIfJustMissed(entry.due, time);
            if (due != entry.due) {
                waiting.set(i, new WaitingEvent(entry.event, due, entry.newValues));
            }
        }
    }

    /** Returns to the state before the start. */
    void reset() {
        if (!events.isEmpty()) {
            waiting.clear();
        }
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
                enqueue(i, dueTime(event, time, values), values);
            } else if (!holds && triggered[i] && !event.source().persistent()) {
                int cancelled = i;
                waiting.removeIf(entry -> entry.event == cancelled);
            }
            triggered[i] = holds;
        }
    }

    /** An event due after the end is left out, or a long delay would make the queue grow with the firings. */
    private void enqueue(int index, double due, double[] values) {
        if (due <= lastTime) {
            CompiledEvent event = events.get(index);
            boolean early = event.source().valuesFromTriggerTime();
            waiting.add(new WaitingEvent(index, due, early ? event.evaluateAssignments(values) : null));
        }
    }

    private double dueTime(CompiledEvent event, double time, double[] values) {
        double delay = event.delay() == null ? 0 : event.delay().evaluate(values);
        if (!(delay >= 0)) {
            throw fault(event, "has the delay " + number(delay) + ". A delay must be zero or more.");
        }
        return atSampleIfJustMissed(time + delay, time);
    }

    private double atSampleIfJustMissed(double due, double time) {
        int before = -Arrays.binarySearch(sampleTimes, due) - 2;
        boolean justMissed =
                before >= 0 && sampleTimes[before] > time && due - sampleTimes[before] <= ROUNDINGS * Math.ulp(due);
        return justMissed && Double.isFinite(due) ? sampleTimes[before] : due;
    }

    /** Carries out the first of the events that are due, and returns whether there was one. */
    boolean executeNext(double time, double[] values) {
        int chosen = choose(time, values);
        if (chosen < 0) {
            return false;
        }
        WaitingEvent entry = waiting.remove(chosen);
        CompiledEvent event = events.get(entry.event);
        double[] newValues = entry.newValues == null ? event.evaluateAssignments(values) : entry.newValues;
        for (int i = 0; i < newValues.length; i++) {
            int slot = event.targets().get(i);
            values[slot] = network.isCount(slot) ? count(event, slot, newValues[i]) : newValues[i];
        }
        return true;
    }

    private int choose(double time, double[] values) {
        int chosen = -1;
        double highest = Double.NEGATIVE_INFINITY;
        int ties = 0;
        for (int i = 0; i < waiting.size(); i++) {
            WaitingEvent entry = waiting.get(i);
            if (entry.due > time) {
                continue;
            }
            Formula rank = events.get(entry.event).priority();
            if (rank == null) {
                chosen = chosen < 0 ? i : chosen;
                continue;
            }
            double priority = rank.evaluate(values);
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
