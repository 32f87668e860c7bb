package throng.internal.ensemble;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import throng.Kernel;
import throng.internal.lanes.LaneKernel;
import throng.internal.lanes.VectorSupport;
import throng.internal.methods.Method;
import throng.internal.methods.direct.Direct;
import throng.internal.replicate.CompiledExperiment;
import throng.internal.replicate.SerialSimulator;
import throng.internal.replicate.Simulator;

/**
 * A plan compiled for this JVM, once for all its points and threads.
 *
 * @param lanes the replicates in one vector, or 1
 * @param notices why it is not the kernel that was asked for
 */
public record Execution(Plan plan, int lanes, List<String> notices, Supplier<Simulator> simulators) {
    public static Execution of(Plan plan) {
        Kernel wanted = plan.setup().kernel();
        if (wanted == Kernel.SCALAR) {
            return of(plan, 1, List.of());
        }
        Optional<String> obstacle = isGenerated(plan)
                ? VectorSupport.obstacle(wanted == Kernel.SIMD)
                : Optional.of(
                        isDirect(plan)
                                ? "this model is too large for generated code"
                                : "only the direct method has a vector kernel");
        if (obstacle.isEmpty()) {
            return withLanes(plan, VectorSupport.lanes());
        }
        boolean expected = wanted == Kernel.AUTO && !isDirect(plan);
        return of(plan, 1, expected ? List.of() : List.of("Running on the scalar kernel: " + obstacle.get() + "."));
    }

    /** Uses vectors of 2, 4 or 8 lanes, whatever this processor prefers. */
    public static Execution withLanes(Plan plan, int lanes) {
        return of(plan, lanes, List.of());
    }

    private static Execution of(Plan plan, int lanes, List<String> notices) {
        Method method = plan.method().method();
        CompiledExperiment experiment = new CompiledExperiment(plan.setup(), method.exact());
        if (isGenerated(plan)) {
            boolean insisted = plan.setup().kernel() == Kernel.SIMD;
            return new Execution(plan, lanes, notices, new LaneKernel(experiment, lanes, insisted));
        }
        return new Execution(
                plan,
                1,
                notices,
                SerialSimulator.factory(experiment, method.prepare(experiment.network(), plan.setup())));
    }

    private static boolean isDirect(Plan plan) {
        return plan.method().method().name().equals(Direct.NAME);
    }

    private static boolean isGenerated(Plan plan) {
        return isDirect(plan) && LaneKernel.suits(plan.setup().network());
    }

    /** Returns {@code simd} or {@code scalar}. */
    public String kernel() {
        return lanes > 1 ? "simd" : "scalar";
    }
}
