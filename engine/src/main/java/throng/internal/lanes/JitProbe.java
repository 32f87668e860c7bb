package throng.internal.lanes;

import com.sun.management.ThreadMXBean;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;

/** The measurements that decide which of several codes with equal results is run. Tests put their own in its place. */
public interface JitProbe {
    JitProbe REAL = new JitProbe() {};

    default long nanoTime() {
        return System.nanoTime();
    }

    /** Judges a trial of vector code, given the nanoseconds for a step by each. */
    default boolean vectorWins(double vectorCost, double scalarCost) {
        return vectorCost < scalarCost;
    }

    /** Returns the time that the JIT compilers have spent on what they have finished, or 0 if this JVM cannot tell. */
    default long compilerMillis() {
        if (ModuleLayer.boot().findModule("java.management").isEmpty()) {
            return 0;
        }
        CompilationMXBean compilers = ManagementFactory.getCompilationMXBean();
        return compilers != null && compilers.isCompilationTimeMonitoringSupported()
                ? compilers.getTotalCompilationTime()
                : 0;
    }

    /** Returns whether some work allocates, or false if this JVM cannot tell. */
    default boolean allocates(Runnable work) {
        if (ModuleLayer.boot().findModule("jdk.management").isEmpty()
                || !(ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads)) {
            return false;
        }
        long before = threads.getCurrentThreadAllocatedBytes();
        work.run();
        return threads.getCurrentThreadAllocatedBytes() > before;
    }
}
