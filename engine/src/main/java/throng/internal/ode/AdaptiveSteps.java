package throng.internal.ode;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Follows equations one step at a time, for a caller that looks inside each step and often restarts. Steps are by {@link
 * DormandPrince}, or by {@link Extrapolation} while stability rather than accuracy would hold those down. For one thread.
 *
 * <p>A step's error in a component is at most the tolerance times the component's size, plus a small share of its greatest
 * size so far. The last component is a sum of order 1, such as a cumulative hazard, and its error is absolute.
 */
public final class AdaptiveSteps {
    private static final double SHARE_OF_OWN_PEAK = 1e-6;

    /** These only give a scale to a component that has never left zero. */
    private static final double SHARE_OF_ANY_PEAK = 1e-18;

    private static final double SMALLEST_SCALE = 1e-100;
    private static final double SAFETY = 0.85;
    private static final double MOST_GROWTH = 5;
    private static final double MOST_SHRINKING = 0.1;

    /** The explicit method is stable up to about 3.3, and at a tight tolerance is accurate only far below this. */
    private static final double STIFF_STEP_TIMES_RATE = 1;

    private static final int STIFF_STEPS_TO_SWITCH = 15;
    private static final double LEAST_IMPLICIT_COST = 50;
    private static final int MOST_STIFF_COMPONENTS = 2000;

    /** The shortest step is taken despite its error, so as to pass a jump in a rate. Many in a row mean a singularity. */
    private static final int MOST_SHORTEST_STEPS = 1000;

    private static final double SLIGHT = 1e-6;

    private final Derivative derivative;
    private final double tolerance;
    private final DormandPrince explicit;
    private final double[] start;
    private final double[] state;
    private final double[] scratch;
    private final double[] peaks;
    private final double[] scales;
    private @Nullable Implicit implicit;

    private record Implicit(DifferencedFlow flow, Extrapolation method) {}

    private double shortest;
    private double step;
    private double startTime;
    private double time;
    private int stiffSteps;
    private int shortestSteps;
    private boolean stiff;
    private boolean lastWasImplicit;
    private boolean hasStepped;

    public AdaptiveSteps(Derivative derivative, int dimension, double tolerance) {
        this.derivative = derivative;
        this.tolerance = tolerance;
        explicit = new DormandPrince(derivative, dimension);
        start = new double[dimension];
        state = new double[dimension];
        scratch = new double[dimension];
        peaks = new double[dimension];
        scales = new double[dimension];
    }

    /** Forgets all that earlier steps have shown. */
    public void reset(double firstStep, double shortestStep) {
        step = firstStep;
        shortest = shortestStep;
        shortestSteps = 0;
        Arrays.fill(peaks, 0);
        expectTransient(1);
    }

    /** Notes that the equations have jumped, and shortens the next step by a factor. Fast transients need explicit steps. */
    public void expectTransient(double factor) {
        step *= factor;
        stiff = false;
        stiffSteps = 0;
    }

    /** Returns the state, which the caller fills before {@link #begin}. */
    public double[] state() {
        return state;
    }

    public void begin(double at) {
        time = at;
        hasStepped = false;
        explicit.begin(time, state);
    }

    /** Returns a component's rate where the steps {@linkplain #begin began}. */
    public double firstRate(int component) {
        return explicit.firstRate(component);
    }

    public double time() {
        return time;
    }

    /** Returns the time at which the last step began. */
    public double startTime() {
        return startTime;
    }

    /** Returns whether looking inside the last step costs as much as the step did. */
    public boolean lastWasImplicit() {
        return lastWasImplicit;
    }

    /**
     * Takes one step, of at most {@code longest}, towards a later time. Returns false, and stays where it is, if the
     * equations are singular there.
     */
    public boolean step(double limit, double longest) {
        if (hasStepped && !stiff) {
            if (lastWasImplicit) {
                explicit.begin(time, state);
            } else {
                explicit.carryOn();
            }
        }
        hasStepped = true;
        lastWasImplicit = stiff;
        startTime = time;
        System.arraycopy(state, 0, start, 0, state.length);
        updateScales();
        while (true) {
            double wanted = Math.max(shortest, Math.min(step, longest));
            double end = Math.min(limit, time + wanted);
            double length = end - time;
            double next = lastWasImplicit ? tryImplicit(length) : tryExplicit(length, limit);
            boolean accurate = next > 0;
            // A step that was cut short says nothing against a longer one.
            step = accurate && next > length && (end == limit || longest < step)
                    ? Math.max(step, next)
                    : Math.abs(next);
            if (accurate || wanted == shortest || length <= shortest) {
                shortestSteps = wanted == shortest ? shortestSteps + 1 : 0;
                return shortestSteps <= MOST_SHORTEST_STEPS && (accurate || isSlight()) && accept(end);
            }
        }
    }

    /** Over the shortest step, a jump in a rate changes next to nothing, while a pole changes a great deal. */
    private boolean isSlight() {
        double[] result = lastResult();
        for (int i = 0; i < state.length; i++) {
            boolean leavesZero = peaks[i] == 0 && i < state.length - 1;
            if (!leavesZero && Math.abs(result[i] - start[i]) > SLIGHT * Math.max(1, peaks[i])) {
                return false;
            }
        }
        return true;
    }

    private void updateScales() {
        int last = state.length - 1;
        double largest = 0;
        for (int i = 0; i < last; i++) {
            peaks[i] = Math.max(peaks[i], Math.abs(state[i]));
            largest = Math.max(largest, peaks[i]);
        }
        for (int i = 0; i < last; i++) {
            scales[i] = SHARE_OF_OWN_PEAK * peaks[i] + SHARE_OF_ANY_PEAK * largest + SMALLEST_SCALE;
        }
        scales[last] = 1;
    }

    /** Returns the length to try next, with a minus sign if this one was not accurate enough. */
    private double tryExplicit(double length, double limit) {
        explicit.take(time, length, start);
        double error = 0;
        for (int i = 0; i < state.length; i++) {
            double size = Math.max(Math.abs(start[i]), Math.abs(explicit.end[i]));
            error = Math.max(
                    error, Double.isFinite(size) ? explicit.error(i) / (tolerance * (scales[i] + size)) : Double.NaN);
        }
        // The fourth root, in place of the fifth, takes two instructions.
        double factor = Double.isNaN(error) ? 0 : SAFETY / Math.sqrt(Math.sqrt(error));
        double next = length * Math.max(MOST_SHRINKING, Math.min(MOST_GROWTH, factor));
        if (!(error <= 1)) {
            return -next;
        }
        double implicitCost = LEAST_IMPLICIT_COST + (double) state.length * state.length / 10;
        if (limit - time > implicitCost * length
                && state.length <= MOST_STIFF_COMPONENTS
                && explicit.stepTimesRate(scales) > STIFF_STEP_TIMES_RATE) {
            stiff = ++stiffSteps >= STIFF_STEPS_TO_SWITCH;
        }
        return next;
    }

    private double tryImplicit(double length) {
        boolean accurate = takeImplicit(length);
        double next = implicit().method().nextStep();
        if (accurate && next * implicit().flow().fastestRate() < STIFF_STEP_TIMES_RATE) {
            expectTransient(1);
        }
        return accurate ? next : -next;
    }

    private boolean takeImplicit(double length) {
        System.arraycopy(start, 0, scratch, 0, start.length);
        return implicit().method().step(startTime, length, scratch);
    }

    private Implicit implicit() {
        if (implicit == null) {
            DifferencedFlow flow = new DifferencedFlow(derivative, scales);
            implicit = new Implicit(flow, new Extrapolation(flow, state.length, tolerance));
        }
        return implicit;
    }

    private boolean accept(double end) {
        double[] result = lastResult();
        for (double value : result) {
            if (!Double.isFinite(value)) {
                return false;
            }
        }
        System.arraycopy(result, 0, state, 0, state.length);
        time = end;
        return true;
    }

    /** Returns whether a step failed in the last component alone. */
    public boolean hasOnlyLastComponentFailed() {
        double[] result = lastResult();
        return !Double.isFinite(result[result.length - 1])
                && Arrays.stream(result, 0, result.length - 1).allMatch(Double::isFinite);
    }

    private double[] lastResult() {
        return lastWasImplicit ? implicit().method().lastResult() : explicit.end;
    }

    /** Returns a component at a time inside the last step. */
    public double valueAt(double at, int component) {
        if (!lastWasImplicit || at == startTime) {
            return at == startTime ? start[component] : explicit.interpolate(start, component, share(at));
        }
        takeImplicit(at - startTime);
        return implicit().method().lastResult()[component];
    }

    /** Writes the state at a time inside the last step, or at its end. */
    public void stateAt(double at, double[] result) {
        if (at == time) {
            System.arraycopy(state, 0, result, 0, state.length);
        } else if (lastWasImplicit) {
            takeImplicit(at - startTime);
            System.arraycopy(implicit().method().lastResult(), 0, result, 0, state.length);
        } else {
            for (int i = 0; i < state.length; i++) {
                result[i] = explicit.interpolate(start, i, share(at));
            }
        }
    }

    private double share(double at) {
        return (at - startTime) / (time - startTime);
    }
}
