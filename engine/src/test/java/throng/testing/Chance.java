package throng.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.apache.commons.statistics.distribution.NormalDistribution;

/** Thresholds for statistical tests. Seeds are fixed and a failure is never retried. */
public final class Chance {
    /** The probability that correct code fails one check, or one family of checks, under a fresh seed. */
    public static final double FALSE_ALARM_RATE = 1e-5;

    private Chance() {}

    /** Returns the two-sided limit, in standard errors, for each of a family of comparisons (Bonferroni). */
    public static double limit(int comparisons) {
        return NormalDistribution.of(0, 1).inverseSurvivalProbability(FALSE_ALARM_RATE / 2 / comparisons);
    }

    public static void assertWithinError(double expected, double actual, double standardError, String what) {
        assertWithinError(expected, actual, standardError, 1, what);
    }

    public static void assertWithinError(
            double expected, double actual, double standardError, int comparisons, String what) {
        assertEquals(expected, actual, limit(comparisons) * standardError, what + ", standard error " + standardError);
    }
}
