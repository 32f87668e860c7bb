package throng.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskKilledException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import scala.Tuple2;
import throng.Experiment;
import throng.Kernel;
import throng.Points;
import throng.Result;
import throng.SimulationException;
import throng.internal.access.Experiments;
import throng.internal.ensemble.Execution;
import throng.internal.ensemble.Plan;
import throng.internal.tables.TableSet;
import throng.io.ModelFile;
import throng.io.ResultFolder;
import throng.io.internal.access.ModelFiles;
import throng.io.internal.access.ResultFolders;
import throng.io.internal.folder.Destination;
import throng.io.internal.folder.LockedFolder;
import throng.io.internal.format.ExperimentSpec;
import throng.io.internal.results.ResultWriter;
import throng.io.internal.store.Store;

/** What executors do, without Spark. */
class TaskTest {
    private static final ModelFile MODEL = ModelFile.of("chain.ant", Runs.MODEL.getBytes(UTF_8));
    private static final Experiment EXPERIMENT = Experiment.of(MODEL.model())
            .until(8)
            .every(0.5)
            .seed(3)
            .replicates(30)
            .kernel(Kernel.SCALAR)
            .observe("share", "A / (A + B + 0.3)")
            .keep(12)
            .histogram()
            .spectrum()
            .sweep(Points.of("k", 1, 2, 3, 4, 5));

    private static JobSpec order(Experiment experiment) {
        ExperimentSpec spec = ExperimentSpec.of(ModelFiles.source(MODEL), new Plan(Experiments.setup(experiment)));
        byte[] inputs = spec.inputs();
        return sent(JobSpec.of(spec, () -> inputs, Resources.of(new SparkConf(false))));
    }

    private static <T extends Serializable> T sent(T value) {
        return SerializationUtils.clone(value);
    }

    /** Runs every task, and sorts the slices by point but in no order within one, as the shuffle does. */
    private static List<byte[]> slices(Split split, Execution execution, Random random) {
        List<Tuple2<Integer, byte[]>> all = new ArrayList<>();
        List<Usage> usage = new ArrayList<>();
        for (int task = 0; task < split.tasks(); task++) {
            new TaskRun(task, sent(split), execution, 1 + random.nextInt(2), () -> false, usage::add)
                    .forEachRemaining(all::add);
        }
        assertEquals(split.tasks(), usage.size());
        Collections.shuffle(all, random);
        all.sort(Comparator.comparing(Tuple2::_1));
        return all.stream().map(Tuple2::_2).toList();
    }

    private static void assertAgrees(Experiment experiment, int points, long replicates, int tasks, Random random) {
        Execution execution = order(experiment).execution();
        Plan plan = execution.plan();
        Split split = Split.of(points, replicates, tasks);
        TableSet tables = plan.newTables();
        List<String> failures = new ArrayList<>();
        States.merge(slices(split, execution, random).iterator(), split, plan)
                .forEachRemaining(state -> plan.report(state, tables).ifPresent(failures::add));
        Result expected = experiment.run();
        assertEquals(expected.failures(), failures);
        Runs.assertSameTables(expected.tables(), tables.drain());
    }

    @Test
    void anySplitMergesToTheTablesOfOneRun() {
        Random random = new Random(2);
        for (int tasks : new int[] {1, 2, 7, 40, 1000}) {
            assertAgrees(EXPERIMENT, 5, 30, tasks, random);
        }
    }

    @Test
    void partitionsFinishTheirOwnRowsAndTheDriverOnlyCopiesThem(@TempDir Path parent) {
        Experiment limited = EXPERIMENT.maxEvents(75);
        Result expected = limited.run();
        Execution execution = order(limited).execution();
        Plan plan = execution.plan();
        Split split = Split.of(5, 30, 7);
        List<byte[]> slices = slices(split, execution, new Random(6));
        for (int slots = 1; slots <= 5; slots++) {
            PointRanges ranges = new PointRanges(5, 1, slots);
            Destination destination = new Destination(
                    Store.at(parent.resolve("" + slots).toString()), Destination.Mode.REFUSE, null, 60, List.of());
            try (LockedFolder folder = LockedFolder.open(destination);
                    ResultWriter writer = ResultWriter.begin(
                            folder, destination, ExperimentSpec.of(ModelFiles.source(MODEL), plan), plan)) {
                for (int partition = 0; partition < slots; partition++) {
                    int own = partition;
                    Iterator<byte[]> shuffled = slices.stream()
                            .filter(slice -> ranges.getPartition(
                                            States.decode(slice, plan).point())
                                    == own)
                            .iterator();
                    new PartitionRecords(
                                    States.merge(shuffled, split, plan),
                                    ranges.firstPoint(own),
                                    ranges.firstPoint(own + 1),
                                    plan)
                            .forEachRemaining(writer::addRecord);
                }
                ResultFolder result = ResultFolders.of(writer.finish());
                Runs.assertSameTables(expected.tables(), result.tables());
                assertEquals(expected.failures(), result.failures());
                assertEquals(expected.notices(), result.notices());
            }
        }
        for (int[] wrong : new int[][] {{0, 4}, {1, 5}, {0, 6}}) {
            Iterator<byte[]> records =
                    new PartitionRecords(States.merge(slices.iterator(), split, plan), wrong[0], wrong[1], plan);
            assertThrows(SimulationException.class, () -> records.forEachRemaining(record -> {}));
        }
    }

    @Test
    void aFailedPointHasTheSameCauseOnAnySplit() {
        Experiment limited = EXPERIMENT.maxEvents(75);
        int failed = limited.run().failures().size();
        assertTrue(failed > 0 && failed < 5, failed + " failed");
        assertAgrees(limited, 5, 30, 7, new Random(3));
    }

    @Test
    void largeStatesAreSimulatedInSeveralBatches() {
        Experiment large = Experiment.of(MODEL.model())
                .until(1)
                .every(2e-5)
                .record("A")
                .replicates(2)
                .kernel(Kernel.SCALAR)
                .sweep(Points.of("k", new Random(4).doubles(60, 1, 5).toArray()));
        Execution execution = order(large).execution();
        assertTrue(60 * execution.plan().stateBytes() > TaskRun.BATCH_BYTES_PER_THREAD);
        List<Usage> usage = new ArrayList<>();
        TaskRun run = new TaskRun(0, Split.of(60, 2, 1), execution, 1, () -> false, usage::add);
        assertEquals(0, run.next()._1());
        assertEquals(List.of(), usage, "the last batch has not run");
        for (int point = 1; point < 60; point++) {
            assertEquals(point, run.next()._1());
        }
        assertTrue(!run.hasNext() && usage.size() == 1);
    }

    @Test
    void aMissingOrRepeatedSliceIsAnError() {
        Execution execution = order(EXPERIMENT).execution();
        Split split = Split.of(5, 30, 3);
        List<byte[]> slices = slices(split, execution, new Random(5));
        for (int i = 0; i < slices.size(); i++) {
            List<byte[]> missing = new ArrayList<>(slices);
            missing.remove(i);
            List<byte[]> repeated = new ArrayList<>(slices);
            repeated.add(i, slices.get(i));
            List<byte[]> replaced = new ArrayList<>(slices);
            replaced.set(i, slices.get(i / 3 * 3 + (i + 1) % 3));
            for (List<byte[]> wrong : List.of(missing, repeated, replaced)) {
                SimulationException e = assertThrows(
                        SimulationException.class,
                        () -> States.merge(wrong.iterator(), split, execution.plan())
                                .forEachRemaining(bytes -> {}));
                assertTrue(e.getMessage().contains("point " + i / 3), e.getMessage());
            }
        }
        assertThrows(
                SimulationException.class,
                () -> States.merge(slices.iterator(), Split.of(5, 31, 3), execution.plan())
                        .next());
    }

    @Test
    void aKilledTaskStopsAndYieldsNothing() {
        long endless = 1_000_000_000_000L;
        Execution execution = order(EXPERIMENT.replicates(endless)).execution();
        List<Usage> usage = new ArrayList<>();
        TaskRun run = new TaskRun(0, Split.of(5, endless, 1), execution, 2, () -> true, usage::add);
        assertThrows(TaskKilledException.class, run::next);
        assertEquals(List.of(), usage);
    }

    @Test
    void tasksOfOneJobShareOneCompilation() {
        JobSpec order = order(EXPERIMENT);
        Execution first = sent(order).execution();
        assertSame(first, sent(order).execution());
        assertEquals(1, first.lanes());
        assertNotSame(first, order(EXPERIMENT).execution());
    }
}
