package throng.io.readers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.io.readers.Models.assertAlways;
import static throng.io.readers.Models.assertFails;
import static throng.io.readers.Models.assertMean;
import static throng.io.readers.Models.assertRefused;
import static throng.io.readers.Models.read;
import static throng.io.readers.Models.row;
import static throng.testing.Chance.assertWithinError;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import throng.Experiment;
import throng.InputException;
import throng.Result;
import throng.SimulationException;
import throng.internal.syntax.FormulaPrinter;
import throng.stepping.CompiledModel;
import throng.stepping.Population;
import throng.testing.Configuration;
import throng.testing.Results;
import throng.theory.Theory;

/** Rate rules, in closed form and under {@code hybrid}, against their known solutions. */
class RateRulesTest {
    private static Experiment experiment(String text) {
        return Models.experiment(read(text)).replicates(1);
    }

    private static double value(Result result, String variable, double time) {
        return row(result, variable, time).number("mean");
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource(Configuration.ALL)
    void growthInClosedFormDrivesALawUnderAnyMethod(Configuration configuration) {
        Result result = configuration
                .apply(experiment("V' = 0.1 * V; V = 1; => X; V; X = 0"))
                .until(10)
                .every(5)
                .replicates(configuration.exact() ? 4000 : 200)
                .run();
        assertMean(10 * (Math.E - 1), result, "X", 10);
        assertEquals(Math.E, value(result, "V", 10), 1e-14);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-12, 1e-5, 0.5, 1e6, -0.5})
    void aLinearRuleIsSolvedAtAnyRate(double g) {
        Result result = experiment("x' = k - loss; loss := g * x; x = 2; k = 3; g = 1; at time >= 1: k = 0")
                .set("g", g)
                .until(2)
                .every(1)
                .run();
        assertEquals("direct", result.method());
        double first = 2 * Math.exp(-g) + (g == 0 ? 3 : -3 * Math.expm1(-g) / g);
        assertEquals(first, value(result, "x", 1), 1e-11 * first);
        assertEquals(first * Math.exp(-g), value(result, "x", 2), 1e-11 * first);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "hybrid"})
    void aCellDividesOnTime(String method) {
        Result result = experiment("V' = V; V = 1; last = 0; at V >= 2: V = V / 2, last = time")
                .method(method)
                .until(7)
                .every(7)
                .run();
        assertEquals(10 * Math.log(2), value(result, "last", 7), 1e-12);
        assertEquals(Math.exp(7) / 1024, value(result, "V", 7), 1e-12);
    }

    /** Logistic growth from 1 towards 4 reaches 2 after ln 3. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-5, 1e-8, 1e-11})
    void aTriggerIsLocatedToTheTolerance(double tolerance) {
        Result result = experiment("V' = V * (1 - V / 4); V = 1; last = 0; at V >= 2: V = 1, last = time")
                .tolerance(tolerance)
                .until(5)
                .every(5)
                .run();
        assertEquals("hybrid", result.method());
        assertEquals(4 * Math.log(3), value(result, "last", 5), 10 * tolerance);
        assertTrue(result.notices().toString().contains(FormulaPrinter.number(tolerance)));
    }

    /** g x / k is Beta(k₁/g, k₀/g) in the long run: here Beta(2, 3), with mean 0.4 and mean square 0.2. */
    @Test
    void aSwitchingGeneGivesABetaDistribution() {
        Result result = experiment("Off => G; 2 * Off; G => Off; 3 * G; Off = 1; G = 0; x' = 5 * G - x; x = 0")
                .observe("share", "x / 5")
                .observe("square", "share^2")
                .until(15)
                .every(15)
                .replicates(5000)
                .run();
        assertMean(0.4, result, "share", 15);
        assertMean(0.2, result, "square", 15);
    }

    /** y follows cos t a billion times faster than it moves, and x = 1 / (1 + t). So X is Poisson(5 (t + sin t + ln(1 + t))). */
    @ParameterizedTest
    @ValueSource(doubles = {20, 1e9})
    void firingsFollowAHazardThatIsIntegratedStiffOrNot(double speed) {
        Result result = experiment(
                        "y' = -s * (y - cos(time)) - sin(time); y = 1; x' = -x^2; x = 1; s = 1; => X; 5 * (1 + y + x); X = 0")
                .set("s", speed)
                .observe("square", "(X - 5 * (2 + sin(2) + ln(3)))^2")
                .until(2)
                .every(2)
                .replicates(600)
                .run();
        double mean = 5 * (2 + Math.sin(2) + Math.log(3));
        assertMean(mean, result, "X", 2);
        assertMean(mean, result, "square", 2);
        assertEquals(Math.cos(2), row(result, "y", 2).number("min"), 1e-6);
        assertEquals(1.0 / 3, row(result, "x", 2).number("max"), 1e-6);
    }

    /** Robertson's problem at time 40 (Hairer and Wanner, 1996), and a trigger inside an implicit step. */
    @Test
    void stiffRulesAreFollowed() {
        Experiment robertson = experiment(
                "a' = -0.04*a + 1e4*b*c; b' = 0.04*a - 1e4*b*c - 3e7*b^2; c' = 3e7*b^2; a = 1; b = 0; c = 0; when = 0; at a <= 0.7158270687: when = time");
        Result result = robertson.times(40, 1e9).run();
        assertEquals(0.7158270687, value(result, "a", 40), 1e-7);
        assertEquals(9.185534765e-6, value(result, "b", 40), 1e-11);
        assertEquals(1, value(result, "c", 1e9), 1e-5);
        assertEquals(40, value(robertson.until(1000).every(1000).run(), "when", 1000), 1e-4);
    }

    @Test
    void aShortPulseAndAJumpInARateAreNotMissed() {
        Result result = experiment(
                        "x' = piecewise(1000, time > 5 && time < 5.001, 0); x = 0; y' = piecewise(1, x > 0.5, 0); y = 0")
                .until(100)
                .every(100)
                .run();
        assertEquals(1, value(result, "x", 100), 1e-8);
        assertEquals(100 - 5.0005, value(result, "y", 100), 1e-6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"x' = 1", "x' = x^2"})
    void aStoppedReplicateHoldsItsVariables(String rule) {
        Result result = experiment(rule + "; x = 0.5")
                .stopWhen("x >= 2")
                .passage("x >= 2")
                .until(4)
                .every(1)
                .run();
        assertEquals(2, value(result, "x", 4), 1e-9);
        assertTrue(value(result, "x", 1) < 2);
    }

    @Test
    void rulesFormFamiliesAndFollowConcentrations() {
        Result family = experiment("index k = 1..3; x[k]' = k; x[k] = 0")
                .until(2)
                .every(2)
                .run();
        assertAlways(6, family, "x[3]", 2);
        Result scaled = Models.experiment(Models.file("compartment C = 1; C' = 1; species S in C = 2; S' = 3")
                        .scale(10)
                        .model())
                .replicates(1)
                .until(1)
                .every(1)
                .run();
        assertEquals(10 * 2 * 5, value(scaled, "S", 1), 1e-5);
    }

    @Test
    void aConcentrationIsCarriedAcrossADelayIntoTheLargerVolume() {
        Result result = experiment("compartment C = 1; C' = 1; species $S in C = 2; at 1 after time >= 1: S = 3 * S")
                .until(2)
                .every(2)
                .run();
        assertEquals(3 * (2.0 / 2) * 3, value(result, "S", 2), 1e-12);
    }

    @ParameterizedTest
    @ValueSource(strings = {"direct", "tau-leap", "hybrid"})
    void aClockThatIsResetIsNeverReadBeforeItsReset(String method) {
        Result result = experiment("age' = 1; age = 0; => X; age; X = 0; at age > 1: age = 0")
                .method(method)
                .until(1.5)
                .every(0.5)
                .run();
        assertAlways(0, result, "age", 1);
    }

    /** Over a long rest the integrator may leave x a little below zero, which must not fail the next advance. */
    @Test
    void aLawThatHasDecayedToRoundingErrorIsZero() {
        Population population = CompiledModel.of(Experiment.of(read("x' = -x - x^3; x = 1; => X; x; X = 0")), "x")
                .start(1, 1);
        population.set("x", new double[] {-1e-17});
        population.advanceTo(1);
        assertEquals(0, population.get("X")[0]);
    }

    @Test
    void aValueMayStartFromARuleOfTheVariable() {
        assertEquals(
                6,
                value(
                        experiment("x' = k; k = twice; twice := 2 * x; x = 2")
                                .until(1)
                                .every(1)
                                .run(),
                        "x",
                        1),
                1e-9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"V' = r * V", "V' = r * V * G"})
    void aPopulationCarriesItsVariables(String rule) throws IOException {
        CompiledModel model = CompiledModel.of(
                Experiment.of(read(rule + "; V = 1; r = 1; => X; V; X = 0; G => ; 0; G = 1")), "r", "V");
        Population population = model.start(2000, 1);
        population.advanceTo(1);
        assertEquals(Math.E, population.get("V")[0], 1e-6);
        ByteArrayOutputStream saved = new ByteArrayOutputStream();
        population.save(saved);
        population = model.load(new ByteArrayInputStream(saved.toByteArray()));
        population.set("r", new double[2000]);
        population.set("V", population.get("2 * V"));
        population.advanceTo(2);
        assertEquals(2 * Math.E, population.get("V")[1999], 1e-6);
        double mean = 3 * Math.E - 1;
        assertWithinError(
                mean, Arrays.stream(population.get("X")).average().orElseThrow(), Math.sqrt(mean / 2000), "X");
    }

    @Test
    void hybridPathsDoNotDependOnThreads() {
        Experiment feedback = experiment(
                        "x' = G - x; x = 0; => G; 1 / (1 + x); G => ; after(gamma(2, 1)); G = 0; at x > 2: x = uniform(0, 1)")
                .until(20)
                .replicates(300)
                .keepEvents(2);
        Results.assertSameBits(feedback.threads(1).run(), feedback.threads(3).run());
    }

    @Test
    void theRateEquationsFollowRulesReactionsAndEvents() {
        Experiment model = experiment("V' = V; V = 1; at V >= 2: V = V / 2; made: => X; V; X = 0; y' = X; y = 0")
                .observe("all", "fired(made)")
                .until(1)
                .every(0.5);
        Result result = Theory.predict(model.method("ode"));
        assertEquals(Math.exp(0.5) - 1.5, value(result, "y", 0.5), 1e-7);
        assertEquals(Math.E / 2, value(result, "V", 1), 1e-7);
        assertEquals(Math.E / 2, value(result, "X", 1), 1e-7);
        assertEquals(Math.E / 2, value(result, "all", 1), 1e-7);
        assertFails(
                InputException.class,
                () -> Theory.predict(model),
                "lna cannot follow the rate rule for 'V'",
                "--method ode");
        assertFails(
                SimulationException.class,
                () -> Theory.predict(
                        experiment("x' = 1; x = 0; X => ; x; X = 1").until(2).method("ode")),
                "The mean of 'X' is -");
        assertFails(InputException.class, () -> Theory.predict(model.method("master")), "master cannot follow");
        assertFails(
                SimulationException.class,
                () -> Theory.predict(experiment("x' = x^2; x = 1").until(2).method("ode")),
                "past time 1.",
                "'x'");
    }

    @Test
    void mistakesAreNamed() {
        assertRefused("X' = 1; X => ; X; X = 1", "changes 'X', which has a rate rule");
        assertRefused("x' = 1; x' = 2; x = 0", "two rate rules");
        assertRefused("x' = 1; x := 2", "a rule already fixes it");
        assertRefused("x' = 1", "'x' has no value");
        assertRefused("n' = 1; n = 1; => n X; 1", "has a rate rule");
        assertFails(
                SimulationException.class,
                experiment("x' = x^2; x = 1").until(2)::run,
                "Replicate 0 failed at time 1",
                "m:1",
                "rate rule for 'x'",
                "limits it");
        assertFails(
                SimulationException.class,
                experiment("x' = 100 * x; x = 1").until(10)::run,
                "Replicate 0 failed at time 3.45387",
                "rate rule for 'x'");
        assertFails(
                SimulationException.class,
                experiment("x' = sqrt(1 - time); x = 1").until(2)::run,
                "failed at time",
                "rate rule for 'x'");
        assertFails(
                SimulationException.class,
                experiment("x' = -1 - x^2; x = 1; J: => X; x; X = 0").until(2)::run,
                "failed at time",
                "'J'");
        assertFails(
                SimulationException.class,
                experiment("x' = 1 / (1 - time); x = 0").until(3).every(3)::run,
                "failed at time 0.9999",
                "rate rule for 'x'");
        assertFails(
                SimulationException.class,
                experiment("x' = x^2; x = 1; => X; x; X = 0").until(3).every(3)::run,
                "rate rule for 'x'");
        Experiment integrated = experiment("x' = -x^2; x = 1").until(1);
        assertFails(
                InputException.class,
                integrated.method("direct")::run,
                "direct cannot follow the rate rule for 'x'",
                "hybrid");
        assertFails(InputException.class, integrated.tolerance(0)::run, "--tolerance must be");
        assertFails(InputException.class, integrated.epsilon(0.1)::run, "Replace --epsilon");
        assertFails(
                InputException.class,
                integrated.observe("top", "peak(x)")::run,
                "peak(x) reads a variable with a rate rule");
        assertFails(
                InputException.class,
                experiment("x' = 1; x = 1").until(1).tolerance(1e-6)::run,
                "applies only to --method hybrid");
    }
}
