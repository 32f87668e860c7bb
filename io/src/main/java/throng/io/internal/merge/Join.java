package throng.io.internal.merge;

import java.io.IOException;

/** A way to give a writer all the points of the shards. */
interface Join extends AutoCloseable {
    /** The share of a merge's progress that checking the shards' files counts for. Joining is the rest. */
    double CHECKING_SHARE = 0.1;

    /** Returns false if it was cancelled. */
    boolean run(MergeThreads threads) throws IOException;

    /** Prepares the writer for a checkpoint. */
    default void beforeCheckpoint() {}

    @Override
    default void close() {}
}
