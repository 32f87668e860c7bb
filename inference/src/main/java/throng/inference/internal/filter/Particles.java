package throng.inference.internal.filter;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import throng.internal.replicate.ReplicateState;

/** The memory of one particle filter, which the next of its size takes over. */
final class Particles {
    /** The states at the row before, and at the row being reached. Each is made by the thread that first fills it. */
    @Nullable
    ReplicateState[] before;

    @Nullable
    ReplicateState[] after;

    /** For each particle on its way, its position at the row before. They rise. */
    final int[] parents;

    final double[] logWeights;
    final double[] weights;

    Particles(int count) {
        before = new ReplicateState[count];
        after = new ReplicateState[count];
        parents = new int[count];
        logWeights = new double[count];
        weights = new double[count];
    }

    int size() {
        return parents.length;
    }

    ReplicateState parent(int particle) {
        return Objects.requireNonNull(before[parents[particle]]);
    }

    ReplicateState state(int particle) {
        return Objects.requireNonNull(after[particle]);
    }

    /**
     * Systematic resampling, which keeps the particles in order and adds the least noise of the usual schemes (Kitagawa,
     * 1996, doi:10.1080/10618600.1996.10474692). The states reached become those of the row before.
     */
    void resample(double total, double uniform) {
        int size = size();
        // Each parent marks the first of its children, which spares a branch that no processor could guess.
        Arrays.fill(parents, 0);
        double scale = size / total;
        double sum = 0;
        int first = 0;
        for (int parent = 0; parent < size && first < size; parent++) {
            parents[first] = parent;
            sum += weights[parent];
            first = (int) (sum * scale + uniform);
        }
        int last = size - 1;
        while (weights[last] == 0) {
            last--;
        }
        for (int child = 0, parent = 0; child < size; child++) {
            parent = Math.max(parent, parents[child]);
            parents[child] = Math.min(parent, last);
        }
        @Nullable ReplicateState[] spare = before;
        before = after;
        after = spare;
    }
}
