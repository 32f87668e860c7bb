package throng.io.internal.merge;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.DoubleAdder;
import org.jspecify.annotations.Nullable;
import throng.Monitor;
import throng.Progress;

/** Runs a merge's jobs on several threads. Results and progress come on the thread that calls {@link #run}. */
final class MergeThreads {
    private static final long TICK_MILLIS = 100;

    @FunctionalInterface
    interface Taker<T> {
        void take(T result) throws IOException;
    }

    private final Monitor monitor;
    private final int points;
    private final long began = System.nanoTime();
    private final DoubleAdder done = new DoubleAdder();
    private final AtomicReference<@Nullable Throwable> fault = new AtomicReference<>();
    private volatile boolean stopping;
    private long nextTick = began;
    private boolean interrupted;

    MergeThreads(Monitor monitor, int points) {
        this.monitor = monitor;
        this.points = points;
    }

    /** Returns the threads for jobs that mostly wait for a disk. */
    static int forCopying() {
        return Math.max(4, Runtime.getRuntime().availableProcessors());
    }

    /** Counts a share of the whole merge as done. */
    void count(double share) {
        done.add(share);
    }

    /** Does so from within a job, which should call this often: it ends one that is no longer wanted. */
    void advance(double share) {
        count(share);
        if (stopping) {
            throw new CancellationException();
        }
    }

    /**
     * Starts jobs in order, and hands over their results in order. No job is running when it returns.
     *
     * @param ahead the most jobs that are begun and not yet handed over
     * @return false if the monitor cancelled, or the thread was {@linkplain #wasInterrupted interrupted}
     */
    <T> boolean run(List<Callable<T>> jobs, int threads, int ahead, Taker<T> taker) throws IOException {
        ExecutorService pool = Executors.newFixedThreadPool(threads, work -> new Thread(work, "throng-merge"));
        Deque<Future<T>> begun = new ArrayDeque<>();
        boolean completed = false;
        try {
            for (Iterator<Callable<T>> waiting = jobs.iterator(); waiting.hasNext() || !begun.isEmpty(); ) {
                while (waiting.hasNext() && begun.size() < ahead) {
                    Callable<T> job = waiting.next();
                    begun.add(pool.submit(() -> call(job)));
                }
                if (!tick()) {
                    return false;
                }
                handOver(begun, taker);
            }
            completed = true;
        } catch (InterruptedException e) {
            interrupted = true;
        } finally {
            stopping = !completed;
            shutDown(pool);
        }
        return completed;
    }

    private <T> T call(Callable<T> job) throws Exception {
        try {
            advance(0);
            return job.call();
        } catch (Exception | Error e) {
            fault.compareAndSet(null, e);
            stopping = true;
            throw e;
        }
    }

    private <T> void handOver(Deque<Future<T>> begun, Taker<T> taker) throws IOException, InterruptedException {
        T result;
        try {
            result = begun.getFirst().get(TICK_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException notYet) {
            return;
        } catch (ExecutionException e) {
            // This job may only have been stopped by another's fault.
            Throwable first = fault.get();
            if (first instanceof RuntimeException unchecked) {
                throw unchecked;
            }
            if (first instanceof Error error) {
                throw error;
            }
            throw first instanceof IOException failure ? failure : new IOException(e);
        }
        begun.remove();
        taker.take(result);
    }

    private boolean tick() throws InterruptedException {
        if (System.nanoTime() - nextTick >= 0) {
            nextTick = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(TICK_MILLIS);
            if (!monitor.proceed(progress(Math.min(points - 1, (long) (done.sum() * points))))) {
                return false;
            }
        }
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        return true;
    }

    Progress progress(long pointsDone) {
        return new Progress(pointsDone, points, 0, (double) (System.nanoTime() - began) * 1e-9);
    }

    /** Jobs are not interrupted, which would break Hadoop's streams. */
    private void shutDown(ExecutorService pool) {
        pool.shutdown();
        while (!pool.isTerminated()) {
            try {
                pool.awaitTermination(1, TimeUnit.MINUTES);
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
    }

    /** The caller must interrupt its thread again, once it has done writing. */
    boolean wasInterrupted() {
        return interrupted;
    }
}
