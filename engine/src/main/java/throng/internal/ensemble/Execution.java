package throng.internal.ensemble;

import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import throng.internal.methods.CompiledMethod;
import throng.internal.replicate.CompiledExperiment;
import throng.internal.replicate.Simulator;
import throng.internal.setup.Setup;
import throng.internal.twins.Legs;

/**
 * A plan compiled for this JVM, once for all its points and threads.
 *
 * @param lanes the replicates in one vector, or 1
 * @param notices why it is not the kernel that was asked for
 */
public record Execution(Plan plan, int lanes, List<String> notices, Supplier<Simulator> simulators) {
    public static Execution of(Plan plan) {
        if (plan.calculation().isPresent()) {
            return plan.calculation()
                    .flatMap(Calculation::compile)
                    .map(compiled -> new Execution(plan, compiled.lanes(), compiled.notices(), compiled.simulators()))
                    .orElseGet(() -> new Execution(plan, 1, List.of(), () -> source -> {}));
        }
        return of(plan, experiment -> CompiledMethod.of(plan.method().method(), experiment));
    }

    /** Uses vectors of 2, 4 or 8 lanes, whatever this processor prefers. */
    public static Execution withLanes(Plan plan, int lanes) {
        return of(plan, experiment -> CompiledMethod.withLanes(plan.method().method(), experiment, lanes));
    }

    private static Execution of(Plan plan, Function<CompiledExperiment, CompiledMethod> compiler) {
        DrawnStarts starts = plan.drawnStarts().orElse(null);
        Legs legs = plan.legs().orElse(null);
        Setup simulated = legs != null ? legs.simulated() : starts != null ? starts.setup() : plan.setup();
        CompiledExperiment experiment = new CompiledExperiment(simulated, plan.isExact());
        CompiledMethod compiled = compiler.apply(experiment);
        CompiledExperiment ofReplicates = legs == null ? experiment : legs.withoutVariants();
        return new Execution(plan, compiled.lanes(), compiled.notices(), () -> {
            Simulator plain = compiled.simulators().get();
            Simulator whole = legs == null ? plain : legs.around(plain, ofReplicates);
            return starts == null ? whole : starts.around(whole, ofReplicates);
        });
    }

    /** Prepares a run, as {@link Ensemble#Ensemble(Execution, Iterator, long, int)} does. */
    public PointRun start(Iterator<Task> tasks, long total, int threads) {
        return plan.calculation()
                .map(calculation -> calculation.start(tasks, total, threads))
                .orElseGet(() -> new Ensemble(this, tasks, total, threads));
    }

    /** Returns {@code simd} or {@code scalar}. */
    public String kernel() {
        return lanes > 1 ? "simd" : "scalar";
    }
}
