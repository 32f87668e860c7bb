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
 * Finds the conditions that a change of counts or parameters may have flipped, so that a firing costs only those that
 * it touches. It follows their largest parts without the clock, in its own copy of the values.
 *
 * <p>Conditions are numbered: first each event's trigger, then one for the stop and passage conditions together, then
 * each {@link TimeCondition}.
 */
final class ConditionWatch {
    private final Dependents dependents;
    private final Adjacency readers;
    private final int inputs;
    private final double[] state;
    private final IndexSet touched;
    private final EagerValues nodes;

    static Supplier<ConditionWatch> factory(CompiledExperiment experiment) {
        Network network = experiment.network();
        List<List<Expr>> conditions = new ArrayList<>();
        experiment
                .events()
                .forEach(event -> conditions.add(List.of(event.source().trigger())));
        List<Expr> others = new ArrayList<>(experiment.setup().passages());
        experiment.setup().stopWhen().ifPresent(others::add);
        conditions.add(others);
        experiment.timeConditions().forEach(condition -> conditions.add(List.of(condition.test())));

        List<Expr> parts = new ArrayList<>();
        IntArrayList owners = new IntArrayList();
        for (int condition = 0; condition < conditions.size(); condition++) {
            addPartsWithoutTime(network, conditions.get(condition), parts);
            while (owners.size() < parts.size()) {
                owners.add(condition);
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
        int count = conditions.size();
        return () -> new ConditionWatch(dependents, readers, count, network.timeSlot());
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

    private ConditionWatch(Dependents dependents, Adjacency readers, int conditions, int inputs) {
        this.dependents = dependents;
        this.readers = readers;
        this.inputs = inputs;
        state = new double[dependents.graph.slots()];
        touched = new IndexSet(conditions);
        nodes = new EagerValues(dependents, state, slot -> touched.addAll(readers, slot));
    }

    /** Returns whether any condition reads a count or parameter. */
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

    /** Returns the conditions touched by what was taken up, which the caller removes. */
    IndexSet touched() {
        nodes.settle();
        return touched;
    }
}
