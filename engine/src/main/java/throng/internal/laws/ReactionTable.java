package throng.internal.laws;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import throng.internal.graph.Dependents;
import throng.internal.graph.FormulaGraph;
import throng.internal.network.Network;
import throng.internal.structures.Adjacency;

/**
 * A network's laws and changes in flat arrays, shared by all threads. Each law is a {@link MassAction} product whose
 * coefficient is a slot of a {@link FormulaGraph}. It is <i>general</i> if that follows the counts or the clock.
 */
public final class ReactionTable {
    /** A law's numbers are the slots of its coefficient and its two factors, then its offset. */
    public static final int STRIDE = 4;

    public static final int SLOTS_PER_LAW = 3;

    public final Network network;
    public final int reactions;
    public final FormulaGraph graph;
    public final Dependents dependents;

    /** The slot that holds 1, and stands for a missing factor. */
    public final int one;

    public final int[] laws;

    /** The reactions that have general laws. */
    public final int[] general;

    /** For each slot, the reactions of which it is a factor or the coefficient. */
    public final Adjacency readers;

    /** Alongside those, the law's other factor if the slot is one of two different factors; otherwise {@link #one}. */
    public final int[] partners;

    /** For each reaction, the species that it changes; {@link #amounts} runs alongside. */
    public final Adjacency changes;

    public final double[] amounts;

    final int[] varyingNodes;

    public ReactionTable(Network network) {
        this.network = network;
        reactions = network.reactions();
        List<MassAction> products =
                network.laws().stream().map(law -> MassAction.of(network, law)).toList();
        graph = FormulaGraph.folded(
                network, products.stream().map(MassAction::coefficient).toList(), network.slots());
        dependents = new Dependents(graph, node -> true);
        one = graph.one;
        varyingNodes = IntStream.range(network.slots(), graph.slots())
                .filter(graph::varies)
                .toArray();
        general = IntStream.range(0, reactions)
                .filter(reaction -> graph.varies(graph.roots[reaction]))
                .toArray();
        laws = new int[STRIDE * reactions];
        IntArrayList pairs = new IntArrayList();
        for (int reaction = 0; reaction < reactions; reaction++) {
            addLaw(reaction, products.get(reaction), pairs);
        }
        readers = new Adjacency(graph.slots(), pairs);
        partners = partners();
        changes = network.changedSpecies();
        amounts = new double[changes.items.length];
        for (int reaction = 0; reaction < reactions; reaction++) {
            for (int i = 0; i < changes.size(reaction); i++) {
                amounts[changes.start[reaction] + i] =
                        (double) network.change(reaction).amount(i);
            }
        }
    }

    private void addLaw(int reaction, MassAction law, IntArrayList readerPairs) {
        int at = STRIDE * reaction;
        laws[at] = graph.roots[reaction];
        laws[at + 1] = law.first() == MassAction.NONE ? one : law.first();
        laws[at + 2] = law.second() == MassAction.NONE ? one : law.second();
        laws[at + 3] = law.offset();
        for (int i = at; i < at + SLOTS_PER_LAW; i++) {
            if (laws[i] != one && (i == at || laws[i] != laws[i - 1])) {
                readerPairs.add(laws[i]);
                readerPairs.add(reaction);
            }
        }
    }

    private int[] partners() {
        int[] found = new int[readers.items.length];
        for (int slot = 0; slot < graph.slots(); slot++) {
            for (int i = readers.start[slot]; i < readers.start[slot + 1]; i++) {
                int first = laws[STRIDE * readers.items[i] + 1];
                int second = laws[STRIDE * readers.items[i] + 2];
                found[i] = first == second || slot == coefficient(readers.items[i]) ? one : first + second - slot;
            }
        }
        return found;
    }

    /** Returns a reaction's index among the general laws, or a negative number if its law is mass action. */
    public int generalIndex(int reaction) {
        return Arrays.binarySearch(general, reaction);
    }

    /** Returns 2 if a count is a factor of mass action of second order, 1 if any other law reads it, and otherwise 0. */
    public int highestOrder(int species) {
        if (!graph.varies(species)) {
            return 0;
        }
        int order = dependents.isRead(species) ? 1 : 0;
        for (int i = readers.start[species]; i < readers.start[species + 1]; i++) {
            int reaction = readers.items[i];
            boolean pair = laws[STRIDE * reaction + 2] != one && !graph.varies(coefficient(reaction));
            order = Math.max(order, pair ? 2 : 1);
        }
        return order;
    }

    /** Returns the slot of a law's coefficient. */
    public int coefficient(int reaction) {
        return laws[STRIDE * reaction];
    }

    public int offset(int reaction) {
        return laws[STRIDE * reaction + 3];
    }

    /** Returns the product of a law's factors. */
    public double factors(int reaction, double[] counts) {
        int at = STRIDE * reaction;
        return counts[laws[at + 1]] * (counts[laws[at + 2]] - laws[at + 3]);
    }

    /** Returns that product at the low (0) or high (1) {@code end} of the counts' intervals in a box. */
    public double factors(int reaction, double[] box, int end) {
        int at = STRIDE * reaction;
        return box[2 * laws[at + 1] + end] * (box[2 * laws[at + 2] + end] - laws[at + 3]);
    }

    /** Evaluates a law in a state whose nodes are up to date. */
    public double product(int reaction, double[] state) {
        return state[coefficient(reaction)] * factors(reaction, state);
    }

    /** Adds some number of firings to the counts. */
    public void apply(int reaction, double firings, double[] counts) {
        for (int i = changes.start[reaction]; i < changes.start[reaction + 1]; i++) {
            counts[changes.items[i]] += firings * amounts[i];
        }
    }

    /** Returns whether some number of firings would leave every count at zero or more. */
    public boolean allows(int reaction, double firings, double[] counts) {
        boolean allowed = true;
        for (int i = changes.start[reaction]; i < changes.start[reaction + 1]; i++) {
            allowed &= counts[changes.items[i]] + firings * amounts[i] >= 0;
        }
        return allowed;
    }

    /** Returns an array for the network's slots and the graph's. */
    public double[] newState() {
        return new double[graph.slots()];
    }
}
