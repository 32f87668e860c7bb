package throng.inference;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import throng.Experiment;
import throng.Result;
import throng.model.Model;
import throng.testing.Chance;

/**
 * Simulation-based calibration (Talts et al., 2018, arXiv:1804.06788): if the truth is drawn from the prior and the data
 * from the model, the truth's rank in the posterior is uniform. The data are simulated here, without Throng.
 */
@Tag("slow")
class CalibrationTest {
    private static final int DATA_SETS = 200;
    private static final int BINS = 10;
    private static final int ROWS = 4;

    private static double[] simulate(double arrival, double death, SplittableRandom random) {
        double[] seen = new double[ROWS];
        int count = 3;
        for (int row = 0; row < ROWS; row++) {
            for (double time = random.nextExponential() / (arrival + death * count);
                    time < 1;
                    time += random.nextExponential() / (arrival + death * count)) {
                count += random.nextDouble() * (arrival + death * count) < arrival ? 1 : -1;
            }
            seen[row] = random.doubles(count).filter(uniform -> uniform < 0.7).count();
        }
        return seen;
    }

    @Test
    void theRanksOfTheTrueValuesAreUniform() {
        Model model = Model.builder("queue")
                .species("X", 3)
                .parameter("k", 1)
                .parameter("d", 1)
                .reaction("come", "=> X", "k")
                .reaction("go", "X => ", "d * X")
                .build();
        SplittableRandom random = new SplittableRandom(1);
        long[][] counts = new long[3][BINS];
        for (int set = 0; set < DATA_SETS; set++) {
            double[] truth = {Math.pow(10, random.nextDouble()), 0.1 + 0.9 * random.nextDouble()};
            Result fit = Inference.of(Experiment.of(model).seed(set))
                    .data(Examples.days(ROWS), Map.of("y", simulate(truth[0], truth[1], random)))
                    .measure("y ~ binomial(X, 0.7)")
                    .estimate("k ~ loguniform(1, 10)")
                    .estimate("d ~ uniform(0.1, 1)")
                    .run();
            assertFalse(
                    fit.notices().toString().contains("did not converge"),
                    fit.notices().toString());
            double[] k = fit.table("posterior").where("parameter", "k").numbers("value");
            double[] d = fit.table("posterior").where("parameter", "d").numbers("value");
            // The ratio is what the data tell most about, and it tests the joint law.
            List<IntPredicate> below =
                    List.of(i -> k[i] < truth[0], i -> d[i] < truth[1], i -> k[i] / d[i] < truth[0] / truth[1]);
            for (int quantity = 0; quantity < counts.length; quantity++) {
                counts[quantity][
                        (int) (IntStream.range(0, k.length)
                                        .filter(below.get(quantity))
                                        .count()
                                * BINS
                                / (k.length + 1))]++;
            }
        }
        for (long[] ranks : counts) {
            double chance = new ChiSquareTest()
                    .chiSquareTest(DoubleStream.generate(() -> 1).limit(BINS).toArray(), ranks);
            assertTrue(chance > Chance.FALSE_ALARM_RATE / counts.length, Arrays.toString(ranks));
        }
    }
}
