package throng.internal.replicate;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import throng.InputException;
import throng.SimulationException;
import throng.internal.random.Stream;
import throng.internal.random.Streams;
import throng.internal.setup.Settings;

/**
 * One running replicate, and all that happens to it between firings: samples, events, conditions and new bounds.
 *
 * <p>Whatever drives it draws the time of the next firing and, if that is past the {@link #horizon()}, asks to
 * {@link #holdUntil} then. If something intervenes, the drawn firing is dropped, which is exact because waiting times
 * have no memory. Samples and passages never intervene, so they do not change the path.
 */
public final class Replicate {
    private static final int MOST_EVENTS_AT_ONCE = 100_000;

    private final Protocol protocol;
    private final Settings settings;
    private final double until;
    private final int timeSlot;
    private final boolean hasConditions;
    private final double[] values;
    private final Recording recording;
    private final Stream extras = new Stream();
    private final Consumer<double[]> drawer;
    private final EventQueue events;
    private final Window window;
    private final List<ClockTest> clockTests;
    private final double[] flips;

    private int point;
    private double time;

    /** What conditions read as the time. It is one rounding later just after {@code time > 30} has acted at 30. */
    private double clock;

    private double nextFlip;
    private double nextFlipTime;
    private double appointment;
    private long executed;

    public Replicate(Protocol protocol) {
        this.protocol = protocol;
        settings = protocol.setup().settings();
        until = protocol.setup().grid().until();
        timeSlot = protocol.network().timeSlot();
        hasConditions = protocol.hasConditions();
        values = new double[protocol.network().slots()];
        recording = new Recording(protocol);
        drawer = protocol.setup().initialValues().drawer(extras);
        events = new EventQueue(protocol, extras);
        window = new Window(protocol.network(), until);
        clockTests = protocol.clockTests();
        flips = new double[clockTests.size()];
    }

    /** Becomes another replicate, which {@link #start} then begins. */
    public void assign(int newPoint, long number, double[] pointValues) {
        point = newPoint;
        recording.reset(number);
        System.arraycopy(pointValues, 0, values, 0, pointValues.length);
    }

    /** Draws what is random and deals with time 0. The replicate may be finished by that. */
    public void start() {
        time = 0;
        clock = 0;
        executed = 0;
        nextFlipTime = Double.POSITIVE_INFINITY;
        appointment = Double.POSITIVE_INFINITY;
        boolean random = protocol.setup().initialValues().isRandom();
        if (random || hasConditions || protocol.isThinned()) {
            extras.restart(settings.seed, streamPoint(), number(), Streams.EXTRAS);
        }
        if (random) {
            drawValues();
        }
        if (protocol.isThinned()) {
            window.reset(values);
            appointment = window.end();
        }
        if (hasConditions) {
            events.reset();
            Arrays.fill(flips, 0);
            settle();
        }
    }

    private void drawValues() {
        try {
            drawer.accept(values);
        } catch (InputException e) {
            throw new SimulationException(String.valueOf(e.getMessage()), e);
        }
    }

    /** Returns the time up to which a firing needs no call of {@link #holdUntil}. */
    public double horizon() {
        return Math.min(recording.nextTime(), appointment);
    }

    /**
     * Lets the present counts stand until a firing at this time. Returns true if the firing may go ahead; otherwise the
     * replicate is finished, or was changed at its new {@link #time()}.
     */
    public boolean holdUntil(double firing) {
        while (true) {
            if (firing == Double.POSITIVE_INFINITY && appointment > until) {
                recording.stopAt(time);
            }
            recording.sampleBefore(Math.min(appointment, firing), values);
            if (recording.isComplete()) {
                conclude();
                return false;
            }
            if (appointment >= firing) {
                return true;
            }
            if (keepAppointment()) {
                return false;
            }
        }
    }

    /** Returns the time up to which nothing but samples, and not the last of them, can come before a firing. */
    public double onlySamplesUntil() {
        return Math.min(appointment, until);
    }

    private boolean keepAppointment() {
        time = appointment;
        clock = Math.max(clock, time == nextFlipTime ? nextFlip : time);
        boolean renewed = time == window.end();
        if (renewed) {
            window.widen(time, values);
        }
        return settle() || renewed;
    }

    /** Notes a firing, already applied to the values. Returns true if that finished or changed the replicate. */
    public boolean arrive(double firing) {
        time = firing;
        if (!hasConditions) {
            return false;
        }
        clock = Math.max(clock, time);
        return settle();
    }

    /** Moves to the time of a firing that has yet to {@link #arrive}, so that a fault in it is placed right. */
    public void moveTo(double firing) {
        time = firing;
    }

    /** Answers a total propensity that is not finite though each law is: a bound can be, over too wide a window. */
    public void narrowOrFail() {
        if (!protocol.isThinned() || !narrowWindow()) {
            throw Faults.unboundedTotal();
        }
    }

    /** Takes tighter bounds from now on, and returns false if they can get no tighter. */
    public boolean narrowWindow() {
        boolean narrowed = window.narrow(time, values);
        schedule();
        return narrowed;
    }

    /** Deals with all that happens at this instant, and returns whether it finished or changed the replicate. */
    private boolean settle() {
        int cascade = 0;
        do {
            values[timeSlot] = clock;
            notePassages();
            if (protocol.stops(values)) {
                recording.stopAt(time);
                recording.sampleBefore(Double.POSITIVE_INFINITY, values);
                conclude();
                return true;
            }
            if (cascade++ > MOST_EVENTS_AT_ONCE) {
                throw new SimulationException("Events keep triggering each other without time passing."
                        + " Check for assignments that make their own or each other's triggers true again.");
            }
            events.checkTriggers(time, values);
        } while (events.executeNext(time, values));
        boolean changed = cascade > 1;
        if (changed && ++executed > settings.maxEvents) {
            throw Faults.tooManyEvents(settings.maxEvents);
        }
        findNextFlip(changed);
        schedule();
        return changed;
    }

    private void notePassages() {
        for (int passage = 0; passage < protocol.passages().size(); passage++) {
            if (awaits(passage) && protocol.passages().get(passage).holds(values)) {
                recording.reach(passage, time);
            }
        }
    }

    private void findNextFlip(boolean changed) {
        nextFlip = Double.POSITIVE_INFINITY;
        nextFlipTime = Double.POSITIVE_INFINITY;
        for (int i = 0; i < flips.length; i++) {
            ClockTest test = clockTests.get(i);
            if (flips[i] <= clock || test.followsCounts() || (changed && !test.isInvariant())) {
                flips[i] = test.nextFlip(clock, values);
            }
            if (flips[i] < nextFlip) {
                nextFlip = flips[i];
                nextFlipTime = Math.max(time, test.timeOf(nextFlip, values));
            }
        }
    }

    private void schedule() {
        appointment = Math.min(window.end(), Math.min(nextFlipTime, events.nextDue()));
    }

    private void conclude() {
        values[timeSlot] = until;
        recording.conclude(protocol.meetsGiven(values));
    }

    /** Returns whether a passage condition has yet to hold. */
    public boolean awaits(int passage) {
        return recording.passageTime(passage) == Double.POSITIVE_INFINITY;
    }

    public boolean isFinished() {
        return recording.isComplete();
    }

    public boolean keepsFirings() {
        return number() < settings.keepEvents;
    }

    public int point() {
        return point;
    }

    /** Returns the point as it enters the random streams, which by default all points share. */
    public int streamPoint() {
        return settings.independentPoints ? point : 0;
    }

    public long number() {
        return recording.replicate();
    }

    public double time() {
        return time;
    }

    public double[] values() {
        return values;
    }

    public Recording recording() {
        return recording;
    }

    public Stream extras() {
        return extras;
    }
}
