package throng.internal.lanes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static throng.testing.Results.assertSameBits;

import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import throng.Experiment;
import throng.internal.access.Experiments;
import throng.internal.codegen.Program;
import throng.internal.ensemble.Plan;
import throng.internal.methods.Method;
import throng.internal.replicate.CompiledExperiment;
import throng.model.Expr;
import throng.model.Model;
import throng.model.Parameter;
import throng.testing.Configuration;
import throng.testing.SampleModels;

class SetValuesTest {
    /** What is set reaches the laws directly, as a power, through a definition, a rule and an initial count. */
    private static final Model DERIVED = Model.builder("derived")
            .species("X", 20)
            .parameter("k", 2)
            .parameter("n", 2)
            .parameter("half", "X / 2")
            .parameter("loss", "k / 10")
            .rule("gain", "30 * k")
            .reaction("birth", "=> X", "gain / (1 + (X / half)^n)")
            .reaction("death", "X =>", "loss * X")
            .build();

    private static <T> T reusing(Supplier<T> work) {
        System.setProperty(SetValues.REUSE_KERNELS, "true");
        try {
            return work.get();
        } finally {
            System.clearProperty(SetValues.REUSE_KERNELS);
        }
    }

    private static Experiment derived(double k, double n, double start) {
        return Experiment.of(DERIVED).until(1).set("k", k).set("n", n).set("X", start);
    }

    private static Program program(Experiment experiment) {
        Plan plan = new Plan(Experiments.setup(experiment));
        Method method = plan.method().method();
        LaneProgram step = method.laneProgram(plan.setup()).orElseThrow();
        return StepBuilder.build(step, new CompiledExperiment(plan.setup(), method.exact()), 1)
                .program();
    }

    @Test
    void otherValuesGiveTheSameProgram() {
        for (String method : List.of("direct", "tau-leap", "langevin")) {
            Experiment one = derived(1, 2, 20).method(method);
            Experiment other = derived(3, 2.5, 30).method(method);
            assertEquals(reusing(() -> program(one)), reusing(() -> program(other)), method);
            assertNotEquals(program(one), program(other), method);
        }
    }

    @ParameterizedTest
    @MethodSource(Configuration.ALL)
    void noBitChanges(Configuration configuration) {
        for (Experiment experiment : List.of(
                derived(1, 2, 20),
                derived(3, 2.5, 30),
                derived(0, 0, 2),
                allSet(SampleModels.everything(configuration)).until(2))) {
            assertUnchanged(configuration.apply(experiment).replicates(8));
        }
    }

    @Test
    void noBitChangesWithFoldedAndCappedSums() {
        assertUnchanged(
                allSet(SampleModels.ages(24, 200)).method("direct").until(3).replicates(8));
    }

    private static void assertUnchanged(Experiment experiment) {
        Experiment kept = experiment.every(0.5).seed(3).keep(8).threads(1);
        assertSameBits(kept.run(), reusing(kept::run));
    }

    private static Experiment allSet(Model.Builder builder) {
        Model model = builder.build();
        Experiment experiment = Experiment.of(model);
        for (Parameter parameter : model.parameters()) {
            if (parameter.value() instanceof Expr.Constant constant) {
                experiment = experiment.set(parameter.name(), constant.value() * 1.01);
            }
        }
        return experiment;
    }
}
