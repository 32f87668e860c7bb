package throng.theory.internal.master;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The states that have any weight at one time, with their weights. */
final class Snapshot {
    final int[] states;
    final double[] weights;

    Snapshot(double[] probabilities, int limit) {
        states = IntStream.range(0, limit)
                .filter(state -> probabilities[state] > 0)
                .toArray();
        weights =
                Arrays.stream(states).mapToDouble(state -> probabilities[state]).toArray();
    }

    private Snapshot(int[] states, double[] weights) {
        this.states = states;
        this.weights = weights;
    }

    /** Multiplies each weight by its state's entry. States left without weight go: a variable may be NaN in them. */
    Snapshot weighBy(double[] chances) {
        int[] kept = IntStream.range(0, states.length)
                .filter(i -> weights[i] * chances[states[i]] > 0)
                .toArray();
        return new Snapshot(
                Arrays.stream(kept).map(i -> states[i]).toArray(),
                Arrays.stream(kept)
                        .mapToDouble(i -> weights[i] * chances[states[i]])
                        .toArray());
    }
}
