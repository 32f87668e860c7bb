package throng.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import throng.testing.Places;

/** Runs each page's {@code sh} blocks in order, in a likeness of the project's root with no results in it yet. */
@Tag("slow")
class ManualIT {
    private static final Path PROJECT = Places.project("");
    private static final Pattern BLOCK = Pattern.compile("(?ms)^ *```sh *\\R(.*?)^ *```");

    @TempDir
    Path scratch;

    @TestFactory
    List<DynamicTest> everyBlockRuns() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        List<Path> pages = new ArrayList<>(List.of(PROJECT.resolve("README.md")));
        try (Stream<Path> files = Files.walk(PROJECT.resolve("docs"))) {
            files.filter(file -> file.toString().endsWith(".md")).sorted().forEach(pages::add);
        }
        for (Path page : pages) {
            List<String> blocks = BLOCK.matcher(Files.readString(page))
                    .results()
                    .map(block -> block.group(1))
                    .toList();
            if (!blocks.isEmpty()) {
                tests.add(dynamicTest(PROJECT.relativize(page).toString(), () -> run(page, blocks)));
            }
        }
        assertFalse(tests.isEmpty());
        return tests;
    }

    private void run(Path page, List<String> blocks) throws Exception {
        Path root = Files.createTempDirectory(scratch, "root");
        for (String name : List.of("throng", "examples", "docs", "results-schema", "cli")) {
            Files.createSymbolicLink(root.resolve(name), PROJECT.resolve(name));
        }
        String script = String.join("", blocks);
        assertFalse(
                script.contains("mvn "), page + " would start Maven from within Maven. Fence that block as console.");
        Outcome outcome = Launch.run(root, Map.of(), "sh -exc ?", script);
        assertEquals(0, outcome.status(), page + "\n" + outcome.err());
        assertFalse(outcome.err().contains("Building Throng"), "./throng should use what Maven has just packaged.");
    }
}
