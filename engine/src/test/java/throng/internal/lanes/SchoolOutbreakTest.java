package throng.internal.lanes;

import static throng.testing.Chance.assertWithinError;

import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import throng.Experiment;
import throng.Kernel;
import throng.Points;
import throng.Result;
import throng.Table;
import throng.testing.Configuration;
import throng.testing.SampleModels;

/** Influenza in a school, against the master equation. */
class SchoolOutbreakTest {
    /** Time, mean S, mean I, Var S, Cov(S, I), Var I, from reference/school_master.py. */
    private static final double[][] EXACT = {
        {2, 748.31545, 10.975506, 273.8920, -217.9364, 176.7269},
        {6, 427.70270, 180.65170, 59337.42, -29312.34, 15384.95},
        {10, 237.12286, 96.574265, 100481.1, -17514.83, 5121.002},
        {20, 216.67452, 2.1400624, 107314.7, -421.2740, 6.978567}
    };

    /** Independent batches give the standard error of any moment; with this many, Student's t is nearly normal. */
    private static final int BATCHES = 200;

    @ParameterizedTest
    @MethodSource(Configuration.TYPICAL_EXACT)
    void momentsAreExact(Configuration configuration) {
        double[] ones = new double[BATCHES];
        Arrays.fill(ones, 1);
        Result result = configuration
                .apply(Experiment.of(SampleModels.school().build()))
                .until(20)
                .every(2)
                .seed(1)
                .replicates(configuration.kernel() == Kernel.SIMD ? 500 : 60)
                .sweep(Points.of("I", ones))
                .independentPoints()
                .run();
        for (double[] exact : EXACT) {
            Table moments = result.table("moments").where("time", exact[0]);
            Table pairs = result.table("covariance").where("time", exact[0]);
            check(exact[1], moments.where("variable", "S"), "mean");
            check(exact[2], moments.where("variable", "I"), "mean");
            check(exact[3], moments.where("variable", "S"), "variance");
            check(exact[4], pairs.where("variable_a", "S").where("variable_b", "I"), "covariance");
            check(exact[5], moments.where("variable", "I"), "variance");
        }
    }

    @ParameterizedTest
    @Tag("slow")
    @MethodSource(Configuration.OTHER_EXACT)
    void momentsAreExactUnderTheOtherMethods(Configuration configuration) {
        momentsAreExact(configuration);
    }

    private static void check(double exact, Table batches, String column) {
        double[] values = batches.numbers(column);
        double mean = Arrays.stream(values).average().orElseThrow();
        double squares = Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum();
        assertWithinError(exact, mean, Math.sqrt(squares / (BATCHES - 1) / BATCHES), 5 * EXACT.length, column);
    }
}
