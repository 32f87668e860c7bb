package throng.internal.random;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.testing.Chance.assertWithinError;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.CauchyDistribution;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.DiscreteDistribution;
import org.apache.commons.statistics.distribution.ExponentialDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.GeometricDistribution;
import org.apache.commons.statistics.distribution.LaplaceDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.LogUniformDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.PascalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.apache.commons.statistics.distribution.WeibullDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import throng.model.Operator;

/** Every draw against Commons Statistics' distribution functions: whole, and truncated to either tail. */
class DrawsTest {
    private record Case(
            Operator operator, double a, double b, DoubleUnaryOperator above, DoubleUnaryOperator withAbove) {
        static Case of(Operator operator, double a, double b, ContinuousDistribution law) {
            return new Case(operator, a, b, law::survivalProbability, law::inverseSurvivalProbability);
        }

        static Case of(Operator operator, double a, double b, DiscreteDistribution law) {
            return new Case(
                    operator,
                    a,
                    b,
                    x -> law.survivalProbability((int) Math.floor(x)),
                    p -> law.inverseSurvivalProbability(p));
        }

        @Override
        public String toString() {
            return operator + "(" + a + ", " + b + ")";
        }
    }

    static List<Case> truncatable() {
        return List.of(
                Case.of(Operator.NORMAL, 1, 2, NormalDistribution.of(1, 2)),
                Case.of(Operator.LOGNORMAL, 1, 2, LogNormalDistribution.of(1, 2)),
                Case.of(Operator.EXPONENTIAL, 4, 4, ExponentialDistribution.of(0.25)),
                Case.of(Operator.GAMMA, 4, 1.25, GammaDistribution.of(4, 1.25)),
                Case.of(Operator.GAMMA, 0.3, 2, GammaDistribution.of(0.3, 2)),
                Case.of(Operator.CAUCHY, 1, 2, CauchyDistribution.of(1, 2)),
                Case.of(Operator.CHISQUARE, 3, 3, ChiSquaredDistribution.of(3)),
                Case.of(Operator.LAPLACE, 1, 2, LaplaceDistribution.of(1, 2)),
                Case.of(Operator.RAYLEIGH, 2, 2, WeibullDistribution.of(2, 2 * Math.sqrt(2))),
                Case.of(Operator.WEIBULL, 1.5, 3, WeibullDistribution.of(1.5, 3)),
                Case.of(Operator.BETA, 0.5, 3, BetaDistribution.of(0.5, 3)),
                Case.of(Operator.POISSON, 30, 30, PoissonDistribution.of(30)),
                Case.of(Operator.BINOMIAL, 100, 0.2, BinomialDistribution.of(100, 0.2)),
                Case.of(Operator.GEOMETRIC, 3, 3, GeometricDistribution.of(0.25)),
                Case.of(Operator.NEGBINOMIAL, 15, 5, PascalDistribution.of(5, 0.25)));
    }

    static Stream<Case> all() {
        return Stream.concat(
                truncatable().stream(),
                Stream.of(
                        Case.of(Operator.LOGUNIFORM, 0.01, 5, LogUniformDistribution.of(0.01, 5)),
                        Case.of(Operator.BERNOULLI, 0.3, 0.3, BinomialDistribution.of(1, 0.3))));
    }

    private final RandomStream random = new RandomStream();

    DrawsTest() {
        random.restart(1, 0, 0, 0);
    }

    @ParameterizedTest
    @MethodSource("all")
    void aDrawHasItsDistribution(Case law) {
        RepeatedDraw draw = new RepeatedDraw(law.operator(), random);
        assertFollows(law, 1, 0, 50_000, () -> draw.next(law.a(), law.b()));
    }

    @ParameterizedTest
    @MethodSource("truncatable")
    void aTruncatedDrawHasTheConditionalDistribution(Case law) {
        for (double[] range : new double[][] {{0.7, 0.2}, {0.999, 0.99}, {1e-9, 1e-12}}) {
            double low = law.withAbove().applyAsDouble(range[0]);
            double high = law.withAbove().applyAsDouble(range[1]);
            double most = law.above().applyAsDouble(Draws.isWhole(law.operator()) ? low - 1 : low);
            assertFollows(law, most, law.above().applyAsDouble(high), 600, () -> {
                double value = Draws.drawBetween(law.operator(), law.a(), law.b(), low, high, random);
                assertTrue(value >= low && value <= high, value + " is not from " + low + " to " + high);
                return value;
            });
        }
    }

    @ParameterizedTest
    @MethodSource("truncatable")
    void anEndlessRangeIsSearchedToo(Case law) {
        double low = law.withAbove().applyAsDouble(1e-5);
        double most = law.above().applyAsDouble(Draws.isWhole(law.operator()) ? low - 1 : low);
        assertFollows(
                law,
                most,
                0,
                200,
                () -> Draws.drawBetween(law.operator(), law.a(), law.b(), low, Double.POSITIVE_INFINITY, random));
    }

    /** Takes the probabilities above the two ends of the range. */
    private static void assertFollows(Case law, double most, double least, int count, DoubleSupplier draw) {
        double[] draws = new double[count];
        Arrays.setAll(draws, i -> draw.getAsDouble());
        for (double share : new double[] {0.1, 0.3, 0.5, 0.7, 0.9}) {
            double x = law.withAbove().applyAsDouble(least + share * (most - least));
            double p = Math.max(0, (law.above().applyAsDouble(x) - least) / (most - least));
            double found =
                    (double) Arrays.stream(draws).filter(value -> value > x).count() / count;
            assertWithinError(p, found, Math.sqrt(p * (1 - p) / count) + 1e-12, 15, law + " above " + x);
        }
    }

    @Test
    void whatIsImpossibleGivesNaN() {
        assertEquals(Double.NaN, new RepeatedDraw(Operator.GAMMA, random).next(0, 1));
        assertEquals(Double.NaN, new RepeatedDraw(Operator.EXPONENTIAL, random).next(Double.NaN, Double.NaN));
        assertEquals(Double.NaN, Draws.drawBetween(Operator.NORMAL, 0, 1, 2, 1, random));
        assertEquals(Double.NaN, Draws.drawBetween(Operator.NORMAL, 0, 0, 1, 2, random));
        assertEquals(Double.NaN, Draws.drawBetween(Operator.GAMMA, 2, 1, -2, -1, random));
        assertEquals(Double.NaN, Draws.drawBetween(Operator.BINOMIAL, 10, 0.5, 11, 20, random));
        assertEquals(Double.NaN, Draws.drawBetween(Operator.POISSON, 0, 0, 1, 20, random));
    }
}
