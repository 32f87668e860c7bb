package throng.theory.internal.lna;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import throng.InputException;
import throng.internal.network.Network;
import throng.model.Expr;
import throng.model.Operator;
import throng.theory.Models;

class GradientsTest {
    private static final double STEP = 1e-6;

    static Stream<Operator> differentiable() {
        return Stream.of(Operator.values()).filter(operator -> !operator.isRandom() && operator != Operator.FACTORIAL);
    }

    @ParameterizedTest
    @MethodSource("differentiable")
    void everyOperatorAgreesWithFiniteDifferences(Operator operator) {
        Network network = Network.of(
                Models.of("X = 1; Y = 1")
                        .rule("u", "X*Y")
                        .rule("v", "u/(1 + X) + Y*Y")
                        .build(),
                false);
        List<Expr> arguments = List.of(Expr.parse("v"), Expr.parse("u*X"), Expr.parse("X - Y"));
        List<Expr> calls = new ArrayList<>();
        for (int count = 1; count <= arguments.size(); count++) {
            try {
                calls.add(new Expr.Call(operator, arguments.subList(0, count)));
            } catch (InputException wrongNumberOfArguments) {
                // Each operator is tried with every number of arguments that it takes.
            }
        }
        Gradients.Evaluator evaluator =
                new Gradients(network, calls).evaluator(new double[network.slots()], network.timeSlot());
        double[] point = {0.37, 0.71};
        evaluator.evaluate(0, point);
        evaluator.differentiate();
        DMatrixRMaj exact = evaluator.matrix();
        for (int axis = 0; axis < point.length; axis++) {
            double[] moved = point.clone();
            moved[axis] += STEP;
            double[] above = evaluator.evaluate(0, moved).clone();
            moved[axis] -= 2 * STEP;
            double[] below = evaluator.evaluate(0, moved);
            for (int i = 0; i < calls.size(); i++) {
                assertEquals(
                        (above[i] - below[i]) / (2 * STEP),
                        exact.get(i, axis),
                        1e-6,
                        calls.get(i).toString());
            }
        }
    }
}
