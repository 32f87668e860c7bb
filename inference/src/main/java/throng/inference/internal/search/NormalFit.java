package throng.inference.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.rng.UniformRandomProvider;
import throng.internal.random.Ziggurat;

/** The mean and covariance of some scores, and the proposals that follow from them. Immutable. */
final class NormalFit {
    /** Independent proposals are Student's t, whose heavy tails keep a chain from sticking in those of the posterior. */
    private static final int DEGREES = 5;

    private static final double WIDENING = 1.1;

    /** Roberts, Gelman and Gilks (1997, doi:10.1214/aoap/1034625254): the best step is this over the root of the dimension. */
    private static final double BEST_STEP = 2.38;

    /** This share of the fit before is kept, so that a few distinct points cannot make it singular. */
    private static final double MEMORY = 0.01;

    final double[] mean;
    private final double[][] covariance;
    private final double[][] root;

    private NormalFit(double[] mean, double[][] covariance) {
        this.mean = mean;
        this.covariance = covariance;
        root = new CholeskyDecomposition(MatrixUtils.createRealMatrix(covariance), 1, 0)
                .getL()
                .getData();
    }

    static NormalFit prior(int dimension) {
        return new NormalFit(
                new double[dimension],
                MatrixUtils.createRealIdentityMatrix(dimension).getData());
    }

    /** Returns the fit to other points. */
    NormalFit refitted(List<Trials.Trial> points) {
        return fittedTo(points.stream().map(point -> point.scores).toList(), MEMORY);
    }

    /** Returns the fit to points on any scale, with a share of this one's covariance added. */
    NormalFit fittedTo(List<double[]> points, double memory) {
        int size = mean.length;
        double[] centre = new double[size];
        Arrays.setAll(
                centre, i -> points.stream().mapToDouble(point -> point[i]).reduce(0, Double::sum) / points.size());
        double[][] spread = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double sum = 0;
                for (double[] point : points) {
                    sum += (point[i] - centre[i]) * (point[j] - centre[j]);
                }
                spread[i][j] = sum / points.size() + memory * covariance[i][j];
                spread[j][i] = spread[i][j];
            }
            spread[i][i] = spread[i][i] * (1 + 1e-9) + 1e-20;
        }
        return new NormalFit(centre, spread);
    }

    /** Returns the squared distance from the mean, in standard deviations. */
    double squaredDistance(double[] scores) {
        double[] standard = new double[mean.length];
        double sum = 0;
        for (int i = 0; i < standard.length; i++) {
            double rest = scores[i] - mean[i];
            for (int j = 0; j < i; j++) {
                rest -= root[i][j] * standard[j];
            }
            standard[i] = rest / root[i][i];
            sum += standard[i] * standard[i];
        }
        return sum;
    }

    /** Returns the logarithm of the geometric mean of its widths. */
    double logWidth() {
        return IntStream.range(0, mean.length)
                        .mapToDouble(i -> StrictMath.log(root[i][i]))
                        .reduce(0, Double::sum)
                / mean.length;
    }

    /** Proposes a step of a random walk, whose length is from some share of the best to a little more. */
    double[] step(double[] from, double leastShare, UniformRandomProvider random) {
        double share = WIDENING * StrictMath.pow(leastShare, random.nextDouble());
        return around(from, share * BEST_STEP / Math.sqrt(mean.length), random);
    }

    /** Proposes a place that does not depend on where a chain is. */
    double[] independent(UniformRandomProvider random) {
        double squares = 0;
        for (int i = 0; i < DEGREES; i++) {
            double normal = Ziggurat.normal(random);
            squares += normal * normal;
        }
        return around(mean, WIDENING * Math.sqrt(DEGREES / squares), random);
    }

    /** Returns the log density of {@link #independent}, but for a constant. */
    double logDensity(double[] scores) {
        return -(DEGREES + mean.length)
                / 2.0
                * StrictMath.log1p(squaredDistance(scores) / (WIDENING * WIDENING * DEGREES));
    }

    double[] around(double[] centre, double scale, UniformRandomProvider random) {
        return shifted(
                centre,
                DoubleStream.generate(() -> scale * Ziggurat.normal(random))
                        .limit(centre.length)
                        .toArray());
    }

    /** Returns a place some standard deviations from a centre, along axes on which the points are uncorrelated. */
    double[] shifted(double[] centre, double[] deviations) {
        double[] place = centre.clone();
        for (int j = 0; j < place.length; j++) {
            for (int i = j; i < place.length; i++) {
                place[i] += root[i][j] * deviations[j];
            }
        }
        return place;
    }

    /** The test of Metropolis and Hastings, for the prior times the likelihood to some power. */
    boolean accepts(
            Trials.Trial from, Trials.Trial to, double power, boolean independent, UniformRandomProvider random) {
        double gain = power * (to.logLikelihood - from.logLikelihood);
        for (int i = 0; i < mean.length; i++) {
            gain += (from.scores[i] * from.scores[i] - to.scores[i] * to.scores[i]) / 2;
        }
        gain += independent ? logDensity(from.scores) - logDensity(to.scores) : 0;
        return -Ziggurat.exponential(random) < gain;
    }
}
