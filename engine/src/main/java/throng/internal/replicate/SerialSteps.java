package throng.internal.replicate;

import java.util.function.Supplier;
import throng.internal.formula.Formula;
import throng.internal.network.Network;
import throng.internal.random.RandomStream;
import throng.internal.random.Streams;
import throng.internal.settings.RunSettings;

/** The time loop for any {@link Stepper}. It works on one replicate at a time, in an array of values of its own. */
public final class SerialSteps {
    private final CompiledExperiment experiment;
    private final Network plain;
    private final long maxEvents;
    private final Formula[] laws;
    private final Formula[] bounds;
    private final double[] values;
    private final RandomStream random = new RandomStream();
    private final Stepper stepper;
    private long events;
    private double rejectionsLeft;
    private boolean started;
    private boolean stale;

    /** Returns a maker of loops that share what is compiled. */
    public static Supplier<SerialSteps> factory(CompiledExperiment experiment, Stepper.Factory steppers) {
        int thinned = experiment.isThinned() ? experiment.network().reactions() : 0;
        Formula[] laws = new Formula[thinned];
        Formula[] bounds = new Formula[thinned];
        for (int reaction = 0; reaction < thinned; reaction++) {
            laws[reaction] =
                    experiment.network().compile(experiment.setup().network().law(reaction));
            bounds[reaction] = experiment.network().compile(experiment.network().law(reaction));
        }
        return () -> new SerialSteps(experiment, steppers, laws, bounds);
    }

    private SerialSteps(CompiledExperiment experiment, Stepper.Factory steppers, Formula[] laws, Formula[] bounds) {
        this.experiment = experiment;
        this.laws = laws;
        this.bounds = bounds;
        plain = experiment.setup().network();
        maxEvents = experiment.setup().settings().get(RunSettings.MAX_EVENTS);
        values = new double[experiment.network().slots()];
        stepper = steppers.create(values, random);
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
        int taken = 0;
        for (; taken < most && !replicate.isFinished(); taken++) {
            try {
                if (stale) {
                    refreshStepper(replicate);
                }
                stale = !step(replicate);
            } catch (Stepper.BadPropensity e) {
                Faults.checkLaws(experiment, replicate.time(), values);
                replicate.narrowOrFail();
                stale = true;
            }
        }
        return taken;
    }

    private void refreshStepper(Replicate replicate) {
        rejectionsLeft = ThinningWindow.FIRST_REJECTIONS;
        if (started) {
            stepper.restart(replicate.time());
        } else {
            stepper.start(replicate.time(), replicate.end(), replicate.state().methodValues);
            started = true;
        }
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
        if (laws.length > 0 && !survivesThinning(replicate, reaction, next)) {
            stepper.reject();
            boolean undisturbed = !replicate.arrive(next);
            if (undisturbed && rejectionsLeft < 0) {
                replicate.narrowWindow();
            }
            return undisturbed && rejectionsLeft >= 0;
        }
        return commit(replicate, reaction, next);
    }

    private boolean survivesThinning(Replicate replicate, int reaction, double time) {
        values[plain.timeSlot()] = time;
        double propensity = laws[reaction].evaluate(values);
        if (!(propensity >= 0)) {
            replicate.moveTo(time);
            throw Faults.badPropensity(plain, reaction, propensity, values);
        }
        boolean survives = replicate.extras().nextDouble() * bounds[reaction].evaluate(values) < propensity;
        rejectionsLeft += survives ? ThinningWindow.REJECTIONS_PER_FIRING : -1;
        return survives;
    }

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
        }
        if (events > maxEvents) {
            replicate.moveTo(time);
            throw Faults.tooManyEvents(maxEvents);
        }
        if (replicate.keepsFirings()) {
            replicate.recording().keepFiring(time, reaction);
        }
        return !replicate.arrive(time) && sound;
    }
}
