package throng.internal.lanes;

import org.jspecify.annotations.Nullable;
import throng.SimulationException;
import throng.internal.codegen.CompiledStep;
import throng.internal.network.Network;
import throng.internal.replicate.CompiledExperiment;
import throng.internal.replicate.Faults;
import throng.internal.replicate.Replicate;
import throng.internal.replicate.ReplicateSource;
import throng.internal.replicate.SerialSteps;
import throng.internal.replicate.Simulator;
import throng.internal.settings.RunSettings;

/**
 * Runs up to 64 replicates side by side, one in each lane. Generated code steps them all at once, and this attends to
 * the few that it flags. A finished lane takes the next replicate, so early extinctions leave none idle; when there
 * are no more, the last busy lane moves into the gap.
 */
final class Tile implements Simulator {
    private final LaneKernel kernel;
    private final CompiledExperiment experiment;
    private final Network plain;
    private final Lanes lanes;
    private final KernelSelector selector;
    private final Replicate[] replicates;

    /** A lane's firings are the steps taken since this one, less its thinned proposals. */
    private final long[] firstStep;

    private final long maxEvents;
    private final int longestBatch;
    private final boolean needsEveryFiring;
    private @Nullable SerialSteps serialSteps;
    private int busy;

    private long begun;

    /** For a tile that only runs suspects ahead, the firings of the lanes that wait for it; otherwise -1. */
    private long waitingEvents = -1;

    Tile(LaneKernel kernel, Lanes lanes, KernelSelector selector, int capacity, int longestBatch) {
        this.kernel = kernel;
        experiment = kernel.experiment();
        this.lanes = lanes;
        this.selector = selector;
        this.longestBatch = longestBatch;
        plain = experiment.setup().network();
        maxEvents = experiment.setup().settings().get(RunSettings.MAX_EVENTS);
        needsEveryFiring = experiment.needsEveryFiring();
        firstStep = new long[capacity];
        replicates = new Replicate[capacity];
        for (int lane = 0; lane < capacity; lane++) {
            replicates[lane] = new Replicate(experiment, kernel.keptValues());
        }
    }

    @Override
    public void run(ReplicateSource source) {
        runToEnd(source);
    }

    /** Returns false if the source said to stop. */
    private boolean runToEnd(ReplicateSource source) {
        do {
            while (busy < replicates.length && fill(busy, source)) {
                busy++;
            }
            if (busy == 0) {
                return true;
            }
            CompiledStep step = selector.begin(busy, begun);
            selector.end(batch(step, selector.batch(), source));
        } while (source.checkIn(review(source) + Math.max(0, waitingEvents)) && runSuspectsAhead(source));
        return false;
    }

    /** Returns the number of steps taken, over all lanes. */
    private long batch(CompiledStep step, int length, ReplicateSource source) {
        long steps = 0;
        long end = lanes.stepsTaken() + length;
        for (long first = lanes.stepsTaken(); first < end && busy > 0; first = lanes.stepsTaken()) {
            long flagged = lanes.run(step, busy, (int) (end - first));
            steps += busy * (lanes.stepsTaken() - first);
            if (flagged != 0) {
                attendAll(flagged, source);
            }
        }
        return steps;
    }

    /** Goes from the top, so that a lane moved down has already been seen to. */
    private void attendAll(long flagged, ReplicateSource source) {
        for (long left = flagged; left != 0; left ^= Long.highestOneBit(left)) {
            int lane = Long.SIZE - 1 - Long.numberOfLeadingZeros(left);
            Replicate replicate = replicates[lane];

            long events = lanes.stepsTaken() - 1 - firstStep[lane] - lanes.thinnedBefore(lane);
            try {
                if (lanes.alarm(lane) == LaneLayout.LEFT_TO_STEPPER) {
                    events = stepSerially(lane, replicate, events);
                } else if (fires(lane, replicate)) {
                    events++;
                    if (experiment.isExact()) {
                        arm(lane, events);
                        continue;
                    }
                    arriveFromLeap(lane, replicate);
                }
                if (makeRoom(replicate)) {
                    load(lane, events);
                    continue;
                }
            } catch (SimulationException fault) {
                source.failed(replicate, fault);
                replace(lane, source);
                continue;
            }
            kernel.runawayCheck().noteFinished(events);
            lanes.noteFinished(events);
            source.finished(replicate, events);
            replace(lane, source);
        }
    }

    /** A leap may have ended at a sample or an event, which must come before the next. */
    private void arriveFromLeap(int lane, Replicate replicate) {
        lanes.readLeap(lane, replicate);
        replicate.arrive(lanes.timeAfter(lane));
    }

    /** Drops the lane's last step for one of the method's stepper, and returns the replicate's events. */
    private long stepSerially(int lane, Replicate replicate, long events) {
        lanes.catchUp(lane, replicate);
        if (replicate.arrive(lanes.timeBefore(lane))) {
            return events;
        }
        if (serialSteps == null) {
            serialSteps = kernel.newSerialSteps();
        }
        return serialSteps.takeOver(replicate, events, lanes.nextWord(lane), lanes.nextWord(lane));
    }

    /** Readies a replicate for its next step, and returns false if it is finished. */
    private boolean makeRoom(Replicate replicate) {
        if (!experiment.isExact()) {
            replicate.completeInstant();
        }
        return !replicate.isFinished();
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
            int reaction = firedReaction(lane, replicate);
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

    /**
     * The step does not say which reaction fired, but any that could fire and has the same effect will do for the
     * message.
     */
    private int firedReaction(int lane, Replicate replicate) {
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
        return lanes.stepsTaken() - firstStep[lane] - lanes.thinnedAfter(lane);
    }

    private void load(int lane, long events) {
        firstStep[lane] = lanes.stepsTaken() - events;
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

    /** Puts the next replicate that gets past its first instant into a lane, and returns false if there is none. */
    private boolean fill(int lane, ReplicateSource source) {
        Replicate replicate = replicates[lane];
        while (waitingEvents < 0 && source.next(replicate)) {
            begun++;
            try {
                replicate.start();
                makeRoom(replicate);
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
            remove(lane);
        }
    }

    private void remove(int lane) {
        Replicate idle = replicates[lane];
        busy--;
        lanes.copyLane(lanes, busy, lane);
        firstStep[lane] = firstStep[busy];
        replicates[lane] = replicates[busy];
        replicates[busy] = idle;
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

    /** See {@link RunawayCheck}. Returns false if the source said to stop. */
    private boolean runSuspectsAhead(ReplicateSource source) {
        long suspects = waitingEvents < 0 ? suspects() : 0;
        if (suspects == 0 || Long.bitCount(suspects) == busy) {
            return true;
        }
        Tile ahead = kernel.newTile(Long.bitCount(suspects));
        for (int lane = busy - 1; lane >= 0; lane--) {
            if ((suspects & 1L << lane) != 0) {
                int to = ahead.busy++;
                Replicate spare = ahead.replicates[to];
                ahead.replicates[to] = replicates[lane];
                ahead.firstStep[to] = firstStep[lane] - lanes.stepsTaken();
                ahead.lanes.copyLane(lanes, lane, to);
                replicates[lane] = spare;
                remove(lane);
            }
        }
        ahead.waitingEvents = review(source);
        ahead.begun = begun;
        return ahead.runToEnd(source);
    }

    /** Only a point's lowest failure is reported, so a replicate is passed over while a lower one is running. */
    private long suspects() {
        long suspects = 0;
        for (int lane = 0; lane < busy; lane++) {
            if (kernel.runawayCheck().isSuspect(events(lane)) && isLowestOfItsPoint(replicates[lane])) {
                suspects |= 1L << lane;
            }
        }
        return suspects;
    }

    private boolean isLowestOfItsPoint(Replicate replicate) {
        for (int lane = 0; lane < busy; lane++) {
            if (replicates[lane].point() == replicate.point() && replicates[lane].number() < replicate.number()) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean runsSideBySide() {
        return true;
    }

    @Override
    public boolean awaitsCompiler() {
        return selector.isWarmingUp();
    }

    @Override
    public double vectorShare() {
        return selector.vectorShare();
    }
}
