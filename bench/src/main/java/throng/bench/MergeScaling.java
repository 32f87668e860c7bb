package throng.bench;

import static throng.bench.Cells.cost;
import static throng.bench.Cells.header;
import static throng.bench.Cells.number;
import static throng.bench.Cells.row;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Stream;

/**
 * How much of a wide sweep cannot be spread over a cluster. Its shards could each have a machine, but the merge has
 * one, so all of the merge counts as serial, from launch to exit.
 */
final class MergeScaling {
    private static final String HEAP = "-Xmx512m";
    private static final int SHARDS = 2;
    private static final int MERGES = 5;
    private static final Path FOLDER = Path.of("bench/target/merge-scaling");

    private MergeScaling() {}

    static void run() {
        // This also makes the launcher's class-data archive.
        measure(200);
        header("Points of 100 replicates", SHARDS + " shards, s", "Merge, s", "Serial share, %");
        row(measure(10_000));
        row(measure(100_000));
        delete(FOLDER);
    }

    private static String[] measure(int points) {
        delete(FOLDER);

        double shards = 0;
        StringBuilder folders = new StringBuilder();
        for (int index = 0; index < SHARDS; index++) {
            Path shard = FOLDER.resolve("shard-" + index);
            folders.append(shard).append(' ');
            shards += Processes.seconds(
                    Build.THIS,
                    "run examples/sir-school.ant --until 20 -n 100 --seed 1 --quantiles 0.05,0.5,0.95"
                            + " --sweep a=0.3:0.6:" + points + " --shard " + index + "/" + SHARDS + " -o " + shard,
                    HEAP);
        }
        Path merged = FOLDER.resolve("merged");
        double[] merges = new double[MERGES];
        for (int round = 0; round < MERGES; round++) {
            delete(merged);
            merges[round] = Processes.seconds(Build.THIS, "merge " + folders + "-o " + merged, HEAP);
        }
        double parallel = shards;
        Rounds shares = new Rounds(Arrays.stream(merges)
                .map(merge -> 100 * merge / (parallel + merge))
                .toArray());
        return new String[] {"" + points, number(shards), cost(new Rounds(merges)), cost(shares)};
    }

    private static void delete(Path folder) {
        if (Files.exists(folder)) {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
