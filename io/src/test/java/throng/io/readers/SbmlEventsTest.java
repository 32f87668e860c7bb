package throng.io.readers;

import static throng.io.readers.Models.assertAlways;
import static throng.io.readers.Sbml.TIME;
import static throng.io.readers.Sbml.apply;
import static throng.io.readers.Sbml.list;
import static throng.io.readers.Sbml.with;
import static throng.testing.Results.assertMean;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import throng.Experiment;
import throng.Result;
import throng.testing.Configuration;

/** Events as SBML defines them, in a model where Y arrives at rate 1, X starts at 1, and A is a concentration. */
@ParameterizedClass
@MethodSource(Configuration.EXACT)
class SbmlEventsTest {
    private final Configuration configuration;

    SbmlEventsTest(Configuration configuration) {
        this.configuration = configuration;
    }

    private static String model(String... events) {
        return Sbml.document(
                "",
                Sbml.compartment(10),
                list(
                        "Species",
                        Sbml.counted("X", 1),
                        Sbml.counted("Y", 0),
                        "<species id='A' compartment='c' initialAmount='20'/>"),
                list("Parameters", Sbml.parameter("p", 0)),
                list("Reactions", Sbml.reaction("J", "", Sbml.reference("Y"), Sbml.math("1"))),
                list("Events", events));
    }

    private Result run(String... events) {
        Experiment experiment = Experiment.of(Models.read(model(events)));
        return configuration
                .apply(experiment
                        .record("X", "A", "p")
                        .seed(1)
                        .until(4)
                        .every(1)
                        .replicates(2000))
                .run();
    }

    private static String event(boolean valuesFromTriggerTime, String parts, String... assignments) {
        return "<event useValuesFromTriggerTime='" + valuesFromTriggerTime + "'>" + parts
                + list("EventAssignments", assignments) + "</event>";
    }

    private static String trigger(String condition, boolean initialValue, boolean persistent) {
        return with("trigger", "initialValue='" + initialValue + "' persistent='" + persistent + "'", condition);
    }

    private static String at(String time) {
        return trigger(apply("geq", TIME, time), true, true);
    }

    private static String set(String variable, String value) {
        return with("eventAssignment", "variable='" + variable + "'", value);
    }

    private static String delay(String time) {
        return with("delay", "", time);
    }

    private static String priority(String value) {
        return with("priority", "", value);
    }

    @Test
    void initialValueDecidesWhetherATriggerFiresAtTheStart() {
        String holds = apply("gt", "X", "0");
        assertAlways(7, run(event(true, trigger(holds, false, true), set("p", "7"))), "p", 0);
        assertAlways(0, run(event(true, trigger(holds, true, true), set("p", "7"))), "p", 4);
    }

    @Test
    void aDelayedEventTakesItsValuesWhenTheFlagSays() {
        String meanwhile = event(true, at("2"), set("X", "5"));
        Result early = run(event(true, at("1") + delay("2"), set("p", "X")), meanwhile);
        assertAlways(0, early, "p", 2);
        assertAlways(1, early, "p", 3);
        assertAlways(5, run(event(false, at("1") + delay("2"), set("p", "X")), meanwhile), "p", 3);
    }

    @Test
    void anEventThatIsNotPersistentLapsesWithItsTrigger() {
        String window = apply("and", apply("geq", TIME, "1"), apply("lt", TIME, "2"));
        assertAlways(7, run(event(true, trigger(window, true, true) + delay("2"), set("p", "7"))), "p", 4);
        assertAlways(0, run(event(true, trigger(window, true, false) + delay("2"), set("p", "7"))), "p", 4);
    }

    @Test
    void simultaneousEventsGoByPriorityAndTiesByLot() {
        String doubling = set("X", apply("times", "2", "X"));
        String adding = event(false, at("1") + priority("1"), set("X", apply("plus", "X", "10")));
        assertAlways(12, run(adding, event(false, at("1") + priority("2"), doubling)), "X", 1);
        assertAlways(22, run(adding, event(false, at("1") + priority("0"), doubling)), "X", 1);
        assertAlways(2, run(adding, event(true, at("1") + priority("0"), doubling)), "X", 1);
        assertMean(17, run(adding, event(false, at("1") + priority("1"), doubling)), "X", 1);
    }

    @Test
    void assignmentsAreSimultaneousAndMayTriggerOthers() {
        Result result = run(
                event(true, at("1"), set("X", "p"), set("p", "X")),
                event(true, trigger(apply("eq", "X", "0"), true, true), set("A", "3")));
        assertAlways(0, result, "X", 1);
        assertAlways(1, result, "p", 1);
        assertAlways(30, result, "A", 1);
    }

    /** Each arrival is counted one time unit later, so several executions of one event wait at once. */
    @Test
    void aStateTriggerFiresAgainAndItsDelaysOverlap() {
        String arrived = trigger(apply("gt", "Y", "0"), true, true);
        Result result = run(
                event(true, arrived, set("Y", "0")),
                event(false, arrived + delay("1"), set("p", apply("plus", "p", "1"))));
        assertAlways(0, result, "p", 1);
        assertMean(3, result, "p", 4);
    }

    @Test
    void aCompartmentChangesSizeAndKeepsItsAmounts() {
        Result result = run(event(true, at("1"), set("c", "5")), event(true, at("2"), set("p", "A")));
        assertAlways(20, result, "A", 2);
        assertAlways(4, result, "p", 2);
        Models.assertRefused(model(event(true, at("1"), set("c", "5"), set("A", "1"))), "size of 'c' may change");
    }
}
