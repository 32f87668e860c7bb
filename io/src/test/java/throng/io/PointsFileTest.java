package throng.io;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import throng.InputException;
import throng.Points;
import throng.model.Model;

class PointsFileTest {
    private static final Model MODEL = Model.builder("m")
            .species("R", 0)
            .parameter("r", 1)
            .parameter("beta", 1)
            .parameter("γ", 1)
            .parameter("c[1,2]", 1)
            .parameter("kOn", 1)
            .parameter("Kon", 1)
            .build();

    @TempDir
    Path folder;

    private Points read(String text, Charset charset) throws IOException {
        return PointsFile.read(Files.writeString(folder.resolve("p.csv"), text, charset), MODEL);
    }

    /** A slash stands for a line break. */
    private Points read(String text) throws IOException {
        return read(text.replace('/', '\n'), UTF_8);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            beta,r/0.5,2                          | beta r      | 0.5 2
            BETA;R/0,5;1.234                      | beta R      | 0.5 1234
            beta/0,5/1,25                         | beta        | 0.5 1.25
            beta,r/1.234,5                        | beta r      | 1.234 5
            beta,r/"1,234",0.5                    | beta r      | 1234 0.5
            beta,r/"0,125","1,5E-03"              | beta r      | 0.125 0.0015
            sep=;/beta;r/1 000;12,5 %             | beta r      | 1000 0.125
            c[1,2],beta/−1,.5                     | c[1,2] beta | -1 0.5
            Sweep of beta, 2nd try/,,/,beta,/,3,  | beta        | 3
            beta/beta,r/1,2                       | beta r      | 1 2
            """)
    void readsWhatSpreadsheetsSave(String text, String names, String values) throws IOException {
        Points points = read(text);
        assertEquals(names, String.join(" ", points.names()));
        assertArrayEquals(
                Arrays.stream(values.split(" ", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray(),
                IntStream.range(0, points.size())
                        .mapToObj(points::values)
                        .flatMapToDouble(Arrays::stream)
                        .toArray());
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Title//betta,r/1,2     | p.csv:3: The column 'betta' is not a parameter or species of the model. Did you mean 'beta'?
            alpha;delta/1;2        | 'alpha' is not
            kon/1                  | could be
            beta,Beta/1,2          | two columns for 'beta'
            beta,r/1,2//3,         | Row 4, column 'r': the cell is empty
            beta,r/1               | Row 2, column 'r': the cell is empty
            beta,r/1,NA            | 'NA' is not a number
            beta,r/1,1e999         | '1e999' is not a number
            beta,r/0,5,2           | semicolons
            beta;r/1.234;2         | decimals or thousands
            beta/1,000             | decimals or thousands
            beta;r/0,5;1/0.5;1     | decimal comma of row 2
            1,2/3,4                | no header
            beta,r                 | no rows
            /                      | no header
            """)
    void refusesToGuess(String text, String message) {
        String said = assertThrows(InputException.class, () -> read(text)).getMessage();
        assertTrue(said.contains(message), said);
    }

    @Test
    void everyCombinationOfHabitsGivesTheSameNumbers() throws IOException {
        Random random = new Random(1);
        for (int round = 0; round < 300; round++) {
            List<String> names = List.of("beta", "γ", "c[1,2]").subList(0, 1 + random.nextInt(3));
            String separator = List.of(",", ";", "\t").get(random.nextInt(3));
            boolean decimalComma = random.nextBoolean();
            String quote = (decimalComma && separator.equals(",")) || random.nextBoolean() ? "\"" : "";
            String pad = random.nextBoolean() ? " " : "";
            List<List<String>> rows = new ArrayList<>(List.of(names));
            List<double[]> expected = new ArrayList<>();
            for (int point = 1 + random.nextInt(4); point > 0; point--) {
                double[] values = random.doubles(names.size())
                        .map(x -> Math.tan(Math.PI * x) / 100)
                        .toArray();
                expected.add(values);
                rows.add(Arrays.stream(values)
                        .mapToObj(x -> ("" + x).replace('.', decimalComma ? ',' : '.'))
                        .toList());
            }
            String end = List.of("\n", "\r\n", "\r", "\n\n").get(random.nextInt(4));
            String text = (random.nextBoolean() ? "My \"sweep\"; second, better" + end : "")
                    + rows.stream()
                            .map(row -> row.stream()
                                    .map(cell -> pad + quote + cell + quote + pad)
                                    .collect(Collectors.joining(separator)))
                            .collect(Collectors.joining(end));
            Charset charset = List.of(UTF_8, UTF_16, UTF_16LE).get(random.nextInt(3));
            Points points = read((charset.equals(UTF_16) ? "" : "\uFEFF") + text, charset);
            assertEquals(names, points.names(), text);
            assertArrayEquals(
                    expected.toArray(),
                    IntStream.range(0, points.size()).mapToObj(points::values).toArray(),
                    text);
        }
    }

    @Test
    void aDamagedFileIsReadOrRefusedWithItsName() throws IOException {
        Random random = new Random(2);
        String damage = "\",;\t\n.e-%[( 0";
        for (int round = 0; round < 500; round++) {
            StringBuilder text = new StringBuilder("beta,r\n0.5,1e3\n\"2\",4\n");
            for (int edit = 0; edit < 3; edit++) {
                text.setCharAt(random.nextInt(text.length()), damage.charAt(random.nextInt(damage.length())));
            }
            try {
                assertTrue(Arrays.stream(read(text.toString()).values(0)).allMatch(Double::isFinite), text.toString());
            } catch (InputException e) {
                assertTrue(e.getMessage().contains("p.csv"), e.getMessage());
            }
        }
    }
}
