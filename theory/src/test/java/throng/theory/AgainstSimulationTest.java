package throng.theory;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static throng.theory.Checks.row;

import org.junit.jupiter.api.Test;
import throng.Experiment;
import throng.Kernel;
import throng.Result;
import throng.Table;
import throng.model.Model;
import throng.testing.Chance;

/** The same experiment, run and predicted. */
class AgainstSimulationTest {
    private static final int REPLICATES = 4000;

    private static Experiment experiment(Model model) {
        return Experiment.of(model).replicates(REPLICATES).seed(4).kernel(Kernel.SCALAR);
    }

    private static void assertAgree(Table predicted, Table simulated, String column, String error) {
        for (int i = 0; i < predicted.rows(); i++) {
            Chance.assertWithinError(
                    predicted.number(i, column),
                    simulated.number(i, column),
                    simulated.number(i, error) + 1e-10,
                    predicted.rows(),
                    predicted.schema().name() + " row " + i);
        }
    }

    @Test
    void linearNoiseIsExactOnALinearNetwork() {
        Model gene = Models.of("M = 40; P = 100", "=> M; 20", "M => M + 2 P; 1.5*M", "M => ; M", "P => ; 0.5*P")
                .build();
        Experiment experiment = experiment(gene).until(3).every(1);
        Result predicted = Theory.predict(experiment);
        Result simulated = experiment.run();
        assertAgree(predicted.table("moments"), simulated.table("moments"), "mean", "mean_se");
        double[] expected = predicted.table("covariance").numbers("covariance");
        double[] actual = simulated.table("covariance").numbers("covariance");
        for (int i = 3; i < expected.length; i++) {
            // The counts are near enough to normal for the variance of a product to be Σaa Σbb + Σab².
            int first = i / 3 * 3;
            double product = i % 3 == 1 ? expected[first] * expected[first + 2] : expected[i] * expected[i];
            double error = Math.sqrt((product + expected[i] * expected[i]) / REPLICATES);
            Chance.assertWithinError(expected[i], actual[i], error, expected.length, "covariance row " + i);
        }
    }

    @Test
    void spectraAndCorrelationsShareTheGridsOfARun() {
        Model chain = Models.of("A = 5; B = 10", "=> A; 5", "A => B; A", "B => ; 0.5*B")
                .build();
        Experiment experiment = experiment(chain)
                .replicates(500)
                .burnIn(12)
                .until(76)
                .every(1)
                .spectrum()
                .correlation(3);
        Result predicted = Theory.predict(experiment);
        Result simulated = experiment.run();
        assertArrayEquals(
                simulated.table("spectrum").numbers("omega"),
                predicted.table("spectrum").numbers("omega"));
        assertAgree(row(predicted, "spectrum", "A"), row(simulated, "spectrum", "A"), "power", "power_se");
        assertAgree(predicted.table("correlation"), simulated.table("correlation"), "covariance", "covariance_se");
    }

    @Test
    void masterEquationOfASmallForcedEpidemic() {
        Model model = Models.of("S = 14; I = 1", "S + I => 2 I; b*(1 + sin(time)/2)*S*I", "I => ; I")
                .parameter("b", 0.2)
                .event("lockdown", "time > 1.5", "b", "0.1")
                .event("vaccine", "time > 1", "S", "floor(S/2)")
                .build();
        Experiment experiment = experiment(model)
                .until(3)
                .every(0.5)
                .stopWhen("I >= 9")
                .given("I > 0")
                .passage("S < 8");
        Result predicted = Theory.predict(experiment.method("master"));
        Result simulated = experiment.run();
        assertAgree(predicted.table("moments"), simulated.table("moments"), "mean", "mean_se");
        assertAgree(predicted.table("passage"), simulated.table("passage"), "mean", "mean_se");
    }
}
