package throng.cli.compare;

import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/**
 * Two tests of a sample of counts against their known distribution. That of the mean is the sharper for a wrong rate, and
 * Pearson's sees a wrong shape.
 *
 * @param meanChance the probability that a true sample's mean is at least as far off
 * @param shapeChance likewise for Pearson's statistic
 */
record GoodnessOfFit(double mean, double expectedMean, double meanChance, double shapeChance) {
    static final int TESTS = 2;

    /** Neighbouring values are pooled until so many are expected, since the statistic's far tail is used. */
    private static final double FEWEST_EXPECTED = 100;

    /** Takes how often each value from 0 up was seen. */
    static GoodnessOfFit of(double[] seen, IntToDoubleFunction probability) {
        double size = 0;
        double sum = 0;
        double expectedMean = 0;
        double expectedSquare = 0;
        for (int value = 0; value < seen.length; value++) {
            size += seen[value];
            sum += value * seen[value];
            expectedMean += value * probability.applyAsDouble(value);
            expectedSquare += (double) value * value * probability.applyAsDouble(value);
        }
        double standardError = Math.sqrt((expectedSquare - expectedMean * expectedMean) / size);
        double meanChance = Erf.erfc(Math.abs(sum / size - expectedMean) / standardError / Math.sqrt(2));
        return new GoodnessOfFit(sum / size, expectedMean, meanChance, pearson(seen, size, probability));
    }

    private static double pearson(double[] seen, double size, IntToDoubleFunction probability) {
        double statistic = 0;
        int freedom = 0;
        double expected = 0;
        double observed = 0;
        double expectedLeft = size;
        double observedLeft = size;
        for (int value = 0; value < seen.length; value++) {
            expected += size * probability.applyAsDouble(value);
            observed += seen[value];
            if (expected >= FEWEST_EXPECTED && expectedLeft - expected >= FEWEST_EXPECTED) {
                statistic += (observed - expected) * (observed - expected) / expected;
                freedom++;
                expectedLeft -= expected;
                observedLeft -= observed;
                expected = 0;
                observed = 0;
            }
        }
        statistic += (observedLeft - expectedLeft) * (observedLeft - expectedLeft) / expectedLeft;
        return Gamma.regularizedGammaQ(freedom / 2.0, statistic / 2);
    }

    double leastChance() {
        return Math.min(meanChance, shapeChance);
    }
}
