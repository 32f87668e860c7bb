package throng;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/**
 * A reduction of replicates to tables.
 *
 * <p>Replicates reach accumulators in no fixed order, and accumulators merge in no fixed order. Tables are therefore
 * the same on any number of threads only if the order does not matter: count in integers or sum exactly.
 *
 * @param <A> the type of its accumulators
 */
public interface Statistic<A extends Statistic.Accumulator<A>> {
    /** Returns the tables that it fills. */
    List<Schema> tables();

    /** Returns an accumulator that has seen nothing. Called from any thread. */
    A newAccumulator();

    /** Returns whether it sees only replicates that meet the experiment's {@code given} condition. */
    default boolean conditioned() {
        return true;
    }

    /** Returns roughly how many bytes one accumulator can grow to, so that a run too large is refused early. */
    default long bytes() {
        return 0;
    }

    /**
     * A statistic's state for some of the replicates of one point. Used by one thread at a time.
     *
     * @param <A> the implementing type
     */
    interface Accumulator<A> {
        /** Takes in one replicate. */
        void accept(SamplePath path);

        /** Takes in all that a twin has seen. The twin is not used again. */
        void merge(A twin);

        /** Writes the state, which stays usable. */
        void save(DataOutput out) throws IOException;

        /** Reads into a new accumulator what {@link #save} wrote. */
        void load(DataInput in) throws IOException;

        /** Adds rows, sorted, and notices for what it has seen, which may be nothing. The state stays usable. */
        void report(Report report);
    }
}
