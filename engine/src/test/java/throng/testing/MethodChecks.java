package throng.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import throng.Experiment;
import throng.Table;
import throng.model.Model;

/** Short ways to run a model and compare it with a known answer. */
public final class MethodChecks {
    private static final double FEWEST_EXPECTED = 20;

    private MethodChecks() {}

    /** An experiment sampled only at its two ends. */
    public static Experiment experiment(Model.Builder model, double until, int replicates) {
        return Experiment.of(model.build())
                .until(until)
                .every(until)
                .replicates(replicates)
                .seed(1)
                .threads(1);
    }

    /** Returns the moments of a variable at the last sample time. */
    public static Table last(Experiment experiment, String variable) {
        Table rows = experiment.run().table("moments").where("variable", variable);
        return rows.where("time", rows.number(rows.rows() - 1, "time"));
    }

    public static void assertMean(double expected, Table moments) {
        Chance.assertWithinError(expected, moments.number("mean"), moments.number("mean_se"), "mean");
    }

    /** Returns every replicate's value at the end. */
    public static double[] finalValues(Experiment experiment, String variable) {
        Table rows = experiment.keep(Integer.MAX_VALUE).run().table("trajectories");
        return rows.where("time", rows.number(rows.rows() - 1, "time"))
                .where("variable", variable)
                .numbers("value");
    }

    /** Pearson's test of whole numbers from zero up, with neighbouring values pooled until enough are expected. */
    public static void assertDistribution(IntToDoubleFunction probability, double[] sample) {
        int[] seen = new int[(int) Arrays.stream(sample).max().orElseThrow() + 1];
        for (double value : sample) {
            seen[(int) value]++;
        }
        double statistic = 0;
        int cells = 0;
        double expected = 0;
        double observed = 0;
        double expectedLeft = sample.length;
        double observedLeft = sample.length;
        for (int value = 0; value < seen.length; value++) {
            expected += sample.length * probability.applyAsDouble(value);
            observed += seen[value];
            if (expected >= FEWEST_EXPECTED && expectedLeft - expected >= FEWEST_EXPECTED) {
                statistic += (observed - expected) * (observed - expected) / expected;
                cells++;
                expectedLeft -= expected;
                observedLeft -= observed;
                expected = 0;
                observed = 0;
            }
        }
        statistic += (observedLeft - expectedLeft) * (observedLeft - expectedLeft) / expectedLeft;
        double limit = ChiSquaredDistribution.of(cells).inverseSurvivalProbability(Chance.FALSE_ALARM_RATE);
        assertTrue(statistic < limit, "chi-square " + statistic + " on " + cells + " degrees of freedom");
    }
}
