package throng.internal.laws;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import throng.internal.formula.Formula;
import throng.internal.formula.FormulaSet;
import throng.internal.network.Change;
import throng.internal.network.Network;
import throng.internal.structures.Adjacency;
import throng.model.Expr;

/**
 * A network's laws and changes in flat arrays, shared by all threads. A {@link MassAction} law is four adjacent
 * numbers; any other is a <i>general</i> law, evaluated as a formula.
 */
public final class ReactionTable {
    /** A law's numbers are its coefficient's index, two slots and an offset; or the complement of a general index. */
    public static final int STRIDE = 4;

    public final Network network;
    public final int reactions;

    /** The slot after the network's last. It holds 1, and stands for a missing factor. */
    public final int one;

    public final int[] laws;
    final FormulaSet coefficients;
    final Formula[] formulas;

    /** The reactions that have general laws, in the order of {@link #formulas}. */
    public final int[] general;

    final RuleGraph rules;

    /** For each slot, the reactions with a mass-action law that reads it. */
    public final Adjacency massActionReaders;

    /** For each slot, the reactions with a general law that names it. */
    public final Adjacency generalReaders;

    /** For each reaction, the species that it changes; {@link #amounts} runs alongside. */
    public final Adjacency changes;

    public final double[] amounts;

    public ReactionTable(Network network) {
        this.network = network;
        reactions = network.reactions();
        one = network.slots();
        laws = new int[STRIDE * reactions];
        Map<Expr, Integer> distinct = new LinkedHashMap<>();
        IntArrayList others = new IntArrayList();
        IntArrayList massActionPairs = new IntArrayList();
        IntArrayList generalPairs = new IntArrayList();
        for (int reaction = 0; reaction < reactions; reaction++) {
            MassAction law = MassAction.of(network, network.law(reaction));
            if (law == null) {
                laws[STRIDE * reaction] = ~others.size();
                others.add(reaction);
                RuleGraph.addInputs(network, network.law(reaction), reaction, generalPairs);
            } else {
                laws[STRIDE * reaction] = distinct.computeIfAbsent(law.coefficient(), unused -> distinct.size());
                addFactors(reaction, law, massActionPairs);
            }
        }
        coefficients = network.compile(new ArrayList<>(distinct.keySet()));
        general = others.toIntArray();
        List<Expr> generalLaws = others.intStream().mapToObj(network::law).toList();
        formulas = generalLaws.stream().map(network::compileOverSlots).toArray(Formula[]::new);
        rules = new RuleGraph(network, generalLaws, slot -> false);
        massActionReaders = new Adjacency(one, massActionPairs);
        generalReaders = new Adjacency(one, generalPairs);
        changes = changedSpecies(network);
        amounts = new double[changes.items.length];
        for (int reaction = 0; reaction < reactions; reaction++) {
            for (int i = 0; i < changes.size(reaction); i++) {
                amounts[changes.start[reaction] + i] =
                        (double) network.change(reaction).amount(i);
            }
        }
    }

    private void addFactors(int reaction, MassAction law, IntArrayList readers) {
        laws[STRIDE * reaction + 1] = law.first() == MassAction.NONE ? one : law.first();
        laws[STRIDE * reaction + 2] = law.second() == MassAction.NONE ? one : law.second();
        laws[STRIDE * reaction + 3] = law.offset();
        if (law.first() != MassAction.NONE) {
            readers.add(law.first());
            readers.add(reaction);
        }
        if (law.second() != MassAction.NONE && law.second() != law.first()) {
            readers.add(law.second());
            readers.add(reaction);
        }
    }

    private static Adjacency changedSpecies(Network network) {
        IntArrayList pairs = new IntArrayList();
        for (int reaction = 0; reaction < network.reactions(); reaction++) {
            Change change = network.change(reaction);
            for (int i = 0; i < change.size(); i++) {
                pairs.add(reaction);
                pairs.add(change.species(i));
            }
        }
        return new Adjacency(network.reactions(), pairs);
    }

    /** Returns a reaction's index among the general laws, or a negative number if its law is mass action. */
    public int generalIndex(int reaction) {
        return ~laws[STRIDE * reaction];
    }

    /** Evaluates a mass-action law. */
    public double product(int reaction, double[] coefficientValues, double[] counts) {
        int at = STRIDE * reaction;
        return coefficientValues[laws[at]] * (counts[laws[at + 1]] * (counts[laws[at + 2]] - laws[at + 3]));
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

    /** Returns an array for the network's slots and {@link #one}. */
    public double[] newState() {
        double[] state = new double[one + 1];
        state[one] = 1;
        return state;
    }
}
