package throng.internal.laws;

import throng.internal.graph.EagerValues;
import throng.internal.replicate.Stepper;
import throng.internal.structures.Adjacency;
import throng.internal.structures.IndexSet;
import throng.internal.structures.WorkCounts;

/**
 * One thread's means of evaluating laws and firing reactions. It works on its own copy of the values, whose clock
 * nobody else overwrites, and writes counts through to the caller's.
 */
public final class Propensities {
    public final double[] state;

    private final ReactionTable table;
    private final double[] values;
    private final IndexSet affected;
    private final EagerValues nodes;

    public Propensities(ReactionTable table, double[] values) {
        this.table = table;
        this.values = values;
        state = table.newState();
        affected = new IndexSet(table.reactions);
        nodes = new EagerValues(table.dependents, state, slot -> affected.addAll(table.readers, slot));
    }

    public static boolean isSound(double propensity) {
        return propensity >= 0 && propensity < Double.POSITIVE_INFINITY;
    }

    /** Takes up the caller's counts and parameters. */
    public void load() {
        System.arraycopy(values, 0, state, 0, table.network.firstRuleSlot());
        nodes.load();
    }

    /** Takes up some of the caller's values, and returns the reactions that they affect, as {@link #fire} does. */
    public IndexSet load(IndexSet slots) {
        affected.clear();
        for (int i = 0; i < slots.size(); i++) {
            state[slots.get(i)] = values[slots.get(i)];
            nodes.changed(slots.get(i));
        }
        nodes.settle();
        return affected;
    }

    /** Evaluates every law at some time, in a copy of the state with any counts, and returns whether all are sound. */
    public boolean evaluateAll(double[] someState, double time, double[] results) {
        someState[table.network.timeSlot()] = time;
        table.graph.evaluate(table.varyingNodes, someState);
        boolean sound = true;
        for (int reaction = 0; reaction < results.length; reaction++) {
            results[reaction] = table.product(reaction, someState);
            sound &= isSound(results[reaction]);
        }
        return sound;
    }

    /** Returns a propensity in the present state. */
    public double of(int reaction) {
        WorkCounts.addUpdates(1);
        double propensity = table.product(reaction, state);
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
            int species = changes.items[i];
            state[species] += table.amounts[i];
            values[species] = state[species];
            valid &= state[species] >= 0;
            if (table.general.length == 0) {
                affected.addAll(table.readers, species);
            } else {
                nodes.changed(species);
            }
        }
        if (!valid) {
            throw new Stepper.BelowZero(reaction);
        }
        nodes.settle();
        return affected;
    }
}
