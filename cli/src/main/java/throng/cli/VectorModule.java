package throng.cli;

/**
 * Adds {@code jdk.incubator.vector} to the running JVM, as the JDK adds its own management agent. The flag
 * {@code --add-modules} does the same, but prints a warning that no other flag silences and makes every command give up
 * the archived module graph. The jar's manifest grants the access.
 */
final class VectorModule {
    private static final Thread LOADER = new Thread(VectorModule::load, "throng-vector-module");

    private VectorModule() {}

    /** Lets the loading overlap the reading of the arguments and the model. */
    static synchronized void beginLoading() {
        if (LOADER.getState() == Thread.State.NEW) {
            LOADER.setDaemon(true);
            LOADER.start();
        }
    }

    /** Returns once the module is there, or known to be absent. */
    static void await() {
        beginLoading();
        try {
            LOADER.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static void load() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, "jdk.incubator.vector");
        } catch (ReflectiveOperationException e) {
            // The engine finds no vector module, says so and uses the scalar kernel.
        }
    }
}
