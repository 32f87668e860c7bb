package throng.bench;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Locale;

/** Fails a benchmark whose code allocates. Vector code that does so has been boxed, and its time means nothing. */
final class BoxingCheck {
    /** One boxed vector takes at least 8 bytes for each of its lanes. */
    private static final double MOST_BYTES_PER_OPERATION = 1;

    private BoxingCheck() {}

    /** Takes some work that is warm, and the number of operations in it. */
    static void requireNoAllocation(Runnable work, long operations) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        work.run();
        double bytes = (double) (threads.getCurrentThreadAllocatedBytes() - before) / (double) operations;
        if (bytes > MOST_BYTES_PER_OPERATION) {
            throw new IllegalStateException(String.format(
                    Locale.ROOT,
                    "Boxed code: it allocates %.1f bytes for each operation. Warm it up for longer (-wi); if that does"
                            + " not help, C2 has failed to compile a vector operation.",
                    bytes));
        }
    }
}
