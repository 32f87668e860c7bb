package throng.internal.replicate;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import throng.Experiment;
import throng.internal.access.Experiments;
import throng.internal.random.RandomStream;
import throng.model.Event;
import throng.model.Expr;
import throng.model.Model;
import throng.model.Origin;

class EventQueueTest {
    @Test
    void onlyEventsDueWithinTheRunAreKept() {
        assertEquals(10, dueAfterTriggerAt(6));
        assertEquals(Double.POSITIVE_INFINITY, dueAfterTriggerAt(7));
    }

    private static double dueAfterTriggerAt(double time) {
        List<Event.Assignment> refill = List.of(new Event.Assignment("X", Expr.of(1)));
        Event late = new Event("late", Expr.parse("X == 0"), Expr.of(4), null, false, true, true, refill, Origin.CODE);
        Model model = Model.builder("m").species("X", 0).add(late).build();
        CompiledExperiment compiled =
                new CompiledExperiment(Experiments.setup(Experiment.of(model).until(10)), true);
        EventQueue queue = new EventQueue(compiled, new ReplicateState(compiled, 0), new RandomStream());
        queue.touchAll();
        queue.checkTriggers(time, new double[compiled.network().slots()]);
        return queue.nextDue();
    }
}
