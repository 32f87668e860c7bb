package throng.internal.methods.approximate;

import java.util.Arrays;
import throng.InputException;
import throng.internal.laws.LawBounds;
import throng.internal.laws.ReactionTable;
import throng.internal.network.Network;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;
import throng.internal.structures.Adjacency;

/**
 * One thread's choice of step for the approximate methods. It follows Cao, Gillespie and Petzold (2006,
 * doi:10.1063/1.2159468): the expected change of each count, and its standard deviation, stay below ε times the count
 * over the highest order of its laws. Laws are taken at the expected middle of the step, so the expected change is
 * counted from there.
 *
 * <p>Two limits are added. A step removes at most ε of a count before what is added is set against it; without this, a
 * large population at equilibrium takes steps longer than its relaxation time and its variance is far too high. And a
 * law that is not mass action, which may be steep or follow the clock, is bounded over all that the step can reach.
 */
public final class StepControl {
    public static final double DEFAULT_EPSILON = 0.03;

    /** The range allowed to a general law, in units of ε: drift and noise may each move a count by ε, either way. */
    static final double RANGE_IN_EPSILONS = 4;

    /** A step that would leave less than this share of itself before the limit is stretched to it. */
    static final double LEAST_REMAINDER = 1e-6;

    /** No step is cut to less than this share of the run, so that time passes even at a jump or a pole in a law. */
    static final double SHORTEST_SHARE = 0x1p-40;

    /** What the settings and the laws ask of a step. */
    static class Limits {
        final ReactionTable table;
        final double epsilon;

        /** NaN for adaptive steps. */
        final double fixedStep;

        final boolean followsTime;
        /** The clock's first value. */
        final double start;

        /** For each species, the share of it by which it may change in a step; infinity if no law reads it. */
        final double[] tolerances;

        Limits(Network network, Settings settings) {
            table = new ReactionTable(network);

            epsilon = settings.find(RunSettings.EPSILON).orElse(DEFAULT_EPSILON);
            start = settings.get(RunSettings.START);
            fixedStep = settings.find(RunSettings.STEP).orElse(Double.NaN);

            followsTime = Arrays.stream(table.general).mapToObj(network::law).anyMatch(network::dependsOnTime);
            tolerances = new double[network.species()];
            Arrays.setAll(tolerances, species -> epsilon / table.highestOrder(species));
        }

        final boolean isFixed() {
            return !Double.isNaN(fixedStep);
        }
    }

    /** What all threads' steppers share. */
    static final class Shared extends Limits {
        final LawBounds bounds;

        Shared(Network network, Settings settings) {
            super(network, settings);
            bounds = new LawBounds(table);
        }
    }

    /** The mean change of each count in unit time, from the last {@link #measure}. */
    final double[] drift;

    private final Shared shared;
    private final ReactionTable table;
    private final double[] variance;
    private final double[] outflow;
    private final double[] box;
    private double lastBounded;
    private double until;

    StepControl(Shared shared) {
        this.shared = shared;
        table = shared.table;
        drift = new double[table.network.species()];
        variance = new double[drift.length];
        outflow = new double[drift.length];
        box = shared.bounds.newBox();
    }

    public static void check(Settings settings) {
        if (settings.has(RunSettings.EPSILON) && settings.has(RunSettings.STEP)) {
            throw new InputException("--epsilon chooses the steps and --step fixes them. Give only one of the two.");
        }
        if (settings.has(RunSettings.EPSILON)
                && !(settings.get(RunSettings.EPSILON) > 0 && settings.get(RunSettings.EPSILON) < 1)) {
            throw new InputException("--epsilon must be above 0 and below 1, not " + settings.get(RunSettings.EPSILON)
                    + ". The default is " + DEFAULT_EPSILON + ".");
        }
        if (settings.has(RunSettings.STEP)
                && !(settings.get(RunSettings.STEP) > 0 && settings.get(RunSettings.STEP) < Double.POSITIVE_INFINITY)) {
            throw new InputException(
                    "--step must be a positive length of time, not " + settings.get(RunSettings.STEP) + ".");
        }
        if (settings.has(RunSettings.STEP)
                && (settings.get(RunSettings.UNTIL) - settings.get(RunSettings.START)) / settings.get(RunSettings.STEP)
                        > (double) settings.get(RunSettings.MAX_EVENTS)) {
            throw new InputException("--step " + settings.get(RunSettings.STEP) + " needs more than "
                    + settings.get(RunSettings.MAX_EVENTS)
                    + " steps for each replicate. Take a longer step, or raise --max-events.");
        }
    }

    /** Returns the end of a step: after its start, and not after the limit. */
    static double end(double time, double step, double limit) {
        return time + step * (1 + LEAST_REMAINDER) >= limit ? limit : Math.max(time + step, Math.nextUp(time));
    }

    /** Takes the time at which the replicate will end or pause, which sets the scale of the shortest steps. */
    void endAt(double end) {
        until = end;
    }

    double shortest() {
        return SHORTEST_SHARE * Math.max(Math.abs(until), Math.abs(shared.start));
    }

    /** Takes up new parameters, and forgets earlier steps. */
    void restart(double[] state) {
        shared.bounds.load(state, box);
        lastBounded = Double.POSITIVE_INFINITY;
    }

    /** Works out how reactions firing at these rates move the counts. */
    void measure(double[] rates) {
        for (int species = 0; species < drift.length; species++) {
            drift[species] = 0;
            variance[species] = 0;
            outflow[species] = 0;
        }
        Adjacency changes = table.changes;
        for (int reaction = 0; reaction < rates.length; reaction++) {
            double rate = rates[reaction];
            for (int i = changes.start[reaction]; rate > 0 && i < changes.start[reaction + 1]; i++) {
                int species = changes.items[i];
                double flow = table.amounts[i] * rate;
                drift[species] += flow;
                variance[species] += table.amounts[i] * flow;
                outflow[species] -= flow < 0 ? flow : 0;
            }
        }
    }

    /** Returns the step to take after a {@link #measure}, at most {@code room}. */
    double choose(double[] state, double time, double room) {
        if (shared.isFixed()) {
            return Math.min(shared.fixedStep, room);
        }
        double epsilon = shared.epsilon;
        double pace = 0;
        for (int species = 0; species < drift.length; species++) {
            double count = state[species] > epsilon ? state[species] : epsilon;
            double allowed = shared.tolerances[species] * count;
            double inverse = allowed > 1 ? 1 / allowed : 1;
            pace = larger(pace, Math.abs(drift[species]) * inverse / 2);
            pace = larger(pace, variance[species] * inverse * inverse);
            pace = larger(pace, outflow[species] / (epsilon * count));
        }
        double step = pace * room > 1 ? 1 / pace : room;
        return table.general.length == 0 ? step : boundGeneralLaws(state, time, step);
    }

    private static double larger(double a, double b) {
        return b > a ? b : a;
    }

    private double boundGeneralLaws(double[] state, double time, double longest) {
        double step = Math.min(longest, 2 * lastBounded);
        while (step > shortest() && !lawsAreSteady(state, time, step)) {
            step /= 2;
        }
        lastBounded = step < longest ? step : Math.max(step, lastBounded);
        return step;
    }

    /**
     * A law is steady if its range is small beside its size, or accounts for a small fraction of one firing. One with
     * no finite bounds, such as {@code I / (S + I)} near zero, only asks for a short step.
     */
    private boolean lawsAreSteady(double[] state, double time, double step) {
        LawBounds bounds = shared.bounds;
        for (int species = 0; species < drift.length; species++) {
            double reach =
                    Math.max(Math.abs(drift[species]), outflow[species]) * step + Math.sqrt(variance[species] * step);
            bounds.setCount(box, species, Math.max(0, state[species] - reach), state[species] + reach);
        }
        bounds.setClock(box, time, time + step);
        bounds.evaluateAll(box);
        double epsilon = shared.epsilon;
        for (int law = 0; law < table.general.length; law++) {
            double high = bounds.high(law, box);
            double range = high - Math.max(0, bounds.low(law, box));
            boolean steady = Double.isFinite(range)
                    ? range <= RANGE_IN_EPSILONS * epsilon * high || range * step <= epsilon * epsilon
                    : step <= epsilon * epsilon * (until - shared.start);
            if (!steady) {
                return false;
            }
        }
        return true;
    }
}
