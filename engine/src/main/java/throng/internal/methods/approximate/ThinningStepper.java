package throng.internal.methods.approximate;

import org.apache.commons.rng.UniformRandomProvider;
import throng.internal.laws.LawBounds;
import throng.internal.laws.Propensities;
import throng.internal.laws.ReactionTable;
import throng.internal.random.Ziggurat;
import throng.internal.replicate.Stepper;

/**
 * Exact single firings under laws that follow the clock, for {@link TauLeap} where leaping does not pay. It thins
 * proposals from a bound over a window (Lewis and Shedler, 1979, doi:10.1002/nav.3800260304); a proposal thinned is a
 * step that changes nothing.
 */
final class ThinningStepper implements Stepper {
    /** A window is narrowed until it is expected to hold no more proposals than this beyond the present rate's. */
    private static final double MOST_WASTED = 1;

    private final StepControl.Shared shared;
    private final StepControl control;
    private final ReactionTable table;
    private final Propensities propensities;
    private final UniformRandomProvider random;
    private final double[] box;
    private final double[] rates;
    private double width;
    private int reaction;

    ThinningStepper(
            StepControl.Shared shared, StepControl control, Propensities propensities, UniformRandomProvider random) {
        this.shared = shared;
        this.control = control;
        this.propensities = propensities;
        this.random = random;
        table = shared.table;
        box = shared.bounds.newBox();
        rates = new double[table.reactions];
    }

    @Override
    public void restart(double time) {
        shared.bounds.load(propensities.state, box);
        width = Double.POSITIVE_INFINITY;
    }

    @Override
    public double propose(double time, double limit) {
        if (!propensities.evaluateAll(propensities.state, time, rates)) {
            throw new BadPropensity();
        }
        double present = 0;
        for (double rate : rates) {
            present += rate;
        }
        width = Math.min(2 * width, limit - time);
        double end = StepControl.end(time, width, limit);
        double bound = bound(time, end);
        while (!(bound <= 2 * present || (bound - present) * width <= MOST_WASTED) && width > control.shortest()) {
            width /= 2;
            end = StepControl.end(time, width, limit);
            bound = bound(time, end);
        }
        if (!Propensities.isSound(bound)) {
            throw new BadPropensity();
        }
        reaction = LEAP;
        double firing = time + Ziggurat.exponential(random) / bound;
        if (!(firing < end)) {
            return end;
        }
        // A law that is bad by then is reported when the next step starts there.
        if (propensities.evaluateAll(propensities.state, firing, rates)) {
            double left = random.nextDouble() * bound;
            for (int each = 0; each < rates.length && reaction == LEAP; each++) {
                left -= rates[each];
                reaction = left < 0 ? each : LEAP;
            }
        }
        return firing;
    }

    private double bound(double from, double to) {
        LawBounds bounds = shared.bounds;
        for (int species = 0; species < table.network.species(); species++) {
            bounds.setCount(box, species, propensities.state[species], propensities.state[species]);
        }
        bounds.setClock(box, from, to);
        bounds.evaluateAll(box);
        double sum = 0;
        for (int each = 0; each < rates.length; each++) {
            int law = table.generalIndex(each);
            sum += law < 0 ? rates[each] : Math.max(0, bounds.high(law, box));
        }
        return sum;
    }

    @Override
    public int reaction() {
        return reaction;
    }

    @Override
    public long commit() {
        if (reaction == LEAP) {
            return 0;
        }
        propensities.fire(reaction);
        return 1;
    }
}
