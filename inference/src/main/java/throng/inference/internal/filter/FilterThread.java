package throng.inference.internal.filter;

import java.util.IdentityHashMap;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.SimulationException;
import throng.inference.internal.problem.RowDensity;
import throng.internal.random.RandomStream;
import throng.internal.replicate.Faults;
import throng.internal.replicate.OwnSimulator;
import throng.internal.replicate.Replicate;
import throng.internal.replicate.ReplicateSource;
import throng.internal.replicate.Simulator;

/** One thread's simulator and working space, kept from one {@link FilterBatch} to the next so that its code stays warm. */
final class FilterThread {
    private final OwnSimulator simulator;
    private final RowDensity density;
    long events;
    double vectorEvents;

    FilterThread(ParticleLikelihood model) {
        simulator = new OwnSimulator(model.compiled.simulators());
        density = new RowDensity(model.problem, model.setup);
    }

    void work(FilterBatch batch) {
        Source source = new Source(batch);
        do {
            source.stale = false;
            source.dry = false;
            long before = events;
            Simulator present = simulator.get();
            present.run(source);
            vectorEvents += present.vectorShare() * (double) (events - before);
            batch.team.checkIn();
        } while (source.holdsParticles() || batch.awaitWork());
    }

    /** The claim of which a replicate is running a particle. */
    private static final class Place {
        final Replicate replicate;
        FilterBatch.Claim claim;

        Place(Replicate replicate, FilterBatch.Claim claim) {
            this.replicate = replicate;
            this.claim = claim;
        }
    }

    private final class Source implements ReplicateSource {
        private final FilterBatch batch;
        private final RandomStream random = new RandomStream();
        private final IdentityHashMap<Replicate, Place> places = new IdentityHashMap<>();
        private @Nullable Place latest;
        private FilterBatch.@Nullable Claim current;
        private boolean stale;

        /**
         * Set when the work has run out. A tile refills an emptied lane only after checking in, so it is left to empty
         * them all, and does not go on with the one lane that ended a row.
         */
        private boolean dry;

        Source(FilterBatch batch) {
            this.batch = batch;
        }

        boolean holdsParticles() {
            return current != null && current.next < current.end;
        }

        @Override
        public boolean next(Replicate replicate) {
            while (!stale && !dry) {
                FilterBatch.Claim claim = current;
                if (claim == null || claim.next == claim.end) {
                    current = batch.claim();
                    dry = current == null;
                } else if (assign(replicate, claim)) {
                    return true;
                } else {
                    settle(claim);
                }
            }
            return false;
        }

        private boolean assign(Replicate replicate, FilterBatch.Claim claim) {
            int particle = claim.next++;
            if (!claim.filter.needs(particle)) {
                return false;
            }
            try {
                claim.filter.assign(replicate, particle, random);
            } catch (InputException e) {
                claim.filter.fail(particle, String.valueOf(e.getMessage()));
                return false;
            }
            // A lane mostly asks for its next particle just after handing in the last.
            Place place = latest != null && latest.replicate.equals(replicate) ? latest : places.get(replicate);
            if (place == null) {
                places.put(replicate, new Place(replicate, claim));
            } else {
                place.claim = claim;
            }
            return true;
        }

        private FilterBatch.Claim claimOf(Replicate replicate) {
            Place place = Objects.requireNonNull(places.get(replicate));
            latest = place;
            return place.claim;
        }

        @Override
        public void finished(Replicate replicate, long firings) {
            FilterBatch.Claim claim = claimOf(replicate);
            int particle = (int) replicate.number();
            try {
                claim.filter.arrive(replicate, particle, density);
            } catch (SimulationException e) {
                claim.filter.fail(particle, String.valueOf(e.getMessage()));
            }
            claim.events += firings;
            claim.mostEvents = Math.max(claim.mostEvents, firings);
            settle(claim);
        }

        @Override
        public void failed(Replicate replicate, SimulationException fault) {
            FilterBatch.Claim claim = claimOf(replicate);
            claim.filter.fail(
                    (int) replicate.number(),
                    Faults.describe(replicate, fault)
                            .replaceFirst("^Replicate", "Particle")
                            .replace("shorten --until, add --stop-when,", "narrow the values tried,"));
            settle(claim);
        }

        @Override
        public boolean dropIfUseless(Replicate replicate) {
            FilterBatch.Claim claim = claimOf(replicate);
            if (claim.filter.needs((int) replicate.number())) {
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

        @Override
        public boolean checkIn(long eventsInFlight) {
            batch.team.checkIn();
            stale = simulator.isStale();
            dry = false;
            return true;
        }
    }
}
