package throng.cluster;

import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Queue;
import throng.internal.ensemble.Plan;
import throng.internal.ensemble.PointState;
import throng.io.internal.results.BatchEncoder;

/** The finished, compressed rows and states of one partition's points, made as Spark asks for them. */
final class PartitionRecords implements Iterator<byte[]> {
    private final Iterator<PointState> states;
    private final int end;
    private final Queue<byte[]> ready = new ArrayDeque<>();
    private final BatchEncoder encoder;
    private int next;

    /** Takes the whole states of {@code from <= point < to}, and does not take on trust that they are. */
    PartitionRecords(Iterator<PointState> states, int from, int to, Plan plan) {
        this.states = states;
        next = from;
        end = to;
        encoder = new BatchEncoder(plan, ready::add);
    }

    @Override
    public boolean hasNext() {
        while (ready.isEmpty() && next < end) {
            PointState state = states.hasNext() ? states.next() : null;
            if (state == null || state.point() != next) {
                throw States.miscounted(state == null ? next : Math.min(next, state.point()));
            }
            encoder.add(state);
            if (++next == end) {
                if (states.hasNext()) {
                    throw States.miscounted(state.point());
                }
                encoder.finish();
            }
        }
        return !ready.isEmpty();
    }

    @Override
    public byte[] next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        return ready.remove();
    }
}
