package throng.internal.random;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * Gamma variates of scale 1, the same on every JDK, by Marsaglia and Tsang's method (2000, doi:10.1145/358407.358414).
 * It takes constant time for any shape, and most draws need no logarithm.
 */
final class GammaVariates {
    private static final double SQUEEZE = 0.0331;

    private GammaVariates() {}

    static double draw(UniformRandomProvider random, double shape) {
        if (shape < 1) {
            return StrictMath.exp(drawLogarithm(random, shape));
        }
        return draw(random, shape, spread(shape));
    }

    /** Returns the costly part of the set-up, for a shape of at least 1. */
    static double spread(double shape) {
        return 1 / Math.sqrt(9 * (shape - 1.0 / 3));
    }

    static double draw(UniformRandomProvider random, double shape, double spread) {
        double d = shape - 1.0 / 3;
        while (true) {
            double x = Ziggurat.normal(random);
            double w = spread * x;
            if (w > -1) {
                double cubeLessOne = w * (3 + w * (3 + w));
                double u = random.nextDouble();
                if (u < 1 - SQUEEZE * (x * x) * (x * x)
                        || StrictMath.log(u) < x * x / 2 + d * (3 * StrictMath.log1p(w) - cubeLessOne)) {
                    return d + d * cubeLessOne;
                }
            }
        }
    }

    /** Under a very small shape the variate itself is often below the smallest double. */
    static double drawLogarithm(UniformRandomProvider random, double shape) {
        return shape >= 1
                ? StrictMath.log(draw(random, shape))
                : StrictMath.log(draw(random, shape + 1)) - Ziggurat.exponential(random) / shape;
    }
}
