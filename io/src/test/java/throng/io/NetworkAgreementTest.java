package throng.io;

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
import throng.internal.methods.exact.FirstReaction;
import throng.internal.setup.Setup;
import throng.model.Model;
import throng.model.Reaction;
import throng.testing.Chance;
import throng.testing.Configuration;
import throng.testing.Places;

/** The exact methods agree with each other on four rule-based networks, from 18 to 58,276 reactions. */
@Tag("slow")
class NetworkAgreementTest {
    private static final int SAMPLES = 5;

    /** That method draws a number for every reaction at each firing, and would take minutes on a larger network. */
    private static final int MOST_FOR_FIRST_REACTION = 100;

    /**
     * Also shows that the comparison sees one rate constant 2% off. For fceri_gamma2, with its 400 receptors, that would take
     * tens of thousands of replicates.
     */
    @ParameterizedTest
    @CsvSource({
        "multistate, 100, 64, kAoff",
        "multisite2, 1, 100, kCatR",
        "egfr_net, 1, 24, kp1",
        "fceri_gamma2, 10, 24,"
    })
    void groupMeansAndFiringsAgree(String network, double until, int replicates, String constant) {
        Model model = withCounter(ModelFile.open(Places.outsideData("networks/" + network + ".net"))
                .model());
        Experiment experiment =
                Experiment.of(model).until(until).every(until / SAMPLES).replicates(replicates);
        Setup setup = Experiments.setup(experiment);
        List<Configuration> methods = Configuration.exactOnes().stream()
                .filter(method -> LaneKernel.suits(setup.network(), method.exact()) || method.kernel() != Kernel.SIMD)
                .filter(method -> setup.network().reactions() <= MOST_FOR_FIRST_REACTION
                        || !method.method().equals(FirstReaction.NAME))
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
                double deviation = largestDeviation(moments.get(a), moments.get(b));
                assertTrue(deviation <= limit, methods.get(a) + " and " + methods.get(b) + " differ by " + deviation);
            }
        }
        assertTrue(
                moments.get(0).where("variable", "firings").number(SAMPLES, "mean_se") > 0, "something was compared");
        if (constant != null) {
            double value = setup.initialValues().fixedValue(setup.network().slot(constant));
            Table wrong = experiment
                    .set(constant, 1.02 * value)
                    .seed(methods.size())
                    .run()
                    .table("moments");
            for (Table right : moments) {
                double deviation = largestDeviation(right, wrong);
                assertTrue(deviation > limit, "A wrong " + constant + " differs by only " + deviation);
            }
        }
    }

    /** The number of firings is far less noisy than any group, and follows every busy rate. */
    private static Model withCounter(Model model) {
        Model.Builder counted =
                Model.builder(model.name()).species("firings", 0).recordByDefault("firings");
        model.species().forEach(counted::add);
        model.parameters().forEach(counted::add);
        model.rules().forEach(counted::add);
        model.recordedByDefault().forEach(counted::recordByDefault);
        for (Reaction reaction : model.reactions()) {
            List<Reaction.Term> products = new ArrayList<>(reaction.products());
            products.add(new Reaction.Term("firings", 1));
            counted.add(new Reaction(
                    reaction.name(), reaction.reactants(), products, reaction.propensity(), reaction.origin()));
        }
        return counted.build();
    }

    /** Returns the largest difference of two means, in standard errors. */
    private static double largestDeviation(Table first, Table second) {
        double largest = 0;
        for (int row = 0; row < first.rows(); row++) {
            double difference = Math.abs(first.number(row, "mean") - second.number(row, "mean"));
            double error = Math.hypot(first.number(row, "mean_se"), second.number(row, "mean_se"));
            largest = Math.max(largest, difference == 0 ? 0 : difference / error);
        }
        return largest;
    }
}
