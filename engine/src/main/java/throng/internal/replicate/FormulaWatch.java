package throng.internal.replicate;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import throng.internal.graph.Dependents;
import throng.internal.graph.EagerValues;
import throng.internal.graph.FormulaGraph;
import throng.internal.network.Network;
import throng.internal.structures.Adjacency;
import throng.internal.structures.IndexSet;
import throng.model.Expr;

/**
 * Follows some formulas in its own copy of the values, and finds the owners of those that a change of counts or
 * parameters has reached. A firing then costs only what it touches.
 */
final class FormulaWatch {
    private final Dependents dependents;
    private final Adjacency readers;
    private final int inputs;
    private final double[] state;
    private final IndexSet touched;
    private final EagerValues nodes;

    /**
     * Watches the largest parts of conditions that do not use the clock. The owners are numbered: first each event's
     * trigger, then one for the stop and passage conditions together, then each {@link TimeCondition}.
     */
    static Supplier<FormulaWatch> ofConditions(CompiledExperiment experiment) {
        List<List<Expr>> conditions = new ArrayList<>();
        experiment
                .events()
                .forEach(event -> conditions.add(List.of(event.source().trigger())));
        List<Expr> others = new ArrayList<>(experiment.setup().passages());
        experiment.setup().stopWhen().ifPresent(others::add);
        conditions.add(others);
        experiment.timeConditions().forEach(condition -> conditions.add(List.of(condition.test())));
        return factory(experiment.network(), conditions);
    }

    /** Watches each {@link Tracked} formula, which is its own owner. */
    static Supplier<FormulaWatch> ofTracked(CompiledExperiment experiment) {
        return factory(
                experiment.network(),
                experiment.tracked().stream()
                        .map(each -> List.of(each.formula()))
                        .toList());
    }

    private static Supplier<FormulaWatch> factory(Network network, List<List<Expr>> byOwner) {
        List<Expr> parts = new ArrayList<>();
        IntArrayList owners = new IntArrayList();
        for (int owner = 0; owner < byOwner.size(); owner++) {
            addPartsWithoutTime(network, byOwner.get(owner), parts);
            while (owners.size() < parts.size()) {
                owners.add(owner);
            }
        }
        FormulaGraph graph = FormulaGraph.asWritten(network, parts);
        IntArrayList pairs = new IntArrayList();
        for (int part = 0; part < parts.size(); part++) {
            pairs.add(graph.roots[part]);
            pairs.add(owners.getInt(part));
        }
        Dependents dependents = new Dependents(graph, node -> true);
        Adjacency readers = new Adjacency(graph.slots(), pairs);
        int count = byOwner.size();
        return () -> new FormulaWatch(dependents, readers, count, network.timeSlot());
    }

    private static void addPartsWithoutTime(Network network, List<Expr> formulas, List<Expr> parts) {
        Set<String> opened = new HashSet<>();
        Deque<Expr> pending = new ArrayDeque<>(formulas);
        while (!pending.isEmpty()) {
            Expr part = pending.pop();
            if (!network.dependsOnTime(part)) {
                parts.add(part);
            } else if (part instanceof Expr.Call call) {
                pending.addAll(call.arguments());
            } else if (part instanceof Expr.Symbol symbol && opened.add(symbol.name())) {
                pending.add(network.rule(network.slot(symbol.name())));
            }
        }
    }

    private FormulaWatch(Dependents dependents, Adjacency readers, int owners, int inputs) {
        this.dependents = dependents;
        this.readers = readers;
        this.inputs = inputs;
        state = new double[dependents.graph.slots()];
        touched = new IndexSet(owners);
        nodes = new EagerValues(dependents, state, slot -> touched.addAll(readers, slot));
    }

    /** Returns whether any formula reads a count or parameter. */
    boolean reads(int slot) {
        return dependents.isRead(slot) || readers.size(slot) > 0;
    }

    void load(double[] values) {
        System.arraycopy(values, 0, state, 0, inputs);
        nodes.load();
        touched.clear();
    }

    /** Takes up a count or parameter that may have changed. */
    void take(int slot, double[] values) {
        if (Double.compare(state[slot], values[slot]) != 0) {
            state[slot] = values[slot];
            nodes.changed(slot);
        }
    }

    /** Returns the owners touched by what was taken up, which the caller removes. */
    IndexSet touched() {
        nodes.settle();
        return touched;
    }

    /** Returns the value of a watched formula, after {@link #touched}. */
    double value(int formula) {
        return state[dependents.graph.roots[formula]];
    }
}
