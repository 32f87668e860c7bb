package throng.io.readers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.io.readers.Models.assertFails;
import static throng.io.readers.Models.assertRefused;
import static throng.io.readers.Models.describe;
import static throng.io.readers.Models.experiment;
import static throng.io.readers.Models.initial;
import static throng.io.readers.Models.reactions;
import static throng.io.readers.Models.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import throng.InputException;
import throng.internal.notes.ReaderNotes;
import throng.io.ModelFile;
import throng.model.Event;
import throng.model.Expr;
import throng.model.Model;
import throng.testing.Places;

class TextLanguageTest {
    @Test
    void everyExampleRuns() throws IOException {
        try (Stream<Path> files = Files.list(Places.project("examples"))) {
            List<Path> models =
                    files.filter(file -> file.toString().endsWith(".ant")).toList();
            assertTrue(models.size() >= 8);
            for (Path file : models) {
                Model model = ModelFile.open(file).model();
                assertEquals(List.of(), Models.notices(experiment(model)));
                assertEquals(List.of(), ReaderNotes.of(model).remarks().get());
                assertTrue(experiment(model).until(1).replicates(10).run().events() > 0, file.toString());
            }
        }
    }

    @Test
    void familiesStandForWhatWouldBeWrittenOut() {
        Model family = read("""
                move[k]: X[k] => X[k + 1]; X[k] * sum(m, c[k, m] * X[m] where m != k) where k < K
                k X[k] => ; piecewise(X[k - 1], k > 1, 7) where c[k, k] > 0
                index k, m = 1..K
                c[k, m] = [[1, 2],
                           [3, 4]]
                X[k] = 10 * k
                K = half * 2; half = 1
                """);
        Model written = read("""
                move[1]: X[1] => X[2]; X[1] * (c[1,2] * X[2])
                _J0[1]: X[1] => ; 7
                _J0[2]: 2 X[2] => ; X[1]
                c[1,1] = 1; c[1,2] = 2; c[2,1] = 3; c[2,2] = 4
                X[1] = 10 * 1; X[2] = 10 * 2
                K = half * 2; half = 1
                """);
        assertEquals(describe(written), describe(family));
        assertEquals(Set.of("K", "half", "c[1,1]", "c[2,2]"), family.structuralParameters());
    }

    @Test
    void settingARangeReshapesTheModel() {
        ModelFile file = ModelFile.open(Places.project("examples/sis-degrees.ant"));
        Model three = file.set("K", 3).set("population", 49).model();
        assertEquals(List.of("I[1]", "I[2]", "I[3]"), three.recordedByDefault());
        assertEquals(Set.of("K"), three.structuralParameters());
        // 50 / (1 + 1/4 + 1/9) = 36.7, rounded up; a third of that is 12.
        assertEquals(12, initial(experiment(three).set("K", 3).set("population", 50), "I[1]"));
        assertFails(InputException.class, file.set("K", 2.5)::model, "sis-degrees.ant:4: ", "whole number");
    }

    @Test
    void concentrationsBecomeCountsThatFollowTheirCompartment() {
        Model model = read("""
                compartment cell = 10
                species A in cell = 3, B in cell = 5/cell, total in cell
                substanceOnly species N in cell = 7
                A + B => N; cell * k * A * B
                total := A + B
                k = 2
                at time > 1: A = 4
                """);
        assertEquals(List.of("_J0: A + B => N; k / cell * A * B"), reactions(model));
        assertEquals(List.of("A", "B", "total", "N"), model.recordedByDefault());
        assertEquals(
                "4 * cell", model.events().get(0).assignments().get(0).value().toString());
        assertEquals(35, initial(experiment(model), "total"), 1e-12);
        assertEquals(65, initial(experiment(model).set("cell", 20), "total"), 1e-12);
        assertEquals(7, initial(experiment(model).set("cell", 20), "N"));
        assertTrue(model.notices().get(0).contains("read as amounts"));
    }

    @Test
    void scaleAndFixApply() {
        ModelFile file = Models.file("S + I => 2 I; 3 * S * I; => S; 0.5; S = 0.99; I = 0.01");
        Model model = file.scale(100).fix("I").model();
        assertEquals(List.of("_J0: S + I => 2 I; 0.03 * S * I", "_J1:  => S; 50"), reactions(model));
        assertEquals(99, initial(experiment(model), "S"));
        assertTrue(model.species().get(1).boundary());
        assertFails(InputException.class, file.fix("s")::model, "--fix", "'s'", "Did you mean 'S'");
        assertFails(InputException.class, file.amountsInUnits()::model, "only to SBML");
        assertFails(InputException.class, () -> file.scale(0), "--scale");
    }

    @Test
    void declaredNamesWinOverBuiltInOnes() {
        Model model = read("""
                function exp(x) 2 * x end
                gene + index => ext; exp(inf) * β * min * min(in, pi)
                gene = 1; index = 1; ext = 0; inf = 2; β = 3; min = 4; in = 5
                """);
        assertEquals(
                List.of("_J0: gene + index => ext; 2 * inf * β * min * min(in, 3.141592653589793)"), reactions(model));
    }

    @Test
    void eventsKeepTheirOptions() {
        List<Event> events = read("""
                        X => ; X; X = 1; k = 1
                        plain: at (X < 1): X = 5
                        at 2 after X > 3 and time > 1, priority = k, t0 = false, persistent = false, fromTrigger = false:
                          X = 0,
                          k = X
                        """).events();
        Event plain = events.get(0);
        assertTrue(plain.trueBeforeStart() && plain.persistent() && plain.valuesFromTriggerTime());
        List<Event.Assignment> both =
                List.of(new Event.Assignment("X", Expr.of(0)), new Event.Assignment("k", Expr.symbol("X")));
        Event full = events.get(1);
        Expr trigger = Expr.parse("X > 3 && time > 1");
        assertEquals(
                new Event("_E0", trigger, Expr.of(2), Expr.symbol("k"), false, false, false, both, full.origin()),
                full);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A + B -> C; V*(kf*A*B - kr*C)     | V * kf * A * B       | V * kr * C
            A -> B; (A - B)/(1 + A + B)       | A / (1 + A + B)      | B / (1 + A + B)
            A + C -> B + C; C*(-kr*B + kf*A)  | kf * C * A           | kr * C * B
            A -> B; kf*A + -1*kr*B            | kf * A               | kr * B
            -> B; kf - kr*B                   | kf                   | kr * B
            A -> $B; V * net                  | V * kf * A           | V * kr * B
            A -> 2 A; kf*A - kr*A*(A - 1)     | kf * A               | kr * A * (A - 1)
            """)
    void netLawsAreSplit(String reaction, String forward, String reverse) {
        Model model = read("J: " + reaction + "\nA = 1; B = 1; C = 1; V = 1; kf = 1; kr = 1; net := kf*A - kr*B");
        assertEquals(
                List.of("J_forward: " + forward, "J_reverse: " + reverse),
                model.reactions().stream()
                        .map(r -> r.name() + ": " + r.propensity())
                        .toList());
        assertEquals(
                model.reactions().get(0).reactants(), model.reactions().get(1).products());
        assertEquals(1, model.notices().size());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 A -> B; k*A*(A - 1)       | true
            A -> B; (1 - k)*A           | true
            A -> B; k*A*exp(-B)         | true
            A -> 2 A; k*A*(1 - A/N)     | false
            A -> B; k*A*(N - B)         | false
            A -> B; k*(N - B)           | false
            A -> B; k*A*free            | false
            A -> B; max(0, A - B)       | false
            A -> B; A - B - k           | false
            -> B; k*B - k*B^2/N         | false
            """)
    void otherLawsAreLeftAloneOrRefused(String reaction, boolean oneWay) {
        String text = reaction + "\nA = 1; B = 1; k = 1; N = 9; free := N - B";
        if (oneWay) {
            assertEquals(describe(read(text.replace("->", "=>"))), describe(read(text)));
        } else {
            assertRefused(text, "m:1: ", "ambiguous");
        }
    }

    /** Each fault is put on the second line of a sound model. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            X => ; bta * X                          | Did you mean 'beta'
            const beat                              | Did you mean 'beta'
            a := b; b := a                          | through itself
            X => ;                                  | has no rate
            X => X                                  | ';' and the rate
            X => 0; 1                               | leave the side empty
            1.5 X => ; 1                            | whole number
            n X => ; 1; n = 1; at time > 1: n = 2   | an event sets
            X <-> ; 1                               | two reactions
            J: X => ; 1                             | named 'J'
            k = 2 beta                              | 2 * beta
            k = 0,5                                 | decimal point
            X => ; uniform(0, 1)                    | only in an initial value
            k = gamma(2)                            | To multiply
            function f(x) x * x end; k = f(normal(0, 1)) | more than once
            function f(x) f(x) end; k = f(1)        | calls itself
            time = 3                                | reserved
            k' 1                                    | the rate of change
            0 = X - 1                               | Algebraic
            k := delay(X, 1)                        | delay()
            k := rateOf(X)                          | rateOf()
            k is beta                               | Merging
            A: other()                              | Submodels
            import "other.txt"                      | 'import'
            constraint X + 5                        | must be a condition
            a := X; a = 1                           | two values
            X <- 5                                  | arrow
            --p--g--                                | DNA
            J.priority = 1                          | attribute
            at 30: X = 1                            | must be a condition
            at beta: X = 1                          | must be a condition
            at (time = 3): X = 1                    | '=='
            at X > 1, t0 = 2: X = 1                 | true or false
            end                                     | closes nothing
            model m                                 | never closed
            /* open                                 | never closed
            index k = 1..3; a = k                   | a value for each of k
            index k = 1..3; a[k] = [1, 2]           | needs 3 entries
            index k = 1..3; a[k] = 0; a[1] = 1      | 'where'
            index k = 1..3; a[k] = a[k + 1]         | runs from a[1] to a[3]
            index k = 1..3; k = 1                   | is an index
            index k = 1..X                          | is a species
            index k = 1..n; n = poisson(3)          | before the run
            index k = 1..n; n = sum(k, 1)           | its own range
            index k = 1..2; index m = 1..k          | cannot use an index
            index k = 5..1                          | lower end first
            """)
    void faultsAreLocatedAndNamed(String line, String fragment) {
        assertRefused("J: X => ; beta * X; X = 5; beta = 1\n" + line + "\n", "m:2: ", fragment);
    }

    @Test
    void theMainModelIsNeverAStrayStatement() {
        String two = "model *a\n=> X; 1; X = 0\nend\nmodel b\n=> Y; 1; Y = 0\nend\n";
        assertEquals("a", read(two).name());
        assertEquals("b", read(two.replace("*", "")).name());
        assertRefused(two + "X = 5", "m:7: ", "outside");
        assertRefused("# nothing\n", "no species");
    }
}
