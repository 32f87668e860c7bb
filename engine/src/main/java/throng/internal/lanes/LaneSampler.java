package throng.internal.lanes;

import org.jspecify.annotations.Nullable;
import throng.internal.codegen.Row;
import throng.internal.replicate.CompiledExperiment;
import throng.internal.replicate.Replicate;

/**
 * Takes samples from a tile's rows. Most flagged lanes need nothing else, and this touches far fewer cache lines than
 * going through each {@link Replicate}.
 *
 * <p>A lane first notes its counts in a short list, once however many samples they serve. A {@link PathWriter} then
 * moves the list to the paths in one go, since on a fine grid those are too large for the cache. On a grid with a
 * sample for every few firings, lanes are not flagged for samples at all, and a {@link StepLog} serves as their lists. {@link ShortPaths} need no list.
 */
final class LaneSampler {
    /** Unused elements at each end of the arrays, which keep other objects out of their cache lines. */
    private static final int PADDING = 32;

    private static final int MOST_NOTES = 64;
    private static final int FEWEST_NOTES = 8;
    private static final int NUMBERS_PER_LANE = 512;

    private static final int MOST_EVENTS_PER_LOGGED_SAMPLE = 6;
    private static final int MOST_LOGGED_COUNTS = 32;

    /** The first replicates to finish are the shortest, so this many without a firing prove nothing. */
    private static final double REPLICATES_BEFORE_LOGGING = 32;

    private final double[] times;

    /** The samples in unit time. */
    private final double density;

    private final double firstTime;
    private final boolean even;
    /** Where the rows that a note copies start, at either phase. */
    private final int[] countStarts;

    private final int[] swappedStarts;
    private final PathWriter writer;
    private final @Nullable ShortPaths shortPaths;
    private final boolean records;
    private final int depth;

    /** Lane by lane and note by note: the counts, and the first sample that they serve. After the last comes the next sample. */
    private final double[] noted;

    private final int[] firstSamples;

    private final int[] notes = new int[Row.LANES + 2 * PADDING];

    private final double[] limit = new double[Row.LANES];
    private final Replicate[] replicates = new Replicate[Row.LANES];

    private final int timeStart;
    private final int horizonStart;
    private final boolean mayLog;
    private final int[] loggedSamples = new int[StepLog.STEPS + 2 * PADDING];
    private @Nullable StepLog log;

    /** The lanes that take their samples from the log. */
    private long logged;

    /** By how much the finished replicates' firings fall short of too many for the log. */
    private double slack;

    LaneSampler(CompiledExperiment experiment, LaneLayout layout, PathWriter.Code code) {
        times = experiment.setup().grid().times();
        density = 1 / experiment.setup().grid().step();
        firstTime = times[0];
        // The rounding below holds only while the start is within 2^31 steps of the first sample.
        even = experiment.setup().grid().isEven()
                && (firstTime - experiment.setup().grid().start()) * density < 0x1p30;
        countStarts = layout.starts(code.slots, 0);
        swappedStarts = layout.starts(code.slots, Row.LANES);
        writer = new PathWriter(code, times);
        shortPaths = ShortPaths.of(times, layout, code);
        records = !experiment.recorded().isEmpty();
        timeStart = layout.time.start();
        horizonStart = layout.horizon.start();
        slack = -REPLICATES_BEFORE_LOGGING * MOST_EVENTS_PER_LOGGED_SAMPLE * times.length;
        mayLog = records && experiment.isExact() && countStarts.length <= MOST_LOGGED_COUNTS;
        int fitting = Math.max(FEWEST_NOTES, NUMBERS_PER_LANE / Math.max(1, countStarts.length));
        // An odd length keeps the lanes' lists from sharing a few sets of the cache.
        depth = (Math.min(times.length, Math.min(MOST_NOTES, fitting)) - 1) | 1;
        noted = new double[Row.LANES * depth * countStarts.length + 2 * PADDING];
        firstSamples = new int[Row.LANES * (depth + 1) + 2 * PADDING];
    }

    /** The way of sampling follows from the replicates so far. It changes no result. */
    void noteFinished(long events) {
        slack += (double) MOST_EVENTS_PER_LOGGED_SAMPLE * times.length - (double) events;
    }

    /** Returns the lane's horizon. */
    double takeOver(int lane, Replicate replicate) {
        begin(lane, replicate, replicate.recording().nextSample(), mayLog && slack > 0);
        limit[lane] = records ? replicate.onlySamplesUntil() : Double.NEGATIVE_INFINITY;
        return isLogged(lane) ? limit[lane] : replicate.horizon();
    }

    private void begin(int lane, Replicate replicate, int sample, boolean logs) {
        replicates[lane] = replicate;
        if (shortPaths != null) {
            shortPaths.takeOver(lane, replicate);
        }
        skipTo(sample, lane);
        logged = logs ? logged | 1L << lane : logged & ~(1L << lane);
        if (logs) {
            log = log == null ? new StepLog(countStarts.length, timeStart) : log;
            log.skipAll(lane);
        }
    }

    private boolean isLogged(int lane) {
        return (logged & 1L << lane) != 0;
    }

    /** To be called after each exact step, which the first lanes have taken at a phase. */
    void afterStep(double[] reals, int phase, int lanes) {
        if (log == null || Long.numberOfTrailingZeros(logged) >= lanes) {
            return;
        }
        if (log.isFull()) {
            for (int lane = 0; lane < lanes; lane++) {
                flushLog(lane, 0);
            }
            log.clear();
        }
        log.add(reals, starts(phase), phase, lanes);
    }

    private int[] starts(int phase) {
        return phase == 0 ? countStarts : swappedStarts;
    }

    /** Writes out the samples before the lane's last step. */
    void handBack(int lane, Replicate replicate) {
        flush(lane);
        flushLog(lane, 1);
        replicate.recording().skipTo(nextSample(lane));
    }

    /** Covers nothing in a lane until the next {@link #takeOver}. */
    void suspend(int lane) {
        limit[lane] = Double.NEGATIVE_INFINITY;
    }

    /**
     * Takes the samples before some lanes' firings, and moves their horizons. Returns the lanes in which more than samples
     * comes first, and leaves those alone.
     *
     * @param phase the copy of the doubled rows that holds until the firings
     * @param firings where the row of their times starts
     */
    long take(long lanes, double[] reals, int phase, int firings) {
        long others = 0;
        long full = 0;
        // With no call in this loop, the compiler keeps the arrays and their lengths in registers.
        for (long left = lanes; left != 0; left &= left - 1) {
            int lane = Long.numberOfTrailingZeros(left);
            double firing = reals[firings + lane];
            if (!covers(lane, firing)) {
                others |= 1L << lane;
            } else if (note(firing, lane, reals, phase)) {
                full |= 1L << lane;
            }
        }
        for (; full != 0; full &= full - 1) {
            flush(Long.numberOfTrailingZeros(full));
        }
        return others;
    }

    /** Like {@link #take} in one lane, for the samples up to and at the end of a leap. Returns false if more comes first. */
    boolean takeAfterLeap(double end, int lane, double[] reals, int phase) {
        if (!covers(lane, Math.nextUp(end))) {
            return false;
        }
        if (note(Math.nextUp(end), lane, reals, phase)) {
            flush(lane);
        }
        return true;
    }

    /** Takes the samples before a row of a series, and moves the limit on. Returns false if the lane is suspended. */
    boolean passRow(double row, double nextLimit, int lane, double[] reals, int phase) {
        if (!covers(lane, row)) {
            return false;
        }
        limit[lane] = nextLimit;
        if (log != null && isLogged(lane)) {
            log.endLastStepAt(row, lane);
            reals[horizonStart + lane] = limit[lane];
        } else if (times[nextSample(lane)] >= row) {
            awaitSample(nextSample(lane), lane, reals);
        } else if (note(row, lane, reals, phase)) {
            flush(lane);
        }
        return true;
    }

    private boolean covers(int lane, double firing) {
        return firing <= limit[lane];
    }

    /** Returns whether the lane's list is now full. */
    private boolean note(double firing, int lane, double[] reals, int phase) {
        if (shortPaths != null) {
            int next = shortPaths.take(firstSamples[firstOf(lane)], firing, lane, reals, phase);
            firstSamples[firstOf(lane)] = next;
            awaitSample(next, lane, reals);
            return false;
        }
        int[] counts = starts(phase);
        int count = notes[PADDING + lane];
        int note = lane * depth + count;
        copyCounts(reals, counts, lane, PADDING + note * counts.length);
        int sample = firstSampleFrom(firing, firstSamples[firstOf(lane) + count]);
        firstSamples[firstOf(lane) + count + 1] = sample;
        notes[PADDING + lane] = count + 1;
        awaitSample(sample, lane, reals);
        return count + 1 == depth;
    }

    private void awaitSample(int sample, int lane, double[] reals) {
        reals[horizonStart + lane] = times[sample] < limit[lane] ? times[sample] : limit[lane];
    }

    /** Returns where a lane's first samples begin. */
    private int firstOf(int lane) {
        return PADDING + lane * (depth + 1);
    }

    private int nextSample(int lane) {
        return firstSamples[firstOf(lane) + notes[PADDING + lane]];
    }

    private void skipTo(int sample, int lane) {
        notes[PADDING + lane] = 0;
        firstSamples[firstOf(lane)] = sample;
    }

    private void copyCounts(double[] reals, int[] starts, int lane, int to) {
        // C2 would unroll a counted loop, which costs more than the few turns of a small model.
        for (int i = 0; i != starts.length; i = (i + 1) & Integer.MAX_VALUE) {
            noted[to + i] = reals[starts[i] + lane];
        }
    }

    /** On an even grid it is the nearest sample or the next. A search would cost a wrong guess at a branch for most notes. */
    private int firstSampleFrom(double time, int earliest) {
        if (!even) {
            int sample = earliest;
            while (times[sample] < time) {
                sample++;
            }
            return sample;
        }
        int nearest = Math.max(0, Math.min(times.length - 1, (int)
                Double.doubleToRawLongBits((time - firstTime) * density + 0x1.8p52)));
        return nearest + (int) (Double.doubleToRawLongBits(times[nearest] - time) >>> (Long.SIZE - 1));
    }

    private void flush(int lane) {
        int count = notes[PADDING + lane];
        if (count > 0) {
            writer.spread(firstSamples, firstOf(lane), count, nextSample(lane), countStarts.length);
            writer.write(noted, PADDING + lane * depth * countStarts.length, 1, replicates[lane]);
            skipTo(nextSample(lane), lane);
        }
    }

    /** Takes the samples before a lane's logged firings, but for some of the latest. */
    private void flushLog(int lane, int spared) {
        if (log == null || !isLogged(lane)) {
            return;
        }
        int first = log.firstUnused(lane);
        int count = log.size() - spared - first;
        log.skipAll(lane);
        if (count > 0) {
            loggedSamples[PADDING] = nextSample(lane);
            for (int i = 0; i < count; i++) {
                loggedSamples[PADDING + i + 1] =
                        firstSampleFrom(log.firing(first + i, lane), loggedSamples[PADDING + i]);
            }
            skipTo(loggedSamples[PADDING + count], lane);
            writer.spread(loggedSamples, PADDING, count, nextSample(lane), log.stride);
            writer.write(log.entries, log.place(first, lane), Row.LANES, replicates[lane]);
        }
    }

    void copyLane(LaneSampler source, int from, int to) {
        source.flush(from);
        source.flushLog(from, 0);
        begin(to, source.replicates[from], source.nextSample(from), source.isLogged(from));
        limit[to] = source.limit[from];
    }
}
