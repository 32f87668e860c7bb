package throng.cli.compare;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;

/** Tells whether the JIT compiler is at work, from the processor time that no Java thread accounts for. */
final class CompilerActivity {
    /** The process's clock ticks in hundredths of a second, so less than this cannot be told from nothing. */
    private static final long BUSY_NANOS = 15_000_000;

    private long before = unaccountedNanos();

    /** Returns whether it has worked since the last call, or false if this JVM cannot tell. */
    boolean hasWorked() {
        long earlier = before;
        before = unaccountedNanos();
        return before - earlier > BUSY_NANOS;
    }

    private static long unaccountedNanos() {
        if (ModuleLayer.boot().findModule("jdk.management").isEmpty()
                || !(ManagementFactory.getOperatingSystemMXBean() instanceof OperatingSystemMXBean system)) {
            return 0;
        }
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        return threads.isThreadCpuTimeSupported()
                ? system.getProcessCpuTime()
                        - Arrays.stream(threads.getAllThreadIds())
                                .map(id -> Math.max(0, threads.getThreadCpuTime(id)))
                                .sum()
                : 0;
    }
}
