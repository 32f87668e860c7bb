package throng.internal.random;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.DiscreteDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import throng.testing.Chance;

class RandomTest {
    private static final int DRAWS = 20_000;

    private final RandomStream random = stream(1, 0, 0);

    private static RandomStream stream(long seed, int point, long replicate) {
        RandomStream stream = new RandomStream();
        stream.restart(seed, point, replicate, Streams.FIRINGS);
        return stream;
    }

    @Test
    void aRestartedStreamIsCommonsRngsOwn() {
        long[] state = new long[Streams.WORDS];
        Streams.state(3, 1, 4, Streams.EXTRAS, state);
        XoShiRo256PlusPlus reference = new XoShiRo256PlusPlus(state);
        random.nextInt();
        random.restart(3, 1, 4, Streams.EXTRAS);
        for (int i = 0; i < 5; i++) {
            assertEquals(reference.nextInt(), random.nextInt());
        }
    }

    @Test
    void neighbouringSeedsPointsAndReplicatesShareNothing() {
        Set<Long> seen = new HashSet<>();
        for (int i = 0; i < 20 * 20 * 20; i++) {
            RandomStream stream = stream(i % 20, i / 20 % 20, i / 400);
            stream.longs(2).forEach(word -> assertTrue(seen.add(word)));
        }
    }

    @ParameterizedTest
    @CsvSource({"1,0,0", "0,1,0", "0,0,1", "1,0,-1"})
    void neighboursAreUncorrelated(int seedStep, int pointStep, int replicateStep) {
        double sum = 0;
        for (int i = 1; i <= DRAWS; i++) {
            sum += (stream(5, 0, i).nextDouble() - 0.5)
                    * (stream(5L + seedStep, pointStep, (long) i + replicateStep)
                                    .nextDouble()
                            - 0.5);
        }
        Chance.assertWithinError(0, sum / DRAWS, 1 / (12 * Math.sqrt(DRAWS)), "covariance");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 15, 17, 400, 1e8})
    void poisson(double mean) {
        assertFollows(PoissonDistribution.of(mean), () -> Poisson.draw(random, mean));
    }

    @ParameterizedTest
    @CsvSource({"10,0.3", "17,0.5", "1000,0.01", "1000000000,0.9"})
    void binomial(int trials, double probability) {
        assertFollows(BinomialDistribution.of(trials, probability), () -> Binomial.draw(random, trials, probability));
    }

    @Test
    void normal() {
        for (double level : new double[] {-2, 0, 1}) {
            assertShare(NormalDistribution.of(0, 1).cumulativeProbability(level), level, () -> Ziggurat.normal(random));
        }
    }

    private static void assertFollows(DiscreteDistribution law, DoubleSupplier draw) {
        for (double q : new double[] {0.05, 0.5, 0.95}) {
            int level = law.inverseCumulativeProbability(q);
            assertShare(law.cumulativeProbability(level), level, draw);
        }
    }

    private static void assertShare(double expected, double level, DoubleSupplier draw) {
        int below = 0;
        for (int i = 0; i < DRAWS; i++) {
            below += draw.getAsDouble() <= level ? 1 : 0;
        }
        double error = Math.sqrt(expected * (1 - expected) / DRAWS);
        Chance.assertWithinError(expected, (double) below / DRAWS, error, 3, "share up to " + level);
    }
}
