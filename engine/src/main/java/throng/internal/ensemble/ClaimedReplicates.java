package throng.internal.ensemble;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import throng.SamplePath;
import throng.SimulationException;
import throng.internal.replicate.Faults;
import throng.internal.replicate.OwnSimulator;
import throng.internal.replicate.Replicate;
import throng.internal.replicate.ReplicateSource;

/**
 * The replicates that one {@link Worker} has claimed, for as long as one simulator lasts. It adds them up privately,
 * and delivers to a point when it has no more of it or twice a second, so that a checkpoint is never far behind.
 */
final class ClaimedReplicates implements ReplicateSource {
    private static final long DELIVERY_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    /** Deliveries of very large states are spaced out, to take no more than one part in this of the time. */
    private static final int TIME_PER_DELIVERY_TIME = 50;

    /** This thread's work on one point. Its state lists every replicate claimed until it is delivered. */
    private static final class Share {
        final Job job;
        PointState state;
        long unsettled;
        long settled;

        Share(Job job, PointState state) {
            this.job = job;
            this.state = state;
        }
    }

    private final Worker worker;
    private final Plan plan;
    private final OwnSimulator simulator;
    private final Scheduler scheduler;
    private final Int2ObjectOpenHashMap<Share> shares = new Int2ObjectOpenHashMap<>();
    private final Set<Replicate> running = Collections.newSetFromMap(new IdentityHashMap<>());
    private @Nullable Share current;
    private long nextNumber;
    private long blockEnd;
    private long nextDelivery = System.nanoTime() + DELIVERY_NANOS;
    private long replicates;
    private long events;
    private boolean closed;

    /** Takes what is left of a block from the simulator before, if anything. */
    ClaimedReplicates(
            Worker worker, Plan plan, Scheduler scheduler, OwnSimulator simulator, Scheduler.@Nullable Claim left) {
        this.worker = worker;
        this.plan = plan;
        this.scheduler = scheduler;
        this.simulator = simulator;
        if (left != null) {
            current = open(left);
        }
    }

    @Override
    public boolean next(Replicate replicate) {
        if (closed) {
            return false;
        }
        Share share = current;
        if (share != null && nextNumber < blockEnd && !share.job.needs(nextNumber)) {
            long from = nextNumber;
            nextNumber = blockEnd;
            drop(share, from, blockEnd);
        }
        if (share == null || nextNumber == blockEnd) {
            share = claim();
            if (share == null) {
                return false;
            }
        }
        replicate.assign(share.job.point(), nextNumber++, share.job.initialValues());
        running.add(replicate);
        return true;
    }

    private @Nullable Share claim() {
        Share previous = current;
        Scheduler.Claim claim = scheduler.claim();
        current = claim == null ? null : open(claim);
        if (previous != null) {
            closeIfSettled(previous);
        }
        return current;
    }

    private Share open(Scheduler.Claim claim) {
        Block block = claim.block();
        Share share = shares.get(block.point());
        if (share == null) {
            share = new Share(claim.job(), newState(block.point()));
            shares.put(block.point(), share);
        }
        share.state.done().add(block.from(), block.to());
        share.unsettled += block.size();
        nextNumber = block.from();
        blockEnd = block.to();
        return share;
    }

    private PointState newState(int point) {
        return new PointState(point, plan.statistics());
    }

    private Share release(Replicate replicate) {
        running.remove(replicate);
        return Objects.requireNonNull(shares.get(replicate.point()));
    }

    @Override
    public void finished(Replicate replicate, long firings) {
        finished(replicate, replicate.recording(), firings);
    }

    @Override
    public void finished(Replicate replicate, SamplePath path, long firings) {
        Share share = release(replicate);
        try {
            if (scheduler.sharesStates()) {
                share.job.add(path, firings);
                share.state.done().remove(replicate.number(), replicate.number() + 1);
            } else {
                share.state.accumulators().accept(path);
                share.state.addEvents(firings);
            }
        } catch (SimulationException fault) {
            failed(replicate, fault);
            return;
        }
        events += firings;
        settle(share, 1);
    }

    @Override
    public void failed(Replicate replicate, SimulationException fault) {
        Share share = release(replicate);
        share.state.fail(replicate.number(), Faults.describe(replicate, fault));
        scheduler.skip(share.job.noteFailure(replicate.number()));
        drop(share, replicate.number(), replicate.number() + 1);
    }

    @Override
    public boolean dropIfUseless(Replicate replicate) {
        if (Objects.requireNonNull(shares.get(replicate.point())).job.needs(replicate.number())) {
            return false;
        }
        drop(release(replicate), replicate.number(), replicate.number() + 1);
        return true;
    }

    private void drop(Share share, long from, long to) {
        share.state.done().remove(from, to);
        settle(share, to - from);
    }

    private void settle(Share share, long count) {
        share.unsettled -= count;
        share.settled += count;
        replicates += count;
        closeIfSettled(share);
    }

    private void closeIfSettled(Share share) {
        if (share.unsettled == 0 && share != current) {
            shares.remove(share.job.point());
            scheduler.deliver(share.job, share.state, share.settled);
        }
    }

    @Override
    public boolean checkIn(long eventsInFlight) {
        worker.show(replicates, events + eventsInFlight);
        closed = simulator.isStale();
        long now = System.nanoTime();
        if (now - nextDelivery >= 0) {
            deliverAll();
            long after = System.nanoTime();
            nextDelivery = after + Math.max(DELIVERY_NANOS, TIME_PER_DELIVERY_TIME * (after - now));
        }
        return !scheduler.isCancelled();
    }

    /** Delivers what is finished, and carries the claims on unfinished replicates over to new states. */
    void deliverAll() {
        for (Share share : List.copyOf(shares.values())) {
            if (share.settled == 0) {
                continue;
            }
            PointState finished = share.state;
            share.state = newState(share.job.point());
            if (share == current) {
                carry(finished, share.state, nextNumber, blockEnd);
            }
            for (Replicate replicate : running) {
                if (replicate.point() == share.job.point()) {
                    carry(finished, share.state, replicate.number(), replicate.number() + 1);
                }
            }
            if (share.unsettled == 0) {
                shares.remove(share.job.point());
                current = share == current ? null : current;
            }
            scheduler.deliver(share.job, finished, share.settled);
            share.settled = 0;
        }
    }

    private static void carry(PointState old, PointState fresh, long from, long to) {
        old.done().remove(from, to);
        fresh.done().add(from, to);
    }

    /** Returns whether it has stopped handing out replicates because the simulator is stale. */
    boolean isClosed() {
        return closed;
    }

    /** Returns the replicates claimed and not begun, or null. */
    Scheduler.@Nullable Claim left() {
        return current == null || nextNumber == blockEnd
                ? null
                : new Scheduler.Claim(current.job, new Block(current.job.point(), nextNumber, blockEnd));
    }

    long replicates() {
        return replicates;
    }

    long events() {
        return events;
    }
}
