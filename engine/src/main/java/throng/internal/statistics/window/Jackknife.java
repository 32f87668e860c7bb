package throng.internal.statistics.window;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The standard error of any estimate, from how it moves when each group of replicates is left out in turn. Groups are
 * weighted by size (Busing, Meijer and van der Leeden, 1999, doi:10.1023/A:1008800423698), since {@code --given} leaves
 * them unequal; for equal ones this is the usual formula.
 */
public final class Jackknife {
    private final double[] sizes;
    private final double total;

    /** Empty groups are passed over, and the others numbered from 0. */
    Jackknife(long[] allSizes) {
        sizes = Arrays.stream(allSizes)
                .filter(size -> size > 0)
                .asDoubleStream()
                .toArray();
        total = (double) Arrays.stream(allSizes).sum();
    }

    public double replicates() {
        return total;
    }

    public double replicatesIn(int group) {
        return sizes[group];
    }

    public double replicatesWithout(int group) {
        return total - sizes[group];
    }

    /** Returns NaN if there are fewer than two groups, or the estimate is undefined without one of them. */
    public double standardError(double estimate, IntToDoubleFunction without) {
        if (sizes.length < 2) {
            return Double.NaN;
        }
        double[] pseudoValues = new double[sizes.length];
        double mean = 0;
        for (int group = 0; group < sizes.length; group++) {
            pseudoValues[group] = (estimate - without.applyAsDouble(group)) * replicatesWithout(group) / sizes[group];
            mean += pseudoValues[group] * sizes[group] / total;
        }
        double variance = 0;
        for (int group = 0; group < sizes.length; group++) {
            double deviation = pseudoValues[group] - mean;
            variance += deviation * deviation * sizes[group] / replicatesWithout(group);
        }
        return Math.sqrt(variance / sizes.length);
    }
}
