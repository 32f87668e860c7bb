package throng.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import throng.testing.Places;

class CheckTest {
    @TempDir
    Path folder;

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("m.ant"), text);
    }

    private static void assertFitsAScreen(String text) {
        assertTrue(text.lines().count() <= 50, text);
        assertTrue(text.lines().allMatch(line -> line.length() <= 120 || line.startsWith("Method")), text);
        assertTrue(text.contains("--full"), text);
    }

    @Test
    void familiesAreShownByTheirFirstMember() {
        Path patches = Places.project("examples/sir-patches.ant");
        String brief = Outcome.of("check ?", patches).done();
        assertFitsAScreen(brief);
        assertTrue(brief.lines().anyMatch(line -> line.matches(" +movement\\[1]: .*\\(first of 1,000\\)")), brief);
        String full = Outcome.of("check ? --full", patches).done();
        assertEquals(
                1000, full.lines().filter(line -> line.contains("movement[")).count());
        assertFalse(full.contains("..."));
    }

    @Test
    void aLargeModelWithoutFamiliesIsCutShortAndItsNoticesAreJoined() throws IOException {
        String text = IntStream.range(0, 300)
                .mapToObj(
                        i -> "2 A# => B#; k# * A#^2 - 99; A# = 2.2; k# = 1; at time > #: A# = k#".replace("#", "" + i))
                .collect(Collectors.joining("\n"));
        Outcome outcome = Outcome.of("check ?", write(text));
        assertFitsAScreen(outcome.done());
        assertEquals(5, outcome.err().lines().count(), outcome.err());
        assertTrue(outcome.err().lines().allMatch(line -> line.length() < 500), outcome.err());
    }

    @Test
    void onlyCheckMentionsPlainMoles() throws IOException {
        Path model = write("unit substance = mole; A => ; A; A = 100");
        assertTrue(Outcome.of("check ?", model).err().contains("is 100 individuals"));
        Outcome run = Outcome.of("run ? --until 1 -n 2 -o ?", model, folder.resolve("out"));
        assertEquals(0, run.status());
        assertFalse(run.err().contains("moles"), run.err());
    }

    @Test
    void theReadingFlagsApplyAndTheLastScaleWins() throws IOException {
        Path model = write("J: 2 A => ; A^2 - 0.01; A = 0.25");
        Outcome auto = Outcome.of("check ? --scale 7 --scale auto --net-laws sign --falling-factorials", model);
        assertTrue(auto.done().contains("J_reverse") && auto.out().contains("(A - 1)"), auto.out());
        assertTrue(auto.err().contains("chose --scale 100,"), auto.err());
        assertTrue(Outcome.of("check ? --scale auto --scale 8", model).done().contains("A  2"));
    }
}
