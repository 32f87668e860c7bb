package throng.inference;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import throng.Experiment;
import throng.Result;
import throng.Schema;
import throng.Table;
import throng.model.Model;
import throng.testing.Chance;
import throng.testing.SampleModels;

/** The published examples, and small models whose likelihoods have a closed form. */
final class Examples {
    static final String NEGBINOMIAL = "in_bed ~ negbinomial(I + 0.1, 20)";
    static final String POISSON = "in_bed ~ poisson(I + 1e-6)";

    /** The school's log-likelihoods at the model's own values, by the master equation, worked out without Throng. */
    static final double SCHOOL_NEGBINOMIAL = -64.03518;

    static final double SCHOOL_POISSON = -62.94528;
    static final double[] SCHOOL_TERMS = {
        -2.3398, -3.0408, -3.6921, -4.3248, -5.4616, -5.2419, -5.1375, -4.9654, -4.8428, -4.4361, -4.2332, -5.2659,
        -5.2420, -5.8113
    };

    static final double EYAM_MAXIMUM = -40.517992;
    static final double EYAM_BETA = 0.019602;
    static final double EYAM_GAMMA = 3.20384;

    /** The arrivals in each of five units of time. */
    static final double[] ARRIVALS = {4, 7, 3, 6, 5};

    private Examples() {}

    static double[] days(int count) {
        return IntStream.rangeClosed(1, count).asDoubleStream().toArray();
    }

    static Experiment school() {
        return Experiment.of(SampleModels.school().build()).seed(1);
    }

    /** BMJ 1:578, 1978, as read by de Vries et al., A Course in Mathematical Biology, 2006. */
    static Inference school(Experiment experiment, String measure) {
        return Inference.of(experiment)
                .data(days(14), Map.of("in_bed", new double[] {3, 8, 26, 76, 225, 298, 258, 233, 189, 128, 68, 29, 14, 4
                }))
                .measure(measure);
    }

    static Experiment eyam() {
        return Experiment.of(Model.builder("eyam")
                        .species("S", 254)
                        .species("I", 7)
                        .species("R", 0)
                        .parameter("beta", EYAM_BETA)
                        .parameter("gamma", EYAM_GAMMA)
                        .reaction("infection", "S + I => 2 I", "beta * S * I")
                        .reaction("removal", "I => R", "gamma * I")
                        .build())
                .seed(1);
    }

    /** Raggett, J. Appl. Stat. 9:212, 1982. */
    static Inference eyam(Experiment experiment) {
        return Inference.of(experiment)
                .data(
                        new double[] {0, 0.5, 1, 1.5, 2, 2.5, 3, 4},
                        Map.of(
                                "S", new double[] {254, 235, 201, 153, 121, 110, 97, 83},
                                "I", new double[] {7, 14, 22, 29, 20, 8, 8, 0}))
                .measure("S ~ exactly(S)")
                .measure("I ~ exactly(I)");
    }

    /** A Poisson process of rate k. Each arrival is reported with chance 1/2, so the reports are Poisson with mean k/2. */
    static Model.Builder arrivalsModel() {
        return Model.builder("arrivals")
                .species("X", 0)
                .parameter("k", 10)
                .parameter("unused", 1)
                .reaction("arrive", "=> X", "k");
    }

    static Experiment arrivals() {
        return Experiment.of(arrivalsModel().build()).seed(1);
    }

    static Inference arrivals(Experiment experiment) {
        return Inference.of(experiment)
                .data(days(ARRIVALS.length), Map.of("y", ARRIVALS))
                .measure("y ~ binomial(incidence(arrive), 0.5)");
    }

    static double logPoisson(double count, double mean) {
        return count * Math.log(mean) - mean - Gamma.logGamma(count + 1);
    }

    static double arrivalsLogLikelihood(double k) {
        return Arrays.stream(ARRIVALS).map(y -> logPoisson(y, k / 2)).sum();
    }

    static double logLikelihood(Result result) {
        return result.table("likelihood").number("log_likelihood");
    }

    static void assertLogLikelihood(double expected, Result result, String what) {
        Chance.assertWithinError(
                expected, logLikelihood(result), result.table("likelihood").number("log_likelihood_se"), 20, what);
    }

    static void assertNotice(Result result, String... words) {
        assertTrue(
                result.notices().stream()
                        .anyMatch(notice -> Arrays.stream(words).allMatch(notice::contains)),
                result.notices().toString());
    }

    static void assertSameTables(Result expected, Result actual) {
        for (Table table : expected.tables()) {
            for (Schema.Column column : table.schema().columns()) {
                if (column.type() != Schema.Type.TEXT) {
                    assertArrayEquals(
                            table.numbers(column.name()),
                            actual.table(table.schema().name()).numbers(column.name()),
                            table.schema().name() + " " + column);
                }
            }
        }
    }
}
