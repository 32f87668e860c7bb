package throng.internal.network;

import it.unimi.dsi.fastutil.ints.Int2LongAVLTreeMap;
import java.util.function.ToIntFunction;
import throng.model.Reaction;

/** What one firing of a reaction adds to the counts. Catalysts and boundary species are left out. */
public final class Change {
    private final int[] species;
    private final long[] amounts;

    /** Takes a function that gives each species' slot, or -1 for a boundary species. */
    Change(Reaction reaction, ToIntFunction<String> slots) {
        Int2LongAVLTreeMap net = new Int2LongAVLTreeMap();
        reaction.reactants().forEach(term -> net.addTo(slots.applyAsInt(term.species()), -(long) term.count()));
        reaction.products().forEach(term -> net.addTo(slots.applyAsInt(term.species()), term.count()));
        net.int2LongEntrySet().removeIf(entry -> entry.getIntKey() < 0 || entry.getLongValue() == 0);
        species = net.keySet().toIntArray();
        amounts = net.values().toLongArray();
    }

    /** Returns the number of species changed. */
    public int size() {
        return species.length;
    }

    /** Returns the slot of the i-th species changed; slots ascend. */
    public int species(int i) {
        return species[i];
    }

    public long amount(int i) {
        return amounts[i];
    }

    /** Fires once, and returns whether every count is still at least zero. */
    public boolean apply(double[] values) {
        boolean valid = true;
        for (int i = 0; i < species.length; i++) {
            values[species[i]] += (double) amounts[i];
            valid &= values[species[i]] >= 0;
        }
        return valid;
    }
}
