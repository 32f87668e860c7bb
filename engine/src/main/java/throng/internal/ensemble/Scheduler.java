package throng.internal.ensemble;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Hands blocks to threads in order, and gives back complete points in order. Only so many points are open at once, so
 * memory does not grow with the sweep when one point is slow or the writer falls behind.
 */
final class Scheduler {
    private static final int LARGEST_BLOCK = 4096;

    /** A block is at most this fraction of a thread's share of what is left, so that threads end together. */
    private static final int BLOCKS_PER_SHARE = 64;

    /** Likewise for a round, at whose end the point's threads must wait for each other. */
    private static final int BLOCKS_PER_ROUND = 8;

    private static final int MOST_OPEN_POINTS = 8192;
    private static final int HEAP_SHARE_OF_OPEN_POINTS = 16;

    record Claim(Job job, Block block) {}

    private final Plan plan;
    private final Iterator<Task> tasks;
    private final int threads;
    private final boolean sharesStates;
    private final long mostOpen;
    private final Deque<Job> open = new ArrayDeque<>();

    /** The open points that have begun a further round of {@link Precision}, some of which is unclaimed. */
    private final Deque<Job> inNewRound = new ArrayDeque<>();

    private final boolean hasRounds;
    private long unclaimed;
    private long skipped;
    private volatile boolean cancelled;
    private boolean exhausted;

    Scheduler(Plan plan, Iterator<Task> tasks, long total, int threads, boolean sharesStates) {
        this.sharesStates = sharesStates;
        this.plan = plan;
        this.tasks = tasks;
        this.threads = threads;
        unclaimed = total;
        hasRounds = plan.precision().isPresent();
        long bytes = 1
                + plan.stateBytes()
                + (long) Double.BYTES * plan.setup().network().slots();
        long fitting = Runtime.getRuntime().maxMemory() / HEAP_SHARE_OF_OPEN_POINTS / bytes;
        mostOpen = sharesStates ? 1 : Math.max(threads + 1L, Math.min(MOST_OPEN_POINTS, fitting));
    }

    /** Returns whether paths go straight to a point's own state, for want of memory. */
    boolean sharesStates() {
        return sharesStates;
    }

    /** Returns the next block, or null if there is none to be had just now. */
    synchronized @Nullable Claim claim() {
        long size = Math.max(1, Math.min(LARGEST_BLOCK, unclaimed / threads / BLOCKS_PER_SHARE));
        while (!cancelled) {
            Job job = inNewRound.isEmpty() ? open.peekLast() : inNewRound.peekFirst();
            Block block = job == null
                    ? null
                    : job.claim(Math.min(size, Math.max(1, job.roundSize() / threads / BLOCKS_PER_ROUND)));
            if (job != null && block != null) {
                unclaimed -= block.size();
                return new Claim(job, block);
            }
            if (inNewRound.poll() == null && !openNext()) {
                break;
            }
        }
        return null;
    }

    private boolean openNext() {
        exhausted = !tasks.hasNext();
        if (exhausted || open.size() >= mostOpen) {
            return false;
        }
        Task task = tasks.next();
        Job job = new Job(task, plan);
        skip(task.size() - job.pendingReplicates());
        open.add(job);
        if (2L * open.size() >= mostOpen) {
            notifyAll();
        }
        return true;
    }

    /** Gives a point the work of a thread; see {@link Job#deliver}. */
    void deliver(Job job, PointState part, long settled) {
        Job.Delivery delivery = job.deliver(part, settled);
        if (delivery.beganRound() || (hasRounds && job.isComplete())) {
            synchronized (this) {
                if (delivery.beganRound()) {
                    inNewRound.add(job);
                }
                skip(delivery.unneeded());
                notifyAll();
            }
        }
    }

    /** Takes replicates that will never be claimed out of what is left, which sets the size of blocks. */
    synchronized void skip(long replicates) {
        unclaimed -= replicates;
        skipped += replicates;
    }

    /** Returns the replicates of the points opened so far that needed no simulating. */
    synchronized long skipped() {
        return skipped;
    }

    /** Waits, for a thread with nothing to do, until it may claim again. Returns false if it never may. */
    synchronized boolean awaitRoom() throws InterruptedException {
        notifyAll();
        while (!cancelled && allIsClaimed() && (exhausted ? mayBeginRound() : open.size() >= mostOpen)) {
            wait();
        }
        return !cancelled && !(exhausted && allIsClaimed());
    }

    private boolean allIsClaimed() {
        return inNewRound.isEmpty() && (open.isEmpty() || open.getLast().unclaimedReplicates() == 0);
    }

    private boolean mayBeginRound() {
        return hasRounds && !open.stream().allMatch(Job::isComplete);
    }

    /** Removes and returns the leading complete points, waiting up to this long if there are none. */
    @SuppressWarnings("WaitNotInLoop") // The caller loops, and an early return only makes it look again.
    synchronized List<Job> takeComplete(long waitMillis) throws InterruptedException {
        if (waitMillis > 0 && !isOver() && (open.isEmpty() || !open.getFirst().isComplete())) {
            wait(waitMillis);
        }
        List<Job> complete = new ArrayList<>();
        while (!open.isEmpty() && open.getFirst().isComplete()) {
            complete.add(open.removeFirst());
        }
        if (!complete.isEmpty()) {
            notifyAll();
        }
        return complete;
    }

    /** Returns whether nothing more will complete. */
    synchronized boolean isOver() {
        return cancelled || (exhausted && open.isEmpty());
    }

    synchronized List<Job> openJobs() {
        return List.copyOf(open);
    }

    synchronized void cancel() {
        cancelled = true;
        notifyAll();
    }

    boolean isCancelled() {
        return cancelled;
    }
}
