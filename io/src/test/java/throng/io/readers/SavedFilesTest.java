package throng.io.readers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static throng.io.readers.Models.assertFails;
import static throng.io.readers.Models.describe;
import static throng.io.readers.Models.read;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import throng.InputException;
import throng.io.ModelFile;

/** Files as editors, word processors and exporters leave them. */
class SavedFilesTest {
    private static final String CLEAN = """
            # Café model, 5 µM
            J0: S + $E -> I; cell * hill(S, K) * E
            E0: at (time >= 2): K = K - 1e-1
            compartment cell = 2
            species S in cell = 10, I in cell = 4/cell, E in cell = 1
            K = 3
            function hill(x, K) x / (K + x) end
            """;

    @Test
    void encodingsAndLineEndsGiveTheCleanModel() {
        for (String text : List.of(CLEAN, NetReaderTest.NETWORK, SbmlTest.CONCENTRATIONS)) {
            List<String> clean = describe(read(text));
            for (String ending : List.of("\n", "\r\n", "\r")) {
                for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252")) {
                    boolean mayLackMark = !encoding.equals("UTF-32LE");
                    String mark = encoding.startsWith("UTF") ? "\uFEFF" : "";
                    for (String start : List.of(mark, mayLackMark ? "" : mark)) {
                        byte[] bytes = (start + text.replace("\n", ending)).getBytes(Charset.forName(encoding));
                        assertEquals(clean, describe(ModelFile.of("m", bytes).model()), encoding);
                    }
                }
            }
        }
    }

    @Test
    void pastedCharactersMeanWhatTheyLookLike() {
        List<String> clean = describe(read(CLEAN));
        List.of(
                        Map.entry(" ", "\t"),
                        Map.entry(" ", "\u00A0"),
                        Map.entry(" ", "\u2009\u200B"),
                        Map.entry("-", "−"),
                        Map.entry("-", "–"),
                        Map.entry("->", "→"),
                        Map.entry("->", "⇒"),
                        Map.entry("*", "×"),
                        Map.entry(">=", "≥"),
                        Map.entry(" * E", " \\\n * E /* a\n b */ // c"))
                .forEach(change ->
                        assertEquals(clean, describe(read(CLEAN.replace(change.getKey(), change.getValue())))));
    }

    @Test
    void whatAnExportAddsChangesNothing() {
        String exported = """
                // Created by libAntimony v2.14.0
                function hill(x, K)
                  x/(K + x);
                end

                hill is "Hill; function"


                model *exported()

                  // Compartments and Species:
                  compartment cell;
                  species S in cell, $E in cell, I in cell;

                  // Reactions:
                  J0: S + $E -> I; cell*hill(S, K)*E;

                  // Interactions:
                  _J1: I -| J0; ;
                  E -o J0
                  S -( J0

                  // Events:
                  E0: at time >= 2 time_unit: K = K - 0.1;

                  // Species initializations:
                  S = 10;
                  S has substance_per_volume;
                  I = 4/cell;
                  E = 1;

                  cell = 2;
                  cell has volume;
                  K = 3 mM;
                  unused = ;

                  // Other declarations:
                  var K;
                  const cell, unused;
                  K in cell, unused in cell;

                  // Unit definitions:
                  unit substance = 1e-6 mole;
                  unit time_unit = 3600 second;
                  unit mM = 1e-3 mole / (litre^1);

                  // Display Names:
                  time_unit is "the "hour", 5' long";
                  substance is "it's # not a comment";

                  // SBO terms:
                  cell.sboTerm = 290
                  J0.kineticLaw.sboTerm = 28
                  model.sboTerm = 62

                  // CV terms:
                  cell identity "urn:example:1",
                                "urn:example:2"
                  model model_entity_is "urn:example:3"
                  model creator1.givenName "A"
                  model notes ```
                    Any "text"; end
                  ```
                end

                exported is "A model"
                exported hypernym "urn:example:4"
                """;
        assertEquals(
                describe(read(CLEAN)).stream().sorted().toList(),
                describe(read(exported)).stream().sorted().toList());
    }

    @Test
    void otherFilesAreNamedForWhatTheyAre(@TempDir Path folder) {
        assertFails(InputException.class, () -> ModelFile.open(folder), "is a folder");
        assertFails(InputException.class, () -> ModelFile.open(folder.resolve("none.ant")), "no model file");
        Map.of("PK\3\4", "ZIP", "{\\rtf1 x", "rich text", "a\0\0\0\0\0b", "not text", "<html/>", "not SBML")
                .forEach((start, kind) ->
                        assertFails(InputException.class, ModelFile.of("m", start.getBytes(UTF_8))::model, "m:", kind));
    }
}
