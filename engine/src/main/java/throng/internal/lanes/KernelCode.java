package throng.internal.lanes;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import throng.internal.codegen.Memory;
import throng.internal.codegen.Program;
import throng.internal.codegen.Row;

/** A compiled step, and how far HotSpot has got with it. Experiments that share a program share this. */
final class KernelCode {
    private static final int MOST_REMEMBERED = 32;
    private static final Map<List<Object>, KernelCode> RECENT = new LinkedHashMap<>(MOST_REMEMBERED, 1, true);

    /** Code that may box has few stages, which C2 compiles well within this time. */
    private static final long NANOS_TO_SETTLE = 2_000_000_000;

    private final Program program;
    private final int lanesPerVector;
    private final AtomicLong stepsMissed = new AtomicLong();
    private volatile Program.Compiled compiled;
    private volatile boolean warm;
    private volatile boolean reviewed;
    private boolean used;
    private long firstUse;

    private KernelCode(Program program, int lanesPerVector) {
        this.program = program;
        this.lanesPerVector = lanesPerVector;
        compiled = program.compile(lanesPerVector);
        reviewed = !compiled.mayBox();
    }

    static synchronized KernelCode of(Program program, int lanesPerVector) {
        KernelCode code = RECENT.computeIfAbsent(
                List.of(program, lanesPerVector), key -> new KernelCode(program, lanesPerVector));
        if (RECENT.size() > MOST_REMEMBERED) {
            RECENT.remove(RECENT.keySet().iterator().next());
        }
        return code;
    }

    Program.Compiled compiled() {
        return compiled;
    }

    /** Returns whether this vector code has been seen to beat the scalar code. */
    boolean isWarm() {
        return warm;
    }

    void markWarm() {
        warm = true;
    }

    /** Returns the steps that scalar code has taken in its place, in this run and earlier ones. */
    long stepsMissed() {
        return stepsMissed.get();
    }

    void miss(long steps) {
        stepsMissed.addAndGet(steps);
    }

    /** To be called while the code is in use. If it still allocates once C2 has had its time, safe code replaces it. */
    void review(long now) {
        if (!reviewed) {
            reviewIfSettled(now);
        }
    }

    private synchronized void reviewIfSettled(long now) {
        if (!used) {
            used = true;
            firstUse = now;
        }
        if (!reviewed && now - firstUse > NANOS_TO_SETTLE) {
            reviewed = true;
            if (allocates()) {
                compiled = program.compileSafely(lanesPerVector);
                warm = false;
            }
        }
    }

    private boolean allocates() {
        if (ModuleLayer.boot().findModule("jdk.management").isEmpty()
                || !(ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads)) {
            return false;
        }
        Memory memory = new Memory(new double[0], false, compiled);
        long before = threads.getCurrentThreadAllocatedBytes();
        memory.run(compiled.sweep(), 0, Row.LANES);
        return threads.getCurrentThreadAllocatedBytes() > before;
    }
}
