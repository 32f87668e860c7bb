package throng.io.readers;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import throng.Experiment;
import throng.InputException;
import throng.Kernel;
import throng.Result;
import throng.theory.Theory;

/** Theory with series, other starts and path functions, against closed forms. */
class PathTheoryTest {
    private static Experiment of(String text, String method) {
        return Experiment.of(Models.file(text)
                        .withTable("b.csv", List.of(List.of("time", "b"), List.of(0, 1), List.of(2, 5), List.of(4, 0)))
                        .model())
                .method(method);
    }

    private static void assertColumn(Result result, String variable, String column, double... expected) {
        assertArrayEquals(
                expected, result.table("moments").where("variable", variable).numbers(column), 1e-7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lna", "master"})
    void seriesAreFollowed(String method) {
        Result steps = Theory.predict(of("=> X; b; X = 0; b := series(\"b.csv\")", method)
                .record("X", "b")
                .times(1, 2, 4));
        assertColumn(steps, "X", "variance", 1, 2, 12);
        assertColumn(steps, "b", "mean", 1, 5, 0);
        Experiment linear = of("=> X; series(\"b.csv\", \"b\", \"linear\"); X = 0", method);
        assertColumn(Theory.predict(linear.times(2, 4, 6)), "X", "mean", 6, 11, 11);
        assertColumn(Theory.predict(linear.start(1).times(4)), "X", "variance", 9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lna", "master"})
    void firingsOfAnOpenPopulation(String method) {
        Experiment open = of("in: => X; 5; out: X => ; X; X = 0", method).observe("new", "incidence(in)");
        Result result = Theory.predict(open.times(0, 1, 3));
        assertColumn(result, "new", "mean", 0, 5, 10);
        assertColumn(result, "new", "variance", 0, 5, 10);
        // Those that came since the last sample and are still there.
        assertEquals(
                5 * (1 - Math.exp(-2)),
                result.table("covariance")
                        .where("time", 3)
                        .where("variable_a", "X")
                        .where("variable_b", "new")
                        .number("covariance"),
                1e-7);
        assertColumn(Theory.predict(open.start(-3).times(-1, 0, 0.5)), "new", "mean", 0, 5, 2.5);
        assertColumn(
                Theory.predict(of("out: X => ; X; X = 8", method)
                        .observe("gone", "fired(out)")
                        .times(Math.log(2))),
                "gone",
                "variance",
                2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ode", "lna", "master"})
    void integralsAreGivenAndPeaksAreNot(String method) {
        Result result = Theory.predict(of("X => ; X; X = 1", method)
                .observe("life", "-2 * integral(-X) / 2")
                .observe("high", "peak(X) > 0")
                .quantiles(0.5)
                .times(1, 40));
        assertColumn(result, "life", "mean", 1 - 1 / Math.E, 1);
        assertEquals(
                method.equals("lna") ? 1 : Double.NaN,
                Models.row(result, "life", 40).number("variance"),
                1e-7);
        assertColumn(result, "high", "mean", Double.NaN, Double.NaN);
        assertTrue(
                result.notices().stream().anyMatch(notice -> notice.contains("null: high")),
                result.notices()::toString);
    }

    @Test
    void theMasterEquationIsExactWhereLawsAreNotLinear() {
        Experiment small = of(
                        "J: S + I => 2 I; 0.1 * S * I; I => R; I * series(\"b.csv\") / 4; S = 12; I = 2; R = 0",
                        "master")
                .observe("cases", "incidence(J)")
                .observe("busy", "integral(I > 4)")
                .observe("square", "busy^2")
                .times(0, 1.5, 3, 5);
        Result exact = Theory.predict(small);
        Result simulated = small.method("direct")
                .seed(1)
                .replicates(20_000)
                .kernel(Kernel.SCALAR)
                .run();
        for (String variable : List.of("cases", "busy")) {
            for (double time : new double[] {1.5, 3, 5}) {
                Models.assertMean(Models.row(exact, variable, time).number("mean"), simulated, variable, time);
            }
        }
        assertEquals(Double.NaN, Models.row(exact, "square", 5).number("mean"));
        assertColumn(
                Theory.predict(of("in: => X; 1; X = 0", "master").times(0, 2, 3).given("incidence(in) == 0")),
                "X",
                "mean",
                0,
                2,
                2);
        Models.assertFails(
                InputException.class, () -> Theory.predict(small.given("peak(I) > 3")), "cannot condition on peak(I)");
    }

    @Test
    void theRateEquationsTimeAStretchAboveALevel() {
        Result result = Theory.predict(
                of("=> X; 1; X = 0", "ode").observe("above", "integral(X > 2)").times(5));
        assertColumn(result, "above", "mean", 3);
        assertTrue(
                result.notices().stream().anyMatch(notice -> notice.contains("'above' jumps")),
                result.notices()::toString);
    }
}
