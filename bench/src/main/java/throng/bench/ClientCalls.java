package throng.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static throng.bench.Cells.cost;
import static throng.bench.Cells.header;
import static throng.bench.Cells.number;
import static throng.bench.Cells.row;
import static throng.bench.Cells.speedUp;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Calls from Python and R: 10,000 outbreaks on one thread at new parameter values, and a table of a million rows. */
final class ClientCalls {
    private static final Path LIBRARY = Path.of("bench/target/r-library");

    /** The calls from here to {@link #SETTLED} have a warm kernel, but much else is still interpreted. */
    private static final int EARLY = 10;

    private static final int SETTLED = 50;

    private ClientCalls() {}

    static void run() {
        header(
                "Client",
                "First call, s",
                "Calls 11 to 50, ms",
                "Later calls, ms",
                "Speed against the baseline",
                "A million rows, s");
        try {
            Files.createDirectories(LIBRARY);
            output("clients/bundle", "clients/python/src/throng/jars");
            measure("Python", System.getenv().getOrDefault("THRONG_PYTHON", "python3"), "bench/clients/calls.py");
            output("R", "CMD", "INSTALL", "--no-docs", "--library=" + LIBRARY, "clients/r");
            measure("R", "Rscript", "bench/clients/calls.R");
        } catch (IOException e) {
            System.err.println("This section needs R, and a THRONG_PYTHON that has pandas.");
            throw new UncheckedIOException(e);
        }
    }

    private static void measure(String client, String... command) throws IOException {
        double before = Processes.baseline("sir");
        Map<String, double[]> lines = new HashMap<>();
        output(command)
                .lines()
                .map(line -> line.strip().split(" ", -1))
                .forEach(words -> lines.put(
                        words[0],
                        Arrays.stream(words)
                                .skip(1)
                                .mapToDouble(Double::parseDouble)
                                .toArray()));
        double nanosPerEvent = (before + Processes.baseline("sir")) / 2;
        double[] calls = Objects.requireNonNull(lines.get("calls"));
        double baseline = nanosPerEvent * 1e-9 * new Rounds(Objects.requireNonNull(lines.get("events"))).median();
        Rounds later = new Rounds(Arrays.copyOfRange(calls, SETTLED, calls.length));
        row(
                client,
                number(calls[0]),
                cost(new Rounds(Arrays.copyOfRange(calls, EARLY, SETTLED)), 1e-3),
                cost(later, 1e-3),
                speedUp(baseline, later),
                cost(new Rounds(Objects.requireNonNull(lines.get("table")))));
    }

    private static String output(String... command) throws IOException {
        Path errors = Path.of("bench/target/errors.txt");
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(errors.toFile());
        builder.environment().put("PYTHONPATH", "clients/python/src");
        builder.environment().put("R_LIBS", LIBRARY.toAbsolutePath().toString());
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException(String.join(" ", command) + " failed:\n" + Files.readString(errors));
        }
        return output;
    }
}
