package throng.theory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.theory.Checks.assertClose;
import static throng.theory.Checks.assertMentions;
import static throng.theory.Checks.assertNotice;
import static throng.theory.Checks.mean;
import static throng.theory.Checks.pair;
import static throng.theory.Checks.variance;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import throng.Experiment;
import throng.InputException;
import throng.Points;
import throng.Result;
import throng.SimulationException;
import throng.model.Event;
import throng.model.Expr;
import throng.model.Model;
import throng.model.Origin;
import throng.model.Species;

/** Linear networks with closed forms, on which the linear noise approximation and the master equation are both exact. */
class ExactMomentsTest {
    private static Result predict(String method, Model.Builder model, double until) {
        return Theory.predict(
                Experiment.of(model.build()).method(method).until(until).every(until / 2));
    }

    private static void assertPoisson(double expected, Result result, double time) {
        assertClose(expected, mean(result, "X", time), 1e-8);
        assertClose(expected, variance(result, "X", time), 1e-8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lna", "master"})
    void immigrationAndDeath(String method) {
        Result result = Theory.predict(Experiment.of(Models.immigrationDeath().build())
                .method(method)
                .until(5)
                .every(0.7)
                .observe("twice", "2*X + time")
                .correlation(1.4));
        assertPoisson(5 * (1 - Math.exp(-1.4)), result, 0.7);
        assertPoisson(5 * (1 - Math.exp(-10)), result, 5);
        assertClose(2 * mean(result, "X", 5) + 5, mean(result, "twice", 5), 1e-12);
        assertClose(4 * variance(result, "X", 5), variance(result, "twice", 5), 1e-12);
        assertClose(5, result.table("stationary").number(0, "variance"), 1e-9);
        assertClose(
                10 * Math.exp(-2.8),
                pair(result, "correlation", "X", "twice").where("lag", 1.4).number("covariance"),
                1e-8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lna", "master"})
    void timeInALaw(String method) {
        assertPoisson(9, predict(method, Models.of("X = 0", "=> X; 2*time"), 3), 3);
        assertPoisson(Math.PI + 2, predict(method, Models.of("X = 0", "=> X; 1 + sin(time)"), Math.PI), Math.PI);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lna", "master"})
    void noPulseIsTooShort(String method) {
        Model.Builder pulse =
                Models.of("X = 0", "=> X; dose").rule("dose", "piecewise(4096, time > 3 && time < 3 + 1/1024, 0)");
        assertPoisson(4, predict(method, pulse, 100), 100);
        assertPoisson(6, predict(method, Models.of("X = 0", "=> X; piecewise(1, time % 7 < 2, 0)"), 20), 20);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lna", "master"})
    void eventsSetCounts(String method) {
        Result refill = predict(method, Models.of("X = 0", "X => ; X").event("e", "time >= 5", "X", "10"), 6);
        assertClose(10 / Math.E, mean(refill, "X", 6), 1e-9);
        assertClose(10 / Math.E * (1 - 1 / Math.E), variance(refill, "X", 6), 1e-9);

        // A sample at the time of an event comes after it, also at the very end.
        Model.Builder doubling = Models.of("X = 0", "=> X; 3")
                .event("middle", "time >= 1", "X", "2*X + 1")
                .event("end", "time >= 2", "X", "X + 100");
        Result result = predict(method, doubling, 2);
        assertClose(7, mean(result, "X", 1), 1e-9);
        assertClose(12, variance(result, "X", 1), 1e-9);
        assertClose(110, mean(result, "X", 2), 1e-9);
        assertClose(15, variance(result, "X", 2), 1e-9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lna", "master"})
    void delayedEventOnASweptTimeSetsAParameter(String method) {
        List<Event.Assignment> lockdown = List.of(new Event.Assignment("k", Expr.parse("k/10")));
        Model model = Models.of("X = 0", "=> X; k")
                .parameter("k", 10)
                .parameter("start", 0)
                .add(new Event(
                        "e", Expr.parse("time >= start"), Expr.of(0.5), null, false, true, true, lockdown, Origin.CODE))
                .build();
        Result result =
                Theory.predict(Experiment.of(model).method(method).until(4).sweep(Points.of("start", 0, 2, 9)));
        double[] means = result.table("moments").where("time", 4).numbers("mean");
        assertClose(8.5, means[0], 1e-9);
        assertClose(26.5, means[1], 1e-9);
        assertClose(40, means[2], 1e-9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lna", "master"})
    void stationaryStateFollowsTheLastEvent(String method) {
        Model model =
                Models.immigrationDeath().event("e", "time >= 1", "k", "30").build();
        Result result =
                Theory.predict(Experiment.of(model).method(method).until(2).stationary());
        assertClose(15, result.table("stationary").number("variance"), 1e-9);
        assertNotice(result, "after its last change, at time 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"lna", "master"})
    void ratesTenOrdersApart(String method) {
        Result result = predict(method, Models.of("A = 3; B = 3", "A => ; 0.1*A", "B => ; 1e9*B"), 10);
        assertClose(3 / Math.E, mean(result, "A", 10), 1e-7);
        assertClose(3 / Math.E * (1 - 1 / Math.E), variance(result, "A", 10), 1e-7);
        assertEquals(0, mean(result, "B", 10), 1e-10);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lna", "master"})
    void hugeCountsAndBoundarySpecies(String method) {
        Model.Builder model = Models.of("X = 1e12", "Source => X; Source")
                .add(new Species("Source", Expr.of(0.5), true, Origin.CODE));
        Result result = predict(method, model, 2);
        assertEquals(1e12 + 1, mean(result, "X", 2), 0.01);
        assertClose(1, variance(result, "X", 2), 1e-9);
        assertEquals(0.5, mean(result, "Source", 2), 1e-15);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lna", "master"})
    void nothingMoves(String method) {
        Result result =
                Theory.predict(Experiment.of(Models.of("X = 4", "X => X; 1").build())
                        .method(method)
                        .until(8)
                        .histogram()
                        .spectrum()
                        .crossings()
                        .correlation(1));
        assertEquals(4, result.table("stationary").number("mean"));
        assertEquals(0, result.table("stationary").number("variance"));
        assertEquals(4, result.table("histogram").where("time", Double.NaN).number("low"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"lna", "master"})
    void aFailingPointIsNamedAndDoesNotEndTheSweep(String method) {
        Experiment experiment =
                Experiment.of(Models.immigrationDeath().build()).method(method).until(1);
        Result result = Theory.predict(experiment.sweep(Points.of("k", 1, -1, 2)));
        assertEquals(1, result.failures().size());
        assertTrue(result.failures().get(0).startsWith("Point 1 (k = -1): Reaction 'r0' has the propensity -1"));
        assertEquals(3, result.table("points").rows());
        assertEquals(0, result.table("moments").where("point", 1).rows());
        assertEquals(101, result.table("moments").where("point", 2).rows());
        assertThrows(SimulationException.class, () -> Theory.predict(experiment.set("k", -1)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ode", "lna", "master"})
    void refusesWhatWouldBeAnotherModel(String method) {
        assertRefused(method, Models.immigrationDeath().event("cap", "X > 5", "k", "0"), "'cap' happens at a time");
        assertRefused(method, Models.immigrationDeath().event("e", "time > 1", "k", "X"), "sets 'k' from the counts");
        assertRefused(method, Models.of("X = poisson(3)", "X => ; X"), "--set X=VALUE");
        assertRefused(
                method,
                Models.immigrationDeath().event("a", "time > 1", "X", "2*X").event("b", "time > 1", "X", "X + 1"),
                "their order matters");
        assertThrows(SimulationException.class, () -> predict(method, Models.of("X = 3", "X => ; 1"), 10));
    }

    private static void assertRefused(String method, Model.Builder model, String words) {
        assertMentions(assertThrows(InputException.class, () -> predict(method, model, 2)), words);
    }
}
