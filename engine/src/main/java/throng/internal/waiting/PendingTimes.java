package throng.internal.waiting;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * The times at which one reaction will take the individuals that wait for it. Adding one, taking the first and removing a
 * random one each cost constant time on average, and at worst the logarithm of their number.
 *
 * <p>It is a lazy queue (Rönngren, Riboe and Ayani, Int. J. Comput. Simul. 3:303, 1993). Most times lie unsorted beyond a
 * boundary. When those before it run out, the earliest third or so is sorted in one go, which reads memory in order where a
 * large heap would miss the cache at every level. The few that arrive before the boundary go into a small heap.
 */
public final class PendingTimes {
    private static final double[] NONE = {};
    private static final double NEVER = Double.POSITIVE_INFINITY;

    /** Up to this many, the heap alone is quicker. */
    private static final int FEW = 32;

    /** The boundary is the third earliest of this many. */
    private static final int SAMPLE = 9;

    private double boundary = Double.NEGATIVE_INFINITY;
    private double[] later = NONE;
    private int laterSize;
    private double[] heap = NONE;
    private int heapSize;

    /** Ascending from {@code next} to {@code end}, with NaN where one was removed, but never at {@code next}. */
    private double[] sorted = NONE;

    private int next;
    private int end;
    private int gaps;
    private @Nullable BucketSort sorter;

    public int size() {
        return laterSize + heapSize + end - next - gaps;
    }

    public void clear() {
        laterSize = 0;
        forgetEarlier();
    }

    private void forgetEarlier() {
        boundary = Double.NEGATIVE_INFINITY;
        heapSize = 0;
        next = 0;
        end = 0;
        gaps = 0;
    }

    void add(double time) {
        if (time > boundary) {
            later = withRoom(later, laterSize + 1);
            later[laterSize++] = time;
        } else {
            addEarly(time);
        }
    }

    private void addEarly(double time) {
        heap = withRoom(heap, heapSize + 1);
        rise(heapSize++, time);
        if (heapSize > 2 * FEW && heapSize > laterSize + end - next) {
            unsort();
        }
    }

    private static double[] withRoom(double[] array, int size) {
        return size <= array.length ? array : Arrays.copyOf(array, size + size / 2 + 2);
    }

    /** Returns the earliest time, or infinity if there is none. */
    double first() {
        if (next < end) {
            return heapSize > 0 && heap[0] < sorted[next] ? heap[0] : sorted[next];
        }
        if (heapSize > 0) {
            return heap[0];
        }
        if (laterSize == 0) {
            return NEVER;
        }
        moveBoundary();
        return first();
    }

    void removeFirst() {
        if (next == end && heapSize == 0) {
            moveBoundary();
        }
        if (next < end && (heapSize == 0 || sorted[next] <= heap[0])) {
            advance();
        } else {
            removeFromHeap(0);
        }
    }

    private void advance() {
        next++;
        while (gaps > 0 && Double.isNaN(sorted[next])) {
            next++;
            gaps--;
        }
    }

    /** Removes one, each with the same probability. */
    void removeAny(UniformRandomProvider random) {
        if (gaps > size()) {
            unsort();
        }
        while (true) {
            int place = random.nextInt(size() + gaps);
            if (place < laterSize) {
                later[place] = later[--laterSize];
                return;
            }
            place -= laterSize;
            if (place < heapSize) {
                removeFromHeap(place);
                return;
            }
            place += next - heapSize;
            if (place == next) {
                advance();
                return;
            }
            if (!Double.isNaN(sorted[place])) {
                sorted[place] = Double.NaN;
                gaps++;
                return;
            }
        }
    }

    private void rise(int from, double time) {
        int place = from;
        for (; place > 0 && time < heap[(place - 1) / 2]; place = (place - 1) / 2) {
            heap[place] = heap[(place - 1) / 2];
        }
        heap[place] = time;
    }

    /** Moves the vacancy down to a leaf, from which the last entry seldom has far to rise. */
    private void removeFromHeap(int from) {
        double last = heap[--heapSize];
        if (from < heapSize) {
            int place = from;
            for (int child = 2 * place + 1; child < heapSize; child = 2 * place + 1) {
                child += child + 1 < heapSize && heap[child + 1] < heap[child] ? 1 : 0;
                heap[place] = heap[child];
                place = child;
            }
            rise(place, last);
        }
    }

    private void moveBoundary() {
        forgetEarlier();
        if (laterSize <= FEW) {
            boundary = NEVER;
            heap = withRoom(heap, laterSize);
            while (laterSize > 0) {
                rise(heapSize++, later[--laterSize]);
            }
            return;
        }
        boundary = thirdOfSample();
        if (sorter == null) {
            sorter = new BucketSort();
        }
        end = sorter.takeUpTo(boundary, later, laterSize);
        laterSize -= end;
        sorted = withRoom(sorted, end);
        sorter.sortInto(sorted, boundary);
    }

    private double thirdOfSample() {
        double first = NEVER;
        double second = NEVER;
        double third = NEVER;
        for (int i = 0, stride = laterSize / SAMPLE; i < SAMPLE; i++) {
            double time = later[i * stride];
            third = Math.min(third, Math.max(second, time));
            second = Math.min(second, Math.max(first, time));
            first = Math.min(first, time);
        }
        return third;
    }

    private void unsort() {
        later = withRoom(later, size());
        laterSize = appendEarlier(later, laterSize);
        forgetEarlier();
    }

    private int appendEarlier(double[] target, int from) {
        System.arraycopy(heap, 0, target, from, heapSize);
        int size = from + heapSize;
        for (int place = next; place < end; place++) {
            if (!Double.isNaN(sorted[place])) {
                target[size++] = sorted[place];
            }
        }
        return size;
    }

    /** A copy of a copy, and one that is saved and read, has its times in the same order, and so has the same future. */
    public void copyFrom(PendingTimes other) {
        clear();
        later = withRoom(later, other.size());
        System.arraycopy(other.later, 0, later, 0, other.laterSize);
        laterSize = other.appendEarlier(later, other.laterSize);
    }

    public void write(DataOutput out) throws IOException {
        unsort();
        out.writeInt(laterSize);
        for (int i = 0; i < laterSize; i++) {
            out.writeDouble(later[i]);
        }
    }

    /** Reads what {@link #write} wrote. */
    public void read(DataInput in) throws IOException {
        clear();
        for (int left = in.readInt(); left > 0; left--) {
            later = withRoom(later, laterSize + 1);
            later[laterSize++] = in.readDouble();
        }
    }
}
