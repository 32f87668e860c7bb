package throng.io.readers;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static throng.io.readers.Models.assertAlways;
import static throng.io.readers.Models.assertFails;
import static throng.io.readers.Models.row;
import static throng.testing.Chance.assertWithinError;
import static throng.testing.Results.assertMean;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import throng.Experiment;
import throng.InputException;
import throng.Result;
import throng.SimulationException;
import throng.Table;
import throng.testing.Configuration;

/** Small models on which simulators are known to go wrong, each under every exact method and kernel. */
@ParameterizedClass
@MethodSource(Configuration.EXACT)
class KnownAnswersTest {
    private final Configuration configuration;

    KnownAnswersTest(Configuration configuration) {
        this.configuration = configuration;
    }

    private Experiment of(String text) {
        return configuration.apply(Experiment.of(Models.read(text)).seed(1).replicates(4000));
    }

    private static void assertPoisson(double mean, Table row) {
        double n = row.number("n");
        assertWithinError(mean, row.number("mean"), Math.sqrt(mean / n), "mean");
        assertWithinError(mean, row.number("variance"), Math.sqrt((mean + 2 * mean * mean) / n), "variance");
    }

    @Test
    void theGridEndsAtTheEndTime() {
        Experiment arrivals = of("=> X; 10; X = 0").replicates(200);
        Result result = arrivals.until(50).every(7).run();
        assertArrayEquals(
                new double[] {0, 7, 14, 21, 28, 35, 42, 49, 50},
                result.table("moments").numbers("time"));
        assertMean(500, result, "X", 50);
        assertArrayEquals(
                new double[] {0, 0.1, 0.2, 0.3},
                arrivals.until(0.3).every(0.1).run().table("moments").numbers("time"));
    }

    @Test
    void rowsContinueAfterTheLastFiring() {
        Result result = of("A => B; 0.3*A; A = 10; B = 0").until(100).run();
        Table rows = result.table("moments").where("variable", "A").where("n", 4000);
        assertEquals(101, rows.rows());
        assertMean(10 * Math.exp(-3), result, "A", 10);
        assertAlways(10, result, "B", 100);
    }

    @Test
    void theDirectMethodsPathDoesNotDependOnTheGrid() {
        Experiment walk = of("=> X; 5; X => ; X; X = 0")
                .method("direct")
                .until(10)
                .replicates(20)
                .keep(20);
        assertArrayEquals(
                walk.every(1).run().table("trajectories").where("time", 10).numbers("value"),
                walk.every(0.01).run().table("trajectories").where("time", 10).numbers("value"));
    }

    @Test
    void aPropensityThatStartsAtZeroIsUpdated() {
        assertMean(2, of("=> A; 1; => B; A; A = 0; B = 0").until(2).run(), "B", 2);
    }

    @Test
    void timeInALawIsExactOnAnyGrid() {
        Experiment ramp = of("=> X; 2*time; X = 0").until(3);
        assertPoisson(9, row(ramp.every(3).run(), "X", 3));
        assertPoisson(9, row(ramp.every(0.07).run(), "X", 3));
        assertPoisson(
                Math.PI + 2, row(of("=> X; 1 + sin(time); X = 0").until(Math.PI).run(), "X", Math.PI));
    }

    @Test
    void theTotalDoesNotDrift() {
        Result result =
                of("A => ; 0.1*A; B => ; 1e9*B; A = 3; B = 3").until(1000).run();
        assertMean(3 / Math.E, result, "A", 10);
        assertAlways(0, result, "A", 1000);
        assertAlways(0, result, "B", 1000);
        assertEquals(6 * 4000, result.events());
    }

    @Test
    void goingBelowZeroIsAnErrorOrBlocked() {
        Experiment leak = of("leak: X => ; 1; X = 3").until(1);
        assertFails(SimulationException.class, leak::run, "'leak'", "Replicate ", " at time ");
        assumeFalse(configuration.needsMassAction(), "A blocked law is not mass action.");
        assertMean(5.5 / Math.E, leak.blockBelowZero().run(), "X", 1);
        Experiment pairs = of("2 X => Y; X^2; X = 9; Y = 0").until(20);
        assertFails(SimulationException.class, pairs::run, "X*(X-1)");
        Result blocked = pairs.blockBelowZero().run();
        assertAlways(1, blocked, "X", 20);
        assertAlways(4, blocked, "Y", 20);
    }

    @Test
    void fractionalCountsAreRoundedOrRefused() {
        Result result =
                of("M => ; M; M = 24.999999999999996").until(1).replicates(2).run();
        assertAlways(25, result, "M", 0);
        assertTrue(result.notices().stream().noneMatch(notice -> notice.contains("'M'")));
        assertFails(InputException.class, of("A => ; A; A = 0.3").until(1)::run, "m:1: ", "'A'");
        assertFails(InputException.class, of("A => ; A; A = −1").until(1)::run, "m:1: ", "'A'");
    }

    /** The stationary law is binomial(1000, 1/2), and is reached at rate 10. */
    @Test
    void noFactorIsAddedToALaw() {
        int n = 64;
        Experiment exchange = of("A + B => 2 A; 0.01*A*B; 2 A => A + B; 0.01*A*(A-1); A = 1; B = 999");
        Table row = row(exchange.until(2.5).replicates(n).run(), "A", 2.5);
        assertWithinError(500, row.number("mean"), Math.sqrt(250.0 / n), "mean");
        assertWithinError(Math.sqrt(250), Math.sqrt(row.number("variance")), Math.sqrt(125.0 / n), "sd");
    }

    @Test
    void aNetLawIsSplitOrRefused() {
        Table row = row(
                of("A -> B; A - B; A = 50; B = 50").until(2).replicates(1000).run(), "A", 2);
        double variance = 25 * (1 - Math.exp(-8));
        assertWithinError(variance, row.number("variance"), variance * Math.sqrt(2.0 / 1000), "variance");
        String logistic = "-> I; b*(N - I)*I; b = 1; N = 10; I = 1";
        Models.assertRefused(logistic, "ambiguous", "two reactions", "'=>'");
        assertAlways(10, of(logistic.replace("->", "=>")).until(10).run(), "I", 10);
    }

    @Test
    void anyNameIsJustAName() {
        Result result = of("""
                        S => class; Sa*S*lambda*gamma*pi*double
                        S = 10; class = 0; Sa = 0.5; lambda = 2; gamma = 3; pi = 0.25; double = 4/3
                        """).until(1).run();
        assertMean(10 / Math.E, result, "S", 1);
    }

    @Test
    void eventsFireInADeadSystemAndAtTheExactFiring() {
        Result revived =
                of("X => ; X; X = 0; at time >= 5: X = 10").until(6).every(1).run();
        assertAlways(10, revived, "X", 5);
        assertMean(10 / Math.E, revived, "X", 6);
        assertAlways(6, of("=> X; a; a = 1; X = 0; at X > 5: a = 0").until(100).run(), "X", 100);
    }

    @Test
    void largeCountsDoNotOverflow() {
        Experiment binding = of("J: A + B => C; 1e-10*A*B; A = 100000; B = 100000; C = 0; rate := J");
        Result result = binding.record("C", "rate").until(1).run();
        assertEquals(1, row(result, "rate", 0).number("mean"), 1e-12);
        assertMean(1 / (1 + 1e-5), result, "C", 1);
        Table row =
                row(of("=> X; 1; X = 1e12").until(1).every(1).replicates(50_000).run(), "X", 1);
        assertWithinError(1, row.number("variance"), Math.sqrt(3.0 / 50_000), "variance");
    }

    @Test
    void aBadPropensityIsLocated() {
        for (String law : List.of("2.5 - X", "1 / (3 - X)", "sqrt(2.5 - X)")) {
            Experiment bad = of("bad: => X; " + law + "; X = 0").until(100).replicates(5);
            assertFails(SimulationException.class, bad::run, "'bad'", "Replicate ", " at time ", "X = 3");
        }
    }

    @Test
    void runawayGrowthStops() {
        Experiment growth = of("X => 2 X; X; X = 5").until(100).replicates(10).maxEvents(5000);
        assertFails(SimulationException.class, growth::run, "Replicate ", "--max-events");
    }

    @Test
    void aBoundarySpeciesStaysPut() {
        Result result = of("$Src => A; 1; Src = 0; A = 0").until(5).run();
        assertAlways(0, result, "Src", 5);
        assertPoisson(5, row(result, "A", 5));
    }

    @Test
    void neighbouringStreamsAreUncorrelated() {
        int n = 4000;
        Experiment arrivals = of("=> X; 5; X = 0").until(1).every(1).keep(n);
        double[] first =
                arrivals.seed(7).run().table("trajectories").where("time", 1).numbers("value");
        double[] second =
                arrivals.seed(8).run().table("trajectories").where("time", 1).numbers("value");
        double[] correlations = new double[4];
        for (int i = 1; i < n; i++) {
            correlations[0] += (first[i] - 5) * (first[i - 1] - 5);
            correlations[1] += (first[i] - 5) * (second[i] - 5);
            correlations[2] += (first[i] - 5) * (second[i - 1] - 5);
            correlations[3] += (first[i - 1] - 5) * (second[i] - 5);
        }
        for (double sum : correlations) {
            assertWithinError(0, sum / 5 / (n - 1), Math.sqrt(1.0 / (n - 1)), correlations.length, "correlation");
        }
    }

    /** A Poisson number of survivors with a uniform rate: the mean is 20 (1 − e⁻²) / 2. */
    @Test
    void randomValuesAreDrawnForEachReplicate() {
        Result result =
                of("X => ; k*X; X = poisson(20); k = uniform(0, 2)").until(1).run();
        assertPoisson(20, row(result, "X", 0));
        assertMean(10 * (1 - Math.exp(-2)), result, "X", 1);
    }
}
