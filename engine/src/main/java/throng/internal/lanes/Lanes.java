package throng.internal.lanes;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import throng.internal.codegen.CompiledStep;
import throng.internal.codegen.LaneGenerator;
import throng.internal.codegen.Memory;
import throng.internal.codegen.Row;
import throng.internal.formula.FormulaSet;
import throng.internal.network.Change;
import throng.internal.network.Network;
import throng.internal.random.Streams;
import throng.internal.replicate.CompiledExperiment;
import throng.internal.replicate.CountCondition;
import throng.internal.replicate.Replicate;
import throng.internal.replicate.SeriesRows;

/** A tile's memory, and the moving of replicates in and out of it. "Before" and "after" refer to the last step. */
final class Lanes {
    private final LaneLayout layout;
    private final Network network;
    private final List<CountCondition> countConditions;
    private final FormulaSet coefficients;

    private final double[] reals;
    private final Memory memory;
    private final int rows;
    private final int time;
    private final int horizon;
    private final int alarm;
    private final boolean hasAlarm;
    private final int[] countSlots;
    private final int[] countStarts;
    private final int[] coefficientStarts;
    private final int[] generatorStarts;
    private final int[] keptPlaces;
    private final int[] keptStarts;
    private final int[] trackedSlots;
    /** Where their rows start, at either phase. */
    private final int[][] trackedStarts;

    private final boolean exact;
    private final boolean hasBursts;
    private final @Nullable LaneSeries series;
    private final @Nullable Scatter scatter;
    private final @Nullable CapReview capReview;
    private final LaneSampler sampler;
    private final LaneStream stream = new LaneStream();
    private final int[] drawnAheadStarts;
    private final FirstDraw[] firstDraws;
    private long stepsTaken;
    private int before;
    private int after = Row.LANES;

    Lanes(
            CompiledExperiment experiment,
            WrittenStep step,
            FormulaSet coefficients,
            PathWriter.Code paths,
            Memory memory) {
        this.coefficients = coefficients;
        this.memory = memory;
        reals = memory.reals();
        layout = step.layout;
        network = experiment.network();
        countConditions = experiment.countConditions();

        rows = step.program().realRows();
        time = layout.time.start();
        horizon = layout.horizon.start();
        alarm = layout.alarm.start();
        hasAlarm = layout.hasAlarm;
        countSlots = layout.countSlots();
        countStarts = Arrays.stream(countSlots)
                .map(slot -> layout.counts[slot].start())
                .toArray();
        coefficientStarts =
                layout.coefficients.values().stream().mapToInt(Row::start).toArray();
        generatorStarts = step.generatorStarts;
        drawnAheadStarts =
                layout.drawnAhead.keySet().stream().mapToInt(Row::start).toArray();
        firstDraws = layout.drawnAhead.values().toArray(FirstDraw[]::new);
        keptPlaces = layout.kept.keySet().stream().mapToInt(place -> place).toArray();
        keptStarts = layout.kept.values().stream().mapToInt(Row::start).toArray();
        trackedSlots =
                layout.tracked.rows.keySet().stream().mapToInt(slot -> slot).toArray();
        trackedStarts = new int[][] {layout.starts(trackedSlots, 0), layout.starts(trackedSlots, Row.LANES)};
        exact = experiment.isExact();
        hasBursts = experiment.hasBursts();
        scatter = step.scatter;
        capReview = step.capReview;
        SeriesRows seriesRows = experiment.series();
        boolean plain = exact && scatter == null && !experiment.isThinned();
        series = plain && seriesRows != null && seriesRows.onlyLawsRead() ? new LaneSeries(seriesRows) : null;
        sampler = new LaneSampler(experiment, layout, paths);
    }

    /**
     * Steps the first lanes until some need attention, which it returns, or {@code most} times. In between it writes
     * only to padded arrays and, once to each cell, to the sampled paths. So it does not matter which objects lie
     * beside them.
     */
    long run(CompiledStep step, int count, int most) {
        long inUse = -1L >>> (Row.LANES - count);
        int phase = before;
        int taken = 0;
        long flagged;
        do {
            phase = Row.LANES - phase;
            flagged = memory.run(step, phase, count) & inUse;
            if (capReview != null) {
                flagged = review(capReview, flagged, phase);
            }
            sampler.afterStep(reals, phase, count);
            flagged = exact ? sample(flagged, phase) : sampleAfterLeap(flagged, Row.LANES - phase);

            if (scatter != null) {
                flagged |= scatter.apply(reals, count);
            }
        } while (++taken < most && flagged == 0);
        if (scatter != null) {
            scatter.recoverBefore(reals, flagged);
        }
        before = phase;
        after = Row.LANES - phase;
        stepsTaken += taken;
        return flagged;
    }

    /** The copy of the rows that a firing changes. A {@link Scatter} does not swap them. */
    private int countsBefore() {
        return scatter == null ? before : Row.LANES;
    }

    private int countsAfter() {
        return scatter == null ? after : 0;
    }

    /** Returns how often the lanes have been stepped. */
    long stepsTaken() {
        return stepsTaken;
    }

    /** Calls a step over no lanes, which changes nothing. */
    void callIdly(CompiledStep step, int calls) {
        for (int call = 0; call < calls; call++) {
            memory.run(step, before, 0);
        }
    }

    /** Returns the lanes that were flagged for more than their caps. */
    private long review(CapReview caps, long flagged, int phase) {
        long others = 0;
        for (long left = flagged; left != 0; left &= left - 1) {
            int lane = Long.numberOfTrailingZeros(left);
            caps.review(reals, lane);
            if (alarm(lane) != 0 || !(reals[time + Row.LANES - phase + lane] <= reals[horizon + lane])) {
                others |= 1L << lane;
            }
        }
        return others;
    }

    /** Deals with the flagged lanes that have only passed sample times or a row of a series, and returns the others. */
    private long sample(long flagged, int phase) {
        long alarmed = 0;
        for (long left = hasAlarm ? flagged : 0; left != 0; left &= left - 1) {
            alarmed |= reals[alarm + Long.numberOfTrailingZeros(left)] == 0 ? 0 : Long.lowestOneBit(left);
        }
        long others = sampler.take(flagged ^ alarmed, reals, phase, time + Row.LANES - phase);
        for (long left = others; series != null && left != 0; left &= left - 1) {
            others ^= passRow(series, Long.numberOfTrailingZeros(left), phase) ? Long.lowestOneBit(left) : 0;
        }
        return alarmed | others;
    }

    /** A leap ends at its sample, which thus takes the counts after it. */
    private long sampleAfterLeap(long flagged, int phase) {
        long others = 0;
        for (long left = flagged; left != 0; left &= left - 1) {
            int lane = Long.numberOfTrailingZeros(left);
            if (alarm(lane) == 0 && sampler.takeAfterLeap(reals[time + phase + lane], lane, reals, phase)) {
                reals[layout.limit.start() + lane] = reals[horizon + lane];
            } else {
                others |= 1L << lane;
            }
        }
        return others;
    }

    /**
     * Ends a lane's last step at a row of a series instead of its firing, if that is all that the lane was flagged for.
     * It gives the bits of {@link #catchUp} and {@link #load}, for a fraction of their work.
     */
    private boolean passRow(LaneSeries places, int lane, int phase) {
        int from = phase + lane;
        int to = Row.LANES - phase + lane;
        double row = places.nextTime(lane);
        double firing = reals[time + to];
        if (!(row < firing && firing < Double.POSITIVE_INFINITY)
                || !sampler.passRow(row, places.limitAfterNext(lane), lane, reals, phase)) {
            return false;
        }
        reals[time + to] = row;
        copy(countStarts, from, to);
        copy(keptStarts, from, to);
        // Like a thinned proposal, the step is no event.
        setBoth(layout.thinned.start() + lane, reals[layout.thinned.start() + lane] + 1);
        layout.tracked.shortenStep(reals, from, to, lane, row - reals[time + from]);
        loadCoefficients(lane, places.pass(lane));
        return true;
    }

    private void copy(int[] starts, int from, int to) {
        // C2 would unroll a counted loop, which costs more than the few turns of a small model.
        for (int i = 0; i != starts.length; i = (i + 1) & Integer.MAX_VALUE) {
            reals[starts[i] + to] = reals[starts[i] + from];
        }
    }

    /** Brings a replicate up to date with its lane, as that was before the last step. */
    void catchUp(int lane, Replicate replicate) {
        sampler.handBack(lane, replicate);
        if (series != null) {
            series.handBack(lane, replicate);
        }
        readBefore(lane, replicate.values());
        readBesideCounts(before, lane, replicate);
        if (hasBursts) {
            replicate.keepRejectionsLeft(reals[layout.rejectionsLeft.start() + countsBefore() + lane]);
        }
    }

    /** Gives a replicate the counts that a leap has left, and what the method keeps beside them. */
    void readLeap(int lane, Replicate replicate) {
        readAfter(lane, replicate.values());
        readBesideCounts(after, lane, replicate);
    }

    private void readBesideCounts(int phase, int lane, Replicate replicate) {
        for (int i = 0; i < trackedSlots.length; i++) {
            replicate.values()[trackedSlots[i]] = reals[trackedStarts[phase / Row.LANES][i] + lane];
        }
        double[] kept = replicate.state().methodValues();
        for (int i = 0; i < keptPlaces.length; i++) {
            kept[keptPlaces[i]] = reals[keptStarts[i] + phase + lane];
        }
    }

    /** Draws from a lane's own stream. */
    long nextWord(int lane) {
        return LaneGenerator.next(memory.words(), generatorStarts, lane);
    }

    double alarm(int lane) {
        return hasAlarm ? reals[alarm + lane] : 0;
    }

    double timeBefore(int lane) {
        return reals[time + before + lane];
    }

    double timeAfter(int lane) {
        return reals[time + after + lane];
    }

    long thinnedBefore(int lane) {
        return (long) reals[layout.thinned.start() + countsBefore() + lane];
    }

    long thinnedAfter(int lane) {
        return (long) reals[layout.thinned.start() + countsAfter() + lane];
    }

    boolean hadRejectionsLeft(int lane) {
        return reals[layout.rejectionsLeft.start() + countsBefore() + lane] >= 0;
    }

    /** Returns the reaction that fired. Known only if some firings are kept. */
    int reaction(int lane) {
        int start = layout.reactionSum.start() + lane;
        return (int) (reals[start + countsAfter()] - reals[start + countsBefore()]);
    }

    private void readBefore(int lane, double[] values) {
        read(countsBefore() + lane, values);
    }

    void readAfter(int lane, double[] values) {
        read(countsAfter() + lane, values);
    }

    private void read(int offset, double[] values) {
        for (int i = 0; i < countSlots.length; i++) {
            values[countSlots[i]] = reals[countStarts[i] + offset];
        }
    }

    boolean hasNegativeCount(int lane) {
        for (int slot : layout.mayGoNegative) {
            if (reals[layout.counts[slot].start() + countsAfter() + lane] < 0) {
                return true;
            }
        }
        return false;
    }

    /** Returns whether a reaction would change the counts as the last step did. */
    boolean changedAsBy(int lane, int reaction) {
        double[] expected = new double[network.species()];
        double[] found = new double[network.species()];
        Change change = network.change(reaction);
        readBefore(lane, expected);
        readAfter(lane, found);
        change.apply(expected);
        return Arrays.equals(expected, found);
    }

    void startStream(int lane, Replicate replicate) {
        stream.restart(replicate);
        for (int i = 0; i < drawnAheadStarts.length; i++) {
            reals[drawnAheadStarts[i] + lane] =
                    firstDraws[i].of(stream.openUniform(), replicate.firingsPurpose() != Streams.FIRINGS);
        }
        stream.handOver(memory.words(), generatorStarts, lane);
    }

    /** Makes a replicate's present state the one that the next step starts from. */
    void load(int lane, Replicate replicate) {
        double[] values = replicate.values();
        int offset = after + lane;
        replicate.track(replicate.time());
        for (int i = 0; i < trackedSlots.length; i++) {
            reals[trackedStarts[after / Row.LANES][i] + lane] = values[trackedSlots[i]];
        }
        reals[time + offset] = replicate.time();
        for (int i = 0; i < countSlots.length; i++) {
            setBoth(countStarts[i] + lane, values[countSlots[i]]);
        }
        for (int i = 0; i < keptPlaces.length; i++) {
            reals[keptStarts[i] + offset] = replicate.state().methodValues()[keptPlaces[i]];
        }
        reals[layout.until.start() + lane] = replicate.end();
        setBoth(layout.thinned.start() + lane, 0);
        setBoth(layout.rejectionsLeft.start() + lane, replicate.rejectionsLeft());
        setBoth(layout.reactionSum.start() + lane, 0);

        if (capReview != null) {
            capReview.reset(reals, lane);
        }
        if (layout.choice != null) {
            layout.choice.reset(reals, lane);
        }
        loadCoefficients(lane, values);
    }

    private void loadCoefficients(int lane, double[] values) {
        coefficients.refreshRules(values);
        for (int i = 0; i < coefficientStarts.length; i++) {
            reals[coefficientStarts[i] + lane] = coefficients.evaluate(i, values);
        }
    }

    private void setBoth(int place, double value) {
        reals[place] = value;
        reals[place + Row.LANES] = value;
    }

    /** Sets what the lane is next flagged for: any step at all, or the replicate's horizon and conditions. */
    void arm(int lane, Replicate replicate, boolean everyStep) {
        reals[horizon + lane] = sampler.takeOver(lane, replicate);
        reals[layout.limit.start() + lane] = replicate.horizon();
        if (series != null) {
            series.takeOver(lane, replicate);
        }
        if (everyStep) {
            flagEveryStep(lane);
        }
        for (int i = 0; i < layout.awaited.length; i++) {
            CountCondition condition = countConditions.get(i);
            double awaited = LaneLayout.NOTHING;
            if (condition.passage() < 0 || replicate.awaits(condition.passage())) {
                awaited = condition.formula().holds(replicate.values()) ? 0 : 1;
            }
            reals[layout.awaited[i].start() + lane] = awaited;
        }
    }

    void noteFinished(long events) {
        sampler.noteFinished(events);
    }

    void flagEveryStep(int lane) {
        reals[horizon + lane] = Double.NEGATIVE_INFINITY;
        sampler.suspend(lane);
    }

    /** Copies a lane of this tile, or of another while this one has yet to take a step. */
    void copyLane(Lanes source, int from, int to) {
        before = source.before;
        after = source.after;
        sampler.copyLane(source.sampler, from, to);
        if (series != null && source.series != null) {
            series.copyLane(source.series, from, to);
        }
        for (int row = 0; row < rows; row++) {
            reals[Row.start(row) + to] = source.reals[Row.start(row) + from];
        }
        for (int start : generatorStarts) {
            memory.words()[start + to] = source.memory.words()[start + from];
        }
    }
}
