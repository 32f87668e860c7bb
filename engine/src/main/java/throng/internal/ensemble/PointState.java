package throng.internal.ensemble;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import throng.Statistic;
import throng.internal.statistics.Accumulators;
import throng.internal.statistics.samples.Moments;
import throng.internal.tables.PointMeans;

/** What some of one point's replicates have yielded. States of disjoint replicates merge in any order. */
public final class PointState {
    /** {@link DataOutput#writeUTF} takes 65,535 bytes, and a character at most three. */
    private static final int LONGEST_FAILURE = 20_000;

    private final int point;
    private final ReplicateSet done = new ReplicateSet();
    private final Accumulators accumulators;
    private long events;
    private long failedReplicate = Long.MAX_VALUE;
    private @Nullable String failure;

    public PointState(int point, List<Statistic<?>> statistics) {
        this.point = point;
        accumulators = new Accumulators(statistics);
    }

    public int point() {
        return point;
    }

    /** Returns the replicates that the accumulators have seen. */
    public ReplicateSet done() {
        return done;
    }

    public Accumulators accumulators() {
        return accumulators;
    }

    Moments.Sums moments() {
        return accumulators.first(Moments.Sums.class);
    }

    /** Returns the means, or null if the point failed. */
    public @Nullable PointMeans means() {
        return failure == null ? moments() : null;
    }

    public long events() {
        return events;
    }

    /** Returns why the point failed, if it did: the fault of its lowest failing replicate. */
    public Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    /** Returns the lowest replicate that failed: -1 for the initial values, and the largest long if none did. */
    long failedReplicate() {
        return failedReplicate;
    }

    public void addEvents(long count) {
        events += count;
    }

    public void fail(long replicate, String why) {
        if (replicate < failedReplicate) {
            failedReplicate = replicate;
            failure = why.substring(0, Math.min(why.length(), LONGEST_FAILURE));
        }
    }

    /**
     * Takes in another state of the same point, which is not used again.
     *
     * @throws IllegalArgumentException if they share a replicate
     */
    public void merge(PointState other) {
        done.addAll(other.done);
        accumulators.merge(other.accumulators);
        events += other.events;
        if (other.failure != null) {
            fail(other.failedReplicate, other.failure);
        }
    }

    public void save(DataOutput out) throws IOException {
        out.writeInt(point);
        out.writeLong(events);
        out.writeBoolean(failure != null);
        if (failure != null) {
            out.writeLong(failedReplicate);
            out.writeUTF(failure);
        }
        done.save(out);
        accumulators.save(out);
    }

    public static PointState load(DataInput in, List<Statistic<?>> statistics) throws IOException {
        PointState state = new PointState(in.readInt(), statistics);
        state.events = in.readLong();
        if (in.readBoolean()) {
            state.fail(in.readLong(), in.readUTF());
        }
        state.done.load(in);
        state.accumulators.load(in);
        return state;
    }
}
