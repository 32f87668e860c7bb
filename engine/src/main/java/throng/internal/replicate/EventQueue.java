package throng.internal.replicate;

import static throng.internal.syntax.FormulaPrinter.number;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import throng.SimulationException;
import throng.internal.formula.Arithmetic;
import throng.internal.formula.Formula;
import throng.internal.network.Network;
import throng.internal.replicate.ReplicateState.WaitingEvent;
import throng.internal.setup.InitialValues;
import throng.internal.structures.IndexSet;

/** One replicate's triggers and waiting events, after SBML Level 3 Version 2, section 4.12. */
final class EventQueue {
    /** The sum of a time and a delay may miss the sample time it was meant to hit by this many roundings. */
    private static final int ROUNDINGS = 4;

    private final List<CompiledEvent> events;
    private final Network network;
    private final ReplicateState state;
    private final double lastTime;
    private final UniformRandomProvider random;
    private final boolean[] triggered;
    private final NavigableSet<WaitingEvent> waiting;

    /** The entry of each event that a false trigger cancels. It can have only one. */
    private final @Nullable WaitingEvent[] cancellable;

    private final IndexSet untested;
    private final boolean anyHasPriority;
    private long nextOrder;
    private double[] sampleTimes = {};

    EventQueue(CompiledExperiment experiment, ReplicateState state, UniformRandomProvider random) {
        this.random = random;
        this.state = state;
        events = experiment.eventsDrawingFrom(random);
        network = experiment.network();
        lastTime = experiment.lastTime();
        triggered = state.triggered;
        waiting = state.waiting;
        cancellable = new WaitingEvent[events.size()];
        untested = new IndexSet(events.size());
        anyHasPriority = events.stream().anyMatch(event -> event.priority() != null);
    }

    /** Takes up the sample times that lie ahead. */
    void begin(double time, double[] times) {
        sampleTimes = times;
        nextOrder = 0;
        Arrays.fill(cancellable, null);
        touchAll();
        if (!waiting.isEmpty()) {
            List<WaitingEvent> entries = List.copyOf(waiting);
            waiting.clear();
            entries.forEach(entry -> add(entry.event, atSampleIfJustMissed(entry.due, time), entry.newValues));
        }
    }

    private void add(int event, double due, double @Nullable [] newValues) {
        WaitingEvent entry = new WaitingEvent(event, due, nextOrder++, newValues);
        waiting.add(entry);
        cancellable[event] = events.get(event).source().persistent() ? null : entry;
    }

    /** Notes that an event's trigger may have flipped. */
    void touch(int event) {
        untested.add(event);
    }

    void touchAll() {
        for (int event = 0; event < triggered.length; event++) {
            untested.add(event);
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
        return waiting.isEmpty() ? Double.POSITIVE_INFINITY : waiting.first().due;
    }

    /** Queues the events whose triggers have turned true, and drops those that do not outlast a false one. */
    void checkTriggers(double time, double[] values) {
        untested.sort();
        for (int position = 0; position < untested.size(); position++) {
            int i = untested.get(position);
            CompiledEvent event = events.get(i);
            boolean holds = event.trigger().holds(values);
            if (holds && !triggered[i]) {
                enqueue(i, dueTime(event, time, values), values);
            } else if (!holds && cancellable[i] != null) {
                waiting.remove(cancellable[i]);
                cancellable[i] = null;
            }
            triggered[i] = holds;
        }
        untested.clear();
    }

    /** An event due after the end is left out, or a long delay would make the queue grow with the firings. */
    private void enqueue(int index, double due, double[] values) {
        if (due <= lastTime) {
            CompiledEvent event = events.get(index);
            boolean early = event.source().valuesFromTriggerTime();
            add(index, due, early ? event.evaluateAssignments(values) : null);
        }
    }

    private double dueTime(CompiledEvent event, double time, double[] values) {
        double delay = event.delay() == null ? 0 : event.delay().evaluate(values);
        if (!(delay >= 0)) {
            throw fault(
                    event,
                    "has the delay " + number(delay) + ". A delay must be zero or more. Limit it, as in max(0, …).");
        }
        return atSampleIfJustMissed(time + delay, time);
    }

    private double atSampleIfJustMissed(double due, double time) {
        int before = -Arrays.binarySearch(sampleTimes, due) - 2;
        boolean justMissed =
                before >= 0 && sampleTimes[before] > time && due - sampleTimes[before] <= ROUNDINGS * Math.ulp(due);
        return justMissed && Double.isFinite(due) ? sampleTimes[before] : due;
    }

    /** Carries out the first of the events that are due, and returns it, or null if none is. */
    @Nullable
    CompiledEvent executeNext(double time, double[] values) {
        if (nextDue() > time) {
            return null;
        }
        WaitingEvent entry = anyHasPriority ? choose(time, values) : waiting.first();
        waiting.remove(entry);
        CompiledEvent event = events.get(entry.event);
        double[] newValues =
                entry.newValues == null ? event.evaluateAssignments(values) : event.inAmounts(entry.newValues, values);
        for (int i = 0; i < event.solved().size(); i++) {
            event.solved().get(i).moveAnchor(state, values);
        }
        for (int i = 0; i < newValues.length; i++) {
            int slot = event.targets().get(i);
            values[slot] = network.isCount(slot) ? count(event, slot, newValues[i]) : newValues[i];
        }
        return event;
    }

    private WaitingEvent choose(double time, double[] values) {
        WaitingEvent chosen = waiting.first();
        double highest = Double.NEGATIVE_INFINITY;
        int ties = 0;
        for (WaitingEvent entry : waiting) {
            if (entry.due > time) {
                break;
            }
            Formula rank = events.get(entry.event).priority();
            if (rank == null) {
                continue;
            }
            double priority = rank.evaluate(values);
            if (ties == 0 || priority > highest) {
                highest = priority;
                ties = 1;
                chosen = entry;
            } else if (priority == highest && random.nextInt(++ties) == 0) {
                chosen = entry;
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
