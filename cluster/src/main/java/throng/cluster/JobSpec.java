package throng.cluster;

import java.io.Serializable;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.internal.ensemble.Execution;
import throng.internal.ensemble.Plan;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;
import throng.internal.statistics.Overflow;
import throng.io.internal.format.ExperimentSpec;

/**
 * The experiment as it travels to executors.
 *
 * @param inputs gives the model and the points, which may be large, and so come from a broadcast
 */
record JobSpec(UUID id, String modelName, String settings, Inputs inputs, String kernel, Resources resources)
        implements Serializable {
    interface Inputs extends Supplier<byte[]>, Serializable {}

    private record Compiled(UUID id, Execution execution) {}

    private static @Nullable Compiled latest;

    static JobSpec of(ExperimentSpec spec, Inputs inputs, Resources resources) {
        return new JobSpec(
                UUID.randomUUID(),
                spec.model().name(),
                spec.settingsText(),
                inputs,
                spec.settings().get(RunSettings.KERNEL),
                resources);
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
        long threads = resources.executorThreads(Runtime.getRuntime().availableProcessors());
        Settings here = spec.settings().with(RunSettings.KERNEL, kernel).with(RunSettings.THREADS, threads);
        Plan plan;
        try {
            plan = new ExperimentSpec(spec.model(), here).plan(Overflow.NONE);
            plan.requireRoomWithoutOverflow();
        } catch (InputException tooLarge) {
            throw new InputException(
                    tooLarge.getMessage()
                            + " Its heap is set by --executor-memory, and its threads by spark.executor.cores.",
                    tooLarge);
        }
        Compatibility.requireLibraries();
        return Execution.of(plan);
    }
}
