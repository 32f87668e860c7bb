package throng.internal.methods;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import throng.Kernel;
import throng.internal.lanes.JitProbe;
import throng.internal.lanes.LaneKernel;
import throng.internal.lanes.LaneProgram;
import throng.internal.lanes.VectorSupport;
import throng.internal.replicate.CompiledExperiment;
import throng.internal.replicate.SerialSimulator;
import throng.internal.replicate.Simulator;
import throng.internal.replicate.Stepper;
import throng.internal.setup.Setup;
import throng.model.Reaction;

/**
 * A method compiled for an experiment and for this JVM, once for all points and threads.
 *
 * @param lanes the replicates in one vector, or 1
 * @param notices why it is not the kernel that was asked for
 * @param keptValues how many numbers the method keeps beside a paused replicate's values
 */
public record CompiledMethod(int lanes, List<String> notices, int keptValues, Supplier<Simulator> simulators) {
    public static CompiledMethod of(Method method, CompiledExperiment experiment) {
        Setup setup = experiment.setup();
        Kernel wanted = setup.kernel();
        boolean hasLanes = method.laneProgram(setup).isPresent();
        Optional<Reaction> waiting = setup.network().firstWaiting();
        if (waiting.isPresent() && wanted != Kernel.SCALAR) {
            return of(
                    method,
                    experiment,
                    1,
                    List.of("Running on the scalar kernel: reaction '"
                            + waiting.get().name() + "' uses after(), which vector lanes cannot do."));
        }
        if (wanted == Kernel.SCALAR || (wanted == Kernel.AUTO && !hasLanes)) {
            return of(method, experiment, 1, List.of());
        }
        Optional<String> obstacle = Optional.of("the method " + method.name() + " has no vector kernel");
        if (hasLanes) {
            obstacle = LaneKernel.suits(setup.network(), method.exact())
                    ? VectorSupport.obstacle(wanted == Kernel.SIMD)
                    : Optional.of("this model is too large for generated code");
        }
        return obstacle.isEmpty()
                ? withLanes(method, experiment, VectorSupport.lanes())
                : of(method, experiment, 1, List.of("Running on the scalar kernel: " + obstacle.get() + "."));
    }

    /** Uses vectors of 2, 4 or 8 lanes, whatever this processor prefers. */
    public static CompiledMethod withLanes(Method method, CompiledExperiment experiment, int lanes) {
        return of(method, experiment, lanes, List.of());
    }

    private static CompiledMethod of(Method method, CompiledExperiment experiment, int lanes, List<String> notices) {
        Setup setup = experiment.setup();
        Optional<LaneProgram> program = method.laneProgram(setup);
        if (program.isPresent()
                && setup.network().firstWaiting().isEmpty()
                && LaneKernel.suits(setup.network(), method.exact())) {
            boolean insisted = setup.kernel() == Kernel.SIMD;
            Stepper.Factory fallback = method.exact() ? null : method.prepare(experiment.network(), setup);
            LaneKernel kernel = new LaneKernel(program.get(), fallback, experiment, lanes, insisted, JitProbe.REAL);
            return new CompiledMethod(lanes, notices, kernel.keptValues(), kernel);
        }
        Stepper.Factory steppers = method.prepare(experiment.network(), setup);
        return new CompiledMethod(1, notices, steppers.keptValues(), SerialSimulator.factory(experiment, steppers));
    }
}
