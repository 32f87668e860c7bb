package throng.io.internal.results;

import throng.Monitor;
import throng.Progress;
import throng.io.internal.folder.Destination;

/** Passes progress on, and saves a checkpoint when one is due. */
public final class Checkpointing implements Monitor {
    /** A checkpoint writes all kept paths of the open points again. Slow ones are spaced out, so that work goes on. */
    private static final double SLOW_SECONDS = 2;

    private static final double WORK_PER_SLOW_CHECKPOINT = 4;

    private final double interval;
    private final Monitor monitor;
    private final Runnable checkpoint;
    private long last = System.nanoTime();
    private double wait;

    public Checkpointing(Destination destination, Monitor monitor, Runnable checkpoint) {
        this.monitor = monitor;
        this.checkpoint = checkpoint;
        interval = destination.checkpointSeconds();
        wait = interval;
    }

    @Override
    public boolean proceed(Progress progress) {
        boolean going = monitor.proceed(progress);
        long now = System.nanoTime();
        if (going
                && (double) (now - last) * 1e-9 >= wait
                && !Thread.currentThread().isInterrupted()) {
            checkpoint.run();
            last = System.nanoTime();
            double took = (double) (last - now) * 1e-9;
            wait = Math.max(interval, took > SLOW_SECONDS ? WORK_PER_SLOW_CHECKPOINT * took : 0);
        }
        return going;
    }
}
