package throng.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Starts what is measured, in processes of its own and one at a time, from the project's root. If the property {@code
 * against} names another checkout, its rounds alternate with this one's, so that a change in the machine's speed
 * touches both.
 */
final class Processes {
    private static final Path ERRORS = Path.of("bench/target/errors.txt");
    private static final Pattern BASELINE_COST = Pattern.compile("\"ns_per_event\": ([0-9.]+)");

    /** The program for each of the baseline's models, and replicates for about half a second's work. */
    private static final Map<String, String> BASELINES = Map.of(
            "sir",
            "direct sir 30000",
            "sirs",
            "direct sirs 1000",
            "vilar",
            "direct vilar 25",
            "ages",
            "structured ages 40",
            "ages-85",
            "structured ages-85 12",
            "ages-leap",
            "structured ages-leap 250",
            "patches",
            "structured patches 3");

    private static final int WARM_ROUNDS = 7;

    /** Even, so that each of two builds goes first as often. */
    private static final int COMPARING_ROUNDS = 10;

    private static List<Build> builds = System.getProperty("against", "").isEmpty()
            ? List.of(Build.THIS)
            : List.of(Build.THIS, new Build(Path.of(System.getProperty("against"))));

    /** For each measurement so far, this build's time over the other's in each pair of rounds. */
    static final Map<String, Rounds> COMPARISONS = new LinkedHashMap<>();

    private Processes() {}

    /** Measures this build alone, for work that an older one cannot do in any reasonable time. */
    static void alone(Runnable section) {
        List<Build> all = builds;
        builds = List.of(Build.THIS);
        section.run();
        builds = all;
    }

    /** Returns the baseline's nanoseconds per event on one of its models: the median of three. */
    static double baseline(String model) {
        double[] costs = new double[3];
        Arrays.setAll(costs, round -> baselineOnce(model));
        return new Rounds(costs).median();
    }

    private static double baselineOnce(String model) {
        Matcher cost = BASELINE_COST.matcher(output(words("bench/target/" + BASELINES.get(model)), ""));
        return cost.find() ? Double.parseDouble(cost.group(1)) : Double.NaN;
    }

    /** A warm run, and the baseline's median nanoseconds per event. */
    record Beside(Timing timing, double baseline) {}

    /** Runs the baseline after each round, so that a change in the machine's speed touches both. */
    static Beside beside(String model, String arguments, String... jvmFlags) {
        List<Double> costs = new ArrayList<>();
        Timing timing = warm(arguments, () -> costs.add(baselineOnce(model)), jvmFlags);
        return new Beside(
                timing, new Rounds(costs.stream().mapToDouble(cost -> cost).toArray()).median());
    }

    /** Times a warm run on one thread, unless the arguments give another number. */
    static Timing warm(String arguments, String... jvmFlags) {
        return warm(arguments, () -> {}, jvmFlags);
    }

    private static Timing warm(String arguments, Runnable afterRound, String... jvmFlags) {
        List<WarmProcess> runs = new ArrayList<>();
        try {
            for (Build build : builds) {
                runs.add(start(build, arguments, runs.size(), jvmFlags));
            }
            String[] facts = runs.get(0).answer().split(" ", -1);
            for (WarmProcess other : runs.subList(1, runs.size())) {
                other.answer();
            }
            int rounds = builds.size() == 1 ? WARM_ROUNDS : COMPARING_ROUNDS;
            Rounds seconds = alternate(arguments + " " + String.join(" ", jvmFlags), rounds, build -> {
                double taken = runs.get(build).round();
                afterRound.run();
                return taken;
            });
            return Timing.of(seconds, facts);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            runs.forEach(WarmProcess::close);
        }
    }

    private static WarmProcess start(Build build, String arguments, int number, String... jvmFlags) throws IOException {
        List<String> command = build.java(jvmFlags);
        command.add(WarmRun.class.getName());
        command.addAll(words(arguments.contains("--threads") ? arguments : arguments + " --threads 1"));
        command.addAll(words(outputFlags(build, number)));
        return new WarmProcess(command, Path.of(ERRORS + "." + number));
    }

    /** Times two warm runs of this build in alternate rounds, so that a change in the machine's speed touches both. */
    static List<Timing> inTurn(String first, String second) {

        try (WarmProcess one = start(Build.THIS, first, 0);
                WarmProcess other = start(Build.THIS, second, 1)) {
            String[][] facts = {one.answer().split(" ", -1), other.answer().split(" ", -1)};
            double[][] seconds = new double[2][WARM_ROUNDS];
            for (int round = 0; round < WARM_ROUNDS; round++) {
                seconds[0][round] = one.round();
                seconds[1][round] = other.round();
            }
            return List.of(Timing.of(new Rounds(seconds[0]), facts[0]), Timing.of(new Rounds(seconds[1]), facts[1]));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the seconds from launch to exit of the real command. */
    static Rounds whole(String arguments, int rounds, String jvmFlags) {
        for (Build build : builds) {
            // This makes the class-data archive and fills the caches.
            seconds(build, "run examples/sirs.ant --until 1 --overwrite " + outputFlags(build, 0), jvmFlags);
        }
        return alternate(
                "throng " + arguments,
                rounds,
                build -> seconds(
                        builds.get(build), arguments + " --overwrite " + outputFlags(builds.get(build), 0), jvmFlags));
    }

    /** Returns the seconds that two copies of a command take side by side, which share nothing but the machine. */
    static double secondsForTwo(String arguments) {
        CompletableFuture<Double> other = CompletableFuture.supplyAsync(() -> once(arguments, 1));
        return Math.max(once(arguments, 0), other.join());
    }

    /** Launches this build's command once, into one of several folders. */
    static double once(String arguments, int folder) {
        return seconds(Build.THIS, arguments + " --overwrite --seed 1 -o bench/target/single-" + folder, "");
    }

    /** Launches the real command once. */
    static double seconds(Build build, String arguments, String jvmFlags) {
        List<String> command = new ArrayList<>(List.of(build.launcher()));
        command.addAll(words(arguments));
        long began = System.nanoTime();
        output(command, jvmFlags);
        return (double) (System.nanoTime() - began) * 1e-9;
    }

    /** Another build has folders of its own, since an older release cannot overwrite this one's. */
    private static String outputFlags(Build build, int number) {
        return "--seed 1 -o bench/target/" + (build.equals(Build.THIS) ? "result-" : "other-result-") + number;
    }

    private interface Round {
        double seconds(int build) throws IOException;
    }

    private static Rounds alternate(String name, int rounds, Round round) {
        double[][] seconds = new double[builds.size()][rounds];
        try {
            for (int i = 0; i < rounds; i++) {
                for (int turn = 0; turn < seconds.length; turn++) {
                    int build = (i + turn) % seconds.length;
                    seconds[build][i] = round.seconds(build);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (seconds.length > 1) {
            double[] ratios = new double[rounds];
            Arrays.setAll(ratios, i -> seconds[0][i] / seconds[1][i]);
            COMPARISONS.put(name.strip(), new Rounds(ratios));
        }
        return new Rounds(seconds[0]);
    }

    /** Splits at spaces, and puts the folder of outside data in place of a leading {@code DATA}. */
    private static List<String> words(String line) {
        String data = System.getenv().getOrDefault("THRONG_TEST_DATA", "DATA");
        return Arrays.stream(line.split(" ", -1))
                .map(word -> word.startsWith("DATA/") ? data + word.substring("DATA".length()) : word)
                .toList();
    }

    private static String output(List<String> command, String jvmFlags) {
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(ERRORS.toFile());
        builder.environment().put("THRONG_OPTS", jvmFlags);
        try {
            Process process = builder.start();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            if (process.waitFor() != 0) {
                throw new IllegalStateException(String.join(" ", command) + " failed:\n" + Files.readString(ERRORS));
            }
            return output;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}
