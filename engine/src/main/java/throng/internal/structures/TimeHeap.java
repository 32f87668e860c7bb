package throng.internal.structures;

import java.util.Arrays;

/** A binary heap that holds one time for each reaction, and can change any of them. */
public final class TimeHeap {
    private final int size;

    /** By place in the heap, from 1. The place after the last holds infinity, so every parent has two children. */
    private final double[] times;

    private final int[] reactions;
    private final int[] places;

    public TimeHeap(int size) {
        this.size = size;
        times = new double[size + 2];
        reactions = new int[size + 2];
        places = new int[size];
    }

    /** Sets every time to infinity. */
    public void reset() {
        Arrays.fill(times, Double.POSITIVE_INFINITY);
        for (int reaction = 0; reaction < size; reaction++) {
            reactions[reaction + 1] = reaction;
            places[reaction] = reaction + 1;
        }
    }

    public int first() {
        return reactions[1];
    }

    public double firstTime() {
        return times[1];
    }

    public double time(int reaction) {
        return times[places[reaction]];
    }

    public void subtractFromAll(double shift) {
        for (int place = 1; place <= size; place++) {
            times[place] -= shift;
        }
    }

    public void set(int reaction, double time) {
        int place = places[reaction];
        while (place > 1 && time < times[place / 2]) {
            place = pull(place / 2, place);
        }
        while (2 * place <= size) {
            int child = 2 * place + (times[2 * place + 1] < times[2 * place] ? 1 : 0);
            if (times[child] >= time) {
                break;
            }
            place = pull(child, place);
        }
        times[place] = time;
        reactions[place] = reaction;
        places[reaction] = place;
    }

    /** Moves an entry into a vacant place, and returns the place that it leaves. */
    private int pull(int from, int to) {
        WorkCounts.addSearchSteps(1);
        times[to] = times[from];
        reactions[to] = reactions[from];
        places[reactions[to]] = to;
        return from;
    }
}
