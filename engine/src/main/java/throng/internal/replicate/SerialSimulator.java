package throng.internal.replicate;

import java.util.function.Supplier;
import throng.SimulationException;
import throng.internal.formula.Formula;
import throng.internal.network.Network;
import throng.internal.random.RandomStream;
import throng.internal.settings.RunSettings;

/** The time loop for any {@link Stepper}: one replicate after another. */
public final class SerialSimulator implements Simulator {
    private static final int STEPS_PER_CHECK_IN = 1 << 10;

    private final CompiledExperiment experiment;
    private final Network plain;

    private final long maxEvents;
    private final Formula[] laws;
    private final Formula[] bounds;
    private final Replicate replicate;
    private final double[] values;
    private final RandomStream random = new RandomStream();
    private final Stepper stepper;
    private int stepsToCheckIn = STEPS_PER_CHECK_IN;
    private long events;
    private double rejectionsLeft;
    private boolean started;
    private boolean stale;

    /** Returns a maker of simulators that share what is compiled. */
    public static Supplier<Simulator> factory(CompiledExperiment experiment, Stepper.Factory steppers) {
        int thinned = experiment.isThinned() ? experiment.network().reactions() : 0;
        Formula[] laws = new Formula[thinned];
        Formula[] bounds = new Formula[thinned];
        for (int reaction = 0; reaction < thinned; reaction++) {
            laws[reaction] =
                    experiment.network().compile(experiment.setup().network().law(reaction));
            bounds[reaction] = experiment.network().compile(experiment.network().law(reaction));
        }
        return () -> new SerialSimulator(experiment, steppers, laws, bounds);
    }

    private SerialSimulator(CompiledExperiment experiment, Stepper.Factory steppers, Formula[] laws, Formula[] bounds) {
        this.experiment = experiment;
        this.laws = laws;
        this.bounds = bounds;
        plain = experiment.setup().network();

        maxEvents = experiment.setup().settings().get(RunSettings.MAX_EVENTS);

        replicate = new Replicate(experiment, steppers.keptValues());
        values = replicate.values();
        stepper = steppers.create(values, random);
    }

    @Override
    public void run(ReplicateSource source) {
        while (source.next(replicate)) {
            try {
                if (!simulate(source)) {
                    return;
                }
            } catch (SimulationException fault) {
                source.failed(replicate, fault);
            }
        }
    }

    /** Returns false if the source said to stop. */
    private boolean simulate(ReplicateSource source) {
        events = 0;
        random.restart(replicate.seed(), replicate.streamPoint(), replicate.number(), replicate.firingsPurpose());
        replicate.start();
        started = false;
        stale = true;
        do {
            if (--stepsToCheckIn <= 0) {
                stepsToCheckIn = STEPS_PER_CHECK_IN;
                if (!source.checkIn(events)) {
                    return false;
                }
                if (source.dropIfUseless(replicate)) {
                    return true;
                }
            }
            try {
                advance();
            } catch (Stepper.BadPropensity e) {
                Faults.checkLaws(experiment, replicate.time(), values);
                replicate.narrowOrFail();
                stale = true;
            }
        } while (!replicate.isFinished());
        if (started) {
            stepper.pause(replicate.state().methodValues);
        }
        source.finished(replicate, events);
        return true;
    }

    /** Takes steps until the replicate is finished or it is time to check in. */
    private void advance() {
        for (; stepsToCheckIn > 0 && !replicate.isFinished(); stepsToCheckIn--) {
            if (stale) {
                refreshStepper();
            }
            stale = !step();
        }
    }

    private void refreshStepper() {
        rejectionsLeft = ThinningWindow.FIRST_REJECTIONS;
        if (started) {
            stepper.restart(replicate.time());
        } else {
            stepper.start(replicate.time(), replicate.end(), replicate.state().methodValues);
            started = true;
        }
    }

    /** Returns false if the replicate was finished, or changed by anything but the stepper. */
    private boolean step() {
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
        if (laws.length > 0 && !survivesThinning(reaction, next)) {
            stepper.reject();
            boolean undisturbed = !replicate.arrive(next);
            if (undisturbed && rejectionsLeft < 0) {
                replicate.narrowWindow();
            }
            return undisturbed && rejectionsLeft >= 0;
        }
        return commit(reaction, next);
    }

    private boolean survivesThinning(int reaction, double time) {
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

    private boolean commit(int reaction, double time) {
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
