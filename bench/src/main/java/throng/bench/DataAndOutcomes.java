package throng.bench;

import static throng.bench.Cells.cost;
import static throng.bench.Cells.header;
import static throng.bench.Cells.number;
import static throng.bench.Cells.row;
import static throng.bench.Cells.slowDown;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The figures for series, sparse tables and what happened along the path. */
final class DataAndOutcomes {
    private static final Path FOLDER = Path.of("bench/target/data");
    private static final int ROWS = 3650;
    private static final int PATCHES = 10_000;
    private static final int MOVES_FROM_EACH = 10;

    private DataAndOutcomes() {}

    static void run() {
        header("Model", "Asked", "ns per event", "Time against plain");
        String school = "examples/sir-school.ant --until 20 --every 0.5 -n 200000";
        for (String flags : List.of(
                "--observe new=incidence(infection) --observe most=peak(I)",
                "--observe when=peak_time(I) --observe days=integral(I)")) {
            print("sir-school", "`" + flags + "`", Processes.inTurn(school + " " + flags, school));
        }
        series("sir-school", "r", 1, " --until 20 --every 0.5 -n 200000");
        series("sirs", "beta", 1, " --until 3650 --every 10 -n 640");
        series("sirs", "beta", 200.0 / ROWS, " --until 200 --every 1 -n 10000");
        System.out.println("\n100,000 movements among 10,000 patches, launch to exit: "
                + cost(Processes.whole(
                        "run " + movements()
                                + " --until 0.001 --every 0.001 -n 1 --observe ill=sum(k,I[k]) --record ill",
                        5,
                        ""))
                + " s.");
    }

    private static void print(String model, String asked, List<Timing> pair) {
        Rounds nanos = pair.get(0).nanosPerEvent();
        row(
                model,
                asked,
                cost(nanos),
                slowDown(nanos, pair.get(1).nanosPerEvent().median()));
    }

    /** Multiplies a rate by a series that stays within 1% of 1, so that the paths are much the same. */
    private static void series(String model, String rate, double spacing, String flags) {
        write(
                "series.csv",
                IntStream.range(0, ROWS)
                        .mapToObj(i -> i * spacing + "," + (1 + 0.01 * StrictMath.sin(i)) + "\n")
                        .collect(Collectors.joining("", "time,factor\n", "")));
        String plain = "examples/" + model + ".ant";
        Path varying = write(
                "series.ant", read(plain).replace("; " + rate + " * ", "; series(\"series.csv\") * " + rate + " * "));
        print(
                model,
                "A series of 3,650 rows, " + number(spacing) + " apart,`" + flags.replaceFirst(" -n.*", "") + "`",
                Processes.inTurn(varying + flags, plain + flags));
    }

    private static Path movements() {
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder moves = new StringBuilder("from,to,rate\n");
        for (int from = 0; from < PATCHES; from++) {
            for (int step :
                    random.ints(1, PATCHES).distinct().limit(MOVES_FROM_EACH).toArray()) {
                moves.append("farm ")
                        .append(from)
                        .append(",farm ")
                        .append((from + step) % PATCHES)
                        .append(',')
                        .append(random.nextDouble(0.001, 0.01))
                        .append('\n');
            }
        }
        write("moves.csv", moves.toString());
        write(
                "farms.csv",
                IntStream.range(0, PATCHES)
                        .mapToObj(i -> "farm " + i + "," + random.nextInt(50, 500) + "\n")
                        .collect(Collectors.joining("", "farm,size\n", "")));
        return write("farms.ant", """
    index k, m = labels("farms.csv")
    N[k] = table("farms.csv", "size")
    flow[k, m] = table("moves.csv", "rate")
    infection[k]: S[k] => I[k]; 0.3 * S[k] * I[k] / N[k]
    recovery[k]: I[k] => R[k]; 0.1 * I[k]
    move[k, m]: I[k] => I[m]; flow[k, m] * I[k] where flow[k, m] > 0
    S[k] = N[k] - I[k]; I[k] = 1; R[k] = 0
    """);
    }

    private static String read(String file) {
        try {
            return Files.readString(Path.of(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Path write(String file, String text) {
        try {
            return Files.writeString(Files.createDirectories(FOLDER).resolve(file), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
