package throng.internal.ensemble;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.testing.Results.assertSameBits;
import static throng.testing.SampleModels.births;

import java.io.DataInput;
import java.io.DataOutput;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import throng.Experiment;
import throng.InputException;
import throng.Monitor;
import throng.Points;
import throng.Progress;
import throng.Report;
import throng.Result;
import throng.SamplePath;
import throng.Schema;
import throng.SimulationException;
import throng.Statistic;
import throng.Table;
import throng.internal.access.Experiments;
import throng.internal.statistics.MemoryEstimate;
import throng.internal.tables.TableSet;
import throng.model.Model;
import throng.testing.Configuration;
import throng.testing.SampleModels;

class EnsembleTest {
    private static final Experiment RATES = Experiment.of(
                    births("k").parameter("k", 1).build())
            .until(1)
            .every(1)
            .seed(4)
            .replicates(3);

    @Test
    void manyPointsComeBackWholeAndInOrder() {
        double[] rates = IntStream.range(0, 20_000).mapToDouble(i -> i % 7).toArray();
        Experiment sweep = RATES.sweep(Points.of("k", rates));
        Result result = sweep.threads(5).run();
        Table ends = result.table("moments").where("time", 1);
        assertArrayEquals(IntStream.range(0, rates.length).asDoubleStream().toArray(), ends.numbers("point"));
        assertEquals(rates.length, ends.where("n", 3).rows());
        assertSameBits(sweep.threads(1).run(), result);
    }

    @Test
    void threadsThatShareOneStateGiveTheSameBitsAndFailures() {
        Experiment sweep = RATES.replicates(300).quantiles(0.5).keep(2).sweep(Points.of("k", 5, -1, 2));
        Plan plan = new Plan(Experiments.setup(sweep));
        TableSet tables = plan.newTables();
        List<String> failures = new ArrayList<>();
        assertTrue(new Ensemble(Execution.of(plan), Task.all(plan.setup()), 900, 3, true)
                .run(state -> plan.report(state, tables).ifPresent(failures::add), Monitor.NONE));
        Result apart = sweep.run();
        assertEquals(apart.failures(), failures);
        tables.drain()
                .forEach(table -> assertSameBits(apart.table(table.schema().name()), table));
    }

    @Test
    void momentsAreSharedWhereCopiesWouldNotFitAndRefusedWhereOneWouldNot() {
        // A million samples take 64 MB of sums.
        List<Statistic<?>> statistics =
                new Plan(Experiments.setup(RATES.every(1e-6).threads(1))).statistics();
        assertFalse(MemoryEstimate.mustShare(statistics, 4, 2_000_000_000));
        assertTrue(MemoryEstimate.mustShare(statistics, 4, 200_000_000));
        MemoryEstimate.requireRoom(statistics, 4, 200_000_000);
        assertThrows(InputException.class, () -> MemoryEstimate.requireRoom(statistics, 4, 100_000_000));
    }

    @Test
    void pointsShareStreamsUnlessMadeIndependent() {
        Experiment twice = RATES.sweep(Points.of("k", 1000, 1000));
        double[] shared = twice.run().table("moments").where("time", 1).numbers("mean");
        double[] own = twice.independentPoints()
                .run()
                .table("moments")
                .where("time", 1)
                .numbers("mean");
        assertEquals(shared[0], shared[1]);
        assertTrue(own[0] != own[1]);
    }

    @Test
    void aFailingPointIsNamedAndLosesNoOther() {
        Result result = RATES.sweep(Points.of("k", 1, -1, 2))
                .sweep(Points.of("X", 0, -3))
                .run();
        assertFalse(result.complete());
        assertEquals(4, result.failures().size());
        assertTrue(result.failures().get(0).startsWith("Point 1 (k = 1, X = -3): Species 'X' starts at -3"));
        assertTrue(result.failures().get(1).startsWith("Point 2 (k = -1, X = 0): Replicate 0 failed"));
        assertArrayEquals(new double[] {0, 0, 4, 4}, result.table("moments").numbers("point"));
    }

    @Test
    void theLowestFailingReplicateIsReportedOnAnySchedule() {
        Model rare =
                Model.builder("m").species("X", 6).reaction("loss", "X =>", "1").build();
        Experiment experiment = Experiment.of(rare).until(1).seed(1).replicates(1_000_000);
        String alone = assertThrows(SimulationException.class, experiment.threads(1)::run)
                .getMessage();
        assertEquals(
                alone,
                assertThrows(SimulationException.class, experiment.threads(7)::run)
                        .getMessage());
    }

    @Test
    void aResumedRunReportsTheLowestFailureThoughAHigherWasSaved() {
        Plan plan = new Plan(Experiments.setup(RATES.set("k", -1)));
        PointState saved = new PointState(0, plan.statistics());
        saved.fail(2, "Replicate 2 failed.");
        Task rest = new Task(new Block(0, 0, 3), saved);
        List<PointState> finished = new ArrayList<>();
        assertTrue(new Ensemble(Execution.of(plan), List.of(rest).iterator(), 3, 1).run(finished::add, Monitor.NONE));
        assertTrue(finished.get(0).failure().orElseThrow().startsWith("Replicate 0 failed"));
    }

    @Test
    void theReplicatesThatAFailureCancelsAreNoLongerAwaited() {
        List<Progress> seen = new ArrayList<>();
        RATES.replicates(1000).sweep(Points.of("k", -1, 1)).threads(1).run(seen::add);
        assertEquals(2000, seen.get(seen.size() - 1).replicates());
    }

    @ParameterizedTest
    @MethodSource(Configuration.ALL)
    void aStatisticThatRefusesAPathFailsOnlyItsPoint(Configuration configuration) {
        Result result = configuration
                .apply(RATES.sweep(Points.of("k", 1000, 0)).statistic(new RefusesBirths()))
                .run();
        assertEquals(1, result.failures().size());
        assertTrue(result.failures().get(0).startsWith("Point 0 (k = 1000): Replicate 0 failed"));
        assertArrayEquals(new double[] {1, 1}, result.table("moments").numbers("point"));
    }

    private static final class RefusesBirths implements Statistic<RefusesBirths>, Statistic.Accumulator<RefusesBirths> {
        @Override
        public List<Schema> tables() {
            return List.of();
        }

        @Override
        public RefusesBirths newAccumulator() {
            return this;
        }

        @Override
        public void accept(SamplePath path) {
            if (path.values(0)[1] > 0) {
                throw new SimulationException("There was a birth.");
            }
        }

        @Override
        public void merge(RefusesBirths twin) {}

        @Override
        public void save(DataOutput out) {}

        @Override
        public void load(DataInput in) {}

        @Override
        public void report(Report report) {}
    }

    @Test
    void aCancelledRunContinuesToTheSameBits() {
        Experiment experiment =
                Experiment.of(SampleModels.school().build()).until(20).seed(9).threads(3);
        Execution endless = Execution.of(new Plan(Experiments.setup(experiment.replicates(1L << 40))));
        Ensemble first = new Ensemble(
                endless, List.of(new Task(new Block(0, 0, 1L << 40), null)).iterator(), 1L << 40, 3);
        assertFalse(first.run(state -> {}, progress -> progress.replicates() == 0));
        List<PointState> saved = new ArrayList<>();
        first.forEachUnfinished(saved::add);
        List<Block> gaps = saved.get(0).done().missingFrom(new Block(0, 0, 1L << 40));
        long total = gaps.get(gaps.size() - 1).from() + 100;

        TableSet tables = endless.plan().newTables();
        Task rest = new Task(new Block(0, 0, total), saved.get(0));
        assertTrue(new Ensemble(endless, List.of(rest).iterator(), total, 2)
                .run(state -> endless.plan().report(state, tables), Monitor.NONE));
        Result whole = experiment.replicates(total).run();
        tables.drain()
                .forEach(table -> assertSameBits(whole.table(table.schema().name()), table));
    }
}
