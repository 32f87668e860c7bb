package throng.internal.replicate;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import throng.internal.graph.LazyValues;
import throng.internal.network.Change;
import throng.internal.network.Network;
import throng.internal.random.RandomStream;
import throng.internal.random.Streams;
import throng.internal.settings.RunSettings;
import throng.internal.structures.Adjacency;
import throng.internal.structures.IndexSet;
import throng.internal.waiting.Completions;

/** The time loop for any {@link Stepper}. It works on one replicate at a time, in an array of values of its own. */
public final class SerialSteps {
    private final CompiledExperiment experiment;
    private final Network plain;
    private final Adjacency changes;

    /** What each reaction changes, if any reaction waits. */
    private final Change[] completed;

    private final long maxEvents;
    private final @Nullable Thinning thinning;
    private final double[] values;
    private final RandomStream random = new RandomStream();
    private final Stepper stepper;

    /** The reactions whose firings cannot be left to the stepper alone; null if there are none. */
    private boolean @Nullable [] watched;

    /** Whether bursts or completions interrupt the stepper about as often as it fires. */
    private final boolean oftenInterrupted;

    private long events;
    private double rejectionsLeft;
    private boolean started;
    private boolean stale;

    /** Whether the stepper needs a whole restart, and not only the slots that have changed. */
    private boolean broken;

    /** Returns a maker of loops that share what is compiled. */
    public static Supplier<SerialSteps> factory(CompiledExperiment experiment, Stepper.Factory steppers) {
        int slots = Math.max(experiment.network().slots(), steppers.slots());
        Thinning.Compiled thinning = experiment.isThinned() ? Thinning.compile(experiment, slots) : null;
        Adjacency changes = experiment.network().changedSpecies();
        return () ->
                new SerialSteps(experiment, steppers, changes, thinning, thinning == null ? slots : thinning.slots());
    }

    private SerialSteps(
            CompiledExperiment experiment,
            Stepper.Factory steppers,
            Adjacency changes,
            Thinning.@Nullable Compiled compiled,
            int slots) {
        this.changes = changes;
        this.experiment = experiment;
        plain = experiment.setup().network();
        completed = new Change[experiment.waiting() == null ? 0 : plain.reactions()];
        Arrays.setAll(completed, plain::change);
        maxEvents = experiment.setup().settings().get(RunSettings.MAX_EVENTS);
        values = new double[slots];
        stepper = steppers.create(values, random);
        oftenInterrupted = experiment.hasBursts() || experiment.waiting() != null;
        if (experiment.hasBursts()) {
            int mark = plain.slot(Network.BURST_MARK);
            watch(slot -> slot == mark);
        }
        thinning = compiled == null ? null : compiled.factory().apply(values);
        if (thinning != null) {
            watchReactions(thinning::applies);
            watch(thinning.nodes::needsChangesOf);
        }
    }

    /** Looks at every firing that changes one of some counts. */
    void watch(IntPredicate counts) {
        watchReactions(reaction -> Arrays.stream(changes.items, changes.start[reaction], changes.start[reaction + 1])
                .anyMatch(counts));
    }

    private void watchReactions(IntPredicate reactions) {
        for (int reaction = 0; reaction < plain.reactions(); reaction++) {
            if (reactions.test(reaction)) {
                watched = watched == null ? new boolean[plain.reactions()] : watched;
                watched[reaction] = true;
            }
        }
    }

    /**
     * Takes a step that lanes have left to the stepper, and further ones while it {@linkplain Stepper#isMidRun is in the
     * middle of a run}. The replicate's values and method values must be up to date, and are so afterwards.
     *
     * @param seedA with {@code seedB}, random bits from the replicate's own stream
     * @return the replicate's events, of which it had {@code eventsSoFar}
     */
    public long takeOver(Replicate replicate, long eventsSoFar, long seedA, long seedB) {
        random.restart(seedA, 0, seedB, Streams.FIRINGS);
        adopt(replicate, eventsSoFar);
        try {
            do {
                advance(replicate, 1);
            } while (!replicate.isFinished() && stepper.isMidRun());
        } finally {
            release(replicate);
        }
        return events;
    }

    /** Starts a replicate that has just been assigned. It must be {@linkplain #release released}, even if this fails. */
    void start(Replicate replicate) {
        random.restart(replicate.seed(), replicate.streamPoint(), replicate.number(), replicate.firingsPurpose());
        adopt(replicate, 0);
        replicate.start();
    }

    private void adopt(Replicate replicate, long eventsSoFar) {
        events = eventsSoFar;
        started = false;
        stale = true;
        broken = true;
        replicate.workIn(values);
    }

    /** Leaves the replicate's state whole. */
    void release(Replicate replicate) {
        if (started) {
            stepper.pause(replicate.state().methodValues);
        }
        replicate.workInOwnState();
    }

    long events() {
        return events;
    }

    /** Takes steps until the replicate is finished or about {@code most} are taken, and returns how many were. */
    int advance(Replicate replicate, int most) {
        Completions completions = replicate.completions();
        int taken = 0;
        for (; taken < most && !replicate.isFinished(); taken++) {
            try {
                if (stale) {
                    refreshStepper(replicate);
                }
                if (completions == null) {
                    taken += fireQuickly(replicate, most - taken - 1);
                    stale = !step(replicate);
                } else {
                    stale = !stepAmongWaiting(replicate, completions);
                }
            } catch (Stepper.BadPropensity e) {
                Faults.checkLaws(experiment, replicate.time(), values);
                replicate.narrowOrFail();
                stale = true;
                broken = true;
            }
        }
        return taken;
    }

    private void refreshStepper(Replicate replicate) {
        if (!oftenInterrupted || broken || rejectionsLeft < 0) {
            rejectionsLeft = ThinningWindow.FIRST_REJECTIONS;
        }
        IndexSet changed = replicate.conditions().assigned;
        if (thinning != null) {
            refreshThinning(thinning.nodes, changed);
        }
        if (!started) {
            stepper.start(replicate.time(), replicate.end(), replicate.state().methodValues);
            started = true;
        } else if (broken) {
            stepper.restart(replicate.time());
        } else {
            stepper.update(replicate.time(), changed);
        }
        changed.clear();
        broken = false;
    }

    private void refreshThinning(LazyValues nodes, IndexSet changed) {
        changed.add(plain.slot(Network.WINDOW_START.name()));
        changed.add(plain.slot(Network.WINDOW_END.name()));
        if (broken) {
            nodes.load();
            return;
        }
        for (int i = 0; i < changed.size(); i++) {
            nodes.changed(changed.get(i));
        }
        nodes.settle();
    }

    /** Lets the stepper take the steps that nothing else needs to see, and returns their number. */
    private int fireQuickly(Replicate replicate, int most) {
        if (replicate.keepsFirings()) {
            return 0;
        }
        int fired = stepper.fireBefore(replicate.horizon(), (int) Math.min(most, maxEvents - events), watched);
        if (fired > 0) {
            events += fired;
            replicate.moveTo(stepper.lastFiring());
        }
        return fired;
    }

    /** Returns false if the replicate was finished, or changed by anything but the stepper. */
    private boolean step(Replicate replicate) {
        double time = replicate.time();
        double horizon = replicate.horizon();
        if (horizon <= time) {
            // A leap needs room, so what is due at this very instant goes first.
            return replicate.holdUntil(Math.nextUp(time));
        }
        double next = stepper.propose(time, horizon);
        if (next > horizon && !replicate.holdUntil(next)) {
            return false;
        }
        int reaction = stepper.reaction();
        if (thinning != null && thinning.applies(reaction) && !survives(thinning, replicate, reaction, next)) {
            return reject(replicate, next);
        }
        boolean sound = commit(replicate, reaction, next);
        replicate.track(next);
        return !replicate.arrive(next) && sound;
    }

    /** Like {@link #step}, where the next completion may come before the stepper's firing. */
    private boolean stepAmongWaiting(Replicate replicate, Completions completions) {
        double time = replicate.time();
        double due = completions.nextTime();
        if (due > time) {
            double horizon = replicate.horizon();
            if (horizon <= time) {
                return replicate.holdUntil(Math.nextUp(time));
            }
            double next = stepper.propose(time, due < horizon ? due : horizon);
            if (next > horizon && due > horizon && !replicate.holdUntil(Math.min(next, due))) {
                return false;
            }
            if (next <= due) {
                int reaction = stepper.reaction();
                if (thinning != null && thinning.applies(reaction) && !survives(thinning, replicate, reaction, next)) {
                    return reject(replicate, next);
                }
                boolean sound = commit(replicate, reaction, next);
                return !arriveAmongWaiting(replicate, completions, reaction, next) && sound;
            }
        }
        return !arriveAmongWaiting(replicate, completions, complete(replicate, completions, due), due)
                && stepper.readsCountsAfresh();
    }

    /** Fires the reaction that is due, and returns it. */
    private int complete(Replicate replicate, Completions completions, double time) {
        int reaction = completions.takeNext();
        completed[reaction].apply(values);
        if (!stepper.readsCountsAfresh()) {
            IndexSet changed = replicate.conditions().assigned;
            for (int i = changes.start[reaction]; i < changes.start[reaction + 1]; i++) {
                changed.add(changes.items[i]);
            }
        }
        events++;
        noteFiring(replicate, reaction, time);
        return reaction;
    }

    /** Returns true if the replicate was finished or changed. Conditions see the completions of one instant together. */
    private boolean arriveAmongWaiting(Replicate replicate, Completions completions, int reaction, double time) {
        replicate.moveTo(time);
        boolean burst = replicate.drawBursts();
        if (reaction != Stepper.LEAP) {
            completions.followFiring(reaction, time, values);
        }
        if (completions.nextTime() <= time) {
            return true;
        }
        replicate.track(time);
        return replicate.arrive(time) || burst;
    }

    private boolean reject(Replicate replicate, double time) {
        stepper.reject();
        boolean undisturbed = !replicate.arrive(time);
        if (undisturbed && rejectionsLeft < 0) {
            replicate.narrowWindow();
        }
        return undisturbed && rejectionsLeft >= 0;
    }

    private boolean survives(Thinning thinned, Replicate replicate, int reaction, double time) {
        double propensity = thinned.law(reaction, time);
        if (!(propensity >= 0)) {
            Faults.refreshRules(experiment, values);
            replicate.moveTo(time);
            throw Faults.badPropensity(plain, reaction, propensity, values);
        }
        boolean survives = replicate.extras().nextDouble() * thinned.bound(reaction) < propensity;
        rejectionsLeft += survives ? ThinningWindow.REJECTIONS_PER_FIRING : -1;
        return survives;
    }

    /** Returns false if the firing has left a law unsound. */
    private boolean commit(Replicate replicate, int reaction, double time) {
        boolean sound = true;
        try {
            events += stepper.commit();
        } catch (Stepper.BelowZero e) {
            replicate.moveTo(time);
            throw Faults.belowZero(plain, e.reaction(), values);
        } catch (Stepper.BadPropensity e) {
            // The firing stands, and may stop the replicate or trigger an event. If not, the restart fails again.
            events++;
            sound = false;
            broken = true;
        }
        noteFiring(replicate, reaction, time);
        return sound;
    }

    private void noteFiring(Replicate replicate, int reaction, double time) {
        if (events > maxEvents) {
            replicate.moveTo(time);
            throw Faults.tooManyEvents(maxEvents);
        }
        if (replicate.keepsFirings() && reaction != Stepper.LEAP) {
            replicate.recording().keepFiring(time, reaction);
        }
        if (reaction == Stepper.LEAP && !experiment.tracked().isEmpty()) {
            trackLeap(replicate, time);
        }
        if (watched != null && (reaction == Stepper.LEAP || watched[reaction])) {
            passOn(replicate, reaction);
        }
    }

    /** The counts move during a leap, but for the one firing that may close it. */
    private void trackLeap(Replicate replicate, double end) {
        addClosingFiring(-1);
        replicate.trackLeap(end);
        addClosingFiring(1);
    }

    private void addClosingFiring(int times) {
        Change change = stepper.closingFiring() == Stepper.LEAP ? null : plain.change(stepper.closingFiring());
        for (int i = 0; change != null && i < change.size(); i++) {
            values[change.species(i)] += (double) (times * change.amount(i));
        }
    }

    /** Tells the conditions, the tracked formulas and the thinned laws which counts a step has changed. */
    private void passOn(Replicate replicate, int reaction) {
        boolean all = reaction == Stepper.LEAP;
        for (int i = all ? 0 : changes.start[reaction], end = all ? plain.species() : changes.start[reaction + 1];
                i < end;
                i++) {
            int species = all ? i : changes.items[i];
            replicate.take(species);
            if (thinning != null) {
                thinning.nodes.changed(species);
            }
        }
        if (thinning != null) {
            thinning.nodes.settle();
        }
    }
}
