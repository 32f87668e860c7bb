package throng.internal.catalogue;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import throng.Experiment;
import throng.InputException;
import throng.Kernel;
import throng.internal.access.Experiments;
import throng.model.Model;

class MethodsTest {
    private static Experiment decays(int reactions, boolean shared) {
        Model.Builder model = Model.builder("decays");
        StringJoiner sum = new StringJoiner(" + ");
        for (int i = 0; i < reactions; i++) {
            model.species("X" + i, 100).reaction("r" + i, "X" + i + " =>", "X" + i + (shared ? " * share" : ""));
            sum.add("X" + i);
        }
        model.rule("share", "total / 10").rule("total", sum.toString());
        return Experiment.of(model.build()).until(1);
    }

    private static String chosen(Experiment experiment) {
        return Methods.choose(Experiments.setup(experiment)).method().name();
    }

    private static void assertRefused(String words, Experiment experiment) {
        String message =
                assertThrows(InputException.class, () -> chosen(experiment)).getMessage();
        assertTrue(message.contains(words), message);
    }

    @Test
    void autoGoesBySizeAndCoupling() {
        assertEquals("direct", chosen(decays(120, false)));
        assertEquals("rssa-cr", chosen(decays(160, false)));
        assertEquals("direct", chosen(decays(160, true)));
        assertEquals("rssa-cr", chosen(decays(400, true)));
        assertEquals("direct", chosen(decays(80, false).kernel(Kernel.SCALAR).threads(7)));
    }

    private static Model.Builder ring(int sites, String count) {
        Model.Builder model = Model.builder("ring").parameter("each", 1);
        for (int i = 0; i < sites; i++) {
            model.species("X" + i, count).reaction("r" + i, "X" + i + " => X" + (i + 1) % sites, "X" + i);
        }
        return model;
    }

    private static String chosen(Model.Builder model) {
        return chosen(Experiment.of(model.build()).until(1));
    }

    @Test
    void autoLeavesRejectionWhereTheModelItselfHasLowCounts() {
        assertEquals("direct", chosen(ring(300, "1")));
        assertEquals("composition-rejection", chosen(ring(900, "1")));
        assertEquals(
                "composition-rejection",
                chosen(Experiment.of(ring(900, "1").build()).until(1).set("X0", 1e6)));
        assertEquals("rssa-cr", chosen(ring(900, "10")));
        assertEquals("rssa-cr", chosen(ring(900, "each")));
        assertEquals("rssa-cr", chosen(ring(900, "1").reaction("birth", "X0 => 2 X0", "X0")));
        assertEquals("rssa-cr", chosen(ring(900, "1").reaction("slow", "X0 => X2", "sqrt(X0)")));
        assertEquals("rssa-cr", chosen(ring(900, "1").event("stock", "time > 0.5", "X0", "1000")));

        Model.Builder contests = ring(50, "1");
        for (int i = 0; i < 50; i++) {
            for (int j = 0; j < i; j++) {
                contests.reaction("meet" + i + "_" + j, "X" + i + " + X" + j + " => 2 X" + j, "X" + i + " * X" + j);
            }
        }
        assertEquals("partial-propensity", chosen(contests));
    }

    private static Optional<String> advice(Experiment experiment) {
        return LeapAdvice.of(Experiments.setup(experiment));
    }

    @Test
    void leapsAreSuggestedOnlyWhereTheyWouldSaveMuchTime() {
        Experiment large = decays(1, false).set("X0", 1e8).replicates(1000);
        assertTrue(advice(large).orElseThrow().contains("--method tau-leap"));
        assertEquals("direct", chosen(large));
        assertEquals(Optional.empty(), advice(large.replicates(1)), "a brief run");
        assertEquals(Optional.empty(), advice(large.set("X0", 100).replicates(1_000_000_000)), "small counts");

        Model fastSwitch = Model.builder("switch")
                .species("Pool", 1e8)
                .species("On", 0)
                .reaction("on", "=> On", "1e7 * (1 - On)")
                .reaction("off", "On =>", "1e7 * On")
                .build();
        assertEquals(
                Optional.empty(), advice(Experiment.of(fastSwitch).until(1).replicates(10_000)), "no leap is possible");
    }

    @Test
    void settingsThatDoNotApplyAreRefused() {
        Experiment run = decays(1, false);
        assertRefused("--epsilon applies only", run.epsilon(0.1));
        assertRefused("--step applies only", run.method("rssa-cr").step(0.1));
        assertRefused("only one", run.method("tau-leap").step(0.1).epsilon(0.1));
        assertRefused("below 1", run.method("langevin").epsilon(1));
        assertRefused("positive", run.method("langevin").step(Double.NaN));
        assertRefused("longer step", run.method("tau-leap").step(1e-12));
        assertRefused("throng theory", run.method("lna"));
        assertRefused("tau-leap", run.method("tauleap"));
    }
}
