package throng.internal.lanes;

import java.util.concurrent.atomic.AtomicLong;
import throng.internal.codegen.Row;

/**
 * Tells when a replicate has fired so often that it may never end. A full tile would take many times as long as one
 * replicate to reach {@code --max-events}, so the suspect is then run ahead alone. If it does end, its length is no
 * longer suspect. Threads share this; it changes the order of the work, and no result.
 */
final class RunawayCheck {
    /** A whole tile gets this far in a tenth of a second. */
    private static final long FEWEST_SUSPECT_EVENTS = 1 << 20;

    private final AtomicLong suspectEvents;

    RunawayCheck(long maxEvents) {
        suspectEvents = new AtomicLong(Math.max(FEWEST_SUSPECT_EVENTS, maxEvents / Row.LANES));
    }

    boolean isSuspect(long events) {
        return events > suspectEvents.get();
    }

    void noteFinished(long events) {
        if (isSuspect(2 * events)) {
            suspectEvents.accumulateAndGet(2 * events, Math::max);
        }
    }
}
