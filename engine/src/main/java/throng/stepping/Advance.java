package throng.stepping;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import throng.SimulationException;
import throng.internal.replicate.Faults;
import throng.internal.replicate.OwnSimulator;
import throng.internal.replicate.Replicate;
import throng.internal.replicate.ReplicateSource;
import throng.internal.replicate.ReplicateState;

/** One advance of a population, shared between the calling thread and as many helpers as are useful. */
final class Advance {
    private static final int LARGEST_BLOCK = 1024;

    /** A block is at most this fraction of a thread's share, so that threads end together. */
    private static final int BLOCKS_PER_SHARE = 32;

    /** A filter advances thousands of times a second, so threads are kept between advances. */
    private static final ExecutorService HELPERS = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "throng-stepper");
        thread.setDaemon(true);
        return thread;
    });

    private final CompiledModel model;
    private final ObjIntConsumer<Replicate> assigner;
    private final ReplicateState[] to;

    private final int threads;
    private final int blockSize;
    private final Thread caller = Thread.currentThread();
    private final AtomicInteger unclaimed = new AtomicInteger();
    private final AtomicLong events = new AtomicLong();
    private volatile long firstFailed = Long.MAX_VALUE;
    private volatile boolean cancelled;
    private String failure = "";
    private @Nullable Throwable crash;

    Advance(CompiledModel model, ObjIntConsumer<Replicate> assigner, ReplicateState[] to) {
        this.model = model;
        this.assigner = assigner;
        this.to = to;
        int least = model.compiled.lanes();
        threads = Math.min(model.experiment.setup().threads(), (to.length + least - 1) / least);
        blockSize = Math.max(1, Math.min(LARGEST_BLOCK, to.length / threads / BLOCKS_PER_SHARE));
    }

    /** Fills the new states, and returns the number of firings. */
    long run() {
        CountDownLatch helping = new CountDownLatch(threads - 1);
        for (int helper = 1; helper < threads; helper++) {
            HELPERS.execute(() -> {
                work();
                helping.countDown();
            });
        }
        work();
        await(helping);
        return outcome();
    }

    private void work() {
        try {
            OwnSimulator idle = model.idle.poll();
            OwnSimulator own = idle == null ? new OwnSimulator(model.compiled.simulators()) : idle;
            Share share = new Share(own);
            do {
                share.closed = false;
                own.get().run(share);

            } while (share.closed && !cancelled);
            events.addAndGet(share.firings);
            // One that was stopped still holds unfinished replicates.
            if (!cancelled) {
                model.idle.add(own);
            }
        } catch (RuntimeException | Error e) {
            noteCrash(e);
        }
    }

    /** Cancelled helpers end within milliseconds, and must have ended before the states are used again. */
    private void await(CountDownLatch helping) {
        boolean interrupted = false;
        while (helping.getCount() > 0) {
            try {
                helping.await();
            } catch (InterruptedException e) {
                interrupted = true;
                cancelled = true;
            }
        }
        if (interrupted) {
            caller.interrupt();
        }
    }

    private synchronized void noteCrash(Throwable cause) {
        crash = cause;
        cancelled = true;
    }

    private synchronized void noteFailure(Replicate replicate, SimulationException fault) {
        if (replicate.number() < firstFailed) {
            firstFailed = replicate.number();
            failure = Faults.describe(replicate, fault);
        }
    }

    private synchronized long outcome() {
        if (crash instanceof Error error) {
            throw error;
        }
        if (crash instanceof RuntimeException exception) {
            throw exception;
        }
        if (cancelled) {
            throw new SimulationException("The thread was interrupted. The population is as it was before.");
        }
        if (!failure.isEmpty()) {
            throw new SimulationException(failure);
        }
        return events.get();
    }

    /** One thread's replicates. */
    private final class Share implements ReplicateSource {
        private final OwnSimulator own;
        private int next;
        private int blockEnd;
        private long firings;
        private boolean closed;

        Share(OwnSimulator own) {
            this.own = own;
        }

        @Override
        public boolean next(Replicate replicate) {
            if (!closed && next == blockEnd && unclaimed.get() < to.length) {
                next = Math.min(to.length, unclaimed.getAndAdd(blockSize));
                blockEnd = Math.min(to.length, next + blockSize);
            }
            if (closed || next == blockEnd || next > firstFailed) {
                return false;
            }
            assigner.accept(replicate, next++);
            return true;
        }

        @Override
        public void finished(Replicate replicate, long count) {
            to[(int) replicate.number()].copyFrom(replicate.state());
            firings += count;
        }

        @Override
        public void failed(Replicate replicate, SimulationException fault) {
            noteFailure(replicate, fault);
        }

        @Override
        public boolean dropIfUseless(Replicate replicate) {
            return replicate.number() > firstFailed;
        }

        @Override
        public boolean checkIn(long eventsInFlight) {
            if (caller.isInterrupted()) {
                cancelled = true;
            }
            closed = own.isStale();
            return !cancelled;
        }
    }
}
