package throng.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Starts what is measured, each time in a process of its own and one at a time, from the project's root. */
final class Processes {
    private static final Path ERRORS = Path.of("bench/target/errors.txt");
    private static final Pattern BASELINE_COST = Pattern.compile("\"ns_per_event\": ([0-9.]+)");

    /** About a second's work for each of the baseline's models. */
    private static final Map<String, String> BASELINE_REPLICATES =
            Map.of("sir", "60000", "sirs", "2000", "vilar", "50");

    private Processes() {}

    /** Returns the baseline's nanoseconds per event on {@code sir}, {@code sirs} or {@code vilar}: the best of three. */
    static double baseline(String model) {
        double[] costs = new double[3];
        Arrays.setAll(costs, round -> {
            String replicates = BASELINE_REPLICATES.getOrDefault(model, "1");
            Matcher cost = BASELINE_COST.matcher(output(List.of("bench/target/baseline", model, replicates), ""));
            return cost.find() ? Double.parseDouble(cost.group(1)) : Double.NaN;
        });
        return Timing.best(costs);
    }

    /** Times a warm run on one thread, unless the arguments give another number. */
    static Timing warm(String arguments, String... jvmFlags) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of(jvmFlags));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), WarmRun.class.getName()));
        command.addAll(words(arguments.contains("--threads") ? arguments : arguments + " --threads 1"));
        return Timing.parse(output(command, ""));
    }

    /** Returns the least seconds from launch to exit of the real command, after one run to fill the caches. */
    static double whole(String arguments, int rounds, String jvmFlags) {
        List<String> command = new ArrayList<>(List.of("cli/target/throng/bin/throng"));
        command.addAll(words(arguments));
        command.addAll(words("--seed 1 --overwrite -o bench/target/result"));
        output(command, jvmFlags);
        double[] seconds = new double[rounds];
        Arrays.setAll(seconds, round -> {
            long began = System.nanoTime();
            output(command, jvmFlags);
            return (double) (System.nanoTime() - began) * 1e-9;
        });
        return Timing.best(seconds);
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
