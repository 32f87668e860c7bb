package throng.internal.design;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.ExponentialDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.LogUniformDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TruncatedNormalDistribution;
import org.apache.commons.statistics.distribution.UniformContinuousDistribution;
import org.apache.commons.statistics.distribution.WeibullDistribution;
import org.apache.commons.statistics.inference.ChiSquareTest;
import org.junit.jupiter.api.Test;
import throng.Experiment;
import throng.InputException;
import throng.Points;
import throng.internal.access.Experiments;
import throng.testing.Chance;
import throng.testing.SampleModels;

class DesignTest {
    private static Experiment school() {
        return Experiment.of(SampleModels.school().build()).until(1).seed(1);
    }

    private static void assertOneInEachStratum(double[][] design) {
        for (int column = 0; column < design[0].length; column++) {
            int chosen = column;
            assertArrayEquals(
                    IntStream.range(0, design.length).toArray(),
                    Arrays.stream(design)
                            .mapToInt(row -> (int) (row[chosen] * design.length))
                            .sorted()
                            .toArray());
        }
    }

    @Test
    void everyColumnHasOneValueInEachStratum() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 20; trial++) {
            int columns = random.nextInt(1, 12);
            assertOneInEachStratum(UnitDesign.latinHypercube(random.nextInt(1, 300), columns, random.nextLong()));
            assertOneInEachStratum(UnitDesign.scrambledSobol(1 << random.nextInt(9), columns, random.nextLong()));
        }
    }

    @Test
    void scramblingKeepsTheFirstTwoColumnsANet() {
        double[][] design = UnitDesign.scrambledSobol(256, 2, 7);
        for (int across = 1; across <= 256; across *= 2) {
            int wide = across;
            assertEquals(
                    256,
                    Arrays.stream(design)
                            .map(row -> List.of((int) (row[0] * wide), (int) (row[1] * 256 / wide)))
                            .distinct()
                            .count());
        }
    }

    @Test
    void overSeedsOneRowIsUniformOnTheSquare() {
        long[][] counts = new long[2][64];
        for (int seed = 0; seed < 2000; seed++) {
            double[][] rows = {UnitDesign.scrambledSobol(3, 2, seed)[2], UnitDesign.latinHypercube(3, 2, seed)[2]};
            for (int kind = 0; kind < 2; kind++) {
                counts[kind][8 * (int) (8 * rows[kind][0]) + (int) (8 * rows[kind][1])]++;
            }
        }
        for (long[] cells : counts) {
            assertTrue(ChiSquareTest.withDefaults().test(cells).getPValue() > Chance.FALSE_ALARM_RATE / 2);
        }
    }

    @Test
    void valuesAreTheQuantilesOfTheirDistribution() {
        Map<String, ContinuousDistribution> laws = Map.of(
                "uniform(-pi, pi)", UniformContinuousDistribution.of(-Math.PI, Math.PI),
                "loguniform(1e-3, 10)", LogUniformDistribution.of(1e-3, 10),
                "normal(1, 2)", NormalDistribution.of(1, 2),
                "normal(1, 2, 3, 7)", TruncatedNormalDistribution.of(1, 2, 3, 7),
                "lognormal(0, 0.5)", LogNormalDistribution.of(0, 0.5),
                "exponential(1 / 4)", ExponentialDistribution.of(4),
                "gamma(4, 1.25)", GammaDistribution.of(4, 1.25),
                "weibull(2, 3)", WeibullDistribution.of(2, 3),
                "beta(2, 5)", BetaDistribution.of(2, 5));
        laws.forEach((text, law) -> {
            DoubleUnaryOperator quantiles = VariedValue.quantiles("x", text);
            for (double share : new double[] {1e-4, 0.1, 0.5, 0.77, 0.9999}) {
                assertEquals(law.inverseCumulativeProbability(share), quantiles.applyAsDouble(share), 1e-8, text);
            }
        });
    }

    @Test
    void eachPointOfASweepHasAWholeDesign() {
        Experiment varied = school().vary("r", "uniform(0.001, 0.003)").vary("a", "uniform(0.3, 0.6)");
        assertEquals(256, Experiments.setup(varied).points().size());
        Points points = Experiments.setup(varied.design("saltelli:1e1").sweep(Points.of("I", 1, 5)))
                .points();
        assertEquals(List.of("I", "r", "a"), points.names());
        assertEquals(80, points.size());
        assertArrayEquals(new double[] {5, points.value(1, 1), points.value(0, 2)}, points.values(42));
    }

    @Test
    void mistakesAreNamed() {
        Map<Experiment, String> mistakes = Map.of(
                school().design("lhs:10"), "needs parameters to vary",
                school().vary("a", "uniform(0, 1)").design("grid:10"), "lhs:N, sobol:N or saltelli:N",
                school().vary("a", "uniform(0, 1)").design("lhs:0"), "N must be from 1",
                school().vary("a", "uniform(0, 1)").design("lhs:9e9"), "N must be from 1",
                school().vary("a", "0.5"), "--vary 'a=0.5': Give one distribution",
                school().vary("a", "poisson(3)"), "continuous",
                school().vary("a", "uniform(2, 1)"), "the lower one first",
                school().vary("a", "uniform(0, r)"), "Put the value of 'r'",
                school().vary("aa", "uniform(0, 1)"), "--vary: the model has no parameter or species 'aa'",
                school().vary("a", "uniform(0, 1)").sweep(Points.of("a", 1)), "swept twice");
        mistakes.forEach((experiment, words) -> {
            String message = assertThrows(InputException.class, experiment::run).getMessage();
            assertTrue(message.contains(words), message);
        });
    }
}
