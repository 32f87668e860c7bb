package throng.io;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import throng.Experiment;
import throng.Table;
import throng.testing.Chance;
import throng.testing.Configuration;
import throng.testing.Places;

/** The age-structured example against the mean of {@code R[1]} at day 200 from {@code bench/native/structured.cpp}. */
@Tag("slow")
class AgeGroupsTest {
    private static Experiment ages(int groups, double size) {
        ModelFile file = ModelFile.open(Places.project("examples/seir-ages.ant"));
        return Experiment.of(file.set("K", groups).model())
                .set("size", size)
                .until(200)
                .every(200)
                .covariance(false)
                .seed(1);
    }

    private static void assertRecovered(double expected, double itsError, Experiment experiment) {
        Table row = experiment.run().table("moments").where("variable", "R[1]").where("time", 200.0);
        Chance.assertWithinError(expected, row.number("mean"), Math.hypot(itsError, row.number("mean_se")), "R[1]");
    }

    @ParameterizedTest
    @MethodSource(Configuration.EXACT)
    void sixteenGroups(Configuration method) {
        assertRecovered(3694, 3, method.apply(ages(16, 5000)).replicates(64));
    }

    @Test
    void singleYearsOfAge() {
        assertRecovered(907, 2, ages(85, 1000).replicates(100));
    }

    @Test
    void binomialSteps() {
        assertRecovered(376_630, 15, ages(16, 5e5).method("binomial").step(0.25).replicates(2000));
    }
}
