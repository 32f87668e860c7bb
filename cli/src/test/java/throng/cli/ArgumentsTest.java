package throng.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import throng.InputException;
import throng.Kernel;
import throng.Points;
import throng.internal.setup.Experiments;
import throng.internal.setup.Settings;

class ArgumentsTest {
    @TempDir
    Path folder;

    private static RunRequest parse(List<String> words) {
        return RunRequest.of(new Arguments(RunCommand.SIMULATE.syntax(), ArgumentFiles.expand(words)), Map.of());
    }

    private static Settings settings(String flags) {
        List<String> words = Outcome.words("? --until 20 -o unused " + flags, Outcome.SCHOOL);
        return Experiments.settings(parse(words).experiment());
    }

    private static double[] sweep(String text) {
        Points points = Sweeps.parse(new Value("--sweep", "a=" + text));
        return IntStream.range(0, points.size())
                .mapToDouble(point -> points.value(point, 0))
                .toArray();
    }

    @Test
    void eachFlagReachesItsSetting() {
        Settings s = settings("--every=2 -n 1_000 --seed 9007199254740993 --set a=-1e-3 --below-zero block"
                + " --max-events 1e4 --method tau-leap --epsilon .01 --step 0.2 --kernel scalar --threads 3"
                + " --record S,I --record R --observe x=I==0 --covariance --no-covariance --histogram"
                + " --quantiles 0.1,0.9 --keep 4 --keep-events 5 --given I>0 --stop-when I>1 --passage I>2"
                + " --passage I>3 --burn-in 6 --stationary --spectrum --segment 7 --taper none --correlation 8"
                + " --crossings --crossing-level I=9 --crossing-band 10 --circulation S,I --independent-points");
        assertEquals(
                List.of(20.0, 2.0, 1000L, 9007199254740993L, Map.of("a", -0.001), true, 10_000L),
                List.of(s.until, s.every, s.replicates, s.seed, s.set, s.blockBelowZero, s.maxEvents));
        assertEquals(
                List.of("tau-leap", 0.01, 0.2, Kernel.SCALAR, 3),
                List.of(s.method, s.epsilon, s.step, s.kernel, s.threads));
        assertEquals(
                List.of(List.of("S", "I", "R"), Map.of("x", "I==0"), false, true, List.of(0.1, 0.9), 4L, 5L),
                List.of(s.record, s.observe, s.covariance, s.histogram, s.quantiles, s.keep, s.keepEvents));
        assertEquals(List.of("I>0", "I>1", List.of("I>2", "I>3")), List.of(s.given, s.stopWhen, s.passage));
        assertEquals(
                List.of(6.0, true, true, 7.0, "none", 8.0),
                List.of(s.burnIn, s.stationary, s.spectrum, s.segment, s.taper, s.correlation));
        assertEquals(
                List.of(true, Map.of("I", 9.0), 10.0, List.of(List.of("S", "I")), true),
                List.of(s.crossings, s.crossingLevels, s.crossingBand, s.circulation, s.independentPoints));
    }

    @Test
    void theLastOfASingleFlagWins() {
        Settings settings = settings("-n 5 --below-zero block --replicates 7 --below-zero error");
        assertEquals(List.of(7L, false), List.of(settings.replicates, settings.blockBelowZero));
    }

    @Test
    void rangesHitTheNumbersThatAUserWouldType() {
        assertArrayEquals(new double[] {0.1, 0.2, 0.3, 0.4, 0.5}, sweep("0.1:0.5:5"));
        assertArrayEquals(new double[] {1, 0, -1}, sweep("1:-1:3"));
        assertArrayEquals(new double[] {1e-3, 1e-2, 0.1, 1, 10, 100}, sweep("1e-3:100:6:log"));
        assertArrayEquals(new double[] {2, -3}, sweep("2,-3"));
    }

    @Test
    void speciesPatternsStayWhole() {
        List<String> species = List.of("@cell::A(b!1,c~P).B(a!1)", "c[1,2]", "X");
        assertEquals(species, settings("--record " + String.join(",", species)).record);
    }

    @Test
    void aSlurmArrayMayStartAnywhereButHasNoGaps() {
        assertEquals(new Shard(2, 4), slurm("30", "10", "40", "4", "10"));
        assertThrows(InputException.class, () -> slurm("3", "3", "7", "2", "1"));
    }

    private static Shard slurm(String id, String min, String max, String count, String step) {
        String task = "SLURM_ARRAY_TASK_";
        return Shard.parse(
                new Value("--shard", "auto"),
                Map.of(
                        task + "ID",
                        id,
                        task + "MIN",
                        min,
                        task + "MAX",
                        max,
                        task + "COUNT",
                        count,
                        task + "STEP",
                        step));
    }

    @Test
    void anyWordsComeBackFromAnArgumentFile() throws IOException {
        Random random = new Random(1);
        Path file = folder.resolve("words");
        for (int round = 0; round < 200; round++) {
            List<String> words = new ArrayList<>();
            StringBuilder text = new StringBuilder("# it's a comment\r\n");
            for (int i = random.nextInt(6); i > 0; i--) {
                StringBuilder word = new StringBuilder();
                random.ints(random.nextInt(6), 0, 10).forEach(c -> word.append("aβ -='\"#\\$".charAt(c)));
                words.add(word.toString());
                text.append('\'')
                        .append(word.toString().replace("'", "'\"'\"'"))
                        .append('\'');
                text.append(List.of(" ", "\t", "\r\n", " \\\n", " # note\n").get(random.nextInt(5)));
            }
            Files.writeString(file, text, UTF_16);
            assertEquals(words, ArgumentFiles.expand(List.of("@" + file)), text.toString());
        }
    }

    @Test
    void aFaultyArgumentFileIsLocated() throws IOException {
        Path open = Files.writeString(folder.resolve("open"), "-n 5\n--given 'I > 0\n");
        Path circle = Files.writeString(folder.resolve("circle"), "'@" + folder.resolve("circle") + "'");
        assertTrue(Outcome.of("?", "@" + open).err().contains("open:2: A quote"));
        assertTrue(Outcome.of("?", "@" + circle).err().contains("includes itself"));
    }

    @Test
    void anyTextAfterAnyFlagIsReadOrRefused() {
        Random random = new Random(2);
        List<String> pieces =
                List.of("a", "I", "=", ":", ",", "/", "[", ")", "-", "0", "1", "3", ".", "e9", "_", " ", "log");
        List<Flag<?>> flags = RunCommand.SIMULATE.syntax().flags();
        int refused = 0;
        for (int round = 0; round < 1500; round++) {
            StringBuilder text = new StringBuilder();
            random.ints(random.nextInt(7), 0, pieces.size()).forEach(i -> text.append(pieces.get(i)));
            String flag = flags.get(random.nextInt(flags.size())).name();
            try {
                parse(Outcome.words("? --until 1 -o unused ? ?", Outcome.SCHOOL, flag, text));
            } catch (InputException e) {
                refused++;
            }
        }
        assertTrue(refused > 0 && refused < 1500);
    }
}
