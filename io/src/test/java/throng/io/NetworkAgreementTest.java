package throng.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import throng.Experiment;
import throng.Kernel;
import throng.Table;
import throng.internal.access.Experiments;
import throng.internal.lanes.LaneKernel;
import throng.testing.Chance;
import throng.testing.Configuration;
import throng.testing.Places;

/** The exact methods agree with each other on four rule-based networks, from 18 to 58,276 reactions. */
@Tag("slow")
class NetworkAgreementTest {
    private static final int SAMPLES = 5;

    @ParameterizedTest
    @CsvSource({"multistate, 100, 64", "multisite2, 2, 48", "egfr_net, 1, 24", "fceri_gamma2, 10, 24"})
    void groupMeansAgree(String network, double until, int replicates) {
        Experiment experiment = Experiment.of(ModelFile.open(Places.outsideData("networks/" + network + ".net"))
                        .model())
                .until(until)
                .every(until / SAMPLES)
                .replicates(replicates);
        boolean hasLanes = LaneKernel.suits(Experiments.setup(experiment).network());
        List<Configuration> methods = Configuration.exactOnes().stream()
                .filter(method -> hasLanes || method.kernel() != Kernel.SIMD)
                .toList();
        List<Table> moments = new ArrayList<>();
        for (Configuration method : methods) {
            // A seed each, since methods that share random numbers are not independent.
            moments.add(method.apply(experiment).seed(moments.size()).run().table("moments"));
        }
        int comparisons = moments.get(0).rows() * methods.size() * (methods.size() - 1) / 2;
        double limit = TDistribution.of(2.0 * replicates - 2)
                .inverseSurvivalProbability(Chance.FALSE_ALARM_RATE / 2 / comparisons);
        for (int a = 0; a < methods.size(); a++) {
            for (int b = 0; b < a; b++) {
                assertAgree(moments.get(a), moments.get(b), limit, methods.get(a) + " and " + methods.get(b));
            }
        }
    }

    private static void assertAgree(Table first, Table second, double limit, String pair) {
        int varying = 0;
        for (int row = 0; row < first.rows(); row++) {
            double error = Math.hypot(first.number(row, "mean_se"), second.number(row, "mean_se"));
            String place = pair + ", " + first.text(row, "variable") + " at " + first.number(row, "time");
            assertEquals(first.number(row, "mean"), second.number(row, "mean"), limit * error, place);
            varying += error > 0 ? 1 : 0;
        }
        assertTrue(varying >= SAMPLES, "something was compared");
    }
}
