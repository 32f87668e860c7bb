package throng.bench;

import static throng.bench.Cells.cost;
import static throng.bench.Cells.header;
import static throng.bench.Cells.row;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The figures for waiting times, bursts and rate rules. */
final class WaitingAndRates {
    private static final Path FOLDER = Path.of("bench/target/waiting");

    /** Each recovery is matched by a birth, so the outbreak stays near a steady state with {@code waiting} in its stages. */
    private static final String SEIR = """
            infection: S + I => E + I; 0.2 * S * I / waiting
            onset: E => I; after(gamma(4, 1.25))
            recovery: I => R + S; after(gamma(4, 1.25))
            waiting = 1000; S = waiting; E = waiting / 2; I = waiting / 2; R = 0
            """;

    private static final String SWITCH = """
            Off => G; 2 * Off
            G => Off; 3 * G * (1 + x / 10)
            x' = 5 * G - x
            Off = 1; G = 0; x = 0
            """;

    private WaitingAndRates() {}

    static void run() {
        double unit = Processes.baseline("sirs");
        header("Model", "Method", "ns per event", "u");
        Path seir = write("seir.ant", SEIR);
        print("SEIR, 1,000 waiting", seir + " --until 2000 --every 100 -n 8", unit);
        print("SEIR, 1,000,000 waiting", seir + " --set waiting=1e6 --until 40 --every 10 -n 1", unit);
        print("dividing-cell", "examples/dividing-cell.ant --until 400 --every 10 -n 5000", unit);
        print(
                "A gene that its real product switches off",
                write("switch.ant", SWITCH) + " --until 100 --every 10 -n 1000",
                unit);
    }

    private static void print(String name, String arguments, double unit) {
        Timing timing = Processes.warm(arguments);
        row(name, timing.method(), cost(timing.nanosPerEvent()), cost(timing.nanosPerEvent(), unit));
    }

    private static Path write(String name, String text) {
        try {
            return Files.writeString(Files.createDirectories(FOLDER).resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
