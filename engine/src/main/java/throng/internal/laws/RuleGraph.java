package throng.internal.laws;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import throng.internal.formula.Formula;
import throng.internal.network.Network;
import throng.internal.structures.Adjacency;
import throng.internal.structures.IndexSet;
import throng.model.Expr;

/**
 * The rules that some formulas use, and which of them read each slot. A rule is always worked out afresh from its
 * inputs, so it cannot drift. Immutable.
 */
public final class RuleGraph {
    private final int[] slots;
    private final Formula[] formulas;
    private final Adjacency readers;

    /** Rules in slots that pass {@code isInput} are not evaluated: the caller fills them. */
    RuleGraph(Network network, List<Expr> users, IntPredicate isInput) {
        slots = Arrays.stream(network.rulesUsedBy(users))
                .filter(isInput.negate())
                .toArray();
        formulas = new Formula[slots.length];
        IntArrayList pairs = new IntArrayList();
        for (int rule = 0; rule < slots.length; rule++) {
            formulas[rule] = network.compileOverSlots(network.rule(slots[rule]));
            addInputs(network, network.rule(slots[rule]), rule, pairs);
        }
        readers = new Adjacency(network.slots(), pairs);
    }

    /** Adds a (slot, reader) pair for each name in a formula. */
    static void addInputs(Network network, Expr formula, int reader, IntArrayList pairs) {
        for (String name : formula.symbols()) {
            pairs.add(network.slot(name));
            pairs.add(reader);
        }
    }

    public void evaluateAll(double[] values) {
        for (int rule = 0; rule < slots.length; rule++) {
            values[slots[rule]] = formulas[rule].evaluate(values);
        }
    }

    /** Notes in {@code stale} the rules that read a slot which has changed. */
    public void touch(int slot, BitSet stale) {
        for (int i = readers.start[slot]; i < readers.start[slot + 1]; i++) {
            stale.set(readers.items[i]);
        }
    }

    /** Evaluates the stale rules, and adds to {@code affected} the {@code users} of each slot whose value changed. */
    public void settle(double[] values, BitSet stale, Adjacency users, @Nullable IndexSet affected) {
        for (int rule = stale.nextSetBit(0); rule >= 0; rule = stale.nextSetBit(rule + 1)) {
            int slot = slots[rule];
            double value = formulas[rule].evaluate(values);
            if (Double.doubleToRawLongBits(value) != Double.doubleToRawLongBits(values[slot])) {
                values[slot] = value;
                touch(slot, stale);
                if (affected != null) {
                    affected.addAll(users, slot);
                }
            }
        }
        stale.clear();
    }
}
