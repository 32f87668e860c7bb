package throng.internal.ensemble;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import throng.Experiment;
import throng.Kernel;
import throng.internal.access.Experiments;
import throng.model.Model;
import throng.testing.Configuration;

class AllocationTest {
    private static final Model MODEL = Model.builder("m")
            .species("X", 50)
            .reaction("birth", "=> X", "50")
            .reaction("death", "X =>", "X")
            .build();

    /** Under a byte for each ten further events: a single object an event would be 160 times that. */
    private static final double SLACK_BYTES = 64 * 100 * 900 / 10.0;

    /** Vector code boxes its vectors until HotSpot has compiled it, which takes as many rounds as it takes. */
    private static final int MOST_WARMING_ROUNDS = 40;

    @ParameterizedTest
    @MethodSource(Configuration.EXACT)
    void tenTimesTheEventsAllocateNoMore(Configuration configuration) throws InterruptedException {
        Experiment experiment =
                configuration.apply(Experiment.of(MODEL)).seed(1).replicates(64).threads(1);
        long brief = Long.MAX_VALUE;
        long longer;
        int round = 0;
        do {
            brief = Math.min(brief, allocated(experiment.until(100)));
            longer = allocated(experiment.until(1000));
        } while (configuration.kernel() == Kernel.SIMD
                && ++round < MOST_WARMING_ROUNDS
                && (brief > 4_000_000 || longer >= brief + SLACK_BYTES));
        assertTrue(longer < brief + SLACK_BYTES, brief + " bytes, then " + longer);
    }

    /** Runs one worker on this thread. */
    private static long allocated(Experiment experiment) throws InterruptedException {
        Plan plan = new Plan(Experiments.setup(experiment));
        Scheduler scheduler = new Scheduler(plan, Task.all(plan.setup()), Task.total(plan.setup()), 1, false);
        Worker worker = new Worker(Execution.of(plan), scheduler);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        worker.work();
        return threads.getCurrentThreadAllocatedBytes() - before;
    }
}
