package throng.internal.ensemble;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.testing.Results.assertSameBits;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import throng.Experiment;
import throng.InputException;
import throng.Points;
import throng.Progress;
import throng.Result;
import throng.Table;
import throng.testing.Configuration;
import throng.testing.Coverage;
import throng.testing.SampleModels;

class PrecisionTest {
    private static Experiment births(double... rates) {
        return Experiment.of(SampleModels.births("b").parameter("b", 1).build())
                .until(1)
                .every(0.5)
                .seed(1)
                .sweep(Points.of("b", rates));
    }

    private static Table last(Result result) {
        return result.table("moments").where("time", 1);
    }

    @ParameterizedTest
    @MethodSource(Configuration.ALL)
    void eachPointStopsAtTheFirstRoundThatIsPreciseEnough(Configuration method) {
        Experiment plain = method.apply(births(9));
        Result result = plain.precision("X", "0.2").threads(3).run();
        long n = (long) last(result).number("n");
        assertTrue(last(result).number("mean_se") <= 0.2);
        assertSameBits(plain.replicates(n).run(), result);
        long roundBefore = Long.bitCount(n) == 1 ? n / 4 * 3 : n / 3 * 2;
        assertTrue(last(plain.replicates(roundBefore).run()).number("mean_se") > 0.2);
    }

    @Test
    void aSweepIsTheSameOnAnyThreadsAndItsProgressEndsFull() {
        Experiment experiment = births(
                        DoubleStream.iterate(1, b -> b + 0.5).limit(40).toArray())
                .precision("X", "1 %");
        AtomicReference<Progress> latest = new AtomicReference<>();
        Result result = experiment.threads(5).run(progress -> {
            latest.set(progress);
            return true;
        });
        assertSameBits(experiment.threads(1).run(), result);
        assertEquals(latest.get().total(), latest.get().replicates());
        // A Poisson mean b has a relative error of 1% at 10,000 / b replicates, and these lie well within rounds.
        assertEquals(12_288, last(result).where("point", 0).number("n"));
        assertEquals(768, last(result).where("point", 30).number("n"));
        assertEquals(List.of(), result.notices());
    }

    @Test
    void aVariableThatHasNotMovedIsNotTakenForPrecise() {
        Result result =
                births(0, 0.0005, 100).precision("X", "0.05").replicates(20_000).run();
        assertEquals(20_000, last(result).where("point", 0).number("n"));
        assertTrue(last(result).where("point", 1).number("mean") > 0);
        assertEquals(2, result.notices().size());
        assertTrue(
                result.notices().get(0).matches(".*b = 0\\b.*ceiling of 20000.*same in all.*"),
                result.notices().get(0));
        assertTrue(
                result.notices().get(1).matches(".*b = 100.*reaches 0.07.*against 0.05.*"),
                result.notices().get(1));
    }

    @Test
    void aFailedPointEndsItsRounds() {
        Result result = births(4, -1, 4).precision("X", "0.1").threads(2).run();
        assertEquals(1, result.failures().size());
        assertEquals(2, last(result).rows());
    }

    @Test
    void stoppingLeavesTheErrorsTheirCoverage() {
        Result result = births(DoubleStream.generate(() -> 2).limit(1000).toArray())
                .independentPoints()
                .precision("X", "0.1")
                .run();
        Coverage.assertNominal(2, last(result), "mean");
    }

    @Test
    void mistakesAreNamed() {
        for (String error : List.of("0", "-1", "one", "%", "1%%")) {
            assertTrue(assertThrows(
                            InputException.class,
                            () -> births(1).precision("X", error).run())
                    .getMessage()
                    .startsWith("--precision X=" + error));
        }
        assertTrue(assertThrows(
                        InputException.class,
                        () -> births(1).precision("Y", "1").run())
                .getMessage()
                .contains("'Y' is not a recorded variable"));
    }
}
