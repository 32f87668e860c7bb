package throng.internal.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import throng.internal.network.Network;
import throng.model.Expr;
import throng.model.Model;
import throng.model.Operator;

/** The graph's generated code against the interpreter, on random formulas with every operator. */
class FormulaGraphTest {
    private static final int SPECIES = 3;
    private static final Network NETWORK = Network.of(
            Model.builder("m")
                    .species("X0", 0)
                    .species("X1", 0)
                    .species("X2", 0)
                    .parameter("k", 0)
                    .rule("total", "X0 + k * X1")
                    .build(),
            false);
    private static final List<Operator> OPERATORS = Arrays.stream(Operator.values())
            .filter(operator -> !operator.isRandom())
            .toList();

    private final SplittableRandom random = new SplittableRandom(1);

    private Expr formula(int depth) {
        if (depth == 0) {
            String[] leaves = {"X0", "X1", "X2", "k", "total", "0", "1", "2", "0.3"};
            return Expr.parse(leaves[random.nextInt(leaves.length)]);
        }
        Operator operator = OPERATORS.get(random.nextInt(OPERATORS.size()));
        int count = switch (operator) {
            case ADD -> random.nextInt(1, 12);
            case MULTIPLY, MIN, MAX, PIECEWISE -> random.nextInt(1, 6);
            case SUBTRACT, DIVIDE, POWER, REMAINDER, AND, OR -> 2;
            default -> operator.isComparison() ? 2 : 1;
        };
        List<Expr> arguments = new ArrayList<>();
        while (arguments.size() < count) {
            arguments.add(formula(random.nextInt(depth)));
        }
        return new Expr.Call(operator, arguments);
    }

    private List<Expr> formulas() {
        return IntStream.range(0, 400).mapToObj(i -> formula(3)).toList();
    }

    @Test
    void valuesAsWrittenKeepTheInterpretersBitsThroughChanges() {
        List<Expr> formulas = formulas();
        FormulaGraph graph = FormulaGraph.asWritten(NETWORK, formulas);
        double[] values = new double[graph.slots()];
        EagerValues nodes = new EagerValues(new Dependents(graph, node -> true), values, slot -> {});
        nodes.load();
        for (int step = 0; step < 60; step++) {
            int slot = random.nextInt(SPECIES + 1);
            values[slot] = slot < SPECIES ? random.nextInt(6) : 0.25 * random.nextInt(-4, 9);
            nodes.changed(slot);
            nodes.settle();
            for (int i = 0; i < formulas.size(); i++) {
                double expected = NETWORK.compile(formulas.get(i)).evaluate(Arrays.copyOf(values, NETWORK.slots()));
                assertEquals(expected, values[graph.roots[i]], formulas.get(i)::toString);
            }
        }
    }

    @Test
    void boundsThatClaimAFormulaIsDefinedEncloseIt() {
        List<Expr> formulas = formulas();
        FormulaGraph graph = FormulaGraph.asWritten(NETWORK, formulas);
        double[] values = new double[graph.slots()];
        values[SPECIES] = 0.7;
        graph.evaluateAll(values);
        NodeBounds bounds = new NodeBounds(new Dependents(graph, node -> true), values, slot -> {});
        bounds.load();
        int checked = 0;
        for (int step = 0; step < 200; step++) {
            int moved = random.nextInt(SPECIES);
            int low = random.nextInt(8);
            bounds.set(moved, low, low + random.nextInt(4));
            bounds.settle();
            for (int species = 0; species < SPECIES; species++) {
                values[species] = random.nextInt((int) bounds.box[2 * species], (int) bounds.box[2 * species + 1] + 1);
            }
            graph.evaluateAll(values);
            for (int i = 0; i < formulas.size(); i++) {
                int root = graph.roots[i];
                double least = bounds.box[2 * root];
                double greatest = bounds.box[2 * root + 1];
                if (Double.isFinite(least) && Double.isFinite(greatest)) {
                    assertTrue(least <= values[root] && values[root] <= greatest, formulas.get(i)::toString);
                    checked++;
                }
            }
        }
        assertTrue(checked > 100 * formulas.size(), "Most bounds should be finite");
    }

    @Test
    void aFamilySharesOneShapeAndDividesOnlyOnce() {
        List<Expr> rows = new ArrayList<>();
        for (int row = 1; row <= 20; row++) {
            List<Expr> terms = new ArrayList<>();
            for (int column = 0; column < 9; column++) {
                terms.add(Expr.parse((row + 0.1 * column) + " * X" + column % SPECIES + " / k"));
            }
            rows.add(Expr.call(Operator.SQRT, new Expr.Call(Operator.ADD, terms)));
        }
        FormulaGraph graph = FormulaGraph.folded(NETWORK, rows, NETWORK.slots());
        assertEquals(rows.size(), graph.sums.length);
        assertEquals(2, graph.shapes.length, "a weight and a root");
        assertEquals(
                2L * rows.size(),
                IntStream.range(graph.firstNode, graph.slots())
                        .filter(graph::varies)
                        .count());
    }
}
