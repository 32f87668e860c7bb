package throng.internal.codegen;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static throng.testing.MethodChecks.assertDistribution;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole distributions by Pearson's test. {@link CountProgramsTest} reaches the tails that no sample does. */
class LaneDrawsTest {
    private static final int STEPS = 5000;
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    /** Two draws in each lane and step, from the arguments in two rows. */
    private static final class Sampler {
        final Graph g = new Graph();
        final Row[] arguments = {g.newRow(), g.newRow()};
        final Row[] results = {g.newRow(), g.newRow()};
        final Program program;

        Sampler(BiFunction<LaneDraws, int[], int[]> draw) {
            int[] values = {g.load(arguments[0]), g.load(arguments[1])};
            int[] drawn = draw.apply(new LaneDraws(g, new LaneGenerator(g)), values);
            g.store(results[0], drawn[0]);
            g.store(results[1], drawn[1]);
            program = g.build();
        }

        /** Returns the draws lane by lane. The arguments are repeated along the lanes. */
        double[] sample(int width, int lanes, int steps, double[] first, double[] second) {
            Program.Compiled code = program.compile(width);
            Memory memory = new Memory(new double[0], false, code);
            SplittableRandom random = new SplittableRandom(1);
            for (int i = Row.start(Program.RESERVED_WORD_ROWS); i < memory.words().length; i++) {
                memory.words()[i] = random.nextLong();
            }
            for (int lane = 0; lane < lanes; lane++) {
                memory.reals()[arguments[0].start() + lane] = first[lane % first.length];
                memory.reals()[arguments[1].start() + lane] = second[lane % second.length];
            }
            double[] sample = new double[2 * lanes * steps];
            for (int step = 0; step < steps; step++) {
                memory.run(code.step(), 0, lanes);
                for (int i = 0; i < 2 * lanes; i++) {
                    sample[2 * (i / 2 * steps + step) + i % 2] = memory.reals()[results[i % 2].start() + i / 2];
                }
            }
            return sample;
        }

        double[] sample(double first, double second) {
            return sample(1, Row.LANES, STEPS, new double[] {first}, new double[] {second});
        }
    }

    private static final Sampler BINOMIAL =
            new Sampler((draws, x) -> settled(draws, draws.binomial(x[0], x[1]), draws.binomial(x[0], x[1])));
    private static final Sampler POISSON =
            new Sampler((draws, x) -> settled(draws, draws.poisson(x[0]), draws.poisson(x[0])));
    private static final Sampler NORMALS = new Sampler((draws, x) -> draws.normals());

    private static int[] settled(LaneDraws draws, LaneDraws.Pending first, LaneDraws.Pending second) {
        draws.settle();
        return new int[] {first.count(), second.count()};
    }

    /** The seams are at a mean of 10, for successes or failures, and at a probability of a half. */
    @ParameterizedTest
    @CsvSource({
        "1, 0.3",
        "19, 0.5",
        "20, 0.5",
        "21, 0.500001",
        "1000, 0.009999",
        "1000, 0.01",
        "1000, 0.99",
        "1000, 0.9901",
        "500000, 1e-8",
        "500000, 0.003",
        "100, 0.37",
        "2000000000, 6e-9"
    })
    void binomial(int trials, double probability) {
        assertDistribution(
                BinomialDistribution.of(trials, probability)::probability, BINOMIAL.sample(trials, probability));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.001, 0.99, 1.01, 9.999, 10, 14.5, 3000})
    void poisson(double mean) {
        assertDistribution(PoissonDistribution.of(mean)::probability, POISSON.sample(mean, 0));
    }

    @Test
    void hugeCountsAreNormal() {
        assertNormal(POISSON.sample(1e14, 0), count -> (count - 1e14) / 1e7);
        assertNormal(BINOMIAL.sample(0x1p52, 0.5), count -> (count - 0x1p51) / 0x1p25);
    }

    @ParameterizedTest
    @CsvSource({"0, 0.4, 0", "50, 0, 0", "50, 1, 50", "0, 1, 0", "50, NaN, 0"})
    void certainOutcomes(double trials, double probability, double count) {
        double[] sample = BINOMIAL.sample(1, Row.LANES, 20, new double[] {trials}, new double[] {probability});
        Arrays.stream(sample).forEach(drawn -> assertEquals(count, drawn));
    }

    @Test
    void normalsAreNormalAndIndependent() {
        double[] sample = NORMALS.sample(1, Row.LANES, 4 * STEPS, new double[1], new double[1]);
        assertNormal(sample, x -> x);
        double[] cells = IntStream.range(0, sample.length / 2)
                .mapToDouble(pair -> 16 * sixteenth(sample[2 * pair]) + sixteenth(sample[2 * pair + 1]))
                .toArray();
        assertDistribution(cell -> 1.0 / 256, cells);
    }

    private static double sixteenth(double x) {
        return Math.floor(16 * NORMAL.cumulativeProbability(x));
    }

    private static void assertNormal(double[] sample, DoubleUnaryOperator standardised) {
        double[] cells = Arrays.stream(sample)
                .map(x -> Math.floor((standardised.applyAsDouble(x) + 8) * 16))
                .toArray();
        assertDistribution(cell -> NORMAL.probability(cell / 16.0 - 8, (cell + 1) / 16.0 - 8), cells);
    }

    @Test
    void neitherTheWidthNorTheNeighboursChangeABit() {
        double[] trials = {3, 25, 400, 1e6, 0};
        double[] probabilities = {0.5, 0.02, 0.9};
        for (Sampler sampler : new Sampler[] {BINOMIAL, POISSON, NORMALS}) {
            double[] scalar = sampler.sample(1, Row.LANES, 20, trials, probabilities);
            for (int width : new int[] {1, 2, 4, 8}) {
                double[] fewer = sampler.sample(width, 29, 20, trials, probabilities);
                assertArrayEquals(Arrays.copyOf(scalar, fewer.length), fewer);
            }
        }
    }
}
