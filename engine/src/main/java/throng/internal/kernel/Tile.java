package throng.internal.kernel;

import throng.SimulationException;
import throng.internal.codegen.Sweep;
import throng.internal.network.Network;
import throng.internal.replicate.Faults;
import throng.internal.replicate.Feed;
import throng.internal.replicate.Protocol;
import throng.internal.replicate.Replicate;
import throng.internal.replicate.Simulator;

/**
 * Runs up to 64 replicates side by side, one in each lane. Generated code steps them all at once, and this attends to
 * the few that it flags. A finished lane takes the next replicate, so early extinctions leave none idle; when there
 * are no more, the last busy lane moves into the gap.
 */
final class Tile implements Simulator {
    private final Protocol protocol;
    private final Network plain;
    private final Lanes lanes;
    private final Pacer pacer;
    private final Replicate[] replicates;

    /** A lane's firings are the sweeps made since this one, less its thinned proposals. */
    private final long[] firstSweep;

    private final long maxEvents;
    private final int longestStint;
    private final boolean needsEveryFiring;
    private int busy;
    private long sweeps;
    private long begun;

    Tile(Protocol protocol, Lanes lanes, Pacer pacer, int capacity, int longestStint) {
        this.protocol = protocol;
        this.lanes = lanes;
        this.pacer = pacer;
        this.longestStint = longestStint;
        plain = protocol.setup().network();
        maxEvents = protocol.setup().settings().maxEvents;
        needsEveryFiring = protocol.needsEveryFiring();
        firstSweep = new long[capacity];
        replicates = new Replicate[capacity];
        for (int lane = 0; lane < capacity; lane++) {
            replicates[lane] = new Replicate(protocol);
        }
    }

    @Override
    public void run(Feed feed) {
        do {
            while (busy < replicates.length && fill(busy, feed)) {
                busy++;
            }
            if (busy == 0) {
                return;
            }
            Sweep sweep = pacer.begin(busy, begun);
            pacer.end(stint(sweep, pacer.stint(), feed));
        } while (feed.pulse(review(feed)));
    }

    /** Returns the number of steps taken. */
    private long stint(Sweep sweep, int length, Feed feed) {
        long steps = 0;
        for (int i = 0; i < length && busy > 0; i++) {
            steps += busy;
            sweeps++;
            long left = lanes.sample(lanes.sweep(sweep, busy));
            if (left != 0) {
                attendAll(left, feed);
            }
        }
        return steps;
    }

    /** Goes from the top, so that a lane moved down has already been seen to. */
    private void attendAll(long flagged, Feed feed) {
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
                feed.failed(replicate, fault);
                replace(lane, feed);
                continue;
            }
            feed.finished(replicate, eventsBefore);
            replace(lane, feed);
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
        boolean suspect = lanes.alarm(lane) == Layout.BAD_LAW && firing != Double.POSITIVE_INFINITY;
        if (lanes.alarm(lane) == Layout.BAD_LAW) {
            Faults.checkLaws(protocol, replicate.time(), values);
        }
        if (suspect && !(firing > replicate.time())) {
            replicate.narrowOrFail();
            return false;
        }
        if (protocol.isThinned() && !lanes.hadCredit(lane)) {
            replicate.narrowWindow();
            return false;
        }
        if (!replicate.holdUntil(firing)) {
            return false;
        }
        replicate.moveTo(firing);
        if (suspect) {
            Faults.checkLaws(protocol, firing, values);
        }
        checkFiring(lane, replicate);
        return true;
    }

    private void checkFiring(int lane, Replicate replicate) {
        if (lanes.isOverdrawn(lane)) {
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
        return maxEvents - events <= longestStint;
    }

    /** Puts the next replicate that gets past time 0 into a lane, and returns false if there is none. */
    private boolean fill(int lane, Feed feed) {
        Replicate replicate = replicates[lane];
        while (feed.next(replicate)) {
            begun++;
            try {
                replicate.start();
            } catch (SimulationException fault) {
                feed.failed(replicate, fault);
                continue;
            }
            if (!replicate.isFinished()) {
                lanes.startStream(lane, replicate);
                load(lane, 0);
                return true;
            }
            feed.finished(replicate, 0);
            if (begun % longestStint == 0 && !feed.pulse(0)) {
                break;
            }
        }
        return false;
    }

    private void replace(int lane, Feed feed) {
        if (!fill(lane, feed)) {
            Replicate idle = replicates[lane];
            busy--;
            lanes.move(busy, lane);
            firstSweep[lane] = firstSweep[busy];
            replicates[lane] = replicates[busy];
            replicates[busy] = idle;
        }
    }

    /** Looks over the lanes between stints, and returns their firings so far. */
    private long review(Feed feed) {
        long inFlight = 0;
        for (int lane = busy - 1; lane >= 0; lane--) {
            if (feed.dropIfUseless(replicates[lane])) {
                replace(lane, feed);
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
        return pacer.isHeating();
    }

    @Override
    public double vectorShare() {
        return pacer.vectorShare();
    }
}
