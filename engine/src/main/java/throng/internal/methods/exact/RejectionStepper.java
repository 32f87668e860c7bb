package throng.internal.methods.exact;

import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import throng.internal.replicate.Stepper;
import throng.internal.structures.CompositionGroups;
import throng.internal.structures.IndexSet;
import throng.internal.structures.WorkCounts;

/** One thread's {@link RssaCr}. It keeps the time itself, since a rejected candidate moves it on too. */
final class RejectionStepper implements Stepper {
    private final PropensityBounds bounds;
    private final CompositionGroups bins;
    private final Candidates candidates;
    private final int[] records;
    private final boolean anyHasThreeChanges;
    private final int reactions;
    private final double[] values;
    private final double[] box;

    /** The time of the last candidate. */
    private double clock;

    private double lastFiring;
    private int rejections;
    private int reaction;

    @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the loads that warm the cache.
    private long prefetched;

    RejectionStepper(
            PropensityBounds bounds,
            CompositionGroups bins,
            FiringRecords records,
            double[] values,
            UniformRandomProvider random) {
        this.bounds = bounds;
        this.bins = bins;
        this.records = records.records;
        this.values = values;
        anyHasThreeChanges = records.anyHasThreeChanges;
        reactions = this.records.length / FiringRecords.STRIDE - 1;
        box = bounds.box;
        candidates = new Candidates(bins, random);
    }

    @Override
    public void start(double time, double end, double[] kept) {
        candidates.reset();
        restart(time);
    }

    @Override
    public void restart(double time) {
        clock = time;
        rejections = 0;
        bounds.rebuild();
        candidates.check();
    }

    @Override
    public void update(double time, IndexSet slots) {
        clock = time;
        bounds.update(slots);
        candidates.check();
    }

    @Override
    public double propose(double time, double limit) {
        while (candidates.next < candidates.found || findCandidates()) {
            int at = candidates.next++;
            reaction = candidates.reactions[at];
            clock += candidates.waits[at];
            if (reaction < reactions && bounds.exceeds(reaction, candidates.levels[at])) {
                rejections = 0;
                return clock;
            }
            WorkCounts.addRejections(1);
            if (++rejections > PropensityBounds.MOST_REJECTIONS && reaction < reactions) {
                bounds.tighten(reaction);
                candidates.check();
            }
        }
        if (bins.total() == 0) {
            return Double.POSITIVE_INFINITY;
        }
        bounds.tightenAll();
        return propose(time, limit);
    }

    /** Returns false if the total of the bounds is zero or infinite. */
    private boolean findCandidates() {
        double total = bins.total();
        if (total == 0 || total == Double.POSITIVE_INFINITY) {
            return false;
        }
        if (candidates.findMore(total, reactions >= Candidates.FEWEST_BEYOND_CACHE)) {
            prefetch();
        }
        return true;
    }

    /** Reads what the candidates will need, in a loop with no branch, so that the waits for memory overlap. */
    private void prefetch() {
        double sum = 0;
        for (int i = candidates.next; i < candidates.found; i++) {
            int at = FiringRecords.STRIDE * candidates.reactions[i];
            int first = records[at + FiringRecords.SPECIES];
            int second = records[at + FiringRecords.SPECIES + 1];
            sum += (box[2 * records[at]] + values[first]) + (values[second] + box[2 * first] + box[2 * second]);
        }
        prefetched = Double.doubleToRawLongBits(sum);
    }

    @Override
    public int reaction() {
        return reaction;
    }

    @Override
    public long commit() {
        bounds.fire(reaction);
        candidates.check();
        return 1;
    }

    @Override
    public int fireBefore(double limit, int most, boolean @Nullable [] watched) {
        int fired = 0;
        while (candidates.next < candidates.found || findCandidates()) {
            fired += fireFound(limit, Math.min(candidates.found - candidates.next, most - fired), watched);
            if (candidates.next < candidates.found) {
                break;
            }
        }
        return fired;
    }

    /** Does as {@link #propose} and {@link #commit} would, and stops before a candidate that needs more than a test. */
    private int fireFound(double limit, int most, boolean @Nullable [] watched) {
        int[] records = this.records;
        double[] values = this.values;
        double[] box = this.box;
        double time = clock;
        int streak = rejections;
        int fired = 0;
        int i = candidates.next;
        for (int end = i + most; i < end; i++) {
            int candidate = candidates.reactions[i];
            int at = FiringRecords.STRIDE * candidate;
            int coefficient = records[at];
            int flags = records[at + FiringRecords.FLAGS];
            double next = time + candidates.waits[i];
            double level = candidates.levels[i];
            double factors = values[records[at + 1]] * (values[records[at + 2]] - (flags & FiringRecords.OFFSET));
            if (level < box[2 * coefficient] * factors
                    || (level < box[2 * coefficient + 1] * factors
                            && level < bounds.exact.get(coefficient) * factors)) {
                if (!(next < limit)
                        || (flags & FiringRecords.UNUSUAL) != 0
                        || (watched != null && watched[candidate])
                        || !changeWithinIntervals(at)) {
                    break;
                }
                if ((flags & FiringRecords.UPDATES_VALUES) != 0) {
                    bounds.updateExactValues(candidate);
                }
                lastFiring = next;
                streak = 0;
                fired++;
            } else if (streak < PropensityBounds.MOST_REJECTIONS) {
                streak++;
                WorkCounts.addRejections(1);
            } else {
                break;
            }
            time = next;
        }
        candidates.next = i;
        clock = time;
        rejections = streak;
        return fired;
    }

    /** Applies a firing, unless a count would leave its interval. */
    private boolean changeWithinIntervals(int at) {
        int amounts = records[at + FiringRecords.AMOUNTS];
        int first = records[at + FiringRecords.SPECIES];
        int second = records[at + FiringRecords.SPECIES + 1];
        double firstCount = values[first] + (byte) amounts;
        double secondCount = values[second] + (byte) (amounts >> Byte.SIZE);
        if (leaves(first, firstCount) || leaves(second, secondCount)) {
            return false;
        }
        if (anyHasThreeChanges) {
            int third = records[at + FiringRecords.SPECIES + 2];
            double thirdCount = values[third] + (byte) (amounts >> (2 * Byte.SIZE));
            if (leaves(third, thirdCount)) {
                return false;
            }
            values[third] = thirdCount;
        }
        values[first] = firstCount;
        values[second] = secondCount;
        return true;
    }

    private boolean leaves(int species, double count) {
        return count < box[2 * species] || count > box[2 * species + 1];
    }

    @Override
    public double lastFiring() {
        return lastFiring;
    }
}
