package throng.internal.statistics.importance;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Partial rank correlation coefficients (Marino et al., J. Theor. Biol. 254:178, 2008, doi:10.1016/j.jtbi.2008.04.011): the
 * correlation of an outcome's ranks with one parameter's, once the other parameters' ranks are regressed out of both. They
 * measure only effects that keep one direction. Immutable.
 */
final class RankCorrelations {
    /** A share of the variance of the outcome's ranks that is only rounding. */
    private static final double NEGLIGIBLE = 1e-12;

    private final double[][] ranks;

    /** The inverse of the parameters' correlations; null if the points are too few to tell them apart. */
    private final @Nullable RealMatrix inverse;

    /** Takes the values of each parameter at all points. */
    RankCorrelations(double[][] parameters) {
        ranks = Arrays.stream(parameters).map(RankCorrelations::standardRanks).toArray(double[][]::new);
        double[][] correlations =
                Arrays.stream(ranks).map(this::correlationsWith).toArray(double[][]::new);
        DecompositionSolver solver = new LUDecomposition(MatrixUtils.createRealMatrix(correlations)).getSolver();
        inverse = ranks[0].length > ranks.length + 1 && solver.isNonSingular() ? solver.getInverse() : null;
    }

    /** Returns each parameter's coefficient, or NaN where the others leave nothing to explain. */
    double[] of(double[] outcomes) {
        double[] coefficients = new double[ranks.length];
        Arrays.fill(coefficients, Double.NaN);
        if (inverse == null) {
            return coefficients;
        }
        double[] plain = correlationsWith(standardRanks(outcomes));
        double[] slopes = inverse.operate(plain);
        double unexplained = Math.max(0, 1 - dot(plain, slopes));
        for (int i = 0; i < coefficients.length; i++) {
            double leftByOthers = slopes[i] * slopes[i] + unexplained * inverse.getEntry(i, i);
            coefficients[i] = leftByOthers > NEGLIGIBLE ? slopes[i] / Math.sqrt(leftByOthers) : Double.NaN;
        }
        return coefficients;
    }

    private double[] correlationsWith(double[] standard) {
        return Arrays.stream(ranks).mapToDouble(each -> dot(each, standard)).toArray();
    }

    /** Returns the ranks, tied ones averaged, moved and scaled to a sum of 0 and a sum of squares of 1. */
    private static double[] standardRanks(double[] values) {
        int[] order = IntStream.range(0, values.length).toArray();
        DoubleArrays.radixSortIndirect(order, values, false);
        double[] ranks = new double[values.length];
        for (int from = 0, to = 0; from < order.length; from = to) {
            do {
                to++;
            } while (to < order.length && values[order[to]] == values[order[from]]);
            for (int i = from; i < to; i++) {
                ranks[order[i]] = ((double) from + to - order.length) / 2;
            }
        }
        double length = Math.sqrt(dot(ranks, ranks));
        Arrays.setAll(ranks, i -> ranks[i] / length);
        return ranks;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
