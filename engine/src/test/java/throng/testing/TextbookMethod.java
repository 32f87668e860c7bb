package throng.testing;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Supplier;
import throng.method.CustomMethod;
import throng.method.FiringSampler;
import throng.method.ReactionSystem;

/** The direct method through the public interface. A test plants a fault in it by overriding one of its parts. */
public class TextbookMethod implements CustomMethod {
    @Override
    public String name() {
        return "textbook";
    }

    /** Does some work while the thread's class path lists some classes as methods. */
    public static <T> T whileListed(Path folder, Supplier<T> work, Class<?>... methods) throws IOException {
        Path list = folder.resolve("META-INF/services/" + CustomMethod.class.getName());
        Files.createDirectories(list.getParent());
        Files.write(list, Arrays.stream(methods).map(Class::getName).toList());
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, before)) {
            Thread.currentThread().setContextClassLoader(loader);
            return work.get();
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }

    protected double rate(ReactionSystem system, int reaction) {
        return system.propensity(reaction);
    }

    protected double exponential(ReactionSystem system) {
        return system.exponential();
    }

    protected double uniform(ReactionSystem system) {
        return system.uniform();
    }

    protected boolean updates(ReactionSystem system, int fired, int affected) {
        return true;
    }

    @Override
    public FiringSampler newSampler(ReactionSystem system) {
        double[] rates = new double[system.reactions()];
        return new FiringSampler() {
            private double total;

            @Override
            public void restart() {
                Arrays.setAll(rates, reaction -> rate(system, reaction));
            }

            @Override
            public double nextWait() {
                total = 0;
                for (double rate : rates) {
                    total += rate;
                }
                return total > 0 ? exponential(system) / total : Double.POSITIVE_INFINITY;
            }

            @Override
            public int nextReaction() {
                double target = uniform(system) * total;
                int reaction = 0;
                double running = rates[0];
                while (running <= target) {
                    running += rates[++reaction];
                }
                return reaction;
            }

            @Override
            public void fired(int fired) {
                for (int i = 0; i < system.affectedCount(); i++) {
                    if (updates(system, fired, system.affected(i))) {
                        rates[system.affected(i)] = rate(system, system.affected(i));
                    }
                }
            }
        };
    }
}
