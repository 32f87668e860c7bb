package throng.internal.lanes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.testing.Results.assertSameBits;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import throng.Experiment;
import throng.Kernel;
import throng.Monitor;
import throng.Result;
import throng.internal.access.Experiments;
import throng.internal.codegen.CompiledStep;
import throng.internal.ensemble.Ensemble;
import throng.internal.ensemble.Execution;
import throng.internal.ensemble.Plan;
import throng.internal.ensemble.Task;
import throng.internal.methods.direct.Direct;
import throng.internal.replicate.CompiledExperiment;
import throng.internal.setup.Setup;
import throng.internal.tables.TableSet;
import throng.testing.SampleModels;

/** Forces the changes of code that timings decide in a real run, in the middle of replicates. */
class KernelSwitchTest {
    private static final int LANES = 4;

    /** Every third trial wins, all code allocates, and the clock may jump past the wait for the compiler. */
    private static final class ScriptedProbe implements JitProbe {
        private final int jumpAt;
        private int readings;
        private long now;
        private int trials;
        int allocationChecks;

        ScriptedProbe(int jumpAt) {
            this.jumpAt = jumpAt;
        }

        @Override
        public long nanoTime() {
            readings++;
            now += readings == jumpAt ? 10_000_000_000L : 1000;
            return now;
        }

        @Override
        public boolean vectorWins(double vectorCost, double scalarCost) {
            return ++trials % 3 == 0;
        }

        @Override
        public boolean allocates(Runnable work) {
            allocationChecks++;
            work.run();
            return true;
        }
    }

    /** Code is shared between equal models, so each test has a rate of its own. */
    private static Experiment experiment(double rate) {
        return Experiment.of(SampleModels.school().build())
                .set("a", rate)
                .until(20)
                .every(1)
                .seed(1)
                .replicates(5000)
                .threads(1);
    }

    /** Returns the vector code at the start and at the end of a run, whose tables must be those of scalar code. */
    private static List<CompiledStep> assertSwitchesUnseen(Experiment experiment, JitProbe probe) {
        Plan plan = new Plan(Experiments.setup(experiment));
        CompiledExperiment compiled = new CompiledExperiment(plan.setup(), true);
        LaneProgram direct = new Direct().laneProgram(plan.setup()).orElseThrow();
        KernelCode code =
                KernelCode.of(StepBuilder.build(direct, compiled, LANES).program(), LANES);
        CompiledStep first = code.compiled().step();
        code.addScalarSteps(Integer.MAX_VALUE);
        Execution execution =
                new Execution(plan, LANES, List.of(), new LaneKernel(direct, null, compiled, LANES, false, probe));

        Ensemble ensemble = new Ensemble(execution, Task.all(plan.setup()), Task.total(plan.setup()), 1);
        TableSet tables = plan.newTables();
        ensemble.run(state -> plan.report(state, tables), Monitor.NONE);
        Result scalar = experiment.kernel(Kernel.SCALAR).run();
        tables.drain()
                .forEach(table -> assertSameBits(scalar.table(table.schema().name()), table));
        assertTrue(ensemble.vectorShare() > 0.2 && ensemble.vectorShare() < 0.99, "share " + ensemble.vectorShare());
        assertTrue(code.isWarm());
        return List.of(first, code.compiled().step());
    }

    @Test
    void vectorCodeTakesOverFromScalarCode() {
        ScriptedProbe probe = new ScriptedProbe(-1);
        List<CompiledStep> codes = assertSwitchesUnseen(experiment(0.4401), probe);
        assertSame(codes.get(0), codes.get(1));
        assertEquals(0, probe.allocationChecks);
    }

    @Test
    void codeIsRenewedOnlyIfItStillAllocatesWhenTheCompilersAreIdle() {
        Setup setup = Experiments.setup(experiment(0.4403));
        LaneProgram direct = new Direct().laneProgram(setup).orElseThrow();
        KernelCode code = KernelCode.of(
                StepBuilder.build(direct, new CompiledExperiment(setup, true), LANES)
                        .program(),
                LANES);
        long[] millis = {0};
        JitProbe probe = new JitProbe() {
            @Override
            public long compilerMillis() {
                return millis[0];
            }

            @Override
            public boolean allocates(Runnable work) {
                return true;
            }
        };
        List<Integer> replacedAt = new ArrayList<>();
        for (int look = 0; look < 12; look++) {
            millis[0] += look < 6 ? 1000 : 0;
            CompiledStep before = code.compiled().step();
            code.review(look * 3_000_000_000L, probe);
            if (!before.equals(code.compiled().step())) {
                replacedAt.add(look);
            }
        }
        // The first replacement is for boxing.
        assertEquals(List.of(1, 6, 7), replacedAt);
    }

    @Test
    void codeThatBoxesIsReplaced() {
        ScriptedProbe probe = new ScriptedProbe(40);
        List<CompiledStep> codes = assertSwitchesUnseen(experiment(0.4402), probe);
        assertNotSame(codes.get(0), codes.get(1));
        assertEquals(1, probe.allocationChecks);
    }
}
