package throng.internal.lanes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.testing.Results.assertSameBits;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import throng.Experiment;
import throng.Kernel;
import throng.Result;
import throng.SimulationException;
import throng.Table;
import throng.model.Model;
import throng.testing.Chance;

/** The total jumps 150-fold at each firing, so guesses are often too low or far too high. */
class OnePassChoiceTest {
    private static Experiment flipping(String opening) {
        Model.Builder model = Model.builder("flipping")
                .species("Shut", 1)
                .species("Open", 0)
                .species("X", 0)
                .species("idle", 0)
                .reaction("open", "Shut => Open", opening)
                .reaction("shut", "Open => Shut", "100 * Open");
        for (int i = 0; i < 70; i++) {
            model.reaction("idle" + i, "idle =>", "idle");
        }
        model.reaction("make", "Open => Shut + X", "50 * Open");
        return Experiment.of(model.build())
                .method("direct")
                .kernel(Kernel.SCALAR)
                .until(30)
                .every(30)
                .seed(1);
    }

    /** The gate is open with chance (1 - exp(-151 t)) / 151. The standard error is 0.3%. */
    @Test
    void theMeanIsExact() {
        Table made = flipping("Shut")
                .replicates(10_000)
                .run()
                .table("moments")
                .where("variable", "X")
                .where("time", 30.0);
        Chance.assertWithinError(50.0 / 151 * (30 - 1.0 / 151), made.number("mean"), made.number("mean_se"), "X");
    }

    @Test
    void lostStepsAreNeitherEventsNorKeptFirings() {
        Result result = flipping("Shut * (X < 3)")
                .until(1000)
                .every(1000)
                .replicates(5)
                .keepEvents(5)
                .observe("opened", "fired(open)")
                .run();
        Table last = result.table("moments").where("time", 1000.0);
        assertEquals(3, last.where("variable", "X").number("mean"));
        assertEquals(Math.round(2 * 5 * last.where("variable", "opened").number("mean")), result.events());
        assertEquals(result.events(), result.table("firings").numbers("time").length);
    }

    @ParameterizedTest
    @CsvSource({"Shut * (1 - 2 * X)", "Shut * sqrt(1 - 2 * X)", "Shut / (1 - X)"})
    void aLawThatGoesBadIsAnError(String law) {
        String message = assertThrows(SimulationException.class, flipping(law).replicates(4)::run)
                .getMessage();
        assertTrue(message.contains("'open'"), message);
    }

    @Test
    void noLaneRemembersAnEarlierReplicate() {
        Experiment run = flipping("Shut").replicates(200);
        Result expected = run.threads(1).run();
        assertEquals(12033, expected.events(), "A seed now gives other paths. If that is meant, raise Streams.VERSION");
        assertSameBits(expected, run.threads(7).kernel(Kernel.SIMD).run());
    }
}
