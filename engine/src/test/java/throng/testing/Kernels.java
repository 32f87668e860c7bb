package throng.testing;

import java.util.List;
import throng.Experiment;
import throng.Kernel;
import throng.Monitor;
import throng.Result;
import throng.internal.access.Experiments;
import throng.internal.ensemble.Execution;
import throng.internal.ensemble.InMemoryRun;
import throng.internal.ensemble.Plan;
import throng.internal.methods.Method;
import throng.internal.replicate.CompiledExperiment;
import throng.internal.replicate.SerialSimulator;

/** Runs an experiment on code that its size or this processor would not choose. */
public final class Kernels {
    private Kernels() {}

    public static Result onVectors(Experiment experiment, int lanes) {
        Plan plan = new Plan(Experiments.setup(experiment.kernel(Kernel.SIMD)));
        return InMemoryRun.run(Execution.withLanes(plan, lanes), Monitor.NONE);
    }

    /** Uses the method's stepper alone, as a model too large for lanes does. */
    public static Result onStepper(Experiment experiment) {
        Plan plan = new Plan(Experiments.setup(experiment));
        Method method = plan.method().method();
        CompiledExperiment compiled = new CompiledExperiment(plan.setup(), method.exact());
        return InMemoryRun.run(
                new Execution(
                        plan,
                        1,
                        List.of(),
                        SerialSimulator.factory(compiled, method.prepare(compiled.network(), plan.setup()))),
                Monitor.NONE);
    }
}
