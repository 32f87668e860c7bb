package throng.internal.replicate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static throng.testing.Results.assertMean;
import static throng.testing.SampleModels.births;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import throng.Experiment;
import throng.Result;
import throng.SimulationException;
import throng.Table;
import throng.model.Model;
import throng.testing.Chance;
import throng.testing.Configuration;

/** Each mean has so many replicates that a rate 2% off moves it by ten standard errors or more. */
@ParameterizedClass
@MethodSource(Configuration.EXACT)
class TimeAndEventsTest {
    private final Configuration configuration;

    TimeAndEventsTest(Configuration configuration) {
        this.configuration = configuration;
    }

    private Experiment experiment(Model.Builder model, double until) {
        return configuration
                .apply(Experiment.of(model.build()))
                .until(until)
                .every(until)
                .seed(2)
                .replicates(1500);
    }

    @Test
    void aStepAndAShortPulseAreIntegratedExactly() {
        assertMean(
                30 + 7 * 0.5,
                experiment(births("piecewise(10, time < 3, 0.5)"), 10)
                        .replicates(10_000)
                        .run(),
                "X",
                10);
        Model.Builder pulse = births("piecewise(5e9, time > 5 && time < 5.000001, 0)");
        assertMean(5000, experiment(pulse, 10).replicates(60).run(), "X", 10);
    }

    @Test
    void aLawThatGrowsEnormouslyDoesNotStallTheRun() {
        Model.Builder model = Model.builder("m").species("X", 5000).reaction("death", "X =>", "X * exp(time)");
        Result result = experiment(model, 100).every(1).replicates(100).run();
        assertMean(5000 * Math.exp(1 - Math.E), result, "X", 1);
    }

    @Test
    void aLawNeedOnlyBeDefinedWhereItApplies() {
        Model.Builder model = births("piecewise(sqrt(time - 1) + (time - 1)^1.5, time > 1, 0)");
        assertMean(16 / 3.0 + 64 / 5.0, experiment(model, 5).replicates(15_000).run(), "X", 5);
    }

    @Test
    void timeAndCountsMixInOneLaw() {
        Model.Builder model = Model.builder("m").species("X", 300).reaction("death", "X =>", "X / (1 + time)");
        assertMean(300 / 4.0, experiment(model, 3).run(), "X", 3);
    }

    @Test
    void aSampleAtAnEventsTimeShowsTheStateAfterIt() {
        Model.Builder model = births("0")
                .event("strict", "time > 0.3", "X", "X + 1")
                .event("scaled", "2 * time >= 1", "X", "X + 10")
                .event("instant", "time == 0.1", "X", "X + 100")
                .event("last", "time > 0.6", "X", "X + 1000");
        Table moments = experiment(model, 0.6).every(0.1).replicates(3).run().table("moments");
        assertArrayEquals(new double[] {0, 100, 100, 101, 101, 111, 1111}, moments.numbers("mean"));
    }

    @Test
    void periodicTriggersFireInEveryCycle() {
        Model.Builder model = births("0")
                .event("wave", "sin(time) > 0.999", "X", "X + 1")
                .event("week", "time % 7 > 6", "X", "X + 100");
        Table last = experiment(model, 50).replicates(3).run().table("moments").where("time", 50);
        assertEquals(8 + 700, last.number("mean"));
    }

    /** By the ballot theorem, a Poisson process of rate r stays at or below the line t with probability 1 - r.
     * One that has fallen 30 below comes back with a probability under 1e-5.
     */
    @Test
    void aConditionMayCompareCountsWithTheClock() {
        assumeTrue(configuration.isTypical());
        assertShareThatOvertakesTheClock();
    }

    @Test
    @Tag("slow")
    void aConditionMayCompareCountsWithTheClockUnderTheOtherMethods() {
        assumeFalse(configuration.isTypical());
        assertShareThatOvertakesTheClock();
    }

    private void assertShareThatOvertakesTheClock() {
        Table passage = experiment(births("0.8"), 1000)
                .replicates(70_000)
                .stopWhen("X > time || time > X + 30")
                .passage("X > time")
                .run()
                .table("passage");
        double n = passage.number("n");
        Chance.assertWithinError(0.8, passage.number("reached") / n, Math.sqrt(0.8 * 0.2 / n), "share");
    }

    @Test
    void anEventThatMayGiveAFractionIsRoundedWithANotice() {
        Result result = experiment(births("0").event("cull", "time > 1", "X", "(X + 5) / 2"), 2)
                .replicates(2)
                .run();
        assertEquals(3, result.table("moments").where("time", 2).number("mean"));
        assertTrue(result.notices().get(0).contains("rounded to the nearest count"));
    }

    @Test
    void anObservedFormulaSeesOnlyThoseBeforeIt() {
        Result result = experiment(births("0"), 1)
                .replicates(2)
                .observe("pi", "2 * pi")
                .observe("half", "pi / 2")
                .run();
        assertEquals(Math.PI, result.table("moments").where("variable", "half").number(0, "mean"));
    }

    @Test
    void randomValuesAreDrawnOncePerReplicate() {
        Model.Builder model = births("rate").parameter("rate", "uniform(0, 6)");
        Result result = experiment(model, 2)
                .replicates(130_000)
                .observe("square", "X^2")
                .run();
        assertMean(6, result, "X", 2);
        assertMean(6 + 4 * 12, result, "square", 2);
    }

    @Test
    void faultsNameTheirCause() {
        assertFails(experiment(births("1 - time"), 50), "Reaction 'birth' has the propensity -");
        assertFails(experiment(births("1 / X"), 1), "Reaction 'birth' has the propensity");
        assertFails(experiment(births("1").event("e", "X > 0", "X", "-2"), 50), "Event 'e' sets 'X' to -2");
        Model.Builder loop = births("1").event("up", "X == 1", "X", "2").event("down", "X == 2", "X", "1");
        assertFails(experiment(loop, 50).replicates(2), "keep triggering each other");
    }

    @Test
    void theEventLimitIsExact() {
        Experiment deaths = experiment(Model.builder("m").species("X", 9).reaction("death", "X =>", "X"), 99);
        assertEquals(9 * 20, deaths.replicates(20).maxEvents(9).run().events());
        assertFails(deaths.maxEvents(8), "passed 8 events");
    }

    private static void assertFails(Experiment experiment, String expected) {
        String message =
                assertThrows(SimulationException.class, experiment::run).getMessage();
        assertTrue(message.matches("(?s)Replicate \\d+ failed at time .*") && message.contains(expected), message);
    }
}
