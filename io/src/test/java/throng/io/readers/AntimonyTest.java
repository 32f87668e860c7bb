package throng.io.readers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.io.readers.Models.assertFails;
import static throng.io.readers.Models.assertMean;
import static throng.io.readers.Models.assertNotice;
import static throng.io.readers.Models.assertRefused;
import static throng.io.readers.Models.describe;
import static throng.io.readers.Models.experiment;
import static throng.io.readers.Models.initial;
import static throng.io.readers.Models.notices;
import static throng.io.readers.Models.reactions;
import static throng.io.readers.Models.read;
import static throng.io.readers.Models.row;
import static throng.testing.Chance.assertWithinError;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import throng.Experiment;
import throng.Points;
import throng.Result;
import throng.SimulationException;
import throng.Table;
import throng.io.ModelFile;

/** What Antimony and roadrunner make of a text that leaves something out, or says it twice. */
class AntimonyTest {
    private static Result run(String text, double until) {
        return experiment(read(text))
                .until(until)
                .every(until)
                .replicates(20_000)
                .run();
    }

    @Test
    void speciesWithoutAValueStartAtZero() {
        String text = "S1 -> S2 + S3; k2*S1; k2 = 1; S1 = 10";
        assertMean(10 * (1 - Math.exp(-1)), run(text, 1), "S2", 1);
        assertEquals(List.of("Species without an initial value start at 0: S2, S3."), notices(text));
        assertNotice(notices(experiment(read(text)).set("S2", 4)), ": S3.");
        assertNotice(notices(text + "; s2 = 5"), "did you mean 's2'");
    }

    @Test
    void aSinkThatNothingReadsNeedsNoValue() {
        assertEquals(List.of(), notices("A -> $w; A; A = 10"));
        assertNotice(notices("A -> $w; A + w; A = 10"), "start at 0: w.");
    }

    @Test
    void parametersWithoutValuesAreNamedTogetherAndCanBeSupplied() {
        String text = "const k0\nA => ; (k0 + k1) * rat * A\nA = A0; rate = 1; k2 = 1; A1 = 1";
        assertRefused(text, "m:1: 'k0', 'k1', 'rat', 'A0' have no value. For 'rat', did you mean 'rate'? Give each");
        Result result = experiment(read(text))
                .set("k0", 0)
                .set("rat", 1)
                .set("A0", 100)
                .sweep(Points.of("k1", 1, 2))
                .until(1)
                .replicates(2000)
                .run();
        Table second = row(result, "A", 1).where("point", 1);
        assertWithinError(100 * Math.exp(-2), second.number("mean"), second.number("mean_se"), "A");
    }

    @Test
    void aValueThatShapesTheModelCanBeSuppliedToo() {
        ModelFile file = Models.file("index k = 1..K; => n X[k]; 1; X[k] = 0");
        Experiment experiment =
                experiment(file.set("K", 2).set("n", 3).model()).set("K", 2).set("n", 3);
        assertEquals(List.of("_J0[1]:  => 3 X[1]; 1", "_J0[2]:  => 3 X[2]; 1"), reactions(experiment.model()));
        assertEquals(List.of(), notices(experiment));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            2 * t           | For the clock, write 'time'.
            e^2             | exp(1)
            x               | Did you mean 'X'?
            """)
    void aMissingNameGetsAHint(String law, String hint) {
        assertRefused("X = 1; -> X; " + law, hint);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            10^400              | 10^400 overflows
            2 * big             | exp(1000 * X) overflows
            1 / (X - 1)         | divides by X - 1, which is 0. Guard
            X / zero            | divides by zero, which is 0. Give that
            sqrt(X - 2)         | sqrt(X - 2) is undefined
            piecewise(1, X > 5) | No condition
            X - 2               | --net-laws sign
            """)
    void aBadPropensityIsBlamedOnItsCause(String law, String cause) {
        Experiment experiment = experiment(read("X = 1; zero = 0; big := exp(1000 * X); => X; " + law))
                .until(1);
        assertFails(SimulationException.class, experiment::run, cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            J1 in c1: A => ; 0; J2 in c2: A => ; 0              | 500
            J1 in c2: A => ; 0; J2: A => ; 0 in c1; A => ; 0    | 200
            A in c1; J1 in c2: A => ; 0                         | 200
            A in c1; A in c2; A => ; 0                          | 500
            J: A => ; 0; J in c2                                | 500
            default_compartment = 3; A => ; 0                   | 300
            default_compartment = 3; J in c1: A => ; 0          | 200
            A => ; default_compartment                          | 100
            """)
    void aSpeciesIsInTheCompartmentThatAntimonyGivesIt(String text, double count) {
        assertEquals(count, initial(experiment(read("compartment c1 = 2, c2 = 5; A = 100; " + text)), "A"));
    }

    @Test
    void theDefaultCompartmentDilutes() {
        assertMean(2000 * Math.exp(-0.1), run("default_compartment = 2; A => ; 0.1*A; A = 1000", 2), "A", 2);
    }

    @Test
    void theLastOfConstAndVarHolds() {
        assertMean(1000 * Math.exp(-0.2), run("$A => ; 0.1*A; A = 1000; var A", 2), "A", 2);
        assertFalse(read("const species A = 1; var species A; A => ; A")
                .species()
                .get(0)
                .boundary());
        assertTrue(read("var species A = 1; $A => ; A").species().get(0).boundary());
    }

    @Test
    void theDatesOfAnExportAreSkipped() {
        assertEquals(
                describe(read("species A = 1")),
                describe(read("species A = 1; A created.year 2019; A modified.day 3")));
    }

    @Test
    void aSecondValueReplacesTheFirst() {
        String text = "k = 1; A = 2 * k\nA => ; A; k = 4";
        assertEquals(8, initial(experiment(read(text)), "A"));
        assertNotice(notices(text), "k (lines 1 and 2)");
    }

    @Test
    void anOrderThatAntimonyReadsOtherwiseAsksForBrackets() {
        String text = "species A = 1 || 1 && 0\nb = 0 || 0 && 0";
        assertEquals(1, initial(experiment(read(text)), "A"));
        assertNotice(notices(text), "m:1: ", "(a || b) && c", "brackets");
        assertNotice(notices("species A = not 2 < 1"), "(!a) < b");
        assertEquals(List.of(), notices("species A = 1 || (1 && 0); b = 1 && 0 || 1; c = not b"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"compartment c; c = ;", "compartment c", ""})
    void aCompartmentWithoutASizeHasSizeOne(String declaration) {
        String text = "species A in c = 3; A => ; c * A\n" + declaration;
        assertEquals(3, initial(experiment(read(text)), "A"));
        assertEquals(6, initial(experiment(read(text)).set("c", 2), "A"));
        assertNotice(notices(text), "size 1: c.");
    }

    @Test
    void allErrorsOfOneKindAreGivenTogether() {
        String values = "A = 1; B = 1\n";
        assertRefused(values + "a: A => ;\nb: B => ;\n", "m:2: ", "no rate", "b (line 3)");
        assertRefused(values + "a: A => 0.5 B; A\nb: B => 1.5 A; B", "m:2: ", "whole", "b (line 3)");
        assertRefused(values + "a: A -> B; A*(9 - B)\nb: B -> A; B*(9 - A)", "m:2: ", "--net-laws sign", "b (line 3)");
        assertRefused("species A = 0.1, B = 0.2, C = 7", "'A' starts at 0.1", "B = 0.2.");
        assertNotice(notices("species A = 1.2, B = 2.2, C = 7"), "'A' starts at 1.2", "B = 2.2.");
    }
}
