package throng.internal.replicate;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Collections;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import throng.internal.waiting.PendingTimes;
import throng.internal.waiting.WaitingStages;

/**
 * All that a replicate's future depends on, under any method. It can be copied, saved, and handed to a {@link
 * Replicate} to be advanced.
 *
 * <p>Random numbers are no part of it. The wait for an ordinary firing has no memory, so one that was drawn and not
 * reached is dropped at a pause, and each copy goes on with a stream of its own. The times of {@code after()} reactions are
 * part of it.
 */
public final class ReplicateState {
    private static final boolean[] NO_TRIGGERS = {};
    private static final double[] NO_NUMBERS = {};
    private static final PendingTimes[] NO_QUEUES = {};

    /** An event whose trigger has turned true, with its assignments' values if they were taken then. Immutable. */
    static final class WaitingEvent implements Comparable<WaitingEvent> {
        final int event;
        final double due;

        /** Events that are due together keep the order in which they were triggered. */
        final long order;

        final double @Nullable [] newValues;

        WaitingEvent(int event, double due, long order, double @Nullable [] newValues) {
            this.event = event;
            this.due = due;
            this.order = order;
            this.newValues = newValues;
        }

        @Override
        public int compareTo(WaitingEvent other) {
            return due == other.due ? Long.compare(order, other.order) : Double.compare(due, other.due);
        }
    }

    /** The species and parameters, in the network's slots. Any further slots are working space. */
    final double[] values;

    /** Whether each event's trigger held when it was last tested. */
    final boolean[] triggered;

    final NavigableSet<WaitingEvent> waiting;

    /** For each reaction with {@code after()}, when it will take the individuals that wait for it. */
    final PendingTimes[] pending;

    /** What the method keeps beside the counts; NaN until it has run. See {@link Stepper#pause}. */
    final double[] methodValues;

    double time;

    /** What conditions read as the time. It is one rounding later just after {@code time > 30} has acted at 30. */
    double clock;

    private final int storedSlots;

    /** Makes room for a replicate that is only stored. */
    public ReplicateState(CompiledExperiment experiment, int methodValueCount) {
        this(experiment, methodValueCount, experiment.network().timeSlot());
    }

    ReplicateState(CompiledExperiment experiment, int methodValueCount, int slots) {
        int events = experiment.events().size();
        storedSlots = experiment.network().timeSlot();
        values = new double[slots];
        WaitingStages stages = experiment.waiting();
        pending = stages == null ? NO_QUEUES : stages.newQueues();
        triggered = events == 0 ? NO_TRIGGERS : new boolean[events];
        waiting = events == 0 ? Collections.emptyNavigableSet() : new TreeSet<>();
        methodValues = methodValueCount == 0 ? NO_NUMBERS : new double[methodValueCount];
    }

    /** Sets a parameter, or a count, whose old fraction the method then forgets. */
    public void set(int slot, double value, boolean isCount) {
        values[slot] = value;
        if (isCount && slot < methodValues.length) {
            methodValues[slot] = Double.NaN;
        }
    }

    /** Returns the species and parameters. They are shared, and only parameters may be changed through this. */
    public double[] values() {
        return values;
    }

    /** Returns what the method keeps beside the counts. It is shared. */
    public double[] methodValues() {
        return methodValues;
    }

    public double time() {
        return time;
    }

    /** Becomes a copy of another state of the same experiment and method. */
    public void copyFrom(ReplicateState other) {
        time = other.time;
        clock = other.clock;
        System.arraycopy(other.values, 0, values, 0, storedSlots);
        if (methodValues.length > 0) {
            System.arraycopy(other.methodValues, 0, methodValues, 0, methodValues.length);
        }
        if (triggered.length > 0) {
            System.arraycopy(other.triggered, 0, triggered, 0, triggered.length);
            waiting.clear();
            waiting.addAll(other.waiting);
        }
        for (int queue = 0; queue < pending.length; queue++) {
            pending[queue].copyFrom(other.pending[queue]);
        }
    }

    /** Takes the triggers and waiting events of a state of one model, for each of this state's copies of that model. */
    public void copyEventsFrom(ReplicateState single) {
        clock = single.clock;
        // A model with after() is never doubled.
        for (int queue = 0; queue < pending.length; queue++) {
            pending[queue].copyFrom(single.pending[queue]);
        }
        for (int first = 0; first < triggered.length; first += single.triggered.length) {
            System.arraycopy(single.triggered, 0, triggered, first, single.triggered.length);
            for (WaitingEvent entry : single.waiting) {
                waiting.add(new WaitingEvent(first + entry.event, entry.due, waiting.size(), entry.newValues));
            }
        }
    }

    public void write(DataOutput out) throws IOException {
        out.writeDouble(time);
        out.writeDouble(clock);
        write(values, storedSlots, out);
        write(methodValues, methodValues.length, out);
        for (boolean held : triggered) {
            out.writeBoolean(held);
        }
        out.writeInt(waiting.size());
        for (WaitingEvent entry : waiting) {
            out.writeInt(entry.event);
            out.writeDouble(entry.due);
            if (entry.newValues != null) {
                write(entry.newValues, entry.newValues.length, out);
            }
        }
        for (PendingTimes queue : pending) {
            queue.write(out);
        }
    }

    /**
     * Reads into a new state what {@link #write} wrote for the same experiment and method. Returns false on nonsense.
     */
    public boolean read(DataInput in, CompiledExperiment experiment) throws IOException {
        time = in.readDouble();
        clock = in.readDouble();
        read(values, storedSlots, in);
        read(methodValues, methodValues.length, in);
        for (int event = 0; event < triggered.length; event++) {
            triggered[event] = in.readBoolean();
        }
        for (int left = in.readInt(); left > 0; left--) {
            int index = in.readInt();
            if (index < 0 || index >= triggered.length) {
                return false;
            }
            CompiledEvent event = experiment.events().get(index);
            double due = in.readDouble();
            double[] newValues = null;
            if (event.source().valuesFromTriggerTime()) {
                newValues = new double[event.targets().size()];
                read(newValues, newValues.length, in);
            }
            waiting.add(new WaitingEvent(index, due, waiting.size(), newValues));
        }
        for (PendingTimes queue : pending) {
            queue.read(in);
        }
        return true;
    }

    private static void write(double[] numbers, int count, DataOutput out) throws IOException {
        for (int i = 0; i < count; i++) {
            out.writeDouble(numbers[i]);
        }
    }

    private static void read(double[] numbers, int count, DataInput in) throws IOException {
        for (int i = 0; i < count; i++) {
            numbers[i] = in.readDouble();
        }
    }
}
