package throng.internal.lanes;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static throng.testing.Results.assertSameBits;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import throng.Experiment;
import throng.Kernel;
import throng.Points;
import throng.Result;
import throng.Table;
import throng.model.Model;
import throng.testing.Chance;
import throng.testing.Configuration;
import throng.testing.Kernels;
import throng.testing.SampleModels;

/** Each approximate method, with long fixed steps and with adaptive ones where it has them. */
class LeapAgreementTest {
    record Steps(Configuration method, boolean fixed) {
        Experiment of(Model.Builder model) {
            Experiment run = method.apply(Experiment.of(model.build()))
                    .until(4)
                    .every(0.5)
                    .seed(2);
            return fixed ? run.step(0.25) : run.epsilon(0.15);
        }
    }

    static Stream<Steps> all() {
        return Configuration.all().stream()
                .filter(method -> !method.exact() && method.kernel() == Kernel.SCALAR)
                .flatMap(method -> Stream.of(new Steps(method, true), new Steps(method, false)))
                .filter(steps -> steps.fixed || !steps.method.isBinomial());
    }

    /** Has large and small counts, a sum of weighted terms, and a count that a long step overdraws. */
    private static Model.Builder mixed() {
        return SampleModels.ages(3, 4000)
                .species("Z", 40)
                .parameter("loss", 5)
                .reaction("make", "=> Z", "I1 / (1 + I1) * 60")
                .reaction("lose", "Z =>", "loss * Z")
                .event("seed", "time > 1.1", "I2", "I2 + 1500")
                .event("slow", "R2 > 200", "beta", "beta / 2");
    }

    @ParameterizedTest
    @MethodSource("all")
    void threadsAndVectorWidthsChangeNoBit(Steps steps) {
        for (Model.Builder model : List.of(mixed(), SampleModels.everything(steps.method))) {
            Experiment run = steps.of(model).until(1.25).replicates(8).keep(8);
            Result reference = run.threads(3).run();
            for (int lanes : new int[] {4, 8}) {
                assertSameBits(reference, Kernels.onVectors(run.threads(1), lanes));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("all")
    void aPointEqualsTheSameRunWithItsValuesSet(Steps steps) {
        Experiment run = steps.of(mixed()).replicates(20);
        double[] sizes = {1000, 4000};
        Table swept = run.sweep(Points.of("size", sizes)).run().table("moments");
        for (int point = 0; point < sizes.length; point++) {
            assertArrayEquals(
                    run.set("size", sizes[point]).run().table("moments").numbers("variance"),
                    swept.where("point", point).numbers("variance"));
        }
    }

    /** A passage that compares a count with the clock takes each step through the replicate. */
    @ParameterizedTest
    @MethodSource("all")
    void pathsIgnoreHowCloselyTheyAreWatched(Steps steps) {
        Experiment run = steps.of(mixed()).replicates(5).keep(5);
        Table plain = run.run().table("trajectories").where("variable", "Z");
        Experiment watched = run.observe("twice", "2 * Z").passage("Z > 1e9 + time");
        assertSameBits(plain, watched.run().table("trajectories").where("variable", "Z"));
    }

    @ParameterizedTest
    @MethodSource("all")
    void aSampleComesAfterTheEventsThatItsStepSetOff(Steps steps) {
        Model.Builder model = SampleModels.births("1e6").event("empty", "X > 0", "X", "0");
        for (double greatest :
                steps.of(model).replicates(3).run().table("moments").numbers("max")) {
            assertEquals(0, greatest);
        }
    }

    /** An overdrawn tau-leap gets one more try after lanes, so the steps here are too short for that to matter. */
    @ParameterizedTest
    @MethodSource("all")
    void lanesAndTheStepperGiveTheSameMeans(Steps steps) {
        Experiment run = steps.of(mixed()).set("loss", 1).until(2).every(2).replicates(400);
        Table lanes = run.run().table("moments").where("time", 2);
        Table stepper = Kernels.onStepper(run).table("moments").where("time", 2);
        for (int row = 0; row < lanes.rows(); row++) {
            Chance.assertWithinError(
                    stepper.number(row, "mean"),
                    lanes.number(row, "mean"),
                    Math.hypot(stepper.number(row, "mean_se"), lanes.number(row, "mean_se")),
                    lanes.rows(),
                    lanes.text(row, "variable"));
        }
    }
}
