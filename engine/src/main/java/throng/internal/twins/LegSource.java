package throng.internal.twins;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.SimulationException;
import throng.internal.replicate.CompiledExperiment;
import throng.internal.replicate.Replicate;
import throng.internal.replicate.ReplicateSource;

/** Hands a simulator the {@link Legs} of each replicate from another source, and gives that back one whole path. */
final class LegSource implements ReplicateSource {
    /** One replicate whose legs are under way. */
    private final class Group {
        /** What the other source knows it by. It is never simulated. */
        final Replicate replicate = new Replicate(experiment, 0);

        final ComparedPath path = new ComparedPath(legs.variants);
        final Leg[] ownLegs = new Leg[legs.variantsOfLeg.length];
        int begun;
        int ended;
        long events;
        boolean dropped;
        int failedLeg;

        @Nullable
        SimulationException fault;

        Group() {
            for (int leg = 0; leg < ownLegs.length; leg++) {
                ownLegs[leg] = new Leg(this, leg);
            }
        }
    }

    private record Leg(Group group, int position) {}

    private final Legs legs;
    private final CompiledExperiment experiment;
    private final ReplicateSource source;
    private final VariantValues variantValues;
    private final double[] legValues;
    private final Deque<Group> idle = new ArrayDeque<>();
    private final IdentityHashMap<Replicate, Leg> running = new IdentityHashMap<>();
    private @Nullable Group newest;
    private double[][] valuesOfNewest = {};
    private long eventsOfEndedLegs;

    /** Takes the experiment as the other source knows it, without variants. */
    LegSource(Legs legs, CompiledExperiment experiment, ReplicateSource source) {
        this.legs = legs;
        this.experiment = experiment;
        this.source = source;
        variantValues = new VariantValues(legs.variants);
        legValues = legs.newValues();
    }

    @Override
    public boolean next(Replicate replicate) {
        Group group = newest == null ? beginGroup() : newest;
        if (group == null) {
            return false;
        }
        Leg leg = group.ownLegs[group.begun++];
        newest = group.begun < group.ownLegs.length ? group : null;
        legs.load(leg.position, valuesOfNewest, legValues);
        replicate.assign(group.replicate.point(), group.replicate.number(), legValues);
        if (legs.variants.goOnFromAFit()) {
            replicate.state().copyEventsFrom(group.replicate.state());
        }
        running.put(replicate, leg);
        return true;
    }

    private @Nullable Group beginGroup() {
        Group group = idle.isEmpty() ? new Group() : idle.pop();
        while (source.next(group.replicate)) {
            try {
                valuesOfNewest = variantValues.of(group.replicate);
            } catch (InputException e) {
                source.failed(group.replicate, new SimulationException(String.valueOf(e.getMessage()), e));
                continue;
            }
            group.path.begin(valuesOfNewest);
            group.begun = 0;
            group.ended = 0;
            group.events = 0;
            group.dropped = false;
            group.fault = null;
            return group;
        }
        idle.push(group);
        return null;
    }

    private Leg release(Replicate replicate) {
        return Objects.requireNonNull(running.remove(replicate));
    }

    @Override
    public void finished(Replicate replicate, long events) {
        Leg leg = release(replicate);
        leg.group.path.take(replicate.recording(), legs.variantsOfLeg[leg.position]);
        leg.group.events += events;
        eventsOfEndedLegs += events;
        end(leg.group);
    }

    /** The other legs still run, and the first that fails is reported, so the message is the same on any schedule. */
    @Override
    public void failed(Replicate replicate, SimulationException fault) {
        Leg leg = release(replicate);
        Group group = leg.group;
        if (group.fault == null || leg.position < group.failedLeg) {
            group.failedLeg = leg.position;
            group.fault = new SimulationException(legs.lead(leg.position) + fault.getMessage(), fault);
            group.replicate.moveTo(replicate.time());
        }
        end(group);
    }

    @Override
    public boolean dropIfUseless(Replicate replicate) {
        Group group = Objects.requireNonNull(running.get(replicate)).group;
        group.dropped = group.dropped || source.dropIfUseless(group.replicate);
        if (group.dropped) {
            end(release(replicate).group);
            return true;
        }
        return false;
    }

    private void end(Group group) {
        if (++group.ended < group.ownLegs.length) {
            return;
        }
        eventsOfEndedLegs -= group.events;
        idle.push(group);
        if (group.dropped) {
            return;
        }
        if (group.fault != null) {
            source.failed(group.replicate, group.fault);
        } else {
            group.path.complete();
            source.finished(group.replicate, group.path, group.events);
        }
    }

    @Override
    public boolean checkIn(long eventsInFlight) {
        return source.checkIn(eventsInFlight + eventsOfEndedLegs);
    }
}
