package throng.internal.replicate;

import java.lang.ref.WeakReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one thread's {@link Simulator} out of the cache lines that other threads use.
 *
 * <p>A thread allocates in a stretch of memory that is its alone. A garbage collection then packs the objects of all
 * threads together, so a field written at every firing can land beside one that another thread reads at every firing.
 * Both then wait for memory, and as the inner loops allocate nothing, no later collection parts them. So after any
 * collection the simulator's replicates are finished, and the thread allocates all that it writes to anew. No method or
 * statistic has to do anything for this, and no result depends on when it happens.
 */
public final class OwnSimulator {
    /** Where collections are frequent, rebuilding takes about one part in this of the time at most. */
    private static final int TIME_PER_REBUILDING_TIME = 100;

    /** New accumulators are garbage that brings on the next collection, at a cost that is not seen here. */
    private static final long LEAST_NANOS_BETWEEN_REBUILDS = 500_000_000;

    /** A simulator that waits for the compiler is left alone for this long, since that wait causes collections itself. */
    private static final long MOST_NANOS_FOR_COMPILER = 5_000_000_000L;

    private final Supplier<Simulator> factory;
    private @Nullable Simulator simulator;

    /** Any collection clears this. */
    private WeakReference<Object> sentinel = new WeakReference<>(null);

    private long earliestRebuild;
    private boolean built;
    private boolean stale;
    private long staleSince;
    private long builtAt;
    private long handOverNanos;

    public OwnSimulator(Supplier<Simulator> factory) {
        this.factory = factory;
    }

    /** Returns whether the simulator should be given no more replicates, so that {@link #get} can replace it. */
    public boolean isStale() {
        if (!stale && simulator != null && sentinel.refersTo(null)) {
            staleSince = System.nanoTime();
            stale = staleSince - earliestRebuild >= 0
                    && (!simulator.awaitsCompiler() || staleSince - builtAt > MOST_NANOS_FOR_COMPILER);
        }
        return stale;
    }

    /** Notes how long it took to hand on what the simulator had yielded, which every rebuilding costs too. */
    public void noteHandOver(long nanos) {
        handOverNanos = nanos;
    }

    /** Returns the simulator, or a new one if it is stale. It must have no unfinished replicates. */
    public Simulator get() {
        if (simulator == null || isStale()) {
            long began = simulator != null && simulator.runsSideBySide() ? staleSince : System.nanoTime();

            // The old one goes first, since it may hold a large part of the heap.
            simulator = null;
            sentinel = new WeakReference<>(new Object());
            simulator = factory.get();
            stale = false;
            builtAt = System.nanoTime();
            long pause = Math.max(
                    LEAST_NANOS_BETWEEN_REBUILDS, TIME_PER_REBUILDING_TIME * (builtAt - began + handOverNanos));
            // The first build also loads classes, and says little of the cost of another.
            earliestRebuild = built ? builtAt + pause : builtAt;
            built = true;
        }
        return simulator;
    }
}
