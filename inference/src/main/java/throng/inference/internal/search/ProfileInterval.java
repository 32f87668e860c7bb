package throng.inference.internal.search;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The 95% interval of a profile. A noisy one is smoothed by local quadratics, and its cutoff is lowered to allow for the
 * Monte Carlo error in where its maximum lies (Ionides et al., 2017, doi:10.1098/rsif.2017.0126). Like any interval from a
 * ratio of likelihoods, it holds only approximately in a small sample.
 */
final class ProfileInterval {
    /** The 95% point of χ² with one degree of freedom. */
    private static final double CHI_SQUARED = 3.841458820694124;

    private static final double SPAN = 0.75;
    private static final int LEAST_TO_SMOOTH = 7;
    private static final int GRID = 200;

    /** Points that have fallen further would pull a smoother away from those that matter. */
    private static final double FARTHEST_FALL = 25;

    private final double[] places;
    private final double[] heights;

    /** Where the profile has fallen out of sight on each side, or NaN. */
    private final double[] beyond = {Double.NaN, Double.NaN};

    /** Takes rising places. */
    ProfileInterval(double[] allPlaces, double[] allHeights) {
        double top = StatUtils.max(allHeights);
        int[] kept = IntStream.range(0, allPlaces.length)
                .filter(i -> allHeights[i] > top - FARTHEST_FALL)
                .toArray();
        places = Arrays.stream(kept).mapToDouble(i -> allPlaces[i]).toArray();
        heights = Arrays.stream(kept).mapToDouble(i -> allHeights[i]).toArray();
        if (kept[0] > 0) {
            beyond[0] = allPlaces[kept[0] - 1];
        }
        if (kept[kept.length - 1] + 1 < allPlaces.length) {
            beyond[1] = allPlaces[kept[kept.length - 1] + 1];
        }
    }

    /** An end that is not reached is NaN. */
    double[] ends(boolean noisy) {
        if (places.length == 1) {
            return beyond.clone();
        }
        boolean smooths = noisy && places.length >= LEAST_TO_SMOOTH;
        DoubleUnaryOperator curve = smooths
                ? place -> new Quadratic(place).coefficients.getEntry(0)
                : (places.length > 2 ? new SplineInterpolator() : new LinearInterpolator()).interpolate(places, heights)
                        ::value;
        double first = places[0];
        double last = places[places.length - 1];
        double[] grid = IntStream.rangeClosed(0, GRID)
                .mapToDouble(i -> Math.min(last, first + (last - first) * i / GRID))
                .toArray();
        double[] smooth = Arrays.stream(grid).map(curve).toArray();
        int peak = IntStream.rangeClosed(0, GRID)
                .reduce((a, b) -> smooth[b] > smooth[a] ? b : a)
                .orElseThrow();
        double cutoff = smooth[peak] - CHI_SQUARED * (0.5 + (smooths ? monteCarloShare(grid[peak]) : 0));
        DoubleUnaryOperator crossing = before -> {
            int i = (int) before;
            return grid[i] + (grid[i + 1] - grid[i]) * (cutoff - smooth[i]) / (smooth[i + 1] - smooth[i]);
        };
        int[] inside =
                IntStream.rangeClosed(0, GRID).filter(i -> smooth[i] >= cutoff).toArray();
        int low = inside[0];
        int high = inside[inside.length - 1];
        return new double[] {
            low == 0 ? beyond[0] : crossing.applyAsDouble(low - 1),
            high == GRID ? beyond[1] : crossing.applyAsDouble(high)
        };
    }

    /** Returns half the Monte Carlo variance of a maximum near some place, over its statistical variance. */
    double monteCarloShare(double place) {
        return new Quadratic(place).monteCarloShare();
    }

    /** The fit of c + b·x − a·x² to the points near a place, with x in units of their reach. */
    private final class Quadratic {
        final RealVector coefficients;
        private final RealMatrix covariance;

        Quadratic(double centre) {
            double[] distances = Arrays.stream(places)
                    .map(place -> Math.abs(place - centre))
                    .sorted()
                    .toArray();
            double reach = distances[Math.min(places.length - 1, (int) Math.ceil(SPAN * places.length))];
            RealMatrix design = MatrixUtils.createRealMatrix(places.length, 3);
            RealVector seen = MatrixUtils.createRealVector(new double[places.length]);
            int used = 0;
            for (int i = 0; i < places.length; i++) {
                double x = (places[i] - centre) / reach;
                double rest = Math.max(0, 1 - Math.abs(x * x * x));
                double root = Math.sqrt(rest * rest * rest);
                design.setRow(i, new double[] {root, root * x, -root * x * x});
                seen.setEntry(i, root * heights[i]);
                used += root > 0 ? 1 : 0;
            }
            RealMatrix inverse =
                    new SingularValueDecomposition(design).getSolver().getInverse();
            coefficients = inverse.operate(seen);
            RealVector residuals = seen.subtract(design.operate(coefficients));
            covariance = inverse.multiply(inverse.transpose())
                    .scalarMultiply(residuals.dotProduct(residuals) / Math.max(1, used - 3));
        }

        /** Returns a times the variance of the maximum b / 2a, by the delta method; 0 if there is no maximum nearby. */
        double monteCarloShare() {
            double b = coefficients.getEntry(1);
            double a = coefficients.getEntry(2);
            double variance = (covariance.getEntry(1, 1)
                            - 2 * b / a * covariance.getEntry(1, 2)
                            + b * b / (a * a) * covariance.getEntry(2, 2))
                    / (4 * a * a);
            return a > 0 && Math.abs(b) < 2 * a ? Math.max(0, a * variance) : 0;
        }
    }
}
