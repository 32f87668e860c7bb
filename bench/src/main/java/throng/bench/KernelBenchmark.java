package throng.bench;

import java.nio.file.Path;
import java.util.Arrays;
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
import org.openjdk.jmh.annotations.Warmup;
import throng.Experiment;
import throng.internal.access.Experiments;
import throng.internal.codegen.Memory;
import throng.internal.codegen.Program;
import throng.internal.codegen.Row;
import throng.internal.lanes.StepBuilder;
import throng.internal.lanes.VectorSupport;
import throng.internal.lanes.WrittenStep;
import throng.internal.methods.direct.StepPart;
import throng.internal.replicate.CompiledExperiment;
import throng.io.ModelFile;

/** The generated direct method, part by part, in nanoseconds per lane. Sampling and statistics are left out. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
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

    private Program.Compiled code;
    private Memory memory;

    @Setup
    public void compile() {
        Experiment experiment =
                Experiment.of(ModelFile.open(Path.of(model)).model()).until(1);
        CompiledExperiment compiled = new CompiledExperiment(Experiments.setup(experiment), true);
        int lanes = kernel.equals("simd") ? VectorSupport.lanes() : 1;
        WrittenStep step = StepBuilder.build(part, compiled, lanes);
        code = step.program().compile(lanes);
        memory = new Memory(step.table(), true, code);
        long[] words = memory.words();
        SplittableRandom random = new SplittableRandom(1);
        Arrays.setAll(memory.reals(), i -> random.nextInt(1, 100));
        for (int i = Row.start(Program.RESERVED_WORD_ROWS); i < words.length; i++) {
            words[i] = random.nextLong();
        }
    }

    /** The phase never turns, so every call starts from the same counts. The code has no branch on them. */
    @Benchmark
    @OperationsPerInvocation(Row.LANES)
    public long step() {
        return memory.run(code.step(), 0, Row.LANES);
    }
}
