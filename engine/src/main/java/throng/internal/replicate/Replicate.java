package throng.internal.replicate;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.SimulationException;
import throng.internal.random.RandomStream;
import throng.internal.random.Streams;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;
import throng.internal.setup.Setup;
import throng.internal.waiting.Completions;
import throng.internal.waiting.PendingTimes;
import throng.internal.waiting.WaitingStages;

/**
 * Advances one {@link ReplicateState} at a time through rising sample times. This is all that happens between firings:
 * samples, events, conditions and new bounds.
 *
 * <p>Whatever drives it draws the time of the next firing and, if that is past the {@link #horizon()}, asks to
 * {@link #holdUntil} then. If something intervenes, the drawn firing is dropped, which is exact because waiting times
 * have no memory. Samples and passages never intervene, so they do not change the path.
 */
public final class Replicate {

    private final CompiledExperiment experiment;
    private final long experimentSeed;
    private final long maxEvents;
    private final long keepEvents;
    private final boolean independentPoints;
    private final ReplicateState state;
    private final int timeSlot;
    private final boolean hasConditions;
    private final Recording recording;
    private final RandomStream extras = new RandomStream();
    private final Consumer<double[]> drawer;

    private final ThinningWindow window;
    private final Conditions conditions;
    private final @Nullable PathTracker path;
    private final @Nullable SeriesCursor series;
    private final @Nullable Completions completions;
    private final @Nullable Bursts bursts;
    private final IntConsumer takeFromBurst = this::takeFromBurst;

    /** The state's own array, or one that a stepper has lent. */
    private double[] values;

    private int point;
    private long seed;

    /** How many pieces of its path came before this one, counting the start as one if it paused there. */
    private long piece;

    private double until;

    private double nextScheduledTime;
    private long executed;

    /** Takes the number of values that the method keeps beside the counts. */
    public Replicate(CompiledExperiment experiment, int methodValues) {
        this(experiment, methodValues, null, null);
    }

    /** With watches, it must be told of each firing that changes what they read. */
    Replicate(
            CompiledExperiment experiment,
            int methodValues,
            @Nullable FormulaWatch watch,
            @Nullable FormulaWatch pathWatch) {
        this.experiment = experiment;
        Settings all = experiment.setup().settings();
        experimentSeed = all.get(RunSettings.SEED);
        maxEvents = all.get(RunSettings.MAX_EVENTS);
        keepEvents = all.get(RunSettings.KEEP_EVENTS);
        independentPoints = all.get(RunSettings.INDEPENDENT_POINTS);

        timeSlot = experiment.network().timeSlot();
        hasConditions = experiment.hasConditions();
        state = new ReplicateState(
                experiment, methodValues, experiment.network().slots());
        values = state.values;
        recording = new Recording(experiment);
        drawer = experiment.setup().initialValues().drawer(extras);
        WaitingStages stages = experiment.waiting();
        completions = stages == null ? null : new Completions(stages, state.pending, extras);
        bursts = experiment.hasBursts() ? new Bursts(experiment.network(), extras) : null;
        conditions = new Conditions(experiment, state, recording, extras, watch, completions);
        window = new ThinningWindow(experiment.network());
        path = experiment.tracked().isEmpty() ? null : new PathTracker(experiment, pathWatch);
        SeriesRows rows = experiment.series();
        series = rows == null ? null : new SeriesCursor(rows, this::takeFromSeries);
    }

    /** Becomes a new replicate of the experiment, to be run through its grid. */
    public void assign(int newPoint, long number, double[] pointValues) {
        assignNew(experimentSeed, number, pointValues, experiment.setup().grid().times());
        point = newPoint;
    }

    /** Becomes a new replicate at the start, to be run through any times. */
    public void assignNew(long newSeed, long number, double[] initialValues, double[] times) {
        identify(newSeed, number, 0, times);
        System.arraycopy(initialValues, 0, values, 0, initialValues.length);
        state.time = experiment.setup().grid().start();
        state.clock = state.time;
        Arrays.fill(state.methodValues, Double.NaN);
        conditions.reset();
        for (PendingTimes queue : state.pending) {
            queue.clear();
        }
    }

    /** Becomes a copy of a paused replicate. Its streams follow from the seed, the number and the piece, from 1. */
    public void assignCopy(long newSeed, long number, long newPiece, ReplicateState paused, double[] times) {
        identify(newSeed, number, newPiece, times);
        state.copyFrom(paused);
    }

    /** Moves the values into a stepper's longer array. The state is not whole again until {@link #workInOwnState}. */
    void workIn(double[] lent) {
        System.arraycopy(values, 0, lent, 0, timeSlot);
        values = lent;
    }

    void workInOwnState() {
        System.arraycopy(values, 0, state.values, 0, timeSlot);
        values = state.values;
    }

    private void identify(long newSeed, long number, long newPiece, double[] times) {
        point = 0;
        seed = newSeed;
        piece = newPiece;
        until = times[times.length - 1];
        recording.reset(number, times);
    }

    /**
     * Draws a new replicate's random values, and deals with the first instant. The replicate may be finished by that.
     */
    public void start() {
        executed = 0;
        boolean random = piece == 0 && experiment.setup().initialValues().isRandom();
        if (random || hasConditions || experiment.isThinned() || completions != null) {
            extras.restart(seed, streamPoint(), number(), Streams.EXTRAS + Streams.PURPOSES * piece);
        }
        if (random) {
            drawValues();
        }
        if (experiment.isThinned()) {
            window.reset(state.time, until, experiment.clockSize(until), values);
        }
        if (series != null) {
            series.begin(state.time);
        }
        if (path != null) {
            path.begin(values);
        }
        if (hasConditions) {
            conditions.begin(values);
        }
        if (completions != null) {
            completions.begin(state.time, values);
        }
        settle();
        if (until == state.time) {
            completeInstant();
        }
    }

    /** Takes the samples and events that are due at this very instant, so that a leap has room. */
    public void completeInstant() {
        while (!isFinished() && horizon() <= state.time) {
            holdUntil(Math.nextUp(state.time));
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
        boolean atRest = firing == Double.POSITIVE_INFINITY
                && series != null
                && series.nextTime() <= until
                && series.staysAtRest(values);
        while (true) {
            double next = atRest && series != null && series.onlyLawsRead() ? nextBesideSeries() : nextScheduledTime;
            if (firing == Double.POSITIVE_INFINITY && (atRest ? nextBesideSeries() : next) > until) {
                recording.stopAt(state.time);
            }
            recording.sampleBefore(Math.min(next, firing), values);
            if (recording.isComplete()) {
                conclude();
                return false;
            }
            if (next >= firing) {
                return true;
            }
            if (runScheduled(next, atRest)) {
                return false;
            }
        }
    }

    /** Returns the time up to which nothing but samples, and not the last of them, can come before a firing. */
    public double onlySamplesUntil() {
        return Math.min(nextScheduledTime, until);
    }

    /** Returns the time before which nothing but samples and the rows of series can come between firings. */
    public double onlyRowsUntil() {
        return Math.min(until, nextBesideSeries());
    }

    /** Returns its place among the {@link SeriesRows}. */
    public int nextRow() {
        return Objects.requireNonNull(series).next();
    }

    /** Follows a kernel that has itself set the values of the rows before this one, which only laws read. */
    public void skipToRow(int row) {
        Objects.requireNonNull(series).skipTo(row);
        schedule();
    }

    /** At rest, a row of a series changes no law, so the path does not depend on whether anything else reads it. */
    private boolean runScheduled(double time, boolean atRest) {
        state.time = time;
        state.clock = Math.max(state.clock, conditions.clockAt(time));
        boolean renewed = time == window.end();
        if (renewed) {
            window.widen(time, values);
        }
        boolean newRow = series != null && series.advanceTo(time, values);
        return settle() || renewed || (newRow && !atRest);
    }

    private void takeFromSeries(int slot) {
        conditions.takeFromSeries(slot, values);
        if (path != null) {
            path.take(slot, values);
        }
    }

    private void takeFromBurst(int slot) {
        conditions.assigned.add(slot);
        take(slot);
        if (completions != null) {
            completions.follow(slot, state.time, values);
        }
    }

    /** Draws the bursts of the last firing, and returns whether it had any. */
    boolean drawBursts() {
        if (bursts == null || !bursts.arePending(values)) {
            return false;
        }
        bursts.draw(state.time, values, takeFromBurst);
        return true;
    }

    @Nullable
    Completions completions() {
        return completions;
    }

    /** Notes that a firing may have changed a count. */
    void take(int slot) {
        conditions.take(slot, values);
        if (path != null) {
            path.take(slot, values);
        }
    }

    /** Brings peaks and integrals up to date with the values, which hold from this time on. */
    public void track(double time) {
        if (path != null && (bursts == null || !bursts.arePending(values))) {
            path.update(time, values);
        }
    }

    /** Lets the integrals follow a straight line over a leap that ends now, in place of the values before it. */
    void trackLeap(double end) {
        if (path != null) {
            path.addRamp(end - state.time, values);
        }
    }

    /** Notes a firing, already applied to the values. Returns true if that finished or changed the replicate. */
    public boolean arrive(double firing) {
        state.time = firing;
        if (!hasConditions) {
            return false;
        }
        state.clock = Math.max(state.clock, state.time);
        return settle();
    }

    /** Moves to the time of a firing that has yet to {@link #arrive}, so that a fault in it is placed right. */
    public void moveTo(double firing) {
        state.time = firing;
    }

    /** Answers a total propensity that is not finite though each law is: a bound can be, over too wide a window. */
    public void narrowOrFail() {
        if (!experiment.isThinned() || !narrowWindow()) {
            throw Faults.unboundedTotal();
        }
    }

    /** Returns how many more proposals may be thinned before the window is narrowed. */
    public double rejectionsLeft() {
        return window.rejectionsLeft;
    }

    /** Keeps that number while a kernel is interrupted. Bursts are so frequent that it could otherwise never run out. */
    public void keepRejectionsLeft(double rejections) {
        window.rejectionsLeft = rejections;
    }

    /** Takes tighter bounds from now on, and returns false if they can get no tighter. */
    public boolean narrowWindow() {
        boolean narrowed = window.narrow(state.time, values);
        schedule();
        return narrowed;
    }

    /** Deals with all that happens at this instant, and returns whether it finished or changed the replicate. */
    private boolean settle() {
        boolean burst = drawBursts();
        Conditions.Outcome outcome = hasConditions ? conditions.settle(until, values) : Conditions.Outcome.UNCHANGED;
        if (path != null) {
            for (int i = 0; outcome != Conditions.Outcome.UNCHANGED && i < conditions.assigned.size(); i++) {
                path.take(conditions.assigned.get(i), values);
            }
            path.update(state.time, values);
        }
        if (outcome == Conditions.Outcome.STOPPED) {
            if (!experiment.solved().isEmpty()) {
                values[experiment.network().slot(Setup.STOP_TIME)] = state.clock;
            }
            recording.stopAt(state.time);
            recording.sampleBefore(Double.POSITIVE_INFINITY, values);
            finish();
            return true;
        }
        boolean changed = outcome == Conditions.Outcome.CHANGED;
        if (changed && ++executed > maxEvents) {
            throw Faults.tooManyEvents(maxEvents);
        }
        schedule();
        return changed || burst;
    }

    private void schedule() {
        nextScheduledTime = series == null ? nextBesideSeries() : Math.min(nextBesideSeries(), series.nextTime());
    }

    private double nextBesideSeries() {
        return Math.min(window.end(), conditions.nextTime());
    }

    /** Ends a replicate that was not stopped, and may have rested through some rows of its series. */
    private void conclude() {
        if (series != null) {
            series.advanceTo(until, values);
        }
        finish();
    }

    private void finish() {
        state.time = until;
        state.clock = Math.max(state.clock, until);
        values[timeSlot] = until;
        recording.conclude(values);
        for (int i = 0; i < experiment.solved().size(); i++) {
            experiment.solved().get(i).moveAnchor(state, values);
        }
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
        return state.time;
    }

    /** Returns the last sample time. */
    public double end() {
        return until;
    }

    /** Returns the state, which is whole once the replicate is finished. It is reused for the next. */
    public ReplicateState state() {
        return state;
    }

    public long seed() {
        return seed;
    }

    /**
     * Returns the purpose of the stream for firings. A pause at the start draws none, so the first piece is a plain
     * run's.
     */
    public long firingsPurpose() {
        return Streams.FIRINGS + Streams.PURPOSES * Math.max(0, piece - 1);
    }

    public double[] values() {
        return values;
    }

    Conditions conditions() {
        return conditions;
    }

    public Recording recording() {
        return recording;
    }

    public RandomStream extras() {
        return extras;
    }
}
