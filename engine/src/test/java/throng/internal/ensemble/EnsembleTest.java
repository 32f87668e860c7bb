package throng.internal.ensemble;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.testing.Results.assertSameBits;
import static throng.testing.SampleModels.births;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import throng.Experiment;
import throng.Monitor;
import throng.Points;
import throng.Result;
import throng.SimulationException;
import throng.Table;
import throng.internal.setup.Experiments;
import throng.internal.tables.TableSet;
import throng.model.Model;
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
