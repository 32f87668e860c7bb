package throng.bench;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import throng.SimulationException;
import throng.cli.ExternalRun;
import throng.internal.access.Experiments;
import throng.internal.ensemble.Execution;
import throng.internal.ensemble.Plan;
import throng.internal.replicate.Replicate;
import throng.internal.replicate.ReplicateSource;
import throng.internal.replicate.Simulator;

/**
 * The whole step of every method and lane program, in nanoseconds per event. It drives the simulator that a run would, on
 * real replicates, so it differs from a whole run only by the statistics and the threads' bookkeeping.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH fills the parameters and calls the set-up.
public class StepBenchmark {
    static final String MODEL = "examples/sirs.ant --until 200 --every 200";

    private static final int EVENTS = 1 << 20;

    /** The model and flags, as for {@code throng run}. */
    @Param(MODEL)
    public String arguments;

    @Param({
        "direct --kernel simd",
        "direct --kernel scalar",
        "sorting",
        "next-reaction",
        "rssa-cr",
        "first-reaction",
        "composition-rejection",
        "rssa",
        "partial-propensity",
        "tau-leap --step 0.1 --kernel simd",
        "tau-leap --step 0.1 --kernel scalar",
        "langevin --step 0.1 --kernel simd",
        "langevin --step 0.1 --kernel scalar",
        "binomial --step 0.1 --kernel simd",
        "binomial --step 0.1 --kernel scalar"
    })
    public String method;

    private Simulator simulator;
    private EndlessReplicates replicates;

    @Setup
    public void prepare() {
        String line = arguments + " --method " + method + " --seed 1 --threads 1 -o unused";
        Plan plan = new Plan(Experiments.setup(
                ExternalRun.parse(List.of(line.split(" ", -1))).experiment()));
        simulator = Execution.of(plan).simulators().get();
        replicates =
                new EndlessReplicates(plan.setup().initialValues().at(0, notice -> {}), simulator.runsSideBySide());
    }

    /** A simulator stops a little late, and the next call is that much shorter. */
    @Benchmark
    @OperationsPerInvocation(EVENTS)
    public void step() {
        replicates.goal += EVENTS;
        simulator.run(replicates);
    }

    @TearDown
    public void requireUnboxed() {
        BoxingCheck.requireNoAllocation(this::step, EVENTS);
    }

    private static final class EndlessReplicates implements ReplicateSource {
        private final double[] initialValues;

        /** A tile goes on with its replicates after a stop. Any other simulator drops the one that it is on. */
        private final boolean resumes;

        private long begun;
        private long events;
        private long goal;

        EndlessReplicates(double[] initialValues, boolean resumes) {
            this.initialValues = initialValues;
            this.resumes = resumes;
        }

        @Override
        public boolean next(Replicate replicate) {
            replicate.assign(0, begun++, initialValues);
            return true;
        }

        @Override
        public void finished(Replicate replicate, long fired) {
            events += fired;
        }

        @Override
        public void failed(Replicate replicate, SimulationException fault) {
            throw fault;
        }

        @Override
        public boolean dropIfUseless(Replicate replicate) {
            return false;
        }

        @Override
        public boolean checkIn(long eventsInFlight) {
            boolean proceed = events + eventsInFlight < goal;
            events += proceed || resumes ? 0 : eventsInFlight;
            return proceed;
        }
    }
}
