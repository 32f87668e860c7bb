package throng.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.io.Runs.MODEL;
import static throng.io.Runs.assertRefused;
import static throng.io.Runs.assertSameTables;
import static throng.io.Runs.everyStatistic;
import static throng.io.Runs.plain;
import static throng.io.Runs.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import throng.Experiment;
import throng.Points;
import throng.Result;
import throng.internal.ensemble.Block;
import throng.internal.ensemble.ReplicateSet;
import throng.io.internal.format.Shard;
import throng.io.internal.format.ShardShare;

class ShardTest {
    @TempDir
    Path parent;

    private String shard(String name, Experiment experiment, int index, int count) {
        Output output = Output.to(new FaultyStore(parent.resolve(name))).shard(index, count);
        return run(output, experiment.threads(1 + index % 3)).location();
    }

    private List<String> shards(Experiment experiment, int count) {
        return new ArrayList<>(IntStream.range(0, count)
                .mapToObj(index -> shard("shard-" + index, experiment, index, count))
                .toList());
    }

    private ResultFolder merge(String... shards) {
        return Output.to(parent.resolve("merged")).overwrite().merge(List.of(shards));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 16})
    void shardsMergedInAnyOrderEqualOneProcess(int count) {
        Experiment experiment = everyStatistic().replicates(37).sweep(Points.of("k", 2, 3.5));
        Result expected = experiment.run();
        assertTrue(expected.tables().size() >= 17, "every statistic is on");
        List<String> shards = shards(experiment, count);
        Random random = new Random(count);
        for (int order = 0; order < 2; order++) {
            Collections.shuffle(shards, random);
            ResultFolder merged =
                    ResultFolder.open(merge(shards.toArray(String[]::new)).location());
            assertSameTables(expected, merged);
            assertEquals(expected.events(), merged.events());
            assertEquals(expected.notices(), merged.notices());
            assertTrue(merged.complete() && merged.shard().isEmpty());
        }
        assertEquals(
                Optional.of("0/" + count),
                ResultFolder.open(parent.resolve("shard-0")).shard());
    }

    @Test
    void longSweepWithItsOwnStreamsAndAFailedPointMerges() {
        double[] rates = IntStream.range(-1, 199).mapToDouble(i -> i / 50.0).toArray();
        Experiment sweep = plain().replicates(3).sweep(Points.of("k", rates)).independentPoints();
        Result expected = sweep.run();
        ResultFolder merged = merge(shards(sweep, 3).toArray(String[]::new));
        assertSameTables(expected, merged);
        assertEquals(1, merged.failures().size());
        assertEquals(expected.failures(), merged.failures());
    }

    @Test
    void moreShardsThanReplicatesMergeAndTheResultExtends() {
        Experiment two = plain().replicates(2);
        assertSameTables(two.run(), merge(shards(two, 5).toArray(String[]::new)));
        assertSameTables(plain().run(), run(Output.to(parent.resolve("merged")).resume(), plain()));
    }

    @Test
    void cancelledShardIsRefusedUntilItIsResumed() {
        Experiment experiment = plain().set("A", 300).replicates(2000);
        String first = shard("first", experiment, 0, 2);
        Output output = Output.to(parent.resolve("second")).shard(1, 2).resume();
        ResultFolder cancelled = output.run(MODEL, experiment, progress -> false);
        if (cancelled.interrupted()) {
            assertRefused(() -> merge(first, cancelled.location()), "(shard 1/2) is unfinished");
        }
        assertSameTables(experiment.run(), merge(first, run(output, experiment).location()));
    }

    @Test
    void faultyShardIsNamed() throws IOException {
        List<String> shards = shards(plain(), 3);
        String a = shards.get(0);
        String b = shards.get(1);
        String c = shards.get(2);
        String copy = Runs.copy(Path.of(b), parent.resolve("copy")).toString();

        assertRefused(() -> merge(a, c), "Shard 1/3 is missing");
        assertRefused(() -> merge(b), "2 shards are missing: 0/3, 2/3");
        assertRefused(() -> merge(a, b, c, copy), "Shard 1/3 is repeated", b, copy);
        assertRefused(
                () -> merge(a, b, shard("seed", plain().seed(6), 2, 3)), "seed (shard 2/3)", "--seed is 6, not 5");
        assertRefused(() -> merge(a, b, shard("of4", plain(), 2, 4)), "of4", "one of 4 shards, not 3");
        assertRefused(() -> merge(run(Output.to(parent.resolve("all")), plain()).location()), "all is not a shard");
        assertRefused(() -> Output.to(a).overwrite().merge(shards), "a folder of its own");

        Runs.editRunJson(Path.of(copy), json -> json.addProperty("finished", false));
        assertRefused(() -> merge(a, copy, c), "copy (shard 1/3) is unfinished");
        Runs.editRunJson(Path.of(copy), json -> {
            json.addProperty("finished", true);
            json.getAsJsonObject("shard").addProperty("index", 2);
        });
        assertRefused(() -> merge(a, b, copy), "copy (shard 2/3) is damaged");
        Runs.editRunJson(Path.of(copy), json -> json.addProperty("stream_version", 0));
        assertRefused(() -> merge(a, b, copy), "its stream_version is 0");
        Runs.flipBit(Runs.stateFiles(Path.of(b)).get(0));
        assertRefused(() -> merge(a, b, c), b + " (shard 1/3) is damaged");
        assertFalse(Files.exists(parent.resolve("merged")));
    }

    @Test
    void shardNeedsASeedAndAValidNumber() {
        assertRefused(() -> run(Output.to(parent).shard(0, 2), Runs.unseeded()), "--shard needs --seed");
        assertRefused(() -> Output.to(parent).shard(4, 4), "from 0 to N - 1");
    }

    @Test
    void shardsHoldEachReplicateOnceAndAreBalanced() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            int count = 1 + random.nextInt(20);
            int points = 1 + random.nextInt(random.nextBoolean() ? 5 : 1500);
            long replicates = 1 + random.nextLong(random.nextBoolean() ? 30 : 1L << 50);
            long[] loads = new long[count];
            for (int point = 0; point < points; point++) {
                ReplicateSet held = new ReplicateSet();
                for (int index = 0; index < count; index++) {
                    for (Block block : share(index, count, points, replicates).blocks(point)) {
                        held.add(block.from(), block.to());
                        loads[index] += block.size();
                    }
                }
                assertEquals(replicates, held.size());
                assertEquals(List.of(), held.missingFrom(new Block(point, 0, replicates)));
            }
            LongSummaryStatistics load = Arrays.stream(loads).summaryStatistics();
            assertTrue(load.getMax() - load.getMin() <= Math.max(count, load.getMin() / 8), load.toString());
        }
    }

    private static ShardShare share(int index, int count, int points, long replicates) {
        return new ShardShare(
                new Shard(index, count), points, replicates, ShardShare.suitableRuns(points, count), List.of());
    }

    /** In a grid of 16 by 16 by 100, each run of points is one cell of the first two axes. */
    @Test
    void dealOfPointsDoesNotFollowTheGrid() {
        ShardShare share = share(3, 16, 16 * 16 * 100, 1);
        long columns = IntStream.range(0, share.points())
                .filter(point -> !share.blocks(point).isEmpty())
                .map(point -> point / 100 % 16)
                .distinct()
                .count();
        assertTrue(columns >= 8, columns + " of 16 columns");
    }
}
