package throng.theory.internal.master;

import java.util.Arrays;
import throng.InputException;
import throng.theory.internal.numeric.Flow;
import throng.theory.internal.numeric.Integrator;

/** Solves the master equation as a system of differential equations, for rates that change with the clock. */
final class DriftingRates implements Propagator {
    private static final double TOLERANCE = 1e-10;

    /** Limits the steps times the states. Each step evaluates every law in every state twelve times. */
    private static final long MOST_WORK = 300_000_000;

    /** The integrator's trial states are rough, so a fault needs more probability to be believed. */
    private static final double SURELY_OCCUPIED = 1e-6;

    private final Generator generator;
    private final Edges out;
    private final Integrator forward;
    private final Integrator backward;
    private Arrivals watched = new Arrivals();
    private Leg lastLeg = chances -> {};

    DriftingRates(Generator generator, double longestStep) {
        this.generator = generator;
        out = generator.out;
        long mostSteps = MOST_WORK / out.states();
        forward = new Integrator(new Forward(), TOLERANCE, longestStep, mostSteps);
        backward = new Integrator(new Backward(), TOLERANCE, longestStep, mostSteps);
    }

    @Override
    public double advance(double[] probabilities, double from, double to, Arrivals arrivals) {
        watched = arrivals;
        double[] state = Arrays.copyOf(probabilities, probabilities.length + 2);
        require(forward.advance(from, to, state));
        Arrays.setAll(probabilities, i -> Math.max(0, state[i]));
        arrivals.move(from, to, probabilities, state[probabilities.length], state[probabilities.length + 1]);
        lastLeg = chances -> require(backward.advance(-to, -from, chances));
        return to;
    }

    private static void require(Integrator.Ending ending) {
        if (ending != Integrator.Ending.REACHED) {
            throw new InputException("With laws that change in time, the master equation is limited to " + MOST_WORK
                    + " steps times states, and needs more. Shorten --until, or use --method lna.");
        }
    }

    @Override
    public Leg lastLeg() {
        return lastLeg;
    }

    /** The probabilities, and then the two integrals of the arrivals. */
    private final class Forward implements Flow {
        @Override
        public void derivative(double time, double[] probabilities, double[] rate) {
            generator.retime(time, state -> probabilities[state] > SURELY_OCCUPIED);
            Arrays.fill(rate, 0);
            for (int state = 0; state < out.states(); state++) {
                for (int edge = out.start[state]; edge < out.start[state + 1]; edge++) {
                    double flux = out.rate[edge] * probabilities[state];
                    rate[state] -= flux;
                    rate[out.other[edge]] += flux;
                }
            }
            rate[out.states()] = watched.share(probabilities);
            rate[out.states() + 1] = time * rate[out.states()];
        }

        @Override
        public void scales(double[] probabilities, double[] scales) {
            Arrays.fill(scales, 0.01 / out.states());
        }
    }

    /** Kolmogorov's backward equation, in negated time. */
    private final class Backward implements Flow {
        @Override
        public void derivative(double negatedTime, double[] chances, double[] rate) {
            generator.retime(-negatedTime, state -> false);
            for (int state = 0; state < out.states(); state++) {
                rate[state] = 0;
                for (int edge = out.start[state]; edge < out.start[state + 1]; edge++) {
                    rate[state] += out.rate[edge] * (chances[out.other[edge]] - chances[state]);
                }
            }
        }

        @Override
        public void scales(double[] chances, double[] scales) {
            Arrays.fill(
                    scales,
                    Math.max(
                            Double.MIN_NORMAL / TOLERANCE,
                            0.01 * Arrays.stream(chances).max().orElse(0)));
        }
    }
}
