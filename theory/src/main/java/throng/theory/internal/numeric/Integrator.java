package throng.theory.internal.numeric;

import java.util.Arrays;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.apache.commons.math3.ode.sampling.StepHandler;
import org.apache.commons.math3.ode.sampling.StepInterpolator;
import throng.internal.ode.Extrapolation;

/**
 * Follows a flow with the explicit Dormand–Prince method of order 8 (Hairer, Nørsett and Wanner, 1993,
 * doi:10.1007/978-3-540-78862-1), and turns to {@link Extrapolation} once stability rather than accuracy holds the
 * steps down for long enough to make implicit steps cheaper. For one thread.
 */
public final class Integrator {
    private static final int STEPS_BETWEEN_CHECKS = 25;

    /** The explicit method is stable up to about 6, and at tight tolerances stalls short of that. */
    private static final double STIFF_STEP_TIMES_RATE = 1.5;

    /**
     * The estimate is of the second-best value's error in the fastest components, which soon decays. Those lose order,
     * so a tighter bound would cost many steps for little.
     */
    private static final double IMPLICIT_TOLERANCE = 5e-7;

    private static final int LEAST_IMPLICIT_STEPS = 20;
    private static final int MOST_STIFF_EXPLICIT_STEPS = 200_000;

    /** The shortest step, as a share of the time reached. */
    static final double SHORTEST = 1e-14;

    private static final double SHORTEST_SPAN = 1e-12;

    /** Receives the state at a sample time. The array is reused. */
    @FunctionalInterface
    public interface Sampler {
        void accept(int sample, double[] state);
    }

    /** How an integration ended. */
    public enum Ending {
        REACHED,
        TOO_MANY_STEPS,
        /** No step is short enough: the solution leaves the finite numbers, or the flow is undefined. */
        SINGULAR
    }

    private static final class Abandoned extends RuntimeException {
        private static final long serialVersionUID = 1;

        Abandoned() {
            super(null, null, false, false);
        }
    }

    private final Flow flow;
    private final double tolerance;
    private final double longestStep;
    private long stepsLeft;
    private boolean stiff;
    private double time;
    private double step = Double.NaN;
    private int nextSample;

    /** The tolerance is relative, and is that of the explicit steps. */
    public Integrator(Flow flow, double tolerance, double longestStep, long mostSteps) {
        this.flow = flow;
        this.tolerance = tolerance;
        this.longestStep = longestStep;
        stepsLeft = mostSteps;
    }

    /** Returns the time that the last integration reached. */
    public double time() {
        return time;
    }

    public Ending advance(double from, double to, double[] state) {
        return advance(from, to, state, new double[0], (sample, at) -> {});
    }

    /** Moves a state forward, and samples it at ascending times from {@code from} to {@code to}. */
    public Ending advance(double from, double to, double[] state, double[] samples, Sampler sampler) {
        time = from;
        nextSample = 0;
        sampleUpTo(from, state, samples, sampler);
        if (state.length > 0
                && to - from > SHORTEST_SPAN * Math.abs(to)
                && (stiff || !explicit(to, state, samples, sampler))) {
            if (stepsLeft <= 0 || !(flow instanceof Flow.Linearisable linearisable)) {
                return stepsLeft <= 0 ? Ending.TOO_MANY_STEPS : Ending.SINGULAR;
            }
            stiff = true;
            Ending ending = implicit(linearisable, to, state, samples, sampler);
            if (ending != Ending.REACHED) {
                return ending;
            }
        }
        time = to;
        sampleUpTo(to, state, samples, sampler);
        return Ending.REACHED;
    }

    private void sampleUpTo(double limit, double[] state, double[] samples, Sampler sampler) {
        while (nextSample < samples.length && samples[nextSample] <= limit) {
            sampler.accept(nextSample++, state);
        }
    }

    private Ending implicit(Flow.Linearisable stiffFlow, double to, double[] state, double[] samples, Sampler sampler) {
        Extrapolation method = new Extrapolation(stiffFlow, state.length, IMPLICIT_TOLERANCE);
        step = step > 0 ? step : SHORTEST_SPAN * (to - time);
        while (time < to) {
            double target = nextSample < samples.length ? samples[nextSample] : to;
            double pieces = Math.ceil((target - time) / Math.min(step, longestStep));
            double tried = (target - time) / pieces;
            if (stepsLeft-- <= 0) {
                return Ending.TOO_MANY_STEPS;
            }
            if (method.step(time, tried, state)) {
                time = pieces == 1 ? target : time + tried;
                flow.check(time, state);
                sampleUpTo(time, state, samples, sampler);
                step = pieces == 1 ? Math.max(step, method.nextStep()) : method.nextStep();
            } else {
                step = method.nextStep();
            }
            if (!(step > SHORTEST * Math.abs(time))) {
                return Ending.SINGULAR;
            }
        }
        return Ending.REACHED;
    }

    /** Returns false if it gave up, leaving the time and state at its last good step. */
    private boolean explicit(double to, double[] state, double[] samples, Sampler sampler) {
        try {
            new Explicit(to, state, samples, sampler).run();
            return true;
        } catch (Abandoned | MathIllegalArgumentException gaveUp) {
            return false;
        }
    }

    private final class Explicit extends DormandPrince853Integrator
            implements FirstOrderDifferentialEquations, StepHandler {
        private final double to;
        private final double[] state;
        private final double[] samples;
        private final Sampler sampler;

        Explicit(double to, double[] state, double[] samples, Sampler sampler) {
            super(0, longestStep, new double[state.length], filled(state.length, tolerance));
            this.to = to;
            this.state = state;
            this.samples = samples;
            this.sampler = sampler;
        }

        private static double[] filled(int length, double value) {
            double[] array = new double[length];
            Arrays.fill(array, value);
            return array;
        }

        void run() {
            updateTolerances();
            // The library's own first guess is tiny when a component starts at zero.
            setInitialStepSize(Math.min(longestStep, step > 0 ? Math.min(step, to - time) : (to - time) / 1024));
            addStepHandler(this);
            integrate(this, time, state.clone(), to, new double[state.length]);
        }

        private void updateTolerances() {
            flow.scales(state, vecAbsoluteTolerance);
            for (int i = 0; i < state.length; i++) {
                vecAbsoluteTolerance[i] *= tolerance;
            }
        }

        /** The library would accept a step whose error is not a number, or whose end is infinite. */
        @Override
        protected double estimateError(double[][] rates, double[] before, double[] after, double h) {
            double error = super.estimateError(rates, before, after, h);
            if (stepsLeft-- <= 0 || (h < SHORTEST * Math.abs(time) && time + 2 * h < to)) {
                throw new Abandoned();
            }
            for (double value : after) {
                error = Double.isFinite(value) ? error : Double.NaN;
            }
            return Double.isFinite(error) ? error : Double.MAX_VALUE;
        }

        @Override
        public int getDimension() {
            return state.length;
        }

        @Override
        public void computeDerivatives(double at, double[] y, double[] rate) {
            flow.derivative(at, y, rate);
        }

        @Override
        public void init(double start, double[] y, double end) {}

        @Override
        public void handleStep(StepInterpolator path, boolean last) {
            double end = path.getCurrentTime();
            while (nextSample < samples.length && samples[nextSample] < end) {
                path.setInterpolatedTime(samples[nextSample]);
                sampler.accept(nextSample++, path.getInterpolatedState());
            }
            path.setInterpolatedTime(end);
            System.arraycopy(path.getInterpolatedState(), 0, state, 0, state.length);
            step = last && step > 0 ? Math.max(step, end - time) : end - time;
            time = end;
            flow.check(time, state);
            updateTolerances();
            if (!last && stepsLeft % STEPS_BETWEEN_CHECKS == 0 && implicitIsCheaper()) {
                sampleUpTo(time, state, samples, sampler);
                throw new Abandoned();
            }
        }

        private boolean implicitIsCheaper() {
            if (!(flow instanceof Flow.Linearisable linearisable)) {
                return false;
            }
            double implicitSteps = samples.length - nextSample + LEAST_IMPLICIT_STEPS;
            double worthwhile = Math.min(linearisable.implicitCost() * implicitSteps, MOST_STIFF_EXPLICIT_STEPS);
            return (to - time) / step > worthwhile
                    && step * linearisable.fastestRate(time, state) > STIFF_STEP_TIMES_RATE;
        }
    }
}
