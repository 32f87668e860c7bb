package throng.internal.laws;

import java.util.BitSet;
import throng.internal.replicate.Stepper;
import throng.internal.structures.Adjacency;
import throng.internal.structures.IndexSet;

/**
 * One thread's means of evaluating laws and firing reactions. It works on its own copy of the values, whose clock and
 * rules nobody else overwrites, and writes counts through to the caller's.
 */
public final class Propensities {
    public final double[] state;
    public final double[] coefficients;

    private final ReactionTable table;
    private final double[] values;
    private final BitSet staleRules = new BitSet();
    private final IndexSet affected;

    public Propensities(ReactionTable table, double[] values) {
        this.table = table;
        this.values = values;
        state = table.newState();
        coefficients = new double[table.coefficients.size()];
        affected = new IndexSet(table.reactions);
    }

    public static boolean isSound(double propensity) {
        return propensity >= 0 && propensity < Double.POSITIVE_INFINITY;
    }

    /** Takes up the caller's counts and parameters. */
    public void load() {
        System.arraycopy(values, 0, state, 0, table.network.firstRuleSlot());
        table.coefficients.evaluateAll(state, coefficients);
        table.rules.evaluateAll(state);
        staleRules.clear();
    }

    /** Evaluates a law in a state whose rules are up to date. */
    double at(int reaction, double[] someState) {
        int general = table.generalIndex(reaction);
        return general < 0
                ? table.product(reaction, coefficients, someState)
                : table.formulas[general].evaluate(someState);
    }

    /** Evaluates every law in some state at some time, and returns whether all are sound. */
    public boolean evaluateAll(double[] someState, double time, double[] results) {
        someState[table.network.timeSlot()] = time;
        table.rules.evaluateAll(someState);
        boolean sound = true;
        for (int reaction = 0; reaction < results.length; reaction++) {
            results[reaction] = at(reaction, someState);
            sound &= isSound(results[reaction]);
        }
        return sound;
    }

    /** Returns a propensity in the present state. */
    public double of(int reaction) {
        double propensity = at(reaction, state);
        if (!isSound(propensity)) {
            throw new Stepper.BadPropensity();
        }
        return propensity;
    }

    /** Fires a reaction, and returns those whose propensities may have changed, until the next call. */
    public IndexSet fire(int reaction) {
        affected.clear();
        Adjacency changes = table.changes;
        boolean valid = true;
        for (int i = changes.start[reaction]; i < changes.start[reaction + 1]; i++) {
            valid &= add(changes.items[i], table.amounts[i]) >= 0;
            affected.addAll(table.massActionReaders, changes.items[i]);
        }
        if (!valid) {
            throw new Stepper.BelowZero(reaction);
        }
        if (table.general.length > 0) {
            touchRules(reaction);
            findGeneralReaders(reaction);
        }
        return affected;
    }

    /** Changes a count and returns it. Rules are left as they were. */
    public double add(int species, double amount) {
        double count = state[species] + amount;
        state[species] = count;
        values[species] = count;
        return count;
    }

    /** Notes which rules a firing has made stale. */
    public void touchRules(int reaction) {
        for (int i = table.changes.start[reaction]; i < table.changes.start[reaction + 1]; i++) {
            table.rules.touch(table.changes.items[i], staleRules);
        }
    }

    /** Brings stale rules up to date. */
    public void settleRules() {
        if (!staleRules.isEmpty()) {
            table.rules.settle(state, staleRules, table.generalReaders, null);
        }
    }

    /** Like {@link #settleRules}, and returns the reactions with general laws that a firing may have changed. */
    public IndexSet generalLawsChangedBy(int reaction) {
        affected.clear();
        findGeneralReaders(reaction);
        return affected;
    }

    private void findGeneralReaders(int reaction) {
        for (int i = table.changes.start[reaction]; i < table.changes.start[reaction + 1]; i++) {
            affected.addAll(table.generalReaders, table.changes.items[i]);
        }
        if (!staleRules.isEmpty()) {
            table.rules.settle(state, staleRules, table.generalReaders, affected);
        }
    }
}
