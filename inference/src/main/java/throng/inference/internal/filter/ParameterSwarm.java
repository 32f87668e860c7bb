package throng.inference.internal.filter;

import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import throng.internal.random.Ziggurat;

/** The parameters of each particle in one pass of iterated filtering. They take a random step before each row. */
public final class ParameterSwarm {
    private final int width;
    private final UnaryOperator<double[]> toValues;
    private final double[] firstSteps;
    private final double[] laterSteps;
    private double[] before;
    private double[] after;

    /**
     * @param positions those of one particle after another, on a scale without bounds. The swarm takes them over
     * @param firstSteps each coordinate's standard deviation before the first row
     */
    public ParameterSwarm(
            double[] positions, UnaryOperator<double[]> toValues, double[] firstSteps, double[] laterSteps) {
        this.toValues = toValues;
        this.firstSteps = firstSteps;
        this.laterSteps = laterSteps;
        width = firstSteps.length;
        before = positions;
        after = new double[positions.length];
    }

    /** Returns a particle's values for a row. */
    double[] perturb(int row, int particle, int parent, UniformRandomProvider random) {
        double[] position = new double[width];
        int from = width * (row == 0 ? particle : parent);
        double[] steps = row == 0 ? firstSteps : laterSteps;
        for (int i = 0; i < width; i++) {
            position[i] = before[from + i] + (steps[i] == 0 ? 0 : steps[i] * Ziggurat.normal(random));
        }
        System.arraycopy(position, 0, after, width * particle, width);
        return toValues.apply(position);
    }

    void endRow(boolean last, int[] parents) {
        if (last) {
            for (int particle = 0; particle < parents.length; particle++) {
                System.arraycopy(after, width * parents[particle], before, width * particle, width);
            }
            return;
        }
        double[] spare = before;
        before = after;
        after = spare;
    }

    /** Returns the positions after a pass that reached the last row. */
    public double[] positions() {
        return before;
    }
}
