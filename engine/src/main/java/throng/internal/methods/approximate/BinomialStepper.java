package throng.internal.methods.approximate;

import org.apache.commons.rng.UniformRandomProvider;
import throng.internal.laws.Propensities;
import throng.internal.laws.ReactionTable;
import throng.internal.random.Poisson;
import throng.internal.random.RejectionBinomial;
import throng.internal.replicate.Stepper;

/** One thread's instance of {@link BinomialChain}, for models too large for lanes and for steps that fail. */
final class BinomialStepper implements Stepper {
    private final ReactionTable table;
    private final Exits exits;
    private final double fixedStep;
    private final boolean followsTime;
    private final double[] values;
    private final UniformRandomProvider random;
    private final Propensities propensities;
    private final double[] state;
    private final double[] draft;
    private final double[] rates;

    /** For each reaction, its rate plus those of the later exits from its species. */
    private final double[] tails;

    private int lacksReactant;

    BinomialStepper(
            ReactionTable table,
            Exits exits,
            double fixedStep,
            boolean followsTime,
            double[] values,
            UniformRandomProvider random) {
        this.table = table;
        this.exits = exits;
        this.fixedStep = fixedStep;
        this.followsTime = followsTime;
        this.values = values;
        this.random = random;
        propensities = new Propensities(table, values);
        state = propensities.state;
        draft = new double[table.network.species()];
        rates = new double[table.reactions];
        tails = new double[table.reactions];
    }

    @Override
    public void restart(double time) {
        propensities.load();
    }

    @Override
    public double propose(double time, double limit) {
        boolean sound = propensities.evaluateAll(state, time, rates);
        double total = 0;
        for (double rate : rates) {
            total += rate;
        }
        if (!sound || total == Double.POSITIVE_INFINITY) {
            throw new BadPropensity();
        }
        if (total == 0 && !followsTime) {
            return Double.POSITIVE_INFINITY;
        }
        double end = StepControl.end(time, fixedStep, limit);
        lacksReactant = LEAP;
        System.arraycopy(state, 0, draft, 0, draft.length);
        for (int reaction : exits.sources) {
            table.apply(reaction, Poisson.draw(random, rates[reaction] * (end - time)), draft);
        }
        for (int species = 0; species < draft.length; species++) {
            leave(state[species], exits.bySpecies[species], end - time);
        }
        return end;
    }

    private void leave(double count, int[] own, double step) {
        double total = 0;
        for (int i = own.length - 1; i >= 0; i--) {
            total += rates[own[i]];
            tails[own[i]] = total;
            if (count == 0 && rates[own[i]] > 0) {
                lacksReactant = own[i];
            }
        }
        if (total == 0 || count == 0) {
            return;
        }
        double left = RejectionBinomial.draw(random, count, -StrictMath.expm1(-total * step / count));
        for (int i = 0; left > 0; i++) {
            double share = RejectionBinomial.draw(random, left, rates[own[i]] / tails[own[i]]);
            table.apply(own[i], share, draft);
            left -= share;
        }
    }

    @Override
    public int reaction() {
        return LEAP;
    }

    @Override
    public long commit() {
        if (lacksReactant != LEAP) {
            // Its law does not vanish without its reactant, so the hazard is infinite.
            table.network.change(lacksReactant).apply(values);
            throw new BelowZero(lacksReactant);
        }
        for (int species = 0; species < draft.length; species++) {
            state[species] = draft[species];
            values[species] = CountOverflow.checked(table.network, species, draft[species]);
        }
        return 1;
    }
}
