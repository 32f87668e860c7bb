package throng.internal.replicate;

import java.util.function.Supplier;
import throng.SimulationException;
import throng.internal.methods.Stepper;
import throng.internal.network.Formula;
import throng.internal.network.Network;
import throng.internal.random.Stream;
import throng.internal.random.Streams;
import throng.internal.setup.Settings;

/** The time loop for any {@link Stepper}: one replicate after another. */
public final class SerialSimulator implements Simulator {
    private static final int STEPS_PER_PULSE = 1 << 10;

    private final Protocol protocol;
    private final Network plain;
    private final Settings settings;
    private final Formula[] laws;
    private final Formula[] bounds;
    private final Replicate replicate;
    private final double[] values;
    private final Stream random = new Stream();
    private final Stepper stepper;
    private int stepsToPulse = STEPS_PER_PULSE;
    private long events;
    private double credit;
    private boolean started;
    private boolean stale;

    /** Returns a maker of simulators that share what is compiled. */
    public static Supplier<Simulator> factory(Protocol protocol, Stepper.Factory steppers) {
        int thinned = protocol.isThinned() ? protocol.network().reactions() : 0;
        Formula[] laws = new Formula[thinned];
        Formula[] bounds = new Formula[thinned];
        for (int reaction = 0; reaction < thinned; reaction++) {
            laws[reaction] =
                    protocol.network().compile(protocol.setup().network().law(reaction));
            bounds[reaction] = protocol.network().compile(protocol.network().law(reaction));
        }
        return () -> new SerialSimulator(protocol, steppers, laws, bounds);
    }

    private SerialSimulator(Protocol protocol, Stepper.Factory steppers, Formula[] laws, Formula[] bounds) {
        this.protocol = protocol;
        this.laws = laws;
        this.bounds = bounds;
        plain = protocol.setup().network();
        settings = protocol.setup().settings();
        replicate = new Replicate(protocol);
        values = replicate.values();
        stepper = steppers.create(values, random);
    }

    @Override
    public void run(Feed feed) {
        while (feed.next(replicate)) {
            try {
                if (!simulate(feed)) {
                    return;
                }
            } catch (SimulationException fault) {
                feed.failed(replicate, fault);
            }
        }
    }

    /** Returns false if the feed said to stop. */
    private boolean simulate(Feed feed) {
        events = 0;
        random.restart(settings.seed, replicate.streamPoint(), replicate.number(), Streams.FIRINGS);
        replicate.start();
        started = false;
        stale = true;
        do {
            if (--stepsToPulse <= 0) {
                stepsToPulse = STEPS_PER_PULSE;
                if (!feed.pulse(events)) {
                    return false;
                }
                if (feed.dropIfUseless(replicate)) {
                    return true;
                }
            }
            try {
                advance();
            } catch (Stepper.BadPropensity e) {
                Faults.checkLaws(protocol, replicate.time(), values);
                replicate.narrowOrFail();
                stale = true;
            }
        } while (!replicate.isFinished());
        feed.finished(replicate, events);
        return true;
    }

    /** Takes steps until the replicate is finished or a pulse is due. */
    private void advance() {
        for (; stepsToPulse > 0 && !replicate.isFinished(); stepsToPulse--) {
            if (stale) {
                refreshStepper();
            }
            stale = !step();
        }
    }

    private void refreshStepper() {
        credit = Window.CREDIT;
        if (started) {
            stepper.restart(replicate.time());
        } else {
            stepper.start();
            started = true;
        }
    }

    /** Returns false if the replicate was finished, or changed behind the stepper's back. */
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
            if (undisturbed && credit < 0) {
                replicate.narrowWindow();
            }
            return undisturbed && credit >= 0;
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
        credit += survives ? Window.CREDIT_PER_FIRING : -1;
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
        if (events > settings.maxEvents) {
            replicate.moveTo(time);
            throw Faults.tooManyEvents(settings.maxEvents);
        }
        if (replicate.keepsFirings()) {
            replicate.recording().keepFiring(time, reaction);
        }
        return !replicate.arrive(time) && sound;
    }
}
