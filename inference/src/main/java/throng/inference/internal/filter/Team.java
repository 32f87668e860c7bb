package throng.inference.internal.filter;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The calling thread and some helpers, on one piece of work. If any throws, all stop. */
public final class Team {
    private static final long MILLIS_BETWEEN_BEATS = 20;

    /** A fit has thousands of pieces of work, so threads are kept between them. */
    private static final ExecutorService HELPERS = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "throng-filter");
        thread.setDaemon(true);
        return thread;
    });

    private final Thread caller = Thread.currentThread();
    private final Pulse pulse;
    private final AtomicReference<@Nullable Throwable> crash = new AtomicReference<>();

    public Team(Pulse pulse) {
        this.pulse = pulse;
    }

    /** To be called every few milliseconds by each thread. Throws if the work is to stop. */
    public void checkIn() {
        if (crash.get() != null || caller.isInterrupted()) {
            throw new Pulse.Cancelled();
        }
        if (Thread.currentThread().equals(caller)) {
            pulse.beat();
        }
    }

    /** Does each of some jobs once. */
    public void forEach(int jobs, int threads, IntConsumer job) {
        AtomicInteger next = new AtomicInteger();
        run(Math.min(jobs, threads), () -> {
            for (int number = next.getAndIncrement(); number < jobs; number = next.getAndIncrement()) {
                checkIn();
                job.accept(number);
            }
        });
    }

    /** Runs the same work on some threads, and returns or throws once all have ended. */
    void run(int threads, Runnable work) {
        CountDownLatch helping = new CountDownLatch(Math.max(0, threads - 1));
        for (int helper = 1; helper < threads; helper++) {
            HELPERS.execute(() -> {
                guarded(work);
                helping.countDown();
            });
        }
        guarded(work);
        boolean interrupted = false;
        while (helping.getCount() > 0) {
            try {
                if (!helping.await(MILLIS_BETWEEN_BEATS, TimeUnit.MILLISECONDS)) {
                    guarded(this::checkIn);
                }
            } catch (InterruptedException e) {
                interrupted = true;
                crash.compareAndSet(null, new Pulse.Cancelled());
            }
        }
        if (interrupted) {
            caller.interrupt();
        }
        Throwable cause = crash.get();
        if (cause instanceof Error error) {
            throw error;
        }
        if (cause instanceof RuntimeException exception) {
            throw exception;
        }
    }

    private void guarded(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | Error e) {
            crash.compareAndSet(null, e);
        }
    }

    /** Waits a little on a monitor that is held, until it is notified. */
    @SuppressWarnings("WaitNotInLoop") // The caller loops.
    static void waitOn(Object monitor) {
        try {
            monitor.wait(MILLIS_BETWEEN_BEATS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Pulse.Cancelled();
        }
    }
}
