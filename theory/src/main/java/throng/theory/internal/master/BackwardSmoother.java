package throng.theory.internal.master;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import throng.InputException;
import throng.theory.internal.common.Stage;

/**
 * Conditions every sample on something at the end of the run. A state's weight is its probability times the chance of
 * going on from it to meet the condition, which a second pass works out backward in time.
 */
final class BackwardSmoother implements Evolution.Observer {
    private static final int BYTES_PER_STATE = Integer.BYTES + Double.BYTES;

    private final StateSpace space;
    private final Recorder recorder;
    private final Deque<Consumer<double[]>> history = new ArrayDeque<>();
    private final Deque<Recorder.Summary> summaries = new ArrayDeque<>();
    private long bytes;

    BackwardSmoother(StateSpace space, Recorder recorder) {
        this.space = space;
        this.recorder = recorder;
    }

    @Override
    public void sample(Stage stage, double time, double[] probabilities) {
        Snapshot snapshot = new Snapshot(probabilities, space.states());
        bytes += (long) BYTES_PER_STATE * snapshot.states.length;
        if (bytes > Runtime.getRuntime().maxMemory() / 2) {
            throw new InputException("With --given, the master equation keeps the distribution at every sample, and"
                    + " those would take more than half the memory. Raise --every, or shorten --until.");
        }
        history.push(chances -> summaries.push(recorder.summarise(space, stage, time, snapshot.weighBy(chances))));
    }

    @Override
    public void moved(Propagator.Leg leg) {
        history.push(leg::pullBack);
    }

    /** Returns the samples in order of time, given that the run ends in one of some states. */
    Iterable<Recorder.Summary> given(int[] ends) {
        double[] chances = new double[space.length()];
        for (int state : ends) {
            chances[state] = 1;
        }
        while (!history.isEmpty()) {
            history.pop().accept(chances);
        }
        return summaries;
    }
}
