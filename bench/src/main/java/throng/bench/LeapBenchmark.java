package throng.bench;

import java.util.SplittableRandom;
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
import throng.internal.codegen.Lowering;
import throng.internal.codegen.Row;
import throng.internal.lanes.LaneProgram;
import throng.internal.lanes.Leap;
import throng.internal.lanes.StepBuilder;
import throng.model.Expr;

/**
 * The parts of the approximate methods' lane programs, in nanoseconds per lane. {@link StepBenchmark} has their whole
 * steps, which add the control of the step and the changes to the counts.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH fills the parameters and calls the set-up.
public class LeapBenchmark {
    /** A leap selects by drawing how often each reaction fires. Means are from 1 to 100. */
    public enum LeapPart implements LaneProgram {
        /** Every law, once. All three methods write them alike. */
        PROPENSITIES,
        TAU_LEAP_SELECTION,
        LANGEVIN_SELECTION,
        BINOMIAL_SELECTION;

        @Override
        public void write(StepBuilder step) {
            Leap leap = new Leap(step);
            int reactions = leap.network().reactions();
            switch (this) {
                case PROPENSITIES -> {
                    Lowering laws = leap.at(leap.network(), leap.counts(), leap.time());
                    for (Expr law : leap.network().laws()) {
                        leap.graph().nextMember();
                        leap.graph().store(leap.graph().newRow(), laws.law(law));
                    }
                }
                case TAU_LEAP_SELECTION -> SamplerBenchmark.Sampler.POISSON.write(leap, reactions);
                case LANGEVIN_SELECTION -> SamplerBenchmark.Sampler.NORMAL.write(leap, reactions);
                case BINOMIAL_SELECTION -> SamplerBenchmark.Sampler.BINOMIAL.write(leap, reactions);
            }
        }
    }

    @Param({"examples/sirs.ant", "examples/seir-ages.ant"})
    public String model;

    @Param
    public LeapPart part;

    @Param({"scalar", "simd"})
    public String kernel;

    private LaneCode code;

    @Setup
    public void compile() {
        SplittableRandom random = new SplittableRandom(1);
        code = new LaneCode(part, model, false, kernel, () -> random.nextInt(1, 100));
    }

    @Benchmark
    @OperationsPerInvocation(Row.LANES)
    public long step() {
        return code.run();
    }

    @TearDown
    public void requireUnboxed() {
        code.requireUnboxed();
    }
}
