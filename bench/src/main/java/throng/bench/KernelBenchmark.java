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
import throng.internal.codegen.Row;
import throng.internal.methods.direct.StepPart;

/**
 * The generated direct method, part by part, in nanoseconds per lane. The code has no branch on its numbers. What a tile
 * does between steps is left out: see {@link StepBenchmark} for that.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH fills the parameters and calls the set-up.
public class KernelBenchmark {
    @Param({"examples/sirs.ant", "examples/vilar.ant"})
    public String model;

    @Param
    public StepPart part;

    @Param({"scalar", "simd"})
    public String kernel;

    private LaneCode code;

    @Setup
    public void compile() {
        SplittableRandom random = new SplittableRandom(1);
        code = new LaneCode(part, model, true, kernel, () -> random.nextInt(1, 100));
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
