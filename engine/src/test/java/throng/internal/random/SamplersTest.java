package throng.internal.random;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static throng.testing.MethodChecks.assertDistribution;

import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.ExponentialDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SamplersTest {
    private final RandomStream random = new RandomStream();

    @BeforeEach
    void seed() {
        random.restart(1, 0, 0, 0);
    }

    /** Cells of equal width from {@code low} up, so that the tails have cells of their own. */
    private static void assertFollows(ContinuousDistribution law, double low, double width, DoubleSupplier sampler) {
        double[] cells = DoubleStream.generate(sampler)
                .limit(3_000_000)
                .map(x -> Math.floor((x - low) / width))
                .toArray();
        assertDistribution(cell -> law.probability(low + cell * width, low + (cell + 1) * width), cells);
    }

    @Test
    void exponential() {
        assertFollows(ExponentialDistribution.of(1), 0, 0.05, () -> Ziggurat.exponential(random));
    }

    @Test
    void normal() {
        assertFollows(NormalDistribution.of(0, 1), -8, 0.05, () -> Ziggurat.normal(random));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 3, 9.99, 10, 37.5, 70, 1000, 2e6})
    void poisson(double mean) {
        double[] sample = DoubleStream.generate(() -> Poisson.draw(random, mean))
                .limit(400_000)
                .toArray();
        PoissonDistribution law = PoissonDistribution.of(mean);
        assertDistribution(k -> k < mean - 10 * Math.sqrt(mean) ? 0 : law.probability(k), sample);
    }

    @ParameterizedTest
    @CsvSource({
        "1, 0.3",
        "19, 0.5",
        "20, 0.5",
        "21, 0.500001",
        "1000, 0.009999",
        "1000, 0.01",
        "1000, 0.99",
        "500000, 0.003"
    })
    void binomialByRejection(int trials, double probability) {
        double[] sample = DoubleStream.generate(() -> RejectionBinomial.draw(random, trials, probability))
                .limit(400_000)
                .toArray();
        assertDistribution(BinomialDistribution.of(trials, probability)::probability, sample);
    }

    @Test
    void poissonOfAHugeMeanIsNormal() {
        assertFollows(NormalDistribution.of(0, 1), -8, 0.05, () -> (Poisson.draw(random, 1e14) - 1e14) / 1e7);
    }

    @ParameterizedTest
    @ValueSource(doubles = {10, 64, 1000, 1e9})
    void poissonProbabilitiesMatchCommonsStatistics(double mean) {
        for (double z = -3; z <= 6; z += 0.25) {
            int k = (int) (mean + z * Math.sqrt(mean));
            assertEquals(
                    1,
                    Poisson.probability(k, mean) / PoissonDistribution.of(mean).probability(k),
                    1e-10);
        }
    }
}
