package throng.cli;

/**
 * Adds {@code jdk.incubator.vector} to the running JVM, as the JDK adds its own management agent. The flag
 * {@code --add-modules} does the same, but prints a warning that no other flag silences and makes every command give up
 * the archived module graph. The jar's manifest grants the access.
 */
final class VectorModule {
    private VectorModule() {}

    static void load() throws ReflectiveOperationException {
        Class.forName("jdk.internal.module.Modules")
                .getMethod("loadModule", String.class)
                .invoke(null, "jdk.incubator.vector");
    }
}
