package throng.internal.replicate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import throng.Experiment;
import throng.Points;
import throng.internal.access.Experiments;
import throng.internal.setup.Setup;
import throng.model.Expr;
import throng.model.Model;

class CeilingsTest {
    private static final Setup SETUP = Experiments.setup(Experiment.of(Model.builder("swept")
                    .species("X", 3)
                    .parameter("a", 1)
                    .parameter("b", 1)
                    .parameter("half", 0.5)
                    .parameter("derived", "4 * a")
                    .parameter("counted", "a * X")
                    .parameter("drawn", "a * uniform(-1, 1)")
                    .parameter("reset", "a")
                    .rule("ruled", "derived + half")
                    .reaction("death", "X =>", "X")
                    .event("later", "time > 1", "reset", "-1")
                    .build())
            .until(2)
            .sweep(Points.of("a", 0, 0.1, 1).cross(Points.of("b", -2, -0.0, 0.3))));

    private static Ceilings ceilings(CompiledExperiment experiment) {
        double[] values = SETUP.initialValues().at(0, notice -> {});
        return new Ceilings(experiment, expr -> SETUP.network().compile(expr).evaluate(values));
    }

    @ParameterizedTest
    @CsvSource({
        "a, 1",
        "3 * (1 - half * a), 3",
        "ruled / (3 + b), 4.5",
        "b, NaN",
        "half - a, NaN",
        "0 * b, NaN",
        "1 / a, NaN",
        "1e308 * derived, NaN",
        "-a, NaN",
        "counted, NaN",
        "drawn, NaN",
        "reset, NaN"
    })
    void aCeilingIsKnownOnlyForWhatIsSurelyFiniteAndNotNegative(String formula, double ceiling) {
        assertEquals(ceiling, ceilings(new CompiledExperiment(SETUP, true)).of(Expr.parse(formula)));
    }

    @Test
    void freeParametersOfAPopulationHaveNone() {
        assertEquals(
                Double.NaN, ceilings(CompiledExperiment.openEnded(SETUP, true)).of(Expr.parse("ruled")));
    }

    @Test
    void noPointOfARandomFormulaPassesItsCeiling() {
        Ceilings ceilings = ceilings(new CompiledExperiment(SETUP, true));
        SplittableRandom random = new SplittableRandom(1);
        int known = 0;
        for (int trial = 0; trial < 2000; trial++) {
            Expr formula = Expr.parse(formula(random, 3));
            double ceiling = ceilings.of(formula);
            known += Double.isNaN(ceiling) ? 0 : 1;
            for (int point = 0; !Double.isNaN(ceiling) && point < SETUP.points().size(); point++) {
                double value = SETUP.network()
                        .compile(formula)
                        .evaluate(SETUP.initialValues().at(point, notice -> {}));
                assertTrue(Double.compare(value, 0.0) >= 0 && value <= ceiling, formula + " at point " + point);
            }
        }
        assertTrue(known > 200, "Only " + known + " formulas had a ceiling.");
    }

    private static String formula(SplittableRandom random, int depth) {
        String[] leaves = {"a", "b", "half", "ruled", "0", "0.1", "3", "1e200"};
        return depth == 0 || random.nextInt(4) == 0
                ? leaves[random.nextInt(leaves.length)]
                : "(" + formula(random, depth - 1) + "+-*/".charAt(random.nextInt(4)) + formula(random, depth - 1)
                        + ")";
    }
}
