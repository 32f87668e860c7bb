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

    /** Multiplies each weight by its state's entry. */
    Snapshot weighBy(double[] chances) {
        for (int i = 0; i < states.length; i++) {
            weights[i] *= Math.max(0, chances[states[i]]);
        }
        return this;
    }
}
