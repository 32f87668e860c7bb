package throng.internal.lanes;

import com.sun.management.ThreadMXBean;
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
