package throng.inference.internal.search;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import throng.internal.random.Ziggurat;

/**
 * Moves a place near the maximum to the top of a quadratic that is fitted to many noisy log-likelihoods around it (Box and
 * Wilson, 1951, doi:10.1111/j.2517-6161.1951.tb00067.x). Iterated filtering wanders by a good part of a standard deviation
 * where few particles survive a row, and this averages that away. It is of use only within a few standard deviations.
 */
final class ResponseSurface {
    private static final int LEAST_POINTS = 200;
    private static final int POINTS_PER_TERM = 10;
    private static final int MOST_ROUNDS = 3;

    /** These are in standard deviations of the shape. A wider design has less noise, and more bias from any skew. */
    private static final double DESIGN_WIDTH = 0.8;

    private static final double LONGEST_STEP = 1.5;
    private static final double SHORT_STEP = 0.7;

    /** A flatter direction is taken to be this curved, so that noise cannot send the place far along it. */
    private static final double LEAST_CURVATURE = 0.3;

    private final Trials trials;
    private final Ranges ranges;
    private final NormalFit shape;
    private final int particles;
    private final int size;

    /** Takes roughly the covariance of the positions under the likelihood. */
    ResponseSurface(Trials trials, Ranges ranges, NormalFit shape, int particles) {
        this.trials = trials;
        this.ranges = ranges;
        this.shape = shape;
        this.particles = particles;
        size = trials.dimension();
    }

    double[] top(double[] start) {
        double[] place = start;
        double length = LONGEST_STEP;
        for (int round = 0; round < MOST_ROUNDS && length > SHORT_STEP; round++) {
            RealVector step = step(place);
            length = step.getNorm();
            place = shape.shifted(
                    place, step.mapMultiply(Math.min(1, LONGEST_STEP / length)).toArray());
        }
        return place;
    }

    private RealVector step(double[] centre) {
        int terms = terms(new double[size]).length;
        List<double[]> design = Stream.generate(
                        () -> DoubleStream.generate(() -> DESIGN_WIDTH * Ziggurat.normal(trials.random))
                                .limit(size)
                                .toArray())
                .limit(Math.max(LEAST_POINTS, POINTS_PER_TERM * terms))
                .toList();
        List<Trials.Trial> found = trials.exactAtValues(
                design.stream()
                        .map(offset -> ranges.values(shape.shifted(centre, offset)))
                        .toList(),
                particles);
        int[] possible = IntStream.range(0, found.size())
                .filter(i -> found.get(i).isPossible())
                .toArray();
        RealVector step = MatrixUtils.createRealVector(new double[size]);
        if (2 * possible.length < found.size()) {
            return step;
        }
        RealVector fitted = new SingularValueDecomposition(MatrixUtils.createRealMatrix(Arrays.stream(possible)
                        .mapToObj(i -> terms(design.get(i)))
                        .toArray(double[][]::new)))
                .getSolver()
                .solve(MatrixUtils.createRealVector(Arrays.stream(possible)
                        .mapToDouble(i -> found.get(i).logLikelihood)
                        .toArray()));
        RealMatrix curvature = MatrixUtils.createRealMatrix(size, size);
        for (int i = 0, term = 1 + size; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                curvature.addToEntry(i, j, -fitted.getEntry(term));
                curvature.addToEntry(j, i, -fitted.getEntry(term++));
            }
        }
        EigenDecomposition axes = new EigenDecomposition(curvature);
        for (int i = 0; i < size; i++) {
            RealVector axis = axes.getEigenvector(i);
            step = step.add(axis.mapMultiply(axis.dotProduct(fitted.getSubVector(1, size))
                    / Math.max(LEAST_CURVATURE, axes.getRealEigenvalue(i))));
        }
        return step;
    }

    /** Returns 1, the coordinates, and their products. */
    private double[] terms(double[] x) {
        DoubleArrayList terms = new DoubleArrayList(new double[] {1});
        terms.addElements(1, x);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                terms.add(x[i] * x[j]);
            }
        }
        return terms.toDoubleArray();
    }
}
