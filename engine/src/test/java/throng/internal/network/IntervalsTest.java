package throng.internal.network;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import throng.internal.formula.Formula;
import throng.model.Expr;
import throng.model.Model;
import throng.model.Operator;

class IntervalsTest {
    private static final Network NETWORK = Network.of(
            Model.builder("m").species("X", 3).rule("wave", "X * cos(time)").build(), false);
    private static final List<Operator> OPERATORS =
            Arrays.stream(Operator.values()).filter(o -> !o.isRandom()).toList();

    private final SplittableRandom random = new SplittableRandom(5);

    @Test
    void boundsEncloseRandomFormulas() {
        int finite = 0;
        for (int trial = 0; trial < 6000; trial++) {
            Expr expr = randomFormula(3);
            double start = random.nextDouble(-8, 8);
            double end = start + Math.pow(10, random.nextDouble(-3, 1));
            double[] bounds = bounds(expr, start, end);
            Formula formula = NETWORK.compile(expr);
            double[] values = new double[NETWORK.slots()];
            values[0] = 3;
            double[] seen = new double[21];
            for (int i = 0; i < seen.length; i++) {
                values[NETWORK.timeSlot()] = i == 20 ? end : start + (end - start) * i / 20;
                seen[i] = formula.evaluate(values);
            }
            // A NaN on the way, even one hidden by a comparison, is outside what the bounds promise.
            if (hasUndefinedPart(expr, start, end)) {
                continue;
            }
            for (double value : seen) {
                double slack = 1e-12 * (1 + Math.abs(value));
                assertTrue(
                        !(value < bounds[0] - slack || value > bounds[1] + slack),
                        expr + " = " + value + " on " + start + ".." + end + ", bounds " + Arrays.toString(bounds));
            }
            finite += Double.isFinite(bounds[0] + bounds[1]) ? 1 : 0;
        }
        assertTrue(finite > 3000, "only " + finite + " formulas had finite bounds");
    }

    @Test
    void boundsAreTightWhereTimeOccursOnce() {
        double[] bounds = bounds(Expr.parse("X * (1 + 0.5 * sin(time))"), 1, 3);
        assertEquals(3 * (1 + 0.5 * Math.sin(3)), bounds[0], 1e-14);
        assertEquals(4.5, bounds[1]);
        assertEquals(2, bounds(Expr.parse("piecewise(5, time < 30, 2)"), 30, 40)[1]);
    }

    private static boolean hasUndefinedPart(Expr expr, double start, double end) {
        return expr.contains(part -> {
            double[] values = new double[NETWORK.slots()];
            values[0] = 3;
            for (int i = 0; i <= 20; i++) {
                values[NETWORK.timeSlot()] = start + (end - start) * i / 20;
                if (!Double.isFinite(NETWORK.compile(part).evaluate(values))) {
                    return true;
                }
            }
            return false;
        });
    }

    private static double[] bounds(Expr expr, double start, double end) {
        Intervals intervals = Intervals.overWindow(NETWORK);
        Intervals.Range range = intervals.of(expr);
        Network extended = NETWORK.with(intervals.rules(), List.of());
        double[] values = new double[extended.slots()];
        values[0] = 3;
        values[extended.slot(Network.WINDOW_START.name())] = start;
        values[extended.slot(Network.WINDOW_END.name())] = end;
        double[] bounds = new double[2];
        extended.compile(List.of(range.low(), range.high())).evaluateAll(values, bounds);
        return bounds;
    }

    private Expr randomFormula(int depth) {
        if (depth == 0 || random.nextInt(6) == 0) {
            return switch (random.nextInt(5)) {
                case 0 -> Expr.symbol("X");
                case 1 -> Expr.symbol("wave");
                case 2 -> Expr.of(random.nextInt(-6, 7) / 2.0);
                default -> Expr.time();
            };
        }
        Operator operator = OPERATORS.get(random.nextInt(OPERATORS.size()));
        List<Expr> arguments = new ArrayList<>();
        while (arguments.size() < arity(operator)) {
            arguments.add(randomFormula(depth - 1));
        }
        return new Expr.Call(operator, arguments);
    }

    private static int arity(Operator operator) {
        return switch (operator) {
            case PIECEWISE, ADD, MULTIPLY -> 3;
            case SUBTRACT, DIVIDE, POWER, REMAINDER, MIN, MAX, AND, OR -> 2;
            default -> operator.isComparison() ? 2 : 1;
        };
    }
}
