package throng.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * How much of a wide sweep cannot be spread over a cluster. Its shards could each have a machine, but the merge has one,
 * so all of the merge counts as serial, from launch to exit. Run it from the project's root. Arguments, if any, are the
 * numbers of points.
 */
public final class MergeScaling {
    private static final String HEAP = "-Xmx512m";
    private static final int SHARDS = 2;
    private static final int MERGES = 3;
    private static final Path FOLDER = Path.of("bench/target/merge-scaling");

    private MergeScaling() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        // This also makes the launcher's class-data archive.
        measure(200);
        System.out.println(
                "| Points of 100 replicates | " + SHARDS + " shards, added up | Merge | Serial share |" + " Result |");
        System.out.println("|---:|---:|---:|---:|---:|");
        for (String points : arguments.length > 0 ? List.of(arguments) : List.of("10000", "100000")) {
            System.out.println(measure(Integer.parseInt(points)));
        }
        delete(FOLDER);
    }

    private static String measure(int points) throws IOException, InterruptedException {
        delete(FOLDER);
        Files.createDirectories(FOLDER);
        double shards = 0;
        StringBuilder folders = new StringBuilder();
        for (int index = 0; index < SHARDS; index++) {
            Path shard = FOLDER.resolve("shard-" + index);
            folders.append(shard).append(' ');
            shards += seconds("run examples/sir-school.ant --until 20 -n 100 --seed 1 --quantiles 0.05,0.5,0.95"
                    + " --sweep a=0.3:0.6:" + points + " --shard " + index + "/" + SHARDS + " -o " + shard);
        }
        Path merged = FOLDER.resolve("merged");
        double[] merges = new double[MERGES];
        for (int round = 0; round < MERGES; round++) {
            delete(merged);
            merges[round] = seconds("merge " + folders + "-o " + merged);
        }
        // The median, since the shards are timed once and cannot have their best.
        Arrays.sort(merges);
        double merge = merges[MERGES / 2];
        return String.format(
                Locale.ROOT,
                "| %,d | %.1f s | %.2f s | %.1f%% | %,.0f MB |",
                points,
                shards,
                merge,
                100 * merge / (shards + merge),
                (double) bytes(merged) / 1e6);
    }

    private static double seconds(String arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("cli/target/throng/bin/throng"));
        command.addAll(List.of(arguments.split(" ", -1)));
        Path log = FOLDER.resolve("log.txt");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().put("THRONG_OPTS", HEAP);
        long began = System.nanoTime();
        if (builder.start().waitFor() != 0) {
            throw new IllegalStateException("throng " + arguments + " failed:\n" + Files.readString(log));
        }
        return (double) (System.nanoTime() - began) * 1e-9;
    }

    private static long bytes(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile)
                    .mapToLong(file -> file.toFile().length())
                    .sum();
        }
    }

    private static void delete(Path folder) throws IOException {
        if (Files.exists(folder)) {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }
}
