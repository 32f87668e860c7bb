package throng.internal.methods.exact;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import throng.internal.graph.Boxes;
import throng.internal.graph.FormulaGraph;
import throng.internal.graph.LazyValues;
import throng.internal.graph.NodeBounds;
import throng.internal.laws.ReactionTable;
import throng.internal.replicate.Stepper;
import throng.internal.structures.Adjacency;
import throng.internal.structures.IndexSet;
import throng.internal.structures.Weights;
import throng.internal.structures.WorkCounts;

/**
 * One thread's upper bounds on all propensities, kept in some {@link Weights}. They hold while each count stays in
 * its interval.
 *
 * <p>A law whose bounds are negative, infinite, NaN or far too high may be sound in the true state. The intervals of
 * the counts that it reads are then shrunk to points: first those that it reads outside any sum. If that is not enough,
 * all are, and it is <i>pinned</i>: its bound is its true value until one of them changes. So every law is either
 * proved sound over the intervals or checked in each state, and a bad propensity cannot pass unseen.
 */
final class PropensityBounds {
    /** After so many rejections in a row the bounds are too loose, or nothing can fire at all. */
    static final int MOST_REJECTIONS = 12;

    final LazyValues exact;

    /** The counts' intervals and the nodes' bounds: see {@link Boxes}. */
    final double[] box;

    private final Weights upperBounds;
    private final ReactionTable table;
    private final FormulaGraph graph;
    private final CountIntervals intervals;
    private final double[] values;
    private final NodeBounds nodes;
    private final IndexSet unsound;
    private final IndexSet inputs;
    private final IntArrayList unopened = new IntArrayList();

    /** Works in the caller's values, which must have room for the table's graph. */
    PropensityBounds(
            ReactionTable table, CountIntervals intervals, LazyValues exact, double[] values, Weights upperBounds) {
        this.table = table;
        this.intervals = intervals;
        this.exact = exact;
        this.values = values;
        graph = table.graph;
        this.upperBounds = upperBounds;
        unsound = new IndexSet(table.reactions);
        inputs = new IndexSet(graph.slots());
        nodes = new NodeBounds(table.dependents, values, this::boundReaders);
        box = nodes.box;
    }

    /** Starts afresh from the caller's values. */
    void rebuild() {
        exact.load();
        upperBounds.clear();
        unsound.clear();
        for (int species = 0; species < table.network.species(); species++) {
            double reach = intervals.reach(species, values[species]);
            Boxes.set(
                    box,
                    species,
                    intervals.floor(species, values[species], reach),
                    intervals.cap(species, values[species], reach));
        }
        nodes.load();
        for (int reaction = 0; reaction < table.reactions; reaction++) {
            bound(reaction);
        }
        settle();
    }

    /** Takes up counts and parameters that were changed from outside. */
    void update(IndexSet slots) {
        for (int i = 0; i < slots.size(); i++) {
            exact.changed(slots.get(i));
        }
        exact.settle();
        for (int i = 0; i < slots.size(); i++) {
            int slot = slots.get(i);
            if (graph.varies(slot)) {
                follow(slot);
            } else {
                nodes.set(slot, values[slot], values[slot]);
            }
        }
        settle();
    }

    /** Returns whether a reaction's true propensity is above a level. */
    boolean exceeds(int reaction, double level) {
        int coefficient = table.coefficient(reaction);
        double factors = table.factors(reaction, values);
        return level < box[2 * coefficient + 1] * factors
                && (level < box[2 * coefficient] * factors || level < exact.get(coefficient) * factors);
    }

    void fire(int reaction) {
        Adjacency changes = table.changes;
        table.apply(reaction, 1, values);
        for (int i = changes.start[reaction]; i < changes.start[reaction + 1]; i++) {
            if (values[changes.items[i]] < 0) {
                throw new Stepper.BelowZero(reaction);
            }
            follow(changes.items[i]);
        }
        updateExactValues(reaction);
        settle();
    }

    /** Passes on a firing that has been applied to the counts. */
    void updateExactValues(int reaction) {
        Adjacency changes = table.changes;
        for (int i = changes.start[reaction]; i < changes.start[reaction + 1]; i++) {
            if (exact.needsChangesOf(changes.items[i])) {
                exact.changed(changes.items[i]);
            }
        }
        exact.settle();
    }

    /** Moves a count's interval, if the count has left it. */
    private void follow(int species) {
        double count = values[species];
        if (count < box[2 * species] || count > box[2 * species + 1]) {
            double reach = intervals.reach(species, count);
            nodes.set(species, intervals.floor(species, count, reach), intervals.cap(species, count, reach));
        }
    }

    private void settle() {
        nodes.settle();
        while (unsound.size() > 0) {
            int reaction = unsound.removeLast();
            if (!tryToBound(reaction)) {
                narrow(reaction);
            }
        }
    }

    private void boundReaders(int slot) {
        int[] readers = table.readers.items;
        for (int i = table.readers.start[slot], end = table.readers.start[slot + 1]; i < end; i++) {
            // In a rule-based network most partners are absent, which keeps the bound at zero.
            if (box[2 * table.partners[i] + 1] != 0) {
                bound(readers[i]);
            }
        }
    }

    /** A law whose bounds are unsound waits until all intervals have moved. */
    private void bound(int reaction) {
        if (!tryToBound(reaction)) {
            unsound.add(reaction);
        }
    }

    /** The factors of a law rise with their counts, so the caps alone give their bound. */
    private boolean tryToBound(int reaction) {
        WorkCounts.addUpdates(1);
        int[] laws = table.laws;
        int at = ReactionTable.STRIDE * reaction;
        double factors = box[2 * laws[at + 1] + 1] * (box[2 * laws[at + 2] + 1] - laws[at + 3]);
        double bound = box[2 * laws[at] + 1] * factors;
        boolean sound = box[2 * laws[at]] * factors >= 0 && bound < Double.POSITIVE_INFINITY;
        if (sound) {
            upperBounds.set(reaction, bound);
        }
        return sound;
    }

    /** Lowers a bound that is far too high. */
    void tighten(int reaction) {
        narrow(reaction);
        settle();
    }

    /** For a total that has overflowed. */
    void tightenAll() {
        for (int reaction = 0; reaction < table.reactions; reaction++) {
            pin(reaction);
        }
        settle();
        if (upperBounds.total() == Double.POSITIVE_INFINITY) {
            throw new Stepper.BadPropensity();
        }
    }

    private void narrow(int reaction) {
        if (!shrinkInputs(reaction, false) || !tryToBound(reaction)) {
            pin(reaction);
        }
    }

    private void pin(int reaction) {
        shrinkInputs(reaction, true);
        for (int i = 0; i < inputs.size(); i++) {
            if (graph.isNode(inputs.get(i))) {
                nodes.watch(inputs.get(i));
            }
        }
        int coefficient = table.coefficient(reaction);
        double value = exact.get(coefficient);
        nodes.set(coefficient, value, value);
        nodes.settle();
        if (!tryToBound(reaction)) {
            throw new Stepper.BadPropensity();
        }
    }

    /** Leaves the slots that it has visited in {@link #inputs}, and returns whether any interval was wider. */
    private boolean shrinkInputs(int reaction, boolean openSums) {
        boolean shrunk = false;
        inputs.clear();
        for (int part = 0; part < ReactionTable.SLOTS_PER_LAW; part++) {
            unopened.push(table.laws[ReactionTable.STRIDE * reaction + part]);
        }
        while (!unopened.isEmpty()) {
            int slot = unopened.popInt();
            if (!graph.varies(slot) || !inputs.add(slot)) {
                continue;
            }
            if (!graph.isNode(slot)) {
                shrunk |= box[2 * slot] < box[2 * slot + 1];
                nodes.set(slot, values[slot], values[slot]);
            } else if (openSums || !graph.isSum(slot)) {
                graph.addOperands(slot, unopened);
            }
        }
        nodes.settle();
        return shrunk;
    }
}
