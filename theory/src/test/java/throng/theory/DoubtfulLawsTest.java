package throng.theory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import throng.Experiment;
import throng.SimulationException;
import throng.Table;
import throng.model.Model;

/** Laws and formulas at which the rate equations could give a number that means nothing. */
class DoubtfulLawsTest {
    private static Experiment source(String law, double start) {
        return Experiment.of(Model.builder("m")
                        .species("X", start)
                        .reaction("make", "=> X", law)
                        .build())
                .until(5);
    }

    /** The second law is negative only between the samples. */
    @ParameterizedTest
    @CsvSource({"lna, 10*(1 - time)", "ode, 10*(1 - time)", "master, 10*(1 - time)", "ode, 1 + 2*cos(2*pi*time/5)"})
    void aNegativeRateGetsTheErrorOfARun(String method, String law) {
        Experiment experiment = source(law, 1000).every(5);
        String ofRun =
                assertThrows(SimulationException.class, experiment.seed(1)::run).getMessage();
        String ofTheory = assertThrows(SimulationException.class, () -> Theory.predict(experiment.method(method)))
                .getMessage();
        assertTrue(ofTheory.contains("Reaction 'make' has the propensity -"), ofTheory);
        assertTrue(ofTheory.endsWith(ofRun.substring(ofRun.indexOf(", but a propensity"))), ofTheory);
    }

    @Test
    void aRateThatIsNegativeOnlyBetweenWholeNumbersPasses() {
        Model model = Model.builder("m")
                .species("X", 3)
                .reaction("loss", "X =>", "X")
                .reaction("pair", "2 X =>", "1e-9*X*(X - 1)")
                .build();
        Table end = Theory.predict(Experiment.of(model).until(5).method("ode"))
                .table("moments")
                .where("time", 5);
        assertEquals(3 * Math.exp(-5), end.number("mean"), 1e-8);
    }

    @Test
    void aLawThatIsUndefinedWithoutItsReactantsIsZero() {
        Model model = Model.builder("m")
                .species("S", 0)
                .species("I", 0)
                .reaction("infect", "S + I => 2 I", "S*I/(S + I)")
                .reaction("arrive", "=> S", "2")
                .build();
        Table end = Theory.predict(Experiment.of(model).until(5))
                .table("moments")
                .where("time", 5)
                .where("variable", "S");
        assertEquals(10, end.number("mean"), 1e-8);
        assertEquals(10, end.number("variance"), 1e-8);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            X % 2                   | true
            piecewise(1, X, 0)      | true
            quotient(X, 2)          | true
            X * (time % 2)          | false
            abs(X - 3)              | false
            """)
    void aFormulaThatJumpsGetsANotice(String formula, boolean jumps) {
        List<String> notices =
                Theory.predict(source("1", 1000).observe("odd", formula)).notices();
        assertEquals(jumps, notices.stream().anyMatch(notice -> notice.startsWith("'odd' jumps")), notices.toString());
    }
}
