package throng.cluster;

import java.io.Serializable;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import throng.internal.ensemble.Execution;
import throng.internal.ensemble.Plan;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;
import throng.internal.setup.Setup;
import throng.io.internal.results.ExperimentSpec;

/**
 * The experiment as it travels to executors.
 *
 * @param inputs gives the model and the points, which may be large, and so come from a broadcast
 * @param executorThreads the threads of all tasks that share an executor's heap
 */
record JobSpec(UUID id, String modelName, String settings, Inputs inputs, String kernel, int executorThreads)
        implements Serializable {
    interface Inputs extends Supplier<byte[]>, Serializable {}

    private record Compiled(UUID id, Execution execution) {}

    private static @Nullable Compiled latest;

    static JobSpec of(ExperimentSpec spec, Inputs inputs, int executorThreads) {
        return new JobSpec(
                UUID.randomUUID(),
                spec.model().name(),
                spec.settingsText(),
                inputs,
                spec.settings().get(RunSettings.KERNEL),
                executorThreads);
    }

    /** Compiles the experiment once for this JVM, so that later tasks start on code that is already hot. */
    Execution execution() {
        synchronized (JobSpec.class) {
            Compiled compiled = latest;
            if (compiled == null || !compiled.id().equals(id)) {
                compiled = new Compiled(id, compile());
                remember(compiled);
            }
            return compiled.execution();
        }
    }

    private static void remember(Compiled compiled) {
        latest = compiled;
    }

    private Execution compile() {
        ExperimentSpec spec = ExperimentSpec.parse(modelName, settings, inputs.get());
        Settings here =
                spec.settings().with(RunSettings.KERNEL, kernel).with(RunSettings.THREADS, (long) executorThreads);
        return Execution.of(new Plan(new Setup(spec.model().model(), here)));
    }
}
