package throng.cluster;

import java.io.Serializable;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import throng.Kernel;
import throng.internal.ensemble.Execution;
import throng.internal.ensemble.Plan;
import throng.io.internal.results.Recipe;

/**
 * The experiment as it travels to executors.
 *
 * @param inputs gives the model and the points, which may be large, and so come from a broadcast
 * @param executorThreads the threads of all tasks that share an executor's heap
 */
record Order(UUID id, String modelName, String settings, Inputs inputs, Kernel kernel, int executorThreads)
        implements Serializable {
    interface Inputs extends Supplier<byte[]>, Serializable {}

    private record Compiled(UUID id, Execution execution) {}

    private static @Nullable Compiled latest;

    static Order of(Recipe recipe, Inputs inputs, int executorThreads) {
        return new Order(
                UUID.randomUUID(),
                recipe.model().name(),
                recipe.settingsText(),
                inputs,
                recipe.settings().kernel,
                executorThreads);
    }

    /** Compiles the experiment once for this JVM, so that later tasks start on code that is already hot. */
    Execution execution() {
        synchronized (Order.class) {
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
        Recipe recipe = Recipe.parse(modelName, settings, inputs.get());
        recipe.settings().kernel = kernel;
        recipe.settings().threads = executorThreads;
        return Execution.of(new Plan(recipe.setup()));
    }
}
