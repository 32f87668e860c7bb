package throng.theory.internal.master;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;

/** Poisson probabilities, worked outward from the mode so that none underflows before it is negligible. */
final class PoissonWeights {
    private static final double NEGLIGIBLE = 1e-16;

    private final double[] weights;
    private final double[] tails;

    PoissonWeights(double mean) {
        int mode = (int) mean;
        DoubleArrayList relative = new DoubleArrayList(new double[mode + 1]);
        relative.set(mode, 1);
        for (int k = mode; k > 0 && relative.getDouble(k) > NEGLIGIBLE; k--) {
            relative.set(k - 1, relative.getDouble(k) * k / mean);
        }
        for (int k = mode; relative.getDouble(k) > NEGLIGIBLE; k++) {
            relative.add(relative.getDouble(k) * mean / (k + 1));
        }
        double total = relative.doubleStream().sum();
        weights = Arrays.stream(relative.toDoubleArray()).map(w -> w / total).toArray();
        tails = new double[weights.length + 1];
        for (int k = weights.length - 2; k >= 0; k--) {
            tails[k] = tails[k + 1] + weights[k + 1];
        }
    }

    int last() {
        return weights.length - 1;
    }

    double exactly(int count) {
        return weights[count];
    }

    double moreThan(int count) {
        return tails[count];
    }
}
