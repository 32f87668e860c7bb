package throng.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import throng.Experiment;
import throng.internal.access.Experiments;
import throng.internal.codegen.Memory;
import throng.internal.codegen.Program;
import throng.internal.codegen.Row;
import throng.internal.lanes.LaneProgram;
import throng.internal.lanes.StepBuilder;
import throng.internal.lanes.VectorSupport;
import throng.internal.lanes.WrittenStep;
import throng.internal.replicate.CompiledExperiment;
import throng.io.ModelFile;

/** A lane program compiled on its own, over rows that hold made-up numbers. */
final class LaneCode {
    private static final int CALLS_CHECKED = 100;

    private final Program.Compiled code;
    private final Memory memory;

    /** Takes {@code scalar} or {@code simd}, and a source of the numbers in the rows. */
    LaneCode(LaneProgram program, String model, boolean exact, String kernel, DoubleSupplier numbers) {
        Experiment experiment =
                Experiment.of(ModelFile.open(Path.of(model)).model()).until(1);
        CompiledExperiment compiled = new CompiledExperiment(Experiments.setup(experiment), exact);
        int lanes = kernel.equals("simd") ? VectorSupport.lanes() : 1;
        WrittenStep step = StepBuilder.build(program, compiled, lanes);
        code = step.program().compile(lanes);
        memory = new Memory(step.table(), true, code);
        long[] words = memory.words();
        SplittableRandom random = new SplittableRandom(1);
        Arrays.setAll(memory.reals(), i -> numbers.getAsDouble());
        for (int i = Row.start(Program.RESERVED_WORD_ROWS); i < words.length; i++) {
            words[i] = random.nextLong();
        }
    }

    /** The phase never turns, so every call starts from the same counts. */
    long run() {
        return memory.run(code.step(), 0, Row.LANES);
    }

    void requireUnboxed() {
        BoxingCheck.requireNoAllocation(
                () -> {
                    for (int call = 0; call < CALLS_CHECKED; call++) {
                        run();
                    }
                },
                (long) CALLS_CHECKED * Row.LANES);
    }
}
