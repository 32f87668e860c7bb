package throng.cli.compare;

import com.sun.management.OperatingSystemMXBean;
import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;

/** Tells whether the JIT compiler has work left, by its indirect signs. */
final class CompilerActivity {
    /** The process's clock ticks in hundredths of a second, so less than this cannot be told from nothing. */
    private static final long BUSY_NANOS = 15_000_000;

    /** Vector code that is not yet compiled allocates this much in milliseconds. */
    private static final long BOXING_BYTES = 1 << 20;

    private long before = unaccountedNanos();
    private long bytesBefore = allocatedBytes();

    /** Returns whether it has worked since the last call, or false if this JVM cannot tell. */
    boolean hasWorked() {
        long earlier = before;
        before = unaccountedNanos();
        return before - earlier > BUSY_NANOS;
    }

    /** Returns whether the threads have allocated as boxed vectors do, since the last call. */
    boolean hasBoxed() {
        long earlier = bytesBefore;
        bytesBefore = allocatedBytes();
        return bytesBefore - earlier > BOXING_BYTES;
    }

    private static long allocatedBytes() {
        if (ModuleLayer.boot().findModule("jdk.management").isEmpty()
                || !(ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads)) {
            return 0;
        }
        return Arrays.stream(threads.getThreadAllocatedBytes(threads.getAllThreadIds()))
                .sum();
    }

    /** Returns the processor time that no Java thread accounts for. */
    private static long unaccountedNanos() {
        if (ModuleLayer.boot().findModule("jdk.management").isEmpty()
                || !(ManagementFactory.getOperatingSystemMXBean() instanceof OperatingSystemMXBean system)) {
            return 0;
        }
        var threads = ManagementFactory.getThreadMXBean();
        return threads.isThreadCpuTimeSupported()
                ? system.getProcessCpuTime()
                        - Arrays.stream(threads.getAllThreadIds())
                                .map(id -> Math.max(0, threads.getThreadCpuTime(id)))
                                .sum()
                : 0;
    }
}
