package throng.cluster;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import throng.internal.ensemble.Block;
import throng.internal.ensemble.ReplicateSet;

class SplitTest {
    @Test
    void everyReplicateIsInOneTask() {
        Random random = new Random(1);
        for (int trial = 0; trial < 500; trial++) {
            int points = 1 + random.nextInt(1 << random.nextInt(12));
            long replicates = 1 + random.nextLong(1L << random.nextInt(random.nextBoolean() ? 6 : 62));
            int tasks = 1 + random.nextInt(1 << random.nextInt(10));
            Split split = Split.of(points, replicates, tasks);
            List<ReplicateSet> seen =
                    Stream.generate(ReplicateSet::new).limit(points).toList();
            long states = 0;
            for (int task = 0; task < split.tasks(); task++) {
                int previous = -1;
                assertFalse(split.blocks(task).isEmpty(), split::toString);
                for (Block block : split.blocks(task)) {
                    assertTrue(block.point() > previous && block.size() > 0, split::toString);
                    assertTrue(block.from() >= 0 && block.to() <= replicates, split::toString);
                    seen.get(block.point()).add(block.from(), block.to());
                    previous = block.point();
                    states++;
                }
            }
            seen.forEach(set -> assertEquals(replicates, set.size(), split::toString));
            assertEquals((long) points * split.slices(), states, split::toString);
            assertTrue(states <= points + 16L * tasks, split::toString);
            assertTrue(split.tasks() >= Math.min(tasks, (double) points * (double) replicates), split::toString);
            assertTrue(split.tasks() < 2 * tasks, split::toString);
        }
    }

    @Test
    void tasksAreLargeAndEvenForManySmallPointsAndForFewLargeOnes() {
        for (long[] shape : new long[][] {{100_000, 10}, {2, 10_000_000}}) {
            Split split = Split.of((int) shape[0], shape[1], Split.suitableTasks(shape[0] * shape[1], 16, 2));
            LongSummaryStatistics sizes = IntStream.range(0, split.tasks())
                    .mapToLong(task ->
                            split.blocks(task).stream().mapToLong(Block::size).sum())
                    .summaryStatistics();
            assertTrue(split.tasks() >= 8 * 16, split::toString);
            assertTrue(sizes.getMin() >= 4000 && sizes.getMax() <= 1.01 * (double) sizes.getMin(), sizes::toString);
        }
    }

    @Test
    void aFewReplicatesStillReachEverySlot() {
        assertEquals(40, Split.of(4, 10, Split.suitableTasks(40, 64, 1)).tasks());
        assertEquals(64, Split.of(1, 100, Split.suitableTasks(100, 64, 1)).tasks());
    }

    @Test
    void theDealDoesNotFollowAnAxisOfTheGrid() {
        Split split = Split.of(100 * 100, 10, 100);
        for (int task = 0; task < split.tasks(); task++) {
            assertTrue(split.blocks(task).stream()
                            .map(block -> block.point() % 100)
                            .distinct()
                            .count()
                    > 30);
        }
    }

    @Test
    void partitionsHoldRunsOfPointsInOrder() {
        PointRanges ranges = new PointRanges(100_000, 1 << 20, 8);
        assertEquals(100_000 / 32, ranges.numPartitions());
        for (int point = 0; point < 100_000; point++) {
            assertEquals(point / 32, ranges.getPartition(point));
        }
        assertEquals(2, new PointRanges(2, 1L << 40, 8).numPartitions());
        assertEquals(8, new PointRanges(1000, 1, 8).numPartitions());
    }

    @Test
    void theDriverFetchesABoundedAmountAtOnce() {
        List<Long> bytes = Stream.of(10, 10, 10, 10, 100, 1, 0)
                .map(megabytes -> (long) megabytes << 20)
                .toList();
        assertArrayEquals(
                new int[][] {{0, 1, 2}, {3}, {4}, {5, 6}},
                PointRanges.fetches(bytes).toArray(int[][]::new));
    }
}
