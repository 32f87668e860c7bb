package throng.internal.network;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import throng.internal.formula.Formula;
import throng.model.Expr;
import throng.model.Model;

class SignsTest {
    private static final List<String> LEAVES =
            List.of("A", "B", "A", "k", "zero", "minus", "1", "3", "0.5", "100", "total", "time");
    private static final List<String> FORMS = List.of(
            "(%s + %s)",
            "(%s - %s)",
            "(%s * %s)",
            "(%s / %s)",
            "(%s^2 * %s)",
            "(%s %% %s)",
            "max(%s, %s)",
            "min(%s, %s)",
            "(sqrt(%s) + %s)",
            "(ln(%s) * %s)",
            "(sin(%s) * %s)",
            "(floor(%s) / %s)",
            "piecewise(%s, A > 2, %s)",
            "(%s < %s)",
            "(A * (A - 1) * %s / %s)");

    private static String formula(Random random, int depth) {
        return depth == 0
                ? LEAVES.get(random.nextInt(LEAVES.size()))
                : FORMS.get(random.nextInt(FORMS.size()))
                        .formatted(formula(random, random.nextInt(depth)), formula(random, depth - 1));
    }

    @Test
    void whatAFormulaTurnsOutToBeWasNeverRuledOut() {
        Model model = Model.builder("m")
                .species("A", 3)
                .species("B", 1)
                .parameter("k", 2)
                .parameter("zero", 0)
                .parameter("minus", -1)
                .rule("total", "A + B")
                .reaction("loss", "A + B =>", "A * B")
                .build();
        Network network = Network.of(model, false);
        Signs signs = new Signs(network, Map.of());
        Random random = new Random(1);
        int ruledOut = 0;
        for (int trial = 0; trial < 5000; trial++) {
            Expr formula = Expr.parse(formula(random, 1 + trial % 3));
            Possible possible = signs.of(formula);
            ruledOut += possible.mayBeNegative() || possible.mayBeUndefined() ? 0 : 1;
            Formula compiled = network.compile(formula);
            for (int state = 0; state < 20; state++) {
                double[] values = Arrays.copyOf(
                        new double[] {state % 5, state / 5 * 70, 2, 0, -1, state % 3 * 2.1}, network.slots());
                double value = compiled.evaluate(values);
                String what = formula + " is " + value;
                assertTrue(!(value < 0) || possible.mayBeNegative(), what);
                assertTrue(value != 0 || possible.mayBeZero(), what);
                assertTrue(Double.isFinite(value) || possible.mayBeUndefined(), what);
            }
        }
        assertTrue(ruledOut > 1000, "Only " + ruledOut + " formulas were found sound.");
    }
}
