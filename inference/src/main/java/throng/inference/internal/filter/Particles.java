package throng.inference.internal.filter;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import throng.internal.replicate.ReplicateState;

/** The memory of one particle filter, which the next of its size takes over. */
final class Particles {
    /** The values at the row before, and at the row being reached, one particle after another. */
    private double[] before;

    private double[] after;
    private final int width;

    /** The whole states likewise, unless the model is plain. */
    private ReplicateState[] statesBefore;

    private ReplicateState[] statesAfter;

    /** For each particle on its way, its position at the row before. They rise. */
    final int[] parents;

    final double[] logWeights;
    final double[] weights;
    private double[] scratch = {};

    Particles(ParticleLikelihood model, int count) {
        width = model.setup.network().timeSlot();
        before = new double[model.plainKernel == null ? 0 : count * width];
        after = new double[count * width];
        statesBefore = newStates(model, count);
        statesAfter = newStates(model, count);
        parents = new int[count];
        logWeights = new double[count];
        weights = new double[count];
    }

    /** Made in order, they lie in order in memory. */
    private static ReplicateState[] newStates(ParticleLikelihood model, int count) {
        ReplicateState[] states = new ReplicateState[model.plainKernel == null ? count : 0];
        Arrays.setAll(states, particle -> new ReplicateState(model.experiment, model.compiled.keptValues()));
        return states;
    }

    private boolean isPlain() {
        return statesAfter.length == 0;
    }

    /** Returns room for a number of each particle. */
    double[] scratch() {
        if (scratch.length == 0) {
            scratch = new double[size()];
        }
        return scratch;
    }

    int size() {
        return parents.length;
    }

    ReplicateState parent(int particle) {
        return statesBefore[parents[particle]];
    }

    /** Returns null if the model is plain. */
    @Nullable
    ReplicateState state(int particle) {
        return isPlain() ? null : statesAfter[particle];
    }

    double parentValue(int particle, int slot) {
        return isPlain()
                ? before[parents[particle] * width + slot]
                : parent(particle).values()[slot];
    }

    /** For a plain model. */
    void readParent(int particle, double[] values) {
        System.arraycopy(before, parents[particle] * width, values, 0, width);
    }

    double value(int particle, int slot) {
        return after[particle * width + slot];
    }

    void read(int particle, double[] values) {
        System.arraycopy(after, particle * width, values, 0, width);
    }

    void write(int particle, double[] values) {
        System.arraycopy(values, 0, after, particle * width, width);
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
        if (isPlain()) {
            double[] spare = before;
            before = after;
            after = spare;
        } else {
            ReplicateState[] spare = statesBefore;
            statesBefore = statesAfter;
            statesAfter = spare;
        }
    }
}
