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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import throng.InputException;
import throng.Points;
import throng.cli.arguments.ArgumentFiles;
import throng.cli.arguments.Arguments;
import throng.cli.arguments.Flag;
import throng.cli.arguments.Sweeps;
import throng.cli.arguments.Value;
import throng.internal.access.Experiments;
import throng.internal.catalogue.ExperimentSettings;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;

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
        Map<String, Object> expected = Map.ofEntries(
                Map.entry("until", 20.0),
                Map.entry("every", 2.0),
                Map.entry("replicates", 1000L),
                Map.entry("seed", 9007199254740993L),
                Map.entry("set", Map.of("a", -0.001)),
                Map.entry("below_zero", "block"),
                Map.entry("max_events", 10_000L),
                Map.entry("method", "tau-leap"),
                Map.entry("epsilon", 0.01),
                Map.entry("step", 0.2),
                Map.entry("kernel", "scalar"),
                Map.entry("threads", 3L),
                Map.entry("record", List.of("S", "I", "R")),
                Map.entry("observe", Map.of("x", "I==0")),
                Map.entry("covariance", false),
                Map.entry("histogram", true),
                Map.entry("quantiles", List.of(0.1, 0.9)),
                Map.entry("keep", 4L),
                Map.entry("keep_events", 5L),
                Map.entry("given", "I>0"),
                Map.entry("stop_when", "I>1"),
                Map.entry("passage", List.of("I>2", "I>3")),
                Map.entry("burn_in", 6.0),
                Map.entry("stationary", true),
                Map.entry("spectrum", true),
                Map.entry("segment", 7.0),
                Map.entry("taper", "none"),
                Map.entry("correlation", 8.0),
                Map.entry("crossings", true),
                Map.entry("crossing_level", Map.of("I", 9.0)),
                Map.entry("crossing_band", 10.0),
                Map.entry("circulation", List.of(List.of("S", "I"))),
                Map.entry("independent_points", true));
        Map<String, Object> found = new HashMap<>();
        ExperimentSettings.all().stream().filter(s::has).forEach(setting -> found.put(setting.name(), s.get(setting)));
        assertEquals(expected, found);
    }

    @Test
    void theLastOfASingleFlagWins() {
        Settings settings = settings("-n 5 --below-zero block --replicates 7 --below-zero error");
        assertEquals(
                List.of(7L, false),
                List.of(settings.get(RunSettings.REPLICATES), settings.uses(RunSettings.BELOW_ZERO)));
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
        assertEquals(species, settings("--record " + String.join(",", species)).get(RunSettings.RECORD));
    }

    @Test
    void aSlurmArrayMayStartAnywhereButHasNoGaps() {
        assertEquals(new ShardFlag(2, 4), slurm("30", "10", "40", "4", "10"));
        assertThrows(InputException.class, () -> slurm("3", "3", "7", "2", "1"));
    }

    private static ShardFlag slurm(String id, String min, String max, String count, String step) {
        String task = "SLURM_ARRAY_TASK_";
        return ShardFlag.parse(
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
        for (int round = 0; round < 600; round++) {
            StringBuilder text = new StringBuilder();
            random.ints(random.nextInt(7), 0, pieces.size()).forEach(i -> text.append(pieces.get(i)));
            String flag = flags.get(random.nextInt(flags.size())).name();
            try {
                parse(Outcome.words("? --until 1 -o unused ? ?", Outcome.SCHOOL, flag, text));
            } catch (InputException e) {
                refused++;
            }
        }
        assertTrue(refused > 0 && refused < 600);
    }
}
