package throng.theory;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.theory.Checks.assertClose;
import static throng.theory.Checks.assertDigits;
import static throng.theory.Checks.assertMentions;
import static throng.theory.Checks.assertNotice;
import static throng.theory.Checks.mean;
import static throng.theory.Checks.row;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import throng.Experiment;
import throng.InputException;
import throng.Result;
import throng.SimulationException;
import throng.Table;
import throng.model.Model;

class MasterEquationTest {
    private static Experiment master(Model.Builder model) {
        return Experiment.of(model.build()).method("master");
    }

    @Test
    void poissonHistogramWithinTheReportedLoss() {
        Result result = Theory.predict(master(Models.immigrationDeath())
                .until(1)
                .histogram()
                .quantiles(0.05, 0.9)
                .stationary());
        PoissonDistribution atEnd = PoissonDistribution.of(5 * (1 - Math.exp(-2)));
        for (int count = 0; count < 20; count++) {
            Table bin = result.table("histogram").where("low", count);
            assertEquals(atEnd.probability(count), bin.where("time", 1).number("probability"), 1e-12);
            assertClose(
                    PoissonDistribution.of(5).probability(count),
                    bin.where("time", Double.NaN).number("probability"),
                    1e-11);
        }
        assertArrayEquals(
                new double[] {atEnd.inverseCumulativeProbability(0.05), atEnd.inverseCumulativeProbability(0.9)},
                result.table("quantiles").where("time", 1).numbers("value"));
        assertNotice(result, "The probability lost by that is at most");
    }

    /** The second law is the first, written so that it seems to change with time. */
    @ParameterizedTest
    @ValueSource(strings = {"X", "X*(1 + 0*time)"})
    void extinctionTimeOfPureDeath(String law) {
        Result result = Theory.predict(master(Models.of("X = 3", "X => ; " + law))
                .until(40)
                .every(1)
                .passage("X == 0")
                .passage("X > 0")
                .passage("X > 3"));
        Table passage = result.table("passage");
        assertArrayEquals(new double[] {1, 1, 0}, passage.numbers("reached"), 1e-9);
        assertArrayEquals(new double[] {1 + 1 / 2.0 + 1 / 3.0, 0, Double.NaN}, passage.numbers("mean"), 1e-8);
        assertArrayEquals(new double[] {1 + 1 / 4.0 + 1 / 9.0, 0, Double.NaN}, passage.numbers("variance"), 1e-6);
        assertClose(
                1 - Math.pow(1 - Math.exp(-2), 3),
                result.table("survival")
                        .where("condition", "X == 0")
                        .where("time", 2)
                        .number("fraction"),
                1e-9);
    }

    @Test
    void passageIsOverThoseThatArriveInTime() {
        Table passage = Theory.predict(
                        master(Models.of("X = 1", "X => ; X")).until(1).passage("X == 0"))
                .table("passage");
        assertClose(1 - 1 / Math.E, passage.number("reached"), 1e-12);
        assertClose(1 - 1 / (Math.E - 1), passage.number("mean"), 1e-12);
    }

    /** Given four arrivals by the end, each is as likely to have come at any time as the rate says. */
    @ParameterizedTest
    @ValueSource(strings = {"3", "time"})
    void givenLooksBackFromTheEnd(String law) {
        Result result = Theory.predict(
                master(Models.of("X = 0", "=> X; " + law)).until(2).every(0.5).given("X == 4"));
        double share = law.equals("3") ? 0.25 : 0.0625;
        assertClose(4 * share, mean(result, "X", 0.5), 1e-8);
        assertClose(4 * share * (1 - share), Checks.variance(result, "X", 0.5), 1e-8);
    }

    /** If either of two individuals lives to time 1, both do with probability 1 / (2e − 1). */
    @Test
    void givenLeavesOutStatesInWhichAVariableIsUndefined() {
        Result result = Theory.predict(master(Models.of("X = 2", "X => ; X"))
                .until(1)
                .every(0.5)
                .observe("share", "1 / X")
                .given("X > 0"));
        assertClose(1 - 0.5 / (2 * Math.E - 1), mean(result, "share", 1), 1e-12);
        assertEquals(0.5, mean(result, "share", 0));
    }

    @Test
    void aVariableThatMayBeInfiniteHasNoQuantilesOrHistogram() {
        Result result = Theory.predict(master(Models.of("X = 2", "X => ; X"))
                .until(1)
                .observe("share", "1 / X")
                .histogram()
                .quantiles(0.9));
        assertEquals(
                Double.NaN, row(result, "quantiles", "share").where("time", 1).number("value"));
        assertEquals(
                Double.NaN, row(result, "histogram", "share").where("time", 1).number("probability"));
        assertEquals(
                1,
                result.notices().stream()
                        .filter(notice -> notice.startsWith("'share' is not a number"))
                        .count());
    }

    @Test
    void passageKeepsItsDigitsInAVeryLongRun() {
        Table passage = Theory.predict(
                        master(Models.of("X = 2", "X => ; X")).until(1e9).passage("X == 0"))
                .table("passage");
        assertClose(1.5, passage.number("mean"), 1e-9);
        assertClose(1.25, passage.number("variance"), 1e-7);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 3})
    void anEventCanMakeAPassage(double until) {
        Table passage = Theory.predict(master(Models.of("X = 1", "X => ; X").event("e", "time >= 1", "X", "0"))
                        .until(until)
                        .passage("X == 0"))
                .table("passage");
        assertClose(1 - 1 / Math.E, passage.number("mean"), 1e-10);
        assertClose(1 - 2 / Math.E - Math.exp(-2), passage.number("variance"), 1e-10);
    }

    @Test
    void aMissingPooledHistogramIsNamed() {
        Experiment experiment =
                master(Models.immigrationDeath()).until(2).burnIn(1).histogram();
        assertNotice(Theory.predict(experiment), "only with --stationary");
    }

    @Test
    void givenLooksBackThroughAnEvent() {
        Result result = Theory.predict(master(Models.of("X = 0", "=> X; 1").event("e", "time >= 1", "X", "X + 10"))
                .until(2)
                .every(0.5)
                .given("X == 14"));
        assertArrayEquals(
                new double[] {0, 1, 12, 13, 14}, result.table("moments").numbers("mean"), 1e-9);
    }

    @Test
    void stoppedRunsEndAsAGamblersRuin() {
        Result result = Theory.predict(master(Models.of("X = 1", "X => 2 X; 2*X", "X => ; X"))
                .until(60)
                .stopWhen("X == 10")
                .stationary());
        double wins = 0.5 / (1 - Math.pow(0.5, 10));
        assertClose(10 * wins, mean(result, "X", 60), 1e-10);
        assertClose(wins, result.table("states").where("value", 10).number("probability"), 1e-13);
        assertNotice(result, "comes to a halt");
    }

    @Test
    void subcriticalBranchingHasAGeometricQuasiStationaryState() {
        Result result = Theory.predict(master(Models.of("X = 1", "X => 2 X; X", "X => ; 4*X"))
                .until(1)
                .given("X > 0")
                .stationary());
        assertClose(3, result.table("decay").number("rate"), 1e-10);
        assertClose(0.75 / 16, result.table("states").where("value", 3).number("probability"), 1e-9);
        // Inside a surviving run, a state is weighted by its size.
        assertClose(5 / 3.0, result.table("stationary").number("mean"), 1e-9);
    }

    @Test
    void aDecayRateFarBelowRoundingKeepsItsDigits() {
        int size = 300;
        Result result = Theory.predict(master(Models.of("X = 200", "=> X; 3*X*(300 - X)/300", "X => ; X"))
                .until(0.1)
                .given("X > 0")
                .stationary());
        // So rare an escape takes the mean time to extinction from the top of the chain.
        double time = 0;
        for (int from = 1; from <= 200; from++) {
            double weight = 1;
            for (int k = from; k <= size; k++) {
                time += weight / k;
                weight *= 3.0 * (size - k) / size;
            }
        }
        assertTrue(time > 1e50);
        assertClose(time, result.table("decay").number("mean_lifetime"), 1e-10);
    }

    @Test
    void detailedBalanceHasEveryCycleRatioOne() {
        Result result = Theory.predict(
                Experiment.of(Models.ring()).method("master").until(1).stationary());
        double[] ratios = result.table("cycles").numbers("ratio");
        assertEquals(11 * 12 / 2, ratios.length);
        Arrays.stream(ratios).forEach(ratio -> assertEquals(1, ratio, 1e-14));
        assertTrue(Arrays.stream(result.table("currents").numbers("flux")).allMatch(flux -> flux == 0));
        assertEquals(1, result.table("stability").number("detailed_balance"));
        assertArrayEquals(new double[] {2, 4, 6}, result.table("stationary").numbers("mean"), 1e-12);
    }

    @Test
    void aDrivenRingProducesItsFluxTimesItsAffinity() {
        Result result = Theory.predict(Experiment.of(Models.ring())
                .method("master")
                .set("drive", 5)
                .until(1)
                .stationary());
        double[] means = result.table("stationary").numbers("mean");
        assertClose(
                (10 * means[0] - means[1]) * Math.log(5),
                result.table("stability").number("entropy_production"),
                1e-10);
        Table currents = result.table("currents");
        double[] ofA = row(result, "states", "A").numbers("value");
        double[] ofC = row(result, "states", "C").numbers("value");
        double intoA = 0;
        for (int i = 0; i < currents.rows(); i++) {
            int from = (int) currents.number(i, "from_state");
            int to = (int) currents.number(i, "to_state");
            intoA += ofC[from] == ofC[to] ? 0 : (ofA[to] - ofA[from]) * currents.number(i, "flux");
        }
        assertClose(means[2] - 3 * means[0], intoA, 1e-10);
    }

    @Test
    void belowZeroIsAnErrorUnlessBlocked() {
        Experiment leak = master(Models.of("X = 3", "X => ; 1")).until(1);
        assertMentions(
                assertThrows(SimulationException.class, () -> Theory.predict(leak)),
                "'r0' would make a count negative at X = 0");
        assertDigits("2.0233", mean(Theory.predict(leak.blockBelowZero()), "X", 1));
    }

    @Test
    void refusesTooManyStatesAndSuggestsLinearNoise() {
        Experiment large = Experiment.of(Models.sisDegrees(30)).method("master").until(1);
        assertMentions(assertThrows(InputException.class, () -> Theory.predict(large)), "--method lna");
        Experiment wide = Experiment.of(Models.sisOpen()).method("master").until(50);
        assertMentions(assertThrows(InputException.class, () -> Theory.predict(wide)), "1,000,000 states");
        Experiment timed = master(Models.immigrationDeath()).until(2).stopWhen("time > 1");
        assertMentions(assertThrows(InputException.class, () -> Theory.predict(timed)), "changes with time");
    }
}
