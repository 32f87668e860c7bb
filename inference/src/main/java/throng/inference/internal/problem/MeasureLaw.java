package throng.inference.internal.problem;

import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.UniformRandomProvider;
import throng.internal.random.Binomial;
import throng.internal.random.Poisson;
import throng.internal.random.Ziggurat;

/**
 * The laws by which a state gives a measured value y, with up to three arguments. Commons Math's functions are plain
 * Java, so they give the same bits on every JDK.
 */
public enum MeasureLaw {
    POISSON("mean", "a finite mean of at least 0"),
    NEGBINOMIAL("mean, size", "a finite mean of at least 0, and a finite size above 0"),
    BINOMIAL("n, p", "a whole n of at least 0, and p from 0 to 1"),
    BETABINOMIAL("n, p, size", "a whole n of at least 0, p from 0 to 1, and a finite size above 0"),
    NORMAL("mean, sd", "a finite mean, and a finite sd above 0"),
    LOGNORMAL("meanlog, sdlog", "a finite meanlog, and a finite sdlog above 0"),
    EXACTLY("value", "a number");

    private static final double IMPOSSIBLE = Double.NEGATIVE_INFINITY;
    private static final double LOG_ROOT_TWO_PI = 0.9189385332046728;

    final String parameters;
    final String requirement;
    final int arity;

    MeasureLaw(String parameters, String requirement) {
        this.parameters = parameters;
        this.requirement = requirement;
        arity = parameters.split(",", -1).length;
    }

    boolean isDiscrete() {
        return this != NORMAL && this != LOGNORMAL;
    }

    /** Returns NaN if the arguments describe no distribution. */
    double logDensity(double y, double a, double b, double c) {
        if (!accepts(a, b, c)) {
            return Double.NaN;
        }
        return switch (this) {
            case POISSON -> times(y, FastMath.log(a)) - a - Gamma.logGamma(y + 1);
            case NEGBINOMIAL ->
                (y == 0 ? 0 : -FastMath.log(y) - Beta.logBeta(y, b) - y * FastMath.log1p(b / a))
                        - b * FastMath.log1p(a / b);
            case BINOMIAL ->
                y > a ? IMPOSSIBLE : logChoose(a, y) + times(y, FastMath.log(b)) + times(a - y, FastMath.log1p(-b));
            case BETABINOMIAL ->
                y > a || b == 0 || b == 1
                        ? BINOMIAL.logDensity(y, a, b, 0)
                        : logChoose(a, y)
                                + Beta.logBeta(y + b * c, a - y + (1 - b) * c)
                                - Beta.logBeta(b * c, (1 - b) * c);
            case NORMAL -> logNormal(y, a, b);
            case LOGNORMAL -> logNormal(FastMath.log(y), a, b) - FastMath.log(y);
            case EXACTLY -> y == a ? 0 : IMPOSSIBLE;
        };
    }

    /** A mean of log(0), or an sd in proportion to a count of 0, only rules out the values that it cannot give. */
    private boolean accepts(double a, double b, double c) {
        return switch (this) {
            case POISSON -> isAmount(a);
            case NEGBINOMIAL -> isAmount(a) && isAmount(b) && b > 0;
            case BINOMIAL -> isAmount(a) && a == Math.rint(a) && b >= 0 && b <= 1;
            case BETABINOMIAL -> BINOMIAL.accepts(a, b, 0) && isAmount(c) && c > 0;
            case NORMAL -> Double.isFinite(a) && isAmount(b);
            case LOGNORMAL -> a < Double.POSITIVE_INFINITY && isAmount(b);
            case EXACTLY -> !Double.isNaN(a);
        };
    }

    private static boolean isAmount(double x) {
        return x >= 0 && x < Double.POSITIVE_INFINITY;
    }

    private static double times(double count, double logarithm) {
        return count == 0 ? 0 : count * logarithm;
    }

    private static double logChoose(double n, double k) {
        return k == 0 || k == n ? 0 : -FastMath.log(n + 1) - Beta.logBeta(k + 1, n - k + 1);
    }

    private static double logNormal(double y, double mean, double sd) {
        double z = (y - mean) / sd;
        return Double.isInfinite(z) ? IMPOSSIBLE : -z * z / 2 - FastMath.log(sd) - LOG_ROOT_TWO_PI;
    }

    /** Returns the mean of y, or for {@link #LOGNORMAL} that of its logarithm. */
    double mean(double a, double b) {
        return this == BINOMIAL || this == BETABINOMIAL ? a * b : a;
    }

    double[] slopesOfMean(double a, double b) {
        return this == BINOMIAL || this == BETABINOMIAL ? new double[] {b, a} : new double[] {1};
    }

    double variance(double a, double b, double c) {
        return switch (this) {
            case POISSON -> a;
            case NEGBINOMIAL -> a + a * a / b;
            case BINOMIAL -> a * b * (1 - b);
            case BETABINOMIAL -> a * b * (1 - b) * (c + a) / (c + 1);
            case NORMAL, LOGNORMAL -> b * b;
            case EXACTLY -> 0;
        };
    }

    /** Returns NaN if the arguments describe no distribution. */
    double draw(UniformRandomProvider random, double a, double b, double c) {
        if (!accepts(a, b, c)) {
            return Double.NaN;
        }
        return switch (this) {
            case POISSON -> Poisson.draw(random, a);
            case NEGBINOMIAL -> Poisson.draw(random, a / b * StrictMath.exp(logGammaDraw(random, b)));
            case BINOMIAL -> Binomial.draw(random, a, b);
            case BETABINOMIAL ->
                Binomial.draw(
                        random,
                        a,
                        b == 0 || b == 1
                                ? b
                                : 1
                                        / (1
                                                + StrictMath.exp(logGammaDraw(random, (1 - b) * c)
                                                        - logGammaDraw(random, b * c))));
            case NORMAL -> a + b * Ziggurat.normal(random);
            case LOGNORMAL -> StrictMath.exp(a + b * Ziggurat.normal(random));
            case EXACTLY -> a;
        };
    }

    /**
     * Marsaglia and Tsang (2000, doi:10.1145/358407.358414) for one more than the shape, and then a power of a uniform
     * number. Commons RNG's sampler uses the JDK's own logarithm, whose last bit varies.
     */
    private static double logGammaDraw(UniformRandomProvider random, double shape) {
        double d = shape + 2.0 / 3;
        while (true) {
            double x = Ziggurat.normal(random);
            double root = 1 + x / Math.sqrt(9 * d);
            double v = root * root * root;
            if (v > 0 && -Ziggurat.exponential(random) < x * x / 2 + d * (1 - v + StrictMath.log(v))) {
                return StrictMath.log(d * v) - Ziggurat.exponential(random) / shape;
            }
        }
    }
}
