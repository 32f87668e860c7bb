package throng.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.io.Runs.assertSameTables;
import static throng.io.Runs.plain;
import static throng.io.Runs.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import throng.Experiment;
import throng.Result;
import throng.Table;
import throng.internal.access.Experiments;
import throng.internal.ensemble.Plan;
import throng.io.internal.store.ScratchFile;

/** Kept paths and firings that are too many to stay in memory. */
class KeptOnDiskTest {
    private static final int KEPT = 3000;
    private static final Experiment MANY = plain().every(0.2)
            .replicates(KEPT + 100)
            .keep(KEPT)
            .keepEvents(KEPT)
            .threads(3);

    @TempDir
    Path parent;

    @Test
    void theyOverflowAndComeBackInOrder() {
        AtomicInteger blocks = new AtomicInteger();
        Checkpoints.states(
                new Plan(Experiments.setup(MANY), bytes -> {
                    blocks.incrementAndGet();
                    return () -> bytes;
                }),
                KEPT);
        assertTrue(blocks.get() >= 8, blocks + " blocks");

        ResultFolder result = run(Output.to(parent), MANY);
        Table paths = result.table("trajectories");
        assertEquals(KEPT * 21 * 2, paths.rows());
        Table firings = result.table("firings");
        // Each path must be the one that its own firings lead to.
        for (int replicate = 0, row = 0; replicate < KEPT; replicate++) {
            int total = 6;
            for (; row < firings.rows() && firings.number(row, "replicate") == replicate; row++) {
                total += List.of("leave", "turn", "arrive").indexOf(firings.text(row, "reaction")) - 1;
            }
            int last = (replicate + 1) * 21 * 2 - 1;
            assertEquals(replicate, paths.number(last, "replicate"));
            assertEquals(total, paths.number(last - 1, "value") + paths.number(last, "value"));
        }
    }

    @Test
    void theyAreResumedShardedAndShownUnfinished() {
        Result expected = MANY.run();
        Path cut = parent.resolve("cut");
        Checkpoints.save(cut, MANY, 2000);
        assertSameTables(MANY.replicates(2000).run(), ResultFolder.open(cut));
        assertSameTables(expected, run(Output.to(cut).resume(), MANY));

        List<String> shards = new ArrayList<>();
        for (int index = 2; index >= 0; index--) {
            shards.add(run(Output.to(parent.resolve("s" + index)).shard(index, 3), MANY)
                    .location());
        }
        assertSameTables(expected, Output.to(parent.resolve("merged")).merge(shards));
    }

    @Test
    void theScratchFileKeepsWhatIsStillWantedWhilePagesAreReused() {
        Random random = new Random(6);
        List<byte[]> wanted = new ArrayList<>();
        List<Supplier<byte[]>> stored = new ArrayList<>();
        try (ScratchFile scratch = new ScratchFile(parent)) {
            for (int i = 0; i < 300; i++) {
                byte[] bytes = new byte[random.nextInt(50_000)];
                random.nextBytes(bytes);
                Supplier<byte[]> handle = scratch.put(bytes);
                if (random.nextBoolean()) {
                    wanted.add(bytes);
                    stored.add(handle);
                }
                if (i % 100 == 99) {
                    System.gc();
                }
            }
            for (int i = 0; i < wanted.size(); i++) {
                assertArrayEquals(wanted.get(i), stored.get(i).get());
            }
        }
        assertArrayEquals(new String[0], parent.toFile().list());
    }
}
