package throng.internal.ensemble;

import throng.internal.twins.LegSimulator;
import throng.internal.twins.Legs;
import java.util.List;
import java.util.function.Supplier;
import throng.internal.methods.CompiledMethod;
import throng.internal.replicate.CompiledExperiment;
import throng.internal.replicate.Simulator;

/**
 * A plan compiled for this JVM, once for all its points and threads.
 *
 * @param lanes the replicates in one vector, or 1
 * @param notices why it is not the kernel that was asked for
 */
public record Execution(Plan plan, int lanes, List<String> notices, Supplier<Simulator> simulators) {
    public static Execution of(Plan plan) {
        return of(plan, CompiledMethod.of(plan.method().method(), compile(plan)));
    }

    /** Uses vectors of 2, 4 or 8 lanes, whatever this processor prefers. */
    public static Execution withLanes(Plan plan, int lanes) {
        return of(plan, CompiledMethod.withLanes(plan.method().method(), compile(plan), lanes));
    }

    private static CompiledExperiment compile(Plan plan) {
        return new CompiledExperiment(plan.legs().map(Legs::simulated).orElse(plan.setup()), plan.method().method().exact());
    }

    private static Execution of(Plan plan, CompiledMethod compiled) {
        Supplier<Simulator> simulators = plan.legs()
                .map(legs -> LegSimulator.factory(legs, compiled.simulators()))
                .orElse(compiled.simulators());
        return new Execution(plan, compiled.lanes(), compiled.notices(), simulators);
    }

    /** Returns {@code simd} or {@code scalar}. */
    public String kernel() {
        return lanes > 1 ? "simd" : "scalar";
    }
}
