package throng.internal.replicate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import throng.internal.graph.FormulaGraph;
import throng.internal.graph.LazyValues;
import throng.internal.network.Network;
import throng.model.Expr;

/** One thread's values of the laws that follow the clock, and of the bounds that a stepper simulates in their place. */
final class Thinning {
    private static final int NOT_THINNED = -1;

    /** For each reaction, the index of its law among the graph's roots. Its bound comes next. */
    private final int[] positions;

    private final int[] roots;
    private final int timeSlot;
    private final double[] values;
    final LazyValues nodes;

    /** The length of the array that it works in, and a maker of instances for such arrays. */
    record Compiled(int slots, Function<double[], Thinning> factory) {}

    /** Its own slots start at {@code firstFree}. */
    static Compiled compile(CompiledExperiment experiment, int firstFree) {
        Network plain = experiment.setup().network();
        int[] positions = new int[plain.reactions()];
        List<Expr> formulas = new ArrayList<>();
        for (int reaction = 0; reaction < positions.length; reaction++) {
            boolean thinned = plain.dependsOnTime(plain.law(reaction));
            positions[reaction] = thinned ? formulas.size() : NOT_THINNED;
            if (thinned) {
                formulas.add(plain.law(reaction));
                formulas.add(experiment.network().law(reaction));
            }
        }
        FormulaGraph graph = FormulaGraph.folded(experiment.network(), formulas, firstFree);
        Function<double[], LazyValues> nodes = LazyValues.factory(graph);
        return new Compiled(
                graph.slots(),
                values -> new Thinning(positions, graph.roots, plain.timeSlot(), values, nodes.apply(values)));
    }

    private Thinning(int[] positions, int[] roots, int timeSlot, double[] values, LazyValues nodes) {
        this.positions = positions;
        this.roots = roots;
        this.timeSlot = timeSlot;
        this.values = values;
        this.nodes = nodes;
    }

    boolean applies(int reaction) {
        return positions[reaction] != NOT_THINNED;
    }

    double law(int reaction, double time) {
        values[timeSlot] = time;
        if (nodes.needsChangesOf(timeSlot)) {
            nodes.changed(timeSlot);
            nodes.settle();
        }
        return nodes.get(roots[positions[reaction]]);
    }

    /** Follows a call of {@link #law}. */
    double bound(int reaction) {
        return nodes.getToo(roots[positions[reaction] + 1]);
    }
}
