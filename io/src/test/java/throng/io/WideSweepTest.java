package throng.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.io.Runs.assertSameTables;
import static throng.io.Runs.plain;
import static throng.io.Runs.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import throng.Experiment;
import throng.Points;
import throng.Progress;
import throng.Result;
import throng.Table;
import throng.io.internal.folder.Destination;
import throng.io.internal.folder.ManifestFile;
import throng.io.internal.folder.StoredResult;
import throng.io.internal.format.Segment;
import throng.io.internal.merge.Merge;
import throng.io.internal.store.Store;

/** Merges that copy what the shards finished, and merges that work the rows out in batches. */
class WideSweepTest {
    /** The groups of a file, by the sizes of their columns, which no two different sets of rows are likely to share. */
    private static final String GROUPS = "SELECT list(total_compressed_size ORDER BY column_id)::TEXT"
            + " FROM parquet_metadata(FILE) GROUP BY row_group_id";

    @TempDir
    Path parent;

    private static Points rates(int count) {
        return Points.of(
                "k", IntStream.range(0, count).mapToDouble(i -> 1 + i / 64.0).toArray());
    }

    private List<String> shards(String name, Experiment experiment, int count) {
        return new ArrayList<>(IntStream.range(0, count)
                .mapToObj(index -> run(to(name + index).shard(index, count).resume(), experiment)
                        .location())
                .toList());
    }

    private Output to(String name) {
        return Output.to(new FaultyStore(parent.resolve(name)));
    }

    private static void assertSameResult(Result expected, ResultFolder merged) {
        assertSameTables(expected, ResultFolder.open(merged.location()));
        assertEquals(expected.notices(), merged.notices());
        assertEquals(expected.failures(), merged.failures());
        assertEquals(expected.events(), merged.events());
    }

    @Test
    void rowGroupsAreCopiedAndAnotherReaderFindsThePlainRunsCells() throws SQLException {
        Experiment sweep = Runs.everyStatistic().replicates(4).sweep(rates(131));
        Result expected = sweep.run();
        List<String> shards = shards("s", sweep, 2);
        assertSameResult(expected, to("merged").merge(shards));
        assertTrue(expected.notices().size() > 20, "notices come from both shards, and some are left out");
        try (DuckDb duck = new DuckDb()) {
            for (Table table : expected.tables()) {
                String file = table.schema().name() + ".parquet";
                Path merged = parent.resolve("merged").resolve(file);
                List<String> groups = new ArrayList<>();
                for (String shard : shards) {
                    groups.addAll(duck.rows(GROUPS, Path.of(shard, file)));
                }
                assertEquals(
                        groups.stream().sorted().toList(),
                        duck.rows(GROUPS, merged).stream().sorted().toList());
                duck.assertHolds(table, merged);
            }
        }
        assertSameTables(sweep.replicates(5).run(), run(to("merged").resume(), sweep.replicates(5)));
    }

    @Test
    void anySweepInAnyShardsExtendedOrNotMergesToThePlainRun() {
        Random random = new Random(14);
        for (int trial = 0; trial < 6; trial++) {
            int count = 1 + random.nextInt(4);
            double[] rates = random.doubles(1 + random.nextInt(trial % 2 == 0 ? 9 : 160 * count), -0.5, 4)
                    .toArray();
            Experiment sweep = plain().method("sorting")
                    .keep(random.nextInt(9))
                    .keepEvents(random.nextInt(9))
                    .quantiles(0.5)
                    .sweep(Points.of("k", rates));
            long replicates = 0;
            for (int step = random.nextInt(3); step >= 0; step--) {
                replicates += 1 + random.nextInt(5);
                List<String> shards = shards(trial + "-", sweep.replicates(replicates), count);
                Collections.shuffle(shards, random);
                assertSameResult(
                        sweep.replicates(replicates).run(),
                        to("merged" + trial).resume().merge(shards));
            }
        }
    }

    @Test
    void aShardsTableThatIsDamagedLostOrAnothersIsNotCopied() throws IOException {
        Experiment sweep = plain().replicates(2).sweep(rates(128));
        Result expected = sweep.run();
        List<String> shards = shards("s", sweep, 2);
        Path table = Path.of(shards.get(1), "moments.parquet");
        Runs.flipBit(table);
        assertSameResult(expected, to("damaged").merge(shards));
        Files.delete(table);
        assertSameResult(expected, to("lost").merge(shards));
        Files.copy(Path.of(shards("other", sweep.seed(9), 2).get(1), "moments.parquet"), table);
        assertSameResult(expected, to("foreign").merge(shards));
    }

    @Test
    void aCopyingMergeGoesOnWhereItWasCancelled() throws IOException {
        assertResumes(plain().replicates(2).sweep(rates(256)), false);
    }

    @Test
    void aComputingMergeGoesOnWhereItWasCancelled() throws IOException {
        assertResumes(plain().every(1e-3).covariance(false).replicates(2).sweep(rates(40)), true);
    }

    /** The folder is slow to take each file of states, so the monitor is asked between two, whatever the machine. */
    private void assertResumes(Experiment sweep, boolean savesRows) throws IOException {
        List<Store> shards = shards("s", sweep, 2).stream().map(Store::at).toList();
        FaultyStore store = new FaultyStore(parent.resolve("merged")).slowOnStates();
        Destination destination = new Destination(store, Destination.Mode.RESUME, null, 1e-9, List.of());
        List<Progress> heard = new ArrayList<>();
        StoredResult cut = Merge.run(destination, shards, progress -> {
            heard.add(progress);
            return ManifestFile.CHECKPOINT.read(store) == null
                    || ManifestFile.CHECKPOINT.read(store).state.isEmpty();
        });
        assertFalse(cut.manifest().finished);
        assertTrue(heard.get(heard.size() - 1).replicates() > heard.get(0).replicates(), heard::toString);
        List<Segment> saved = cut.manifest().state;
        assertTrue(saved.stream().allMatch(segment -> (segment.rows() != null) == savesRows));
        assertEquals(List.of(), ResultsSchemaTest.faults(new ResultFolder(cut).runJson()));
        assertTrue(ResultFolder.open(store.location()).table("moments").rows() > 0);

        ResultFolder merged =
                to("merged").resume().merge(shards.stream().map(Store::location).toList());
        assertSameResult(sweep.run(), merged);
        assertEquals(
                saved.stream().map(Segment::checksummed).toList(),
                StoredResult.open(store).manifest().state.stream()
                        .limit(saved.size())
                        .map(Segment::checksummed)
                        .toList(),
                "the saved files are used, not written again");
    }
}
