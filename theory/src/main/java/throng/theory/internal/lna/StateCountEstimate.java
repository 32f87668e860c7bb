package throng.theory.internal.lna;

import java.util.Arrays;
import java.util.stream.IntStream;
import throng.internal.network.Network;
import throng.theory.internal.common.Stage;
import throng.theory.internal.numeric.Integrator;

/** A quick, low estimate of how many states a distribution comes to cover, from the linear noise approximation. */
public final class StateCountEstimate {
    private static final int MOST_SPECIES = 40;
    private static final int MOST_STEPS = 400;
    private static final int SAMPLES = 32;
    private static final double TOLERANCE = 1e-5;

    /** In standard deviations. Losing less than 1e-12 takes about 14. */
    private static final double WIDTH = 10;

    private StateCountEstimate() {}

    /** Covers as much of the first stage as a few steps reach. Returns 1 for a large model. */
    public static double states(Network network, Stage first) {
        if (network.species() > MOST_SPECIES) {
            return 1;
        }
        Kinetics kinetics = new Kinetics(network, 0);
        int size = kinetics.size();
        double[] state = Arrays.copyOf(kinetics.counts(first.values()), MomentFlow.dimension(size, true));
        double[] times = IntStream.range(0, SAMPLES)
                .mapToDouble(i -> first.start() + (first.end() - first.start()) * (i + 1) / SAMPLES)
                .toArray();
        double[] most = {1};
        new Integrator(new MomentFlow(kinetics.in(first), true), TOLERANCE, Double.POSITIVE_INFINITY, MOST_STEPS)
                .advance(
                        first.start(),
                        first.end(),
                        state,
                        times,
                        (sample, at) -> most[0] = Math.max(most[0], volume(at, size, size - network.counters())));
        return most[0];
    }

    /** Multiplies each count's width given those before it, which is nothing for one that they determine. */
    private static double volume(double[] state, int size, int counted) {
        double[][] covariance = MomentFlow.unpack(state, new double[size][size]);
        double volume = 1;
        for (int k = 0; k < counted; k++) {
            double variance = covariance[k][k];
            if (WIDTH * WIDTH * variance > 1) {
                // The approximation overstates a spread that nears the mean.
                volume *= Math.max(1, Math.min(WIDTH * Math.sqrt(variance), 2 * state[k]));
                for (int i = k + 1; i < size; i++) {
                    for (int j = k + 1; j < size; j++) {
                        covariance[i][j] -= covariance[i][k] * covariance[k][j] / variance;
                    }
                }
            }
        }
        return volume;
    }
}
