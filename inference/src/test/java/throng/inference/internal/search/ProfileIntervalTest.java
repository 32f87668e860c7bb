package throng.inference.internal.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import throng.internal.random.RandomStream;
import throng.internal.random.Ziggurat;

/** On the likelihood of a normal mean with standard error 1, whose interval is ±1.96. */
class ProfileIntervalTest {
    private final double[] places =
            IntStream.rangeClosed(-10, 10).mapToDouble(i -> i * 0.35).toArray();
    private final RandomStream random = new RandomStream();

    private ProfileInterval withNoise(double sd) {
        return new ProfileInterval(
                places,
                Arrays.stream(places)
                        .map(x -> -x * x / 2 + sd * Ziggurat.normal(random))
                        .toArray());
    }

    @Test
    void withoutNoiseItIsTheUsualInterval() {
        assertArrayEquals(new double[] {-1.96, 1.96}, withNoise(0).ends(true), 0.001);
        assertArrayEquals(new double[] {-1.96, 1.96}, withNoise(0).ends(false), 0.001);
    }

    /** The allowance is for the error of the top, which is less well placed than the steep ends, so it errs on the safe side. */
    @Test
    void theAllowanceCoversTheVarianceThatNoiseGivesTheInterval() {
        random.restart(1, 0, 0, 0);
        double[] middles = new double[60];
        double[] allowances = new double[middles.length];
        for (int trial = 0; trial < middles.length; trial++) {
            ProfileInterval interval = withNoise(0.5);
            middles[trial] = StatUtils.mean(interval.ends(true));
            allowances[trial] = 2 * interval.monteCarloShare(0);
        }
        double ratio = StatUtils.mean(allowances) / StatUtils.variance(middles);
        assertTrue(ratio > 1 && ratio < 10, Double.toString(ratio));
    }
}
