package throng.cli;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.function.Supplier;

/**
 * Turns SIGINT and SIGTERM into a request that a run can answer by saving a checkpoint. At any other time, and at a
 * second Ctrl-C, the process ends at once.
 */
final class Interruption {
    private volatile boolean deferred;
    private volatile boolean requested;

    boolean requested() {
        return requested;
    }

    boolean isDeferred() {
        return deferred;
    }

    void request() {
        requested = true;
    }

    /** Does work that watches {@link #requested()}. */
    <T> T deferDuring(Supplier<T> work) {
        deferred = true;
        try {
            return work.get();
        } finally {
            deferred = false;
        }
    }

    /**
     * A shutdown hook would not do: other hooks, such as Hadoop's, close file systems while the checkpoint is being
     * written. {@code sun.misc.Signal} is reached by reflection because javac's warning about it cannot be suppressed.
     */
    void listenToSignals() throws ReflectiveOperationException {
        Class<?> signal = Class.forName("sun.misc.Signal");
        Class<?> handler = Class.forName("sun.misc.SignalHandler");
        for (String name : List.of("INT", "TERM")) {
            InvocationHandler receiver = (proxy, method, arguments) -> {
                receive(name);
                return null;
            };
            signal.getMethod("handle", signal, handler)
                    .invoke(
                            null,
                            signal.getConstructor(String.class).newInstance(name),
                            Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {handler}, receiver));
        }
    }

    /** Schedulers and wrappers may deliver SIGTERM more than once, so only SIGINT insists. */
    private synchronized void receive(String signal) {
        if (!deferred || (requested && signal.equals("INT"))) {
            System.exit(ExitStatus.INTERRUPTED.code);
        }
        request();
    }
}
