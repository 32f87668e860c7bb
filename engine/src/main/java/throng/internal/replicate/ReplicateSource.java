package throng.internal.replicate;

import throng.SamplePath;
import throng.SimulationException;

/** Where a {@link Simulator} gets its replicates, and hands them back. One thread uses each. */
public interface ReplicateSource {
    /** {@linkplain Replicate#assign Assigns} the next replicate, or returns false if there is none just now. */
    boolean next(Replicate replicate);

    void finished(Replicate replicate, long events);

    /** Takes a path that was put together from several runs, in place of the replicate's own. */
    default void finished(Replicate replicate, SamplePath path, long events) {
        throw new UnsupportedOperationException("This source takes no variants");
    }

    void failed(Replicate replicate, SimulationException fault);

    /** Returns true, and forgets the replicate, if its point has failed and it need not be finished. */
    boolean dropIfUseless(Replicate replicate);

    /**
     * To be called every millisecond or so, with the firings of the unfinished replicates. Returns false if the
     * simulator should return at once.
     */
    boolean checkIn(long eventsInFlight);
}
