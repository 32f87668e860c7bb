package throng.internal.methods.hybrid;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import throng.SimulationException;
import throng.internal.formula.FormulaSet;
import throng.internal.ode.AdaptiveSteps;
import throng.internal.random.Ziggurat;
import throng.internal.replicate.Faults;
import throng.internal.replicate.Stepper;

/**
 * One step of {@link Hybrid}: it integrates until a reaction fires, a comparison flips or the limit is reached. Each step
 * draws a new exponential, which is exact because that has no memory.
 */
final class HybridStepper implements Stepper {
    /** The first step, and the longest where one could stride over something, as a share of the time to be covered. */
    private static final double SHORT_SHARE = 0.01;

    private static final double SHORTEST_IN_ULPS = 4;
    private static final double SHORTENING_AT_EVENT = 1.0 / 16;

    /** A first step spans at most this many times the wait that the present hazard suggests. */
    private static final double MOST_OVERSHOOT = 2;

    private static final int LOOKS_PER_STEP = 4;
    private static final int MOST_STEPS = 2_000_000;
    private static final int MOST_SECANTS = 60;

    /**
     * A law is negative only by the integrator's error if it is within this many tolerances of zero, measured against its
     * greatest value or against one firing in the time to be covered.
     */
    private static final double NEGLIGIBLE_TOLERANCES = 100;

    private final HybridSystem system;
    private final double tolerance;
    private final double[] values;
    private final UniformRandomProvider random;
    private final AdaptiveSteps steps;
    private final int timeSlot;

    /** The place of the cumulative hazard in the integrator's state, after the variables. */
    private final int hazard;

    private final double[] trial;
    private final double[] arrival;
    private final double[] scratch;
    private final double[] laws;
    private final double[] greatestLaws;
    private final boolean[] held;

    private double longest;
    private double steadyTotal;
    private double earliestClock;
    private double latestClock;
    private int reaction;
    private boolean flipped;

    /** Why the last step ended early. It is thrown by the next, so that it is placed at the right time. */
    private @Nullable SimulationException fault;

    HybridStepper(HybridSystem system, double tolerance, double[] values, UniformRandomProvider random) {
        this.system = system;
        this.tolerance = tolerance;
        this.values = values;
        this.random = random;
        timeSlot = system.network.timeSlot();
        hazard = system.slots.length;
        steps = new AdaptiveSteps(this::derivative, hazard + 1, tolerance);
        trial = new double[system.network.slots()];
        arrival = new double[hazard + 1];
        scratch = new double[hazard + 1];
        laws = new double[system.network.reactions()];
        greatestLaws = new double[laws.length];
        held = new boolean[system.tests.size()];
    }

    @Override
    public void start(double time, double end, double[] kept) {
        double shortStep = SHORT_SHARE * (end - time);
        longest = system.needsShortSteps ? shortStep : Double.POSITIVE_INFINITY;
        steps.reset(shortStep, SHORTEST_IN_ULPS * Math.ulp(Math.max(Math.abs(time), Math.abs(end))));
        Arrays.fill(greatestLaws, 1 / (end - time));
        flipped = false;
        fault = null;
    }

    @Override
    public void restart(double time) {
        // An event that a variable has triggered may send it straight back across its threshold.
        steps.expectTransient(flipped ? SHORTENING_AT_EVENT : 1);
        fault = null;
    }

    @Override
    public double propose(double time, double limit) {
        if (fault != null) {
            throw fault;
        }
        System.arraycopy(values, 0, trial, 0, timeSlot);
        evaluateSteadyLaws();
        double target = Ziggurat.exponential(random);
        flipped = false;
        if (system.rates.size() == 0) {
            reaction = choose();
            return steadyTotal == 0 ? Double.POSITIVE_INFINITY : time + target / steadyTotal;
        }
        begin(time, limit);
        reaction = LEAP;
        double first = MOST_OVERSHOOT * target / steps.firstRate(hazard);
        for (int taken = 0; ; taken++) {
            if (taken == MOST_STEPS) {
                return stopWith(tooManySteps());
            }
            if (!steps.step(limit, taken == 0 && first < longest ? first : longest)) {
                return stopWith(singularity());
            }
            boolean fires = steps.state()[hazard] > target;
            double end = fires ? timeOfHazard(target) : steps.time();
            double flip = held.length == 0 ? Double.NaN : firstFlip(end);
            flipped = flip <= end;
            end = flipped ? flip : end;
            steps.stateAt(end, arrival);
            if (!isSound(end, arrival) || flipped || (!fires && end == limit)) {
                return end;
            }
            if (fires) {
                reaction = choose();
                return end;
            }
        }
    }

    private void evaluateSteadyLaws() {
        system.steadyLaws.refreshRules(trial);
        steadyTotal = 0;
        for (int i = 0; i < system.steady.length; i++) {
            double law = system.steadyLaws.evaluate(i, trial);
            laws[system.steady[i]] = law;
            steadyTotal += law;
            if (!(law >= 0 && steadyTotal < Double.POSITIVE_INFINITY)) {
                throw new BadPropensity();
            }
        }
    }

    private void begin(double time, double limit) {
        double[] state = steps.state();
        for (int i = 0; i < hazard; i++) {
            state[i] = values[system.slots[i]];
            if (!Faults.isBounded(state[i])) {
                throw Faults.blowUp(system.rules.get(i), state[i]);
            }
        }
        state[hazard] = 0;
        // A rate may jump at either end, so it is read just inside them.
        earliestClock = Math.nextUp(time);
        latestClock = Math.max(earliestClock, Math.nextDown(limit));
        steps.begin(time);
        if (!movingLawsAreSound()) {
            throw badMovingLaw();
        }
        if (held.length > 0) {
            load(time, state, system.tests);
            for (int test = 0; test < held.length; test++) {
                held[test] = system.tests.evaluate(test, trial) != 0;
            }
        }
    }

    private void load(double time, double[] state, FormulaSet formulas) {
        for (int i = 0; i < hazard; i++) {
            trial[system.slots[i]] = state[i];
        }
        trial[timeSlot] = time;
        formulas.refreshRules(trial);
    }

    /** Leaves the moving laws in {@link #laws} too. */
    private void derivative(double time, double[] state, double[] rate) {
        load(time < earliestClock ? earliestClock : time > latestClock ? latestClock : time, state, system.rates);
        for (int i = 0; i < hazard; i++) {
            rate[i] = system.rates.evaluate(i, trial);
        }
        double total = steadyTotal;
        for (int i = 0; i < system.moving.length; i++) {
            double law = system.rates.evaluate(hazard + i, trial);
            laws[system.moving[i]] = law;
            total += law < 0 ? 0 : law;
        }
        rate[hazard] = total;
    }

    /** Evaluates the moving laws in a state, and returns false if the next step should fail there. */
    private boolean isSound(double time, double[] state) {
        for (int i = 0; i < hazard; i++) {
            if (!Faults.isBounded(state[i])) {
                return false;
            }
        }
        if (system.moving.length > 0) {
            derivative(time, state, scratch);
        }
        return movingLawsAreSound();
    }

    private boolean movingLawsAreSound() {
        for (int moving : system.moving) {
            greatestLaws[moving] =
                    Double.isFinite(laws[moving]) ? Math.max(greatestLaws[moving], laws[moving]) : greatestLaws[moving];
            if (!isSound(moving)) {
                return false;
            }
        }
        return true;
    }

    private boolean isSound(int law) {
        return laws[law] >= -NEGLIGIBLE_TOLERANCES * tolerance * greatestLaws[law]
                && laws[law] < Double.POSITIVE_INFINITY;
    }

    private SimulationException badMovingLaw() {
        int culprit = Arrays.stream(system.moving)
                .filter(law -> !isSound(law))
                .findFirst()
                .orElseThrow();
        return Faults.badPropensity(system.network, culprit, laws[culprit], trial);
    }

    private double stopWith(SimulationException cause) {
        fault = cause;
        steps.stateAt(steps.time(), arrival);
        return steps.time();
    }

    /** Blames the variable that changes fastest for its size, unless only the hazard has failed. */
    private SimulationException singularity() {
        double[] state = steps.state();
        derivative(Math.min(latestClock, steps.time()), state, scratch);
        int culprit = -1;
        double fastest = -1;
        for (int i = 0; i < hazard; i++) {
            double speed = scratch[i] == 0 ? 0 : Math.abs(scratch[i] / state[i]);
            if (!(speed <= fastest) && !Double.isNaN(fastest)) {
                fastest = speed;
                culprit = i;
            }
        }
        if (culprit < 0 || steps.hasOnlyLastComponentFailed()) {
            return new SimulationException(
                    "A propensity is undefined, or grows without bound, just after this time. Check the"
                            + " laws that read the clock or a variable with a rate rule, and limit them, as in sqrt(max(0, x)).");
        }
        return Faults.blowUp(system.rules.get(culprit), state[culprit]);
    }

    private static SimulationException tooManySteps() {
        return new SimulationException(
                "The rate rules took more than " + MOST_STEPS + " steps without a firing or a sample."
                        + " If a rate switches back and forth at a threshold, smooth the switch; otherwise lower --every, or raise --tolerance.");
    }

    /** Finds where the last step's hazard reaches the target, by the Illinois form of regula falsi. */
    private double timeOfHazard(double target) {
        double early = steps.startTime();
        double late = steps.time();
        double below = steps.valueAt(early, hazard) - target;
        double above = steps.state()[hazard] - target;
        int lastSide = 0;
        for (int tries = 0; tries < MOST_SECANTS; tries++) {
            double time = early + (late - early) * (below / (below - above));
            if (!(time > early && time < late)) {
                return time <= early ? Math.nextUp(early) : late;
            }
            double excess = steps.valueAt(time, hazard) - target;
            if (Math.abs(excess) <= tolerance / 16) {
                return time;
            }
            if (excess < 0) {
                early = time;
                below = excess;
                above /= lastSide < 0 ? 2 : 1;
            } else {
                late = time;
                above = excess;
                below /= lastSide > 0 ? 2 : 1;
            }
            lastSide = excess < 0 ? -1 : 1;
        }
        return late;
    }

    /** Returns the first time in the last step, up to an end, at which a comparison has flipped; or NaN. */
    private double firstFlip(double end) {
        int looks = steps.lastWasImplicit() ? 1 : LOOKS_PER_STEP;
        double early = steps.startTime();
        for (int look = 1; look <= looks; look++) {
            double late = look == looks ? end : steps.startTime() + (end - steps.startTime()) * look / looks;
            if (late > early && hasFlipped(late)) {
                for (double middle = (early + late) / 2; middle > early && middle < late; middle = (early + late) / 2) {
                    if (hasFlipped(middle)) {
                        late = middle;
                    } else {
                        early = middle;
                    }
                }
                return late;
            }
            early = late;
        }
        return Double.NaN;
    }

    private boolean hasFlipped(double time) {
        steps.stateAt(time, scratch);
        load(time, scratch, system.tests);
        for (int test = 0; test < held.length; test++) {
            if ((system.tests.evaluate(test, trial) != 0) != held[test]) {
                return true;
            }
        }
        return false;
    }

    /** Returns {@link #LEAP} if no law is above zero. */
    private int choose() {
        double total = 0;
        for (double law : laws) {
            total += law > 0 ? law : 0;
        }
        double left = random.nextDouble() * total;
        int chosen = LEAP;
        for (int each = 0; each < laws.length && left >= 0; each++) {
            if (laws[each] > 0) {
                chosen = each;
                left -= laws[each];
            }
        }
        return chosen;
    }

    @Override
    public int reaction() {
        return reaction;
    }

    @Override
    public long commit() {
        for (int i = 0; i < hazard; i++) {
            values[system.slots[i]] = arrival[i];
        }
        if (reaction == LEAP) {
            return 0;
        }
        steps.expectTransient(1);
        if (!system.network.change(reaction).apply(values)) {
            throw new BelowZero(reaction);
        }
        return 1;
    }
}
