package throng.inference.internal.filter;

import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.SimulationException;
import throng.inference.internal.problem.RowDensity;
import throng.internal.lanes.PlainTile;
import throng.internal.replicate.OwnSimulator;
import throng.internal.replicate.Replicate;
import throng.internal.replicate.ReplicateSource;
import throng.internal.replicate.Simulator;

/** One thread's simulator and working space, kept from one {@link FilterBatch} to the next so that its code stays warm. */
final class FilterThread {
    private final ParticleLikelihood model;
    private final OwnSimulator simulator;
    private final @Nullable PlainTile tile;
    private final RowDensity density;
    long events;
    double vectorEvents;

    FilterThread(ParticleLikelihood model) {
        this.model = model;
        simulator = new OwnSimulator(model.compiled.simulators());
        tile = model.plainKernel == null ? null : model.plainKernel.newPlainTile();
        density = new RowDensity(model.problem, model.setup);
    }

    void work(FilterBatch batch) {
        ClaimedParticles claimed = new ClaimedParticles(batch, density);
        do {
            long before = claimed.events();
            double vectorShare;
            if (tile != null) {
                tile.run(new Pieces(claimed, model.setup.initialValues().drawer(claimed.random)));
                vectorShare = tile.vectorShare();
            } else {
                Simulator present = simulator.get();
                present.run(new Replicates(claimed));
                vectorShare = present.vectorShare();
            }
            vectorEvents += vectorShare * (double) (claimed.events() - before);
            claimed.checkIn();
        } while (claimed.holdsParticles() || batch.awaitWork());
        events += claimed.events();
    }

    private record Pieces(ClaimedParticles claimed, Consumer<double[]> drawer) implements PlainTile.Source {
        @Override
        public boolean next(PlainTile.Piece piece) {
            for (FilterBatch.Claim claim = claimed.next(); claim != null; claim = claimed.next()) {
                int particle = claim.next++;
                try {
                    claim.filter.assign(piece, particle, claimed.random, drawer);
                    piece.owner = claim;
                    return true;
                } catch (InputException e) {
                    claimed.failed(claim, particle, new SimulationException(String.valueOf(e.getMessage()), e));
                }
            }
            return false;
        }

        private static FilterBatch.Claim claimOf(PlainTile.Piece piece) {
            return (FilterBatch.Claim) Objects.requireNonNull(piece.owner);
        }

        @Override
        public void finished(PlainTile.Piece piece, long firings) {
            claimed.finished(claimOf(piece), (int) piece.number, piece.values, firings);
        }

        @Override
        public void failed(PlainTile.Piece piece, SimulationException fault) {
            claimed.failed(claimOf(piece), (int) piece.number, fault);
        }

        @Override
        public boolean dropIfUseless(PlainTile.Piece piece) {
            return claimed.dropIfUseless(claimOf(piece), (int) piece.number);
        }

        @Override
        public void checkIn() {
            claimed.checkIn();
        }
    }

    private final class Replicates implements ReplicateSource {
        private final ClaimedParticles claimed;
        private final IdentityHashMap<Replicate, FilterBatch.Claim> claims = new IdentityHashMap<>();

        /**
         * Set when the simulator is stale, or the work has run out. A tile refills an emptied lane only after checking
         * in, so it is left to empty them all, and does not go on with the one lane that ended a row.
         */
        private boolean closed;

        Replicates(ClaimedParticles claimed) {
            this.claimed = claimed;
        }

        @Override
        public boolean next(Replicate replicate) {
            for (FilterBatch.Claim claim = closed ? null : claimed.next(); claim != null; claim = claimed.next()) {
                int particle = claim.next++;
                try {
                    claim.filter.assign(replicate, particle, claimed.random);
                    claims.put(replicate, claim);
                    return true;
                } catch (InputException e) {
                    claimed.failed(claim, particle, new SimulationException(String.valueOf(e.getMessage()), e));
                }
            }
            closed = true;
            return false;
        }

        private FilterBatch.Claim claimOf(Replicate replicate) {
            return Objects.requireNonNull(claims.get(replicate));
        }

        @Override
        public void finished(Replicate replicate, long firings) {
            FilterBatch.Claim claim = claimOf(replicate);
            int particle = (int) replicate.number();
            Objects.requireNonNull(claim.filter.particles.state(particle)).copyFrom(replicate.state());
            claimed.finished(claim, particle, replicate.values(), firings);
        }

        @Override
        public void failed(Replicate replicate, SimulationException fault) {
            claimed.failed(claimOf(replicate), (int) replicate.number(), fault);
        }

        @Override
        public boolean dropIfUseless(Replicate replicate) {
            return claimed.dropIfUseless(claimOf(replicate), (int) replicate.number());
        }

        @Override
        public boolean checkIn(long eventsInFlight) {
            claimed.checkIn();
            closed = simulator.isStale();
            return true;
        }
    }
}
