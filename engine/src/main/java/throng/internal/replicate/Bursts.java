package throng.internal.replicate;

import static throng.internal.syntax.FormulaPrinter.number;

import java.util.List;
import java.util.function.IntConsumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import throng.SimulationException;
import throng.internal.formula.Arithmetic;
import throng.internal.formula.FormulaSet;
import throng.internal.network.Change;
import throng.internal.network.DrawnFormulas;
import throng.internal.network.Network;
import throng.internal.setup.InitialValues;
import throng.model.Reaction;

/**
 * Draws the products whose numbers are random. A method fires such a reaction without them, and leaves its number in {@link
 * Network#BURST_MARK}. So bursts need nothing of a method, and on lanes the mark is one more condition. For one thread.
 */
final class Bursts {
    private final Network network;
    private final UniformRandomProvider random;
    private final int mark;
    private final @Nullable Sizes[] compiled;

    private static final class Sizes {
        final FormulaSet formulas;
        final int[] slots;
        final double[] drawn;

        Sizes(FormulaSet formulas, int[] slots) {
            this.formulas = formulas;
            this.slots = slots;
            drawn = new double[slots.length];
        }
    }

    Bursts(Network network, UniformRandomProvider random) {
        this.network = network;
        this.random = random;
        mark = network.slot(Network.BURST_MARK);
        compiled = new Sizes[network.reactions()];
    }

    boolean arePending(double[] values) {
        return values[mark] != 0;
    }

    /** Adds the pending bursts to the counts, and then tells of each slot that has changed. */
    void draw(double time, double[] values, IntConsumer changed) {
        int reaction = (int) values[mark] - 1;
        Sizes sizes = sizes(reaction);
        values[network.timeSlot()] = time;
        addFirings(reaction, -1, values);
        sizes.formulas.evaluateAll(values, sizes.drawn);
        addFirings(reaction, 1, values);
        values[mark] = 0;
        for (int i = 0; i < sizes.slots.length; i++) {
            if (network.isCount(sizes.slots[i])) {
                add(reaction, sizes.slots[i], sizes.drawn[i], values);
            }
        }
        changed.accept(mark);
        for (int slot : sizes.slots) {
            changed.accept(slot);
        }
    }

    private void add(int reaction, int slot, double size, double[] values) {
        double whole = Arithmetic.round(size);
        if (!(whole >= 0 && values[slot] + whole <= InitialValues.LARGEST_COUNT)) {
            throw new SimulationException(owner(reaction) + " would make " + number(size) + " of '" + network.name(slot)
                    + "', but a burst must be zero or more, and leave a count of at most 2^53. Truncate the draw, as in"
                    + " normal(5, 2, 0, 100), or use one such as poisson or geometric.");
        }
        values[slot] += whole;
    }

    private void addFirings(int reaction, long firings, double[] values) {
        Change change = network.change(reaction);
        for (int i = 0; i < change.size(); i++) {
            values[change.species(i)] += (double) (firings * change.amount(i));
        }
    }

    private Sizes sizes(int reaction) {
        Sizes sizes = compiled[reaction];
        return sizes != null ? sizes : compile(reaction);
    }

    private Sizes compile(int reaction) {
        List<Reaction.Burst> bursts = network.model().reactions().get(reaction).bursts();
        Sizes sizes = new Sizes(
                DrawnFormulas.of(
                        network, bursts.stream().map(Reaction.Burst::size).toList(), random, owner(reaction)),
                bursts.stream().mapToInt(burst -> network.slot(burst.species())).toArray());
        compiled[reaction] = sizes;
        return sizes;
    }

    private String owner(int index) {
        Reaction reaction = network.model().reactions().get(index);
        return reaction.origin().locate("Reaction '" + reaction.name() + "'");
    }
}
