package throng.internal.replicate;

import java.util.List;
import throng.internal.structures.IndexSet;
import throng.internal.structures.TimeHeap;

/** When each {@link TimeCondition} of one replicate next flips, if all else stands still. */
final class TimeFlips {
    private final List<TimeCondition> conditions;
    private final TimeHeap flips;
    private final IndexSet stale;

    TimeFlips(List<TimeCondition> conditions) {
        this.conditions = conditions;
        flips = new TimeHeap(conditions.size());
        stale = new IndexSet(conditions.size());
        flips.reset();
    }

    void reset() {
        flips.reset();
        stale.clear();
        for (int condition = 0; condition < conditions.size(); condition++) {
            stale.add(condition);
        }
    }

    /** Notes that something which a condition reads has changed. */
    void touch(int condition) {
        stale.add(condition);
    }

    /** For a caller that does not know what has changed: only counts, or anything after an event. */
    void touchAll(boolean afterEvent) {
        for (int i = 0; i < conditions.size(); i++) {
            if (conditions.get(i).followsCounts()
                    || (afterEvent && !conditions.get(i).isInvariant())) {
                stale.add(i);
            }
        }
    }

    /** Returns a condition that has flipped by this reading of the clock, each once, or else -1. */
    int nextPassed(double clock) {
        if (flips.firstTime() > clock) {
            return -1;
        }
        int condition = flips.first();
        flips.set(condition, Double.POSITIVE_INFINITY);
        stale.add(condition);
        return condition;
    }

    /** Returns the reading of the clock at the next flip. */
    double next(double clock, double end, double[] values) {
        while (stale.size() > 0) {
            int condition = stale.removeLast();
            flips.set(condition, conditions.get(condition).nextFlip(clock, end, values));
        }
        return flips.firstTime();
    }

    /** Returns the time at which to act on that flip. */
    double timeOfNext(double[] values) {
        double flip = flips.firstTime();
        return flip == Double.POSITIVE_INFINITY
                ? flip
                : conditions.get(flips.first()).timeOf(flip, values);
    }
}
