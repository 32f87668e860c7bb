package throng.internal.waiting;

import java.util.Arrays;

/** Sorts the earliest of many times, in linear time if they are fairly evenly spread. It keeps its working space. */
final class BucketSort {
    /** With more in one bucket, insertion would be slow. */
    private static final int FULLEST_BUCKET = 24;

    private static final int CHUNK = 256;

    private double[] taken = new double[CHUNK];
    private int[] starts = {};
    private int count;

    /** Takes the times up to a limit out of an array, closes the gaps, and returns their number. */
    int takeUpTo(double limit, double[] times, int size) {
        // Each time is written to both places, so that there is no branch to mispredict.
        if (limit == Double.POSITIVE_INFINITY) {
            taken = size > taken.length ? new double[size] : taken;
            System.arraycopy(times, 0, taken, 0, size);
            count = size;
            return size;
        }
        int early = 0;
        for (int from = 0; from < size; from += CHUNK) {
            if (taken.length < early + CHUNK) {
                taken = Arrays.copyOf(taken, early + early / 2 + CHUNK);
            }
            double[] out = taken;
            for (int i = from, to = Math.min(size, from + CHUNK); i < to; i++) {
                double time = times[i];
                out[early] = time;
                times[i - early] = time;
                early += (int) (~Double.doubleToRawLongBits(limit - time) >>> (Long.SIZE - 1));
            }
        }
        count = early;
        return early;
    }

    /** Writes what was taken in ascending order. */
    void sortInto(double[] sorted, double limit) {
        double least = limit;
        for (int i = 0; i < count; i++) {
            least = taken[i] < least ? taken[i] : least;
        }
        int buckets = 2 * count;
        double scale = (buckets - 1) / (limit - least);
        if (!(scale > 0 && Double.isFinite(scale)) || !findStarts(least, scale, buckets)) {
            System.arraycopy(taken, 0, sorted, 0, count);
            Arrays.sort(sorted, 0, count);
            return;
        }
        for (int i = 0; i < count; i++) {
            sorted[starts[(int) ((taken[i] - least) * scale)]++] = taken[i];
        }
        for (int i = 1; i < count; i++) {
            double time = sorted[i];
            int place = i;
            for (; place > 0 && time < sorted[place - 1]; place--) {
                sorted[place] = sorted[place - 1];
            }
            sorted[place] = time;
        }
    }

    /** Returns false if a bucket is too full. */
    private boolean findStarts(double least, double scale, int buckets) {
        if (starts.length < buckets) {
            starts = new int[buckets + buckets / 2];
        }
        Arrays.fill(starts, 0, buckets, 0);
        for (int i = 0; i < count; i++) {
            if (++starts[(int) ((taken[i] - least) * scale)] > FULLEST_BUCKET) {
                return false;
            }
        }
        for (int bucket = 0, before = 0; bucket < buckets; bucket++) {
            int size = starts[bucket];
            starts[bucket] = before;
            before += size;
        }
        return true;
    }
}
