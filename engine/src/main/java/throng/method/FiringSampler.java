package throng.method;

/**
 * Decides which reaction fires next, and when. After a {@link #restart}, Throng repeats {@link #nextWait}, {@link
 * #nextReaction} and {@link #fired}. It may drop a proposed firing, and then restarts.
 */
public interface FiringSampler {
    /**
     * Starts afresh from the system's present state: at the start of a replicate, and after any change that is not a
     * firing. Nothing from before may affect what follows, or results would depend on threads, shards and resuming.
     */
    void restart();

    /** Draws the next firing, and returns the time until it: infinity if nothing can fire. */
    double nextWait();

    /** Returns the reaction of that firing. It is called once after each finite wait. */
    int nextReaction();

    /** Takes note that the firing has happened. The system's counts have changed already. */
    void fired(int reaction);

    /**
     * Takes note that the wait has passed and nothing has fired or changed. That happens where a law follows the clock:
     * the system gives an upper bound as its propensity, and Throng rejects the excess. A sampler that keeps no firing
     * times need do nothing here.
     */
    default void thinned() {
        restart();
    }
}
