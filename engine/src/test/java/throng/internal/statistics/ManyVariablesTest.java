package throng.internal.statistics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static throng.testing.Results.assertSameBits;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import throng.Experiment;
import throng.Monitor;
import throng.Table;
import throng.internal.access.Experiments;
import throng.internal.ensemble.Ensemble;
import throng.internal.ensemble.Execution;
import throng.internal.ensemble.Plan;
import throng.internal.ensemble.PointState;
import throng.internal.ensemble.Task;
import throng.internal.tables.TableSet;
import throng.model.Model;

/** Without covariances, variables are laid end to end in blocks. With them each has a row, which is the reference. */
class ManyVariablesTest {
    @Test
    void blocksOfVariablesGiveTheMomentsOfSingleRowsAlsoOnceSaved() throws IOException {
        Model.Builder model = Model.builder("m");
        for (int i = 0; i < 30; i++) {
            model.species("X" + i, Math.scalb(1.0, i)).reaction("birth" + i, "=> X" + i, "1");
        }
        Experiment experiment = Experiment.of(model.build())
                .method("sorting")
                .observe("third", "X1 / 3")
                .observe("undefined", "1 / (X0 - 2)")
                .until(1)
                .every(0.02)
                .replicates(100)
                .seed(1);
        Table expected = experiment.covariance(true).run().table("moments");
        assertEquals(32 * 51, expected.rows());

        Plan plan = new Plan(Experiments.setup(experiment.covariance(false)));
        List<PointState> states = new ArrayList<>();
        new Ensemble(Execution.of(plan), Task.all(plan.setup()), 100, 1).run(states::add, Monitor.NONE);
        ByteArrayOutputStream saved = new ByteArrayOutputStream();
        states.get(0).save(new DataOutputStream(saved));
        states.add(
                PointState.load(new DataInputStream(new ByteArrayInputStream(saved.toByteArray())), plan.statistics()));
        for (PointState state : states) {
            TableSet tables = plan.newTables();
            plan.report(state, tables);
            assertSameBits(expected, tables.drain().get(1));
        }
    }
}
