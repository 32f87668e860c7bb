package throng.internal.network;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import throng.model.Reaction;

/** What one firing of a reaction adds to the counts. Catalysts and boundary species are left out. */
public final class Change {
    private final int[] species;
    private final long[] amounts;

    /** Takes a function that gives each species' slot, or -1 for a boundary species. */
    Change(Reaction reaction, ToIntFunction<String> slots) {
        List<Reaction.Term> reactants = reaction.reactants();
        // A slot in the upper half of each and an amount in the lower, so that sorting brings a species' terms
        // together.
        long[] terms = new long[reactants.size() + reaction.products().size()];
        for (int i = 0; i < terms.length; i++) {
            boolean taken = i < reactants.size();
            Reaction.Term term = taken ? reactants.get(i) : reaction.products().get(i - reactants.size());
            terms[i] = ((long) slots.applyAsInt(term.species()) << Integer.SIZE)
                    | Integer.toUnsignedLong(taken ? -term.count() : term.count());
        }
        Arrays.sort(terms);
        int[] changed = new int[terms.length];
        long[] nets = new long[terms.length];
        int size = 0;
        for (int i = 0; i < terms.length; ) {
            int slot = (int) (terms[i] >> Integer.SIZE);
            long net = 0;
            for (; i < terms.length && terms[i] >> Integer.SIZE == slot; i++) {
                net += (int) terms[i];
            }
            if (slot >= 0 && net != 0) {
                changed[size] = slot;
                nets[size++] = net;
            }
        }
        species = size == terms.length ? changed : Arrays.copyOf(changed, size);
        amounts = size == terms.length ? nets : Arrays.copyOf(nets, size);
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
