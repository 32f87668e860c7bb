package throng.internal.methods;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.testing.MethodChecks.experiment;
import static throng.testing.MethodChecks.last;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.MethodSource;
import throng.Experiment;
import throng.SimulationException;
import throng.internal.access.Experiments;
import throng.internal.catalogue.Methods;
import throng.internal.methods.approximate.BinomialChain;
import throng.internal.methods.exact.PartialPropensity;
import throng.internal.random.RandomStream;
import throng.internal.replicate.Stepper;
import throng.internal.setup.Setup;
import throng.model.Model;
import throng.testing.Configuration;

/** What every method owes its caller, exact or not. */
@Timeout(120)
class AllMethodsTest {
    static final List<Method> METHODS = Methods.ALL;

    /** Has mass action, a general law through a rule, a law that gets pinned, and both large and small counts. */
    private static Model.Builder mixed(String method) {
        return Model.builder("mixed")
                .species("A", 3000)
                .species("B", 20)
                .species("C", 0)
                .parameter("k", 1)
                .rule("room", "25 - B")
                .reaction("make", "=> A", "2000 * k")
                .reaction("lose", "A =>", "A")
                .reaction("fill", "=> B", method.equals(PartialPropensity.NAME) ? "A / 200" : "room * A / 1000")
                .reaction("pair", method.equals(BinomialChain.NAME) ? "2 B => B + C" : "2 B => C", "0.01 * B * (B - 1)")
                .reaction("clear", "C =>", "C");
    }

    private static Setup setup(Method method) {
        Experiment run = experiment(mixed(method.name()), 1, 1);
        return Experiments.setup(method.name().equals(BinomialChain.NAME) ? run.step(0.001) : run);
    }

    private static double[] path(
            Stepper stepper, double[] values, RandomStream random, Setup setup, int number, int steps) {
        double[] initial = setup.initialValues().at(0, notice -> {});
        System.arraycopy(initial, 0, values, 0, initial.length);
        random.restart(1, 0, number, 0);
        double[] kept = new double[2 * values.length];
        Arrays.fill(kept, Double.NaN);
        stepper.start(0, 1, kept);
        double time = advance(stepper, 0, steps);
        return new double[] {time, values[0], values[1], values[2]};
    }

    private static double advance(Stepper stepper, double from, int steps) {
        double time = from;
        for (int step = 0; step < steps; step++) {
            time = stepper.propose(time, time + 1);
            stepper.commit();
        }
        return time;
    }

    @ParameterizedTest
    @FieldSource("METHODS")
    void aPathOwesNothingToEarlierReplicates(Method method) {
        Setup setup = setup(method);
        Stepper.Factory factory = method.prepare(setup.network(), setup);
        double[] values = new double[Math.max(setup.network().slots(), factory.slots())];
        RandomStream random = new RandomStream();
        Stepper used = factory.create(values, random);
        for (int number = 0; number < 10; number++) {
            assertArrayEquals(
                    path(factory.create(values, random), values, random, setup, number, 2000),
                    path(used, values, random, setup, number, 2000));
        }
    }

    @ParameterizedTest
    @FieldSource("METHODS")
    void steppingAllocatesNothing(Method method) {
        Setup setup = setup(method);
        Stepper.Factory factory = method.prepare(setup.network(), setup);
        double[] values = new double[Math.max(setup.network().slots(), factory.slots())];
        RandomStream random = new RandomStream();
        Stepper stepper = factory.create(values, random);
        double time = path(stepper, values, random, setup, 0, 10_000)[0];
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        int steps = 100_000;
        advance(stepper, time, steps);
        long bytes = threads.getCurrentThreadAllocatedBytes() - before;
        assertTrue(bytes < steps / 4, bytes + " bytes");
    }

    @ParameterizedTest
    @MethodSource(Configuration.ALL)
    void threadsDoNotChangeTheResult(Configuration method) {
        Model.Builder model = mixed(method.method()).event("boost", "time > 0.1", "k", "3");
        Experiment run = method.apply(experiment(model, 0.2, 40));
        assertArrayEquals(
                run.run().table("moments").numbers("variance"),
                run.threads(3).run().table("moments").numbers("variance"));
    }

    @ParameterizedTest
    @MethodSource(Configuration.ALL)
    void aModelWithoutReactionsStandsStill(Configuration method) {
        Model.Builder model = Model.builder("still").species("X", 7);
        assertEquals(7, last(method.apply(experiment(model, 1, 2)), "X").number("mean"));
    }

    @ParameterizedTest
    @MethodSource(Configuration.ALL)
    void faultsAreReported(Configuration method) {
        String[][] cases = {
            {"X =>", "1000", "below zero"},
            {"=> X", "-1", "propensity -1"},
            {"=> X", "1 / (X - 500)", "not negative"},
            {"=> X", "1000 * (600.5 - X)", "not negative"},
            {"=> X", "1000 * (1 - time)", "not negative"},
            {"X => 2 X", "X", "--max-events"}
        };
        for (String[] fault : cases) {
            Model.Builder model = Model.builder("faulty").species("X", 500).reaction("r", fault[0], fault[1]);
            if (!method.accepts(model.build())) {
                continue;
            }
            Experiment run = method.apply(experiment(model, 100, 2)).maxEvents(100_000);
            String message = assertThrows(SimulationException.class, run::run, Arrays.toString(fault))
                    .getMessage();
            assertTrue(message.contains(fault[2]), message);
        }
    }
}
