package throng.internal.lanes;

import throng.SimulationException;
import throng.internal.codegen.CompiledStep;
import throng.internal.network.Network;
import throng.internal.replicate.CompiledExperiment;
import throng.internal.replicate.Faults;
import throng.internal.replicate.Replicate;
import throng.internal.replicate.ReplicateSource;
import throng.internal.replicate.Simulator;
import throng.internal.settings.RunSettings;

/**
 * Runs up to 64 replicates side by side, one in each lane. Generated code steps them all at once, and this attends to
 * the few that it flags. A finished lane takes the next replicate, so early extinctions leave none idle; when there
 * are no more, the last busy lane moves into the gap.
 */
final class Tile implements Simulator {
    private final CompiledExperiment experiment;
    private final Network plain;
    private final Lanes lanes;
    private final KernelSelector selector;
    private final Replicate[] replicates;

    /** A lane's firings are the sweeps made since this one, less its thinned proposals. */
    private final long[] firstSweep;

    private final long maxEvents;
    private final int longestBatch;
    private final boolean needsEveryFiring;
    private int busy;
    private long sweeps;
    private long begun;

    Tile(CompiledExperiment experiment, Lanes lanes, KernelSelector selector, int capacity, int longestBatch) {
        this.experiment = experiment;
        this.lanes = lanes;
        this.selector = selector;
        this.longestBatch = longestBatch;
        plain = experiment.setup().network();
        maxEvents = experiment.setup().settings().get(RunSettings.MAX_EVENTS);
        needsEveryFiring = experiment.needsEveryFiring();
        firstSweep = new long[capacity];
        replicates = new Replicate[capacity];
        for (int lane = 0; lane < capacity; lane++) {
            replicates[lane] = new Replicate(experiment);
        }
    }

    @Override
    public void run(ReplicateSource source) {
        do {
            while (busy < replicates.length && fill(busy, source)) {
                busy++;
            }
            if (busy == 0) {
                return;
            }
            CompiledStep sweep = selector.begin(busy, begun);
            selector.end(batch(sweep, selector.batch(), source));
        } while (source.checkIn(review(source)));
    }

    /** Returns the number of steps taken. */
    private long batch(CompiledStep sweep, int length, ReplicateSource source) {
        long steps = 0;
        for (int i = 0; i < length && busy > 0; i++) {
            steps += busy;
            sweeps++;
            long left = lanes.sample(lanes.sweep(sweep, busy));
            if (left != 0) {
                attendAll(left, source);
            }
        }
        return steps;
    }

    /** Goes from the top, so that a lane moved down has already been seen to. */
    private void attendAll(long flagged, ReplicateSource source) {
        for (long left = flagged; left != 0; left ^= Long.highestOneBit(left)) {
            int lane = Long.SIZE - 1 - Long.numberOfLeadingZeros(left);
            Replicate replicate = replicates[lane];
            long eventsBefore = sweeps - 1 - firstSweep[lane] - lanes.thinnedBefore(lane);
            try {
                if (fires(lane, replicate)) {
                    arm(lane, eventsBefore + 1);
                    continue;
                }
                if (!replicate.isFinished()) {
                    load(lane, eventsBefore);
                    continue;
                }
            } catch (SimulationException fault) {
                source.failed(replicate, fault);
                replace(lane, source);
                continue;
            }
            source.finished(replicate, eventsBefore);
            replace(lane, source);
        }
    }

    /** Returns true if the lane's last step stands, and false if the replicate was finished or changed before it. */
    private boolean fires(int lane, Replicate replicate) {
        double[] values = replicate.values();
        lanes.catchUp(lane, replicate);
        if (replicate.arrive(lanes.timeBefore(lane))) {
            return false;
        }
        double firing = lanes.timeAfter(lane);
        boolean suspect = lanes.alarm(lane) == LaneLayout.BAD_LAW && firing != Double.POSITIVE_INFINITY;
        if (lanes.alarm(lane) == LaneLayout.BAD_LAW) {
            Faults.checkLaws(experiment, replicate.time(), values);
        }
        if (suspect && !(firing > replicate.time())) {
            replicate.narrowOrFail();
            return false;
        }
        if (experiment.isThinned() && !lanes.hadRejectionsLeft(lane)) {
            replicate.narrowWindow();
            return false;
        }
        if (!replicate.holdUntil(firing)) {
            return false;
        }
        replicate.moveTo(firing);
        if (suspect) {
            Faults.checkLaws(experiment, firing, values);
        }
        checkFiring(lane, replicate);
        return true;
    }

    private void checkFiring(int lane, Replicate replicate) {
        if (lanes.hasNegativeCount(lane)) {
            int reaction = culprit(lane, replicate);
            lanes.readAfter(lane, replicate.values());
            throw Faults.belowZero(plain, reaction, replicate.values());
        }
        if (events(lane) > maxEvents) {
            throw Faults.tooManyEvents(maxEvents);
        }
        if (replicate.keepsFirings() && lanes.thinnedAfter(lane) == lanes.thinnedBefore(lane)) {
            replicate.recording().keepFiring(replicate.time(), lanes.reaction(lane));
        }
    }

    /** The step does not say which reaction fired, but any that could fire and has the same effect is as guilty. */
    private int culprit(int lane, Replicate replicate) {
        replicate.values()[plain.timeSlot()] = replicate.time();
        int reaction = 0;
        while (reaction < plain.reactions() - 1
                && !(lanes.changedAsBy(lane, reaction)
                        && plain.compile(plain.law(reaction)).evaluate(replicate.values()) > 0)) {
            reaction++;
        }
        return reaction;
    }

    private long events(int lane) {
        return sweeps - firstSweep[lane] - lanes.thinnedAfter(lane);
    }

    private void load(int lane, long events) {
        firstSweep[lane] = sweeps - events;
        lanes.load(lane, replicates[lane]);
        arm(lane, events);
    }

    private void arm(int lane, long events) {
        Replicate replicate = replicates[lane];
        lanes.arm(lane, replicate, needsEveryFiring || replicate.keepsFirings() || nearsLimit(events));
    }

    private boolean nearsLimit(long events) {
        return maxEvents - events <= longestBatch;
    }

    /** Puts the next replicate that gets past time 0 into a lane, and returns false if there is none. */
    private boolean fill(int lane, ReplicateSource source) {
        Replicate replicate = replicates[lane];
        while (source.next(replicate)) {
            begun++;
            try {
                replicate.start();
            } catch (SimulationException fault) {
                source.failed(replicate, fault);
                continue;
            }
            if (!replicate.isFinished()) {
                lanes.startStream(lane, replicate);
                load(lane, 0);
                return true;
            }
            source.finished(replicate, 0);
            if (begun % longestBatch == 0 && !source.checkIn(0)) {
                break;
            }
        }
        return false;
    }

    private void replace(int lane, ReplicateSource source) {
        if (!fill(lane, source)) {
            Replicate idle = replicates[lane];
            busy--;
            lanes.move(busy, lane);
            firstSweep[lane] = firstSweep[busy];
            replicates[lane] = replicates[busy];
            replicates[busy] = idle;
        }
    }

    /** Looks over the lanes between batches, and returns their firings so far. */
    private long review(ReplicateSource source) {
        long inFlight = 0;
        for (int lane = busy - 1; lane >= 0; lane--) {
            if (source.dropIfUseless(replicates[lane])) {
                replace(lane, source);
                continue;
            }
            inFlight += events(lane);
            if (nearsLimit(events(lane))) {
                lanes.flagEveryStep(lane);
            }
        }
        return inFlight;
    }

    @Override
    public boolean awaitsCompiler() {
        return selector.isHeating();
    }

    @Override
    public double vectorShare() {
        return selector.vectorShare();
    }
}
