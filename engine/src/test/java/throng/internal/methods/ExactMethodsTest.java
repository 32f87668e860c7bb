package throng.internal.methods;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.testing.MethodChecks.assertDistribution;
import static throng.testing.MethodChecks.assertMean;
import static throng.testing.MethodChecks.experiment;
import static throng.testing.MethodChecks.finalValues;
import static throng.testing.MethodChecks.last;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import throng.Experiment;
import throng.SimulationException;
import throng.Table;
import throng.model.Model;
import throng.testing.Configuration;

/** Every exact method and kernel against distributions known in closed form. */
@Timeout(120)
class ExactMethodsTest {
    @Retention(RetentionPolicy.RUNTIME)
    @ParameterizedTest
    @MethodSource(Configuration.EXACT)
    @interface EachExactMethod {}

    /** Returns the stationary distribution of a chain on 0 to {@code most}, by detailed balance. */
    private static IntToDoubleFunction balance(int most, IntToDoubleFunction up, IntToDoubleFunction down) {
        double[] weights = new double[most + 1];
        weights[0] = 1;
        for (int n = 0; n < most; n++) {
            weights[n + 1] = weights[n] * up.applyAsDouble(n) / down.applyAsDouble(n + 1);
        }
        double sum = Arrays.stream(weights).sum();
        return n -> n <= most ? weights[n] / sum : 0;
    }

    private static Model.Builder birthDeath(double count, String birth, String death) {
        return Model.builder("chain")
                .species("X", count)
                .reaction("birth", "=> X", birth)
                .reaction("death", "X =>", death);
    }

    @EachExactMethod
    void immigrationAndDeathGivePoisson(Configuration method) {
        Experiment run = method.apply(experiment(birthDeath(0, "40", "X"), 1, 8000));
        assertDistribution(PoissonDistribution.of(40 * (1 - Math.exp(-1)))::probability, finalValues(run, "X"));
    }

    @EachExactMethod
    void dimersReachDetailedBalance(Configuration method) {
        Model.Builder model = Model.builder("dimers")
                .species("M", 41)
                .species("D", 0)
                .parameter("V", 20)
                .reaction("bind", "2 M => D", "(M - 1) * M / V / 2")
                .reaction("part", "D => 2 M", "D");
        assertDistribution(
                balance(20, d -> (41.0 - 2 * d) * (40 - 2 * d) / 40, d -> d),
                finalValues(method.apply(experiment(model, 3, 2500)), "D"));
    }

    @EachExactMethod
    void lawsFollowChainsOfRules(Configuration method) {
        Model.Builder model = birthDeath(10, "30 * repression", "X * (1 + X * (X - 1) / 400)")
                .rule("repression", "1 / (1 + ratio^2)")
                .rule("ratio", "X / 15");
        assertDistribution(
                balance(80, x -> 30 / (1 + x * x / 225.0), x -> x * (1 + x * (x - 1) / 400.0)),
                finalValues(method.apply(experiment(model, 4, 4000)), "X"));
    }

    @EachExactMethod
    void aLawMayBeUndefinedJustBeyondTheStatesReached(Configuration method) {
        Model.Builder model = birthDeath(25, "20 * sqrt(30 - X)", "X / (31 - X) * 5");
        assertDistribution(
                balance(30, x -> 20 * Math.sqrt(30 - x), x -> 5.0 * x / (31 - x)),
                finalValues(method.apply(experiment(model, 2, 4000)), "X"));
    }

    @EachExactMethod
    void aVerySteepLawKeepsItsDistribution(Configuration method) {
        Model.Builder model = birthDeath(1000, "5", "5 * exp(0.5 * (X - 1000))");
        double[] excess = Arrays.stream(finalValues(method.apply(experiment(model, 4, 3000)), "X"))
                .map(x -> x - 985)
                .toArray();
        assertDistribution(balance(30, x -> 1, x -> Math.exp(0.5 * (x - 15))), excess);
    }

    /** Each walker on a ring steps forward at rate 1, so the number that have made three steps is binomial. */
    @ParameterizedTest
    @MethodSource(Configuration.TYPICAL_EXACT)
    void aRingTooLargeForGeneratedCodeIsExact(Configuration method) {
        int sites = 1500;
        Model.Builder ring = Model.builder("ring").recordByDefault("X1");
        for (int site = 0; site < sites; site++) {
            ring.species("X" + site, site == sites - 2 ? 60 : 0)
                    .reaction("step" + site, "X" + site + " => X" + (site + 1) % sites, "X" + site);
        }
        assertDistribution(
                BinomialDistribution.of(60, PoissonDistribution.of(3).probability(3))::probability,
                finalValues(method.apply(experiment(ring, 3, 2000)), "X1"));
    }

    @ParameterizedTest
    @Tag("slow")
    @MethodSource(Configuration.OTHER_EXACT)
    void aRingTooLargeForGeneratedCodeIsExactUnderTheOtherMethods(Configuration method) {
        aRingTooLargeForGeneratedCodeIsExact(method);
    }

    @EachExactMethod
    void lawsFollowTheClockAndCountsTogether(Configuration method) {
        Experiment run = method.apply(experiment(birthDeath(0, "20 * time", "X / (1 + time)"), 2, 2000));
        // The mean obeys ((1 + t) m)' = 20 t (1 + t).
        assertDistribution(PoissonDistribution.of(20 * (2 + 8.0 / 3) / 3)::probability, finalValues(run, "X"));
    }

    @EachExactMethod
    void anEventChangesACoefficient(Configuration method) {
        Model.Builder model = birthDeath(50, "0", "k * X").parameter("k", 0.2).event("faster", "time >= 1", "k", "0.8");
        assertDistribution(
                BinomialDistribution.of(50, Math.exp(-1))::probability,
                finalValues(method.apply(experiment(model, 2, 4000)), "X"));
    }

    @EachExactMethod
    void aHugeRateLeavesNoTraceInTheTotal(Configuration method) {
        Model.Builder model = birthDeath(3, "0", "0.1 * X").species("B", 3).reaction("burst", "B =>", "1.7e18 * B");
        assertMean(3 / Math.E, last(method.apply(experiment(model, 10, 10_000)), "X"));
    }

    @EachExactMethod
    void waitsBelowTheClocksResolutionStillCompeteFairly(Configuration method) {
        Model.Builder model = Model.builder("race")
                .species("A", 30)
                .species("B", 0)
                .species("X", 0)
                .reaction("slow", "A => B", "A")
                .reaction("lose", "B =>", "3e20 * B")
                .reaction("win", "B => X", "1e20 * B");
        assertDistribution(
                BinomialDistribution.of(30, 0.25 * (1 - Math.exp(-2)))::probability,
                finalValues(method.apply(experiment(model, 2, 3000)), "X"));
    }

    @EachExactMethod
    void endsWhenNothingCanFire(Configuration method) {
        for (String law : List.of("X * (X - 1)", "max(0, X - 1) * X^3", "piecewise(1, X > 1, 0)")) {
            Model.Builder model = Model.builder("pairs").species("X", 201).reaction("pair", "2 X =>", law);
            Table end = last(method.apply(experiment(model, 1e300, 3)), "X");
            assertEquals(1, end.number("min"), law);
            assertEquals(1, end.number("max"), law);
        }
    }

    /** The bad law is so slow that it is never a candidate, and is bad in one state only. */
    @EachExactMethod
    void aBadPropensityIsReportedInAnyStateVisited(Configuration method) {
        for (String law : List.of(
                "1e-30 / abs(X - 1005)",
                "1e-30 * (abs(X - 1005) - 0.5)",
                "1e-30 * sqrt(abs(X - 1005) - 0.5)",
                "1e-30 * (abs(X - 1005) - 0.5)^0.5",
                "1e-30 * max(0, min(1, (X - 1005) / (X - 1005)))",
                "1e-30 * root",
                "piecewise(1e-30, X != 1005)")) {
            Model.Builder model = birthDeath(1000, "100", "0")
                    .rule("root", "sqrt(abs(X - 1005) - 0.5)")
                    .species("Y", 0)
                    .reaction("rare", "=> Y", law);
            Experiment run = method.apply(experiment(model, 1, 1));
            String message =
                    assertThrows(SimulationException.class, run::run, law).getMessage();
            assertTrue(message.contains("'rare'") && message.contains("X = 1005"), message);
        }
    }

    @EachExactMethod
    void aNegativeCoefficientIsBadOnlyOnceItsLawIs(Configuration method) {
        Model.Builder model = birthDeath(0, "piecewise(1, X < top, 0)", "-1e-30 * X * (X - 1)")
                .parameter("top", 1);
        Experiment run = method.apply(experiment(model, 100, 2));
        assertEquals(1, last(run, "X").number("mean"));
        String message =
                assertThrows(SimulationException.class, run.set("top", 2)::run).getMessage();
        assertTrue(message.contains("'death'") && message.contains("X = 2"), message);
    }

    @EachExactMethod
    void aPathDoesNotDependOnTheGrid(Configuration method) {
        Experiment run = method.apply(experiment(birthDeath(5, "50 / (1 + X / 20)", "X"), 4, 20));
        assertArrayEquals(finalValues(run, "X"), finalValues(run.every(0.01), "X"));
    }
}
