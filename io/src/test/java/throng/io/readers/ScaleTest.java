package throng.io.readers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.io.readers.Models.assertFails;
import static throng.io.readers.Models.assertNotice;
import static throng.io.readers.Models.describe;
import static throng.io.readers.Models.experiment;
import static throng.io.readers.Models.initial;
import static throng.io.readers.Models.notices;
import static throng.io.readers.Models.reactions;
import static throng.io.readers.Models.read;
import static throng.io.readers.Sbml.apply;
import static throng.io.readers.Sbml.compartment;
import static throng.io.readers.Sbml.document;
import static throng.io.readers.Sbml.list;
import static throng.io.readers.Sbml.math;
import static throng.io.readers.Sbml.reaction;
import static throng.io.readers.Sbml.reference;

import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import throng.Experiment;
import throng.InputException;
import throng.internal.notes.ReaderNotes;
import throng.io.ModelFile;
import throng.model.Model;

/** How amounts become counts, and the advice when they cannot. */
class ScaleTest {
    private static final String MICROMOLE =
            "<listOfUnitDefinitions><unitDefinition id='u'><listOfUnits><unit kind='mole' scale='-6' exponent='1' multiplier='1'/></listOfUnits></unitDefinition></listOfUnitDefinitions>";

    private static ModelFile sbml(String unit, double size, double concentration) {
        return Models.file(document(
                "substanceUnits='" + unit + "'",
                MICROMOLE,
                compartment(size),
                list("Species", "<species id='A' compartment='c' initialConcentration='" + concentration + "'/>"),
                list("Reactions", reaction("J", reference("A"), "", math(apply("times", "c", "A"))))));
    }

    private static String refusal(Experiment experiment) {
        return assertThrows(InputException.class, experiment.until(1)::run).getMessage();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A = 5; B = 1000                         | 1
            A = 0.003; B = 1                        | 1000
            A = 0.25                                | 100
            A = 1.4e-7                              | 1e8
            A = 123.4                               | 1
            A = 6e23; B = 1e22                      | 1e-22
            A = 0; at time > 1: A = 0.02            | 100
            A = 0; species $Source = 0.1            | 10
            A = 0                                   | 1
            """)
    void autoTakesTheSmallestPowerOfTenThatGivesUsableCounts(String values, double scale) {
        ModelFile file = Models.file("A => B; A; " + values);
        assertEquals(scale, file.autoScale().scale());
        assertEquals(
                describe(file.scale(scale).model()), describe(file.autoScale().model()));
        assertTrue(file.autoScale().model().notices().get(0).startsWith("--scale auto chose --scale 1"));
        assertEquals(7, file.autoScale().scale(7).scale());
    }

    @Test
    void adviceNamesOnlyFlagsThatWork() {
        String both = refusal(experiment(sbml("u", 1e-15, 0.25).model()));
        assertTrue(
                both.endsWith(
                        "Use --amounts units (initial counts up to 151), or --scale 1e17 (initial counts up to 25)."),
                both);
        for (ModelFile file : List.of(
                sbml("mole", 1, 0.25),
                sbml("gram", 1, 0.25),
                sbml("item", 1, 0.25),
                Models.file("species A = 0.25"),
                Models.file("begin species\n1 A() 0.25\nend species\nbegin reactions\nend reactions\n"))) {
            String message = refusal(experiment(file.model()));
            assertTrue(message.endsWith("none. Use --scale 100 (initial counts up to 25)."), message);
        }
        assertFalse(refusal(experiment(read("species A = 1")).set("A", 0.25)).contains("--scale"));
    }

    @Test
    void theAdviceSucceedsForAnyAmounts() {
        Random random = new Random(1);
        Pattern advice = Pattern.compile("Use --scale (\\S+)((?: --set \\w=0)*) ");
        int withZeros = 0;
        for (int trial = 0; trial < 200; trial++) {
            String text = "species A = 0.3e-" + random.nextInt(25) + ", B = " + random.nextDouble() + "e"
                    + (random.nextInt(40) - 20) + ", C = 2 * k; k = 1";
            ModelFile file = Models.file(text);
            String message = refusal(experiment(file.model()).set("k", 0.7));
            Matcher found = advice.matcher(message);
            assertTrue(found.find(), message);
            Experiment advised = experiment(
                            file.scale(Double.parseDouble(found.group(1))).model())
                    .set("k", 0.7);
            for (String name : List.of("A", "B", "C")) {
                advised = found.group(2).contains(name) ? advised.set(name, 0) : advised;
            }
            withZeros += found.group(2).isEmpty() ? 0 : 1;
            assertTrue(initial(advised.observe("all", "A + B + C"), "all") > 0, message);
        }
        assertTrue(withZeros > 10 && withZeros < 190, withZeros + " needed --set");
    }

    @Test
    void ignoredUnitsAreMentionedByARunOnlyIfTheySeemMeant() {
        Model plain = sbml("mole", 1, 100).model();
        assertEquals(List.of(), plain.notices());
        assertNotice(ReaderNotes.of(plain).remarks().get(), "100 mole of 'A' is 100 individuals", "--scale");
        assertNotice(sbml("u", 1, 100).model().notices(), "100 × 1e-6 mole");
        assertNotice(sbml("mole", 2, 100).model().notices(), "200 mole");
        assertNotice(
                sbml("u", 1e-6, 1e6 / 1024).amountsInUnits().autoScale().model().notices(), "--scale auto");
        assertNotice(notices("unit substance = 1e-6 mole; species A = 5"), "units say moles");
        for (ModelFile quiet : List.of(sbml("item", 2, 100), sbml("u", 1, 100).scale(10))) {
            assertEquals(List.of(), quiet.model().notices());
            assertEquals(List.of(), ReaderNotes.of(quiet.model()).remarks().get());
        }
    }

    @Test
    void underAScaleFractionsAreMultipliedThrough() {
        ModelFile file = Models.file("J: $S => 0.5 A + 1.25 B; 3; S = 1; A = 0; B = 0");
        assertFails(InputException.class, file::model, "--scale auto");
        assertEquals(
                List.of("J: 4 S => 2 A + 5 B; 75"), reactions(file.scale(100).model()));
        assertNotice(file.scale(100).model().notices(), "J by 4");
        assertEquals(1, file.autoScale().model().reactions().size());
        ModelFile hopeless = Models.file("species A = 1; A => 0.00012347 A; A");
        assertFalse(
                assertThrows(InputException.class, hopeless::model).getMessage().contains("--scale"));
    }
}
