package throng.internal.methods.exact;

import java.util.Arrays;
import java.util.BitSet;
import throng.internal.laws.LawBounds;
import throng.internal.laws.Propensities;
import throng.internal.laws.ReactionTable;
import throng.internal.replicate.Stepper;
import throng.internal.structures.Adjacency;
import throng.internal.structures.CompositionGroups;
import throng.internal.structures.IndexSet;

/**
 * One thread's upper bounds on all propensities, kept in {@link CompositionGroups}. They hold while each count stays in
 * its interval.
 *
 * <p>A law whose bounds are negative, infinite, NaN or far too high may be sound in the true state. It is then
 * <i>pinned</i>: its bound is its true value, renewed whenever that may change, until its intervals move. So every law
 * is either proved sound over the intervals or checked in each state, and a bad propensity cannot pass unseen.
 */
final class PropensityBounds {
    /**
     * An interval reaches this share of its count to either side, plus {@link #REACH_PER_ROOT} times the root of the
     * count times its readers, but no further than the count. Wider means more rejections, and narrower more updates.
     */
    private static final double REACH_PER_COUNT = 0.04;

    private static final double REACH_PER_ROOT = 0.3;

    final CompositionGroups bins;

    private final ReactionTable table;
    private final LawBounds bounds;
    private final Propensities propensities;

    /** The ends of each count's interval. Mass action rises with every count, so the caps alone give its bound. */
    private final double[] floors;

    private final double[] caps;
    private final int[] movedSpecies;
    private final double[] box;
    private final BitSet staleRules = new BitSet();
    private final IndexSet staleLaws;

    /** For each general law, its lower bound and whether it is pinned. */
    private final double[] lows;

    private final boolean[] pinned;
    private int pinnedLaws;

    PropensityBounds(ReactionTable table, LawBounds bounds, double[] values) {
        this.table = table;
        this.bounds = bounds;
        propensities = new Propensities(table, values);
        bins = new CompositionGroups(table.reactions);
        floors = table.newState();
        caps = table.newState();
        movedSpecies = new int[table.network.species()];
        box = bounds.newBox();
        staleLaws = new IndexSet(table.reactions);
        lows = new double[table.general.length];
        pinned = new boolean[table.general.length];
    }

    /** Starts afresh from the caller's values. */
    void rebuild() {
        propensities.load();
        bins.clear();
        Arrays.fill(pinned, false);
        pinnedLaws = 0;
        for (int species = 0; species < table.network.species(); species++) {
            centre(species);
        }
        bounds.load(propensities.state, box);
        bounds.rules.evaluateAll(box);
        staleRules.clear();
        staleLaws.clear();
        for (int reaction = 0; reaction < table.reactions; reaction++) {
            if (table.generalIndex(reaction) < 0) {
                boundMassAction(reaction);
            } else {
                boundGeneral(reaction);
            }
        }
    }

    /** Returns whether a reaction's true propensity is above a level. */
    boolean exceeds(int reaction, double level) {
        int law = table.generalIndex(reaction);
        if (law < 0) {
            return level < table.product(reaction, propensities.coefficients, propensities.state);
        }
        return level < lows[law] || (!pinned[law] && level < exactly(reaction));
    }

    void fire(int reaction) {
        Adjacency changes = table.changes;
        boolean inside = true;
        for (int i = changes.start[reaction], end = changes.start[reaction + 1]; i < end; i++) {
            int species = changes.items[i];
            double count = propensities.add(species, table.amounts[i]);
            inside &= count >= floors[species] && count <= caps[species];
        }
        if (!inside) {
            moveIntervals(reaction);
        }
        if (lows.length > 0) {
            updateGeneralLaws(reaction);
        }
    }

    /** All intervals move before any bound is made, since pinning could otherwise hide that a count had left one. */
    private void moveIntervals(int reaction) {
        Adjacency changes = table.changes;
        int moved = 0;
        for (int i = changes.start[reaction]; i < changes.start[reaction + 1]; i++) {
            int species = changes.items[i];
            double count = propensities.state[species];
            if (count < 0) {
                throw new Stepper.BelowZero(reaction);
            }
            if (count < floors[species] || count > caps[species]) {
                centre(species);
                movedSpecies[moved++] = species;
            }
        }
        for (int i = 0; i < moved; i++) {
            boundReaders(movedSpecies[i]);
        }
    }

    private void centre(int species) {
        double count = propensities.state[species];
        int readers = table.massActionReaders.size(species) + table.generalReaders.size(species);
        double reach =
                Math.floor(Math.min(count, REACH_PER_COUNT * count + REACH_PER_ROOT * Math.sqrt(count * readers)));
        floors[species] = Math.max(Math.min(1, count), count - reach);
        caps[species] = count + reach;
        if (lows.length > 0) {
            bounds.setCount(box, species, floors[species], caps[species]);
        }
    }

    private void boundReaders(int species) {
        Adjacency readers = table.massActionReaders;
        for (int i = readers.start[species], end = readers.start[species + 1]; i < end; i++) {
            boundMassAction(readers.items[i]);
        }
        if (lows.length > 0) {
            for (int slot = bounds.lowSlot(species); slot <= bounds.lowSlot(species) + 1; slot++) {
                bounds.rules.touch(slot, staleRules);
                staleLaws.addAll(bounds.readers, slot);
            }
        }
    }

    private void boundMassAction(int reaction) {
        double bound = table.product(reaction, propensities.coefficients, caps);
        if (Propensities.isSound(bound)) {
            bins.set(reaction, bound);
        } else {
            tighten(reaction);
        }
    }

    private void updateGeneralLaws(int fired) {
        propensities.touchRules(fired);
        if (pinnedLaws > 0) {
            IndexSet changed = propensities.generalLawsChangedBy(fired);
            for (int i = 0; i < changed.size(); i++) {
                if (pinned[table.generalIndex(changed.get(i))]) {
                    tighten(changed.get(i));
                }
            }
        }
        if (!staleRules.isEmpty()) {
            bounds.rules.settle(box, staleRules, bounds.readers, staleLaws);
        }
        for (int i = 0; i < staleLaws.size(); i++) {
            boundGeneral(staleLaws.get(i));
        }
        staleLaws.clear();
    }

    private void boundGeneral(int reaction) {
        int law = table.generalIndex(reaction);
        double low = bounds.low(law, box);
        double high = bounds.high(law, box);
        if (low >= 0 && low <= high && high < Double.POSITIVE_INFINITY && bounds.isDefined(law, box)) {
            pinnedLaws -= pinned[law] ? 1 : 0;
            pinned[law] = false;
            lows[law] = low;
            bins.set(reaction, high);
        } else {
            tighten(reaction);
        }
    }

    /** Pins a law. */
    void tighten(int reaction) {
        int law = table.generalIndex(reaction);
        if (law < 0) {
            shrinkInterval(table.laws[ReactionTable.STRIDE * reaction + 1]);
            shrinkInterval(table.laws[ReactionTable.STRIDE * reaction + 2]);
            bins.set(reaction, propensities.of(reaction));
        } else {
            pinnedLaws += pinned[law] ? 0 : 1;
            pinned[law] = true;
            lows[law] = exactly(reaction);
            bins.set(reaction, lows[law]);
        }
    }

    /** For a total that has overflowed. */
    void tightenAll() {
        for (int reaction = 0; reaction < table.reactions; reaction++) {
            tighten(reaction);
        }
        if (bins.total() == Double.POSITIVE_INFINITY) {
            throw new Stepper.BadPropensity();
        }
    }

    /** Shrinks an interval to its count. The bounds made from the wider one still hold. */
    private void shrinkInterval(int slot) {
        floors[slot] = propensities.state[slot];
        caps[slot] = propensities.state[slot];
    }

    private double exactly(int reaction) {
        propensities.settleRules();
        return propensities.of(reaction);
    }
}
