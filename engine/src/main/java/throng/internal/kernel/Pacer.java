package throng.internal.kernel;

import org.jspecify.annotations.Nullable;
import throng.internal.codegen.Sweep;

/**
 * Decides, for one tile, whether its next stint of sweeps is scalar or vector. The two agree bit for bit, so timings
 * may decide.
 *
 * <p>Until HotSpot's C2 has compiled it, vector code is a hundred times slower than scalar code, and compiling it takes
 * a core for a good part of a second. So a run starts scalar. If it looks long enough, short vector trials make that
 * code hot, and it takes over once a trial is the faster.
 */
final class Pacer {
    /** Compiling costs about as much as this many scalar steps, whatever the model: both grow with its size. */
    private static final double STEPS_WORTH_COMPILING = Double.parseDouble(System.getProperty("tune.worth", "2e7"));

    private static final int STEPS_BEFORE_JUDGING = 100_000;
    private static final int TRIAL_SWEEPS = 32;

    /** HotSpot queues a stage for C2 after about this many sweeps. Later trials only ask whether it is done. */
    private static final int SWEEPS_TO_GET_HOT = Integer.getInteger("tune.hot", 2000);

    private static final double PAUSE_WHILE_HEATING = 0.25;
    private static final double PAUSE_WHILE_WAITING = 8;

    /** With fewer busy lanes than this, a vector is no faster than taking them in turn. */
    private static final int FEWEST_LANES = 3;

    private final Sweep scalar;
    private final @Nullable Code vector;
    private final boolean insisted;
    private final double replicatesPerThread;
    private final int fullStint;
    private boolean onVectors;
    private int stint;
    private long began;
    private long nextTrial = System.nanoTime();
    private double bestScalarCost = Double.POSITIVE_INFINITY;
    private long scalarSteps;
    private long vectorSteps;

    Pacer(Code scalar, @Nullable Code vector, boolean insisted, double replicatesPerThread, int fullStint) {
        this.scalar = scalar.compiled().sweep();
        this.vector = vector;
        this.insisted = insisted;
        this.replicatesPerThread = replicatesPerThread;
        this.fullStint = fullStint;
    }

    /** Begins a stint of {@link #stint()} sweeps. */
    Sweep begin(int lanes, long replicatesBegun) {
        began = System.nanoTime();
        stint = fullStint;
        onVectors = false;
        if (vector == null || (lanes < FEWEST_LANES && !insisted)) {
            return scalar;
        }
        if (vector.isWarm() || insisted) {
            onVectors = true;
        } else if (scalarSteps >= STEPS_BEFORE_JUDGING
                && (double) scalarSteps * Math.max(1, replicatesPerThread / (double) replicatesBegun)
                        >= STEPS_WORTH_COMPILING) {
            onVectors = began - nextTrial >= 0;
            stint = onVectors ? Math.min(TRIAL_SWEEPS, fullStint) : Math.max(1, fullStint / 4);
        }
        return onVectors ? vector.compiled().sweep() : scalar;
    }

    int stint() {
        return stint;
    }

    /** Ends a stint, in which the lanes took this many steps in all. */
    void end(long steps) {
        long now = System.nanoTime();
        double cost = (double) (now - began) / (double) steps;
        if (!onVectors || vector == null) {
            scalarSteps += steps;
            bestScalarCost = Math.min(bestScalarCost, cost);
            return;
        }
        vectorSteps += steps;
        if (vector.isWarm() || insisted) {
            return;
        }
        if (cost < bestScalarCost) {
            vector.markWarm();
        }
        double pause = vector.addTrial(stint) < SWEEPS_TO_GET_HOT ? PAUSE_WHILE_HEATING : PAUSE_WHILE_WAITING;
        nextTrial = now + (long) (pause * (double) (now - began));
    }

    double vectorShare() {
        return vectorSteps == 0 ? 0 : (double) vectorSteps / (double) (vectorSteps + scalarSteps);
    }
}
