package throng.internal.ensemble;

import java.util.List;
import java.util.function.Supplier;
import throng.internal.methods.Method;
import throng.internal.replicate.Protocol;
import throng.internal.replicate.SerialSimulator;
import throng.internal.replicate.Simulator;

/**
 * A plan compiled for this JVM, once for all its points and threads.
 *
 * @param kernel {@code simd} or {@code scalar}
 * @param lanes the replicates in one vector, or 1
 * @param notices why it is not the kernel that was asked for
 */
public record Execution(Plan plan, String kernel, int lanes, List<String> notices, Supplier<Simulator> simulators) {
    public static Execution of(Plan plan) {
        Method method = plan.method().method();
        Protocol protocol = new Protocol(plan.setup(), method.exact());
        return new Execution(
                plan,
                "scalar",
                1,
                List.of(),
                SerialSimulator.factory(protocol, method.prepare(protocol.network(), plan.setup())));
    }
}
