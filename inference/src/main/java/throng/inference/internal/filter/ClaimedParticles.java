package throng.inference.internal.filter;

import org.jspecify.annotations.Nullable;
import throng.SimulationException;
import throng.inference.internal.problem.RowDensity;
import throng.internal.random.RandomStream;

/** The particles that one thread takes from a {@link FilterBatch}, and hands back. */
final class ClaimedParticles {
    /** Scratch: whoever draws from it restarts it first. */
    final RandomStream random = new RandomStream();

    private final FilterBatch batch;
    private final RowDensity density;
    private FilterBatch.@Nullable Claim current;
    private long events;

    ClaimedParticles(FilterBatch batch, RowDensity density) {
        this.batch = batch;
        this.density = density;
    }

    boolean holdsParticles() {
        return current != null && current.next < current.end;
    }

    /** Returns a claim whose next particle is to be simulated, or null if there is none just now. */
    FilterBatch.@Nullable Claim next() {
        while (true) {
            if (!holdsParticles()) {
                current = batch.claim();
            }
            FilterBatch.Claim claim = current;
            if (claim == null || claim.filter.needs(claim.next)) {
                return claim;
            }
            claim.next++;
            settle(claim);
        }
    }

    void finished(FilterBatch.Claim claim, int particle, double[] values, long firings) {
        try {
            claim.filter.arrive(particle, values, density);
        } catch (SimulationException e) {
            claim.filter.fail(particle, String.valueOf(e.getMessage()));
        }
        claim.events += firings;
        claim.mostEvents = Math.max(claim.mostEvents, firings);
        settle(claim);
    }

    void failed(FilterBatch.Claim claim, int particle, SimulationException fault) {
        claim.filter.fail(particle, fault);
        settle(claim);
    }

    boolean dropIfUseless(FilterBatch.Claim claim, int particle) {
        if (claim.filter.needs(particle)) {
            return false;
        }
        settle(claim);
        return true;
    }

    private void settle(FilterBatch.Claim claim) {
        if (--claim.unsettled == 0) {
            events += claim.events;
            if (claim.filter.settle(claim.size, claim.events, claim.mostEvents)) {
                batch.takeBack(claim.filter, claim.filter.endRow(density, random));
            }
        }
    }

    void checkIn() {
        batch.team.checkIn();
    }

    long events() {
        return events;
    }
}
