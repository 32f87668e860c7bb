package throng.inference.internal.filter;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import throng.InputException;

/**
 * Runs some particle filters side by side. Threads claim a few particles of any filter that has some ready, so small
 * filters share the lanes of one thread, and a large one spreads over all threads. Whoever settles the last particle of a
 * row resamples it, and no thread waits while any filter has work.
 */
final class FilterBatch {
    private static final int SMALLEST_CLAIM = 32;
    private static final int LARGEST_CLAIM = 512;
    private static final int CLAIMS_PER_SHARE = 16;

    /** Filters are begun together up to this many particles, so that they end together and still fit the cache. */
    private static final int OPEN_PARTICLES_PER_THREAD = 4096;

    /** Some particles of one row of a filter, and what one thread has done with them. */
    static final class Claim {
        final ParticleFilter filter;
        final int size;
        final int end;
        int next;
        int unsettled;
        long events;
        long mostEvents;

        Claim(ParticleFilter filter, int from, int to) {
            this.filter = filter;
            next = from;
            end = to;
            size = to - from;
            unsettled = size;
        }
    }

    final Team team;
    private final ParticleLikelihood model;
    private final List<FilterRequest> requests;
    private final FilterOutcome[] outcomes;
    private final int threads;
    private final long mostParticles;
    private final Deque<ParticleFilter> ready = new ArrayDeque<>();
    private int begun;
    private int ended;
    private long openParticles;

    FilterBatch(ParticleLikelihood model, List<FilterRequest> requests, int threads, Pulse pulse) {
        this.model = model;
        this.requests = requests;
        team = new Team(pulse);
        outcomes = new FilterOutcome[requests.size()];
        long particles =
                requests.stream().mapToLong(request -> request.particles).sum();
        this.threads = (int) Math.max(1, Math.min(threads, particles / SMALLEST_CLAIM));
        mostParticles = ParticleLikelihood.mostParticles(model.setup);
    }

    List<FilterOutcome> run() {
        team.run(threads, () -> {
            FilterThread idle = model.idleThreads.poll();
            FilterThread thread = idle == null ? new FilterThread(model) : idle;
            thread.work(this);
            // One that throws still holds unfinished particles, and is not used again.
            model.idleThreads.add(thread);
        });
        return List.of(outcomes);
    }

    /** Returns null if there is nothing to be had just now. */
    synchronized @Nullable Claim claim() {
        while (mayBegin() && (ready.isEmpty() || openParticles < (long) OPEN_PARTICLES_PER_THREAD * threads)) {
            begin(begun++);
        }
        ParticleFilter filter = ready.peek();
        if (filter == null) {
            return null;
        }
        int size = filter.particles.size();
        int from = filter.unclaimed;
        filter.unclaimed = Math.min(
                size, from + Math.max(SMALLEST_CLAIM, Math.min(LARGEST_CLAIM, size / threads / CLAIMS_PER_SHARE)));
        if (filter.unclaimed == size) {
            ready.remove();
        }
        return new Claim(filter, from, filter.unclaimed);
    }

    private boolean mayBegin() {
        return begun < requests.size()
                && (openParticles == 0 || openParticles + requests.get(begun).particles <= mostParticles);
    }

    private void begin(int number) {
        try {
            ready.add(new ParticleFilter(model, requests.get(number), number));
            openParticles += requests.get(number).particles;
        } catch (InputException e) {
            outcomes[number] = FilterOutcome.failed(String.valueOf(e.getMessage()));
            ended++;
        }
    }

    /** Takes a filter that has ended a row, with its outcome if that was its last. */
    synchronized void takeBack(ParticleFilter filter, @Nullable FilterOutcome outcome) {
        if (outcome == null) {
            filter.unclaimed = 0;
            ready.add(filter);
        } else {
            outcomes[filter.number] = outcome;
            ended++;
            openParticles -= filter.particles.size();
            model.idleParticles.add(filter.particles);
        }
        notifyAll();
    }

    /** Waits a little for work, for a thread that has none. Returns false once all filters have ended. */
    synchronized boolean awaitWork() {
        if (ended < outcomes.length && ready.isEmpty() && !mayBegin()) {
            Team.waitOn(this);
        }
        return ended < outcomes.length;
    }
}
