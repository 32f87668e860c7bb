package throng.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import throng.testing.Chance;
import throng.testing.Places;

/** The manual's Java, compiled and run as a user would. */
@Tag("slow")
class LibraryIT {
    /** The mean and standard deviation of the number ill on day 6, from the master equation. */
    private static final double MEAN = 180.65170;

    private static final double SPREAD = Math.sqrt(15384.95);

    @TempDir
    Path scratch;

    @Test
    void theManualsProgramRuns() throws Exception {
        Matcher block = Pattern.compile("(?ms)^```java\\R(.*?)^```")
                .matcher(Files.readString(Places.project("docs/library.md")));
        assertTrue(block.find());
        Files.writeString(scratch.resolve("School.java"), block.group(1));
        Files.createSymbolicLink(scratch.resolve("examples"), Places.project("examples"));
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        String jars = Places.project("cli/target/throng/lib") + "/*";
        String printed =
                Launch.run(scratch, Map.of(), "? -cp ? School.java", java, jars).done();
        Chance.assertWithinError(MEAN, Double.parseDouble(printed), SPREAD / 100, "mean");
    }

    /** Installs the engine in the local Maven repository, as the manual tells its reader to. */
    @Test
    void aSeparateProjectNeedsOnlyTheInstalledEngine() throws Exception {
        for (String part : new String[] {"pom.xml", ".mvn", "engine/pom.xml", "engine/src/main", "examples/library"}) {
            copy(part);
        }
        Path parent = scratch.resolve("pom.xml");
        Files.writeString(parent, Files.readString(parent).replaceAll("<module>(?!engine)\\w+</module>", ""));
        Launch.run(scratch, Map.of(), "mvn -B -q -Dquick -Dmaven.test.skip install")
                .done();
        String printed = Launch.run(scratch, Map.of(), "mvn -B -q -f examples/library compile exec:exec")
                .done();
        Matcher numbers = Pattern.compile(
                        "(?s)day 6: ([0-9.]+).*Mean peak: ([0-9.]+).*Complete: (\\w+), after [1-9]\\d* replicates")
                .matcher(printed);
        assertTrue(numbers.find(), printed);
        Chance.assertWithinError(MEAN, Double.parseDouble(numbers.group(1)), SPREAD / Math.sqrt(1e5), "mean");
        assertTrue(Double.parseDouble(numbers.group(2)) > MEAN, "A peak is at least the count on day 6.");
        assertEquals("false", numbers.group(3));

        // The posterior is Gamma(10, 3). About 10,000 draws from the prior survive the first count, and 3,000 allows
        // for
        // what the two later resamplings lose.
        printed = Launch.run(scratch, Map.of(), "mvn -B -q -f examples/library compile exec:exec -Dexample=Filter")
                .done();
        Matcher rate = Pattern.compile("Mean rate: ([0-9.]+)").matcher(printed);
        assertTrue(rate.find(), printed);
        Chance.assertWithinError(10.0 / 3, Double.parseDouble(rate.group(1)), Math.sqrt(10.0 / 9 / 3000), "rate");
    }

    private void copy(String part) throws Exception {
        try (Stream<Path> files = Files.walk(Places.project(part))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path target = scratch.resolve(Places.project("").relativize(file));
                Files.createDirectories(target.getParent());
                Files.copy(file, target);
            }
        }
    }
}
