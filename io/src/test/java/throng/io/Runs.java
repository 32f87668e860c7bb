package throng.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.function.Executable;
import throng.Experiment;
import throng.InputException;
import throng.Kernel;
import throng.Monitor;
import throng.Result;
import throng.Schema;
import throng.Table;
import throng.testing.Results;

/** What the tests of result folders share. */
final class Runs {
    static final ModelFile MODEL = model("""
            arrive: => A; k
            turn: A => B; 0.5 * A
            leave: B => ; d * B
            A = 4; B = 2; k = 3; d = 0.7
            """);

    private Runs() {}

    static ModelFile model(String text) {
        return ModelFile.of("chain.ant", text.getBytes(UTF_8));
    }

    static Experiment unseeded() {
        return Experiment.of(MODEL.model())
                .until(4)
                .every(2)
                .replicates(40)
                .kernel(Kernel.SCALAR)
                .threads(2);
    }

    static Experiment plain() {
        return unseeded().seed(5);
    }

    /** Switches every statistic on, over counts and a real-valued formula. */
    static Experiment everyStatistic() {
        return plain().until(10)
                .every(0.5)
                .observe("share", "A / (A + B + 0.3)")
                .keep(3)
                .keepEvents(2)
                .given("A > 2")
                .passage("B > 6")
                .histogram()
                .quantiles(0.1, 0.5)
                .burnIn(2)
                .stationary()
                .spectrum()
                .correlation(1.5)
                .crossings()
                .circulation("A", "B");
    }

    static ResultFolder run(Output output, Experiment experiment) {
        return output.run(MODEL, experiment, Monitor.NONE);
    }

    /** Compares every cell, bit for bit. */
    static void assertSameTables(Result expected, Result actual) {
        List<Table> wanted = expected.tables();
        List<Table> found = actual.tables();
        assertEquals(
                wanted.stream().map(Table::schema).toList(),
                found.stream().map(Table::schema).toList());
        for (int i = 0; i < wanted.size(); i++) {
            Results.assertSameBits(wanted.get(i), found.get(i));
        }
    }

    static Object cell(Table table, int row, int column) {
        return table.schema().columns().get(column).type() == Schema.Type.TEXT
                ? table.text(row, column)
                : (Object) table.number(row, column);
    }

    static void assertRefused(Executable action, String... words) {
        String message = assertThrows(InputException.class, action).getMessage();
        for (String word : words) {
            assertTrue(message.contains(word), "'" + word + "' is not in: " + message);
        }
    }

    /** Returns a hash of each file below a folder, by its relative name. */
    static Map<String, Integer> contents(Path folder) throws IOException {
        Map<String, Integer> contents = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                contents.put(
                        folder.relativize(file).toString().replace('\\', '/'),
                        Arrays.hashCode(Files.readAllBytes(file)));
            }
        }
        return contents;
    }

    static Path copy(Path from, Path to) throws IOException {
        for (String file : contents(from).keySet()) {
            Files.createDirectories(to.resolve(file).getParent());
            Files.copy(from.resolve(file), to.resolve(file));
        }
        return to;
    }

    static JsonObject json(Path file) throws IOException {
        return JsonParser.parseString(Files.readString(file)).getAsJsonObject();
    }

    static void editRunJson(Path folder, Consumer<JsonObject> change) throws IOException {
        JsonObject json = json(folder.resolve("run.json"));
        change.accept(json);
        Files.writeString(folder.resolve("run.json"), json.toString());
    }

    /** Returns the files of states that a folder's run.json lists. */
    static List<Path> stateFiles(Path folder) throws IOException {
        return json(folder.resolve("run.json")).getAsJsonArray("state").asList().stream()
                .map(entry -> folder.resolve(entry.getAsJsonObject().get("file").getAsString()))
                .toList();
    }

    static void truncate(Path file) throws IOException {
        byte[] content = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(content, content.length / 2));
    }

    static void flipBit(Path file) throws IOException {
        byte[] content = Files.readAllBytes(file);
        content[content.length / 2] ^= 1;
        Files.write(file, content);
    }
}
