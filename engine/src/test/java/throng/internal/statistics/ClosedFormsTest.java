package throng.internal.statistics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.testing.Chance.assertWithinError;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import throng.Experiment;
import throng.Result;
import throng.Table;
import throng.model.Model;
import throng.testing.Chance;
import throng.testing.Configuration;
import throng.testing.SampleModels;

class ClosedFormsTest {
    static final double MEAN = 5;

    /** Stationary from the start: Poisson, with covariance MEAN · exp(−lag). */
    static Model.Builder immigration() {
        return Model.builder("immigration")
                .species("X", "poisson(" + MEAN + ")")
                .reaction("arrival", "=> X", "" + MEAN)
                .reaction("death", "X =>", "X");
    }

    private static Experiment pureDeath(Configuration configuration) {
        Model model = Model.builder("death")
                .species("X", 6)
                .reaction("death", "X =>", "X")
                .build();
        return configuration.apply(Experiment.of(model)).seed(2);
    }

    /** Exact in the tails, where few or no replicates are expected. */
    private static void assertShare(double expected, double share, double n, int comparisons, String what) {
        BinomialDistribution law = BinomialDistribution.of((int) n, expected);
        int count = (int) Math.round(share * n);
        double tail = Math.min(law.cumulativeProbability(count), law.survivalProbability(count - 1));
        assertTrue(tail > Chance.FALSE_ALARM_RATE / 2 / comparisons, what + ": " + share + " for " + expected);
    }

    @ParameterizedTest
    @MethodSource(Configuration.EXACT)
    void immigrationAndDeath(Configuration configuration) {
        int n = 1500;
        double step = 0.25;
        Result result = configuration
                .apply(Experiment.of(immigration().build()))
                .until(40)
                .every(step)
                .replicates(n)
                .seed(1)
                .histogram()
                .quantiles(0.19, 0.53)
                .correlation(4)
                .spectrum()
                .run();
        assertEquals(List.of(), result.notices());
        assertEquals(0, result.table("peaks").rows());

        Table bins = result.table("histogram").where("time", 40);
        for (int bin = 0; bin < bins.rows(); bin++) {
            int count = (int) bins.number(bin, "low");
            assertEquals(count + 1, bins.number(bin, "high"));
            double expected = PoissonDistribution.of(MEAN).probability(count);
            assertShare(expected, bins.number(bin, "probability"), n, bins.rows(), "P(" + count + ")");
        }
        // F steps from 0.125 to 0.265 at 3 and from 0.440 to 0.616 at 5: both levels are 6 errors from an edge.
        assertArrayEquals(
                new double[] {3, 5}, result.table("quantiles").where("time", 40).numbers("value"));

        Table lags = result.table("correlation");
        for (int row = 0; row < lags.rows(); row++) {
            double expected = MEAN * Math.exp(-lags.number(row, "lag"));
            double limit = StudiesTest.jackknifeLimit(lags.rows()) * lags.number(row, "covariance_se");
            assertEquals(expected, lags.number(row, "covariance"), limit, "lag " + row);
        }

        // The Lorentzian 2 MEAN / (1 + ω²), folded. The taper changes it by 0.8% at most, at ω = 0.
        Table spectrum = result.table("spectrum");
        for (int row = 0; row < spectrum.rows(); row++) {
            double omega = spectrum.number(row, "omega");
            double expected = MEAN * step * Math.sinh(step) / (Math.cosh(step) - Math.cos(omega * step));
            double limit = row < 2 ? StudiesTest.jackknifeLimit(spectrum.rows()) : Chance.limit(spectrum.rows());
            assertEquals(
                    expected,
                    spectrum.number(row, "power"),
                    0.01 * expected + limit * spectrum.number(row, "power_se"),
                    "power at " + omega);
        }
        double varianceError = lags.number(0, "covariance_se");
        // Hann weights use 18/35 of the samples' worth.
        assertEquals(MEAN, integral(spectrum), StudiesTest.jackknifeLimit(1) * varianceError * Math.sqrt(35.0 / 18));
        assertEquals(lags.number(0, "covariance"), result.table("stationary").number("variance"), 1e-12);
    }

    /** Over all ω, divided by 2π, for a spectrum that ends at the Nyquist frequency. */
    private static double integral(Table spectrum) {
        double[] power = spectrum.numbers("power");
        return (2 * Arrays.stream(power).sum() - power[0] - power[power.length - 1])
                * spectrum.number(1, "omega")
                / (2 * Math.PI);
    }

    @Test
    void anUntaperedSpectrumIntegratesToTheMeanSquareOfItsSamples() {
        int n = 50;
        Result result = Experiment.of(immigration().build())
                .until(10)
                .replicates(n)
                .seed(1)
                .spectrum()
                .taper("none")
                .run();
        Table pooled = result.table("stationary");
        Table last = result.table("moments").where("time", 10);
        double lastSquare =
                last.number("variance") * (n - 1) / n + Math.pow(last.number("mean") - pooled.number("mean"), 2);
        assertEquals((101 * pooled.number("variance") - lastSquare) / 100, integral(result.table("spectrum")), 1e-10);
    }

    @ParameterizedTest
    @MethodSource(Configuration.EXACT)
    void pureDeathDiesOutAsTheLastOfSixExponentials(Configuration configuration) {
        int n = 10_000;
        Result result = pureDeath(configuration)
                .until(40)
                .every(2)
                .replicates(n)
                .passage("X == 0")
                .passage("X <= 6")
                .passage("X > 6")
                .run();
        Table extinction = result.table("passage").where("condition", "X == 0");
        double variance = 1 + 1 / 4.0 + 1 / 9.0 + 1 / 16.0 + 1 / 25.0 + 1 / 36.0;
        double fourthCumulant = 6 * (1 + 1 / 16.0 + 1 / 81.0 + 1 / 256.0 + 1 / 625.0 + 1 / 1296.0);
        assertEquals(n, extinction.number("reached"));
        assertWithinError(2.45, extinction.number("mean"), extinction.number("mean_se"), "mean");
        double varianceError = Math.sqrt((fourthCumulant + 2 * variance * variance) / n);
        assertWithinError(variance, extinction.number("variance"), varianceError, "variance");
        Table survival = result.table("survival").where("condition", "X == 0");
        for (int row = 0; row < survival.rows(); row++) {
            double expected = 1 - Math.pow(1 - Math.exp(-survival.number(row, "time")), 6);
            assertShare(expected, survival.number(row, "fraction"), n, survival.rows(), "survival");
        }
        assertEquals(0, result.table("passage").where("condition", "X <= 6").number("mean"));
        assertEquals(0, result.table("survival").where("condition", "X <= 6").number(0, "fraction"));
        Table never = result.table("passage").where("condition", "X > 6");
        assertEquals(0, never.number("reached"));
        assertEquals(Double.NaN, never.number("mean"));
    }

    @ParameterizedTest
    @MethodSource(Configuration.EXACT)
    void stoppingHoldsTheStateAndAConditionSparesThePassages(Configuration configuration) {
        int n = 5000;
        Result result = pureDeath(configuration)
                .until(1)
                .every(0.5)
                .replicates(n)
                .stopWhen("X <= 2")
                .given("X == 2")
                .passage("X <= 2")
                .passage("X <= 1")
                .run();
        Table end = result.table("moments").where("time", 1);
        double stopped = BinomialDistribution.of(6, Math.exp(-1)).cumulativeProbability(2);
        assertShare(stopped, end.number("n") / n, n, 1, "stopped");
        assertEquals(2, end.number("min"));
        assertEquals(2, end.number("max"));
        assertArrayEquals(new double[] {n, n}, result.table("passage").numbers("n"));
        assertArrayEquals(
                new double[] {end.number("n"), 0}, result.table("passage").numbers("reached"));
    }

    @ParameterizedTest
    @MethodSource(Configuration.EXACT)
    void keptFiringsReplayToTheKeptPathsAndThePassageTime(Configuration configuration) {
        Experiment experiment = configuration
                .apply(Experiment.of(immigration().build()))
                .until(20)
                .seed(3)
                .keep(3)
                .keepEvents(3)
                .passage("X >= 8");
        Result result = experiment.replicates(40).run();
        assertEquals(3 * 101, result.table("trajectories").rows());
        assertEquals(0, result.table("firings").where("replicate", 3).rows());
        double passages = 0;
        for (int replicate = 0; replicate < 3; replicate++) {
            Table path = result.table("trajectories").where("replicate", replicate);
            Table firings = result.table("firings").where("replicate", replicate);
            double count = path.number(0, "value");
            double passage = count >= 8 ? 0 : Double.POSITIVE_INFINITY;
            int firing = 0;
            for (int sample = 0; sample < path.rows(); sample++) {
                for (;
                        firing < firings.rows() && firings.number(firing, "time") <= path.number(sample, "time");
                        firing++) {
                    count += firings.text(firing, "reaction").equals("arrival") ? 1 : -1;
                    passage = count >= 8 ? Math.min(passage, firings.number(firing, "time")) : passage;
                }
                assertEquals(count, path.number(sample, "value"));
            }
            assertEquals(firings.rows(), firing);
            passages += Double.isFinite(passage) ? passage : 0;
        }
        Table passage = experiment.replicates(3).run().table("passage");
        assertEquals(passages, passage.number("mean") * passage.number("reached"), 1e-12);
    }

    @Test
    void aHugeMeanCostsTheVarianceNothing() {
        int n = 1_000_000;
        Table row = Experiment.of(SampleModels.births("1").build())
                .set("X", 1e12)
                .until(1)
                .every(1)
                .replicates(n)
                .seed(4)
                .run()
                .table("moments")
                .where("time", 1);
        assertWithinError(1e12 + 1, row.number("mean"), Math.sqrt(1.0 / n), "mean");
        assertWithinError(1, row.number("variance"), Math.sqrt(3.0 / n), "variance");
    }
}
