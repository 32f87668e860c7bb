package throng.internal.lanes;

import org.jspecify.annotations.Nullable;
import throng.internal.codegen.CompiledStep;

/**
 * Decides, for one tile, whether its next batch of steps is scalar or vector. The two agree bit for bit, so timings
 * may decide.
 *
 * <p>Until HotSpot's C2 has compiled it, vector code is a hundred times slower than scalar code, and compiling it takes
 * a core for a good part of a second. So a run starts scalar. If it looks long enough, or is one of many, short
 * vector trials make that code hot, and it takes over once a trial is the faster.
 */
final class KernelSelector {
    /** Compiling costs about as much as this many scalar steps, whatever the model: both grow with its size. */
    private static final double STEPS_WORTH_COMPILING = 1e7;

    /** A step too large for the cache is slow for its size, so the time expected counts too. */
    private static final double NANOS_TO_COMPILE_OPERATION = 2e6;

    private static final int STEPS_BEFORE_JUDGING = 50_000;
    private static final int TRIAL_STEPS = 8;

    /** HotSpot compiles what is called often, so each trial adds calls over no lanes, which cost next to nothing. */
    private static final int IDLE_CALLS = 3000;

    /** C2 leaves out what it has not seen run, so real work must come first. */
    private static final int STEPS_BEFORE_IDLE_CALLS = 10_000;

    /** With fewer busy lanes than this, a vector is no faster than taking them in turn. */
    private static final int FEWEST_LANES = 3;

    private final JitProbe probe;
    private final Lanes lanes;
    private final CompiledStep scalar;
    private final @Nullable KernelCode vector;
    private final boolean insisted;
    private final double replicatesPerThread;
    private final int fullBatch;

    /** Code that many stages share is compiled once, and so is worth compiling, and hot, that much sooner. */
    private final double reuse;

    private boolean onVectors;
    private boolean warmingUp;
    private int batch;
    private long began;
    private long nextTrial;
    private double bestScalarCost = Double.POSITIVE_INFINITY;
    private long scalarSteps;
    private long vectorSteps;
    private long trialSteps;

    KernelSelector(
            JitProbe probe,
            Lanes lanes,
            KernelCode scalar,
            @Nullable KernelCode vector,
            boolean insisted,
            double replicatesPerThread,
            int fullBatch) {
        this.probe = probe;
        nextTrial = probe.nanoTime();
        this.lanes = lanes;
        this.scalar = scalar.compiled().step();
        this.vector = vector;
        this.insisted = insisted;
        this.replicatesPerThread = replicatesPerThread;
        this.fullBatch = fullBatch;
        reuse = scalar.compiled().reuse();
    }

    /** Begins a batch of {@link #batch()} steps of every lane. */
    CompiledStep begin(int busy, long replicatesBegun) {
        began = probe.nanoTime();
        batch = fullBatch;
        onVectors = false;
        warmingUp = false;
        if (vector == null || (busy < FEWEST_LANES && !insisted)) {
            return scalar;
        }
        double expectedSteps = (double) scalarSteps * Math.max(1, replicatesPerThread / (double) replicatesBegun);
        if (vectorSteps > 0) {
            vector.review(began, probe);
        }
        if (vector.isWarm() || insisted) {
            onVectors = true;
        } else if ((double) scalarSteps * reuse >= STEPS_BEFORE_JUDGING
                && repaysCompiling(Math.max(expectedSteps, (double) vector.scalarSteps()), vector)) {
            warmingUp = true;
            onVectors = began - nextTrial >= 0;
            batch = onVectors ? TRIAL_STEPS : Math.max(TRIAL_STEPS, fullBatch / 8);
        } else if ((double) scalarSteps * reuse < STEPS_BEFORE_JUDGING) {
            warmingUp = true;
            batch = Math.max(TRIAL_STEPS, fullBatch / 8);
        }
        return onVectors ? vector.compiled().step() : scalar;
    }

    private boolean repaysCompiling(double steps, KernelCode code) {
        return steps * reuse >= STEPS_WORTH_COMPILING
                || steps * bestScalarCost >= NANOS_TO_COMPILE_OPERATION * code.distinctOperations();
    }

    int batch() {
        return batch;
    }

    /** Ends a batch, in which the lanes took this many steps in all. */
    void end(long steps) {
        double cost = (double) (probe.nanoTime() - began) / (double) steps;
        if (!onVectors || vector == null) {
            scalarSteps += steps;
            bestScalarCost = Math.min(bestScalarCost, cost);
            if (vector != null) {
                vector.addScalarSteps(steps);
            }
            return;
        }
        vectorSteps += steps;
        if (!warmingUp) {
            return;
        }
        if (probe.vectorWins(cost, bestScalarCost)) {
            vector.markWarm();
            trialSteps = 0;
            return;
        }
        trialSteps += steps;
        if ((double) trialSteps * reuse >= STEPS_BEFORE_IDLE_CALLS) {
            lanes.callIdly(vector.compiled().step(), IDLE_CALLS);
        }
        long now = probe.nanoTime();
        // Scalar code gets as long as the trial took.
        nextTrial = now + (now - began);
    }

    /** Returns whether the tile is, or may soon be, waiting for the compiler. */
    boolean isWarmingUp() {
        return warmingUp;
    }

    double vectorShare() {
        return vectorSteps == 0 ? 0 : (double) vectorSteps / (double) (vectorSteps + scalarSteps);
    }
}
