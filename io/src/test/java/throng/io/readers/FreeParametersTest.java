package throng.io.readers;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import throng.Experiment;
import throng.InputException;
import throng.Points;
import throng.io.ModelFile;
import throng.stepping.CompiledModel;
import throng.stepping.Population;

/** What a file leaves open can be a population's free parameter. */
class FreeParametersTest {
    private static Experiment experiment(String text) {
        return Experiment.of(
                ModelFile.of("m.ant", text.getBytes(StandardCharsets.UTF_8)).model());
    }

    @Test
    void aParameterWithoutAValueTakesItsValuesAtTheStart() {
        CompiledModel model = CompiledModel.of(experiment("=> X; k; X = 0"), "k");
        assertArrayEquals(
                new double[] {2, 3}, model.start(Points.of("k", 2, 3), 1, 1).get("k"));
        String message =
                assertThrows(InputException.class, () -> model.start(1, 1)).getMessage();
        assertTrue(message.contains("'k' has no value"), message);
    }

    @Test
    void aLawIsZeroWhereAFreeValueMakesItUndefinedWithoutItsReactant() {
        Population population = CompiledModel.of(experiment("S => ; S / (K + S); S = 2; K = 5"), "K")
                .start(Points.of("K", 0), 5, 1);
        population.advanceTo(1000);
        assertArrayEquals(new double[5], population.get("S"));
    }
}
