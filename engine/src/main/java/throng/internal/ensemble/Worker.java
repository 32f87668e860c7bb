package throng.internal.ensemble;

import org.jspecify.annotations.Nullable;
import throng.internal.replicate.OwnSimulator;
import throng.internal.replicate.Simulator;

/** One thread's part of an ensemble, and its progress as other threads see it. */
final class Worker {
    private final Execution execution;
    private final Scheduler scheduler;
    private final OwnSimulator own;
    private @Nullable Simulator simulator;

    // What the simulators before the present one did.
    private long earlierReplicates;
    private long earlierEvents;
    private double earlierVectorEvents;

    private volatile long shownReplicates;
    private volatile long shownEvents;
    private volatile double vectorShare;
    private volatile boolean awaitsCompiler = true;

    Worker(Execution execution, Scheduler scheduler) {
        this.execution = execution;
        this.scheduler = scheduler;
        own = new OwnSimulator(execution.simulators());
    }

    void work() throws InterruptedException {
        ClaimedReplicates claimed = null;
        do {
            claimed = useOneSimulator(claimed == null ? null : claimed.left());
        } while (claimed.isClosed() && !scheduler.isCancelled());
    }

    /** Works until there is nothing left, or the simulator is stale. */
    private ClaimedReplicates useOneSimulator(Scheduler.@Nullable Claim left) throws InterruptedException {
        Simulator present = own.get();
        simulator = present;
        ClaimedReplicates claimed = new ClaimedReplicates(this, execution.plan(), scheduler, own, left);
        do {
            present.run(claimed);
            long began = System.nanoTime();
            claimed.deliverAll();
            own.noteHandOver(System.nanoTime() - began);
            show(claimed.replicates(), claimed.events());
        } while (!claimed.isClosed() && scheduler.awaitRoom());
        simulator = null;
        earlierReplicates += claimed.replicates();
        earlierEvents += claimed.events();
        earlierVectorEvents += present.vectorShare() * (double) claimed.events();
        vectorShare = earlierVectorEvents / (double) Math.max(1, earlierEvents);
        return claimed;
    }

    /** Takes the progress of the present simulator. */
    void show(long replicates, long events) {
        shownReplicates = earlierReplicates + replicates;
        shownEvents = earlierEvents + events;
        awaitsCompiler = simulator != null && simulator.awaitsCompiler();
    }

    long replicates() {
        return shownReplicates;
    }

    long events() {
        return shownEvents;
    }

    boolean awaitsCompiler() {
        return awaitsCompiler;
    }

    /** Returns the share of its events that were on vector lanes, once it has ended. */
    double vectorShare() {
        return vectorShare;
    }
}
