package throng.io.readers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static throng.io.readers.Models.assertAlways;
import static throng.io.readers.Models.assertFails;
import static throng.io.readers.Models.assertMean;
import static throng.io.readers.Models.assertNotice;
import static throng.io.readers.Models.describe;
import static throng.io.readers.Models.experiment;
import static throng.io.readers.Models.notices;
import static throng.io.readers.Models.reactions;
import static throng.io.readers.Models.read;
import static throng.io.readers.Models.row;
import static throng.testing.Chance.assertWithinError;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import throng.Experiment;
import throng.Points;
import throng.Result;
import throng.SimulationException;
import throng.internal.access.Experiments;
import throng.internal.setup.Setup;
import throng.io.ModelFile;
import throng.model.Expr;
import throng.model.Model;
import throng.testing.Configuration;

/** Laws that are legal but doubtful, and the options that read them another way. */
class LawReadingTest {
    private static final String VALUES = "\nspecies A = 7, B = 2, C = 3; k = 0.5; N = 20; pair := k * A^2";

    private static double value(Model model, Expr formula, Map<String, Double> counts) {
        Experiment experiment = experiment(model).until(1);
        for (Map.Entry<String, Double> count : counts.entrySet()) {
            experiment = experiment.set(count.getKey(), count.getValue());
        }
        Setup setup = Experiments.setup(experiment);
        return setup.network().compile(formula).evaluate(setup.initialValues().at(0, notice -> {}));
    }

    @Test
    void aNetLawMarkedOneWayKeepsItsMeaningAndGetsANotice() {
        String text = "J: A => B; 0.1*A - 0.1*B; K: A => B; A - B; A = 10000; B = 0";
        assertEquals("J: A => B; 0.1 * A - 0.1 * B", reactions(read(text)).get(0));
        assertNotice(notices(text), "too little noise: J, K.", "'->'");
        assertEquals(4, read(text.replace("=>", "->")).reactions().size());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "A => 2 A; k*A*(1 - A/N)",
                "=> A; k*(N - A)",
                "A => B; (1 - k)*A",
                "2 A => B; k*A*(A - 1)",
                "A => B; k*A^2",
                "2 $C => A; C^2",
                "A + B => 2 B; A*B"
            })
    void soundLawsStayQuiet(String reaction) {
        assertEquals(List.of(), notices(reaction + VALUES));
    }

    @Test
    void reactionsThatChangeNothingAreNamedTogether() {
        assertNotice(
                notices("a: A => A; k; b: A + B => B + A; k; c: $C => ; k; d: A => B; A" + VALUES),
                "changes nothing",
                ": a, b, c.");
    }

    /** With A = 7 and B = 2. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 A => B; k*A*A                 | 21
            A + A => B; A^2*k/2             | 10.5
            3 A => B; A^3                   | 210
            2 A + 2 B => C; (A*B)^2         | 84
            2 A + B => 3 A; A*B*A/(1 + A)   | 10.5
            2 A => B; pair                  | 21
            2 A => B; 2*(A^2 + B*A^2)       | 252
            2 A => B; (A/2)^2               | 10.5
            """)
    void powersOfAReactantCanBeReadAsFallingFactorials(String reaction, double expected) {
        assertNotice(notices(reaction + VALUES), "--falling-factorials");
        Model model = Models.file(reaction + VALUES).fallingFactorials().model();
        assertEquals(expected, value(model, model.reactions().get(0).propensity(), Map.of()), 1e-12);
        assertEquals(List.of(), model.notices());
    }

    /** By detailed balance, 0, 1 and 2 dimers have the weights 1 : 12 : 12, or with plain powers 1 : 16 : 32. */
    @Test
    void dimersReachTheEquilibriumOfTheirReading() {
        ModelFile file = Models.file("2 M => D; M^2; D => 2 M; D; M = 4; D = 0");
        Map.of(file, 80 / 49.0, file.fallingFactorials(), 36 / 25.0)
                .forEach((reading, mean) -> assertMean(
                        mean,
                        experiment(reading.model())
                                .until(5)
                                .every(5)
                                .replicates(200_000)
                                .run(),
                        "D",
                        5));
    }

    /** On average there are 5 firings forward up to time 1, and 80 back from then to time 5. */
    @ParameterizedTest
    @MethodSource(Configuration.EXACT)
    void aLawThatTurnsNegativeRunsBackwards(Configuration configuration) {
        Model model =
                Models.file("X = 1000; => X; 10*(1 - time)").netLawsBySign().model();
        assertNotice(model.notices(), "keeps the drift and understates the noise");
        Result result = configuration
                .apply(experiment(model))
                .until(5)
                .every(5)
                .replicates(4000)
                .run();
        assertMean(925, result, "X", 5);
        assertWithinError(85, row(result, "X", 5).number("variance"), 85 * Math.sqrt(2.0 / 4000), "variance");
    }

    @Test
    void signsLeaveAloneWhatSplitsOrCannotBeNegative() {
        ModelFile file = Models.file(
                "A -> B; k*A - B; 2 A => B; k*A/2*(A - 1); A => ; (1 - k)*A*exp(-B); B => ; abs(A - B)" + VALUES);
        assertEquals(describe(file.model()), describe(file.netLawsBySign().model()));
    }

    private static String randomLaw(Random random, int depth) {
        if (depth == 0) {
            return List.of("A", "B", "C", "k", "N", "2", "pair").get(random.nextInt(7));
        }
        String form = List.of(
                        "(%s + %s)",
                        "(%s - %s)", "(%s - %s)", "%s * %s", "%s * %s", "%s / (1 + (%s)^2)", "-min(%s, %s)")
                .get(random.nextInt(7));
        return form.formatted(randomLaw(random, random.nextInt(depth)), randomLaw(random, depth - 1));
    }

    @Test
    void underSignsAnyLawKeepsItsDriftAndNoPropensityIsNegative() {
        Random random = new Random(1);
        int twoWay = 0;
        for (int trial = 0; trial < 400; trial++) {
            String law = randomLaw(random, 3);
            Model model = Models.file((trial % 2 == 0 ? "A -> B; " : "A => B; ") + law + VALUES)
                    .netLawsBySign()
                    .model();
            twoWay += model.reactions().size() - 1;
            for (int state = 0; state < 4; state++) {
                Map<String, Double> counts =
                        Map.of("A", (double) random.nextInt(30), "B", (double) random.nextInt(30), "C", (double)
                                random.nextInt(3));
                double[] rates = model.reactions().stream()
                        .mapToDouble(reaction -> value(model, reaction.propensity(), counts))
                        .toArray();
                double back = rates.length > 1 ? rates[1] : 0;
                assertTrue(rates[0] >= 0 && back >= 0, law);
                assertEquals(value(model, Expr.parse(law), counts), rates[0] - back, 1e-9 * (1 + rates[0] + back), law);
            }
        }
        assertTrue(twoWay > 100 && twoWay < 380, twoWay + " of 400 ran both ways");
    }

    /** Infection only relabels, so each of the 4 individuals lives for an exponential time. */
    @ParameterizedTest
    @MethodSource(Configuration.EXACT)
    void aLawThatIsUndefinedOnceAReactantIsUsedUpIsZero(Configuration configuration) {
        Model model = read("S + I => 2 I; 2*S*I/(S + I); I => ; I; S => ; S; S = 3; I = 1");
        Result result = configuration
                .apply(experiment(model))
                .observe("N", "S + I")
                .until(30)
                .every(1.5)
                .replicates(100_000)
                .run();
        assertMean(4 * Math.exp(-1.5), result, "N", 1.5);
        assertAlways(0, result, "N", 30);
    }

    @ParameterizedTest
    @MethodSource(Configuration.ALL)
    void everyKindOfUndefinedLawStopsAtZero(Configuration configuration) {
        assumeFalse(configuration.isBinomial(), "It refuses a reaction that uses up two");
        Model model = read("""
                A => ; A * ln(100 / A)
                B => ; 20 / B
                C => ; share; share := 9 * C / (C + none)
                2 D => ; D * (D - 1) / (D - 1)
                A = 5; B = 5; C = 5; D = 5; none = 0
                """);
        if (configuration.exact()) {
            Result result = configuration
                    .apply(experiment(model))
                    .until(60)
                    .replicates(100)
                    .run();
            Map.of("A", 0, "B", 0, "C", 0, "D", 1).forEach((name, end) -> assertAlways(end, result, name, 60));
        } else {
            Experiment empty =
                    experiment(model).set("A", 0).set("B", 0).set("C", 0).set("D", 1);
            assertEquals(
                    0, configuration.apply(empty).until(1).replicates(2).run().events());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"A => ; A / B; A = 3; B = 0; B => ; B", "A => ; 1 / (A + B); A = 0; B = 1; B => ; 0"})
    void otherFaultsOfSuchLawsAreStillErrors(String text) {
        assertFails(SimulationException.class, experiment(read(text)).until(100)::run, "'_J0'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A => B; k*A/(N + A)                             | false
            A => B; k/(1 + N/A)                             | false
            A => B; A^k/(N^k + A^k)                         | false
            A + B => 2 B; A*B/all; all := A + B + C         | false
            A + B => 2 B; A*B/max(1, A + B); B => ; B       | false
            A + B => 2 B; A*B/(A + B); B => ; B             | true
            A => B; A/(A + B); at time > 1: B = 0           | true
            A => B; k*A/(N + A); at time > 1: N = N/2       | false
            A => B; k*A/(N + A); at time > 1: N = 0         | true
            """)
    void onlyALawThatCanBeUndefinedIsGuarded(String text, boolean guarded) {
        Model model = read(text + VALUES);
        Expr simulated = Experiments.setup(experiment(model).until(1)).network().law(0);
        assertEquals(guarded, !simulated.equals(model.reactions().get(0).propensity()), simulated.toString());
    }

    @Test
    void aSweptConstantThatReachesZeroIsGuardedAgainst() {
        Result result = experiment(read("A => ; 9*A/(N + A)" + VALUES))
                .sweep(Points.of("N", 1, 0))
                .until(30)
                .replicates(10)
                .run();
        assertEquals(0, row(result, "A", 30).where("point", 1).number("max"));
    }
}
