package throng.internal.replicate;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import throng.InputException;
import throng.SimulationException;
import throng.internal.random.RandomStream;
import throng.internal.random.Streams;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;

/**
 * One running replicate, and all that happens to it between firings: samples, events, conditions and new bounds.
 *
 * <p>Whatever drives it draws the time of the next firing and, if that is past the {@link #horizon()}, asks to
 * {@link #holdUntil} then. If something intervenes, the drawn firing is dropped, which is exact because waiting times
 * have no memory. Samples and passages never intervene, so they do not change the path.
 */
public final class Replicate {
    private static final int MOST_EVENTS_AT_ONCE = 100_000;

    private final CompiledExperiment experiment;
    private final long seed;
    private final long maxEvents;
    private final long keepEvents;
    private final boolean independentPoints;
    private final double until;
    private final int timeSlot;
    private final boolean hasConditions;
    private final double[] values;
    private final Recording recording;
    private final RandomStream extras = new RandomStream();
    private final Consumer<double[]> drawer;
    private final EventQueue events;
    private final ThinningWindow window;
    private final List<TimeCondition> timeConditions;
    private final double[] flips;

    private int point;
    private double time;

    /** What conditions read as the time. It is one rounding later just after {@code time > 30} has acted at 30. */
    private double clock;

    private double nextFlip;
    private double nextFlipTime;
    private double nextScheduledTime;
    private long executed;

    public Replicate(CompiledExperiment experiment) {
        this.experiment = experiment;
        Settings all = experiment.setup().settings();
        seed = all.get(RunSettings.SEED);
        maxEvents = all.get(RunSettings.MAX_EVENTS);
        keepEvents = all.get(RunSettings.KEEP_EVENTS);
        independentPoints = all.get(RunSettings.INDEPENDENT_POINTS);

        until = experiment.setup().grid().until();
        timeSlot = experiment.network().timeSlot();
        hasConditions = experiment.hasConditions();
        values = new double[experiment.network().slots()];
        recording = new Recording(experiment);
        drawer = experiment.setup().initialValues().drawer(extras);
        events = new EventQueue(experiment, extras);
        window = new ThinningWindow(experiment.network(), until);
        timeConditions = experiment.timeConditions();
        flips = new double[timeConditions.size()];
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
        nextScheduledTime = Double.POSITIVE_INFINITY;
        boolean random = experiment.setup().initialValues().isRandom();
        if (random || hasConditions || experiment.isThinned()) {
            extras.restart(seed, streamPoint(), number(), Streams.EXTRAS);
        }
        if (random) {
            drawValues();
        }
        if (experiment.isThinned()) {
            window.reset(values);
            nextScheduledTime = window.end();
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
        return Math.min(recording.nextTime(), nextScheduledTime);
    }

    /**
     * Lets the present counts stand until a firing at this time. Returns true if the firing may go ahead; otherwise the
     * replicate is finished, or was changed at its new {@link #time()}.
     */
    public boolean holdUntil(double firing) {
        while (true) {
            if (firing == Double.POSITIVE_INFINITY && nextScheduledTime > until) {
                recording.stopAt(time);
            }
            recording.sampleBefore(Math.min(nextScheduledTime, firing), values);
            if (recording.isComplete()) {
                conclude();
                return false;
            }
            if (nextScheduledTime >= firing) {
                return true;
            }
            if (runScheduled()) {
                return false;
            }
        }
    }

    /** Returns the time up to which nothing but samples, and not the last of them, can come before a firing. */
    public double onlySamplesUntil() {
        return Math.min(nextScheduledTime, until);
    }

    private boolean runScheduled() {
        time = nextScheduledTime;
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
        if (!experiment.isThinned() || !narrowWindow()) {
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
            if (experiment.stops(values)) {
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
        if (changed && ++executed > maxEvents) {
            throw Faults.tooManyEvents(maxEvents);
        }
        findNextFlip(changed);
        schedule();
        return changed;
    }

    private void notePassages() {
        for (int passage = 0; passage < experiment.passages().size(); passage++) {
            if (awaits(passage) && experiment.passages().get(passage).holds(values)) {
                recording.reach(passage, time);
            }
        }
    }

    private void findNextFlip(boolean changed) {
        nextFlip = Double.POSITIVE_INFINITY;
        nextFlipTime = Double.POSITIVE_INFINITY;
        for (int i = 0; i < flips.length; i++) {
            TimeCondition test = timeConditions.get(i);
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
        nextScheduledTime = Math.min(window.end(), Math.min(nextFlipTime, events.nextDue()));
    }

    private void conclude() {
        values[timeSlot] = until;
        recording.conclude(experiment.meetsGiven(values));
    }

    /** Returns whether a passage condition has yet to hold. */
    public boolean awaits(int passage) {
        return recording.passageTime(passage) == Double.POSITIVE_INFINITY;
    }

    public boolean isFinished() {
        return recording.isComplete();
    }

    public boolean keepsFirings() {
        return number() < keepEvents;
    }

    public int point() {
        return point;
    }

    /** Returns the point as it enters the random streams, which by default all points share. */
    public int streamPoint() {
        return independentPoints ? point : 0;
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

    public RandomStream extras() {
        return extras;
    }
}
