package throng.internal.replicate;

import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import throng.SimulationException;
import throng.internal.structures.IndexSet;
import throng.internal.waiting.Completions;

/**
 * One replicate's triggers, stop condition and passage conditions. With a {@link FormulaWatch} it tests only those
 * that may have flipped; without, as on lanes, which call only when something has, it tests them all.
 */
final class Conditions {
    /** Events at one instant, beyond one for each that the model has. */
    private static final int MOST_EVENTS_AT_ONCE = 100_000;

    enum Outcome {
        UNCHANGED,
        CHANGED,
        STOPPED
    }

    /** The slots that events have set. Whoever needs them clears it. */
    final IndexSet assigned;

    private final CompiledExperiment experiment;
    private final ReplicateState state;
    private final Recording recording;
    private final @Nullable FormulaWatch watch;
    private final @Nullable Completions completions;
    private final EventQueue events;
    private final TimeFlips flips;
    private final int eventCount;

    /** Whether the stop and passage conditions need testing. */
    private boolean othersTouched;

    private boolean seriesMoved;

    private double nextFlip = Double.POSITIVE_INFINITY;
    private double nextFlipTime = Double.POSITIVE_INFINITY;

    Conditions(
            CompiledExperiment experiment,
            ReplicateState state,
            Recording recording,
            UniformRandomProvider random,
            @Nullable FormulaWatch watch,
            @Nullable Completions completions) {
        this.completions = completions;
        this.experiment = experiment;
        this.state = state;
        this.recording = recording;
        this.watch = watch;
        events = new EventQueue(experiment, state, random);
        flips = new TimeFlips(experiment.timeConditions());
        eventCount = experiment.events().size();
        assigned = new IndexSet(experiment.network().firstRuleSlot());
    }

    /** Returns to the state before the start. */
    void reset() {
        events.reset();
    }

    /** Takes up a replicate, new or paused. */
    void begin(double[] values) {
        events.begin(state.time, recording.times());
        flips.reset();
        othersTouched = true;
        if (watch != null) {
            watch.load(values);
        }
    }

    /** Notes that a count or parameter may have changed. */
    void take(int slot, double[] values) {
        if (watch != null) {
            watch.take(slot, values);
        }
    }

    /** Notes that a series has set a parameter. */
    void takeFromSeries(int slot, double[] values) {
        assigned.add(slot);
        take(slot, values);
        seriesMoved = true;
    }

    /** Returns when the clock next flips a condition or an event is due. */
    double nextTime() {
        return Math.min(nextFlipTime, events.nextDue());
    }

    /** Returns what conditions read as the time at a scheduled moment. */
    double clockAt(double time) {
        return time == nextFlipTime ? nextFlip : time;
    }

    /** Notes passages and carries out events, until nothing more happens at this instant. */
    Outcome settle(double until, double[] values) {
        for (int executed = 0; ; executed++) {
            values[experiment.network().timeSlot()] = state.clock;
            findTouched(executed > 0 || seriesMoved);
            seriesMoved = false;
            if (othersTouched) {
                othersTouched = false;
                notePassages(values);
                if (experiment.stops(values)) {
                    return Outcome.STOPPED;
                }
            }
            if (executed - eventCount > MOST_EVENTS_AT_ONCE) {
                throw new SimulationException("Events keep triggering each other without time passing."
                        + " Check for assignments that make their own or each other's triggers true again.");
            }
            events.checkTriggers(state.time, values);
            CompiledEvent event = events.executeNext(state.time, values);
            if (event == null) {
                nextFlip = flips.next(state.clock, until, values);
                nextFlipTime = Math.max(state.time, flips.timeOfNext(values));
                return executed > 0 ? Outcome.CHANGED : Outcome.UNCHANGED;
            }
            for (int i = 0; i < event.changed().size(); i++) {
                int slot = event.changed().get(i);
                assigned.add(slot);
                take(slot, values);
                if (completions != null) {
                    completions.follow(slot, state.time, values);
                }
            }
        }
    }

    private void findTouched(boolean afterEvent) {
        for (int passed = flips.nextPassed(state.clock); passed >= 0; passed = flips.nextPassed(state.clock)) {
            touch(experiment.ownerOf(passed));
        }
        if (watch == null) {
            events.touchAll();
            flips.touchAll(afterEvent);
            othersTouched = true;
            return;
        }
        IndexSet touched = watch.touched();
        while (touched.size() > 0) {
            touch(touched.removeLast());
        }
    }

    /** Takes a condition's number in the {@link FormulaWatch}. */
    private void touch(int condition) {
        if (condition < eventCount) {
            events.touch(condition);
        } else if (condition == eventCount) {
            othersTouched = true;
        } else {
            flips.touch(condition - eventCount - 1);
        }
    }

    private void notePassages(double[] values) {
        for (int passage = 0; passage < experiment.passages().size(); passage++) {
            if (recording.passageTime(passage) == Double.POSITIVE_INFINITY
                    && experiment.passages().get(passage).holds(values)) {
                recording.reach(passage, state.time);
            }
        }
    }
}
