package throng.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Mistakes that a newcomer makes. Each must be refused in one line that leads to the fix. */
class MistakesTest {
    @TempDir
    static Path folder;

    @BeforeAll
    static void prepare() throws IOException {
        Files.copy(Path.of(Outcome.SCHOOL), folder.resolve("sir.ant"));
        Files.writeString(folder.resolve("semicolon.ant"), "A = 5; k = 1\nA => B k * A\nB = 0\n");
        Files.writeString(folder.resolve("misspelt.ant"), "A = 5; rate = 1\nA => ; rat * A\n");
        Files.writeString(folder.resolve("unset.ant"), "A = 1\nA => ; k * j * A\n");
        Files.writeString(folder.resolve("points.csv"), "a,r\n0.4,0.002\n0.5,\n");
        Outcome.of("run ? --until 1 -n 10 -o ?", Outcome.SCHOOL, folder.resolve("done"))
                .done();
    }

    /** RUN stands for a correct command, and ~ for the test's folder. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            rnu ~/sir.ant                               | Did you mean 'run'?
            ~/sir.ant --until 20                        | The command comes first
            run --until 20 -o ~/new                     | Name a model file
            run ~/sri.ant --until 20 -o ~/new           | no model file & sri.ant
            run ~/sir.ant -o ~/new                      | --until 20
            run ~/sir.ant --until 20                    | -o results/first
            run ~/sir.ant --until -o ~/new              | --until needs a value
            run ~/sir.ant --until 20 -o ~/done          | --overwrite & --resume
            run ~/sir.ant --until 9 -o ~/done --resume  | until
            run ~/semicolon.ant --until 1 -o ~/new      | semicolon.ant:2 & ;
            run ~/misspelt.ant --until 1 -o ~/new       | misspelt.ant:2 & Did you mean 'rate'?
            run ~/unset.ant --until 1 -o ~/new          | unset.ant:2 & 'k', 'j' & --set k=
            RUN --evry 1                                | Did you mean '--every'?
            RUN --rep 100                               | Did you mean '--replicates'?
            RUN --n 100                                 | Did you mean '-n'?
            RUN -overwrite                              | two dashes
            RUN –seed 1                                 | typeset dash
            RUN --every 50                              | lower it
            RUN --scale automatic                       | or auto
            RUN --every 0,5                             | without commas
            RUN -n 1M                                   | 1e6
            RUN -n 2.5                                  | not a whole number
            RUN --record i                              | Did you mean 'I'?
            RUN --record S I                            | without spaces (A,B)
            RUN --set a 0.5                             | Did not expect '0.5'
            RUN --set gamma=0.5                         | throng check
            RUN --sweep a=0.1:0.5:0.1                   | not the step
            RUN --sweep a=0:1:5:log                     | above 0
            RUN --points ~/points.csv                   | Row 3, column 'r' & empty
            RUN --given I=0                             | ==
            RUN --given I>0 --given S>0                 | &&
            RUN --quantiles 5,50,95                     | 0.05,0.5,0.95
            RUN --method gillespie                      | direct
            RUN --method lna                            | throng theory
            RUN --kernel avx                            | auto, simd, scalar
            RUN --shard 4/4 --seed 1                    | 0/4 to 3/4
            RUN --shard 0/4                             | --seed
            RUN --shard auto --seed 1                   | sbatch --array
            RUN @~/flags.txt                            | argument file
            show ~/done moment                          | Did you mean 'moments'?
            show ~/done --format csv                    | table's name & moments
            show ~/missing                              | no folder & missing
            report ~/sir.ant                            | sir.ant & folder
            """)
    void leadsToTheFix(String mistake, String hints) {
        List<String> words = Outcome.words(mistake.replace("RUN", "run ~/sir.ant --until 20 -o ~/new"));
        Outcome outcome = Outcome.of(
                "? ".repeat(words.size()),
                words.stream().map(word -> word.replace("~", folder.toString())).toArray());
        assertEquals(2, outcome.status(), outcome.err());
        assertEquals("", outcome.out());
        assertEquals(1, outcome.err().lines().count(), outcome.err());
        for (String hint : hints.split(" & ", -1)) {
            assertTrue(outcome.err().contains(hint), () -> "No '" + hint + "' in: " + outcome.err());
        }
        assertFalse(Files.exists(folder.resolve("new")), "A refused run leaves nothing behind.");
    }
}
