package throng.internal.ensemble;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import throng.Monitor;
import throng.Progress;
import throng.SimulationException;

/** Runs tasks on worker threads, once. All callbacks come on the thread that calls {@link #run}. */
public final class Ensemble implements PointRun {
    private static final long TICK_MILLIS = 100;
    private static final long HOLDING_TICK_MILLIS = 5;
    private static final long LONGEST_HOLD_NANOS = 1_000_000_000;

    private final long total;
    private final Scheduler scheduler;
    private final List<Worker> workers = new ArrayList<>();
    private final List<Thread> threads = new ArrayList<>();
    private final AtomicReference<@Nullable Throwable> crash = new AtomicReference<>();
    private long began;

    /**
     * Prepares a run.
     *
     * @param tasks at most one for each point; read lazily, from any thread, one at a time
     * @param total the sum of the sizes of the tasks' blocks
     */
    public Ensemble(Execution execution, Iterator<Task> tasks, long total, int threads) {
        this(execution, tasks, total, threads, execution.plan().mustShare((int) Math.min(threads, total)));
    }

    /** With {@code sharesStates}, threads have no accumulators of their own, and one point is open at a time. */
    Ensemble(Execution execution, Iterator<Task> tasks, long total, int threads, boolean sharesStates) {
        this.total = total;
        int useful = (int) Math.max(1, Math.min(threads, total));
        scheduler = new Scheduler(execution.plan(), tasks, total, useful, sharesStates);
        for (int i = 0; i < useful; i++) {
            workers.add(new Worker(execution, scheduler));
        }
    }

    /**
     * Simulates, giving each point's state to {@code finished} in the order of the tasks, failed points included.
     * Returns false if the monitor cancelled or the thread was interrupted; see {@link #forEachUnfinished}.
     */
    @Override
    public boolean run(Consumer<PointState> finished, Monitor monitor) {
        began = System.nanoTime();
        // Until the kernel is compiled, a core does more for the run if it is left to the compiler.
        boolean crowded =
                workers.size() > 1 && workers.size() == Runtime.getRuntime().availableProcessors();
        workers.subList(0, workers.size() - (crowded ? 1 : 0)).forEach(this::start);
        boolean interrupted = false;
        boolean completed = false;
        try {
            completed = coordinate(finished, monitor);
        } catch (InterruptedException e) {
            interrupted = true;
        } finally {
            scheduler.cancel();
            if (joinAll() || interrupted) {
                Thread.currentThread().interrupt();
            }
        }
        rethrowCrash();
        monitor.proceed(progress());
        return completed;
    }

    private boolean coordinate(Consumer<PointState> finished, Monitor monitor) throws InterruptedException {
        long nextTick = began;
        while (!scheduler.isOver()) {
            boolean holdingBack = threads.size() < workers.size();
            if (holdingBack && (!workers.get(0).awaitsCompiler() || System.nanoTime() - began > LONGEST_HOLD_NANOS)) {
                start(workers.get(threads.size()));
            }
            for (Job job : scheduler.takeComplete(holdingBack ? HOLDING_TICK_MILLIS : TICK_MILLIS)) {
                finished.accept(job.state());
            }
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            if (System.nanoTime() - nextTick >= 0 && !scheduler.isOver()) {
                nextTick = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(TICK_MILLIS);
                if (!monitor.proceed(progress())) {
                    return false;
                }
            }
        }
        return !scheduler.isCancelled();
    }

    private void start(Worker worker) {
        Thread thread = new Thread(
                () -> {
                    try {
                        worker.work();
                    } catch (InterruptedException | RuntimeException | Error e) {
                        crash.compareAndSet(null, e);
                        scheduler.cancel();
                    }
                },
                "throng-worker");
        thread.setDaemon(true);
        thread.start();
        threads.add(thread);
    }

    /** Returns whether the wait was interrupted. Cancelled workers end within milliseconds, so it goes on. */
    private boolean joinAll() {
        boolean interrupted = false;
        for (Thread thread : threads) {
            while (thread.isAlive()) {
                try {
                    thread.join();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        }
        return interrupted;
    }

    private void rethrowCrash() {
        Throwable cause = crash.get();
        if (cause instanceof RuntimeException exception) {
            throw exception;
        }
        if (cause instanceof Error error) {
            throw error;
        }
        if (cause != null) {
            throw new SimulationException("A worker thread was interrupted.", cause);
        }
    }

    /**
     * Shows, in order, the state of each point that has been begun but not yet given to {@code finished}: from the
     * monitor, for a checkpoint, or after a cancelled run. Tasks not yet taken from the iterator are not among them.
     */
    @Override
    public void forEachUnfinished(Consumer<PointState> reader) {
        scheduler.openJobs().forEach(job -> job.inspect(reader));
    }

    /** Replicates done by an earlier run, or given up after a failure, count as finished; their events do not. */
    @Override
    public Progress progress() {
        long replicates = workers.stream().mapToLong(Worker::replicates).sum() + scheduler.skipped();
        long events = workers.stream().mapToLong(Worker::events).sum();
        return new Progress(replicates, total, events, (System.nanoTime() - began) * 1e-9);
    }

    @Override
    public double vectorShare() {
        double onVectors = workers.stream()
                .mapToDouble(worker -> worker.vectorShare() * (double) worker.events())
                .sum();
        return onVectors / (double) Math.max(1, progress().events());
    }
}
