package throng.io.readers;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import throng.Experiment;
import throng.Kernel;
import throng.Result;
import throng.SimulationException;
import throng.testing.Configuration;
import throng.testing.MethodChecks;
import throng.testing.Results;

/** Series under every method and kernel. */
@ParameterizedClass
@MethodSource(Configuration.ALL)
class SeriesTest {
    private static final String ROWS = "time,b\n0,1\n2,5\n4,0\n";

    private final Configuration configuration;

    SeriesTest(Configuration configuration) {
        this.configuration = configuration;
    }

    private Experiment of(String text, String rows) {
        return configuration
                .apply(Experiment.of(Models.file(text)
                        .withFile("b.csv", rows.getBytes(StandardCharsets.UTF_8))
                        .model()))
                .seed(1)
                .threads(1)
                .replicates(configuration.exact() ? 5_000 : 500);
    }

    private void assertPoisson(double mean, Experiment experiment) {
        Result result = experiment.times(4).keep(Integer.MAX_VALUE).run();
        Models.assertMean(mean, result, "X", 4);
        if (configuration.exact()) {
            MethodChecks.assertDistribution(
                    PoissonDistribution.of(mean)::probability,
                    result.table("trajectories").numbers("value"));
        }
    }

    @Test
    void inSteps() {
        assertPoisson(12, of("=> X; b; X = 0; b := series(\"b.csv\", \"b\")", ROWS));
    }

    @Test
    void linear() {
        assertPoisson(11, of("=> X; b; X = 0; b := series(\"b.csv\", \"b\", \"linear\")", ROWS));
    }

    @Test
    void aRowThatMakesALawNegativeIsAnError() {
        Experiment experiment =
                of("birth: => X; 4 - series(\"b.csv\"); X = 0", ROWS).times(4);
        String message =
                assertThrows(SimulationException.class, experiment::run).getMessage();
        assertTrue(message.contains("birth") && message.contains("-1"), message);
    }

    @Test
    void theClockMayStartBetweenRows() {
        assertPoisson(
                4 + 5,
                of("=> X; series(\"b.csv\", \"b\", \"linear\"); X = 0", ROWS).start(1));
    }

    @Test
    void aRowWakesAModelAtRestAndTriggersEvents() {
        Result result = of(
                        "X => ; b * X; X = 1000; Y = 0; species Y; b := series(\"b.csv\"); at b > 0: Y = 10 * time; at b == 0: Y = Y + 1",
                        "t,b\n0,0\n3,1\n4,0\n")
                .replicates(50)
                .record("X", "Y", "b")
                .times(1, 3, 3.5, 9)
                .run();
        assertArrayEquals(
                new double[] {0, 1, 1, 0},
                result.table("moments").where("variable", "b").numbers("mean"));
        assertArrayEquals(
                new double[] {0, 30, 30, 31},
                result.table("moments").where("variable", "Y").numbers("mean"));
        Models.assertAlways(1000, result, "X", 3);
        Models.assertMean(1000 / Math.E, result, "X", 9);
        assertTrue(
                result.notices().stream().anyMatch(notice -> notice.contains("b in b.csv (time 4)")),
                result.notices()::toString);
    }

    /** Each of 10 individuals survives with probability exp(−∫b), and ∫b is 1. */
    @Test
    void manyRowsAreAllFollowed() {
        assumeTrue(configuration.exact());
        String rows = IntStream.rangeClosed(0, 400)
                .mapToObj(i -> i + "," + (i % 2 == 0 ? "0.001" : "0.004") + "\n")
                .collect(Collectors.joining("", "day,b\n", ""));
        Experiment experiment = of("death: X => ; b * X; X = 10; b := series(\"b.csv\", \"b\")", rows)
                .observe("area", "integral(b)")
                .replicates(1000)
                .times(400);
        Result result = experiment.run();
        Models.assertMean(10 / Math.E, result, "X", 400);
        assertEquals(1, Models.row(result, "area", 400).number("min"), 1e-12);
        assertEquals(1, Models.row(result, "area", 400).number("max"), 1e-12);
    }

    /** A replicate whose firings are kept passes each row the long way, and the others take a short cut. */
    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.5, 3})
    void keepingFiringsChangesNoBit(double every) {
        assumeTrue(configuration.exact());
        String rows = IntStream.range(0, 60)
                .mapToObj(i -> i / 4.0 + "," + i % 4 + "\n")
                .collect(Collectors.joining("", "day,b\n", ""));
        Experiment experiment = of(
                        "birth: => X; 9 * b; X => ; k * X; X = 3; k = 1; b := series(\"b.csv\"); at time > 5: k = 2; at X > 25: X = 0",
                        rows)
                .observe("area", "integral(X)")
                .observe("when", "peak_time(X)")
                .observe("born", "fired(birth)")
                .replicates(100)
                .until(8)
                .every(every);
        Result shortCut = experiment.run();
        Result longWay = experiment.keepEvents(100).run();
        assertArrayEquals(
                longWay.table("moments").numbers("mean"),
                shortCut.table("moments").numbers("mean"));
        assertEquals(longWay.events(), shortCut.events());
    }

    @Test
    void lanesChangeNoBit() {
        assumeTrue(configuration.kernel() == Kernel.SIMD);
        Experiment experiment = of(
                        "=> X; 9 * series(\"b.csv\", \"b\", \"linear\"); X => ; X * series(\"b.csv\") / 4; X = 30",
                        ROWS)
                .replicates(20)
                .until(5)
                .every(0.7);
        Results.assertSameBits(experiment.kernel(Kernel.SCALAR).threads(2).run(), experiment.run());
    }
}
