package throng.internal.lanes;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import throng.internal.codegen.CompiledStep;
import throng.internal.codegen.Memory;
import throng.internal.codegen.Program;
import throng.internal.codegen.Row;

/** A compiled step, and how far HotSpot has got with it. Experiments that share a program share this. */
final class KernelCode {
    private static final int MOST_REMEMBERED = 32;

    /** The programs remembered have at most this many operations in all, apart from the latest two. */
    private static final long MOST_OPERATIONS = 1_000_000;

    private static final Map<List<Object>, KernelCode> RECENT = new LinkedHashMap<>(MOST_REMEMBERED, 1, true);

    /** Code that may box has few stages, which C2 compiles well within this time. */
    private static final long NANOS_TO_SETTLE = 2_000_000_000;

    /** The compilers are taken to be idle if they have done less than this much work between two looks. */
    private static final long IDLE_COMPILER_MILLIS = 50;

    private static final long NANOS_BETWEEN_LOOKS = 1_500_000_000;
    private static final int MOST_RENEWALS = 2;

    private final Program program;
    private final int lanesPerVector;
    private final AtomicLong scalarSteps = new AtomicLong();
    private volatile Program.Compiled compiled;
    private volatile boolean warm;
    private volatile boolean reviewed;
    private boolean used;
    private long firstUse;
    private volatile int renewalsLeft = MOST_RENEWALS;
    private long lastLook;
    private long compilerMillis = -IDLE_COMPILER_MILLIS;

    private KernelCode(Program program, int lanesPerVector) {
        this.program = program;
        this.lanesPerVector = lanesPerVector;
        compiled = program.compile(lanesPerVector);
        reviewed = !compiled.mayBox();
    }

    static synchronized KernelCode of(Program program, int lanesPerVector) {
        KernelCode code = RECENT.computeIfAbsent(
                List.of(program, lanesPerVector), key -> new KernelCode(program, lanesPerVector));
        while (RECENT.size() > MOST_REMEMBERED || (RECENT.size() > 2 && operations() > MOST_OPERATIONS)) {
            RECENT.remove(RECENT.keySet().iterator().next());
        }
        return code;
    }

    private static long operations() {
        return RECENT.values().stream().mapToLong(code -> code.program.size()).sum();
    }

    double distinctOperations() {
        return program.size() / compiled.reuse();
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
    long scalarSteps() {
        return scalarSteps.get();
    }

    void addScalarSteps(long steps) {
        scalarSteps.addAndGet(steps);
    }

    /** To be called while the code is in use. It replaces code that HotSpot has compiled badly, or given up on. */
    void review(long now, JitProbe probe) {
        if (!reviewed || (!warm && renewalsLeft > 0)) {
            reviewIfDue(now, probe);
        }
    }

    private synchronized void reviewIfDue(long now, JitProbe probe) {
        if (!used) {
            used = true;
            firstUse = now;
            lastLook = now;
        }
        if (!reviewed && now - firstUse > NANOS_TO_SETTLE) {
            reviewed = true;
            if (allocates(probe)) {
                renew();
            }
        } else if (reviewed && !warm && renewalsLeft > 0 && now - lastLook > NANOS_BETWEEN_LOOKS) {
            lastLook = now;
            renewIfAbandoned(probe);
        }
    }

    /**
     * While C2 is busy, C1 compiles a stage without a profile. If the stage then proves too large for C1 to profile, it
     * never reaches C2. A new copy does, once the compilers are idle.
     */
    private void renewIfAbandoned(JitProbe probe) {
        long before = compilerMillis;
        compilerMillis = probe.compilerMillis();
        if (compilerMillis - before < IDLE_COMPILER_MILLIS) {
            boolean abandoned = allocates(probe);
            renewalsLeft = abandoned ? renewalsLeft - 1 : 0;
            if (abandoned) {
                renew();
            }
        }
    }

    private void renew() {
        compiled = program.compileSafely(lanesPerVector);
        warm = false;
    }

    private boolean allocates(JitProbe probe) {
        Memory memory = new Memory(new double[0], false, compiled);
        // A generator left at zero would stay there, and a rejection loop might never end.
        long[] words = memory.words();
        for (int i = Row.start(Program.RESERVED_WORD_ROWS); i < words.length; i++) {
            words[i] = i;
        }
        CompiledStep step = compiled.step();
        return probe.allocates(() -> memory.run(step, 0, Row.LANES));
    }
}
