package throng.internal.replicate;

/** One thread's means of running replicates. */
public interface Simulator {
    /** Runs replicates until the source has none and all are finished, or until the source says to stop. */
    void run(ReplicateSource source);

    /** Returns whether a free core would do more good to the JIT compiler than to another simulator. */
    default boolean awaitsCompiler() {
        return false;
    }

    /** Returns whether it runs many replicates at once, and so slows down while the last of them finish. */
    default boolean runsSideBySide() {
        return false;
    }

    /** Returns the number of steps that it has taken on vector lanes, as a share of all. */
    default double vectorShare() {
        return 0;
    }
}
