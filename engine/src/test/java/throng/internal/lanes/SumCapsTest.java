package throng.internal.lanes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.testing.Results.assertSameBits;

import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import throng.Experiment;
import throng.Kernel;
import throng.Points;
import throng.SimulationException;
import throng.Table;
import throng.internal.network.Network;
import throng.model.Model;
import throng.testing.Chance;

/** Each Y decays at rate 1, and each X is born at a rate that holds a sum over all Y. */
class SumCapsTest {
    private static final int GROUPS = 17;
    private static final double SOME_STAY = 1 - Math.exp(-2);

    private static double contact(int k, int m) {
        return 1.0 / (1 + Math.abs(k - m));
    }

    /** In the law F stands for the sum, and in the term Y for a count. */
    private static Model.Builder mixing(String law, String term, int start) {
        Model.Builder model = Model.builder("mixing").parameter("w", 1);
        for (int group = 0; group < GROUPS; group++) {
            int k = group;
            model.species("X" + k, 0)
                    .species("Y" + k, start)
                    .rule("F" + k, sum(m -> term.replace("Y", "Y" + m).replace("c", "" + contact(k, m))))
                    .reaction("decay" + k, "Y" + k + " =>", "Y" + k)
                    .reaction("birth" + k, "=> X" + k, law.replace("F", "F" + k));
        }
        return model.rule("born", sum(k -> "X" + k)).recordByDefault("born");
    }

    private static String sum(IntFunction<String> term) {
        return IntStream.range(0, GROUPS).mapToObj(term).collect(Collectors.joining(" + "));
    }

    private static Experiment direct(Model.Builder model, int replicates) {
        return Experiment.of(model.build())
                .method("direct")
                .kernel(Kernel.SCALAR)
                .until(2)
                .every(2)
                .replicates(replicates)
                .seed(1);
    }

    @ParameterizedTest
    @CsvSource({
        "F, 17",
        "3 * X0 * F / (1 + X1), 17",
        "'piecewise(F * sin(time), X0 < 9, 0)', 17",
        "F / (1 + F), 0",
        "F * F, 0",
        "F + 1, 0",
        "'piecewise(F, F < 9, 0)', 0",
        "'piecewise(F, X0 < 9, 1)', 0",
        "1 / F, 0"
    })
    void onlyALawInProportionToItsSumIsCapped(String law, int capped) {
        Network network = Network.of(mixing(law, "c * Y / w", 5).build(), false);
        assertEquals(
                capped, SumFactors.of(network).stream().filter(Objects::nonNull).count());
    }

    /** Few and many individuals, a negative weight, and a formula as the term. The standard error is under 0.3%. */
    @ParameterizedTest
    @CsvSource({"c * Y, 2, 4000", "c * Y, 300, 40", "c * Y * w + c * Y * (1 - w), 10, 800", "c * Y^2 / 9, 9, 2000"})
    void theMeanIsExact(String term, int start, int replicates) {
        double squares = start * SOME_STAY + start * (start - 1) * (1 - Math.exp(-4)) / 2;
        double integral = term.contains("^2") ? squares / 9 : start * SOME_STAY;
        double weights = IntStream.range(0, GROUPS * GROUPS)
                .mapToDouble(i -> contact(i / GROUPS, i % GROUPS))
                .sum();
        Table born = direct(mixing("F", term, start), replicates)
                .set("w", 3)
                .run()
                .table("moments")
                .where("variable", "born")
                .where("time", 2.0);
        Chance.assertWithinError(weights * integral, born.number("mean"), born.number("mean_se"), term);
    }

    @Test
    void thinnedProposalsAreNotEvents() {
        Experiment run = direct(mixing("F", "c * Y", 20), 1).observe("left", sum(m -> "Y" + m));
        Table last = run.run().table("moments").where("time", 2.0);
        double decays = 20 * GROUPS - last.where("variable", "left").number("mean");
        assertEquals(decays + last.where("variable", "born").number("mean"), (double)
                run.run().events());
    }

    @Test
    void neitherVectorsNorASweepChangeABit() {
        Experiment run = direct(mixing("F", "c * Y / w", 6), 70);
        Table expected = run.set("w", 2).run().table("moments");
        assertEquals(
                32127, run.run().events(), "A seed now gives other paths. If that is meant, raise Streams.VERSION");
        assertSameBits(expected, run.set("w", 2).kernel(Kernel.SIMD).run().table("moments"));
        assertSameBits(
                expected, run.sweep(Points.of("w", 2, 3)).run().table("moments").where("point", 0));
    }

    @ParameterizedTest
    @CsvSource({"c * (Y - 3)", "c * sqrt(Y - 3)"})
    void aSumThatGoesBadIsAnError(String term) {
        Experiment run = direct(mixing("F", term, 6), 4);
        String message = assertThrows(SimulationException.class, run::run).getMessage();
        assertTrue(message.contains("'birth"), message);
    }
}
