package throng.internal.methods.approximate;

import org.apache.commons.rng.UniformRandomProvider;
import throng.internal.laws.Propensities;
import throng.internal.laws.ReactionTable;
import throng.internal.methods.direct.DirectStepper;
import throng.internal.network.Network;
import throng.internal.random.Poisson;
import throng.internal.random.Ziggurat;
import throng.internal.replicate.Stepper;

/** One thread's instance of {@link TauLeap}. */
final class LeapStepper implements Stepper {
    /** A reaction is critical if fewer firings than this would use up a reactant. */
    static final double CRITICAL_FIRINGS = 10;

    /** A leap with fewer firings than this does not pay, and {@link #EXACT_RUN} single steps are taken instead. */
    static final double FEWEST_FIRINGS = 10;

    private static final int EXACT_RUN = 100;

    private final StepControl.Shared shared;
    private final ReactionTable table;
    private final double[] values;
    private final UniformRandomProvider random;
    private final Propensities propensities;
    private final double[] state;
    private final StepControl control;
    private final Stepper exact;
    private final int species;

    /** The propensities now; the same with critical reactions at zero; and those at the middle of the step. */
    private final double[] rates;

    private final double[] leaping;
    private final double[] midRates;
    private final double[] draft;
    private double total;
    private double leapingTotal;
    private boolean anyCritical;
    private int exactStepsLeft;
    private int single = LEAP;

    LeapStepper(StepControl.Shared shared, double[] values, UniformRandomProvider random) {
        this.shared = shared;
        this.values = values;
        this.random = random;
        table = shared.table;
        propensities = new Propensities(table, values);
        state = propensities.state;
        control = new StepControl(shared);
        exact = shared.followsTime
                ? new ThinningStepper(shared, control, propensities, random)
                : new DirectStepper(table, propensities, random);
        species = table.network.species();
        rates = new double[table.reactions];
        leaping = new double[table.reactions];
        midRates = new double[table.reactions];
        draft = table.newState();
    }

    @Override
    public void start(double time, double end, double[] kept) {
        control.endAt(end);
        restart(time);
    }

    @Override
    public void restart(double time) {
        propensities.load();
        System.arraycopy(state, 0, draft, 0, state.length);
        control.restart(state);
        exactStepsLeft = 0;
    }

    @Override
    public double propose(double time, double limit) {
        if (exactStepsLeft > 0) {
            return exact.propose(time, limit);
        }
        classify(time);
        control.measure(leaping);
        double step = control.choose(state, time, limit - time);
        boolean fixed = shared.isFixed() && (leapingTotal > 0 || shared.followsTime);
        for (boolean forced = fixed; forced || pays(step); forced = false) {
            double end = leap(time, StepControl.end(time, step, limit));
            if (draftIsValid(end)) {
                return end;
            }
            step = (end - time) / 2;
            if (time + step == time) {
                break;
            }
        }
        exactStepsLeft = fixed ? 1 : EXACT_RUN;
        single = LEAP;
        exact.restart(time);
        return exact.propose(time, limit);
    }

    private void classify(double time) {
        if (!propensities.evaluateAll(state, time, rates)) {
            throw new BadPropensity();
        }
        total = 0;
        leapingTotal = 0;
        anyCritical = false;
        for (int reaction = 0; reaction < rates.length; reaction++) {
            boolean critical = isCritical(reaction);
            total += rates[reaction];
            leaping[reaction] = critical ? 0 : rates[reaction];
            leapingTotal += leaping[reaction];
            anyCritical |= critical;
        }
        if (total == Double.POSITIVE_INFINITY) {
            throw new BadPropensity();
        }
    }

    /** A leap ends at the first critical firing, if that comes before the end of the step. */
    private boolean pays(double step) {
        return leapingTotal * step >= FEWEST_FIRINGS && leapingTotal >= FEWEST_FIRINGS * (total - leapingTotal);
    }

    private boolean isCritical(int reaction) {
        return !table.allows(reaction, CRITICAL_FIRINGS, state);
    }

    /** Draws a leap into the draft, and returns its end: the one given, or the first critical firing before that. */
    private double leap(double time, double latest) {
        double step = latest - time;
        double end = latest;
        evaluateMidway(time, step);
        single = LEAP;
        double criticalTotal = anyCritical ? criticalTotal() : 0;
        if (criticalTotal > 0) {
            double wait = Ziggurat.exponential(random) / criticalTotal;
            if (wait < step) {
                single = pickCritical(random.nextDouble() * criticalTotal);
                step = wait;
                end = Math.min(latest, time + wait);
                evaluateMidway(time, step);
            }
        }
        System.arraycopy(state, 0, draft, 0, species);
        for (int reaction = 0; reaction < rates.length; reaction++) {
            if (midRates[reaction] > 0 && !(anyCritical && isCritical(reaction))) {
                table.apply(reaction, Poisson.draw(random, midRates[reaction] * step), draft);
            }
        }
        if (single != LEAP) {
            table.apply(single, 1, draft);
        }
        return end;
    }

    private void evaluateMidway(double time, double step) {
        for (int each = 0; each < species; each++) {
            double count = state[each] + control.drift[each] * step / 2;
            draft[each] = count < 0 && state[each] >= 0 ? 0 : count;
        }
        if (!propensities.evaluateAll(draft, time + step / 2, midRates)) {
            for (int reaction = 0; reaction < rates.length; reaction++) {
                midRates[reaction] = Propensities.isSound(midRates[reaction]) ? midRates[reaction] : rates[reaction];
            }
        }
    }

    /** A critical reaction that lacks a reactant now must not fire on the strength of one expected later. */
    private double criticalRate(int reaction) {
        if (!isCritical(reaction)) {
            return 0;
        }
        return rates[reaction] > 0 || table.allows(reaction, 1, state) ? midRates[reaction] : 0;
    }

    private double criticalTotal() {
        double sum = 0;
        for (int reaction = 0; reaction < rates.length; reaction++) {
            sum += criticalRate(reaction);
        }
        return sum;
    }

    private int pickCritical(double point) {
        int picked = LEAP;
        double left = point;
        for (int reaction = 0; reaction < rates.length && left >= 0; reaction++) {
            double rate = criticalRate(reaction);
            picked = rate > 0 ? reaction : picked;
            left -= rate;
        }
        return picked;
    }

    /** A leap must not take a count below zero, nor overshoot the point where a law such as {@code N - I} vanishes. */
    private boolean draftIsValid(double end) {
        for (int each = 0; each < species; each++) {
            if (!(draft[each] >= 0) && table.network.isCount(each)) {
                return false;
            }
        }
        return table.general.length == 0 || propensities.evaluateAll(draft, end, midRates);
    }

    @Override
    public int closingFiring() {
        return single;
    }

    @Override
    public boolean isMidRun() {
        return exactStepsLeft > 0;
    }

    @Override
    public int reaction() {
        return exactStepsLeft > 0 ? exact.reaction() : LEAP;
    }

    @Override
    public long commit() {
        if (exactStepsLeft > 0) {
            exactStepsLeft--;
            return exact.commit();
        }
        Network network = table.network;
        for (int each = 0; each < species; each++) {
            state[each] = draft[each];
            values[each] = CountOverflow.checked(network, each, draft[each]);
        }
        return 1;
    }
}
