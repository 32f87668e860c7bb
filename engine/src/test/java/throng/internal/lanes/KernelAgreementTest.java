package throng.internal.lanes;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.testing.Results.assertSameBits;

import java.util.List;
import org.apache.commons.rng.core.source64.XoShiRo256Plus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import throng.Experiment;
import throng.Kernel;
import throng.Monitor;
import throng.Points;
import throng.Result;
import throng.SimulationException;
import throng.Table;
import throng.internal.access.Experiments;
import throng.internal.ensemble.Execution;
import throng.internal.ensemble.InMemoryRun;
import throng.internal.ensemble.Plan;
import throng.internal.random.Streams;
import throng.model.Model;
import throng.testing.SampleModels;

class KernelAgreementTest {
    private static final Experiment SCHOOL =
            direct(SampleModels.school()).until(20).every(0.5);
    private static final Experiment EVERYTHING =
            direct(SampleModels.everything()).until(6).every(0.25);

    private static Experiment direct(Model.Builder model) {
        return Experiment.of(model.build())
                .method("direct")
                .seed(11)
                .replicates(150)
                .kernel(Kernel.SCALAR);
    }

    static List<Experiment> experiments() {
        return List.of(
                SCHOOL.keep(3),
                EVERYTHING.keepEvents(2).passage("B > 12").stopWhen("A > 45").observe("share", "A / total"),
                direct(ring(40)).until(0.5).replicates(70));
    }

    /** Large enough for its step to be cut into many stages. */
    private static Model.Builder ring(int size) {
        Model.Builder ring = Model.builder("ring");
        for (int i = 0; i < size; i++) {
            String next = "X" + (i + 1) % size;
            ring.species("X" + i, i % 5).reaction("r" + i, "X" + i + " => " + next, "X" + i + " / (1 + " + next + ")");
        }
        return ring;
    }

    @ParameterizedTest
    @MethodSource("experiments")
    void threadsAndVectorWidthsChangeNoBit(Experiment experiment) {
        Result reference = experiment.threads(1).run();
        assertSameBits(reference, experiment.threads(2).run());
        assertSameBits(reference, experiment.threads(7).kernel(Kernel.AUTO).run());
        for (int lanes : new int[] {2, 4, 8}) {
            Plan plan =
                    new Plan(Experiments.setup(experiment.kernel(Kernel.SIMD).threads(2)));
            assertSameBits(reference, InMemoryRun.run(Execution.withLanes(plan, lanes), Monitor.NONE));
        }
    }

    @Test
    void pathsIgnoreTheGridAndWhatIsRecorded() {
        Table coarse = EVERYTHING.every(6).keep(150).record("A").run().table("trajectories");
        Table fine = EVERYTHING
                .every(0.01)
                .keep(150)
                .keepEvents(40)
                .passage("A > 22 && time > 1.5")
                .passage("B < time")
                .run()
                .table("trajectories");
        assertSameBits(coarse.where("time", 6), fine.where("time", 6).where("variable", "A"));
    }

    /** Reactions that never fire move a model from one way of firing to the other. */
    @Test
    void scatteringFiresAsSelectionDoes() {
        Experiment few = direct(padded(SampleModels.everything(), 4))
                .until(6)
                .keep(150)
                .keepEvents(2)
                .stopWhen("A > 45");
        Experiment many = direct(padded(SampleModels.everything(), 70))
                .until(6)
                .keep(150)
                .keepEvents(2)
                .stopWhen("A > 45");
        assertSameBits(few.run(), many.run());
        Experiment overdrawn = direct(padded(SampleModels.births("1").reaction("take", "X =>", "2"), 70))
                .until(50);
        String message = assertThrows(SimulationException.class, overdrawn::run).getMessage();
        assertTrue(message.contains("'take' needs 1 of 'X'"), message);
    }

    private static Model.Builder padded(Model.Builder model, int reactions) {
        model.species("idle", 0);
        for (int i = 0; i < reactions; i++) {
            model.reaction("idle" + i, "idle =>", "idle");
        }
        return model;
    }

    /** A passage that compares a count with the clock sends every sample through the interpreter. */
    @ParameterizedTest
    @ValueSource(doubles = {0.004, 0.05, 1})
    void generatedCodeRecordsWhatTheInterpreterDoes(double every) {
        Experiment run = EVERYTHING
                .every(every)
                .replicates(150)
                .keep(150)
                .threads(1)
                .covariance(false)
                .record("A", "total")
                .observe("smooth", "exp(-A / K) * sin(time) + ln(B) * decay + (A / 3)^n + cos(C)^2")
                .observe(
                        "sharp",
                        "piecewise(floor(A / 3), B > C && time < 4, round(-B / 2)) + max(A, 0 / C) + ceil(time)");
        assertSameBits(
                run.passage("A < time - 100").run().table("trajectories"),
                run.run().table("trajectories"));
    }

    /** A swept value is read from a row, and a set one is folded into the code. */
    @Test
    void aPointEqualsTheSameRunWithItsValuesSet() {
        double[] exponents = {2, 2.5, 0, -1};
        Table swept = EVERYTHING.sweep(Points.of("n", exponents)).run().table("moments");
        for (int point = 0; point < exponents.length; point++) {
            Table set = EVERYTHING.set("n", exponents[point]).run().table("moments");
            assertArrayEquals(
                    set.numbers("variance"), swept.where("point", point).numbers("variance"));
        }
    }

    @Test
    void aReplicateReplaysByHandFromCommonsRng() {
        long[] state = new long[Streams.WORDS];
        Streams.state(11, 0, 3, Streams.FIRINGS, state);
        XoShiRo256Plus random = new XoShiRo256Plus(state);
        Table firings = SCHOOL.set("I", 10).keepEvents(4).run().table("firings").where("replicate", 3);
        double s = 762;
        double i = 10;
        double time = 0;
        for (int row = 0; ; row++) {
            double infection = 0.00218 * s * i;
            double total = infection + 0.44036 * i;
            time -= Math.log(uniform(random)) / total;
            if (time > 20) {
                assertEquals(row, firings.rows());
                return;
            }
            boolean infects = uniform(random) * total < infection;
            assertEquals(time, firings.number(row, "time"), 1e-12);
            assertEquals(infects ? "infection" : "recovery", firings.text(row, "reaction"));
            s -= infects ? 1 : 0;
            i += infects ? 1 : -1;
        }
    }

    private static double uniform(XoShiRo256Plus random) {
        return (double) ((random.nextLong() >>> 12) | 1) * 0x1p-52;
    }
}
