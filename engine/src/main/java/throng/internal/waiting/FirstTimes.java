package throng.internal.waiting;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import throng.internal.structures.TimeHeap;

/** The first time in each queue, and which of them is the earliest. Two queues need no heap. */
final class FirstTimes {
    private final @Nullable TimeHeap heap;
    private final double[] pair = new double[2];
    private int earlier;

    FirstTimes(int queues) {
        heap = queues > pair.length ? new TimeHeap(queues) : null;
    }

    void reset() {
        Arrays.fill(pair, Double.POSITIVE_INFINITY);
        earlier = 0;
        if (heap != null) {
            heap.reset();
        }
    }

    int first() {
        return heap != null ? heap.first() : earlier;
    }

    double firstTime() {
        return heap != null ? heap.firstTime() : pair[first()];
    }

    double time(int queue) {
        return heap != null ? heap.time(queue) : pair[queue];
    }

    void set(int queue, double time) {
        if (heap != null) {
            heap.set(queue, time);
        } else {
            pair[queue] = time;
            earlier = pair[1] < pair[0] ? 1 : 0;
        }
    }
}
