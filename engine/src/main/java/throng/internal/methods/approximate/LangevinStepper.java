package throng.internal.methods.approximate;

import org.apache.commons.rng.UniformRandomProvider;
import throng.internal.laws.Propensities;
import throng.internal.laws.ReactionTable;
import throng.internal.network.Network;
import throng.internal.random.Ziggurat;
import throng.internal.replicate.Stepper;
import throng.internal.structures.Adjacency;

/** One thread's instance of {@link Langevin}. */
final class LangevinStepper implements Stepper {
    private final StepControl.Shared shared;
    private final ReactionTable table;
    private final Network network;
    private final double[] values;
    private final UniformRandomProvider random;
    private final Propensities propensities;
    private final StepControl control;
    private final DomainCheck domainCheck;
    private final int species;

    /** The real-valued counts, among the other slots. */
    private final double[] state;

    private final double[] draft;
    private final double[] rates;
    private final double[] midRates;

    /** How far each reaction advances in the step, which noise can make negative. */
    private final double[] extents;

    private int lacksReactant;

    LangevinStepper(StepControl.Shared shared, double[] values, UniformRandomProvider random) {
        this.shared = shared;
        this.values = values;
        this.random = random;
        table = shared.table;
        network = table.network;
        propensities = new Propensities(table, values);
        control = new StepControl(shared);
        domainCheck = new DomainCheck(table, propensities);
        species = network.species();
        state = table.newState();
        draft = table.newState();
        rates = new double[table.reactions];
        midRates = new double[table.reactions];
        extents = new double[table.reactions];
    }

    /** Keeps each real-valued count, then the last whole counts at which every law was sound. */
    static int keptValues(Network network) {
        return 2 * network.species();
    }

    @Override
    public void start(double time, double end, double[] kept) {
        control.endAt(end);
        System.arraycopy(kept, 0, state, 0, species);
        restart(time);
        boolean untouched = true;
        for (int each = 0; each < species; each++) {
            untouched &= state[each] == kept[each] || !network.isCount(each);
        }
        for (int each = 0; untouched && each < species; each++) {
            if (network.isCount(each)) {
                domainCheck.lastSound[each] = kept[species + each];
            }
        }
    }

    @Override
    public void pause(double[] kept) {
        System.arraycopy(state, 0, kept, 0, species);
        System.arraycopy(domainCheck.lastSound, 0, kept, species, species);
    }

    /** A count that an event has left alone keeps its fraction. */
    @Override
    public void restart(double time) {
        propensities.load();
        for (int slot = 0; slot < network.firstRuleSlot(); slot++) {
            if (!network.isCount(slot) || Math.rint(state[slot]) != values[slot]) {
                state[slot] = values[slot];
            }
            draft[slot] = state[slot];
        }
        control.restart(state);
        domainCheck.restart();
    }

    @Override
    public double propose(double time, double limit) {
        if (propensities.evaluateAll(state, time, rates)) {
            domainCheck.noteSound(values);
        } else {
            domainCheck.check(values, time);
            for (int reaction = 0; reaction < rates.length; reaction++) {
                rates[reaction] = Propensities.isSound(rates[reaction]) ? rates[reaction] : 0;
            }
        }
        double total = 0;
        for (double rate : rates) {
            total += rate;
        }
        if (total == Double.POSITIVE_INFINITY) {
            throw new BadPropensity();
        }
        if (total == 0 && !shared.followsTime) {
            return Double.POSITIVE_INFINITY;
        }
        control.measure(rates);
        double end =
                StepControl.end(time, Math.max(control.choose(state, time, limit - time), control.shortest()), limit);
        drawExtents(time, end - time);
        applyExtents();
        return end;
    }

    private void drawExtents(double time, double step) {
        driftHalfway(step);
        evaluateDraft(time + step / 2);
        driftHalfway(step);
        for (int reaction = 0; reaction < rates.length; reaction++) {
            extents[reaction] =
                    midRates[reaction] > 0 ? Math.sqrt(midRates[reaction] * step) * Ziggurat.normal(random) : 0;
            table.apply(reaction, extents[reaction] / 2, draft);
        }
        evaluateDraft(time + step / 2);
        for (int reaction = 0; reaction < rates.length; reaction++) {
            extents[reaction] += midRates[reaction] * step;
        }
    }

    private void driftHalfway(double step) {
        for (int each = 0; each < species; each++) {
            draft[each] = state[each] + control.drift[each] * step / 2;
        }
    }

    private void evaluateDraft(double time) {
        for (int each = 0; each < species; each++) {
            draft[each] = draft[each] < 0 && network.isCount(each) ? 0 : draft[each];
        }
        if (!propensities.evaluateAll(draft, time, midRates)) {
            for (int reaction = 0; reaction < rates.length; reaction++) {
                midRates[reaction] = Propensities.isSound(midRates[reaction]) ? midRates[reaction] : 0;
            }
        }
    }

    private void applyExtents() {
        lacksReactant = LEAP;
        System.arraycopy(state, 0, draft, 0, species);
        for (int reaction = 0; reaction < rates.length; reaction++) {
            table.apply(reaction, extents[reaction], draft);
        }
        for (int each = 0; each < species; each++) {
            if (draft[each] < 0 && network.isCount(each)) {
                applyWithinStocks();
                return;
            }
        }
    }

    /** Applies the reactions in model order, each cut short where it would take a count below zero. */
    private void applyWithinStocks() {
        System.arraycopy(state, 0, draft, 0, species);
        Adjacency changes = table.changes;
        for (int reaction = 0; reaction < rates.length; reaction++) {
            double extent = extents[reaction];
            for (int i = changes.start[reaction]; i < changes.start[reaction + 1]; i++) {
                if (draft[changes.items[i]] + extent * table.amounts[i] < 0) {
                    extent = -draft[changes.items[i]] / table.amounts[i];
                    if (table.amounts[i] < 0 && state[changes.items[i]] == 0 && rates[reaction] > 0) {
                        lacksReactant = reaction;
                    }
                }
            }
            for (int i = changes.start[reaction]; i < changes.start[reaction + 1]; i++) {
                draft[changes.items[i]] = Math.max(0, draft[changes.items[i]] + extent * table.amounts[i]);
            }
        }
    }

    @Override
    public int reaction() {
        return LEAP;
    }

    @Override
    public long commit() {
        if (lacksReactant != LEAP) {
            // Its law does not vanish without its reactant, which is the model's fault under any method.
            network.change(lacksReactant).apply(values);
            throw new BelowZero(lacksReactant);
        }
        for (int each = 0; each < species; each++) {
            if (network.isCount(each)) {
                state[each] = CountOverflow.checked(network, each, draft[each]);
                values[each] = Math.rint(draft[each]);
            }
        }
        return 1;
    }
}
