package throng.internal.methods.approximate;

import java.util.function.IntBinaryOperator;
import throng.internal.codegen.Functions;
import throng.internal.codegen.Graph;
import throng.internal.codegen.LaneDraws;
import throng.internal.lanes.Leap;

/**
 * One step of {@link TauLeap} on lanes. Where leaping does not pay, every reaction counts as critical, which makes the
 * step one exact firing. {@link LeapStepper} is left the leaps that overshoot, and exact steps under laws that follow the
 * clock.
 */
final class TauLeapStep {
    private final Leap leap;
    private final Graph g;
    private final StepControl.Limits limits;
    private final LaneReactions reactions;
    private final int[] counts;
    private final int[] rates;
    private int leapingTotal;
    private int criticalTotal;

    /** The mask of the lanes that leap. */
    private int leaps;

    TauLeapStep(Leap leap, StepControl.Limits limits) {
        this.leap = leap;
        this.limits = limits;
        g = leap.graph();
        reactions = new LaneReactions(leap);
        counts = leap.counts();
        rates = new int[leap.network().reactions()];
        leapingTotal = g.real(0);
        criticalTotal = g.real(0);
    }

    void write() {
        int[] leaping = reactions.startingLaws(counts, this::classify);
        LaneStepControl control = new LaneStepControl(leap, reactions, limits, counts, leaping);
        int chosen = control.choose(this::pays);
        if (!limits.isFixed()) {
            leaps = pays(chosen);
        } else {
            leaps = reactions.followsTime() ? g.mask(true) : g.less(g.real(0), leapingTotal);
        }
        if (reactions.followsTime()) {
            leap.require(leaps);
        }
        int latest = reactions.end(g.select(leaps, chosen, g.real(Double.POSITIVE_INFINITY)));
        int longest = g.subtract(latest, leap.time());
        int[] sums = midway(control, longest, this::addCritical);

        int wait = g.divide(g.negate(new Functions(g).logOfNormal(leap.draws().uniform())), criticalTotal);
        int cutShort = g.both(g.less(g.real(0), criticalTotal), g.less(wait, longest));
        int target = g.select(cutShort, g.multiply(leap.draws().uniform(), criticalTotal), g.real(-1));
        int step = g.select(cutShort, wait, longest);
        int end = g.select(cutShort, g.min(latest, g.add(leap.time(), wait)), latest);

        LaneDraws.Pending[] draws = new LaneDraws.Pending[rates.length];
        midway(control, step, (reaction, rate) -> {
            draws[reaction] = leap.draws().poisson(g.select(firesSingly(reaction), g.real(0), g.multiply(rate, step)));
            return rate;
        });
        leap.draws().settle();
        int[] firings = new int[rates.length];
        int[] leapt = new int[rates.length];
        for (int reaction = 0; reaction < firings.length; reaction++) {
            g.nextMember();
            int below = reaction == 0 ? g.real(0) : sums[reaction - 1];
            int picked = g.both(g.lessOrEqual(below, target), g.less(target, sums[reaction]));
            leapt[reaction] = draws[reaction].count();
            firings[reaction] = g.select(picked, g.real(1), leapt[reaction]);
        }
        if (leap.hasIntegrals()) {
            for (int slot : leap.slots()) {
                g.nextMember();
                leap.setCountBeforeClosingFiring(slot, g.add(counts[slot], reactions.change(slot, leapt)));
            }
        }
        apply(firings, end);
    }

    /** Returns a reaction's rate, or 0 if it is critical. */
    private int classify(int reaction, int rate) {
        rates[reaction] = rate;
        if (reactions.mayOverdraw(reaction)) {
            // Whether it fires and fails is the stepper's draw to make, and must not be made twice.
            leap.require(g.not(g.both(g.less(g.real(0), rate), reactions.lacks(reaction, 1, counts))));
        }
        int leaping = g.select(reactions.lacks(reaction, LeapStepper.CRITICAL_FIRINGS, counts), g.real(0), rate);
        leapingTotal = g.add(leapingTotal, leaping);
        return leaping;
    }

    private int pays(int step) {
        int fewest = g.real(LeapStepper.FEWEST_FIRINGS);
        return g.both(
                g.lessOrEqual(fewest, g.multiply(leapingTotal, step)),
                g.lessOrEqual(g.multiply(fewest, g.subtract(reactions.total(), leapingTotal)), leapingTotal));
    }

    private int firesSingly(int reaction) {
        return g.either(g.not(leaps), reactions.lacks(reaction, LeapStepper.CRITICAL_FIRINGS, counts));
    }

    /** Returns the running sum of the rates at which reactions fire singly. */
    private int addCritical(int reaction, int rate) {
        int able = g.both(firesSingly(reaction), g.not(reactions.lacks(reaction, 1, counts)));
        criticalTotal = g.add(criticalTotal, g.select(able, rate, g.real(0)));
        return criticalTotal;
    }

    /** Evaluates the laws at the expected middle of a step, where one that is not sound keeps its starting rate. */
    private int[] midway(LaneStepControl control, int step, IntBinaryOperator use) {
        int half = g.select(leaps, g.multiply(step, g.real(0.5)), g.real(0));
        int time = g.add(leap.time(), half);
        int[] middle = counts.clone();
        for (int slot : leap.slots()) {
            g.nextMember();
            middle[slot] = reactions.atLeastZero(g.add(counts[slot], g.multiply(control.drift[slot], half)));
        }
        return reactions.laws(
                middle,
                time,
                (reaction, rate) -> use.applyAsInt(reaction, g.select(reactions.isSound(rate), rate, rates[reaction])));
    }

    private void apply(int[] firings, int end) {
        int[] after = counts.clone();
        for (int slot : leap.slots()) {
            g.nextMember();
            after[slot] = leap.setCount(slot, g.add(counts[slot], reactions.change(slot, firings)));
        }
        if (limits.table.general.length > 0) {
            reactions.laws(after, end, (reaction, rate) -> {
                leap.require(g.either(g.not(leaps), reactions.isSound(rate)));
                return rate;
            });
        }
        reactions.finish(end);
    }
}
